//! Bracketed constituency trees, and n-best lists of them.
//!
//! A tree becomes a sentence without heads. It keeps its brackets in a comment, as Stanza does.

mod blocks;
mod comments;
mod lists;
mod marks;
mod nltk;
mod signs;
mod tree;

pub use comments::{given_id, in_comment};
#[cfg(feature = "cli")]
pub use comments::{restore, write};
pub use signs::{is_found, is_tree};

use super::Entry;
use super::conllu::comment_value;
use super::source::{Line, Source};
use super::table::undressed;
use crate::error::Error;
use crate::sentence::{Constituents, Sentence};
use blocks::{closing_remarks, read_preamble, take_lines, trees};
use comments::{COMMENT_KEY, ID_KEY};
use lists::{Lists, Preamble};
use marks::score;
use signs::opening;
use std::collections::VecDeque;
use tree::Tree;

#[derive(Default)]
pub struct BracketReader {
    lists: Lists,
    ready: VecDeque<Entry>,
}

impl BracketReader {
    pub fn new(sample: &[Line], source: &mut Source) -> Self {
        if nltk::is_found(sample) {
            source.translate(nltk::as_brackets);
        }
        BracketReader::default()
    }

    pub fn next_entry(&mut self, source: &mut Source) -> Result<Option<Entry>, Error> {
        if self.ready.is_empty() {
            self.read_block(source)?;
        }
        Ok(self.ready.pop_front())
    }

    /// Reads a line that opens a tree, with the lines above and below that belong to it.
    fn read_block(&mut self, source: &mut Source) -> Result<(), Error> {
        let start = source.peek(0)?.map_or(1, |line| line.number);
        let mut preamble = read_preamble(source)?;
        let lines = take_lines(source)?;
        let trees = match trees(&lines) {
            Ok(trees) => trees,
            Err(error) => {
                let texts = preamble
                    .comments
                    .iter()
                    .chain(lines.iter().map(|line| &line.text));
                let original: String = texts.flat_map(|line| [line, "\n"]).collect();
                self.ready.push_back(Entry::quoting(error, &original));
                return Ok(());
            }
        };
        let front = lines
            .first()
            .and_then(|line| opening(undressed(&line.text)));
        let front = front.map_or("", |(front, _)| front);
        let separator = if front.contains('\t') { '\t' } else { ' ' };
        let cells = front.split(separator).map(str::trim);
        let cells = cells.filter(|cell| !cell.is_empty());
        // The Berkeley parser may also give the sentence's likelihood, which no tree's exceeds.
        let lowest = cells.clone().filter_map(score).reduce(f64::min);
        preamble.score = lowest.or(preamble.score);
        for (at, cell) in cells.filter(|cell| score(cell).is_none()).enumerate() {
            preamble.comments.push(match at {
                0 if !cell.contains(char::is_whitespace) => format!("# {ID_KEY} = {cell}"),
                _ => format!("# {cell}"),
            });
        }
        for tree in trees {
            self.add(tree, std::mem::take(&mut preamble), lines.len() > 1);
        }
        if let Some(Entry {
            content: Ok(last), ..
        }) = self.ready.back_mut()
        {
            last.comments.extend(closing_remarks(source)?);
        } else if !preamble.comments.is_empty() {
            let message = "no tree follows these lines; add it or delete them";
            let error = Error::at(start, message);
            self.ready
                .push_back(Entry::quoting(error, &preamble.comments.join("\n")));
        }
        Ok(())
    }

    fn add(&mut self, mut tree: Tree, preamble: Preamble, is_indented: bool) {
        tree.score = tree
            .score
            .or(preamble.score)
            .filter(|score| score.is_finite());
        let rank = self.lists.rank(&tree, &preamble, is_indented);
        let mut comments = preamble.comments;
        comments.push(format!("# {COMMENT_KEY} = {}", tree.text));
        let is_named = comments
            .iter()
            .any(|line| comment_value(line, "sent_id").is_some());
        comments.extend(
            tree.id
                .filter(|_| !is_named)
                .map(|id| format!("# sent_id = {id}")),
        );
        let constituents = Constituents {
            spans: tree.spans,
            rank,
            score: tree.score,
        };
        self.ready.push_back(Entry {
            line: tree.line,
            content: Ok(Sentence {
                comments,
                words: tree.words,
                constituents: Some(constituents),
                ..Sentence::default()
            }),
        });
    }
}
