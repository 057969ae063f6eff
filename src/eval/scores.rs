//! One system's scores. Shares are percentages, and `None` where there is nothing to count.

use super::align::{Corpus, Head};
use super::outcomes::{Constructions, Outcome, RADII, label, role};
use crate::sentence::scheme::Role;
use crate::sentence::{BLANK, Word};
use serde::Serialize;
use std::collections::BTreeMap;

const CALIBRATION_BINS: usize = 10;

/// The features that the official scorer compares.
const UNIVERSAL_FEATURES: [&str; 21] = [
    "PronType", "NumType", "Poss", "Reflex", "Foreign", "Abbr", "Gender", "Animacy", "Number",
    "Case", "Definite", "Degree", "VerbForm", "Mood", "Tense", "Aspect", "Voice", "Evident",
    "Polarity", "Person", "Polite",
];

pub fn percent(part: usize, whole: usize) -> Option<f64> {
    (whole > 0).then(|| 100.0 * part as f64 / whole as f64)
}

/// The scores of some of the gold words.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Attachment {
    pub words: usize,
    pub uas: Option<f64>,
    pub las: Option<f64>,
    /// The UAS that the best choice within tree distance 2, 3 and 4 would reach.
    pub oracle: BTreeMap<usize, Option<f64>>,
}

#[derive(Default)]
struct AttachmentCounts {
    words: usize,
    right_heads: usize,
    right_arcs: usize,
    within: [usize; RADII.len()],
}

impl AttachmentCounts {
    fn add(&mut self, outcome: &Outcome) {
        self.words += 1;
        self.right_heads += usize::from(outcome.head_is_right);
        self.right_arcs += usize::from(outcome.arc_is_right);
        for (count, radius) in self.within.iter_mut().zip(RADII) {
            *count += usize::from(outcome.distance.is_some_and(|distance| distance <= radius));
        }
    }

    fn shares(&self) -> Attachment {
        let share = |count| percent(count, self.words);
        let mut oracle = BTreeMap::new();
        oracle.extend(RADII.into_iter().zip(self.within.map(share)));
        Attachment {
            words: self.words,
            uas: share(self.right_heads),
            las: share(self.right_arcs),
            oracle,
        }
    }
}

/// One value for each group of words that is reported apart.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Groups<T> {
    pub all: T,
    pub without_punctuation: T,
    pub prepositional_phrases: T,
    pub coordination: T,
    pub non_projective: T,
}

impl<T> Groups<T> {
    /// The values of the groups that a word with these constructions is in.
    pub fn holding(&mut self, constructions: &Constructions) -> impl Iterator<Item = &mut T> {
        [
            (&mut self.all, true),
            (&mut self.without_punctuation, !constructions.is_punctuation),
            (
                &mut self.prepositional_phrases,
                constructions.phrase_partner.is_some(),
            ),
            (&mut self.coordination, constructions.is_conjunct),
            (&mut self.non_projective, constructions.is_non_projective),
        ]
        .into_iter()
        .filter_map(|(value, holds)| holds.then_some(value))
    }

    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> Groups<U> {
        Groups {
            all: change(&self.all),
            without_punctuation: change(&self.without_punctuation),
            prepositional_phrases: change(&self.prepositional_phrases),
            coordination: change(&self.coordination),
            non_projective: change(&self.non_projective),
        }
    }

    pub fn named(&self) -> [(&'static str, &T); 5] {
        [
            ("all words", &self.all),
            ("without punctuation", &self.without_punctuation),
            ("prepositional phrases", &self.prepositional_phrases),
            ("coordination", &self.coordination),
            ("non-projective arcs", &self.non_projective),
        ]
    }
}

/// How many of the gold frames or word pairs the system has.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Recall {
    pub count: usize,
    #[serde(skip)]
    right: usize,
    pub accuracy: Option<f64>,
}

impl Recall {
    fn add(&mut self, is_found: bool) {
        self.count += 1;
        self.right += usize::from(is_found);
        self.accuracy = percent(self.right, self.count);
    }
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Calibration {
    /// The mean gap between confidence and accuracy over ten bins of equal width, from 0 to 1.
    pub calibration_error: f64,
    pub errors_in_least_confident_tenth: Option<f64>,
}

/// The overall figures are F1 scores, which are accuracies where the words are the gold ones.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Scores {
    pub words: usize,
    pub uas: f64,
    pub las: f64,
    pub upos: f64,
    pub feats: f64,
    pub lemma: f64,
    pub word_f1: f64,
    pub groups: Groups<Attachment>,
    pub relations: BTreeMap<String, Attachment>,
    pub frames: Recall,
    pub constraints: Recall,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<Calibration>,
}

/// What [`Scores`] are made from, summed over the stretches of a file.
#[derive(Default)]
pub struct Tally {
    system_words: usize,
    aligned: usize,
    right_upos: usize,
    right_feats: usize,
    right_lemmas: usize,
    groups: Groups<AttachmentCounts>,
    relations: BTreeMap<String, AttachmentCounts>,
    frames: Recall,
    constraints: Recall,
    /// For the bits of each stated confidence, whether each of its arcs is right, in the file's order.
    stated: BTreeMap<u64, Vec<bool>>,
}

impl Tally {
    pub fn add(
        &mut self,
        gold: &Corpus,
        constructions: &[Constructions],
        outcomes: &[Outcome],
        system_words: usize,
    ) {
        self.system_words += system_words;
        for ((placed, constructions), outcome) in gold.words.iter().zip(constructions).zip(outcomes)
        {
            let golden = placed.word;
            self.groups
                .holding(constructions)
                .for_each(|group| group.add(outcome));
            self.relations
                .entry(label(golden))
                .or_default()
                .add(outcome);
            let Some(found) = outcome.word else { continue };
            self.aligned += 1;
            self.right_upos += usize::from(golden.upos == found.upos);
            self.right_feats +=
                usize::from(universal_features(golden) == universal_features(found));
            self.right_lemmas += usize::from(golden.lemma == BLANK || golden.lemma == found.lemma);
            let confidence = found
                .misc_value("Conf")
                .and_then(|text| text.parse::<f64>().ok());
            if let Some(confidence) = confidence.filter(|value| (0.0..=1.0).contains(value)) {
                let arcs = self.stated.entry(confidence.abs().to_bits()).or_default();
                arcs.push(outcome.arc_is_right);
            }
        }
        frames(gold, outcomes).for_each(|is_found| self.frames.add(is_found));
        constraints(gold, constructions, outcomes)
            .for_each(|is_found| self.constraints.add(is_found));
    }

    pub fn scores(&self) -> Scores {
        let all = &self.groups.all;
        let f1 = |right: usize| percent(2 * right, all.words + self.system_words).unwrap_or(0.0);
        let mut relations = BTreeMap::new();
        for (label, counts) in &self.relations {
            relations.insert(label.clone(), counts.shares());
        }
        Scores {
            words: all.words,
            uas: f1(all.right_heads),
            las: f1(all.right_arcs),
            upos: f1(self.right_upos),
            feats: f1(self.right_feats),
            lemma: f1(self.right_lemmas),
            word_f1: f1(self.aligned),
            groups: self.groups.map(AttachmentCounts::shares),
            relations,
            frames: self.frames,
            constraints: self.constraints,
            confidence: calibration(&self.stated),
        }
    }
}

fn universal_features(word: &Word) -> Vec<&str> {
    let is_universal = |item: &&str| {
        item.split('=')
            .next()
            .is_some_and(|name| UNIVERSAL_FEATURES.contains(&name))
    };
    let mut items: Vec<&str> = word.feats.split('|').filter(is_universal).collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// Mirroshandel and Nasr's SFAS: the verbs that have exactly their gold arguments, in their gold roles.
fn frames(gold: &Corpus, outcomes: &[Outcome]) -> impl Iterator<Item = bool> {
    let mut is_right: Vec<bool> = outcomes
        .iter()
        .map(|outcome| outcome.word.is_some())
        .collect();
    for (placed, outcome) in gold.words.iter().zip(outcomes) {
        let slots = [
            placed.head.zip(role(placed.word)),
            outcome.head.zip(outcome.word.and_then(role)),
        ];
        for slot in slots.into_iter().filter(|_| slots[0] != slots[1]) {
            if let Some((Head::Word(verb), _)) = slot {
                is_right[verb] = false;
            }
        }
    }
    gold.words
        .iter()
        .zip(is_right)
        .filter(|(placed, _)| placed.word.upos == "VERB")
        .map(|(_, right)| right)
}

/// Their SCAS: the gold pairs of a verb and a noun that is its subject, its object or the object of
/// its preposition.
fn constraints(
    gold: &Corpus,
    constructions: &[Constructions],
    outcomes: &[Outcome],
) -> impl Iterator<Item = bool> {
    let is_noun = |at: usize| matches!(gold.words[at].word.upos.as_str(), "NOUN" | "PROPN");
    gold.words.iter().zip(outcomes).enumerate().filter_map(move |(at, (placed, outcome))| {
        if !matches!(placed.head, Some(Head::Word(verb)) if gold.words[verb].word.upos == "VERB") {
            return None;
        }
        match (constructions[at].phrase_partner, role(placed.word)) {
            (Some(partner), _) if is_noun(at) || is_noun(partner) => {
                Some(outcome.head_is_right && outcomes[partner].head_is_right)
            }
            (None, slot @ Some(Role::Subject | Role::Object)) if is_noun(at) => {
                Some(outcome.head_is_right && outcome.word.and_then(role) == slot)
            }
            _ => None,
        }
    })
}

fn calibration(stated: &BTreeMap<u64, Vec<bool>>) -> Option<Calibration> {
    let mut gaps = [0.0; CALIBRATION_BINS];
    for (&bits, arcs) in stated {
        let (confidence, right) = (f64::from_bits(bits), arcs.iter().filter(|&&it| it).count());
        let bin = (confidence * CALIBRATION_BINS as f64) as usize;
        gaps[bin.min(CALIBRATION_BINS - 1)] += confidence * arcs.len() as f64 - right as f64;
    }
    let least_sure_first = || stated.values().flatten();
    let words = least_sure_first().count();
    let errors = |count| least_sure_first().take(count).filter(|&&it| !it).count();
    (words > 0).then(|| Calibration {
        calibration_error: gaps.iter().map(|gap| gap.abs()).sum::<f64>() / words as f64,
        errors_in_least_confident_tenth: percent(errors(words / 10), errors(words)),
    })
}
