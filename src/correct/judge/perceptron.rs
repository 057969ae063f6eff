//! The small network that turns a word's signs into chances.

use super::signs::{SIGN_COUNT, WordSigns};
use crate::network::math::{log_softmax, relu};
use serde::{Deserialize, Serialize};

pub const HIDDEN: usize = 28;
/// One for each contender, and one for "none of them".
pub const OUTCOMES: usize = 4;
/// A row feeds the hidden units, and then the outcomes directly.
pub const ROW: usize = HIDDEN + OUTCOMES;

#[derive(Clone, Serialize, Deserialize)]
pub struct Perceptron {
    /// A row for each sign, and a last one of biases.
    pub inputs: Vec<[f32; ROW]>,
    /// A row for each hidden unit.
    pub outputs: Vec<[f32; OUTCOMES]>,
}

pub struct Activations {
    #[cfg(feature = "train")]
    pub hidden: [f32; HIDDEN],
    pub chances: [f32; OUTCOMES],
}

impl Perceptron {
    /// An outcome that is not `possible` has no chance.
    pub fn run(&self, signs: &WordSigns, possible: [bool; OUTCOMES]) -> Activations {
        let mut sums = self.inputs[SIGN_COUNT];
        for (sign, row) in signs
            .iter()
            .zip(&self.inputs)
            .filter(|(sign, _)| **sign != 0.0)
        {
            sums.iter_mut()
                .zip(row)
                .for_each(|(sum, weight)| *sum += sign * weight);
        }
        let hidden: [f32; HIDDEN] = std::array::from_fn(|unit| relu(sums[unit]));
        let mut scores: [f32; OUTCOMES] = std::array::from_fn(|at| {
            if possible[at] {
                sums[HIDDEN + at]
            } else {
                f32::NEG_INFINITY
            }
        });
        for (value, row) in hidden.iter().zip(&self.outputs) {
            scores
                .iter_mut()
                .zip(row)
                .for_each(|(score, weight)| *score += value * weight);
        }
        log_softmax(&mut scores);
        Activations {
            #[cfg(feature = "train")]
            hidden,
            chances: scores.map(libm::expf),
        }
    }
}
