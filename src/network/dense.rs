//! Affine layers over rows of floats, computed in integers.

use super::kernel::{GROUP, LANES, Packing, QUAD_OFFSET, Strip, Sums, multiply};
use super::math::{four, fours, fours_mut};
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
        let mut groups = vec![[0; GROUP]; grouped / GROUP * units];
        for (row, input) in inputs.units.chunks_exact(units).take(grouped).enumerate() {
            for (group, &unit) in groups[row / GROUP * units..].iter_mut().zip(input) {
                group[row % GROUP] = unit;
            }
        }
        let outputs = outputs.as_chunks_mut().0;
        for panel in 0..self.scales.len() {
            for (at, group) in groups.chunks_exact(units).enumerate() {
                self.add_tile(panel, at * GROUP, group, inputs, outputs);
            }
            for row in grouped..count {
                let alone = inputs.units[row * units..][..units].as_chunks::<1>().0;
                self.add_tile(panel, row, alone, inputs, outputs);
            }
        }
    }

    /// `units` are those of the inputs from `first` on.
    #[inline(always)]
    fn add_tile<const ROWS: usize>(
        &self,
        panel: usize,
        first: usize,
        units: &[[i32; ROWS]],
        inputs: &Rounded,
        outputs: &mut [[f32; LANES]],
    ) {
        let mut sums: [Sums; ROWS] = [[i32x4::ZERO; 4]; ROWS];
        let strips = &self.strips[panel * self.units..][..self.units];
        multiply(self.packing, strips, units, &mut sums);
        let scales = fours(&self.scales[panel]);
        for (row, sums) in (first..).zip(&sums) {
            let output = fours_mut(&mut outputs[row * self.scales.len() + panel]);
            let (start, scale) = (inputs.starts[row], four(inputs.scales[row]));
            let start: i32x4 = must_cast([start, start, start, start]);
            add_scaled(&mut output[0], sums[0] + start, scales[0], scale);
            add_scaled(&mut output[1], sums[1] + start, scales[1], scale);
            add_scaled(&mut output[2], sums[2] + start, scales[2], scale);
            add_scaled(&mut output[3], sums[3] + start, scales[3], scale);
        }
    }
}

#[inline(always)]
fn add_scaled(outputs: &mut [f32; 4], sums: i32x4, scales: [f32; 4], scale: f32x4) {
    *outputs = must_cast(f32x4::new(*outputs) + sums.round_float() * (f32x4::new(scales) * scale));
}
