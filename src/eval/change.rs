//! What changed between a baseline and a system, and whether chance could explain it.

use super::outcomes::{Facts, Outcome, label};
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

impl Transitions {
    /// Each word gives whether it was right, whether it is, and whether it changed.
    fn count(words: impl Iterator<Item = [bool; 3]> + Clone) -> Self {
        let count = |test: fn([bool; 3]) -> bool| words.clone().filter(|&word| test(word)).count();
        let (wrong_to_right, right_to_wrong) = (
            count(|[was, is, _]| !was && is),
            count(|[was, is, _]| was && !is),
        );
        let errors = count(|[was, ..]| !was);
        Transitions {
            wrong_to_right,
            right_to_wrong,
            wrong_to_wrong: count(|[was, is, changed]| !was && !is && changed),
            errors_removed: percent(wrong_to_right, errors)
                .zip(percent(right_to_wrong, errors))
                .map(|(won, lost)| won - lost),
            p_value: mcnemar(wrong_to_right, right_to_wrong),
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

impl Change {
    pub fn new(facts: &[Facts], outcomes: [&[Outcome]; 2], scores: [&Scores; 2]) -> Self {
        let [before, after] = outcomes;
        let moved = |at: usize| before[at].head != after[at].head;
        let changed =
            |at: usize| moved(at) || before[at].word.map(label) != after[at].word.map(label);
        let removed = |recall: fn(&Scores) -> Recall| {
            let (was, is) = (recall(scores[0]).accuracy?, recall(scores[1]).accuracy?);
            (was < 100.0).then(|| 100.0 * (is - was) / (100.0 - was))
        };
        Change {
            words_changed: percent(
                (0..facts.len()).filter(|&at| changed(at)).count(),
                facts.len(),
            ),
            groups: Groups::new(facts, |group| GroupChange {
                uas: Transitions::count(
                    group
                        .iter()
                        .map(|&at| [before[at].head_is_right, after[at].head_is_right, moved(at)]),
                ),
                las: Transitions::count(
                    group
                        .iter()
                        .map(|&at| [before[at].arc_is_right, after[at].arc_is_right, changed(at)]),
                ),
            }),
            frame_errors_removed: removed(|scores| scores.frames),
            constraint_errors_removed: removed(|scores| scores.constraints),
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
