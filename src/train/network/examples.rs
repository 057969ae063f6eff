//! Turns trees into the numbers that the network learns from.

use crate::network::tags::{Bundle, TagSet};
use crate::network::vocabulary::{Keys, PIECES, ROOT_KEY};
use crate::sentence::{BLANK, Sentence, Word};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// Larger XPOS sets are positional, and say little that FEATS does not.
const MOST_XPOS: usize = 128;
const FEATURE_WEIGHT: f32 = 0.3;

/// The embedding rows of a word. Keys that were too rare have none.
#[derive(Clone, Copy, Default)]
pub struct Input {
    pub form: Option<u32>,
    pub pieces: [Option<u32>; PIECES],
}

#[derive(Clone)]
pub struct Token {
    /// As written, and in lower case.
    pub inputs: [Input; 2],
    /// Its row of [`Inventory::tag_targets`].
    pub tag: usize,
    pub head: usize,
    pub label: usize,
    /// How far its arc is believed.
    pub weight: f32,
    pub is_punctuation: bool,
}

/// Outputs among which one is right, and the weight of their loss.
pub struct Group {
    pub outputs: Range<usize>,
    pub weight: f32,
}

/// The embeddings, tags and labels that a corpus calls for.
pub struct Inventory {
    /// Sorted; a key's place is its embedding's row.
    pub keys: Vec<u32>,
    pub tags: TagSet,
    pub labels: Vec<String>,
    pub groups: Vec<Group>,
    /// For each distinct tag, the right output of each group where it is known.
    pub tag_targets: Vec<Vec<Option<usize>>>,
    tag_numbers: BTreeMap<[String; 3], usize>,
}

fn features(feats: &str) -> impl Iterator<Item = (&str, &str)> {
    feats
        .split('|')
        .filter_map(|feature| feature.split_once('='))
}

fn distinct<'a>(values: impl Iterator<Item = &'a String>) -> Vec<String> {
    values
        .collect::<BTreeSet<_>>()
        .into_iter()
        .cloned()
        .collect()
}

fn tag_of(word: &Word) -> [String; 3] {
    [&word.upos, &word.xpos, &word.feats].map(String::clone)
}

impl Inventory {
    pub fn new(gold: &[Sentence], silver: &[Sentence], embeddings: usize) -> Self {
        let words = || {
            gold.iter()
                .chain(silver)
                .flat_map(|sentence| &sentence.words)
        };
        let seen: BTreeSet<_> = words()
            .map(|word| [&word.upos, &word.xpos, &word.feats])
            .collect();
        let upos = distinct(seen.iter().map(|tag| tag[0]));
        let mut xpos = distinct(seen.iter().map(|tag| tag[1]).filter(|xpos| *xpos != BLANK));
        if xpos.len() > MOST_XPOS {
            xpos.clear();
        }
        let mut values: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        for (name, value) in seen.iter().flat_map(|tag| features(tag[2])) {
            values.entry(name).or_default().insert(value);
        }

        let mut outputs = 0;
        let mut group = |size: usize, weight| {
            outputs += size;
            Group {
                outputs: outputs - size..outputs,
                weight,
            }
        };
        let mut groups = vec![group(upos.len(), 0.5), group(xpos.len(), 0.2)];
        groups.extend(
            values
                .values()
                .map(|values| group(values.len() + 1, FEATURE_WEIGHT)),
        );

        let mut bundles = vec![Vec::<Bundle>::new(); upos.len()];
        let mut tag_targets = Vec::new();
        for [tag, fine, feats] in &seen {
            let tag = upos.partition_point(|known| known < tag);
            let mut targets = vec![
                Some(tag),
                xpos.binary_search(fine).ok().map(|at| upos.len() + at),
            ];
            let mut present = Vec::new();
            for ((name, values), group) in values.iter().zip(&groups[2..]) {
                let value = features(feats).find(|feature| feature.0 == *name);
                let place = value.map_or(0, |(_, value)| values.range(..=value).count());
                let absent = group.outputs.start;
                targets.push(Some(absent + place));
                present.extend(value.map(|_| ((absent + place) as u16, absent as u16)));
            }
            tag_targets.push(targets);
            if bundles[tag].iter().all(|bundle| bundle.feats != **feats) {
                bundles[tag].push(Bundle {
                    feats: feats.to_string(),
                    outputs: present,
                });
            }
        }
        Inventory {
            keys: common_keys(gold, silver, embeddings),
            tags: TagSet {
                upos,
                xpos,
                bundles,
                outputs,
            },
            labels: distinct(words().map(|word| &word.deprel)),
            groups,
            tag_targets,
            tag_numbers: seen
                .iter()
                .map(|tag| tag.map(String::clone))
                .zip(0..)
                .collect(),
        }
    }

    pub fn root(&self) -> Input {
        Input {
            form: self.row(ROOT_KEY),
            ..Input::default()
        }
    }

    fn row(&self, key: u32) -> Option<u32> {
        self.keys.binary_search(&key).ok().map(|row| row as u32)
    }

    fn input(&self, form: &str) -> Input {
        let keys = Keys::of(form);
        Input {
            form: self.row(keys.form),
            pieces: keys.pieces.map(|key| self.row(key?)),
        }
    }

    /// `sentences` must be among those that the inventory was made from.
    pub fn examples(&self, sentences: &[Sentence]) -> Vec<Vec<Token>> {
        let mut inputs = FxHashMap::default();
        let mut token = |word: &Word| Token {
            inputs: *inputs.entry(word.form.clone()).or_insert_with(|| {
                [
                    self.input(&word.form),
                    self.input(&word.form.to_lowercase()),
                ]
            }),
            tag: self.tag_numbers[&tag_of(word)],
            head: word.head.unwrap_or(0),
            label: self.labels.partition_point(|label| *label < word.deprel),
            weight: crate::train::sample::weight(word),
            is_punctuation: word.upos == "PUNCT",
        };
        sentences
            .iter()
            .map(|sentence| sentence.words.iter().map(&mut token).collect())
            .collect()
    }
}

/// The most useful keys. A gold word counts double, and a spelling piece counts once a word type
/// as well, since the rare words that depend on it are many.
fn common_keys(gold: &[Sentence], silver: &[Sentence], limit: usize) -> Vec<u32> {
    let mut forms: FxHashMap<&str, f32> = FxHashMap::default();
    for (sentences, weight) in [(gold, 2.0), (silver, 1.0)] {
        for word in sentences.iter().flat_map(|sentence| &sentence.words) {
            *forms.entry(&word.form).or_default() += weight;
        }
    }
    let mut worth: FxHashMap<u32, u32> = FxHashMap::default();
    for (form, count) in forms {
        let keys = Keys::of(form);
        *worth.entry(keys.form).or_default() += count as u32;
        for piece in keys.pieces.into_iter().flatten() {
            *worth.entry(piece).or_default() += count.sqrt().min(3.0) as u32;
        }
    }
    worth.insert(ROOT_KEY, u32::MAX);
    let mut ranked: Vec<_> = worth.into_iter().filter(|&(_, worth)| worth > 2).collect();
    ranked.sort_unstable_by_key(|&(key, worth)| (std::cmp::Reverse(worth), key));
    let mut keys: Vec<u32> = ranked.into_iter().take(limit).map(|(key, _)| key).collect();
    keys.sort_unstable();
    keys
}
