//! The judge's weights. They are the same for every language and every pack.

use super::chances::Chances;
use super::comparison::{Comparison, GIVEN, Standing};
use super::oddities::Oddities;
use super::patterns::Patterns;
use super::perceptron::{OUTCOMES, Perceptron};
use super::signs;
use super::source::{Belief, SourceModel, SourceSigns};
use crate::correct::odds::log_odds;
use crate::parse::lattice::Lattice;
use crate::parse::prior::Bonus;
use serde::{Deserialize, Serialize};

/// What a treebank does throughout is its convention, however odd it looks. This much caution is
/// added for each factor of e in the number of like disputes.
const CONVENTION: f32 = 2.0;

/// Up to this, a label is not strange under its tags. See [`Standing::rarity`].
const ORDINARY_RARITY: f32 = 2.5;

#[derive(Clone, Serialize, Deserialize)]
pub struct Judge {
    pub source: SourceModel,
    /// The log-odds by which an edit of a good input must win: a right arc spoiled costs more
    /// trust than a wrong one missed.
    pub caution: f32,
    /// How far a plainly weak parser's bonuses are drawn to the pack's own low one, from 0 to 1.
    /// Little is to be had from such a parser, and the judge's own errors would cost more.
    pub restraint: f32,
    pub words: Perceptron,
    pub oddities: Oddities,
}

/// Which outcomes a word can have.
pub fn possible(case: &Standing) -> [bool; OUTCOMES] {
    std::array::from_fn(|place| case.contenders.get(place).is_none_or(Option::is_some))
}

/// Where the network misreads a right tree, that tree still fits its own tags. A lone, near impossible arc that
/// does not is a slip, such as an article on a finite verb. Real sources have too few for the fit to learn that.
fn allowing_for_slips(
    mut chances: [f32; OUTCOMES],
    case: &Standing,
    patterns: &Patterns,
) -> [f32; OUTCOMES] {
    if case.rarity > ORDINARY_RARITY {
        let excess = (case.rarity - ORDINARY_RARITY) / patterns.like_disputes(case);
        chances[GIVEN] *= libm::expf(-excess);
        let total: f32 = chances.iter().sum();
        chances = chances.map(|chance| chance / total);
    }
    chances
}

impl Judge {
    /// The one that `models/fit-judge` wrote.
    pub fn shipped() -> Judge {
        serde_json::from_str(include_str!("../../../models/judge.json"))
            .expect("every test of a correction reads this file")
    }

    /// For each word from the first. `None` where the input has no arc to judge.
    pub fn weigh<'a>(
        &self,
        sentence: &Comparison<'a>,
        belief: &Belief,
        patterns: &Patterns,
    ) -> Vec<Option<Chances<'a>>> {
        let weigh = |(case, signs): (&Standing<'a>, _)| {
            case.contenders[GIVEN].map(|_| Chances {
                contenders: case.contenders,
                chances: allowing_for_slips(
                    self.words.run(&signs, possible(case)).chances,
                    case,
                    patterns,
                ),
                ours: case.ours,
                repeats: patterns.like_disputes(case),
            })
        };
        sentence
            .cases
            .iter()
            .zip(signs::of_words(sentence, belief, patterns))
            .map(weigh)
            .collect()
    }

    /// The bonus of each word, from the first. `least` is the pack's own bonus for a weak parser.
    pub fn bonuses(
        &self,
        chances: &[Option<Chances>],
        lattice: &Lattice,
        belief: &Belief,
        least: f32,
    ) -> Vec<Bonus> {
        let (overall, lead) = (belief.bonus(least), log_odds(belief.share()));
        let caution = self.caution * (0.5 + 0.5 * lead).clamp(0.0, 1.0);
        // In a strange genre the network's probabilities mislead the judge, so there any weaker parser is restrained.
        // It takes a good part of a window to know either.
        let SourceSigns { size, doubt, .. } = belief.signs;
        let strangeness = (1.5 * (doubt + 0.3)).max(0.0) * (4.0 * size - 3.0).max(0.0);
        let restraint = self.restraint * (-lead - 0.8).clamp(0.0, 1.0)
            + strangeness * (-2.0 * lead).clamp(0.0, 1.0);
        let restraint = restraint.min(1.0);
        let restrained = |bonus: f32| bonus + restraint * (least - bonus);
        let bonus = |(word, chances): (usize, &Option<Chances>)| {
            let judged = chances.as_ref().map(|chances| {
                let caution = caution
                    + CONVENTION * belief.human * belief.human * libm::logf(chances.repeats);
                chances.bonus(lattice.links(word), overall, caution)
            });
            judged.map_or(Bonus::default(), |Bonus { head, label }| Bonus {
                head: restrained(head),
                label: restrained(label),
            })
        };
        (1..).zip(chances).map(bonus).collect()
    }
}
