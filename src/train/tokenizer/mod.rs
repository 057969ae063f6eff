//! Learns the tokenizer. Only gold sentences are examples; silver ones add to the word statistics.

pub mod conventions;
mod document;
mod expansions;
#[cfg(test)]
mod tests;
mod vocabulary;

use super::linear::Learner;
use crate::annotate::Tokenizer;
use crate::annotate::tokenizer::breaks::{self, Progress};
use crate::annotate::tokenizer::joins;
use crate::annotate::tokenizer::multiwords::Expansions;
use crate::annotate::tokenizer::pieces::{Class, Piece};
use crate::annotate::tokenizer::units::{Unit, Vocabulary};
use crate::features::{Key, Table};
use crate::sentence::{Sentence, text::fold};
use document::Document;
use expansions::Readings;
use std::collections::BTreeMap;
use std::ops::Range;

const EPOCHS: usize = 8;
const AGGRESSIVENESS: f32 = 0.05;
const DROPOUT: f32 = 0.15;

/// A token of the treebank, as a range of pieces.
struct Token {
    pieces: Range<usize>,
    starts_sentence: bool,
    /// Folded, if there are several.
    words: Vec<String>,
}

struct Paragraph {
    pieces: Vec<Piece>,
    tokens: Vec<Token>,
}

/// A paragraph as the classifiers see it.
struct Described<'a> {
    gold: &'a [Token],
    pieces: Vec<Unit>,
    tokens: Vec<Unit>,
}

/// Learns a tokenizer from `gold`. `silver` may be empty.
pub fn train(gold: &[Sentence], silver: &[Sentence]) -> Tokenizer {
    let document = Document::new(gold);
    let text = &document.text;
    let paragraphs = paragraphs(&document);
    let expansions = expansions::learn(&readings(text, &paragraphs), gold, silver);
    let vocabulary = vocabulary::learn(&[&document, &Document::new(silver)], &expansions);
    let describe = |paragraph| describe(text, paragraph, &vocabulary);
    let paragraphs: Vec<Described> = paragraphs.iter().map(describe).collect();
    let spaced = spaced_pairs(text, &paragraphs);
    Tokenizer {
        join: learn_joins(text, &paragraphs, &spaced),
        expand: learn_expanding(text, &paragraphs, &expansions, &vocabulary),
        split: learn_breaks(&paragraphs),
        conventions: Default::default(),
        vocabulary,
        spaced,
        expansions,
    }
}

/// Tokens that share a piece, such as `do` and `n't` in a treebank without multiword tokens, become one such token.
fn paragraphs(document: &Document) -> Vec<Paragraph> {
    let mut paragraphs = Vec::new();
    document.for_each_paragraph(|pieces, starting| {
        let mut tokens: Vec<Token> = Vec::new();
        for (at, (piece, starting)) in pieces.iter().zip(starting).enumerate() {
            let first = starting.first().filter(|token| token.start == piece.start);
            if first.is_some() || at == 0 {
                let starts_sentence = first.is_some_and(|token| token.starts_sentence);
                tokens.push(Token {
                    pieces: at..at,
                    starts_sentence,
                    words: Vec::new(),
                });
            }
            if let Some(token) = tokens.last_mut() {
                token.pieces.end = at + 1;
                // A treebank that splits addresses teaches nothing that could be used.
                let starting = starting.iter().take(if piece.class == Class::Address {
                    1
                } else {
                    usize::MAX
                });
                token.words.extend(
                    starting
                        .flat_map(|token| token.words)
                        .map(|word| fold(&word.form)),
                );
            }
        }
        for token in tokens.iter_mut().filter(|token| token.words.len() == 1) {
            token.words = Vec::new();
        }
        paragraphs.push(Paragraph {
            pieces: pieces.into(),
            tokens,
        });
    });
    paragraphs
}

fn readings(text: &str, paragraphs: &[Paragraph]) -> Readings {
    let mut readings = Readings::new();
    for Paragraph { pieces, tokens } in paragraphs {
        for token in tokens {
            let form = &text[pieces[token.pieces.start].start..pieces[token.pieces.end - 1].end];
            *readings
                .entry(fold(form))
                .or_default()
                .entry(token.words.clone())
                .or_default() += 1;
        }
    }
    readings
}

fn describe<'a>(text: &str, paragraph: &'a Paragraph, vocabulary: &Vocabulary) -> Described<'a> {
    let pieces: Vec<Unit> = paragraph
        .pieces
        .iter()
        .map(|piece| vocabulary.describe(text, piece))
        .collect();
    let tokens = paragraph
        .tokens
        .iter()
        .map(|token| vocabulary.merge(text, &pieces[token.pieces.clone()]))
        .collect();
    Described {
        gold: &paragraph.tokens,
        pieces,
        tokens,
    }
}

/// The pairs of classes that are one token over a space often enough to be worth asking about.
fn spaced_pairs(text: &str, paragraphs: &[Described]) -> Vec<(u8, u8)> {
    let mut counts: BTreeMap<(u8, u8), (u32, u32)> = BTreeMap::new();
    for paragraph in paragraphs {
        for token in paragraph.gold {
            for at in token.pieces.clone().filter(|&at| at > 0) {
                if let Some(pair) = joins::space_between(text, &paragraph.pieces, at) {
                    let (joined, all) = counts.entry(pair).or_default();
                    (*joined, *all) = (*joined + u32::from(at > token.pieces.start), *all + 1);
                }
            }
        }
    }
    counts
        .into_iter()
        .filter(|&(_, (joined, all))| joined >= 3 && joined * 30 >= all)
        .map(|(pair, _)| pair)
        .collect()
}

fn learn_joins(text: &str, paragraphs: &[Described], spaced: &[(u8, u8)]) -> Table {
    let mut examples = Vec::new();
    for Described { gold, pieces, .. } in paragraphs {
        for Range { start, end } in gold.iter().map(|token| token.pieces.clone()) {
            // Some treebanks make one token of a citation by writing its spaces as underscores.
            if text[pieces[start].start..pieces[end - 1].end].contains("._") {
                continue;
            }
            let gaps = (start + 1..=end)
                .filter(|&at| at < pieces.len() && joins::may_join(text, pieces, at, spaced));
            examples.extend(gaps.map(|at| ((pieces, start, at), at < end)));
        }
    }
    classifier(
        examples,
        |&(pieces, first, at)| joins::features(pieces, first, at),
        24_000,
    )
}

fn learn_expanding(
    text: &str,
    paragraphs: &[Described],
    expansions: &Expansions,
    vocabulary: &Vocabulary,
) -> Table {
    let mut examples = Vec::new();
    for Described { gold, tokens, .. } in paragraphs {
        for (at, token) in tokens.iter().enumerate() {
            let expansion = expansions
                .find(&text[token.start..token.end])
                .filter(|found| found.is_ambiguous);
            examples.extend(
                expansion.map(|expansion| ((expansion, tokens, at), !gold[at].words.is_empty())),
            );
        }
    }
    classifier(
        examples,
        |&(expansion, tokens, at)| expansion.features(vocabulary, tokens, at),
        10_000,
    )
}

fn learn_breaks(paragraphs: &[Described]) -> Table {
    let mut examples = Vec::new();
    for Described { gold, tokens, .. } in paragraphs {
        let mut progress = Progress::starting_at(0);
        for (at, token) in gold.iter().enumerate() {
            if at > 0 && breaks::may_start(tokens, at) {
                examples.push(((progress, tokens, at), token.starts_sentence));
            }
            if token.starts_sentence {
                progress = Progress::starting_at(at);
            }
            progress.read(tokens, at);
        }
    }
    classifier(
        examples,
        |&(progress, tokens, at)| progress.features(tokens, at),
        40_000,
    )
}

/// Weights that sum to more than 0 for the examples that are true.
fn classifier<T, const N: usize>(
    mut examples: Vec<(T, bool)>,
    features: impl Fn(&T) -> [Key; N],
    max_bytes: usize,
) -> Table {
    let mut learner = Learner::new(AGGRESSIVENESS);
    let mut random = fastrand::Rng::with_seed(1);
    let mut keys = Vec::new();
    for _ in 0..EPOCHS {
        random.shuffle(&mut examples);
        for (example, truth) in &examples {
            // Dropping features at random spreads the weight to those that carry over to other genres.
            keys.clear();
            keys.extend(
                features(example)
                    .into_iter()
                    .filter(|_| random.f32() >= DROPOUT),
            );
            let (good, bad) = if *truth {
                (&keys[..], &[][..])
            } else {
                (&[][..], &keys[..])
            };
            learner.learn(good, bad, 0.0, 1.0);
        }
    }
    learner.table(max_bytes)
}
