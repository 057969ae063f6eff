//! What the judge knows of each word. Training and correction share it.

use super::patterns::{Likeness, Patterns};
use super::perceptron::{OUTCOMES, Question, signs};
use super::standing::{Comparison, GIVEN, MOVED, RELABELLED, Standing};
use crate::correct::odds::log_odds;
use crate::features::hash;
use crate::formats::convert::UNIVERSAL_LABELS;
use libm::{log1pf, logf};

const LABELS: usize = UNIVERSAL_LABELS.len();
const LABEL_ATOMS: [u32; LABELS] = {
    let (mut atoms, mut at) = ([0; LABELS], 0);
    while at < LABELS {
        atoms[at] = hash(UNIVERSAL_LABELS[at]);
        at += 1;
    }
    atoms
};

signs! {
    /// Every sign is scaled to lie within a few units of 0. Counts and probabilities come as logarithms.
    SentenceSigns {
        length,
        /// The share of the sentence that the network expects to get wrong.
        doubt,
        breaks,
        oddness,
        tag_gaps,
        /// These three leave out the word that asks. A grave dispute is one in which the network is confident.
        other_disputes,
        other_grave_disputes,
        other_near_impossible,
    }
}

signs! {
    WordSigns {
        /// How many words the window's patterns were counted in.
        window_size,
        /// The network's probabilities of the three contenders, and of the input's head and label apart.
        given,
        relabelled,
        moved,
        given_head,
        given_label,
        our_confidence,
        we_relabel,
        we_move,
        breaks_shape_rule,
        breaks_tag_rule,
        oddity,
        like_faults,
        telltale,
        like_telltales,
        given_rarity,
        our_rarity,
        is_crossing,
        tag_gap,
        like_tag_disputes,
        tag_doubt,
        is_punctuation,
        given_distance,
        moved_distance,
        like_disputes,
        counterexamples,
        like_disputes_of_form,
        counterexamples_of_form,
        head_tag_gap,
        given_head_is_disputed,
        moved_head_is_disputed,
        has_disputed_dependent,
    }
}

signs! {
    /// What is known of the run of sentences around a word, once its source has been judged.
    Setting {
        size,
        /// How hard the network finds the text.
        doubt,
        /// How often the input disputes what the network is sure of.
        disputes,
        /// If a parser made it, the log-odds that it is right where it differs from the network.
        skill,
    }
}

/// A word, as the question whether people or a parser made its arc. That leaves out the signs of
/// its sentence, which would count once for each word.
#[derive(Clone)]
pub struct Suspect {
    signs: WordSigns,
    sentence: SentenceSigns,
    /// The places among UD's labels of the input's and, in a dispute, of ours.
    labels: [Option<u8>; 2],
    has_contender: [bool; 3],
}

/// A word, as the question which contender is right, if any.
#[derive(Clone)]
pub struct Contest {
    pub word: Suspect,
    pub setting: Setting,
}

const SUSPECT_ROWS: usize = WordSigns::COUNT + 2 * LABELS;

impl Question for Suspect {
    #[cfg(feature = "train")]
    const ROWS: usize = SUSPECT_ROWS;

    fn each_sign(&self, mut take: impl FnMut(usize, f32)) {
        (0..)
            .zip(self.signs.values())
            .for_each(|(row, sign)| take(row, sign));
        for (side, label) in self.labels.into_iter().enumerate() {
            if let Some(label) = label {
                take(WordSigns::COUNT + side * LABELS + usize::from(label), 1.0);
            }
        }
    }

    fn possible(&self) -> [bool; OUTCOMES] {
        [true, true, false, false]
    }
}

impl Question for Contest {
    #[cfg(feature = "train")]
    const ROWS: usize = SUSPECT_ROWS + SentenceSigns::COUNT + Setting::COUNT;

    fn each_sign(&self, mut take: impl FnMut(usize, f32)) {
        self.word.each_sign(&mut take);
        (SUSPECT_ROWS..)
            .zip(
                self.word
                    .sentence
                    .values()
                    .into_iter()
                    .chain(self.setting.values()),
            )
            .for_each(|(row, sign)| take(row, sign));
    }

    fn possible(&self) -> [bool; OUTCOMES] {
        let [given, relabelled, moved] = self.word.has_contender;
        [given, relabelled, moved, true]
    }
}

fn log_chance(probability: f32) -> f32 {
    logf(probability + 1e-6) / 4.0
}

fn gravity(word: &Standing) -> f32 {
    f32::from(word.is_disputed()) * (2.0 * word.confidence - 1.0).max(0.0)
}

/// The signs of each word, from the first.
pub fn of_words<'c>(
    sentence: &'c Comparison,
    patterns: &'c Patterns,
) -> impl Iterator<Item = Suspect> + 'c {
    let words = &sentence.standings[..];
    let length = words.len() as f32;
    let sum = |value: fn(&Standing) -> f32| words.iter().map(value).sum::<f32>();
    let oddness = |word: &Standing| word.oddity.map_or(0.0, |oddity| oddity.strength - 1.0);
    let window_size = log1pf(patterns.words) / 3.0 - 2.0;
    let shared = SentenceSigns {
        length: logf(length) - 2.5,
        doubt: sum(|word| 1.0 - word.confidence) / length * 4.0,
        breaks: log1pf(sum(|word| word.shape_breaks.blamed)),
        oddness: log1pf(sum(oddness)),
        tag_gaps: log1pf(sum(|word| word.tag_gap.min(8.0) / 4.0)),
        ..SentenceSigns::default()
    };
    let disputes = sum(|word| word.is_disputed().into());
    let (gravities, impossibles) = (sum(gravity), sum(|word| word.is_near_impossible().into()));
    let mut has_disputed_dependent = vec![false; words.len() + 1];
    for head in words
        .iter()
        .filter(|word| word.is_disputed())
        .filter_map(|word| word.head(GIVEN))
    {
        has_disputed_dependent[head] = true;
    }
    (1usize..).zip(words).map(move |(id, word)| {
        let head = |place: usize| word.head(place).filter(|&head| head != 0);
        let above = |place: usize| head(place).map(|head| &words[head - 1]);
        let distance =
            |place: usize| head(place).map_or(0.0, |head| logf(head.abs_diff(id) as f32) / 2.0);
        let label = |place: usize| {
            (0..)
                .zip(LABEL_ATOMS)
                .find_map(|(at, atom)| (atom == word.label(place)).then_some(at))
        };
        let given = word.contenders[GIVEN];
        let sentence = SentenceSigns {
            other_disputes: (disputes - f32::from(word.is_disputed())) / length * 3.0,
            other_grave_disputes: log1pf((gravities - gravity(word)).max(0.0)),
            other_near_impossible: log1pf(impossibles - f32::from(word.is_near_impossible())),
            ..shared
        };
        let signs = WordSigns {
            window_size,
            given: log_chance(word.probability(GIVEN)),
            relabelled: log_chance(word.probability(RELABELLED)),
            moved: log_chance(word.probability(MOVED)),
            given_head: log_chance(given.map_or(0.0, |given| given.marginal)),
            given_label: log_chance(given.map_or(0.0, |given| given.label_belief)),
            our_confidence: log_odds(word.confidence) / 3.0,
            we_relabel: (word.ours == RELABELLED).into(),
            we_move: (word.ours == MOVED).into(),
            breaks_shape_rule: word.shape_breaks.is_ground.into(),
            breaks_tag_rule: word.tag_breaks.is_ground.into(),
            oddity: word.oddity.map_or(0.0, |oddity| oddity.strength / 2.0),
            like_faults: logf(patterns.like_faults(word)),
            telltale: word.telltale.map_or(0.0, |telltale| telltale.strength),
            like_telltales: logf(patterns.like_telltales(word)),
            given_rarity: word.given_rarity / 3.0,
            our_rarity: word.our_rarity / 3.0,
            is_crossing: word.is_crossing.into(),
            tag_gap: word.tag_gap / 5.0,
            like_tag_disputes: logf(patterns.like_tag_disputes(word)) / 2.0,
            tag_doubt: word.tag_doubt * 2.0,
            is_punctuation: word.is_punctuation.into(),
            given_distance: distance(GIVEN),
            moved_distance: distance(MOVED),
            like_disputes: logf(patterns.like_disputes(word, Likeness::Tag)) / 2.0,
            counterexamples: log1pf(patterns.counterexamples(word, Likeness::Tag)) / 3.0,
            like_disputes_of_form: logf(patterns.like_disputes(word, Likeness::Form)) / 2.0,
            counterexamples_of_form: log1pf(patterns.counterexamples(word, Likeness::Form)) / 3.0,
            head_tag_gap: above(GIVEN).map_or(0.0, |head| head.tag_gap / 5.0),
            given_head_is_disputed: above(GIVEN).is_some_and(Standing::is_disputed).into(),
            moved_head_is_disputed: above(MOVED).is_some_and(Standing::is_disputed).into(),
            has_disputed_dependent: has_disputed_dependent[id].into(),
        };
        Suspect {
            signs,
            sentence,
            labels: [
                label(GIVEN),
                word.is_disputed().then(|| label(word.ours)).flatten(),
            ],
            has_contender: word.contenders.map(|contender| contender.is_some()),
        }
    })
}
