//! The methods that see only the input tree: a first pass, new heads, then labels and confidence.

use super::confidence::{calibrated, log_odds};
use super::labeller::{self, Labeller, Labelling};
use super::maxent::Maxent;
use super::neighborhood::context::Context;
use super::neighborhood::rankers::Rankers;
use super::neighborhood::revision::Revision;
use super::neighborhood::scorer::Scorer;
use super::neighborhood::view::View;
use super::options::Trust;
use super::report::{Candidate, Decision};
use crate::pack::Section;
use crate::sentence::Sentence;
use serde::{Deserialize, Serialize};

/// How the heads are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Corrector {
    Neighborhood,
    Maxent,
}

/// What a word's confidence is computed from. See [`evidence`].
pub type Evidence = [f32; 9];

/// What is fitted for one corrector on held-out sentences.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tuning {
    /// The log-odds by which a new head must win.
    pub head_margin: f32,
    /// The log-odds by which a new label must win under the old head.
    pub label_margin: f32,
    /// The weights of a logistic model of a word's being right.
    pub calibration: Evidence,
}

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
pub struct Correctors {
    pub screen: Screen,
    pub rankers: Rankers,
    pub maxent: Maxent,
    pub labeller: Labeller,
    /// By [`Corrector`].
    pub tunings: [Tuning; 2],
}

impl Section for Correctors {
    fn is_sound(&self) -> bool {
        let is_bounded = |tuning: &Tuning| {
            tuning
                .calibration
                .iter()
                .chain([&tuning.head_margin, &tuning.label_margin])
                .all(|value| value.abs() < 1e6)
        };
        self.screen.scorer.is_sound()
            && self.rankers.is_sound()
            && self.maxent.is_sound()
            && self.labeller.is_sound()
            && self.tunings.iter().all(is_bounded)
    }
}

impl Correctors {
    /// A decision for each word of a sentence that has a well-formed tree.
    pub fn correct(
        &self,
        sentence: &Sentence,
        corrector: Corrector,
        trust: Trust,
    ) -> Vec<Decision> {
        let tuning = &self.tunings[corrector as usize];
        let shift = match trust {
            Trust::Low => -0.3,
            Trust::Auto => 0.0,
            Trust::Medium => 1.5,
            Trust::High => 3.0,
        };
        let calibrate = |(decision, evidence): (Decision, Option<Evidence>)| {
            let confidence =
                evidence.map_or(1.0, |evidence| calibrated(&tuning.calibration, &evidence));
            Decision {
                confidence,
                ..decision
            }
        };
        let decisions = self.decide(
            sentence,
            corrector,
            tuning.head_margin + shift,
            tuning.label_margin + shift,
        );
        decisions.into_iter().map(calibrate).collect()
    }

    /// The decisions before calibration, each with its evidence unless pins settle it.
    pub fn decide(
        &self,
        sentence: &Sentence,
        corrector: Corrector,
        head_margin: f32,
        label_margin: f32,
    ) -> Vec<(Decision, Option<Evidence>)> {
        let mut context = Context::new(sentence, self.rankers.scheme);
        let doubts = self.screen.doubts(&context);
        let visited = self.screen.passes(&doubts);
        let (method, revisions) = match corrector {
            Corrector::Neighborhood => (
                "neighborhood",
                self.rankers
                    .revise(&mut context, visited.clone(), None, head_margin),
            ),
            Corrector::Maxent => (
                "maxent",
                self.maxent.revise(&mut context, &visited, head_margin),
            ),
        };
        let decide = |(word, revision): (usize, Revision)| {
            let labelling = self.label(&context, word, visited[word], label_margin);
            let (node, has_moved) = (&context.nodes[word], context.has_moved(word));
            let evidence = evidence(doubts[word], has_moved, &revision, &labelling);
            let method = if has_moved || labelling.reasons.is_empty() {
                method
            } else {
                "labeller"
            };
            let Revision {
                head,
                mut candidates,
                mut reasons,
            } = revision;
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
            let decision = Decision {
                head,
                deprel: labelling.deprel,
                confidence: 0.0,
                candidates,
                method,
                reasons,
            };
            (
                decision,
                (!(node.head_pinned && node.label_pinned)).then_some(evidence),
            )
        };
        context.tree.words().zip(revisions).map(decide).collect()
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
fn evidence(doubt: f32, has_moved: bool, revision: &Revision, labelling: &Labelling) -> Evidence {
    let (head, label) = (revision.probability(), labelling.probability);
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
