//! Sums over the words of some sentences, and the signs of their source that follow from those.

use super::patterns::{Likeness, Patterns};
use super::perceptron::{OUTCOMES, Perceptron, Question, signs};
use super::signs::of_words;
use super::standing::{Comparison, Standing};
use libm::logf;
use serde::{Deserialize, Serialize};

/// A window ends with the sentence that brings it to this many words. Trust is judged a window at
/// a time, so every host must cut them alike to give the same bytes.
pub const WINDOW_WORDS: usize = 4096;

/// No text that the judge is fitted on is easier for long, so it knows nothing of less doubt than this.
const LEAST_DOUBT: f32 = 0.06;

/// No single word proves much.
const MOST_SUSPICION: f32 = 3.0;

macro_rules! tally {
    ($($(#[$about:meta])* $sum:ident,)+) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
        pub struct Tally { $($(#[$about])* pub $sum: f32,)+ }

        impl Tally {
            pub fn plus(self, other: &Tally) -> Tally {
                Tally { $($sum: self.$sum + other.$sum),+ }
            }
        }
    };
}

tally! {
    sentences,
    machine_marks,
    /// Those that have an arc.
    words,
    /// A word's suspicion is the log of how much likelier its signs are in a parser's output than in people's work.
    suspicion,
    breaks,
    /// How many of the words the network expects to get wrong.
    expected_errors,
    disputes,
    /// The words of which it is sure.
    sure,
    near_impossible,
    crossings,
    /// A treebank's oddities and disputes are mostly conventions, so in these four each kind counts once.
    kinds_of_break,
    kinds_of_telltale,
    kinds_of_disputed_telltale,
    kinds_of_sure_dispute,
}

signs! {
    /// Of a run of sentences. Most are logarithms of smoothed rates, shifted to lie near 0.
    SourceSigns {
        /// From 0 for one word to 1 for a window.
        size,
        /// Whether one sentence is the whole input.
        is_alone,
        /// The share of the input that lies outside the run, and how much more suspicious the run is than the whole.
        outside,
        contrast,
        /// It fades as the run grows, since a treebank's conventions shift all its words' suspicion.
        early_suspicion,
        breaks,
        telltales,
        disputed_telltales,
        doubt,
        /// Disputes, beside the errors that the network expects of itself.
        excess,
        sure_disputes,
        near_impossible,
        /// A slip may cross other arcs, as a parser's error seldom does.
        crossings,
        /// The same signs of the whole input, by the share of it that lies outside the run.
        breaks_around,
        telltales_around,
        doubt_around,
        sure_disputes_around,
    }
}

/// The outcomes are that people made the run, that a parser did which wins a dispute with the network, and one which loses it.
impl Question for SourceSigns {
    #[cfg(feature = "train")]
    const ROWS: usize = 3 * SourceSigns::COUNT;
    /// With hidden units it learns to know the few treebanks that it is fitted on.
    #[cfg(feature = "train")]
    const IS_LINEAR: bool = true;

    /// Each sign is weighed in three ways by the size, since it says more of a longer run.
    fn each_sign(&self, mut take: impl FnMut(usize, f32)) {
        let shares = [1.0, self.size, self.size * self.size * self.size];
        let products = shares
            .into_iter()
            .flat_map(|share| self.values().map(|sign| share * sign));
        (0..).zip(products).for_each(|(row, sign)| take(row, sign));
    }

    fn possible(&self) -> [bool; OUTCOMES] {
        [true, true, true, false]
    }
}

/// The same question, of an input that is one sentence. Those are many, and show no treebank's habits, so hidden units serve.
#[derive(Clone)]
pub struct LoneSigns(pub SourceSigns);

impl Question for LoneSigns {
    #[cfg(feature = "train")]
    const ROWS: usize = SourceSigns::COUNT;

    fn each_sign(&self, mut take: impl FnMut(usize, f32)) {
        let signs = SourceSigns {
            size: 10.0 * self.0.size - 3.0,
            ..self.0
        };
        (0..)
            .zip(signs.values())
            .for_each(|(row, sign)| take(row, sign));
    }

    fn possible(&self) -> [bool; OUTCOMES] {
        self.0.possible()
    }
}

impl Tally {
    fn of_word(word: &Standing, suspicion: f32, patterns: &Patterns) -> Tally {
        let sure_disputes = f32::from(word.is_sure() && word.is_disputed());
        let breaks = word.shape_breaks.blamed + word.tag_breaks.blamed;
        let telltale = word.telltale.map_or(0.0, |telltale| telltale.strength);
        let telltale = telltale / patterns.like_telltales(word);
        Tally {
            words: 1.0,
            suspicion,
            breaks,
            expected_errors: 1.0 - word.confidence,
            disputes: word.is_disputed().into(),
            sure: word.is_sure().into(),
            near_impossible: word.is_near_impossible().into(),
            crossings: word.is_crossing.into(),
            kinds_of_break: breaks.min(1.0) / patterns.like_faults(word),
            kinds_of_telltale: telltale,
            kinds_of_disputed_telltale: telltale * f32::from(word.is_disputed()),
            kinds_of_sure_dispute: sure_disputes / patterns.like_disputes(word, Likeness::Tag),
            ..Tally::default()
        }
    }

    /// A sentence's tally, and the same with nothing held against its pinned words.
    pub fn of(sentence: &Comparison, patterns: &Patterns, suspicion: &Perceptron) -> [Tally; 2] {
        let empty = Tally {
            sentences: 1.0,
            machine_marks: sentence.has_machine_mark.into(),
            ..Tally::default()
        };
        let words = sentence.standings.iter().zip(of_words(sentence, patterns));
        words.filter(|(word, _)| word.is_evidence()).fold(
            [empty; 2],
            |[whole, excused], (word, signs)| {
                let [people, parser, ..] = suspicion.run(&signs).1;
                let own = Tally::of_word(
                    word,
                    (parser - people).clamp(-MOST_SUSPICION, MOST_SUSPICION),
                    patterns,
                );
                let Tally {
                    words,
                    expected_errors,
                    sure,
                    suspicion,
                    ..
                } = own;
                let blameless = Tally {
                    words,
                    expected_errors,
                    sure,
                    suspicion: suspicion.min(0.0),
                    ..Tally::default()
                };
                [
                    whole.plus(&own),
                    excused.plus(if word.is_pinned { &blameless } else { &own }),
                ]
            },
        )
    }

    /// As a run within `whole`.
    pub fn signs(&self, whole: &Tally) -> SourceSigns {
        let (around, outside) = (
            whole.own_signs(),
            1.0 - (self.words + 1.0) / (whole.words + 1.0),
        );
        let mean = |tally: &Tally| libm::asinhf(20.0 * tally.suspicion / (tally.words + 30.0));
        SourceSigns {
            is_alone: (whole.sentences == 1.0).into(),
            outside,
            contrast: mean(self) - mean(whole),
            breaks_around: outside * around.breaks,
            telltales_around: outside * around.telltales,
            doubt_around: outside * around.doubt,
            sure_disputes_around: outside * around.sure_disputes,
            ..self.own_signs()
        }
    }

    /// More than a window of words smooths no less, so that the first window is believed like the rest.
    fn own_signs(&self) -> SourceSigns {
        let words = self.words.clamp(1.0, WINDOW_WORDS as f32);
        let scale = words / self.words.max(1.0);
        let rate = |count: f32, prior: f32, among: f32, prior_among: f32| {
            logf((scale * count + prior) / (scale * among + prior_among))
        };
        let expected_errors = self.expected_errors.max(LEAST_DOUBT * self.words);
        let telltales = |kinds: f32| rate(kinds + 0.002 * self.words, 0.4, self.words, 30.0) + 4.5;
        SourceSigns {
            size: logf(words) / logf(WINDOW_WORDS as f32),
            early_suspicion: libm::asinhf(self.suspicion / 2.0) * 40.0 / (words + 40.0),
            breaks: rate(self.kinds_of_break, 0.5, self.words, 100.0) + 6.0,
            telltales: telltales(self.kinds_of_telltale),
            disputed_telltales: telltales(self.kinds_of_disputed_telltale),
            doubt: rate(expected_errors, 1.5, self.words, 10.0) + 2.0,
            excess: 3.0 * rate(self.disputes, 3.0, expected_errors, 2.0),
            sure_disputes: rate(self.kinds_of_sure_dispute, 0.5, self.sure, 20.0) + 4.0,
            near_impossible: 2.0 * rate(self.near_impossible, 1.0, self.disputes, 2.0) + 1.5,
            crossings: rate(self.crossings, 1.0, self.words, 100.0) + 5.0,
            ..SourceSigns::default()
        }
    }
}

impl<'a> std::iter::Sum<&'a Tally> for Tally {
    fn sum<Tallies: Iterator<Item = &'a Tally>>(tallies: Tallies) -> Tally {
        tallies.fold(Tally::default(), Tally::plus)
    }
}
