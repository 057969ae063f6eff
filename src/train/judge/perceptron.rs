//! Fits the judge's small network by Adam.

use crate::correct::judge::perceptron::{HIDDEN, OUTCOMES, Perceptron, ROW};
use crate::correct::judge::signs::{SIGN_COUNT, WordSigns};

const BATCH: usize = 768;
const RATE: f32 = 0.02;
const PENALTY: f32 = 1e-4;
/// Weights are kept to this, so that the file that holds them is small.
const PRECISION: f32 = 1000.0;

pub struct Example {
    pub signs: WordSigns,
    pub possible: [bool; OUTCOMES],
    pub outcome: usize,
    pub weight: f32,
}

fn zeros() -> Perceptron {
    Perceptron {
        inputs: vec![[0.0; ROW]; SIGN_COUNT + 1],
        outputs: vec![[0.0; OUTCOMES]; HIDDEN],
    }
}

fn weights(network: &mut Perceptron) -> impl Iterator<Item = &mut f32> {
    network
        .inputs
        .as_flattened_mut()
        .iter_mut()
        .chain(network.outputs.as_flattened_mut())
}

/// Adds the gradient of the example's weighed log loss.
fn add_gradient(network: &Perceptron, example: &Example, gradient: &mut Perceptron) {
    let activations = network.run(&example.signs, example.possible);
    let errors: [f32; OUTCOMES] = std::array::from_fn(|at| {
        example.weight * (activations.chances[at] - f32::from(at == example.outcome))
    });
    let mut slopes = [0.0; ROW];
    slopes[HIDDEN..].copy_from_slice(&errors);
    for (unit, &value) in activations
        .hidden
        .iter()
        .enumerate()
        .filter(|(_, value)| **value > 0.0)
    {
        for (at, error) in errors.iter().enumerate() {
            gradient.outputs[unit][at] += value * error;
            slopes[unit] += network.outputs[unit][at] * error;
        }
    }
    for (sign, row) in example.signs.iter().chain(&[1.0]).zip(&mut gradient.inputs) {
        row.iter_mut()
            .zip(&slopes)
            .for_each(|(sum, slope)| *sum += sign * slope);
    }
}

pub fn fit(examples: &[Example], steps: usize, seed: u64) -> Perceptron {
    let (mut network, mut random) = (zeros(), fastrand::Rng::with_seed(seed));
    weights(&mut network).for_each(|weight| *weight = (random.f32() - 0.5) / 3.0);
    let (mut means, mut squares) = (zeros(), zeros());
    for step in (1..=steps).take_while(|_| !examples.is_empty()) {
        let mut gradient = zeros();
        for _ in 0..BATCH {
            add_gradient(
                &network,
                &examples[random.usize(..examples.len())],
                &mut gradient,
            );
        }
        let [mean_bias, square_bias] = [0.9f32, 0.999].map(|memory| 1.0 - memory.powi(step as i32));
        let rate = RATE * (1.0 - (step - 1) as f32 / steps as f32);
        let moments = weights(&mut means).zip(weights(&mut squares));
        for ((weight, slope), (mean, square)) in weights(&mut network)
            .zip(weights(&mut gradient))
            .zip(moments)
        {
            let slope = *slope / BATCH as f32 + PENALTY * *weight;
            *mean += 0.1 * (slope - *mean);
            *square += 0.001 * (slope * slope - *square);
            *weight -= rate * *mean / mean_bias / ((*square / square_bias).sqrt() + 1e-8);
        }
    }
    weights(&mut network).for_each(|weight| *weight = (*weight * PRECISION).round() / PRECISION);
    network
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The outcome is 1 where two signs differ, which no linear model can learn, and 0 or 2 at
    /// three to one elsewhere.
    #[test]
    fn it_learns_an_interaction_and_honours_the_weights() {
        let example = |one: f32, other: f32, outcome, weight| {
            let mut signs = [0.0; SIGN_COUNT];
            signs[..2].copy_from_slice(&[one, other]);
            Example {
                signs,
                possible: [true, true, true, false],
                outcome,
                weight,
            }
        };
        let mut examples = vec![example(1.0, -1.0, 1, 1.0), example(-1.0, 1.0, 1, 1.0)];
        examples.extend(
            [1.0, -1.0]
                .into_iter()
                .flat_map(|sign| [example(sign, sign, 0, 3.0), example(sign, sign, 2, 1.0)]),
        );
        let network = fit(&examples, 100, 1);
        let chances = |example: &Example| network.run(&example.signs, example.possible).chances;
        assert!(chances(&examples[0])[1] > 0.95 && chances(&examples[0])[3] == 0.0);
        assert!((chances(&examples[2])[0] - 0.75).abs() < 0.03);
    }
}
