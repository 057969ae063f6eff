//! Cuts text into sentences and words.
//!
//! Rules cut the text into pieces, and settle what the layout and the pack's conventions make plain. For the rest,
//! three classifiers join pieces into tokens, expand multiword tokens and end sentences.

mod addresses;
pub mod breaks;
pub mod conventions;
pub mod enclitics;
pub mod joins;
mod layout;
mod leaves;
pub mod multiwords;
pub mod pieces;
#[cfg(any(all(test, feature = "cli"), target_arch = "wasm32"))]
pub mod plain;
pub mod units;
pub mod unspaced;
mod whole;
mod writer;

use crate::features::Table;
use crate::pack::{PackError, Reader, Section};
use crate::sentence::Sentence;
use breaks::Progress;
use conventions::Conventions;
use multiwords::{Expansion, Expansions};
use pieces::{Gap, Piece, unbroken};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use units::{Unit, Vocabulary};
use writer::Writer;

/// How much of the cutting a text's author has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cutting {
    Prose,
    /// Each line is a sentence.
    Lines,
    /// Each line is a sentence, with spaces between its words.
    Words,
}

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
    /// From a section of its own, which older packs lack.
    #[serde(skip)]
    pub conventions: Conventions,
}

impl Tokenizer {
    pub fn read(pack: &Reader) -> Result<Self, PackError> {
        Ok(Tokenizer {
            conventions: Conventions::read(pack)?,
            ..pack.section("tokenizer")?
        })
    }

    #[cfg(feature = "train")]
    pub fn write(&self, pack: &mut crate::pack::Writer) -> anyhow::Result<()> {
        pack.add("tokenizer", self)?;
        self.conventions.write(pack)
    }

    #[cfg(test)]
    pub fn tokenize(&self, text: &str, cutting: Cutting) -> Vec<Sentence> {
        self.tokenize_with(text, cutting, &Conventions::default())
    }

    /// The sentences of `text`, with forms, spans, `# newpar`, `# text` and the spacing that rebuilds it.
    /// `own` has the user's abbreviations.
    pub fn tokenize_with(&self, text: &str, cutting: Cutting, own: &Conventions) -> Vec<Sentence> {
        let mut sentences = Vec::new();
        let mut writer = Writer::new(text);
        pieces::for_each_paragraph(text, |pieces| {
            let mut pieces = self.settle(text, pieces, cutting);
            if cutting != Cutting::Words {
                own.mark(text, &mut pieces);
            }
            let tokens = self.tokens(text, &pieces);
            let expansions: Vec<_> = (0..tokens.len())
                .map(|at| {
                    self.expansion(text, &tokens, at)
                        .filter(|_| cutting != Cutting::Words)
                })
                .collect();
            let scores = self.break_scores(text, &tokens);
            let mut start = 0;
            while start < tokens.len() {
                let words = |at: usize| {
                    let expansion = expansions[start + at].as_deref();
                    expansion.map_or(1, Expansion::word_count)
                };
                let length = match cutting {
                    Cutting::Prose => breaks::first_sentence_length(&scores[start..], words),
                    _ => {
                        1 + scores[start + 1..]
                            .iter()
                            .take_while(|&&score| score <= 0.0)
                            .count()
                    }
                };
                let end = start + length;
                sentences.push(writer.sentence(&tokens[start..end], &expansions[start..end]));
                start = end;
            }
        });
        sentences
    }

    /// Describes the pieces, and marks what needs no classifier.
    fn settle(&self, text: &str, pieces: &[Piece], cutting: Cutting) -> Vec<Unit> {
        let mut pieces: Vec<Unit> = pieces
            .iter()
            .map(|piece| self.vocabulary.describe(text, piece))
            .collect();
        if cutting == Cutting::Prose {
            layout::mend_broken_words(text, &self.vocabulary, &mut pieces);
            layout::mark_examples(text, &self.conventions, &mut pieces);
        }
        layout::mark_inclusive_words(text, &mut pieces);
        self.conventions.mark(text, &mut pieces);
        layout::mark_items(text, &mut pieces);
        if cutting != Cutting::Prose {
            layout::mark_lines(&mut pieces);
        }
        if cutting == Cutting::Words {
            for at in 1..pieces.len() {
                // A no-break space keeps `10 000` one word.
                let is_glued = matches!(
                    &text[pieces[at - 1].end..pieces[at].start],
                    "\u{a0}" | "\u{202f}"
                );
                pieces[at].joins = Some(pieces[at].gap == Gap::None || is_glued);
            }
        }
        pieces
    }

    fn tokens(&self, text: &str, pieces: &[Unit]) -> Vec<Unit> {
        let mut tokens = Vec::with_capacity(pieces.len());
        let mut first = 0;
        for at in 1..=pieces.len() {
            let decide = || {
                joins::may_join(text, pieces, at, &self.spaced)
                    && joins::settled(pieces, first, at).unwrap_or_else(|| {
                        let further = unspaced::is_inside(pieces, at).then(|| {
                            unspaced::features(text, &self.vocabulary, pieces, first..at, |_| false)
                        });
                        let features = joins::features(pieces, first, at).into_iter();
                        self.join
                            .score(features.chain(further.into_iter().flatten()))
                            > 0.0
                    })
            };
            let joins = pieces
                .get(at)
                .is_some_and(|piece| piece.joins.unwrap_or_else(decide));
            if !joins {
                tokens.push(self.vocabulary.merge(text, &pieces[first..at]));
                first = at;
            }
        }
        tokens
    }

    fn expansion(&self, text: &str, tokens: &[Unit], at: usize) -> Option<Cow<'_, Expansion>> {
        let form = unbroken(&text[tokens[at].start..tokens[at].end]);
        self.possible_expansion(&form).filter(|expansion| {
            let features = || expansion.features(&self.vocabulary, tokens, at);
            !expansion.is_ambiguous || self.expand.score(features()) > 0.0
        })
    }

    /// For each token, its score for starting a sentence.
    fn break_scores(&self, text: &str, tokens: &[Unit]) -> Vec<f32> {
        let mut scores = vec![f32::MIN; tokens.len()];
        let mut progress = Progress::starting_at(0);
        for (at, score) in scores.iter_mut().enumerate() {
            if let Some(starts) = tokens[at].starts_sentence {
                *score = if starts { f32::MAX } else { f32::MIN };
            } else if at > 0 && breaks::may_start(tokens, at) {
                *score = self.split.score(progress.features(tokens, at))
                    + breaks::layout_bonus(tokens, at)
                    + progress.own_stop_bonus(text, tokens, at)
                    + progress.plain_stop_bonus(tokens, at)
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
