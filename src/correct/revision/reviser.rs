//! Revises a tree: a first pass, new heads, then labels and confidence.

use super::context::Context;
use super::head_choice::HeadChoice;
use super::labeller::{self, Labeller, Labelling};
use super::maxent::Maxent;
use super::neighborhood::NeighborhoodRanker;
use super::scorer::Scorer;
use super::view::View;
use crate::correct::odds::{calibrated, log_odds, logistic};
use crate::correct::options::Trust;
use crate::correct::record::{Candidate, Record};
use crate::pack::{Section, version_1};
use crate::sentence::Sentence;
use serde::{Deserialize, Serialize};

/// How the heads are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadModel {
    Neighborhood,
    Maxent,
}

/// What a word's confidence is computed from. See [`evidence`].
pub type Evidence = [f32; 9];

/// What is fitted for one model on held-out sentences.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "version_1::Margins", into = "version_1::Margins")]
pub struct Margins {
    /// The log-odds by which a new head must win.
    pub head: f32,
    /// The log-odds by which a new label must win under the old head.
    pub label: f32,
    /// The weights of a logistic model of a word's being right.
    pub calibration: Evidence,
}

version_1::same_fields!(Margins {
    head,
    label,
    calibration
});

/// The cheap first pass, which finds the words that are worth a closer look.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Screen {
    /// Gives the log-odds that the word's head or label is wrong.
    pub scorer: Scorer,
    pub threshold: f32,
}

impl Screen {
    /// The doubt about each word, by its number.
    pub fn doubts(&self, context: &Context) -> Vec<f32> {
        let doubts = context
            .tree
            .words()
            .map(|word| self.scorer.score(&View::present(context, word)));
        std::iter::once(f32::NEG_INFINITY).chain(doubts).collect()
    }

    pub fn passes(&self, doubts: &[f32]) -> Vec<bool> {
        doubts
            .iter()
            .map(|&doubt| doubt >= self.threshold)
            .collect()
    }
}

/// The tables of the methods `neighborhood` and `maxent`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reviser {
    pub screen: Screen,
    pub neighborhood: NeighborhoodRanker,
    pub maxent: Maxent,
    pub labeller: Labeller,
    /// By [`HeadModel`].
    pub margins: [Margins; 2],
}

impl Section for Reviser {
    fn is_sound(&self) -> bool {
        let is_bounded = |margins: &Margins| {
            margins
                .calibration
                .iter()
                .chain([&margins.head, &margins.label])
                .all(|value| value.abs() < 1e6)
        };
        self.screen.scorer.is_sound()
            && self.neighborhood.is_sound()
            && self.maxent.is_sound()
            && self.labeller.is_sound()
            && self.margins.iter().all(is_bounded)
    }
}

impl Reviser {
    /// Makes it change nothing, for trees that are unlike those that it learned from.
    #[cfg(feature = "train")]
    pub fn abstain(&mut self) {
        const UNREACHABLE: f32 = 1e5;
        for margins in &mut self.margins {
            (margins.head, margins.label) = (UNREACHABLE, UNREACHABLE);
        }
    }

    /// A record for each word of a sentence that has a well-formed tree.
    pub fn revise(
        &self,
        sentence: &Sentence,
        model: Option<HeadModel>,
        trust: Trust,
    ) -> Vec<Record> {
        let Some(model) = model else {
            return self.assess(sentence);
        };
        let margins = &self.margins[model as usize];
        let shift = match trust {
            Trust::Low => -0.3,
            Trust::Auto => 0.0,
            Trust::Medium => 1.5,
            Trust::High => 3.0,
        };
        let calibrate = |(record, evidence): (Record, Option<Evidence>)| {
            let confidence =
                evidence.map_or(1.0, |evidence| calibrated(&margins.calibration, &evidence));
            Record {
                confidence,
                ..record
            }
        };
        let records = self.decide(sentence, model, margins.head + shift, margins.label + shift);
        records.into_iter().map(calibrate).collect()
    }

    /// Changes nothing. Confidence is the first pass's alone.
    fn assess(&self, sentence: &Sentence) -> Vec<Record> {
        let context = Context::new(sentence, self.neighborhood.scheme);
        let doubts = self.screen.doubts(&context);
        let keep = |word: usize| {
            let (node, head) = (&context.nodes[word], context.tree.head(word));
            Record {
                head,
                deprel: sentence.word(word).deprel.clone(),
                confidence: if node.head_pinned && node.label_pinned {
                    1.0
                } else {
                    logistic(-doubts[word])
                },
                candidates: vec![Candidate {
                    head,
                    probability: 1.0,
                }],
                ..Record::default()
            }
        };
        context.tree.words().map(keep).collect()
    }

    /// The records before calibration, each with its evidence unless pins settle it.
    pub fn decide(
        &self,
        sentence: &Sentence,
        model: HeadModel,
        head_margin: f32,
        label_margin: f32,
    ) -> Vec<(Record, Option<Evidence>)> {
        let mut context = Context::new(sentence, self.neighborhood.scheme);
        let doubts = self.screen.doubts(&context);
        let visited = self.screen.passes(&doubts);
        let (step, choices) = match model {
            HeadModel::Neighborhood => (
                "neighborhood",
                self.neighborhood
                    .revise(&mut context, visited.clone(), None, head_margin),
            ),
            HeadModel::Maxent => (
                "maxent",
                self.maxent.revise(&mut context, &visited, head_margin),
            ),
        };
        let decide = |(word, choice): (usize, HeadChoice)| {
            let labelling = self.label(&context, word, visited[word], label_margin);
            let (node, has_moved) = (&context.nodes[word], context.has_moved(word));
            let evidence = evidence(doubts[word], has_moved, &choice, &labelling);
            let step = if has_moved || labelling.reasons.is_empty() {
                step
            } else {
                "labeller"
            };
            let HeadChoice {
                head,
                mut candidates,
                mut reasons,
            } = choice;
            if candidates.is_empty() {
                candidates.push(Candidate {
                    head,
                    probability: 1.0,
                });
            }
            reasons.extend(labelling.reasons.into_iter().take(if has_moved {
                1
            } else {
                usize::MAX
            }));
            let record = Record {
                head,
                deprel: labelling.deprel,
                candidates,
                step,
                reasons,
                ..Record::default()
            };
            (
                record,
                (!(node.head_pinned && node.label_pinned)).then_some(evidence),
            )
        };
        context.tree.words().zip(choices).map(decide).collect()
    }

    fn label(&self, context: &Context, word: usize, is_visited: bool, margin: f32) -> Labelling {
        let input = &context.sentence.word(word).deprel;
        let is_root = context.tree.head(word) == 0;
        if context.nodes[word].label_pinned || is_root && labeller::is_root(input) {
            Labelling::settled(input)
        } else if is_root {
            Labelling {
                reasons: vec!["The word heads the sentence.".into()],
                ..Labelling::settled(labeller::ROOT)
            }
        } else if is_visited || context.has_moved(word) || labeller::needs_label(input) {
            self.labeller.label(&View::present(context, word), margin)
        } else {
            Labelling::settled(input)
        }
    }
}

/// A constant, the first pass's doubt, the log-odds of the head and of the label, and what changed.
fn evidence(doubt: f32, has_moved: bool, choice: &HeadChoice, labelling: &Labelling) -> Evidence {
    let (head, label) = (choice.probability(), labelling.probability);
    let is_relabelled = !labelling.reasons.is_empty();
    let flag = |is_set: bool| f32::from(u8::from(is_set));
    [
        1.0,
        doubt,
        doubt * flag(has_moved || is_relabelled),
        head.map_or(0.0, log_odds),
        flag(head.is_none()),
        label.map_or(0.0, log_odds),
        flag(label.is_none()),
        flag(has_moved),
        flag(is_relabelled),
    ]
}
