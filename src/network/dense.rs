//! Affine layers over rows of floats, computed in integers.

use super::kernel::{LANES, Strip, low_halves, multiply};
use super::math::{four, fours, fours_mut};
use super::stored::StoredLayer;
use bytemuck::must_cast;
use wide::{f32x4, i32x4};

/// Inputs are rounded to this many levels on each side of zero. With 2,048 inputs and weights of
/// one byte, or 512 inputs and weights of this size, a sum still fits in 32 bits.
const LEVELS: f32 = 2047.0;

/// How many inputs share a pass over the weights: as many as leave the sums in registers.
const ROWS_AT_ONCE: usize = if cfg!(target_arch = "wasm32") { 2 } else { 4 };

/// Rows of equal width.
#[derive(Clone, Default)]
pub struct Rows {
    width: usize,
    values: Vec<f32>,
}

impl Rows {
    pub fn zeros(count: usize, width: usize) -> Self {
        Rows {
            width,
            values: vec![0.0; count * width],
        }
    }

    pub fn row(&self, at: usize) -> &[f32] {
        &self.values[at * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, at: usize) -> &mut [f32] {
        &mut self.values[at * self.width..][..self.width]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[f32]> {
        self.values.chunks_exact(self.width)
    }

    /// Puts the rows of `other` after its first between this one's first row and the rest.
    pub fn insert_after_first(&mut self, other: &Rows) {
        self.values.splice(
            self.width..self.width,
            other.values[self.width..].iter().copied(),
        );
    }

    pub fn values_mut(&mut self) -> &mut [f32] {
        &mut self.values
    }
}

/// Rows rounded to integers, each with its scale.
#[derive(Default)]
pub struct Rounded {
    levels: Vec<[i16; 8]>,
    scales: Vec<f32>,
}

impl Rounded {
    pub fn new<'a>(rows: impl Iterator<Item = &'a [f32]>) -> Self {
        let mut rounded = Rounded::default();
        rows.for_each(|row| rounded.push(row));
        rounded
    }

    pub fn clear(&mut self) {
        self.levels.clear();
        self.scales.clear();
    }

    pub fn push(&mut self, row: &[f32]) {
        /// Adding this leaves a small float's nearest integer in the low bits, with no slow cast.
        const ROUNDER: f32 = 12_582_912.0;
        // Magnitudes order as their bits do, and an integer maximum is the same on every platform.
        let mut greatest: i32x4 = must_cast(four(1e-6));
        for &values in fours(row) {
            greatest = greatest.max(must_cast(f32x4::new(values).abs()));
        }
        let scale = f32::from_bits(greatest.reduce_max() as u32) / LEVELS;
        let (inverse, start) = (four(1.0 / scale), self.levels.len());
        self.levels.resize(start + row.len() / 8, [0; 8]);
        for (levels, &values) in self.levels[start..].iter_mut().zip(row.as_chunks::<8>().0) {
            let [low, high]: [f32x4; 2] = must_cast(values);
            *levels = low_halves(must_cast([
                low * inverse + four(ROUNDER),
                high * inverse + four(ROUNDER),
            ]));
        }
        self.scales.push(scale);
    }
}

/// An affine layer, laid out for the kernel.
pub struct Dense {
    pairs: usize,
    outputs: usize,
    strips: Vec<Strip>,
    scales: Vec<[f32; LANES]>,
    bias: Vec<[f32; LANES]>,
}

impl Dense {
    fn new<T: Copy>(weights: &[T], widen: impl Fn(T) -> i16, scales: &[f32], bias: &[f32]) -> Self {
        let outputs = scales.len();
        let (pairs, panels) = (weights.len() / outputs / 2, outputs.div_ceil(LANES));
        let mut strips = vec![Strip([[0; 2]; LANES]); panels * pairs];
        for (output, row) in weights.chunks_exact(2 * pairs).enumerate() {
            for (strip, pair) in strips[output / LANES * pairs..]
                .iter_mut()
                .zip(row.as_chunks::<2>().0)
            {
                strip.0[output % LANES] = [widen(pair[0]), widen(pair[1])];
            }
        }
        let by_panel = |values: &[f32]| {
            let mut padded = vec![[0.0; LANES]; panels];
            padded.as_flattened_mut()[..values.len()].copy_from_slice(values);
            padded
        };
        Dense {
            pairs,
            outputs,
            strips,
            scales: by_panel(scales),
            bias: by_panel(bias),
        }
    }

    pub fn from_stored(layer: &StoredLayer) -> Self {
        Dense::new(
            &layer.weights,
            |byte| (byte as i8).into(),
            &layer.scales,
            &layer.bias,
        )
    }

    /// The layer whose outputs are the dot products with `rows`.
    pub fn from_rows(rows: &Rounded) -> Self {
        Dense::new(rows.levels.as_flattened(), |level| level, &rows.scales, &[])
    }

    pub fn outputs(&self) -> usize {
        self.outputs
    }

    /// A row of outputs for each input, padded to whole panels.
    pub fn apply(&self, inputs: &Rounded) -> Rows {
        let bias = self.bias.as_flattened();
        let mut outputs = Rows {
            width: bias.len(),
            values: bias.repeat(inputs.scales.len()),
        };
        self.add_products(inputs, &mut outputs.values);
        outputs
    }

    /// Adds the products, without the bias, to padded rows.
    pub fn add_products(&self, inputs: &Rounded, outputs: &mut [f32]) {
        let count = inputs.scales.len();
        let grouped = count - count % ROWS_AT_ONCE;
        for panel in 0..self.scales.len() {
            for first in (0..grouped).step_by(ROWS_AT_ONCE) {
                self.add_tile::<ROWS_AT_ONCE>(panel, first, inputs, outputs);
            }
            for row in grouped..count {
                self.add_tile::<1>(panel, row, inputs, outputs);
            }
        }
    }

    #[inline(always)]
    fn add_tile<const ROWS: usize>(
        &self,
        panel: usize,
        first: usize,
        inputs: &Rounded,
        outputs: &mut [f32],
    ) {
        let pairs = inputs.levels.as_flattened().as_chunks::<2>().0;
        let (outputs, scales) = (
            outputs.as_chunks_mut::<LANES>().0,
            fours(&self.scales[panel]),
        );
        multiply::<ROWS>(
            &self.strips[panel * self.pairs..(panel + 1) * self.pairs],
            #[inline(always)]
            |row| &pairs[(first + row) * self.pairs..(first + row + 1) * self.pairs],
            #[inline(always)]
            |row, sums| {
                let output = fours_mut(&mut outputs[(first + row) * self.scales.len() + panel]);
                let input_scale = four(inputs.scales[first + row]);
                add_scaled(&mut output[0], sums[0], f32x4::new(scales[0]) * input_scale);
                add_scaled(&mut output[1], sums[1], f32x4::new(scales[1]) * input_scale);
                add_scaled(&mut output[2], sums[2], f32x4::new(scales[2]) * input_scale);
                add_scaled(&mut output[3], sums[3], f32x4::new(scales[3]) * input_scale);
            },
        );
    }
}

#[inline(always)]
fn add_scaled(outputs: &mut [f32; 4], sums: i32x4, scales: f32x4) {
    *outputs = must_cast(f32x4::new(*outputs) + sums.round_float() * scales);
}
