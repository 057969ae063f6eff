//! Fits one of the judge's small networks by Adam.

use crate::correct::judge::perceptron::{HIDDEN, OUTCOMES, Perceptron, Question, ROW};

const BATCH: usize = 384;
const RATE: f32 = 0.02;
/// Weights are kept to this, so that the file that holds them is small.
const PRECISION: f32 = 200.0;

#[derive(Clone)]
pub struct Example<Q> {
    pub question: Q,
    /// The example's weight, shared out among the outcomes.
    pub target: [f32; OUTCOMES],
}

pub fn certain(outcome: usize, weight: f32) -> [f32; OUTCOMES] {
    std::array::from_fn(|at| if at == outcome { weight } else { 0.0 })
}

fn weights(network: &mut Perceptron) -> impl Iterator<Item = &mut f32> {
    let rows = network.inputs.as_flattened_mut().iter_mut();
    rows.chain(network.outputs.as_flattened_mut())
        .chain(&mut network.biases)
}

/// Adds the gradient of the example's weighed log loss.
fn add_gradient(network: &Perceptron, example: &Example<impl Question>, gradient: &mut Perceptron) {
    let (hidden, log_chances) = network.run(&example.question);
    let weight: f32 = example.target.iter().sum();
    let errors: [f32; OUTCOMES] =
        std::array::from_fn(|at| weight * log_chances[at].exp() - example.target[at]);
    let mut slopes = [0.0; ROW];
    slopes[HIDDEN..].copy_from_slice(&errors);
    for (unit, &value) in hidden.iter().enumerate().filter(|(_, value)| **value > 0.0) {
        for (at, error) in errors.iter().enumerate() {
            gradient.outputs[unit][at] += value * error;
            slopes[unit] += network.outputs[unit][at] * error;
        }
    }
    let add = |row: &mut [f32; ROW], sign: f32| {
        (row.iter_mut().zip(&slopes)).for_each(|(sum, slope)| *sum += sign * slope)
    };
    add(&mut gradient.biases, 1.0);
    example
        .question
        .each_sign(|row, sign| add(&mut gradient.inputs[row], sign));
}

/// `penalty` is on the weights' squares, beside the mean loss.
pub fn fit<Q: Question>(
    examples: &[Example<Q>],
    penalty: f32,
    steps: usize,
    seed: u64,
) -> Perceptron {
    let zeros = || Perceptron {
        inputs: vec![[0.0; ROW]; Q::ROWS],
        ..Perceptron::default()
    };
    let (mut network, mut random) = (zeros(), fastrand::Rng::with_seed(seed));
    // A hidden unit that starts at zero never comes to life.
    if !Q::IS_LINEAR {
        weights(&mut network).for_each(|weight| *weight = (random.f32() - 0.5) / 3.0);
    }
    let total: f64 = examples
        .iter()
        .flat_map(|example| example.target)
        .map(f64::from)
        .sum();
    let batch_weight = (total / examples.len() as f64) as f32 * BATCH as f32;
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
            let slope = *slope / batch_weight + penalty * *weight;
            *mean += 0.1 * (slope - *mean);
            *square += 0.001 * (slope * slope - *square);
            *weight -= rate * *mean / mean_bias / ((*square / square_bias).sqrt() + 1e-8);
            // A dead unit's weights would else fade into subnormal numbers, which are slow.
            if weight.abs() < 1e-8 {
                (*weight, *mean) = (0.0, 0.0);
            }
        }
    }
    weights(&mut network)
        .for_each(|weight| *weight = (*weight * PRECISION).round() / PRECISION + 0.0);
    network
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Pair([f32; 2]);

    impl Question for Pair {
        const ROWS: usize = 2;

        fn each_sign(&self, mut take: impl FnMut(usize, f32)) {
            (0..).zip(self.0).for_each(|(row, sign)| take(row, sign));
        }

        fn possible(&self) -> [bool; OUTCOMES] {
            [true, true, true, false]
        }
    }

    /// The outcome is 1 where two signs differ, which no linear model can learn, and 0 or 2 at
    /// three to one elsewhere.
    #[test]
    fn it_learns_an_interaction_and_honours_the_weights() {
        let example = |one, other, outcome, weight| Example {
            question: Pair([one, other]),
            target: certain(outcome, weight),
        };
        let mut examples = vec![example(1.0, -1.0, 1, 1.0), example(-1.0, 1.0, 1, 1.0)];
        for sign in [1.0, -1.0] {
            examples.extend([example(sign, sign, 0, 3.0), example(sign, sign, 2, 1.0)]);
        }
        let network = fit(&examples, 1e-4, 200, 1);
        let chances = |at: usize| network.chances(&examples[at].question);
        assert!(chances(0)[1] > 0.95 && chances(0)[3] == 0.0);
        assert!((chances(2)[0] - 0.75).abs() < 0.03);
    }
}
