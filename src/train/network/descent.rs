//! Gradient descent, a step at a time.

use super::batch::Batch;
use super::encoder;
use super::examples::{Inventory, Token};
use super::optimiser::{Optimiser, Rates};
use super::typing::Habits;
use super::weights::{Gradient, Weights};
use crate::parallel::map;
use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

/// All that changes while a network is trained.
#[derive(Serialize, Deserialize)]
pub struct Descent {
    pub weights: Weights,
    pub optimiser: Optimiser,
}

/// How the sentences are shown to the network.
#[derive(Clone, Copy)]
pub struct Showing<'a> {
    pub inventory: &'a Inventory,
    pub habits: Habits,
    pub dropout: f32,
    pub seed: u64,
}

impl Descent {
    pub fn new(weights: Weights) -> Self {
        Descent {
            optimiser: Optimiser::new(&weights),
            weights,
        }
    }

    /// Learns from the shards, each on a thread of its own if there are enough.
    pub fn step(&mut self, shards: &[Vec<&[Token]>], showing: Showing, rates: Rates) -> Result<()> {
        let Showing {
            inventory,
            habits,
            dropout,
            seed,
        } = showing;
        let first = (self.optimiser.steps * shards.len()) as u64;
        let results = map((first..).zip(shards).collect(), |(number, shard)| {
            let batch = Batch::new(shard, inventory, habits, dropout, seed << 32 | number);
            encoder::differentiate(&self.weights, inventory, batch)
        });
        ensure!(
            results.iter().all(|(loss, _)| loss.is_finite()),
            "the network's training diverged; lower `rate` in the recipe"
        );
        // Summed in order, so that the number of threads cannot change the result.
        let gradients = results.into_iter().map(|(_, gradient)| gradient);
        if let Some(gradient) = gradients.reduce(Gradient::add) {
            self.optimiser.step(&mut self.weights, gradient, rates);
        }
        Ok(())
    }
}
