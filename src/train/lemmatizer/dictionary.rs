//! Lists the lemmas that the training text attests: a treebank or a dictionary gives them, or they occur as words.

use super::{Entry, FormList, edit_between, has_lemma, words};
use crate::annotate::dictionary::WordList;
use crate::annotate::lemmatizer::{Edit, Lemmatizer, first_word};
use crate::sentence::Sentence;
use crate::sentence::text::{fold, shared_start, unaccented};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// An edit that fewer words take is an exception.
const LEAST_TAKERS: usize = 3;
/// A lemma without accents is a typing error if it has them this many times as often.
const TYPO_ODDS: u32 = 8;
/// What a gold use counts for, against a silver one.
const GOLD_WEIGHT: u32 = 5;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Lemma<'a> {
    upos: &'a str,
    bare: String,
    uses: Reverse<u32>,
    written: String,
}

/// By part of speech and folded lemma: the uses of each way to write it.
type Counts<'a> = BTreeMap<(&'a str, String), BTreeMap<String, u32>>;

fn count<'a>(
    rules: &Lemmatizer,
    guessed: &[Entry],
    [gold, silver]: [&'a [Sentence]; 2],
    list: &FormList,
) -> Counts<'a> {
    let listed = guessed
        .iter()
        .filter(|entry| list.has_lemma(&entry.lemma, entry.word.upos));
    let listed: FxHashMap<_, _> = listed
        .map(|Entry { word, lemma, .. }| ((word.form.as_str(), word.upos, word.feats), lemma))
        .collect();
    let mut counts = Counts::new();
    for word in words(gold).filter(|word| has_lemma(word)) {
        let ways = counts.entry((&word.upos, fold(&word.lemma))).or_default();
        *ways.entry(word.lemma.clone()).or_default() += GOLD_WEIGHT;
    }
    let mut tagged: FxHashMap<_, u32> = FxHashMap::default();
    for sentence in silver {
        let first = first_word(&sentence.words);
        for (at, word) in sentence.words.iter().enumerate() {
            *tagged
                .entry((&word.form, &word.upos, &word.feats, at == first))
                .or_default() += 1;
        }
    }
    let forms: FxHashSet<_> = tagged
        .keys()
        .map(|&(form, upos, ..)| (upos.as_str(), fold(form)))
        .collect();
    for ((form, upos, feats, initial), uses) in tagged {
        let listed = listed
            .get(&(fold(form).as_str(), upos.as_str(), feats.as_str()))
            .copied();
        let lemma = match listed {
            Some(lemma) => rules.cased(lemma.clone(), form, upos, feats, initial),
            None => rules.lemma(form, upos, feats, initial),
        };
        let key = (upos.as_str(), fold(&lemma));
        // A finite verb that the rules leave as it is shows their failure, not a lemma.
        let is_unread = key.1 == fold(form) && feats.contains("VerbForm=Fin");
        // A word that a dictionary has as a form of another is no lemma, whatever the tagger made of it.
        let is_inflected = list.lemmas(&key.1, upos).next().is_some();
        let is_word = !is_unread && !is_inflected && forms.contains(&key);
        if listed.is_some() || is_word || counts.contains_key(&key) {
            *counts.entry(key).or_default().entry(lemma).or_default() += uses;
        }
    }
    counts
}

pub fn lists(
    rules: &Lemmatizer,
    [known, guessed]: [&[Entry]; 2],
    texts: [&[Sentence]; 2],
    list: &FormList,
    most: usize,
) -> Vec<WordList> {
    let lemmas =
        count(rules, guessed, texts, list)
            .into_iter()
            .filter_map(|((upos, folded), ways)| {
                let uses = Reverse(ways.values().sum());
                let (written, _) = ways.into_iter().max_by_key(|&(_, uses)| uses)?;
                let is_word =
                    folded.starts_with(char::is_alphabetic) && !folded.contains(char::is_numeric);
                is_word.then(|| Lemma {
                    upos,
                    bare: unaccented(&folded).into(),
                    uses,
                    written,
                })
            });
    let mut lemmas: Vec<Lemma> = lemmas.collect();
    // Names are many, and the dictionary gives them no more than their capitals and accents.
    lemmas.sort_by_key(|lemma| Reverse(lemma.uses.0 * if lemma.upos == "PROPN" { 1 } else { 12 }));
    lemmas.truncate(most);
    lemmas.sort();
    lemmas.dedup_by(|rarer, commoner| {
        (rarer.upos, &rarer.bare) == (commoner.upos, &commoner.bare)
            && fold(&rarer.written) == rarer.bare
            && rarer.uses.0 * TYPO_ODDS <= commoner.uses.0
    });
    let listed = guessed.iter().filter(|Entry { word, lemma, .. }| {
        list.lemmas(&word.form, word.upos).any(|it| it == lemma)
    });
    let sure: Vec<&Entry> = known.iter().chain(listed).collect();
    let list = |lemmas: &[Lemma]| WordList {
        upos: lemmas[0].upos.into(),
        lemmas: packed(lemmas),
        edits: edits_of(lemmas[0].upos, rules, &sure),
    };
    lemmas
        .chunk_by(|one, other| one.upos == other.upos)
        .map(list)
        .collect()
}

fn packed(lemmas: &[Lemma]) -> String {
    let (mut lines, mut before) = (String::new(), "");
    for Lemma { written, .. } in lemmas {
        let mut lengths = (0..=shared_start(before, written).min(9)).rev();
        let shared = lengths
            .find(|&at| written.is_char_boundary(at))
            .unwrap_or(0);
        lines += &format!("{shared}{}\n", &written[shared..]);
        before = written;
    }
    lines
}

fn edits_of(upos: &str, rules: &Lemmatizer, known: &[&Entry]) -> Vec<u16> {
    let mut takers: FxHashMap<Edit, usize> = FxHashMap::default();
    for entry in known.iter().filter(|entry| entry.word.upos == upos) {
        let (prefix, stem) = entry.word.split(&rules.prefixes);
        *takers
            .entry(edit_between(prefix, stem, &entry.lemma))
            .or_default() += 1;
    }
    let counted = (0..)
        .zip(&rules.edits)
        .filter_map(|(id, edit)| Some((Reverse(*takers.get(edit)?), id)));
    let mut common: Vec<_> = counted
        .filter(|&(Reverse(takers), _)| takers >= LEAST_TAKERS)
        .collect();
    common.sort_unstable();
    common.into_iter().map(|(_, id)| id).collect()
}
