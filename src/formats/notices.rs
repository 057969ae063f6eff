//! Collects notices without letting a large file repeat them without end.

use crate::error::{Notice, Topic};

/// How many notices of the repeatable kind one run shows.
const MAX_REPEATABLE: usize = 50;

#[derive(Default)]
pub struct Notices {
    fresh: Vec<Notice>,
    said_once: Vec<String>,
    repeatable: usize,
}

impl Notices {
    /// Adds a notice that must never be left out.
    pub fn always(&mut self, topic: Topic, line: Option<usize>, message: impl Into<String>) {
        self.fresh.push(Notice::new(topic, line, message));
    }

    /// Adds a notice about a habit of the whole file, at the line where it first shows.
    pub fn once(&mut self, topic: Topic, line: usize, message: &str) {
        if self.said_once.len() >= 2 * MAX_REPEATABLE {
            self.each(topic, line, message);
        } else if !self.said_once.iter().any(|said| said == message) {
            self.said_once.push(message.into());
            self.always(topic, Some(line), message);
        }
    }

    /// Adds a notice about one place, or only counts it if there have been many.
    pub fn each(&mut self, topic: Topic, line: usize, message: &str) {
        self.repeatable += 1;
        if self.repeatable <= MAX_REPEATABLE {
            self.always(topic, Some(line), message);
        }
    }

    /// Says how many were only counted.
    pub fn close(&mut self) {
        let unlisted = std::mem::take(&mut self.repeatable).saturating_sub(MAX_REPEATABLE);
        if unlisted > 0 {
            self.always(
                Topic::Unlisted,
                None,
                format!("{unlisted} more repairs are not listed"),
            );
        }
    }

    /// The notices since the last call, in the order of their lines.
    pub fn take(&mut self) -> Vec<Notice> {
        self.fresh
            .sort_by_key(|notice| notice.line().unwrap_or(usize::MAX));
        std::mem::take(&mut self.fresh)
    }
}
