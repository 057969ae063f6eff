//! Learners for sparse linear models, and the step from their weights to a [`Table`].

mod averaged;
mod examples;
mod likelihood;
mod ranking;

pub use averaged::Learner;
pub use examples::{Examples, Selection};
pub use likelihood::{fit, logistic};
pub use ranking::rank;

use crate::features::{Key, Table};

/// What one weight adds to a compressed pack, in bytes.
const BYTES_A_WEIGHT: f32 = 2.05;

/// A learned weight, and how often its feature was met.
#[derive(Clone, Copy, Debug)]
pub struct Learned {
    pub key: Key,
    pub weight: f32,
    pub count: u32,
}

impl Learned {
    /// Roughly how much the scores lose without it.
    fn importance(&self) -> f32 {
        self.weight.abs() * (self.count as f32).sqrt().sqrt()
    }
}

/// The weights that matter most and fit in about `max_bytes` of a pack, most important first.
fn prune(weights: impl IntoIterator<Item = Learned>, max_bytes: usize) -> Vec<(Key, f32)> {
    let mut weights: Vec<_> = weights
        .into_iter()
        .filter(|learned| learned.weight != 0.0)
        .collect();
    weights.sort_unstable_by(|a, b| {
        b.importance()
            .total_cmp(&a.importance())
            .then(a.key.cmp(&b.key))
    });
    weights.truncate((max_bytes as f32 / BYTES_A_WEIGHT) as usize);
    weights
        .iter()
        .map(|learned| (learned.key, learned.weight))
        .collect()
}

/// Prunes and quantises.
pub fn table(weights: impl IntoIterator<Item = Learned>, max_bytes: usize) -> Table {
    Table::new(&prune(weights, max_bytes))
}

/// Prunes and quantises, scaled so that the scores are log-odds on held-out choices.
pub fn tempered_table(weights: Vec<Learned>, max_bytes: usize, held_out: &Examples) -> Table {
    let mut weights = prune(weights, max_bytes);
    let factor = likelihood::temper(&Table::new(&weights), held_out);
    weights.iter_mut().for_each(|(_, weight)| *weight *= factor);
    Table::new(&weights)
}
