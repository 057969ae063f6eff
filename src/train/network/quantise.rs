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
/// As fine as the levels allow, so that small changes to a rounded matrix are not rounded away.
pub const FINE_STEP: f32 = 0.0;
const EMBEDDING_STEP: f32 = 0.47;

/// A matrix's levels fit seven bits, which the quickest dot products ask of one side.
pub const PRECISION: Precision = Precision::Bytes;

pub fn quantise(trained: Trained) -> StoredNetwork {
    quantise_by(trained, MATRIX_STEP)
}

pub fn quantise_by(trained: Trained, matrix_step: f32) -> StoredNetwork {
    StoredNetwork {
        shape: trained.weights.shape.into(),
        embeddings: embeddings(&trained.weights.embeddings, &trained.keys),
        layers: trained.weights.layers.map(|one| layer(one, matrix_step)),
        tags: trained.tags,
        labels: trained.labels,
    }
}

fn deviation(values: &[f32]) -> f32 {
    (squared_norm(values) / values.len() as f32).sqrt()
}

fn layer(layer: &Affine, step: f32) -> StoredLayer {
    let rows = layer.weights.transposed();
    let mut stored = StoredLayer {
        weights: Vec::new(),
        scales: Vec::new(),
        bias: layer.bias.clone(),
    };
    for row in rows.values.chunks(rows.columns) {
        let greatest = row
            .iter()
            .fold(1e-20, |greatest, value| value.abs().max(greatest));
        let scale = (deviation(row) * step).max(greatest / f32::from(PRECISION.greatest_weight()));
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

/// Gives the rows that are to be kept their `old` levels, since rounding them twice would add noise.
pub fn keep_embeddings(new: &mut StoredEmbeddings, old: &StoredEmbeddings, is_kept: &[bool]) {
    let keys: Vec<u32> = new.keys().collect();
    let bytes = new.nibbles.len() / keys.len().max(1);
    for (from, key) in old.keys().enumerate() {
        if let Some(to) = keys.binary_search(&key).ok().filter(|&to| is_kept[to]) {
            new.scales[to] = old.scales[from];
            new.nibbles[to * bytes..][..bytes]
                .copy_from_slice(&old.nibbles[from * bytes..][..bytes]);
        }
    }
}
