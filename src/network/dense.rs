//! Affine layers over rows of floats, computed in integers.

use super::kernel::{GROUP, LANES, Packing, QUAD_OFFSET, Strip, Sums, multiply};
use super::math::four;
use super::rows::{Precision, Rounded, Rows};
use super::stored::StoredLayer;
use bytemuck::must_cast;
use wide::{f32x4, i32x4};

/// A number for each output of a panel.
type Panel = [f32; LANES];

/// An affine layer, laid out for the kernel. Its inputs must be rounded to its own precision.
pub struct Dense {
    packing: Packing,
    /// In one input.
    units: usize,
    outputs: usize,
    strips: Vec<Strip>,
    scales: Vec<Panel>,
    bias: Vec<Panel>,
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
        let mut outputs = Rows::zeros(inputs.scales.len(), self.bias.len() * LANES);
        self.overwrite(inputs, &mut outputs);
        outputs
    }

    /// The same, into rows that are still in the processor's cache.
    pub fn overwrite(&self, inputs: &Rounded, outputs: &mut Rows) {
        self.put_products(inputs, Some(&self.bias), outputs.values_mut(0));
    }

    /// Adds the products, without the bias, to padded rows.
    pub fn add_products(&self, inputs: &Rounded, outputs: &mut [f32]) {
        self.put_products(inputs, None, outputs);
    }

    /// The products are added to `bias`, or without one to what `outputs` holds.
    fn put_products(&self, inputs: &Rounded, bias: Option<&[Panel]>, outputs: &mut [f32]) {
        let (count, units) = (inputs.scales.len(), self.units);
        let grouped = count - count % GROUP;
        let (together, alone) = inputs.units.split_at(grouped * units);
        let outputs = outputs.as_chunks_mut().0;
        if grouped > 0 {
            self.put_tiles::<GROUP>(0, together, inputs, bias, outputs);
        }
        if grouped < count {
            self.put_tiles::<1>(grouped, alone, inputs, bias, outputs);
        }
    }

    /// `tiles` has the units of the inputs from `first` on, which are taken `ROWS` at a time.
    fn put_tiles<const ROWS: usize>(
        &self,
        first: usize,
        tiles: &[i32],
        inputs: &Rounded,
        bias: Option<&[Panel]>,
        outputs: &mut [Panel],
    ) {
        let (mut sums, panels) = ([[i32x4::ZERO; 4]; ROWS], self.scales.len());
        let (starts, scales) = (&inputs.starts[first..], &inputs.scales[first..]);
        for (panel, strips) in self.strips.chunks_exact(self.units).enumerate() {
            let own: [f32x4; 4] = must_cast(self.scales[panel]);
            let bias = bias.map(|bias| &bias[panel]);
            let mut rows = starts.iter().zip(scales).enumerate();
            for tile in tiles.chunks_exact(ROWS * self.units) {
                multiply(self.packing, strips, tile, &mut sums);
                for (sums, (row, (&start, &scale))) in sums.iter().zip(&mut rows) {
                    let output = &mut outputs[(first + row) * panels + panel];
                    *output = scaled(bias.unwrap_or(output), sums, start, own, four(scale));
                }
            }
        }
    }
}

#[inline(always)]
fn scaled(before: &Panel, sums: &Sums, start: i32, own: [f32x4; 4], scale: f32x4) -> Panel {
    let (start, before): (i32x4, [f32x4; 4]) =
        (must_cast([start, start, start, start]), must_cast(*before));
    macro_rules! added {
        ($($at:literal)+) => {
            [$(before[$at] + (sums[$at] + start).round_float() * (own[$at] * scale)),+]
        };
    }
    must_cast(added!(0 1 2 3))
}
