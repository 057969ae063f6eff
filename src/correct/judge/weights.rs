//! The judge's weights, and what it concludes with them. They are the same for every language and every pack.

use super::oddities::Oddities;
use super::perceptron::{OUTCOMES, Perceptron};
use super::signs::{Contest, Setting, Suspect};
use super::standing::GIVEN;
use super::tally::{LoneSigns, SourceSigns};
use super::telltales::Telltales;
use crate::correct::odds::{log_odds, logistic};
use serde::{Deserialize, Serialize};

/// Under this share of its disputes with the network, a parser is a weak one.
pub const WEAK: f32 = 0.35;

/// What is chosen rather than fitted. `models/judge.toml` explains each.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Policy {
    pub spoiling_cost: f32,
    pub slip_odds: f32,
    pub machine_mark: f32,
    pub cut_penalty: f32,
    pub mixed_cut_penalty: f32,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Judge {
    pub policy: Policy,
    /// Whether people or a parser made a word's arc.
    pub suspicion: Perceptron,
    /// What made a run of sentences.
    pub source: Perceptron,
    /// The same, if the input is one sentence.
    pub lone_source: Perceptron,
    /// Which contender is right, if people made the tree and if a parser did.
    pub in_peoples_work: Perceptron,
    pub in_parsers_output: Perceptron,
    pub oddities: Oddities,
    pub telltales: Telltales,
}

/// What the source of a run of sentences is taken for.
#[derive(Clone, Copy, Debug)]
pub struct Belief {
    /// The chance that people made it.
    pub human: f32,
    /// Whether that chance, at the cost of spoiling their work, outweighs the other. Only plain slips are changed then.
    pub is_guarded: bool,
    /// Whether it is plainly a weaker parser than ours. Little is to be had from its arcs, so they get low trust.
    pub is_overruled: bool,
    pub setting: Setting,
}

impl Belief {
    /// The chance that the input is right where it differs from the network.
    pub fn share(&self) -> f32 {
        self.human + (1.0 - self.human) * logistic(self.setting.skill)
    }

    /// The bonus for whatever has no contender to be weighed against: `least` for a weak parser,
    /// about 3 for our equal, and 10 for a treebank.
    pub fn bonus(&self, least: f32) -> f32 {
        least + 1.8 * (log_odds(self.share()) + 1.0).max(0.0)
    }
}

/// The judge's answer for one word.
pub struct Weighing {
    /// That each contender is right, and that none is.
    pub chances: [f32; OUTCOMES],
    /// What choosing each is worth: its chance, where a person's own right arc counts several times.
    pub worths: [f32; OUTCOMES],
}

impl Judge {
    /// The one that `models/fit-judge` wrote.
    pub fn shipped() -> Judge {
        serde_json::from_str(include_str!("../../../models/judge.json"))
            .expect("every test of a correction reads this file")
    }

    pub fn believe(&self, signs: &SourceSigns, has_machine_mark: bool) -> Belief {
        let [people, winning, losing, _] = match signs.is_alone > 0.0 {
            true => self.lone_source.chances(&LoneSigns(*signs)),
            false => self.source.chances(signs),
        };
        let people = people
            / if has_machine_mark {
                self.policy.machine_mark
            } else {
                1.0
            };
        let human = people / (people + winning + losing);
        let is_guarded = self.policy.spoiling_cost * human > 1.0 - human;
        let wins = winning / (winning + losing).max(f32::MIN_POSITIVE);
        Belief {
            human,
            is_guarded,
            is_overruled: !is_guarded && wins < WEAK && signs.is_alone == 0.0,
            setting: Setting {
                size: 3.0 * signs.size - 2.0,
                doubt: signs.doubt,
                disputes: signs.sure_disputes,
                skill: log_odds(wins),
            },
        }
    }

    pub fn weigh(&self, word: Suspect, belief: &Belief) -> Weighing {
        let contest = Contest {
            word,
            setting: belief.setting,
        };
        let people = self
            .in_peoples_work
            .chances(&contest)
            .map(|chance| chance * belief.human);
        let parser = self.in_parsers_output.chances(&contest);
        let chances: [f32; OUTCOMES] =
            std::array::from_fn(|at| people[at] + parser[at] * (1.0 - belief.human));
        let mut worths = chances;
        let cost = match belief.is_guarded {
            true => self.policy.slip_odds,
            false => self.policy.spoiling_cost,
        };
        worths[GIVEN] += (cost - 1.0) * people[GIVEN];
        Weighing { chances, worths }
    }
}
