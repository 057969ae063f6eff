//! Trains the network in floats and quantises it.

mod adaptation;
mod batch;
mod descent;
mod encoder;
mod examples;
mod lstm;
mod matrix;
mod optimiser;
mod outputs;
mod plan;
mod quantise;
mod start;
mod tagging;
#[cfg(test)]
mod tests;
mod typing;
mod weights;

pub use adaptation::{Adaptation, Pace};
pub use examples::{KEYING, Known};
pub use plan::Corpus;
pub use quantise::{PRECISION, quantise};
pub use start::Start;

use super::Meter;
use super::cache::Slot;
use crate::network::layers::Shape;
use crate::network::stored::StoredNetwork;
use crate::network::tags::TagSet;
use crate::network::vocabulary::Keying;
use crate::pack::Writer;
use crate::sentence::Sentence;
use anyhow::{Result, ensure};
use descent::{Descent, Showing};
use examples::Inventory;
use optimiser::Rates;
use serde::{Deserialize, Serialize};
use typing::Habits;
use weights::Weights;

const WARM_UP_SHARE: f32 = 0.02;
const STEPS_BETWEEN_CHECKPOINTS: usize = 200;

/// The `[network]` table of a recipe.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct NetworkRecipe {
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
    /// The share of training, at its end, that sees little but gold trees.
    pub gold_finish: f32,
    /// How many words of short sentences are made, as a share of the gold and the silver words.
    pub cropped: f32,
    /// The share of sentences that are shown in lower case, in capitals or as a headline.
    pub recased: f32,
    /// The share of sentences that are shown without accents.
    pub unaccented: f32,
    /// The share of sentences that are shown with their tags. With any, the network reads given tags.
    pub tagged: f32,
    pub seed: u64,
}

impl Default for NetworkRecipe {
    fn default() -> Self {
        NetworkRecipe {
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
            cropped: 0.8,
            recased: 0.16,
            unaccented: 0.14,
            tagged: 0.0,
            seed: 1,
        }
    }
}

impl NetworkRecipe {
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
            self.cropped,
            self.recased,
            self.unaccented,
            self.tagged,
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

/// A network before it is rounded.
#[derive(Serialize, Deserialize)]
pub struct Trained {
    weights: Weights,
    keys: Vec<u32>,
    tags: TagSet,
    labels: Vec<String>,
}

/// Trains from `start`, or from random weights. `checkpoint` keeps the state, so a second call resumes.
pub fn train(
    corpus: Corpus<&[Sentence]>,
    start: Option<&Start>,
    settings: &NetworkRecipe,
    checkpoint: &Slot,
    meter: Meter,
) -> Result<Trained> {
    ensure!(
        start.is_none_or(|start| Shape::from(start.network.shape) == settings.shape),
        "the pack to start from has another [network.shape]; give its shape, or train without it"
    );
    let silver = [corpus.silver, corpus.older_silver];
    let mut inventory = Inventory::new(corpus.gold, silver, settings.embeddings);
    if settings.tagged > 0.0 {
        inventory.add_tag_keys();
    }
    let has_silver = silver.iter().any(|part| !part.is_empty());
    let dropout = settings
        .dropout
        .unwrap_or(if has_silver { 0.15 } else { 0.33 });
    let habits = Habits {
        recased: settings.recased,
        unaccented: settings.unaccented,
        tagged: settings.tagged,
        novel: 0.0,
    };
    let examples = corpus.map(|part| inventory.examples(part));
    let shards = plan::plan(&examples, settings);
    let steps = shards.chunks(settings.shards);
    let total = steps.len();

    let mut descent = checkpoint.load().unwrap_or_else(|| {
        let sizes = settings
            .shape
            .sizes(inventory.tags.outputs, inventory.labels.len());
        let mut weights =
            Weights::random(settings.shape, &sizes, inventory.keys.len(), settings.seed);
        start.inspect(|start| start.fill(&mut weights, &inventory));
        Descent::new(weights)
    });
    let showing = Showing {
        inventory: &inventory,
        habits,
        dropout,
        seed: settings.seed,
    };
    for (step, shards) in steps.enumerate().skip(descent.optimiser.steps) {
        let done = (step as f32 + 0.5) / total as f32;
        let size = (done / WARM_UP_SHARE).min(1.0 - done);
        let rates = Rates {
            layers: settings.rate * size,
            embeddings: settings.embedding_rate * size,
            outputs: settings.rate * size,
            decay: settings.decay,
            is_orthogonal: true,
        };
        descent.step(shards, showing, rates)?;
        if (step + 1) % STEPS_BETWEEN_CHECKPOINTS == 0 || step + 1 == total {
            checkpoint.store(&descent)?;
        }
        meter.advance(step + 1, total)?;
    }
    Ok(Trained {
        weights: descent.weights,
        keys: inventory.keys,
        tags: inventory.tags,
        labels: inventory.labels,
    })
}

pub fn write(pack: &mut Writer, network: &StoredNetwork, keying: Keying) -> Result<()> {
    pack.add("network", network)?;
    pack.add("keying", &keying)?;
    pack.add("precision", &PRECISION)
}
