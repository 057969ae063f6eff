//! Affine layers over rows of floats, computed in integers.

use super::kernel::{GROUP, LANES, Packing, QUAD_OFFSET, Strip, Sums, multiply};
use super::math::four;
use super::rows::{Precision, Rounded, Rows};
use super::stored::StoredLayer;
use bytemuck::must_cast;
use wide::{f32x4, i32x4};

/// An affine layer, laid out for the kernel. Its inputs must be rounded to its own precision.
pub struct Dense {
    packing: Packing,
    /// In one input.
    units: usize,
    outputs: usize,
    strips: Vec<Strip>,
    scales: Vec<[f32; LANES]>,
    bias: Vec<[f32; LANES]>,
}

impl Dense {
    /// `weights` has the units of each output in turn.
    fn new(packing: Packing, weights: &[i32], scales: &[f32], bias: &[f32]) -> Self {
        let outputs = scales.len();
        let (units, panels) = (weights.len() / outputs, outputs.div_ceil(LANES));
        let mut strips = vec![Strip::default(); panels * units];
        for (output, row) in weights.chunks_exact(units).enumerate() {
            for (strip, &unit) in strips[output / LANES * units..].iter_mut().zip(row) {
                strip.0[output % LANES] = unit;
            }
        }
        let by_panel = |values: &[f32]| {
            let mut padded = vec![[0.0; LANES]; panels];
            padded.as_flattened_mut()[..values.len()].copy_from_slice(values);
            padded
        };
        Dense {
            packing,
            units,
            outputs,
            strips,
            scales: by_panel(scales),
            bias: by_panel(bias),
        }
    }

    pub fn from_stored(layer: &StoredLayer, precision: Precision) -> Self {
        let (packing, most) = (precision.packing(), precision.greatest_weight());
        let level = |byte: u8| (byte as i8).min(most).max(!most);
        let pair = |&[a, b]: &[u8; 2]| must_cast([i16::from(level(a)), i16::from(level(b))]);
        let quad = |bytes: &[u8; 4]| must_cast(bytes.map(|byte| level(byte) + QUAD_OFFSET as i8));
        let weights: Vec<i32> = match packing {
            Packing::Pairs => layer.weights.as_chunks().0.iter().map(pair).collect(),
            Packing::Quads => layer.weights.as_chunks().0.iter().map(quad).collect(),
        };
        Dense::new(packing, &weights, &layer.scales, &layer.bias)
    }

    /// The layer whose outputs are the dot products with `rows`, which are of [`Precision::Fine`].
    pub fn from_rows(rows: &Rounded) -> Self {
        Dense::new(Packing::Pairs, &rows.units, &rows.scales, &[])
    }

    pub fn outputs(&self) -> usize {
        self.outputs
    }

    /// A row of outputs for each input, padded to whole panels.
    pub fn apply(&self, inputs: &Rounded) -> Rows {
        let bias = self.bias.as_flattened();
        let mut outputs = Rows::copied(bias.len(), std::iter::repeat_n(bias, inputs.scales.len()));
        self.add_products(inputs, outputs.values_mut(0));
        outputs
    }

    /// Adds the products, without the bias, to padded rows.
    pub fn add_products(&self, inputs: &Rounded, outputs: &mut [f32]) {
        let (count, units) = (inputs.scales.len(), self.units);
        let grouped = count - count % GROUP;
        let (together, alone) = inputs.units.split_at(grouped * units);
        let outputs = outputs.as_chunks_mut().0;
        if grouped > 0 {
            self.add_tiles(0, &interleaved(together, units), inputs, outputs);
        }
        self.add_tiles::<1>(grouped, alone.as_chunks().0, inputs, outputs);
    }

    /// `tiles` has the units of the inputs from `first` on, `ROWS` inputs at a time.
    fn add_tiles<const ROWS: usize>(
        &self,
        first: usize,
        tiles: &[[i32; ROWS]],
        inputs: &Rounded,
        outputs: &mut [[f32; LANES]],
    ) {
        let (mut sums, panels) = ([[i32x4::ZERO; 4]; ROWS], self.scales.len());
        let (starts, scales) = (&inputs.starts[first..], &inputs.scales[first..]);
        for (panel, strips) in self.strips.chunks_exact(self.units).enumerate() {
            let own: [f32x4; 4] = must_cast(self.scales[panel]);
            let mut rows = starts.iter().zip(scales).enumerate();
            for tile in tiles.chunks_exact(self.units) {
                multiply(self.packing, strips, tile, &mut sums);
                for (sums, (row, (&start, &scale))) in sums.iter().zip(&mut rows) {
                    let output = &mut outputs[(first + row) * panels + panel];
                    add_scaled(output, sums, start, own, four(scale));
                }
            }
        }
    }
}

/// The units of each group of rows, side by side.
fn interleaved(rows: &[i32], units: usize) -> Vec<[i32; GROUP]> {
    let mut tiles = Vec::with_capacity(rows.len() / GROUP);
    for group in rows.chunks_exact(GROUP * units) {
        let [a, b, c, d] = std::array::from_fn(|row| &group[row * units..][..units]);
        tiles.extend((0..units).map(|at| [a[at], b[at], c[at], d[at]]));
    }
    tiles
}

#[inline(always)]
fn add_scaled(outputs: &mut [f32; LANES], sums: &Sums, start: i32, own: [f32x4; 4], scale: f32x4) {
    let (start, before): (i32x4, [f32x4; 4]) =
        (must_cast([start, start, start, start]), must_cast(*outputs));
    macro_rules! added {
        ($($at:literal)+) => {
            [$(before[$at] + (sums[$at] + start).round_float() * (own[$at] * scale)),+]
        };
    }
    *outputs = must_cast(added!(0 1 2 3));
}
