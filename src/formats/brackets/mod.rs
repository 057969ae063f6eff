//! Bracketed constituency trees, and n-best lists of them.
//!
//! A tree becomes a sentence without heads. It keeps its brackets in a comment, as Stanza does.

mod blocks;
mod comments;
mod lists;
mod marks;
mod signs;
mod tree;

pub use comments::in_comment;
#[cfg(feature = "cli")]
pub use comments::{restore, write};
pub use signs::{is_found, is_tree};

use super::Entry;
use super::source::Source;
use super::table::undressed;
use crate::error::Error;
use crate::sentence::{Constituents, Sentence};
use blocks::{closing_remarks, read_preamble, take_lines, trees};
use comments::COMMENT_KEY;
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
        for cell in front
            .split(if front.contains('\t') { '\t' } else { ' ' })
            .map(str::trim)
        {
            match score(cell) {
                Some(score) => preamble.score = Some(score),
                None => preamble
                    .comments
                    .extend((!cell.is_empty()).then(|| format!("# {cell}"))),
            }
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
