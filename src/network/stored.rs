//! The network as a pack stores it.

use super::layers::{Layers, Shape};
use super::tags::TagSet;
use crate::pack::{Section, version_1};
use serde::{Deserialize, Serialize};

/// What is taken from a four-bit level to centre it on zero.
pub const EMBEDDING_OFFSET: f32 = 7.5;

/// No trained scale or bias comes near this, and below it no score can overflow.
const GREATEST_FLOAT: f32 = 256.0;

/// The step between an embedding's levels: eight codes to a doubling.
pub fn embedding_scale(code: u8) -> f32 {
    f32::from_bits((102 * 8 + u32::from(code)) << 20)
}

/// An affine layer: a row of signed bytes, a scale and a bias for each output.
#[derive(Clone, Serialize, Deserialize)]
pub struct StoredLayer {
    #[serde(with = "serde_bytes")]
    pub weights: Vec<u8>,
    pub scales: Vec<f32>,
    pub bias: Vec<f32>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct StoredEmbeddings {
    /// The differences between the sorted keys.
    pub key_steps: Vec<u32>,
    #[serde(with = "serde_bytes")]
    pub scales: Vec<u8>,
    /// Two values a byte, the low half first.
    #[serde(with = "serde_bytes")]
    pub nibbles: Vec<u8>,
}

impl StoredEmbeddings {
    /// In the order of the rows.
    pub fn keys(&self) -> impl Iterator<Item = u32> {
        self.key_steps.iter().scan(0u32, |key, &step| {
            *key = key.wrapping_add(step);
            Some(*key)
        })
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct StoredNetwork {
    pub shape: version_1::Shape,
    pub embeddings: StoredEmbeddings,
    pub layers: Layers<StoredLayer>,
    pub tags: TagSet,
    /// Sorted.
    pub labels: Vec<String>,
}

version_1::same_fields!(Shape {
    embedding,
    hidden,
    depth,
    arc,
    label,
    tag
});

impl Section for StoredNetwork {
    fn is_sound(&self) -> bool {
        let StoredEmbeddings {
            key_steps,
            scales,
            nibbles,
        } = &self.embeddings;
        let shape = Shape::from(self.shape);
        let fits = |(layer, &(inputs, outputs)): (&StoredLayer, &(usize, usize))| {
            [layer.scales.len(), layer.bias.len()] == [outputs; 2]
                && Some(layer.weights.len()) == inputs.checked_mul(outputs)
                && layer
                    .scales
                    .iter()
                    .chain(&layer.bias)
                    .all(|value| value.abs() < GREATEST_FLOAT)
        };
        shape.is_sound()
            && self.tags.is_sound()
            && (1..=1024).contains(&self.labels.len())
            && self.labels.is_sorted()
            && key_steps.len() == scales.len()
            && Some(nibbles.len()) == scales.len().checked_mul(shape.embedding / 2)
            && self.layers.lstms.len() == shape.depth
            && self
                .layers
                .iter()
                .zip(shape.sizes(self.tags.outputs, self.labels.len()).iter())
                .all(fits)
    }
}
