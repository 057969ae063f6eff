//! Learns the tokenizer. Only gold sentences are examples; silver ones add to the word statistics.

pub mod conventions;
mod document;
mod expansions;
#[cfg(test)]
mod tests;
mod vocabulary;

use super::linear::Learner;
use crate::annotate::Tokenizer;
use crate::annotate::rules::Rules;
use crate::annotate::tokenizer::breaks::{self, Progress};
use crate::annotate::tokenizer::multiwords::Expansions;
use crate::annotate::tokenizer::pieces::{Class, Piece};
use crate::annotate::tokenizer::units::{Unit, Vocabulary};
use crate::annotate::tokenizer::{joins, unspaced};
use crate::features::{Key, Table, combine};
use crate::sentence::{Sentence, text::fold};
use document::Document;
use expansions::Readings;
use std::collections::BTreeMap;
use std::ops::Range;

const EPOCHS: usize = 8;
const AGGRESSIVENESS: f32 = 0.05;
const DROPOUT: f32 = 0.15;
/// The most that the uses of a word without spaces are counted to.
const MOST_COUNT: u16 = 4;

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

/// What the classifiers begin with, and how large they may get.
#[derive(Clone, Copy)]
struct Basis<'a> {
    old: Option<&'a Tokenizer>,
    /// For joins, expansions and breaks.
    max_bytes: [usize; 3],
}

const MAX_BYTES: [usize; 3] = [24_000, 10_000, 40_000];

/// Learns a tokenizer from `gold`. `silver` may be empty.
pub fn train(gold: &[Sentence], silver: &[Sentence]) -> Tokenizer {
    let document = Document::new(gold);
    let paragraphs = paragraphs(&document);
    let expansions = expansions::learn(&readings(&document.text, &paragraphs), gold, silver);
    let vocabulary = vocabulary::learn(&[&document, &Document::new(silver)], &expansions);
    let basis = Basis {
        old: None,
        max_bytes: MAX_BYTES,
    };
    classifiers(&document.text, &paragraphs, vocabulary, expansions, basis)
}

/// One that knows no word, and cuts no token into words, from the trees of many languages.
pub fn for_any_language(gold: &[Sentence]) -> Tokenizer {
    let document = Document::new(gold);
    let none = Rules::from_sorted([]);
    let vocabulary = Vocabulary {
        tags: none.clone(),
        habits: none,
    };
    let basis = Basis {
        old: None,
        max_bytes: [36_000, 0, 9_000],
    };
    let expansions = expansions::learn(&Readings::new(), &[], &[]);
    let tokenizer = classifiers(
        &document.text,
        &paragraphs(&document),
        vocabulary,
        expansions,
        basis,
    );
    Tokenizer {
        // Vietnamese alone would have any two words asked about.
        spaced: Vec::new(),
        ..tokenizer
    }
}

/// Goes on from `old`. Its abbreviations and multiword tokens stay only if it `has_language`.
pub fn adapt(old: &Tokenizer, trees: &[Sentence], has_language: bool) -> Tokenizer {
    let document = Document::new(trees);
    let paragraphs = paragraphs(&document);
    let readings = readings(&document.text, &paragraphs);
    let mut expansions = expansions::learn(&readings, trees, &[]);
    if has_language {
        expansions = expansions::added_to(&old.expansions, expansions, &readings);
    }
    let own = vocabulary::learn(&[&document], &expansions);
    let vocabulary = Vocabulary {
        // The old weights know the old tags by their numbers.
        tags: match old.vocabulary.tags.iter().next() {
            Some(_) => old.vocabulary.tags.clone(),
            None => own.tags,
        },
        habits: own
            .habits
            .with(old.vocabulary.habits.iter().filter(|_| has_language)),
    };
    let basis = Basis {
        old: Some(old),
        max_bytes: MAX_BYTES,
    };
    Tokenizer {
        conventions: if has_language {
            old.conventions.clone()
        } else {
            Default::default()
        },
        ..classifiers(&document.text, &paragraphs, vocabulary, expansions, basis)
    }
}

fn classifiers(
    text: &str,
    paragraphs: &[Paragraph],
    mut vocabulary: Vocabulary,
    expansions: Expansions,
    Basis { old, max_bytes }: Basis,
) -> Tokenizer {
    let describe = |paragraph| describe(text, paragraph, &vocabulary);
    let paragraphs: Vec<Described> = paragraphs.iter().map(describe).collect();
    if vocabulary.tags.iter().next().is_some() {
        vocabulary.habits = vocabulary
            .habits
            .with(unspaced_words(&paragraphs, &vocabulary));
    }
    let mut spaced = spaced_pairs(text, &paragraphs);
    spaced.extend(old.iter().flat_map(|old| &old.spaced));
    spaced.sort_unstable();
    spaced.dedup();
    let [join, expand, split] = [
        (
            join_examples(text, &paragraphs, &spaced, &vocabulary),
            old.map(|old| &old.join),
            max_bytes[0],
        ),
        (
            expansion_examples(text, &paragraphs, &expansions, &vocabulary),
            old.map(|old| &old.expand),
            max_bytes[1],
        ),
        (
            break_examples(&paragraphs),
            old.map(|old| &old.split),
            max_bytes[2],
        ),
    ]
    .map(|(examples, base, max_bytes)| classifier(examples, base, max_bytes));
    Tokenizer {
        conventions: Default::default(),
        vocabulary,
        spaced,
        expansions,
        join,
        expand,
        split,
    }
}

/// How often each word of a script without spaces has been met, under its key in the vocabulary.
fn unspaced_words(paragraphs: &[Described], vocabulary: &Vocabulary) -> BTreeMap<Key, u16> {
    let mut counts = BTreeMap::new();
    for Described { gold, pieces, .. } in paragraphs {
        for word in gold.iter().map(|token| &pieces[token.pieces.clone()]) {
            if word.len() <= unspaced::LONGEST_WORD
                && word.iter().all(|piece| piece.class == Class::Unspaced)
            {
                let spelling = unspaced::spelling(word);
                let before = vocabulary.habits.get(unspaced::WORD_COUNTS, spelling);
                let count = counts
                    .entry(combine(unspaced::WORD_COUNTS, spelling))
                    .or_insert(before.unwrap_or(0));
                *count = count.saturating_add(1).min(MOST_COUNT);
            }
        }
    }
    counts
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

/// Features, and the right answer.
type Example = (Box<[Key]>, bool);

fn join_examples(
    text: &str,
    paragraphs: &[Described],
    spaced: &[(u8, u8)],
    vocabulary: &Vocabulary,
) -> Vec<Example> {
    let mut examples = Vec::new();
    for Described { gold, pieces, .. } in paragraphs {
        let is_token = |range: Range<usize>| {
            let found = gold.binary_search_by_key(&range.start, |token| token.pieces.start);
            found.is_ok_and(|at| gold[at].pieces == range)
        };
        for Range { start, end } in gold.iter().map(|token| token.pieces.clone()) {
            // Some treebanks make one token of a citation by writing its spaces as underscores.
            if text[pieces[start].start..pieces[end - 1].end].contains("._") {
                continue;
            }
            let gaps = (start + 1..=end)
                .filter(|&at| at < pieces.len() && joins::may_join(text, pieces, at, spaced));
            examples.extend(gaps.map(|at| {
                let further = unspaced::is_inside(pieces, at)
                    .then(|| unspaced::features(text, vocabulary, pieces, start..at, is_token));
                let features = joins::features(pieces, start, at).into_iter();
                (
                    features.chain(further.into_iter().flatten()).collect(),
                    at < end,
                )
            }));
        }
    }
    examples
}

fn expansion_examples(
    text: &str,
    paragraphs: &[Described],
    expansions: &Expansions,
    vocabulary: &Vocabulary,
) -> Vec<Example> {
    let mut examples = Vec::new();
    for Described { gold, tokens, .. } in paragraphs {
        for (at, token) in tokens.iter().enumerate() {
            let expansion = expansions
                .find(&text[token.start..token.end])
                .filter(|found| found.is_ambiguous);
            let features = expansion.map(|found| found.features(vocabulary, tokens, at));
            examples.extend(features.map(|keys| (keys.into(), !gold[at].words.is_empty())));
        }
    }
    examples
}

fn break_examples(paragraphs: &[Described]) -> Vec<Example> {
    let mut examples = Vec::new();
    for Described { gold, tokens, .. } in paragraphs {
        let mut progress = Progress::starting_at(0);
        for (at, token) in gold.iter().enumerate() {
            if at > 0 && breaks::may_start(tokens, at) {
                examples.push((progress.features(tokens, at).into(), token.starts_sentence));
            }
            if token.starts_sentence {
                progress = Progress::starting_at(at);
            }
            progress.read(tokens, at);
        }
    }
    examples
}

/// Weights that sum to more than 0 for the examples that are true. They go on from those of `base`.
fn classifier(mut examples: Vec<Example>, base: Option<&Table>, max_bytes: usize) -> Table {
    let mut learner = Learner::new(AGGRESSIVENESS);
    let mut random = fastrand::Rng::with_seed(1);
    let mut keys = Vec::new();
    for _ in 0..EPOCHS {
        super::shuffle(&mut examples, &mut random);
        for (features, truth) in &examples {
            // Dropping features at random spreads the weight to those that carry over to other genres.
            keys.clear();
            keys.extend(features.iter().filter(|_| random.f32() >= DROPOUT));
            let score = base.map_or(0.0, |base| base.score(keys.iter().copied()));
            match truth {
                true => learner.learn(&keys, &[], score, 1.0),
                false => learner.learn(&[], &keys, -score, 1.0),
            }
        }
    }
    match base {
        Some(base) => learner.added_to(base, max_bytes),
        None => learner.table(max_bytes),
    }
}
