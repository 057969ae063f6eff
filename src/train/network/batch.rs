//! The sentences of one shard, as the network is shown them.

use super::examples::{Inventory, Token};
use super::lstm::Packing;
use super::matrix::Matrix;
use super::tagging::Tagging;
use super::typing::{Habits, Typing};
use crate::network::vocabulary::{FORM_SLOT, Half, Keys, SLOTS};

/// Sentences as they are typed, longest first, with their inputs after word dropout. Position 0 is the root.
pub struct Batch {
    pub sentences: Vec<Vec<Token>>,
    pub packing: Packing,
    inputs: Vec<Keys>,
    /// The embeddings of given tags, as in [`Batch::embedding_uses`].
    tags: Vec<(usize, Half, u32)>,
    dropout: f32,
    random: fastrand::Rng,
}

impl Batch {
    pub fn new(
        sentences: &[&[Token]],
        inventory: &Inventory,
        habits: Habits,
        dropout: f32,
        seed: u64,
    ) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let typed = sentences.iter().map(|tokens| {
            let typing = Typing::draw(habits, tokens.len(), &mut random);
            (typing.words(tokens), typing)
        });
        let mut typed: Vec<_> = typed.collect();
        typed.sort_by_key(|(tokens, _)| std::cmp::Reverse(tokens.len()));
        let packing = Packing::new(
            &typed
                .iter()
                .map(|(tokens, _)| tokens.len() + 1)
                .collect::<Vec<_>>(),
        );
        let mut inputs = vec![inventory.root(); packing.rows()];
        let mut tags = Vec::new();
        for (sentence, (tokens, typing)) in typed.iter().enumerate() {
            let tagging = Tagging::draw(habits.tagged, &mut random);
            for (position, token) in (1..).zip(tokens) {
                let mut rows = typing.rows(inventory, token, position);
                let spelling = &inventory.spellings[token.spelling];
                let is_novel = habits.novel > 0.0
                    && random.f32() * (habits.novel + spelling.uses) < habits.novel;
                for slot in 0..SLOTS {
                    if is_novel && spelling.is_own[slot]
                        || random.f32() < dropout * if slot == FORM_SLOT { 0.75 } else { 0.4 }
                    {
                        (rows.plain[slot], rows.accented[slot]) = (None, None);
                    }
                }
                let row = packing.row(sentence, position);
                inputs[row] = rows;
                if let Some(tagging) = &tagging {
                    let given = tagging.rows(inventory, (token, tokens), &mut random);
                    tags.extend(given.into_iter().map(|(half, own)| (row, half, own)));
                }
            }
        }
        Batch {
            sentences: typed.into_iter().map(|(tokens, _)| tokens).collect(),
            packing,
            inputs,
            tags,
            dropout,
            random,
        }
    }

    /// A dropout mask for each sentence.
    pub fn mask(&mut self, width: usize) -> Matrix {
        let mut mask = Matrix::zeros(self.sentences.len(), width);
        let kept = 1.0 / (1.0 - self.dropout);
        mask.values.fill_with(|| {
            if self.random.f32() < self.dropout {
                0.0
            } else {
                kept
            }
        });
        mask
    }

    pub fn masked(&self, mut matrix: Matrix, mask: &Matrix) -> Matrix {
        for (row, sentence) in self.packing.sentences().enumerate() {
            matrix
                .row_mut(row)
                .iter_mut()
                .zip(mask.row(sentence))
                .for_each(|(value, mask)| *value *= mask);
        }
        matrix
    }

    /// Each use of an embedding: the batch's row, the half of it that is added to, and the embedding.
    pub fn embedding_uses(&self) -> impl Iterator<Item = (usize, usize, u32)> {
        let spelled = self.inputs.iter().enumerate().flat_map(|(row, input)| {
            (input.iter()).map(move |(slot, embedding)| (row, Half::of(slot), embedding))
        });
        (spelled.chain(self.tags.iter().copied()))
            .map(|(row, half, embedding)| (row, half as usize, embedding))
    }
}
