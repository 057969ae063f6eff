//! Learns the lemmatizer.
//!
//! Gold words give the prefixes and the edits. A slow [`guesser`] then lemmatizes the silver words, using how their
//! forms bear each other out, and the rules are learned from both. The silver text's own lemmas are not used.

mod guesser;
mod prefixes;
#[cfg(test)]
mod tests;

use super::decision_list::{self, Case};
use crate::annotate::lemmatizer::{
    Casing, Edit, Prefix, casing_contexts, edit_contexts, split_prefix,
};
use crate::annotate::rules::{Endings, Rules, WHOLE};
use crate::annotate::{Lemmatizer, first_word};
use crate::sentence::{BLANK, Sentence, Word, text::fold};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BTreeMap;

const MAX_EDIT_RULES: usize = 22_000;
const MAX_CASING_RULES: usize = 3_000;
const MAX_EDITS: usize = 6_000;

/// A folded form with its tags.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Tagged<'a> {
    form: String,
    upos: &'a str,
    feats: &'a str,
}

impl<'a> Tagged<'a> {
    fn new(word: &'a Word) -> Self {
        Tagged {
            form: fold(&word.form),
            upos: &word.upos,
            feats: &word.feats,
        }
    }

    fn split(&self, prefixes: &[Prefix]) -> (&str, &str) {
        split_prefix(prefixes, &self.form, self.upos, self.feats)
    }
}

/// A tagged form, one of its folded lemmas, and how often they met.
struct Entry<'a> {
    word: Tagged<'a>,
    lemma: String,
    count: u32,
}

/// Learns a lemmatizer from `gold`. `silver` may be empty.
pub fn train(gold: &[Sentence], silver: &[Sentence]) -> Lemmatizer {
    let known = counted(
        words(gold)
            .filter(|word| has_lemma(word))
            .map(|word| (Tagged::new(word), fold(&word.lemma))),
    );
    let known: Vec<Entry> = known
        .into_iter()
        .map(|((word, lemma), count)| Entry { word, lemma, count })
        .collect();
    let prefixes = prefixes::learn(&known);
    let edits = edits(&known, &prefixes);
    let seen: FxHashSet<&Tagged> = known.iter().map(|entry| &entry.word).collect();
    let mut unknown = counted(
        words(silver)
            .filter(|word| word.form.contains(char::is_alphabetic))
            .map(Tagged::new),
    );
    unknown.retain(|(word, _)| !seen.contains(word));
    let guessed = guesser::guess(&known, unknown, &prefixes, &edits);

    let ids: FxHashMap<&Edit, u16> = edits.iter().zip(0..).collect();
    let case = |entry: &Entry, weight: f32| {
        let (prefix, stem) = entry.word.split(&prefixes);
        let edit = edit_between(prefix, stem, &entry.lemma);
        let (answer, shortest) = (*ids.get(&edit)?, shortest_ending(&edit, stem));
        let contexts = edit_contexts(entry.word.upos, entry.word.feats);
        Some(Case {
            contexts,
            endings: Endings::of(stem),
            answer,
            shortest,
            weight,
        })
    };
    let gold_cases = known
        .iter()
        .filter_map(|entry| case(entry, 3.0 * entry.count as f32));
    let silver_cases = guessed
        .iter()
        .filter_map(|entry| case(entry, (entry.count as f32).sqrt()));
    let edit_rules = decision_list::learn(
        &gold_cases.chain(silver_cases).collect::<Vec<_>>(),
        MAX_EDIT_RULES,
    );
    Lemmatizer {
        prefixes,
        edits,
        edit_rules,
        casing_rules: casing_rules(gold),
    }
}

fn words(sentences: &[Sentence]) -> impl Iterator<Item = &Word> {
    sentences.iter().flat_map(|sentence| &sentence.words)
}

fn has_lemma(word: &Word) -> bool {
    word.lemma != BLANK && !word.lemma.is_empty() && !word.lemma.contains(char::is_control)
}

/// The distinct items, in order, with their counts.
fn counted<T: Ord + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<(T, u32)> {
    let mut counts = FxHashMap::default();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    counts
}

/// The length in bytes of what two words start with alike.
fn shared_start(a: &str, b: &str) -> usize {
    a.chars()
        .zip(b.chars())
        .take_while(|(a, b)| a == b)
        .map(|(letter, _)| letter.len_utf8())
        .sum()
}

fn edit_between(prefix: &str, stem: &str, lemma: &str) -> Edit {
    let after_prefix = lemma
        .strip_prefix(prefix)
        .filter(|rest| shared_start(stem, rest) > shared_start(stem, lemma));
    let lemma = after_prefix.unwrap_or(lemma);
    let shared = shared_start(stem, lemma);
    Edit {
        keeps_prefix: after_prefix.is_some(),
        strip: stem[shared..].into(),
        append: lemma[shared..].into(),
    }
}

/// The shortest ending that may call for `edit`. One that replaces the whole stem says nothing of other words.
fn shortest_ending(edit: &Edit, stem: &str) -> usize {
    if edit.strip == stem {
        WHOLE
    } else {
        edit.strip.len().min(WHOLE)
    }
}

/// The edits in use, commonest first after the one that changes nothing.
fn edits(known: &[Entry], prefixes: &[Prefix]) -> Vec<Edit> {
    let mut counts: BTreeMap<Edit, u32> = BTreeMap::new();
    for entry in known {
        let (prefix, stem) = entry.word.split(prefixes);
        *counts
            .entry(edit_between(prefix, stem, &entry.lemma))
            .or_default() += entry.count;
        counts.insert(Edit::default(), u32::MAX / 2);
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
        .into_iter()
        .take(MAX_EDITS)
        .map(|(edit, _)| edit)
        .collect()
}

fn casing_rules(gold: &[Sentence]) -> Rules {
    let examples = gold.iter().flat_map(|sentence| {
        let first = first_word(&sentence.words);
        sentence
            .words
            .iter()
            .enumerate()
            .filter(|(_, word)| has_lemma(word))
            .filter_map(move |(at, word)| {
                let form = fold(&word.form);
                let gives_lemma = |casing: &Casing| {
                    casing.apply(&word.form, &form, fold(&word.lemma)) == word.lemma
                };
                let answer = Casing::ALL.iter().position(gives_lemma)? as u16;
                Some((
                    form,
                    casing_contexts(&word.form, &word.upos, at == first),
                    answer,
                ))
            })
    });
    let case = |((form, contexts, answer), count): ((String, _, _), u32)| Case {
        contexts,
        endings: Endings::of(&form),
        answer,
        shortest: 0,
        weight: count as f32,
    };
    decision_list::learn(
        &counted(examples).into_iter().map(case).collect::<Vec<_>>(),
        MAX_CASING_RULES,
    )
}
