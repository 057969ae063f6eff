//! Lemmatizes tagged words that the treebank lacks.
//!
//! A word's ending and tags give each edit a probability. A lemma then gains from the other forms that could have it:
//! Czech `hradbami` might come from `hradba` or `hradbo`, and `hradbou` settles it.

use super::{Entry, FormList, Tagged, edit_between, shortest_ending};
use crate::annotate::lemmatizer::{Edit, Prefix, edit_contexts};
use crate::annotate::rules::{Endings, WHOLE};
use crate::features::{Key, combine, hash};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

const ROUNDS: usize = 3;
const MAX_CANDIDATES: usize = 10;

/// The support that any lemma has, and that one in the treebank has, in votes of other forms.
const BASE_VOTES: f32 = 0.1;
const GOLD_VOTES: f32 = 4.0;

/// How much likelier a lemma is if a dictionary lists it for the form, or has it at all.
const LISTED_ODDS: f32 = 300.0;
const KNOWN_ODDS: f32 = 10.0;
/// The probability of a listed lemma that no edit of the treebank gives.
const IRREGULAR: f32 = 0.002;

/// How many gold words with each ending and context took each edit.
struct EditCounts(FxHashMap<Key, Vec<(usize, f32)>>);

impl EditCounts {
    fn new(known: &[Entry], prefixes: &[Prefix], edits: &[Edit]) -> Self {
        let ids: FxHashMap<&Edit, usize> = edits.iter().zip(0..).collect();
        let mut counts: FxHashMap<Key, Vec<(usize, f32)>> = FxHashMap::default();
        for entry in known {
            let (prefix, stem) = entry.word.split(prefixes);
            let edit = edit_between(prefix, stem, &entry.lemma);
            let Some(&id) = ids.get(&edit) else { continue };
            for (_, key, _) in keys(&entry.word, stem)
                .filter(|&(length, ..)| length >= shortest_ending(&edit, stem))
            {
                let counts = counts.entry(key).or_default();
                match counts.iter_mut().find(|count| count.0 == id) {
                    Some(count) => count.1 += 1.0,
                    None => counts.push((id, 1.0)),
                }
            }
        }
        EditCounts(counts)
    }

    /// Witten-Bell interpolation, from the shortest ending to the longest, with or without the counts that
    /// ignore the features.
    fn probabilities(&self, word: &Tagged, stem: &str, narrow_only: bool) -> BTreeMap<usize, f32> {
        let mut probabilities = BTreeMap::from([(0, 1.0)]);
        for (length, key, is_narrow) in keys(word, stem).filter(|key| key.2 || !narrow_only) {
            let Some(counts) = self.0.get(&key) else {
                continue;
            };
            let smoothing = match (length, is_narrow) {
                (WHOLE, _) => 0.2,
                (_, true) => 1.5,
                (_, false) => 3.0,
            };
            let reserve = smoothing * counts.len() as f32;
            let total = reserve + counts.iter().map(|count| count.1).sum::<f32>();
            probabilities
                .values_mut()
                .for_each(|probability| *probability *= reserve / total);
            counts
                .iter()
                .for_each(|&(id, count)| *probabilities.entry(id).or_default() += count / total);
        }
        probabilities
    }
}

/// The length, key and narrowness of each of a word's endings in each context, from general to particular.
fn keys(word: &Tagged, stem: &str) -> impl Iterator<Item = (usize, Key, bool)> {
    let ([narrow, broad], endings) = (edit_contexts(word.upos, word.feats), Endings::of(stem));
    let endings = (0..=WHOLE).filter_map(move |length| Some((length, endings.at(length)?)));
    endings.flat_map(move |(length, ending)| {
        // A whole word is evidence under any tag, since tags may be wrong.
        let contexts = [(0, false), (broad, false), (narrow, true)]
            .into_iter()
            .skip(usize::from(length < WHOLE));
        contexts.map(move |(context, is_narrow)| (length, combine(context, ending), is_narrow))
    })
}

/// How many gold lemmas of each part of speech have each short ending.
struct LemmaEndings(FxHashMap<Key, f32>);

impl LemmaEndings {
    fn new(known: &[Entry]) -> Self {
        let lemmas: BTreeSet<_> = known
            .iter()
            .map(|entry| (&entry.lemma, entry.word.upos))
            .collect();
        let mut counts = FxHashMap::default();
        for key in lemmas
            .into_iter()
            .flat_map(|(lemma, upos)| Self::keys(lemma, upos))
        {
            *counts.entry(key).or_default() += 1.0;
        }
        LemmaEndings(counts)
    }

    fn keys(lemma: &str, upos: &str) -> impl Iterator<Item = Key> {
        lemma.chars().rev().take(3).scan(hash(upos), |key, letter| {
            *key = combine(*key, letter.into());
            Some(*key)
        })
    }

    /// Near 1 if many lemmas end as this one does, and lower for each of its endings that few have.
    fn plausibility(&self, lemma: &str, upos: &str) -> f32 {
        let counts = Self::keys(lemma, upos).map(|key| self.0.get(&key).copied().unwrap_or(0.0));
        counts.map(|count| (count + 0.3) / (count + 3.0)).product()
    }
}

struct Candidate {
    lemma: String,
    /// The hash of the lemma and its part of speech.
    lexeme: u64,
    /// Whether a dictionary gives it for this form.
    is_listed: bool,
    prior: f32,
    posterior: f32,
}

fn lexeme(lemma: &str, upos: &str) -> u64 {
    u64::from(hash(lemma)) << 32 | u64::from(hash(&[upos, lemma].concat()))
}

/// The likeliest lemma of each of the `unknown` words, which are in order of form.
pub fn guess<'a>(
    known: &[Entry],
    unknown: Vec<(Tagged<'a>, u32)>,
    prefixes: &[Prefix],
    edits: &[Edit],
    list: &FormList,
) -> Vec<Entry<'a>> {
    if edits.is_empty() {
        return Vec::new();
    }
    let counts = EditCounts::new(known, prefixes, edits);
    let shapes = LemmaEndings::new(known);
    let candidates_of = |word: &Tagged| {
        let (prefix, stem) = word.split(prefixes);
        let by_features = counts.probabilities(word, stem, true);
        let candidates = counts
            .probabilities(word, stem, false)
            .into_iter()
            .filter(|&(_, prior)| prior > 1e-4);
        let candidates = candidates.filter_map(|(id, prior)| {
            let lemma = edits[id].apply(prefix, stem)?;
            let agreement = by_features.get(&id).unwrap_or(&0.0) + 0.01;
            Some((lemma, prior * agreement.sqrt()))
        });
        let mut candidates: Vec<(String, f32)> = candidates.collect();
        let listed: Vec<&str> = list.lemmas(&word.form, word.upos).collect();
        for &lemma in &listed {
            match candidates.iter_mut().find(|candidate| candidate.0 == lemma) {
                Some(candidate) => candidate.1 = candidate.1.max(IRREGULAR),
                None => candidates.push((lemma.into(), IRREGULAR)),
            }
        }
        let candidate = |(lemma, prior): (String, f32)| {
            let is_listed = listed.contains(&lemma.as_str());
            let prior = prior
                * match is_listed {
                    true => LISTED_ODDS,
                    false if list.has_lemma(&lemma, word.upos) => KNOWN_ODDS,
                    false => shapes.plausibility(&lemma, word.upos),
                };
            Candidate {
                lexeme: lexeme(&lemma, word.upos),
                lemma,
                is_listed,
                prior,
                posterior: prior,
            }
        };
        let mut candidates: Vec<Candidate> = candidates.into_iter().map(candidate).collect();
        candidates.sort_by(|a, b| b.prior.total_cmp(&a.prior));
        candidates.truncate(MAX_CANDIDATES);
        normalize(&mut candidates);
        candidates
    };
    let mut words: Vec<_> = unknown
        .into_iter()
        .map(|(word, count)| (candidates_of(&word), word, count))
        .collect();
    for _ in 0..ROUNDS {
        let mut support: FxHashMap<u64, f32> = FxHashMap::default();
        for entry in known {
            support.insert(lexeme(&entry.lemma, entry.word.upos), GOLD_VOTES);
        }
        for (lexeme, vote) in words.chunk_by(|a, b| a.1.form == b.1.form).flat_map(votes) {
            *support.entry(lexeme).or_default() += vote;
        }
        for readings in words.chunk_by_mut(|a, b| a.1.form == b.1.form) {
            let own = votes(readings);
            for (candidates, ..) in readings {
                for candidate in candidates.iter_mut() {
                    let others = (support[&candidate.lexeme] - own[&candidate.lexeme]).max(0.0);
                    let base = if candidate.is_listed {
                        GOLD_VOTES
                    } else {
                        BASE_VOTES
                    };
                    candidate.posterior = candidate.prior * (base + others) * (base + others);
                }
                normalize(candidates);
            }
        }
    }
    let best = |(candidates, word, count): (Vec<Candidate>, _, _)| {
        let best = candidates
            .into_iter()
            .max_by(|a, b| a.posterior.total_cmp(&b.posterior))?;
        Some(Entry {
            word,
            lemma: best.lemma,
            count,
        })
    };
    words.into_iter().filter_map(best).collect()
}

fn normalize(candidates: &mut [Candidate]) {
    let total: f32 = candidates.iter().map(|candidate| candidate.posterior).sum();
    candidates
        .iter_mut()
        .for_each(|candidate| candidate.posterior /= total);
}

/// One form's single vote, shared among the lemmas of its readings.
fn votes(readings: &[(Vec<Candidate>, Tagged, u32)]) -> BTreeMap<u64, f32> {
    let uses: u32 = readings.iter().map(|reading| reading.2).sum();
    let mut votes = BTreeMap::new();
    for (candidates, _, count) in readings {
        for candidate in candidates {
            *votes.entry(candidate.lexeme).or_default() +=
                candidate.posterior * *count as f32 / uses as f32;
        }
    }
    votes
}
