//! The forms of verbs: those that the corpus has, and others by analogy with verbs that end alike.

use crate::sentence::Word;
use crate::sentence::text::shared_start;
use std::collections::BTreeMap;

/// Verbs are alike if so many of their last letters are. The longest ending with enough verbs decides.
const ENDINGS: [usize; 3] = [4, 3, 2];
const LEAST_VERBS: usize = 4;
const LEAST_AGREEMENT: f32 = 0.8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tag<'a> {
    upos: &'a str,
    xpos: &'a str,
    feats: &'a str,
}

impl<'a> Tag<'a> {
    pub fn of(word: &'a Word) -> Self {
        Tag {
            upos: &word.upos,
            xpos: &word.xpos,
            feats: &word.feats,
        }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Change<'a> {
    strip: &'a str,
    append: String,
}

pub struct Inflector<'a> {
    /// By tag and lemma.
    forms: BTreeMap<(Tag<'a>, &'a str), String>,
    /// By tag and the lemma's ending: how many verbs change in each way.
    changes: BTreeMap<(Tag<'a>, &'a str), BTreeMap<Change<'a>, usize>>,
}

fn endings(lemma: &str) -> impl Iterator<Item = &str> {
    let start = |length: usize| lemma.char_indices().nth_back(length - 1);
    ENDINGS
        .into_iter()
        .filter_map(start)
        .map(|(at, _)| &lemma[at..])
}

impl<'a> Inflector<'a> {
    /// `counts` are of forms, by tag and lemma.
    pub fn new(counts: BTreeMap<(Tag<'a>, &'a str), BTreeMap<&'a str, usize>>) -> Self {
        let (mut forms, mut changes) = (BTreeMap::new(), BTreeMap::new());
        for ((tag, lemma), counts) in counts {
            let Some((form, _)) = counts.into_iter().max_by_key(|&(_, count)| count) else {
                continue;
            };
            // A capital would hide what the form shares with its lemma.
            let form = form.to_lowercase();
            let shared = shared_start(lemma, &form);
            let change = Change {
                strip: &lemma[shared..],
                append: form[shared..].into(),
            };
            for ending in endings(lemma) {
                let counts: &mut BTreeMap<_, _> = changes.entry((tag, ending)).or_default();
                *counts.entry(change.clone()).or_default() += 1;
            }
            forms.insert((tag, lemma), form);
        }
        Inflector { forms, changes }
    }

    pub fn form(&self, lemma: &str, tag: Tag) -> Option<String> {
        if let Some(form) = self.forms.get(&(tag, lemma)) {
            return Some(form.into());
        }
        let mut alike = endings(lemma).filter_map(|ending| self.changes.get(&(tag, ending)));
        let counts = alike.find(|counts| counts.values().sum::<usize>() >= LEAST_VERBS)?;
        let (change, &count) = counts.iter().max_by_key(|&(_, count)| count)?;
        let is_regular = count as f32 >= LEAST_AGREEMENT * counts.values().sum::<usize>() as f32;
        let stem = lemma.strip_suffix(change.strip).filter(|_| is_regular)?;
        Some([stem, &change.append].concat())
    }
}
