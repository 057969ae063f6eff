//! Trains the network in floats and quantises it.

mod encoder;
mod examples;
mod lstm;
mod matrix;
mod optimiser;
mod outputs;
mod quantise;
#[cfg(test)]
mod tests;
mod weights;

use super::cache::Slot;
use crate::network::layers::Shape;
use crate::network::stored::StoredNetwork;
use crate::sentence::Sentence;
use anyhow::{Result, ensure};
use encoder::Batch;
use examples::{Inventory, Token};
use optimiser::{Optimiser, Rates};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use weights::{Gradient, Weights};

const WARM_UP_SHARE: f32 = 0.02;
const STEPS_BETWEEN_CHECKPOINTS: usize = 200;

/// The `[network]` table of a recipe.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Settings {
    pub shape: Shape,
    /// The most embeddings, for forms and spelling pieces together.
    pub embeddings: usize,
    /// How many words training sees in all. By default it follows the size of the corpus.
    pub words: Option<usize>,
    /// By default 0.15 with silver text and 0.33 without.
    pub dropout: Option<f32>,
    pub rate: f32,
    pub embedding_rate: f32,
    pub decay: f32,
    /// A step is this many shards, each on a thread of its own if there are enough.
    pub shards: usize,
    pub shard_words: usize,
    /// How often the gold trees are seen for each pass over the silver ones.
    pub gold_repeats: usize,
    /// The share of training, at its end, that sees gold trees only.
    pub gold_finish: f32,
    pub seed: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            shape: Shape::default(),
            embeddings: 32_768,
            words: None,
            dropout: None,
            rate: 0.014,
            embedding_rate: 0.05,
            decay: 0.06,
            shards: 2,
            shard_words: 1250,
            gold_repeats: 2,
            gold_finish: 0.04,
            seed: 1,
        }
    }
}

impl Settings {
    pub fn check(&self) -> Result<()> {
        ensure!(
            self.shape.is_sound(),
            "[network.shape] needs a depth of 1 to 8, and widths of 8 to 512 in steps of 8"
        );
        let counts = [
            self.embeddings,
            self.shards,
            self.shard_words,
            self.gold_repeats,
            self.words.unwrap_or(1),
        ];
        ensure!(
            !counts.contains(&0),
            "the counts in [network] must be 1 or more"
        );
        let shares = [
            self.dropout.unwrap_or(0.0),
            self.gold_finish,
            self.rate,
            self.embedding_rate,
            self.decay,
        ];
        ensure!(
            shares.iter().all(|share| (0.0..1.0).contains(share)),
            "the rates and shares in [network] must be from 0 to under 1"
        );
        Ok(())
    }

    /// How many words training will see, for a corpus of `corpus_words`.
    pub fn words_to_see(&self, corpus_words: usize) -> usize {
        self.words.unwrap_or((corpus_words * 30).min(10_000_000))
    }
}

/// Trains on gold and silver trees. `checkpoint` keeps the state, so a second call resumes.
pub fn train(
    gold: &[Sentence],
    silver: &[Sentence],
    settings: &Settings,
    checkpoint: &Slot,
    progress: &indicatif::ProgressBar,
) -> Result<StoredNetwork> {
    let inventory = Inventory::new(gold, silver, settings.embeddings);
    let dropout = settings
        .dropout
        .unwrap_or(if silver.is_empty() { 0.33 } else { 0.15 });
    let (gold, silver) = (inventory.examples(gold), inventory.examples(silver));
    let shards = plan(&gold, &silver, settings);
    let steps = shards.chunks(settings.shards);
    let total = steps.len();

    let (mut weights, mut optimiser) = checkpoint.load().unwrap_or_else(|| {
        let sizes = settings
            .shape
            .sizes(inventory.tags.outputs, inventory.labels.len());
        let weights = Weights::random(settings.shape, &sizes, inventory.keys.len(), settings.seed);
        let optimiser = Optimiser::new(&weights);
        (weights, optimiser)
    });
    progress.set_length(total as u64);
    for (step, shards) in steps.enumerate().skip(optimiser.steps) {
        let differentiate = |(at, shard): (usize, &Vec<&[Token]>)| {
            let seed = settings.seed << 32 | (step * settings.shards + at) as u64;
            encoder::differentiate(
                &weights,
                &inventory,
                Batch::new(shard.clone(), inventory.root(), dropout, seed),
            )
        };
        let (losses, gradients): (Vec<f32>, Vec<Gradient>) =
            shards.par_iter().enumerate().map(differentiate).unzip();
        let loss = losses.iter().sum::<f32>()
            / shards
                .iter()
                .flatten()
                .map(|tokens| tokens.len() as f32)
                .sum::<f32>();
        ensure!(
            loss.is_finite(),
            "the network's training diverged; lower `rate` in the recipe"
        );

        let done = (step as f32 + 0.5) / total as f32;
        let size = (done / WARM_UP_SHARE).min(1.0 - done);
        let rates = Rates {
            layers: settings.rate * size,
            embeddings: settings.embedding_rate * size,
            decay: settings.decay,
        };
        // Summed in order, so that the number of threads cannot change the result.
        if let Some(gradient) = gradients.into_iter().reduce(Gradient::add) {
            optimiser.step(&mut weights, gradient, rates);
        }
        progress.set_position(step as u64 + 1);
        progress.set_message(format!("loss {loss:.3}"));
        if optimiser.steps % STEPS_BETWEEN_CHECKPOINTS == 0 || optimiser.steps == total {
            checkpoint.store(&(&weights, &optimiser))?;
        }
    }
    Ok(quantise::quantise(&weights, inventory))
}

/// Every shard of the run, in order. A shard holds sentences of like length.
fn plan<'a>(
    gold: &'a [Vec<Token>],
    silver: &'a [Vec<Token>],
    settings: &Settings,
) -> Vec<Vec<&'a [Token]>> {
    let mut random = fastrand::Rng::with_seed(settings.seed);
    let corpus_words = gold.iter().chain(silver).map(Vec::len).sum();
    // A small corpus needs more steps, not more passes.
    let shard_words = settings.shard_words.min(corpus_words / 64).max(32);
    let total = settings.words_to_see(corpus_words).div_ceil(shard_words);
    let mixed = std::iter::repeat_n(gold, settings.gold_repeats)
        .flatten()
        .chain(silver);
    let phases: [(Vec<_>, _); 2] = [
        (
            mixed.collect(),
            total - (total as f32 * settings.gold_finish) as usize,
        ),
        (gold.iter().collect(), total),
    ];
    let mut shards = Vec::new();
    for (mut sentences, end) in phases {
        while shards.len() < end && !sentences.is_empty() {
            random.shuffle(&mut sentences);
            sentences.sort_by_cached_key(|tokens| tokens.len() * random.usize(80..120));
            let start = shards.len();
            let mut words = shard_words;
            for tokens in &sentences {
                if words >= shard_words {
                    shards.push(Vec::new());
                    words = 0;
                }
                shards
                    .last_mut()
                    .into_iter()
                    .for_each(|shard| shard.push(&tokens[..]));
                words += tokens.len();
            }
            random.shuffle(&mut shards[start..]);
        }
        shards.truncate(end);
    }
    shards
}
