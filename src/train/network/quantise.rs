//! Rounds float weights to the small integers that a pack stores.

use super::Trained;
use super::matrix::{Matrix, squared_norm};
use super::weights::Affine;
use crate::network::Precision;
use crate::network::stored::{
    EMBEDDING_OFFSET, StoredEmbeddings, StoredLayer, StoredNetwork, embedding_scale,
};

/// The step between a matrix's levels, in standard deviations of its row. Using fewer than all
/// 255 levels costs no accuracy and compresses far better.
const MATRIX_STEP: f32 = 0.12;
const EMBEDDING_STEP: f32 = 0.47;

/// A matrix's levels fit seven bits, which the quickest dot products ask of one side.
pub const PRECISION: Precision = Precision::Bytes;

pub fn quantise(trained: Trained) -> StoredNetwork {
    StoredNetwork {
        shape: trained.weights.shape.into(),
        embeddings: embeddings(&trained.weights.embeddings, &trained.keys),
        layers: trained.weights.layers.map(layer),
        tags: trained.tags,
        labels: trained.labels,
    }
}

fn deviation(values: &[f32]) -> f32 {
    (squared_norm(values) / values.len() as f32).sqrt()
}

fn layer(layer: &Affine) -> StoredLayer {
    let rows = layer.weights.transposed();
    let mut stored = StoredLayer {
        weights: Vec::new(),
        scales: Vec::new(),
        bias: layer.bias.clone(),
    };
    for row in rows.values.chunks(rows.columns) {
        let greatest = row.iter().fold(f32::MIN_POSITIVE, |greatest, value| {
            value.abs().max(greatest)
        });
        let scale =
            (deviation(row) * MATRIX_STEP).max(greatest / f32::from(PRECISION.greatest_weight()));
        stored
            .weights
            .extend(row.iter().map(|value| (value / scale).round() as i8 as u8));
        stored.scales.push(scale);
    }
    stored
}

fn embeddings(table: &Matrix, keys: &[u32]) -> StoredEmbeddings {
    let earlier = std::iter::once(&0).chain(keys);
    let key_steps = keys
        .iter()
        .zip(earlier)
        .map(|(key, earlier)| key - earlier)
        .collect();
    let mut stored = StoredEmbeddings {
        key_steps,
        scales: Vec::new(),
        nibbles: Vec::new(),
    };
    for row in table.values.chunks(table.columns) {
        let wanted = deviation(row) * EMBEDDING_STEP;
        let code = (0..u8::MAX)
            .find(|&code| embedding_scale(code) >= wanted)
            .unwrap_or(u8::MAX);
        let nibble = |value: f32| {
            (value / embedding_scale(code) + EMBEDDING_OFFSET)
                .round()
                .clamp(0.0, 15.0) as u8
        };
        stored.nibbles.extend(
            row.chunks(2)
                .map(|pair| nibble(pair[0]) | nibble(pair[1]) << 4),
        );
        stored.scales.push(code);
    }
    stored
}
