//! What a treebank is too small to teach about its language's abbreviations and clitics: the `conventions`
//! section of a pack.

use super::enclitics::Enclitics;
use super::pieces::{Class, Gap};
use super::units::{Unit, near};
use crate::pack::{PackError, Reader, Section};
use crate::sentence::text::fold;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// The most pieces of an abbreviation, as in `př.n.l`.
const LONGEST_ABBREVIATION: usize = 5;
/// The most pieces of a word with its clitics.
const LONGEST_CLUSTER: usize = 12;

/// Abbreviations are listed without their last stop. One that is listed in lower case may have any capitals.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Conventions {
    /// Abbreviations that never end a sentence, such as titles.
    pub leading: BTreeSet<String>,
    /// Those that may, such as `etc`.
    pub trailing: BTreeSet<String>,
    /// Those that are words or ends of sentences, except before a number: `No. 5`.
    pub before_numbers: BTreeSet<String>,
    /// Whether the treebank makes the stop a part of the abbreviation.
    pub keeps_stop: bool,
    /// Words that follow a verb after a hyphen, and are cut off with it.
    pub clitics: BTreeSet<String>,
    /// Words that only seem to end in a clitic, such as `rendez-vous`.
    pub compounds: BTreeSet<String>,
    /// Common words that no sentence ends with.
    pub never_last: BTreeSet<String>,
    pub enclitics: Enclitics,
}

impl Section for Conventions {
    fn is_sound(&self) -> bool {
        true
    }
}

fn lists(list: &BTreeSet<String>, written: &str) -> bool {
    list.contains(written) || list.contains(&fold(written))
}

impl Conventions {
    pub fn read(pack: &Reader) -> Result<Self, PackError> {
        let mut conventions: Conventions = pack.optional("conventions")?.unwrap_or_default();
        conventions.enclitics.verbs = pack.optional("verbs")?.unwrap_or_default();
        Ok(conventions)
    }

    #[cfg(feature = "train")]
    pub fn write(&self, pack: &mut crate::pack::Writer) -> anyhow::Result<()> {
        pack.add("conventions", self)?;
        pack.add("verbs", &self.enclitics.verbs)
    }

    /// A user's abbreviations keep their stop, and end no sentence.
    pub fn of_abbreviations(abbreviations: &[String]) -> Self {
        let bare = |written: &String| written.trim().trim_end_matches('.').into();
        Conventions {
            leading: abbreviations.iter().map(bare).collect(),
            keeps_stop: true,
            ..Conventions::default()
        }
    }

    /// Settles the joins and breaks around abbreviations and clitics.
    pub fn mark(&self, text: &str, pieces: &mut [Unit]) {
        for at in 1..pieces.len() {
            if pieces[at].gap != Gap::None || !pieces[at - 1].class.is_letters() {
                continue;
            }
            match pieces[at].class {
                Class::Stop => self.mark_abbreviation(text, pieces, at),
                Class::Dash if !self.clitics.is_empty() => self.mark_clitics(text, pieces, at),
                _ => {}
            }
        }
    }

    fn mark_abbreviation(&self, text: &str, pieces: &mut [Unit], stop: usize) {
        let is_inside = |at: &usize| {
            pieces[*at + 1].gap == Gap::None
                && (pieces[*at].class.is_letters() || pieces[*at].class == Class::Stop)
        };
        let earliest = stop.saturating_sub(LONGEST_ABBREVIATION + 1);
        let first = (earliest..stop)
            .rev()
            .take_while(is_inside)
            .last()
            .unwrap_or(stop - 1);
        let (written, next) = (
            &text[pieces[first].start..pieces[stop - 1].end],
            *near(pieces, stop, 1),
        );
        let goes_on = match next.class {
            Class::Edge | Class::Stop => false,
            _ if next.gap == Gap::Line || next.gap == Gap::None && next.class.is_letters() => false,
            _ if lists(&self.leading, written) => true,
            Class::Digits => lists(&self.trailing, written) || lists(&self.before_numbers, written),
            Class::Lower | Class::Comma | Class::Colon => lists(&self.trailing, written),
            Class::Open => text[next.start..].starts_with('(') && lists(&self.trailing, written),
            _ => false,
        };
        if goes_on {
            pieces[stop + 1].starts_sentence = Some(false);
            if self.keeps_stop {
                pieces[first + 1..=stop]
                    .iter_mut()
                    .for_each(|piece| piece.joins = Some(true));
            }
            if next.class == Class::Digits {
                pieces[stop + 1].joins = Some(false);
            }
        }
    }

    /// Cuts `Rends-les-moi` into `Rends -les -moi`, and `Va-t'en` into `Va -t' en`, from the hyphen at `first`.
    fn mark_clitics(&self, text: &str, pieces: &mut [Unit], first: usize) {
        let is_part = |piece: &Unit| {
            let is_hyphen = matches!(&text[piece.start..piece.end], "-" | "‐" | "‑");
            piece.class.is_letters() || is_hyphen || piece.class == Class::Apostrophe
        };
        let tail = pieces[first..].iter().take(LONGEST_CLUSTER);
        let end = first
            + tail
                .take_while(|piece| piece.gap == Gap::None && is_part(piece))
                .count();
        if end < first + 2 || pieces[first].joins.is_some() {
            return;
        }
        let head = (first.saturating_sub(LONGEST_CLUSTER)..first).rev();
        let start = head
            .take_while(|&at| pieces[at + 1].gap == Gap::None && is_part(&pieces[at]))
            .last();
        let ends_as_compound = (start.unwrap_or(first)..first).any(|at| {
            lists(
                &self.compounds,
                &text[pieces[at].start..pieces[end - 1].end],
            )
        });
        // Each clitic follows a hyphen, or the apostrophe that ends the one before it.
        let is_clitic = |at: usize| {
            let last = at + usize::from(at + 1 < end && pieces[at + 1].class == Class::Apostrophe);
            pieces[at].class.is_letters()
                && lists(&self.clitics, &text[pieces[at].start..pieces[last].end])
        };
        if ends_as_compound || (end - first) % 2 == 1 || !(first + 1..end).step_by(2).all(is_clitic)
        {
            return;
        }
        for pair in pieces[first..end].chunks_mut(2) {
            let is_hyphen = pair[0].class == Class::Dash;
            (pair[0].joins, pair[1].joins) = (Some(!is_hyphen), Some(is_hyphen));
        }
    }
}
