//! What changed between a baseline and a system, and whether chance could explain it.

use super::outcomes::{Constructions, Outcome, label};
use super::scores::{Groups, Recall, Scores, percent};
use serde::Serialize;

/// The changes to heads, or to heads and labels.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Transitions {
    pub wrong_to_right: usize,
    pub right_to_wrong: usize,
    /// Changed, and still wrong.
    pub wrong_to_wrong: usize,
    /// The net share of the baseline's errors.
    pub errors_removed: Option<f64>,
    /// By McNemar's exact test, two-sided.
    pub p_value: f64,
}

#[derive(Default)]
struct TransitionCounts {
    errors: usize,
    wrong_to_right: usize,
    right_to_wrong: usize,
    wrong_to_wrong: usize,
}

impl TransitionCounts {
    fn add(&mut self, was_right: bool, is_right: bool, changed: bool) {
        self.errors += usize::from(!was_right);
        self.wrong_to_right += usize::from(!was_right && is_right);
        self.right_to_wrong += usize::from(was_right && !is_right);
        self.wrong_to_wrong += usize::from(!was_right && !is_right && changed);
    }

    fn tested(&self) -> Transitions {
        Transitions {
            wrong_to_right: self.wrong_to_right,
            right_to_wrong: self.right_to_wrong,
            wrong_to_wrong: self.wrong_to_wrong,
            errors_removed: percent(self.wrong_to_right, self.errors)
                .zip(percent(self.right_to_wrong, self.errors))
                .map(|(won, lost)| won - lost),
            p_value: mcnemar(self.wrong_to_right, self.right_to_wrong),
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct GroupChange {
    pub uas: Transitions,
    pub las: Transitions,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Change {
    /// The share of words with another head or label.
    pub words_changed: Option<f64>,
    #[serde(flatten)]
    pub groups: Groups<GroupChange>,
    pub frame_errors_removed: Option<f64>,
    pub constraint_errors_removed: Option<f64>,
}

/// What a [`Change`] is made from, summed over the stretches of a file.
#[derive(Default)]
pub struct ChangeTally {
    words_changed: usize,
    groups: Groups<GroupCounts>,
}

#[derive(Default)]
struct GroupCounts {
    heads: TransitionCounts,
    arcs: TransitionCounts,
}

impl ChangeTally {
    pub fn add(&mut self, constructions: &[Constructions], before: &[Outcome], after: &[Outcome]) {
        for ((constructions, before), after) in constructions.iter().zip(before).zip(after) {
            let moved = before.head != after.head;
            let changed = moved || before.word.map(label) != after.word.map(label);
            self.words_changed += usize::from(changed);
            for group in self.groups.holding(constructions) {
                group
                    .heads
                    .add(before.head_is_right, after.head_is_right, moved);
                group
                    .arcs
                    .add(before.arc_is_right, after.arc_is_right, changed);
            }
        }
    }

    pub fn change(&self, before: &Scores, after: &Scores) -> Change {
        let removed = |was: Recall, is: Recall| {
            let (was, is) = (was.accuracy?, is.accuracy?);
            (was < 100.0).then(|| 100.0 * (is - was) / (100.0 - was))
        };
        Change {
            words_changed: percent(self.words_changed, after.words),
            groups: self.groups.map(|group| GroupChange {
                uas: group.heads.tested(),
                las: group.arcs.tested(),
            }),
            frame_errors_removed: removed(before.frames, after.frames),
            constraint_errors_removed: removed(before.constraints, after.constraints),
        }
    }
}

/// The chance that fair coin tosses would split at least this unevenly.
fn mcnemar(one: usize, other: usize) -> f64 {
    let tosses = (one + other) as f64;
    let log_factorial = |count: f64| libm::lgamma(count + 1.0);
    let chance = |heads: usize| {
        let ways = log_factorial(tosses)
            - log_factorial(heads as f64)
            - log_factorial(tosses - heads as f64);
        libm::exp(ways - tosses * std::f64::consts::LN_2)
    };
    (2.0 * (0..=one.min(other)).map(chance).sum::<f64>()).min(1.0)
}

#[cfg(test)]
mod tests {
    use super::mcnemar;

    #[test]
    fn mcnemar_matches_the_binomial_tail() {
        assert!((mcnemar(9, 1) - 22.0 / 1024.0).abs() < 1e-12);
        assert!((mcnemar(0, 5) - 2.0 / 32.0).abs() < 1e-12);
        assert_eq!((mcnemar(0, 0), mcnemar(40, 40)), (1.0, 1.0));
    }
}
