//! The lines of one sentence, and the remarks around them.

use crate::error::{Error, Topic};
use crate::formats::raw::RawSentence;
use crate::formats::source::{Line, Source};
use crate::formats::table::undressed;
use crate::formats::{Entry, MAX_ENTRY_BYTES, MAX_ENTRY_ROWS, Notices, conllu, diagnose};

/// How many lines are searched for what comes next.
const LOOK_AHEAD: usize = 64;

/// What the line says, without its margins and quoting.
pub fn content(line: &Line) -> &str {
    undressed(&line.text).trim()
}

/// Whether the line is empty, a code fence or a rule.
pub fn is_blank(line: &Line) -> bool {
    let text = content(line);
    text.starts_with("```")
        || text.starts_with("~~")
        || text.chars().all(|mark| "-=,;\"\t ".contains(mark))
}

/// A sentence's own lines, and the others that came with them.
#[derive(Default)]
pub struct Block {
    pub body: Vec<Line>,
    pub remarks: Vec<Line>,
    bytes: usize,
}

impl Block {
    /// Takes the next line that is not blank as the sentence's own if it passes the test. Returns whether it did.
    pub fn take_if(
        &mut self,
        source: &mut Source,
        test: impl FnOnce(&Line) -> bool,
    ) -> Result<bool, Error> {
        let passes = upcoming(source)?.is_some_and(test);
        if passes {
            self.skip_to(source, |line| !is_blank(line))?;
            let line = self.next_line(source)?;
            self.body.extend(line);
        }
        Ok(passes)
    }

    /// Takes lines as remarks until one passes the test, or the input ends.
    pub fn skip_to(
        &mut self,
        source: &mut Source,
        is_own: impl Fn(&Line) -> bool,
    ) -> Result<(), Error> {
        while source.peek(0)?.is_some_and(|line| !is_own(line)) {
            let line = self.next_line(source)?;
            self.remarks.extend(line.filter(|line| !is_blank(line)));
        }
        Ok(())
    }

    /// Takes the last few lines of the input as remarks, if none passes the test.
    pub fn close(&mut self, source: &mut Source, is_own: fn(&Line) -> bool) -> Result<(), Error> {
        for distance in 0..LOOK_AHEAD {
            match source.peek(distance)? {
                Some(line) if is_own(line) => break,
                Some(_) => {}
                None => return self.skip_to(source, is_own),
            }
        }
        Ok(())
    }

    fn next_line(&mut self, source: &mut Source) -> Result<Option<Line>, Error> {
        let Some(line) = source.next_line()? else {
            return Ok(None);
        };
        self.bytes += line.text.len();
        if line.is_cut {
            Err(diagnose::long_line(line.number))
        } else if self.bytes > MAX_ENTRY_BYTES
            || self.body.len() + self.remarks.len() >= MAX_ENTRY_ROWS
        {
            let first = self.body.first().or(self.remarks.first());
            Err(diagnose::long_sentence(first.unwrap_or(&line).number))
        } else {
            Ok(Some(line))
        }
    }

    /// The sentence that `read` makes of the body, with the remarks as its comments. It is the
    /// input's `number`th. `None` if the block is empty.
    pub fn entry(
        self,
        notices: &mut Notices,
        number: usize,
        read: impl FnOnce(&[Line], &mut Notices) -> Result<RawSentence, Error>,
    ) -> Option<Entry> {
        let raw = match (&self.body[..], &self.remarks[..]) {
            ([], []) => return None,
            ([], [first, ..]) => {
                let message = "no words follow these lines; add them or delete the lines";
                Err(Error::at(first.number, message))
            }
            (body, _) => read(body, notices),
        };
        let mut raw = match raw {
            Ok(raw) => raw,
            Err(error) => return Some(Entry::quoting(error, &self.original())),
        };
        let comment = |line: &Line| match content(line) {
            comment if comment.starts_with('#') => comment.to_owned(),
            text => {
                let message = "text outside the sentences was turned into comments";
                notices.once(Topic::Format, line.number, message);
                format!("# {text}")
            }
        };
        raw.comments.splice(..0, self.remarks.iter().map(comment));
        let mut entry = raw.entry(notices);
        if let Ok(sentence) = &mut entry.content {
            conllu::complete(sentence, &number.to_string());
        }
        Some(entry)
    }

    fn original(self) -> String {
        let mut lines: Vec<&Line> = self.remarks.iter().chain(&self.body).collect();
        lines.sort_by_key(|line| line.number);
        lines.iter().flat_map(|line| [&line.text, "\n"]).collect()
    }
}

/// The next line that is not blank, left unread.
fn upcoming<'s>(source: &'s mut Source) -> Result<Option<&'s Line>, Error> {
    let mut distance = 0;
    while distance < LOOK_AHEAD && source.peek(distance)?.is_some_and(is_blank) {
        distance += 1;
    }
    source.peek(distance)
}
