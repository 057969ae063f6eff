//! Learns the lemmatizer.
//!
//! Gold words give the prefixes and the edits. A slow [`guesser`] then lemmatizes the silver words, using how their
//! forms bear each other out, and the rules are learned from both. The silver text's own lemmas are used only
//! where the recipe vouches for them. A list of [`forms`] guides the guesser, and completes the paradigms.

mod amendments;
mod dictionary;
mod forms;
mod guesser;
mod prefixes;
#[cfg(test)]
mod tests;

pub use forms::FormList;

use super::decision_list::{self, Instance, NO_CONTEXT};
use crate::annotate::Lemmatizer;
use crate::annotate::dictionary::{Dictionary, StoredDictionary};
use crate::annotate::lemmatizer::first_word;
use crate::annotate::lemmatizer::{
    Casing, Edit, Prefix, capitalize, casing_contexts, edit_contexts, split_prefix,
};
use crate::annotate::rules::{Endings, Rules, WHOLE};
use crate::pack::{PackError, Reader, Writer};
use crate::sentence::{
    BLANK, Sentence, Word,
    text::{fold, shared_start, unaccented},
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A listed form of a rare lemma helps to teach an ending, but earns no exception of its own.
const UNSEEN_WEIGHT: f32 = 0.4;
/// A lemma that a form has more often is the treebank's convention.
const MOST_SLIPS: u32 = 2;
const MAX_CASING_RULES: usize = 3_000;
const MAX_EDITS: usize = 6_000;

/// Where fewer words have accents, they get no rules for being typed without.
const LEAST_ACCENTED_SHARE: f32 = 0.02;

/// Those of a listed form, which teaches only the rules that ask for no features.
const UNKNOWN_FEATS: &str = "";

/// The `[lemmatizer]` table of a recipe.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct LemmatizerRecipe {
    /// Whether the lemmas of `silver` were checked, and are better than a guess.
    pub trusts_silver: bool,
    pub examples: Vec<Examples>,
    /// The most rules for endings and exceptions, and the most lemmas, that the pack keeps.
    pub rules: usize,
    pub lemmas: usize,
}

impl Default for LemmatizerRecipe {
    fn default() -> Self {
        LemmatizerRecipe {
            trusts_silver: false,
            examples: Vec::new(),
            rules: 22_000,
            lemmas: 15_000,
        }
    }
}

/// Words of a kind that the treebank has too few of.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Examples {
    pub upos: String,
    pub feats: String,
    /// Pairs such as `went>go`, with spaces between them.
    pub words: String,
}

impl Examples {
    fn sentence(&self) -> Sentence {
        let pairs = self
            .words
            .split_whitespace()
            .filter_map(|pair| pair.split_once('>'));
        let word = |(form, lemma): (&str, &str)| Word {
            lemma: lemma.into(),
            upos: self.upos.clone(),
            feats: self.feats.clone(),
            ..Word::new(form)
        };
        Sentence {
            words: pairs.map(word).collect(),
            ..Sentence::default()
        }
    }
}

/// The two sections of a pack that give lemmas.
#[derive(Serialize, Deserialize)]
pub struct Trained {
    pub rules: Lemmatizer,
    /// `None` if the treebank had no lemmas.
    pub dictionary: Option<StoredDictionary>,
}

impl Trained {
    pub fn read(pack: &Reader) -> Result<Self, PackError> {
        Ok(Trained {
            rules: pack.section("lemmatizer")?,
            dictionary: pack.optional("dictionary")?,
        })
    }

    pub fn write(&self, pack: &mut Writer) -> anyhow::Result<()> {
        pack.add("lemmatizer", &self.rules)?;
        (self.dictionary.iter()).try_for_each(|dictionary| pack.add("dictionary", dictionary))
    }

    pub fn lemmatizer(&self) -> Lemmatizer {
        Lemmatizer {
            dictionary: self.dictionary.clone().map(Dictionary::new).map(Box::new),
            ..self.rules.clone()
        }
    }
}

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

/// A treebank's lemma is a slip if it is rare there and no word of the dictionary, which has another for the form.
fn mend_slips(gold: &mut [Sentence], list: &FormList) {
    let pair = |word: &Word| (fold(&word.form), fold(&word.lemma));
    let uses: FxHashMap<_, _> = counted(words(gold).map(pair)).into_iter().collect();
    for word in gold.iter_mut().flat_map(|sentence| &mut sentence.words) {
        let (form, lemma) = pair(word);
        let is_slip =
            has_lemma(word) && word.upos != "PROPN" && !list.has_lemma(&lemma, &word.upos);
        let listed = list.lemmas(&form, &word.upos).next().map(String::from);
        if let Some(listed) = listed.filter(|_| is_slip && uses[&pair(word)] <= MOST_SLIPS) {
            word.lemma = capitalize(&listed, [word.lemma.starts_with(char::is_uppercase)]);
        }
    }
}

/// The listed forms that no text has under their lemma's tag. Their features are unknown, and each
/// counts as a share of its lemma's uses.
fn missing_forms<'a>(seen: &[&Entry<'a>], list: &FormList) -> Vec<Entry<'a>> {
    let met: FxHashSet<_> = (seen.iter())
        .map(|entry| (entry.word.upos, entry.word.form.as_str()))
        .collect();
    let mut uses: BTreeMap<(&str, &str), u32> = BTreeMap::new();
    for entry in seen.iter().filter(|entry| entry.word.upos != "PROPN") {
        *uses.entry((entry.word.upos, &entry.lemma)).or_default() += entry.count;
    }
    let mut missing = Vec::new();
    for ((upos, lemma), uses) in uses {
        let forms: Vec<&str> = list.forms(lemma, upos).collect();
        let count = uses / (forms.len() as u32 + 1);
        let unmet = forms
            .into_iter()
            .filter(|&form| !met.contains(&(upos, form)));
        missing.extend(unmet.map(|form| Entry {
            word: Tagged {
                form: form.into(),
                upos,
                feats: UNKNOWN_FEATS,
            },
            lemma: lemma.into(),
            count,
        }));
    }
    missing
}

/// Learns a lemmatizer from `gold`. `silver` may be empty, and its first `newer` sentences may be trusted.
pub fn train(
    gold: &[Sentence],
    silver: &[Sentence],
    newer: usize,
    list: &FormList,
    settings: &LemmatizerRecipe,
) -> Trained {
    let examples = settings.examples.iter().map(Examples::sentence);
    let mut gold = gold.to_vec();
    mend_slips(&mut gold, list);
    gold.extend(examples);
    let gold = &gold;
    let known = entries(gold);
    let seen: FxHashSet<&Tagged> = known.iter().map(|entry| &entry.word).collect();
    let mut others = entries(&silver[..if settings.trusts_silver { newer } else { 0 }]);
    others.retain(|entry| !seen.contains(&entry.word));
    let prefixes = prefixes::learn(&known);
    let mut unknown = counted(
        words(silver)
            .filter(|word| word.form.contains(char::is_alphabetic))
            .map(Tagged::new),
    );
    let trusted: FxHashSet<&Tagged> = others.iter().map(|entry| &entry.word).collect();
    unknown.retain(|(word, _)| !seen.contains(word) && !trusted.contains(word));
    let gold_edits = edits(known.iter().chain(&others), &prefixes);
    others.extend(guesser::guess(
        &known,
        unknown,
        &prefixes,
        &gold_edits,
        list,
    ));
    let missing = missing_forms(&Vec::from_iter(known.iter().chain(&others)), list);
    let in_text = others.len();
    others.extend(missing);

    let edits = edits(known.iter().chain(&others), &prefixes);
    let edit_rules = edit_rules(&known, &others, &prefixes, &edits, settings.rules);
    let rules = Lemmatizer {
        prefixes,
        edits,
        edit_rules,
        casing_rules: casing_rules(gold),
        dictionary: None,
    };
    let accented = known
        .iter()
        .filter(|entry| unaccented(&entry.word.form) != entry.word.form);
    let has_accents = accented.count() as f32 > LEAST_ACCENTED_SHARE * known.len() as f32;
    let dictionary = (!known.is_empty()).then(|| StoredDictionary {
        lists: dictionary::lists(
            &rules,
            [&known, &others],
            [gold, silver],
            list,
            settings.lemmas,
        ),
        unaccented: has_accents
            .then(|| unaccented_rules(&known, &others[..in_text], &rules.prefixes, settings.rules)),
    });
    Trained { rules, dictionary }
}

fn entries(sentences: &[Sentence]) -> Vec<Entry<'_>> {
    let words = words(sentences).filter(|word| has_lemma(word));
    let counts = counted(words.map(|word| (Tagged::new(word), fold(&word.lemma))));
    counts
        .into_iter()
        .map(|((word, lemma), count)| Entry { word, lemma, count })
        .collect()
}

/// Rules from forms without accents. They leave the stem bare, for the dictionary to restore, and give the
/// ending its accents.
fn unaccented_rules<'a>(
    known: &[Entry<'a>],
    others: &[Entry<'a>],
    prefixes: &[Prefix],
    most: usize,
) -> Lemmatizer {
    let bare = |entry: &Entry<'a>| {
        let (stem, ending) = entry
            .lemma
            .split_at(shared_start(&entry.word.form, &entry.lemma));
        Entry {
            word: Tagged {
                form: unaccented(&entry.word.form).into(),
                ..entry.word
            },
            lemma: [&unaccented(stem), ending].concat(),
            count: entry.count,
        }
    };
    let [known, others] =
        [known, others].map(|entries| entries.iter().map(bare).collect::<Vec<_>>());
    let edits = edits(known.iter().chain(&others), prefixes);
    Lemmatizer {
        prefixes: prefixes.to_vec(),
        edit_rules: edit_rules(&known, &others, prefixes, &edits, most),
        edits,
        casing_rules: Rules::from_sorted([]),
        dictionary: None,
    }
}

fn edit_rules(
    known: &[Entry],
    guessed: &[Entry],
    prefixes: &[Prefix],
    edits: &[Edit],
    most: usize,
) -> Rules {
    let ids: FxHashMap<&Edit, u16> = edits.iter().zip(0..).collect();
    let case = |entry: &Entry, weight: f32| {
        let (prefix, stem) = entry.word.split(prefixes);
        let edit = edit_between(prefix, stem, &entry.lemma);
        let (answer, shortest) = (*ids.get(&edit)?, shortest_ending(&edit, stem));
        let contexts = match edit_contexts(entry.word.upos, entry.word.feats) {
            [_, broad] if entry.word.feats == UNKNOWN_FEATS => [NO_CONTEXT, broad],
            contexts => contexts,
        };
        Some(Instance {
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
        .filter_map(|entry| case(entry, (entry.count as f32).sqrt().max(UNSEEN_WEIGHT)));
    decision_list::learn(&gold_cases.chain(silver_cases).collect::<Vec<_>>(), most)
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
fn edits<'a>(known: impl Iterator<Item = &'a Entry<'a>>, prefixes: &[Prefix]) -> Vec<Edit> {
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
    let case = |((form, contexts, answer), count): ((String, _, _), u32)| Instance {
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
