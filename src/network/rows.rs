//! Rows of floats, and the same rounded to integers for the kernel.

use super::kernel::{Packing, QUAD_OFFSET};
use super::math::{four, fours};
use crate::pack::Section;
use bytemuck::must_cast;
use serde::{Deserialize, Serialize};
use wide::{f32x4, i32x4};

/// How finely a layer's inputs are rounded: the `precision` section of a pack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Precision {
    /// Twelve bits, as in packs without the section. With 2,048 inputs and weights of one byte, or 512 inputs and
    /// weights of this size, a sum still fits in 32 bits.
    #[default]
    Fine,
    /// Eight bits, beside weights of seven.
    Bytes,
}

impl Section for Precision {
    fn is_sound(&self) -> bool {
        true
    }
}

impl Precision {
    /// On each side of zero.
    fn levels(self) -> f32 {
        match self {
            Precision::Fine => 2047.0,
            Precision::Bytes => 127.0,
        }
    }

    pub fn greatest_weight(self) -> i8 {
        match self {
            Precision::Fine => i8::MAX,
            Precision::Bytes => (QUAD_OFFSET - 1) as i8,
        }
    }

    pub fn packing(self) -> Packing {
        match self {
            Precision::Fine => Packing::Pairs,
            Precision::Bytes => Packing::for_bytes(),
        }
    }
}

/// Rows of equal width.
#[derive(Clone)]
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

    pub fn copied<'a>(width: usize, rows: impl ExactSizeIterator<Item = &'a [f32]>) -> Self {
        let mut values = Vec::with_capacity(rows.len() * width);
        rows.for_each(|row| values.extend_from_slice(row));
        Rows { width, values }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub fn row(&self, at: usize) -> &[f32] {
        &self.values[at * self.width..][..self.width]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, at: usize) -> &mut [f32] {
        &mut self.values[at * self.width..][..self.width]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[f32]> {
        self.values.chunks_exact(self.width)
    }

    pub fn into_values(self) -> Vec<f32> {
        self.values
    }

    /// The values from row `first` on.
    pub fn values_mut(&mut self, first: usize) -> &mut [f32] {
        &mut self.values[first * self.width..]
    }
}

/// Rows rounded to integers, each with its scale.
pub struct Rounded {
    levels: f32,
    packing: Packing,
    pub(super) units: Vec<i32>,
    pub(super) scales: Vec<f32>,
    /// What each row's sums start from, to make up for the weights' offset.
    pub(super) starts: Vec<i32>,
}

impl Rounded {
    pub fn new<'a>(precision: Precision, rows: impl IntoIterator<Item = &'a [f32]>) -> Self {
        let (mut rows, packing) = (rows.into_iter().peekable(), precision.packing());
        let count = rows.size_hint().0;
        let width = rows.peek().map_or(0, |row| row.len());
        let mut rounded = Rounded {
            levels: precision.levels(),
            packing,
            units: Vec::with_capacity(count * width / packing.numbers()),
            scales: Vec::with_capacity(count),
            starts: Vec::with_capacity(count),
        };
        rows.for_each(|row| rounded.push(row));
        rounded
    }

    pub fn clear(&mut self) {
        self.units.clear();
        self.scales.clear();
        self.starts.clear();
    }

    pub fn push(&mut self, row: &[f32]) {
        /// Adding this leaves a small float's nearest integer in the low bits, with no slow cast.
        const ROUNDER: f32 = 12_582_912.0;
        // Magnitudes order as their bits do, and an integer maximum is the same on every platform.
        let mut greatest: i32x4 = must_cast(four(1e-6));
        for &values in fours(row) {
            greatest = greatest.max(must_cast(f32x4::new(values).abs()));
        }
        let scale = f32::from_bits(greatest.reduce_max() as u32) / self.levels;
        let (inverse, rounder) = (four(1.0 / scale), four(ROUNDER));
        let round = |values: [f32; 8]| -> [i32x4; 2] {
            let [low, high]: [f32x4; 2] = must_cast(values);
            must_cast([low * inverse + rounder, high * inverse + rounder])
        };
        let (start, eights) = (self.units.len(), row.as_chunks::<8>().0);
        self.units
            .resize(start + row.len() / self.packing.numbers(), 0);
        let (units, mut sum) = (&mut self.units[start..], i32x4::ZERO);
        match self.packing {
            Packing::Pairs => {
                for (units, &values) in units.as_chunks_mut::<4>().0.iter_mut().zip(eights) {
                    *units = must_cast(low_halves(round(values)));
                }
            }
            Packing::Quads => {
                for (units, &values) in units.as_chunks_mut::<2>().0.iter_mut().zip(eights) {
                    let ([low, high], zero) = (round(values), must_cast::<_, i32x4>(rounder));
                    sum = sum + (low - zero) + (high - zero);
                    *units = must_cast(low_bytes([low, high]));
                }
            }
        }
        self.starts.push(-QUAD_OFFSET * sum.reduce_add());
        self.scales.push(scale);
    }
}

#[inline(always)]
fn low_halves(numbers: [i32x4; 2]) -> [i16; 8] {
    #[cfg(target_feature = "simd128")]
    return must_cast(
        std::arch::wasm32::i16x8_shuffle::<0, 2, 4, 6, 8, 10, 12, 14>(
            must_cast(numbers[0]),
            must_cast(numbers[1]),
        ),
    );
    #[cfg(not(target_feature = "simd128"))]
    wide::i16x8::from_i32x8_truncate(must_cast(numbers)).to_array()
}

#[inline(always)]
fn low_bytes(numbers: [i32x4; 2]) -> [i8; 8] {
    #[cfg(target_feature = "simd128")]
    {
        use std::arch::wasm32::{i8x16_narrow_i16x8, i64x2_extract_lane};
        let halves = must_cast(low_halves(numbers));
        must_cast(i64x2_extract_lane::<0>(i8x16_narrow_i16x8(halves, halves)))
    }
    #[cfg(not(target_feature = "simd128"))]
    low_halves(numbers).map(|number| number as i8)
}
