//! The tag, arc and label losses, and their gradients.

use super::batch::Batch;
use super::examples::{FIRST_FEATURE_GROUP, Inventory, Token};
use super::matrix::{Matrix, add_to};
use super::weights::{Gradient, Weights};
use crate::network::layers::distance_class;
use crate::network::math::{argmax, relu};

/// A word of the batch, with the rows that it and its head have there.
struct Target<'a> {
    token: &'a Token,
    row: usize,
    head_row: usize,
    head_is_left: bool,
}

/// The loss, and its gradient by the top layer and by the embedded input.
pub fn differentiate(
    weights: &Weights,
    inventory: &Inventory,
    batch: &Batch,
    [top, embedded]: [&Matrix; 2],
    gradient: &mut Gradient,
) -> (f32, Matrix, Matrix) {
    let mut targets = Vec::new();
    for (sentence, tokens) in batch.sentences.iter().enumerate() {
        let row = |position| batch.packing.row(sentence, position);
        targets.extend((1..).zip(tokens).map(|(word, token)| Target {
            token,
            row: row(word),
            head_row: row(token.head),
            head_is_left: token.head < word,
        }));
    }
    let (tag_loss, mut by_top, by_embedded) =
        tags(weights, inventory, &targets, [top, embedded], gradient);

    let projected = weights.layers.projection.forward(top);
    let mut by_projected = Matrix::zeros(projected.rows, projected.columns);
    let arc_loss = arcs(weights, batch, &projected, &mut by_projected, gradient);
    let label_loss = labels(weights, &targets, &projected, &mut by_projected, gradient);
    weights.layers.projection.backward(
        top,
        &by_projected,
        &mut gradient.layers.projection,
        &mut by_top,
    );
    (tag_loss + arc_loss + label_loss, by_top, by_embedded)
}

/// Replaces `scores` with the gradient of their weighted cross-entropy, and returns that loss.
fn cross_entropy(scores: &mut [f32], right: usize, weight: f32) -> f32 {
    /// Keeps denormal numbers, which are very slow, out of the gradient.
    const NEGLIGIBLE: f32 = -14.0;
    let greatest = scores[argmax(scores)];
    let margin = greatest - scores[right];
    let mut total = 0.0;
    for score in scores.iter_mut() {
        *score = if *score - greatest < NEGLIGIBLE {
            0.0
        } else {
            libm::expf(*score - greatest)
        };
        total += *score;
    }
    scores.iter_mut().for_each(|score| *score *= weight / total);
    scores[right] -= weight;
    weight * (margin + libm::logf(total))
}

fn rectified(mut matrix: Matrix) -> Matrix {
    matrix
        .values
        .iter_mut()
        .for_each(|value| *value = relu(*value));
    matrix
}

fn unrectify(by_output: &mut Matrix, output: &Matrix) {
    let pairs = by_output.values.iter_mut().zip(&output.values);
    pairs.for_each(|(gradient, &output)| *gradient = if output > 0.0 { *gradient } else { 0.0 });
}

fn tags(
    weights: &Weights,
    inventory: &Inventory,
    targets: &[Target],
    [top, embedded]: [&Matrix; 2],
    gradient: &mut Gradient,
) -> (f32, Matrix, Matrix) {
    let mut input = Matrix::zeros(targets.len(), top.columns + embedded.columns);
    for (at, target) in targets.iter().enumerate() {
        let (left, right) = input.row_mut(at).split_at_mut(top.columns);
        left.copy_from_slice(top.row(target.row));
        right.copy_from_slice(embedded.row(target.row));
    }
    let hidden = rectified(weights.layers.tag_hidden.forward(&input));
    let mut scores = weights.layers.tags.forward(&hidden);
    let mut loss = 0.0;
    for (at, target) in targets.iter().enumerate() {
        let groups = inventory
            .groups
            .iter()
            .zip(&inventory.tag_targets[target.token.tag]);
        for (number, (group, right)) in groups.enumerate() {
            let right =
                right.filter(|_| number < FIRST_FEATURE_GROUP || target.token.has_known_features);
            let scores = &mut scores.row_mut(at)[group.outputs.clone()];
            match right {
                Some(right) => {
                    loss += cross_entropy(scores, right - group.outputs.start, group.weight)
                }
                None => scores.fill(0.0),
            }
        }
    }
    let [mut by_hidden, mut by_input, mut by_top, mut by_embedded] =
        [&hidden, &input, top, embedded].map(|matrix| Matrix::zeros(matrix.rows, matrix.columns));
    weights
        .layers
        .tags
        .backward(&hidden, &scores, &mut gradient.layers.tags, &mut by_hidden);
    unrectify(&mut by_hidden, &hidden);
    weights.layers.tag_hidden.backward(
        &input,
        &by_hidden,
        &mut gradient.layers.tag_hidden,
        &mut by_input,
    );
    for (at, target) in targets.iter().enumerate() {
        let (left, right) = by_input.row(at).split_at(top.columns);
        by_top.row_mut(target.row).copy_from_slice(left);
        by_embedded.row_mut(target.row).copy_from_slice(right);
    }
    (loss, by_top, by_embedded)
}

fn arcs(
    weights: &Weights,
    batch: &Batch,
    projected: &Matrix,
    by_projected: &mut Matrix,
    gradient: &mut Gradient,
) -> f32 {
    let (shape, width) = (weights.shape, weights.shape.arc);
    // Sentence by sentence here, so that each one's arcs are a single product.
    let sentences = batch.sentences.iter().enumerate();
    let rows: Vec<usize> = sentences
        .flat_map(|(at, tokens)| (0..=tokens.len()).map(move |word| batch.packing.row(at, word)))
        .collect();
    let parts = [shape.arc_dependent(), shape.arc_head()];
    let [dependents, heads] = parts.clone().map(|part| {
        rectified(Matrix::from_rows(
            width,
            rows.iter().map(|&row| &projected.row(row)[part.clone()]),
        ))
    });
    let queries = weights.layers.query.forward(&dependents);
    let [mut by_dependents, mut by_heads, mut by_queries] =
        [&dependents, &heads, &queries].map(|matrix| Matrix::zeros(matrix.rows, matrix.columns));

    let (mut loss, mut start) = (0.0, 0);
    for tokens in &batch.sentences {
        let end = start + tokens.len() + 1;
        let (own_queries, own_heads) = (
            queries.block(start + 1..end, 0..width),
            heads.block(start..end, 0..width),
        );
        let mut scores = Matrix::product(own_queries, own_heads.t());
        for (word, token) in (1..).zip(tokens) {
            let scores = scores.row_mut(word - 1);
            let by_distance = &queries.row(start + word)[width..];
            scores
                .iter_mut()
                .enumerate()
                .for_each(|(head, score)| *score += by_distance[distance_class(head, word)]);
            scores[word] = f32::NEG_INFINITY;
            loss += cross_entropy(scores, token.head, token.weight);
            let by_distance = &mut by_queries.row_mut(start + word)[width..];
            scores
                .iter()
                .enumerate()
                .for_each(|(head, score)| by_distance[distance_class(head, word)] += score);
        }
        by_queries.add_product_at(start + 1, 0, scores.view(), own_heads);
        by_heads.add_product_at(start, 0, scores.view().t(), own_queries);
        start = end;
    }
    weights.layers.query.backward(
        &dependents,
        &by_queries,
        &mut gradient.layers.query,
        &mut by_dependents,
    );
    for ((mut by_part, output), part) in [(by_dependents, dependents), (by_heads, heads)]
        .into_iter()
        .zip(parts)
    {
        unrectify(&mut by_part, &output);
        for (at, &row) in rows.iter().enumerate() {
            by_projected.row_mut(row)[part.clone()].copy_from_slice(by_part.row(at));
        }
    }
    loss
}

fn labels(
    weights: &Weights,
    targets: &[Target],
    projected: &Matrix,
    by_projected: &mut Matrix,
    gradient: &mut Gradient,
) -> f32 {
    let shape = weights.shape;
    let parts = |target: &Target| {
        [
            (target.row, shape.label_dependent(target.head_is_left)),
            (target.head_row, shape.label_head()),
        ]
    };
    let mut hidden = Matrix::zeros(targets.len(), shape.label);
    for (at, target) in targets.iter().enumerate() {
        parts(target)
            .into_iter()
            .for_each(|(row, part)| add_to(hidden.row_mut(at), &projected.row(row)[part]));
    }
    let hidden = rectified(hidden);
    let mut scores = weights.layers.labels.forward(&hidden);
    let mut loss = 0.0;
    for (at, Target { token, .. }) in targets.iter().enumerate() {
        loss += cross_entropy(scores.row_mut(at), token.label, token.weight);
    }
    let mut by_hidden = Matrix::zeros(hidden.rows, hidden.columns);
    weights.layers.labels.backward(
        &hidden,
        &scores,
        &mut gradient.layers.labels,
        &mut by_hidden,
    );
    unrectify(&mut by_hidden, &hidden);
    for (at, target) in targets.iter().enumerate() {
        parts(target).into_iter().for_each(|(row, part)| {
            add_to(&mut by_projected.row_mut(row)[part], by_hidden.row(at))
        });
    }
    loss
}
