//! Cuts text into sentences and words.
//!
//! Rules cut the text into pieces. Three classifiers then join pieces into tokens, expand multiword tokens and end
//! sentences.

mod addresses;
pub mod breaks;
pub mod joins;
pub mod multiwords;
pub mod pieces;
pub mod units;
mod writer;

use crate::features::Table;
use crate::pack::Section;
use crate::sentence::Sentence;
use breaks::Progress;
use multiwords::{Expansion, Expansions};
use pieces::Piece;
use serde::{Deserialize, Serialize};
use units::{Unit, Vocabulary};
use writer::Writer;

/// A language's tokenizer and sentence splitter.
#[derive(Clone, Serialize, Deserialize)]
pub struct Tokenizer {
    pub vocabulary: Vocabulary,
    /// The pairs of classes that a token may hold with a space between them, as in `10 000`.
    pub spaced: Vec<(u8, u8)>,
    pub expansions: Expansions,
    pub join: Table,
    pub expand: Table,
    pub split: Table,
}

impl Tokenizer {
    /// The sentences of `text`, with forms, spans, `# newpar`, `# text` and the spacing that rebuilds it.
    pub fn tokenize(&self, text: &str) -> Vec<Sentence> {
        let mut sentences = Vec::new();
        let mut writer = Writer::new(text);
        pieces::for_each_paragraph(text, |pieces| {
            let tokens = self.tokens(text, pieces);
            let expansions: Vec<_> = (0..tokens.len())
                .map(|at| self.expansion(text, &tokens, at))
                .collect();
            let scores = self.break_scores(&tokens);
            let mut start = 0;
            while start < tokens.len() {
                let words = |at: usize| expansions[start + at].map_or(1, Expansion::word_count);
                let end = start + breaks::first_sentence_length(&scores[start..], words);
                sentences.push(writer.sentence(&tokens[start..end], &expansions[start..end]));
                start = end;
            }
        });
        sentences
    }

    fn tokens(&self, text: &str, pieces: &[Piece]) -> Vec<Unit> {
        let pieces: Vec<Unit> = pieces
            .iter()
            .map(|piece| self.vocabulary.describe(text, piece))
            .collect();
        let mut tokens = Vec::with_capacity(pieces.len());
        let mut first = 0;
        for at in 1..=pieces.len() {
            let joins = at < pieces.len()
                && joins::may_join(text, &pieces, at, &self.spaced)
                && joins::settled(&pieces, first, at)
                    .unwrap_or_else(|| self.join.score(joins::features(&pieces, first, at)) > 0.0);
            if !joins {
                tokens.push(self.vocabulary.merge(text, &pieces[first..at]));
                first = at;
            }
        }
        tokens
    }

    fn expansion(&self, text: &str, tokens: &[Unit], at: usize) -> Option<&Expansion> {
        self.expansions
            .find(&text[tokens[at].start..tokens[at].end])
            .filter(|expansion| {
                !expansion.is_ambiguous
                    || self
                        .expand
                        .score(expansion.features(&self.vocabulary, tokens, at))
                        > 0.0
            })
    }

    /// For each token, its score for starting a sentence.
    fn break_scores(&self, tokens: &[Unit]) -> Vec<f32> {
        let mut scores = vec![f32::MIN; tokens.len()];
        let mut progress = Progress::starting_at(0);
        for (at, score) in scores.iter_mut().enumerate() {
            if at > 0 && breaks::may_start(tokens, at) {
                *score = self.split.score(progress.features(tokens, at))
                    + breaks::layout_bonus(tokens, at)
                    - breaks::false_stop_penalty(tokens, at);
            }
            if *score > 0.0 {
                progress = Progress::starting_at(at);
            }
            progress.read(tokens, at);
        }
        scores
    }
}

impl Section for Tokenizer {
    fn is_sound(&self) -> bool {
        [&self.join, &self.expand, &self.split]
            .iter()
            .all(|weights| weights.is_sound())
            && self.spaced.len() <= 400
            && self.expansions.list.iter().all(Expansion::is_sound)
    }
}
