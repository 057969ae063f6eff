//! Trains a pack's network further on a few trees, keeping its embeddings, tags and labels and adding theirs.

use super::descent::{Descent, Showing};
use super::examples::{Inventory, Known, Token};
use super::optimiser::Rates;
use super::quantise::{FINE_STEP, keep_embeddings, quantise_by};
use super::typing::Habits;
use super::weights::Weights;
use super::{Start, Trained, plan};
use crate::network::stored::StoredNetwork;
use crate::network::vocabulary::FORM_SLOT;
use crate::sentence::Sentence;
use anyhow::Result;
use std::ops::Range;

const WARM_UP_SHARE: f32 = 0.05;
/// How much of its tag's embedding a form begins with.
const TAG_WEIGHT: f32 = 1.5;
/// New tags and labels begin at zero, so their layers learn this much faster.
const OUTPUT_HASTE: f32 = 2.0;

/// How hard the network is pushed.
#[derive(Clone, Copy)]
pub struct Pace {
    /// How many words it sees in all, and in a step.
    pub words: usize,
    pub step_words: usize,
    pub rate: f32,
    pub embedding_rate: f32,
    pub dropout: f32,
    /// The share of sentences that are shown with their tags.
    pub tagged: f32,
    /// The share of the way from the old weights to the new that the pack goes.
    pub reach: f32,
}

pub struct Adaptation<'a> {
    start: &'a Start,
    inventory: Inventory,
    examples: Vec<Vec<Token>>,
    origin: Weights,
    descent: Descent,
    pace: Pace,
    random: fastrand::Rng,
}

impl<'a> Adaptation<'a> {
    /// `known` is what the network is to go on giving, beside the tags and labels of `trees`.
    pub fn new(start: &'a Start, known: &Known, trees: &[Sentence], pace: Pace) -> Self {
        let mut inventory = Inventory::extending(start, known, trees);
        let examples = inventory.examples(trees);
        inventory.mark_own_rows();
        let origin = start.carried_over(&inventory);
        Adaptation {
            start,
            inventory,
            examples,
            descent: Descent::new(origin.clone()),
            origin,
            pace,
            random: fastrand::Rng::with_seed(1),
        }
    }

    /// Adds to each form's embedding those of the parts of speech that it has in the trees at `places`. The network
    /// then reads a new language's words at once as it would read their tags.
    pub fn begin_forms_as_tags(&mut self, places: &[usize]) {
        let inventory = &self.inventory;
        for token in places.iter().flat_map(|&at| &self.examples[at]) {
            let spelling = &inventory.spellings[token.spelling];
            let tag = inventory.tag_keys[token.tag].first();
            let tag = tag.and_then(|&(_, key)| inventory.row(key));
            let Some((form, tag)) = spelling.rows.plain[FORM_SLOT].zip(tag) else {
                continue;
            };
            let form = self.descent.weights.embeddings.row_mut(form as usize);
            for (value, lent) in form
                .iter_mut()
                .zip(self.origin.embeddings.row(tag as usize))
            {
                *value += TAG_WEIGHT * lent / spelling.uses;
            }
        }
    }

    /// Goes through a stretch of the whole course, which is from 0 to 1. One pass shows the trees at the places in
    /// `turns`. `advance` hears how far the course has come.
    pub fn learn(
        &mut self,
        turns: &[usize],
        stretch: Range<f32>,
        advance: impl Fn(f32) -> Result<()>,
    ) -> Result<()> {
        let (pace, mut done) = (self.pace, stretch.start);
        let showing = Showing {
            inventory: &self.inventory,
            habits: Habits {
                recased: 0.04,
                unaccented: 0.02,
                tagged: pace.tagged,
                novel: 0.5,
            },
            dropout: pace.dropout,
            seed: 1,
        };
        let mut shards = Vec::new();
        while done < stretch.end {
            if shards.is_empty() {
                let sentences = turns.iter().map(|&at| &self.examples[at][..]);
                shards = plan::pass(sentences.collect(), pace.step_words, &mut self.random);
            }
            let Some(shard) = shards.pop() else { break };
            let words: usize = shard.iter().map(|tokens| tokens.len()).sum();
            let stride = words as f32 / pace.words as f32;
            let middle = (done + stride / 2.0).min(1.0);
            let size = (middle / WARM_UP_SHARE).min(1.0 - middle);
            let rates = Rates {
                layers: pace.rate * size,
                embeddings: pace.embedding_rate * size,
                outputs: pace.rate * size * OUTPUT_HASTE,
                decay: 0.0,
                is_orthogonal: false,
            };
            self.descent.step(&[shard], showing, rates)?;
            done += stride;
            advance(done.min(1.0))?;
        }
        Ok(())
    }

    /// The network as it stands.
    pub fn network(&self) -> StoredNetwork {
        let mut weights = self.descent.weights.clone();
        weights.draw_back(&self.origin, self.pace.reach);
        let rows = 0..weights.embeddings.rows;
        let is_kept =
            rows.map(|row| weights.embeddings.row(row) == self.origin.embeddings.row(row));
        let is_kept: Vec<bool> = is_kept.collect();
        let trained = Trained {
            weights,
            keys: self.inventory.keys.clone(),
            tags: self.inventory.tags.clone(),
            labels: self.inventory.labels.clone(),
        };
        let mut network = quantise_by(trained, FINE_STEP);
        keep_embeddings(
            &mut network.embeddings,
            &self.start.network.embeddings,
            &is_kept,
        );
        network
    }
}
