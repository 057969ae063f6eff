//! The loss of a batch and its gradient: embeddings and BiLSTM layers, around the output layers.

use super::examples::{Inventory, Token};
use super::lstm::{self, Packing};
use super::matrix::{Matrix, add_to};
use super::outputs;
use super::typing::{Habits, Typing};
use super::weights::{Gradient, Weights};
use crate::network::vocabulary::{FORM_SLOT, Keys, SLOTS};

/// Sentences as they are typed, longest first, with their inputs after word dropout. Position 0 is the root.
pub struct Batch {
    pub sentences: Vec<Vec<Token>>,
    pub packing: Packing,
    inputs: Vec<Keys>,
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
        for (sentence, (tokens, typing)) in typed.iter().enumerate() {
            for (position, token) in (1..).zip(tokens) {
                let mut rows = typing.rows(inventory, token, position);
                for slot in 0..SLOTS {
                    if random.f32() < dropout * if slot == FORM_SLOT { 0.75 } else { 0.4 } {
                        (rows.plain[slot], rows.accented[slot]) = (None, None);
                    }
                }
                inputs[packing.row(sentence, position)] = rows;
            }
        }
        Batch {
            sentences: typed.into_iter().map(|(tokens, _)| tokens).collect(),
            packing,
            inputs,
            dropout,
            random,
        }
    }

    /// A dropout mask for each sentence.
    fn mask(&mut self, width: usize) -> Matrix {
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

    fn masked(&self, mut matrix: Matrix, mask: &Matrix) -> Matrix {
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
    fn embedding_uses(&self) -> impl Iterator<Item = (usize, usize, u32)> {
        self.inputs.iter().enumerate().flat_map(|(row, input)| {
            input
                .iter()
                .map(move |(slot, embedding)| (row, usize::from(slot != FORM_SLOT), embedding))
        })
    }
}

/// The summed loss of the batch's words, and its gradient.
pub fn differentiate(
    weights: &Weights,
    inventory: &Inventory,
    mut batch: Batch,
) -> (f32, Gradient) {
    let (half, hidden, rows) = (
        weights.shape.embedding,
        weights.shape.hidden,
        batch.packing.rows(),
    );
    let mut gradient = Gradient::zeros(weights);

    let mut embedded = Matrix::zeros(rows, 2 * half);
    for (row, side, embedding) in batch.embedding_uses() {
        add_to(
            &mut embedded.row_mut(row)[side * half..],
            weights.embeddings.row(embedding as usize),
        );
    }
    let mut stream = Matrix::zeros(rows, 2 * hidden);
    let mut tape = Vec::new();
    for (depth, pair) in weights.layers.lstms.iter().enumerate() {
        let input = if depth == 0 {
            std::mem::take(&mut embedded)
        } else {
            stream.clone()
        };
        let mask = batch.mask(input.columns);
        let input = batch.masked(input, &mask);
        let traces =
            [0, 1].map(|side| lstm::forward(&pair[side], &input, &batch.packing, side == 1));
        for (side, trace) in traces.iter().enumerate() {
            (0..rows).for_each(|row| {
                add_to(
                    &mut stream.row_mut(row)[side * hidden..],
                    trace.states.row(row),
                )
            });
        }
        tape.push((input, mask, traces));
    }
    let mask = batch.mask(stream.columns);
    let top = batch.masked(stream, &mask);

    let (loss, by_top, by_embedded) = outputs::differentiate(
        weights,
        inventory,
        &batch,
        [&top, &tape[0].0],
        &mut gradient,
    );

    let mut by_stream = batch.masked(by_top, &mask);
    let mut by_embedded = by_embedded;
    for (depth, (input, mask, traces)) in tape.into_iter().enumerate().rev() {
        let mut by_input = if depth == 0 {
            std::mem::take(&mut by_embedded)
        } else {
            Matrix::zeros(rows, 2 * hidden)
        };
        for (side, trace) in traces.into_iter().enumerate() {
            let by_states = Matrix::from_rows(
                hidden,
                (0..rows).map(|row| &by_stream.row(row)[side * hidden..][..hidden]),
            );
            let (lstm, sum) = (
                &weights.layers.lstms[depth][side],
                &mut gradient.layers.lstms[depth][side],
            );
            lstm::backward(lstm, &input, trace, by_states, sum, &mut by_input);
        }
        let by_input = batch.masked(by_input, &mask);
        if depth == 0 {
            by_embedded = by_input;
        } else {
            add_to(&mut by_stream.values, &by_input.values);
        }
    }
    for (row, side, embedding) in batch.embedding_uses() {
        gradient.embedding_rows.push(embedding);
        gradient
            .embeddings
            .extend_from_slice(&by_embedded.row(row)[side * half..][..half]);
    }
    (loss, gradient)
}
