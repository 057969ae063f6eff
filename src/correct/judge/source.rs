//! What kind of source made the input, judged from its signs over a window or two.

use super::comparison::Comparison;
use super::patterns::Patterns;
use crate::correct::odds::{log_odds, logistic};
use serde::{Deserialize, Serialize};

/// A window ends with the sentence that brings it to this many words. Trust is judged a window at
/// a time, so every host must cut them alike to give the same bytes.
pub const WINDOW_WORDS: usize = 4096;

/// What is left of a window's tally when the next one comes.
const MEMORY: f32 = 0.4;
/// A window that is this surely a treebank's by itself is not held to what came before it.
const PLAINLY_HUMAN: f32 = 0.9;
/// A dispute with fewer than this many of its kind in the window is a lone one.
const RECURRING: f32 = 3.0;
/// An oddity counts by its strength above this.
pub const LEAST_ODDITY: f32 = 1.5;

/// Sums over the words that are evidence.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Tally {
    pub words: f32,
    pub shape_breaks: f32,
    pub tag_breaks: f32,
    /// How many of them the network expects to get wrong.
    pub expected_errors: f32,
    pub disputes: f32,
    sure: f32,
    sure_disputes: f32,
    lone_sure_disputes: f32,
    near_impossible: f32,
    oddness: f32,
}

impl Tally {
    pub fn of(window: &[&Comparison], patterns: &Patterns) -> Self {
        let cases = window
            .iter()
            .flat_map(|sentence| &sentence.cases)
            .filter(|case| case.is_evidence);
        cases.fold(Tally::default(), |tally, case| {
            let is_sure_dispute = case.is_sure() && case.is_disputed();
            // A treebank's few oddities are conventions, so each kind counts once.
            let oddness = case
                .oddity
                .map(|oddity| (oddity.strength - LEAST_ODDITY) / patterns.count(oddity.shape));
            let own = Tally {
                words: 1.0,
                shape_breaks: case.shape_breaks.blamed,
                tag_breaks: case.tag_breaks.blamed,
                expected_errors: 1.0 - case.confidence,
                disputes: case.is_disputed().into(),
                sure: case.is_sure().into(),
                sure_disputes: is_sure_dispute.into(),
                lone_sure_disputes: (is_sure_dispute && patterns.like_disputes(case) < RECURRING)
                    .into(),
                near_impossible: case.is_near_impossible().into(),
                oddness: oddness.unwrap_or(0.0),
            };
            own.plus(&tally, 1.0)
        })
    }

    pub fn plus(&self, other: &Tally, share: f32) -> Tally {
        macro_rules! sum {
            ($($field:ident),+) => { Tally { $($field: self.$field + share * other.$field),+ } };
        }
        sum!(
            words,
            shape_breaks,
            tag_breaks,
            expected_errors,
            disputes,
            sure,
            sure_disputes,
            lone_sure_disputes,
            near_impossible,
            oddness
        )
    }

    /// Each sign is the logarithm of a smoothed rate, shifted to lie near 0. More than a window of
    /// words smooths no less, so that the first window is believed like the rest.
    pub fn signs(&self) -> SourceSigns {
        let words = self.words.clamp(1.0, WINDOW_WORDS as f32);
        let scale = words / self.words.max(1.0);
        let rate = |count: f32, prior: f32, among: f32, prior_among: f32| {
            libm::logf((scale * count + prior) / (scale * among + prior_among))
        };
        SourceSigns {
            size: libm::logf(words) / libm::logf(WINDOW_WORDS as f32),
            shape_breaks: rate(self.shape_breaks, 0.5, self.words, 100.0) + 6.0,
            tag_breaks: rate(self.tag_breaks, 0.5, self.words, 100.0) + 6.0,
            oddness: rate(self.oddness, 0.5, self.words, 30.0) + 5.0,
            doubt: rate(self.expected_errors, 1.5, self.words, 10.0) + 2.0,
            excess: 3.0 * rate(self.disputes, 3.0, self.expected_errors, 2.0),
            sure_disputes: rate(self.sure_disputes, 0.5, self.sure, 10.0) + 3.0,
            lone_disputes: 2.0 * rate(self.lone_sure_disputes, 0.5, self.sure, 20.0) + 8.0,
            near_impossible: 2.0 * rate(self.near_impossible, 1.0, self.disputes, 2.0) + 1.5,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SourceSigns {
    /// From 0 for one word to 1 for a window.
    pub size: f32,
    shape_breaks: f32,
    tag_breaks: f32,
    oddness: f32,
    /// How hard the network finds the text.
    pub doubt: f32,
    /// Disputes, beside the errors that the network expects of itself.
    excess: f32,
    sure_disputes: f32,
    lone_disputes: f32,
    near_impossible: f32,
}

/// The inputs of one logistic model: up to seven signs, each weighed in two ways by the size.
pub type Inputs = [f32; 14];

impl SourceSigns {
    fn inputs(&self, signs: &[f32]) -> Inputs {
        let mut inputs = Inputs::default();
        for (pair, sign) in inputs.chunks_exact_mut(2).zip([1.0].iter().chain(signs)) {
            pair.copy_from_slice(&[sign * self.size, sign * self.size * self.size * self.size]);
        }
        inputs
    }

    pub fn of_cleanness(&self) -> Inputs {
        self.inputs(&[self.shape_breaks, self.tag_breaks, self.oddness])
    }

    /// These ignore the rules, which a weak parser's output may have been made to keep.
    pub fn of_soundness(&self) -> Inputs {
        self.inputs(&[self.doubt, self.excess, self.lone_disputes, self.oddness])
    }

    pub fn of_skill(&self) -> Inputs {
        self.inputs(&[
            self.shape_breaks,
            self.doubt,
            self.excess,
            self.sure_disputes,
            self.near_impossible,
            self.oddness,
        ])
    }
}

/// Three logistic models. People's work is both clean and sound.
#[derive(Clone, Serialize, Deserialize)]
pub struct SourceModel {
    /// A treebank, against any parser's raw output.
    pub cleanness: Inputs,
    /// A treebank, against a weak parser.
    pub soundness: Inputs,
    /// The share of its disputes with the network that a parser wins.
    pub skill: Inputs,
}

/// What the source is taken for.
#[derive(Clone, Copy, Debug)]
pub struct Belief {
    pub signs: SourceSigns,
    /// The chance that people made it.
    pub human: f32,
    /// If a parser did, the log-odds that it is right where it differs from the network.
    pub skill: f32,
}

impl SourceModel {
    pub fn believe(&self, signs: SourceSigns) -> Belief {
        let score = |weights: &Inputs, inputs: Inputs| {
            weights
                .iter()
                .zip(inputs)
                .map(|(weight, input)| weight * input)
                .sum::<f32>()
                .clamp(-6.0, 6.0)
        };
        let [clean, sound] = [
            score(&self.cleanness, signs.of_cleanness()),
            score(&self.soundness, signs.of_soundness()),
        ];
        Belief {
            signs,
            human: logistic(clean) * logistic(sound),
            skill: score(&self.skill, signs.of_skill()),
        }
    }
}

impl Belief {
    /// The chance that the input is right where it differs from the network.
    pub fn share(&self) -> f32 {
        self.human + (1.0 - self.human) * logistic(self.skill)
    }

    /// The bonus for whatever has no contender to be weighed against: `least` for a weak parser,
    /// about 3 for our equal, and 10 for a treebank.
    pub fn bonus(&self, least: f32) -> f32 {
        least + 1.8 * (log_odds(self.share()) + 1.0).max(0.0)
    }
}

/// What a document has shown so far, in constant memory.
#[derive(Default, Serialize, Deserialize)]
pub struct Evidence {
    pub patterns: Patterns,
    recent: Tally,
    /// Of the whole document.
    pub total: Tally,
    /// The sum, over its words, of the share of disputes that the input was taken to win.
    pub believed_words: f32,
}

impl Evidence {
    /// Takes in the next window, and judges its source.
    pub fn advance(&mut self, window: &[&Comparison], model: &SourceModel) -> Belief {
        let words: usize = window.iter().map(|sentence| sentence.cases.len()).sum();
        let fullness = (words as f32 / WINDOW_WORDS as f32).min(1.0);
        // A short last window is made up to a full one from the one before.
        self.patterns.advance(window, 1.0 - fullness);
        let own = Tally::of(window, &self.patterns);
        let remembered = own.plus(&self.recent, libm::powf(MEMORY, fullness));
        let [alone, together] = [own, remembered].map(|tally| model.believe(tally.signs()));
        let is_fresh_start = alone.human > PLAINLY_HUMAN && alone.human > together.human;
        let (recent, belief) = if is_fresh_start {
            (own, alone)
        } else {
            (remembered, together)
        };
        self.recent = recent;
        self.total = self.total.plus(&own, 1.0);
        self.believed_words += own.words * belief.share();
        belief
    }
}
