//! The embedding of a form: its own, beside the sum of those of its spelling.

use super::math::{four, fours_mut};
use super::stored::{EMBEDDING_OFFSET, StoredEmbeddings, embedding_scale};
use super::vocabulary::{GivenTags, Half, Keying, Keys, ROOT_KEY};
use bytemuck::must_cast;
use rustc_hash::FxHashMap;
use wide::{f32x4, i32x4};

/// All that the network is told of a word: its form, and perhaps its tags.
pub type Input<'w> = (&'w str, Option<GivenTags<'w>>);

pub struct Embeddings {
    /// Of one key's embedding.
    width: usize,
    pub keying: Keying,
    rows: FxHashMap<u32, u32>,
    stored: StoredEmbeddings,
}

impl Embeddings {
    pub fn new(stored: StoredEmbeddings, width: usize, keying: Keying) -> Self {
        Embeddings {
            width,
            keying,
            rows: stored.keys().zip(0..u32::MAX).collect(),
            stored,
        }
    }

    pub fn has(&self, key: u32) -> bool {
        self.rows.contains_key(&key)
    }

    /// Adds a word's embedding to `row`. `None` stands for the root.
    pub fn add_word(&self, word: Option<Input>, row: &mut [f32]) {
        let Some((form, tags)) = word else {
            return self.add(ROOT_KEY, row);
        };
        let mut add = |half: Half, key| self.add(key, &mut row[half as usize * self.width..]);
        for (slot, key) in Keys::of(form, self.keying).iter() {
            add(Half::of(slot), key);
        }
        for (half, key) in tags.iter().flat_map(GivenTags::keys) {
            add(half, key);
        }
    }

    /// Adds a key's embedding, if it has one, to the start of `sum`.
    pub fn add(&self, key: u32, sum: &mut [f32]) {
        let Some(&row) = self.rows.get(&key) else {
            return;
        };
        let (row, bytes) = (row as usize, self.width / 2);
        let scale = embedding_scale(self.stored.scales[row]);
        let nibbles = self.stored.nibbles[row * bytes..][..bytes].as_chunks().0;
        // Each lane masks out its own nibble, and a power of two shifts it down exactly.
        let masks = i32x4::new([0xf, 0xf0, 0xf00, 0xf000]);
        let shifts = f32x4::new([1.0, 1.0 / 16.0, 1.0 / 256.0, 1.0 / 4096.0]);
        for (sum, &bytes) in fours_mut(sum).iter_mut().zip(nibbles) {
            let bits = i32::from(u16::from_le_bytes(bytes));
            let levels = (i32x4::new([bits, bits, bits, bits]) & masks).round_float() * shifts;
            *sum = must_cast(f32x4::new(*sum) + (levels - four(EMBEDDING_OFFSET)) * four(scale));
        }
    }
}
