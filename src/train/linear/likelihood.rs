//! Log-linear models: greatest likelihood under a Gaussian prior, by L-BFGS.

use super::Learned;
use super::examples::{Choice, Examples, Selected};
use crate::features::Table;
use crate::network::math::log_softmax;
use lbfgs::Lbfgs;

/// How many past steps L-BFGS remembers.
const MEMORY: usize = 6;
const MAX_HALVINGS: u32 = 24;
/// The share of the promised decrease that a step must deliver (Armijo's condition).
const SUFFICIENT_DECREASE: f64 = 1e-4;
/// A guess at what one occurrence of a feature adds to the curvature along its weight.
const CURVATURE: f32 = 0.05;
/// Errors in a probability that are smaller than this are not worth a pass over the features.
const NEGLIGIBLE: f32 = 1e-4;

/// Minimises from 0. `objective` returns its value at a point and fills in the gradient there.
pub fn minimise(
    size: usize,
    iterations: u32,
    mut objective: impl FnMut(&[f32], &mut [f32]) -> f64,
) -> Vec<f32> {
    let (mut point, mut gradient) = (vec![0.0; size], vec![0.0; size]);
    if size == 0 {
        return point;
    }
    let mut value = objective(&point, &mut gradient);
    let mut curvature = Lbfgs::<f32>::new(size, MEMORY);
    let (mut direction, mut trial) = (point.clone(), point.clone());
    for iteration in 0..iterations {
        curvature.update_hessian(&gradient, &point);
        direction.copy_from_slice(&gradient);
        curvature.apply_hessian(&mut direction);
        let slope: f64 = direction
            .iter()
            .zip(&gradient)
            .map(|(a, b)| f64::from(a * b))
            .sum();
        let first_step = if iteration == 0 {
            1.0 / slope.sqrt().max(1.0)
        } else {
            1.0
        };
        let lower = (0..MAX_HALVINGS)
            .take_while(|_| slope > 1e-9 * value)
            .find_map(|halvings| {
                let step = first_step / f64::from(1 << halvings);
                trial
                    .iter_mut()
                    .zip(point.iter().zip(&direction))
                    .for_each(|(to, (at, by))| *to = at - step as f32 * by);
                Some(objective(&trial, &mut gradient))
                    .filter(|&new| new < value - SUFFICIENT_DECREASE * step * slope)
            });
        let Some(lower) = lower else { break };
        value = lower;
        std::mem::swap(&mut point, &mut trial);
    }
    point
}

/// The loss of one choice. Each candidate's score is replaced by the loss's derivative by it.
fn choice_loss(choice: &Choice, scores: &mut [f32]) -> f64 {
    let right = choice.right - choice.candidates.start;
    log_softmax(scores);
    let loss = -f64::from(choice.weight * scores[right]);
    for (at, score) in scores.iter_mut().enumerate() {
        *score = choice.weight * (libm::expf(*score) - f32::from(u8::from(at == right)));
    }
    loss
}

/// The negative log-posterior of `weights`, and its gradient.
fn posterior(examples: &Examples, variance: f32, weights: &[f32], gradient: &mut [f32]) -> f64 {
    gradient
        .iter_mut()
        .zip(weights)
        .for_each(|(slope, weight)| *slope = weight / variance);
    let mut loss: f64 = weights
        .iter()
        .map(|weight| f64::from(weight * weight / (2.0 * variance)))
        .sum();
    let mut scores = Vec::new();
    for choice in &examples.choices {
        let learned = |candidate| {
            examples
                .features(candidate)
                .iter()
                .map(|&id| weights[id as usize])
                .sum::<f32>()
        };
        scores.clear();
        scores.extend(
            choice
                .candidates
                .clone()
                .map(|candidate| examples.base(candidate) + learned(candidate)),
        );
        loss += choice_loss(choice, &mut scores);
        for (candidate, &slope) in choice
            .candidates
            .clone()
            .zip(&scores)
            .filter(|(_, slope)| slope.abs() > NEGLIGIBLE)
        {
            examples
                .features(candidate)
                .iter()
                .for_each(|&id| gradient[id as usize] += slope);
        }
    }
    loss
}

/// Fits a log-linear choice of candidate.
pub fn fit(selected: &Selected, variance: f32, iterations: u32) -> Vec<Learned> {
    // Searching in units of each weight's expected spread takes a fraction of the iterations.
    let spread = |&(_, count): &(_, u32)| 1.0 / (1.0 / variance + CURVATURE * count as f32).sqrt();
    let spreads: Vec<f32> = selected.features.iter().map(spread).collect();
    let weights = |point: &[f32]| {
        point
            .iter()
            .zip(&spreads)
            .map(|(at, spread)| at * spread)
            .collect::<Vec<_>>()
    };
    let best = minimise(spreads.len(), iterations, |point, gradient| {
        let loss = posterior(&selected.examples, variance, &weights(point), gradient);
        gradient
            .iter_mut()
            .zip(&spreads)
            .for_each(|(slope, spread)| *slope *= spread);
        loss
    });
    selected.learned(weights(&best))
}

/// The factor that best turns the table's scores into log-odds on held-out choices.
pub fn temper(table: &Table, held_out: &Examples) -> f32 {
    let learned = held_out.scores(table);
    // The search is for the factor's departure from 1, which a unit prior holds where choices are few.
    let departure = minimise(1, 30, |point, gradient| {
        let mut loss = f64::from(point[0] * point[0] / 2.0);
        gradient[0] = point[0];
        for choice in &held_out.choices {
            let score =
                |candidate: usize| held_out.base(candidate) + (1.0 + point[0]) * learned[candidate];
            let mut scores: Vec<f32> = choice.candidates.clone().map(score).collect();
            loss += choice_loss(choice, &mut scores);
            gradient[0] += scores
                .iter()
                .zip(&learned[choice.candidates.clone()])
                .map(|(a, b)| a * b)
                .sum::<f32>();
        }
        loss
    });
    (1.0 + departure[0]).max(0.0)
}

/// Logistic regression under a unit prior.
pub fn logistic<const N: usize>(outcomes: &[([f32; N], bool)]) -> [f32; N] {
    let weighed: Vec<_> = outcomes
        .iter()
        .map(|&(evidence, is_right)| (evidence, is_right.into(), 1.0))
        .collect();
    logistic_weighed(&weighed, 1.0 / outcomes.len().max(1) as f32)
}

/// The same for outcomes that each have a target from 0 to 1, and a weight. The prior's precision
/// is `penalty` times the sum of the weights.
pub fn logistic_weighed<const N: usize>(
    outcomes: &[([f32; N], f32, f32)],
    penalty: f32,
) -> [f32; N] {
    const ITERATIONS: u32 = 100;
    let precision = penalty * outcomes.iter().map(|&(_, _, weight)| weight).sum::<f32>();
    let weights = minimise(N, ITERATIONS, |weights, gradient| {
        gradient
            .iter_mut()
            .zip(weights)
            .for_each(|(slope, weight)| *slope = precision * weight);
        let mut loss = weights
            .iter()
            .map(|&weight| f64::from(precision * weight * weight / 2.0))
            .sum();
        for &(evidence, target, weight) in outcomes {
            let lead = f64::from(
                evidence
                    .iter()
                    .zip(weights)
                    .map(|(a, b)| a * b)
                    .sum::<f32>(),
            );
            loss += f64::from(weight) * (libm::log1p(libm::exp(lead)) - f64::from(target) * lead);
            let slope = weight * (1.0 / (1.0 + libm::exp(-lead)) as f32 - target);
            gradient
                .iter_mut()
                .zip(evidence)
                .for_each(|(sum, value)| *sum += slope * value);
        }
        loss
    });
    std::array::from_fn(|at| weights[at])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::hash;
    use crate::train::linear::Selection;

    #[test]
    fn the_gradient_agrees_with_finite_differences() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut examples = Examples::default();
        for _ in 0..20 {
            (0..3).for_each(|_| {
                examples.add_candidate([0; 3].map(|_| random.u32(..8)), random.f32())
            });
            examples.end_choice(random.usize(..3), random.f32(), 0);
        }
        let weights: Vec<f32> = (0..8).map(|_| random.f32() - 0.5).collect();
        let mut gradient = [0.0; 8];
        posterior(&examples, 2.0, &weights, &mut gradient);
        for (at, slope) in gradient.into_iter().enumerate() {
            let [above, below] = [0.01, -0.01].map(|step| {
                let mut moved = weights.clone();
                moved[at] += step;
                posterior(&examples, 2.0, &moved, &mut [0.0; 8])
            });
            assert!(
                ((above - below) / 0.02 - f64::from(slope)).abs() < 2e-3,
                "weight {at}"
            );
        }
    }

    /// A candidate with one feature that is right three times in four.
    fn three_to_one() -> Examples {
        let mut examples = Examples::default();
        for at in 0..4000 {
            examples.add_candidate([], 0.0);
            examples.add_candidate([hash("feature")], 0.0);
            examples.end_choice(usize::from(at % 4 != 0), 1.0, 0);
        }
        examples
    }

    #[test]
    fn fitting_finds_the_log_odds_and_the_prior_shrinks_them() {
        let selected = three_to_one().select(&Selection {
            min_count: 1,
            reduce_below: 0,
            subsets: &[],
        });
        let weight = |variance| fit(&selected, variance, 30)[0].weight;
        assert!((weight(100.0) - 3f32.ln()).abs() < 0.01);
        assert!((0.4..0.7).contains(&weight(0.001)));
    }

    #[test]
    fn tempering_turns_a_score_into_the_log_odds() {
        let factor = temper(&Table::new(&[(hash("feature"), 0.5)]), &three_to_one());
        assert!((factor * 0.5 - 3f32.ln()).abs() < 0.02);
    }
}
