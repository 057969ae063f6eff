//! One system's scores. Shares are percentages, and `None` where there is nothing to count.

use super::align::{Corpus, Head};
use super::outcomes::{Facts, Outcome, RADII, label, role};
use crate::sentence::order::{insert_sorted, sort_by_rank};
use crate::sentence::scheme::Role;
use crate::sentence::{BLANK, Word};
use serde::Serialize;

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
    #[serde(serialize_with = "as_map")]
    pub oracle: Vec<(usize, Option<f64>)>,
}

impl Attachment {
    fn of(outcomes: &[&Outcome]) -> Self {
        let share = |test: &dyn Fn(&Outcome) -> bool| {
            percent(
                outcomes.iter().filter(|it| test(it)).count(),
                outcomes.len(),
            )
        };
        let oracle = RADII.map(|radius| {
            (
                radius,
                share(&|it| it.distance.is_some_and(|distance| distance <= radius)),
            )
        });
        let (uas, las) = (share(&|it| it.head_is_right), share(&|it| it.arc_is_right));
        Attachment {
            words: outcomes.len(),
            uas,
            las,
            oracle: oracle.into(),
        }
    }
}

/// One value for each group of words that is reported apart.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Groups<T> {
    pub all: T,
    pub without_punctuation: T,
    pub prepositional_phrases: T,
    pub coordination: T,
    pub non_projective: T,
}

impl<T> Groups<T> {
    /// `measure` is given the positions of each group's words.
    pub fn new(facts: &[Facts], measure: impl Fn(Vec<usize>) -> T) -> Self {
        let group = |test: fn(&Facts) -> bool| {
            measure((0..facts.len()).filter(|&at| test(&facts[at])).collect())
        };
        Groups {
            all: group(|_| true),
            without_punctuation: group(|facts| !facts.is_punctuation),
            prepositional_phrases: group(|facts| facts.phrase_partner.is_some()),
            coordination: group(|facts| facts.is_conjunct),
            non_projective: group(|facts| facts.is_non_projective),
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
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Recall {
    pub count: usize,
    pub accuracy: Option<f64>,
}

impl FromIterator<bool> for Recall {
    fn from_iter<Found: IntoIterator<Item = bool>>(found: Found) -> Self {
        let (count, right) = found.into_iter().fold((0, 0), |(count, right), found| {
            (count + 1, right + usize::from(found))
        });
        Recall {
            count,
            accuracy: percent(right, count),
        }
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
    #[serde(serialize_with = "as_map")]
    pub relations: Vec<(String, Attachment)>,
    pub frames: Recall,
    pub constraints: Recall,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<Calibration>,
}

impl Scores {
    pub fn new(gold: &Corpus, facts: &[Facts], outcomes: &[Outcome], system_words: usize) -> Self {
        let f1 = |right: usize| percent(2 * right, outcomes.len() + system_words).unwrap_or(0.0);
        let pairs = || {
            gold.words
                .iter()
                .zip(outcomes)
                .filter_map(|(placed, outcome)| Some((placed.word, outcome.word?)))
        };
        let agreement = |agree: fn(&Word, &Word) -> bool| {
            f1(pairs().filter(|(gold, found)| agree(gold, found)).count())
        };
        let mut relations: Vec<(String, Vec<&Outcome>)> = Vec::new();
        for (placed, outcome) in gold.words.iter().zip(outcomes) {
            let label = label(placed.word);
            match relations.binary_search_by(|relation| relation.0.cmp(&label)) {
                Ok(at) => relations[at].1.push(outcome),
                Err(at) => relations.insert(at, (label, vec![outcome])),
            }
        }
        Scores {
            words: outcomes.len(),
            uas: f1(outcomes
                .iter()
                .filter(|outcome| outcome.head_is_right)
                .count()),
            las: f1(outcomes
                .iter()
                .filter(|outcome| outcome.arc_is_right)
                .count()),
            upos: agreement(|gold, found| gold.upos == found.upos),
            feats: agreement(|gold, found| universal_features(gold) == universal_features(found)),
            lemma: agreement(|gold, found| gold.lemma == BLANK || gold.lemma == found.lemma),
            word_f1: agreement(|_, _| true),
            groups: Groups::new(facts, |group| {
                Attachment::of(&group.iter().map(|&at| &outcomes[at]).collect::<Vec<_>>())
            }),
            relations: relations
                .into_iter()
                .map(|(label, outcomes)| (label, Attachment::of(&outcomes)))
                .collect(),
            frames: frames(gold, outcomes),
            constraints: constraints(gold, facts, outcomes),
            confidence: calibration(outcomes),
        }
    }
}

/// Sorted pairs stand in for a `BTreeMap`, which would add to the wasm module.
fn as_map<S: serde::Serializer>(
    pairs: &[(impl Serialize, impl Serialize)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

fn universal_features(word: &Word) -> Vec<&str> {
    let is_universal = |item: &&str| {
        item.split('=')
            .next()
            .is_some_and(|name| UNIVERSAL_FEATURES.contains(&name))
    };
    let mut items = Vec::new();
    word.feats
        .split('|')
        .filter(is_universal)
        .for_each(|item| insert_sorted(&mut items, item));
    items
}

/// Mirroshandel and Nasr's SFAS: the verbs that have exactly their gold arguments, in their gold roles.
fn frames(gold: &Corpus, outcomes: &[Outcome]) -> Recall {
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
        .collect()
}

/// Their SCAS: the gold pairs of a verb and a noun that is its subject, its object or the object of
/// its preposition.
fn constraints(gold: &Corpus, facts: &[Facts], outcomes: &[Outcome]) -> Recall {
    let is_noun = |at: usize| matches!(gold.words[at].word.upos.as_str(), "NOUN" | "PROPN");
    let found = gold.words.iter().zip(outcomes).enumerate().filter_map(|(at, (placed, outcome))| {
        if !matches!(placed.head, Some(Head::Word(verb)) if gold.words[verb].word.upos == "VERB") {
            return None;
        }
        match (facts[at].phrase_partner, role(placed.word)) {
            (Some(partner), _) if is_noun(at) || is_noun(partner) => {
                Some(outcome.head_is_right && outcomes[partner].head_is_right)
            }
            (None, slot @ Some(Role::Subject | Role::Object)) if is_noun(at) => {
                Some(outcome.head_is_right && outcome.word.and_then(role) == slot)
            }
            _ => None,
        }
    });
    found.collect()
}

fn calibration(outcomes: &[Outcome]) -> Option<Calibration> {
    let stated = |outcome: &Outcome| {
        let confidence: f64 = serde_json::from_str(outcome.word?.misc_value("Conf")?).ok()?;
        (0.0..=1.0)
            .contains(&confidence)
            .then_some((confidence, outcome.arc_is_right))
    };
    let mut words: Vec<(f64, bool)> = outcomes.iter().filter_map(stated).collect();
    let mut gaps = [0.0; CALIBRATION_BINS];
    for &(confidence, is_right) in &words {
        let bin = (confidence * CALIBRATION_BINS as f64) as usize;
        gaps[bin.min(CALIBRATION_BINS - 1)] += confidence - f64::from(u8::from(is_right));
    }
    // The sort is stable, so that ties do not favour the errors.
    sort_by_rank(&mut words, |word| word.0.abs().to_bits());
    let errors = |words: &[(f64, bool)]| words.iter().filter(|(_, is_right)| !is_right).count();
    (!words.is_empty()).then(|| Calibration {
        calibration_error: gaps.iter().map(|gap| gap.abs()).sum::<f64>() / words.len() as f64,
        errors_in_least_confident_tenth: percent(
            errors(&words[..words.len() / 10]),
            errors(&words),
        ),
    })
}
