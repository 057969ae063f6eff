//! The fitted network that turns a word's signs into the chance of each kind of error.
//! `models/fit-check` writes its weights.

use crate::network::math::{four, fours, fours_mut, log_softmax, rectify};
use serde::Deserialize;
use wide::f32x4;

/// Nothing, or the first wrong one of the word's head, label, tag, features and lemma.
pub const OUTCOMES: usize = 6;

/// Each row has a weight for each unit of the next layer. A layer's last row holds its biases.
#[derive(Deserialize)]
pub struct Weights {
    /// The names of the signs, in their order.
    pub signs: Vec<String>,
    /// What a stored 1 is worth.
    unit: f32,
    hidden: Vec<Vec<f32>>,
    output: Vec<Vec<f32>>,
}

impl Weights {
    pub fn shipped() -> Weights {
        serde_json::from_str(include_str!("../../models/check.json")).expect("a test reads it")
    }

    pub fn chances(&self, signs: &[f32]) -> [f32; OUTCOMES] {
        let mut hidden = self.layer(&self.hidden, signs);
        rectify(&mut hidden);
        let mut scores = self.layer(&self.output, &hidden);
        log_softmax(&mut scores[..OUTCOMES]);
        std::array::from_fn(|at| libm::expf(scores[at]))
    }

    /// Rows are padded to a multiple of four.
    fn layer(&self, rows: &[Vec<f32>], inputs: &[f32]) -> Vec<f32> {
        let mut sums = vec![0.0; rows[0].len()];
        for (row, input) in rows.iter().zip(inputs.iter().chain(&[1.0])) {
            let input = four(input * self.unit);
            for (sum, weights) in fours_mut(&mut sums).iter_mut().zip(fours(row)) {
                *sum = (f32x4::new(*sum) + input * f32x4::new(*weights)).to_array();
            }
        }
        sums
    }
}
