//! The small network that turns signs into chances.

use crate::network::math::{log_softmax, relu};
use serde::{Deserialize, Serialize};

pub const HIDDEN: usize = 16;
pub const OUTCOMES: usize = 4;
/// A row feeds the hidden units, and then the outcomes directly.
pub const ROW: usize = HIDDEN + OUTCOMES;

/// Declares a struct of named signs, with their values in the order of a perceptron's rows.
macro_rules! signs {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $sign:ident,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default)]
        pub struct $name { $($(#[$about])* pub $sign: f32,)+ }

        impl $name {
            pub const COUNT: usize = [$(stringify!($sign)),+].len();

            pub fn values(&self) -> [f32; Self::COUNT] {
                [$(self.$sign),+]
            }
        }
    };
}
pub(super) use signs;

/// What a perceptron is asked about.
pub trait Question {
    /// How many rows it has, beside that of the biases.
    #[cfg(feature = "train")]
    const ROWS: usize;
    /// Whether the hidden units stay unused.
    #[cfg(feature = "train")]
    const IS_LINEAR: bool = false;

    /// Calls `take` with each row that counts, and its value.
    fn each_sign(&self, take: impl FnMut(usize, f32));

    /// An outcome that is not possible has no chance.
    fn possible(&self) -> [bool; OUTCOMES];
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Perceptron {
    pub biases: [f32; ROW],
    /// A row for each sign.
    pub inputs: Vec<[f32; ROW]>,
    /// A row for each hidden unit.
    pub outputs: [[f32; OUTCOMES]; HIDDEN],
}

impl Perceptron {
    /// The values of the hidden units, and the log of each outcome's chance.
    pub fn run(&self, question: &impl Question) -> ([f32; HIDDEN], [f32; OUTCOMES]) {
        let mut sums = self.biases;
        question.each_sign(|row, sign| {
            if sign != 0.0 {
                (sums.iter_mut().zip(&self.inputs[row]))
                    .for_each(|(sum, weight)| *sum += sign * weight);
            }
        });
        let hidden: [f32; HIDDEN] = std::array::from_fn(|unit| relu(sums[unit]));
        let possible = question.possible();
        let mut scores: [f32; OUTCOMES] = std::array::from_fn(|at| match possible[at] {
            true => sums[HIDDEN + at],
            false => f32::NEG_INFINITY,
        });
        for (value, row) in hidden.iter().zip(&self.outputs) {
            (scores.iter_mut().zip(row)).for_each(|(score, weight)| *score += value * weight);
        }
        log_softmax(&mut scores);
        (hidden, scores)
    }

    pub fn chances(&self, question: &impl Question) -> [f32; OUTCOMES] {
        self.run(question).1.map(libm::expf)
    }
}
