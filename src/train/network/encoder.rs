//! The loss of a batch and its gradient: embeddings and BiLSTM layers, around the output layers.

use super::batch::Batch;
use super::examples::Inventory;
use super::matrix::{Matrix, add_to};
use super::weights::{Gradient, Weights};
use super::{lstm, outputs};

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
