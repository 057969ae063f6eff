//! What the judge is told of each word. It is plain data, so that a fit can keep it on disk.

use super::oddities::Oddity;
use crate::features::Key;
use serde::{Deserialize, Serialize};

/// The links that the judge weighs for a word, by their places in its arrays: the input's, the best
/// other label under the input's head, and the best link to another head.
pub const GIVEN: usize = 0;
pub const RELABELLED: usize = 1;
pub const MOVED: usize = 2;

/// Under this probability, the network finds a link near impossible.
const NEAR_IMPOSSIBLE: f32 = 0.003;
/// Over this confidence, it is sure of its own.
const SURE: f32 = 0.93;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Contender {
    pub head: usize,
    /// The atom of its universal label.
    pub label: u32,
    /// The network's probability of its head, and of its label under that head.
    pub marginal: f32,
    pub label_belief: f32,
}

impl Contender {
    pub fn probability(&self) -> f32 {
        self.marginal * self.label_belief
    }
}

/// A word's part in the breaks of one kind of rule.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Breaks {
    pub blamed: f32,
    pub is_ground: bool,
}

/// One word, as the input and the network have it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Standing {
    pub contenders: [Option<Contender>; 3],
    /// The place of the network's own choice.
    pub ours: usize,
    /// The chance that this choice is right, by the pack's calibration.
    pub confidence: f32,
    pub is_pinned: bool,
    /// As atoms: the word, our part of speech, and the input's.
    pub form: u32,
    pub tag: u32,
    pub given_tag: u32,
    pub tag_doubt: f32,
    /// The log-odds by which the network prefers its tag to the input's.
    pub tag_gap: f32,
    /// In a dispute, the log of how much rarer than by chance each side's label is under the input's own tags.
    pub given_rarity: f32,
    pub our_rarity: f32,
    pub is_punctuation: bool,
    /// Whether the input's arc passes over a word that its head does not dominate.
    pub is_crossing: bool,
    /// Of the rules that read no tag, and of those that do.
    pub shape_breaks: Breaks,
    pub tag_breaks: Breaks,
    /// Stands for a rule that the word helps to break.
    pub broken_rule: Option<Key>,
    /// `None` for a word that breaks a rule, so that the two signs stay apart.
    pub oddity: Option<Oddity>,
    pub telltale: Option<Oddity>,
}

impl Standing {
    /// A missing arc says nothing about the source.
    pub fn is_evidence(&self) -> bool {
        self.contenders[GIVEN].is_some()
    }

    pub fn is_disputed(&self) -> bool {
        self.is_evidence() && self.ours != GIVEN
    }

    pub fn is_sure(&self) -> bool {
        self.confidence > SURE
    }

    pub fn probability(&self, place: usize) -> f32 {
        self.contenders[place]
            .as_ref()
            .map_or(0.0, Contender::probability)
    }

    pub fn is_near_impossible(&self) -> bool {
        self.is_evidence() && self.probability(GIVEN) < NEAR_IMPOSSIBLE
    }

    pub fn head(&self, place: usize) -> Option<usize> {
        self.contenders[place].map(|contender| contender.head)
    }

    /// 0 where there is no such contender.
    pub fn label(&self, place: usize) -> u32 {
        self.contenders[place].map_or(0, |contender| contender.label)
    }
}

/// Where the input and the network differ about one sentence.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Comparison {
    /// From the first word.
    pub standings: Vec<Standing>,
    /// Whether its format, its labels or a comment say that a parser made it.
    pub has_machine_mark: bool,
}
