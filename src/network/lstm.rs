//! One LSTM direction over several sequences in step, so that they share each pass over the recurrent weights.

use super::dense::Dense;
use super::math::{fours_mut, sigmoid4, tanh4};
use super::rows::{Precision, Rounded, Rows};
use bytemuck::must_cast;
use wide::f32x4;

/// Where the items of sequences lie in a matrix: all the first items, then all the second, and so on.
pub struct Steps {
    /// The first row of each step, and the end of the last.
    starts: Vec<usize>,
}

impl Steps {
    /// The longest sequence must come first, so that each step holds the first few.
    pub fn new(lengths: &[usize]) -> Self {
        let mut starts = vec![0];
        for step in 0..lengths[0] {
            starts.push(starts[step] + lengths.partition_point(|&length| length > step));
        }
        Steps { starts }
    }

    pub fn row(&self, sequence: usize, step: usize) -> usize {
        self.starts[step] + sequence
    }

    pub fn rows(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// How many sequences reach a step.
    fn count(&self, step: usize) -> usize {
        match self.starts.get(step..) {
            Some([start, end, ..]) => end - start,
            _ => 0,
        }
    }
}

/// Adds the states to this direction's half of `stream`. `gates` has the products with the inputs.
pub fn run(
    recurrent: &Dense,
    precision: Precision,
    is_backward: bool,
    steps: &Steps,
    gates: &mut Rows,
    stream: &mut Rows,
) {
    let (width, length) = (stream.width() / 2, steps.starts.len() - 1);
    let mut cells = Rows::zeros(steps.count(0), width);
    let mut states = Rounded::new(precision, []);
    for turn in 0..length {
        let (step, next, half) = match is_backward {
            true => (length - 1 - turn, (length - turn).wrapping_sub(2), width),
            false => (turn, turn + 1, 0),
        };
        recurrent.add_products(&states, gates.values_mut(steps.row(0, step)));
        states.clear();
        for sequence in 0..steps.count(step) {
            let row = steps.row(sequence, step);
            let sums = &mut stream.row_mut(row)[half..][..width];
            let state = advance(gates.row_mut(row), cells.row_mut(sequence), sums);
            if sequence < steps.count(next) {
                states.push(state);
            }
        }
    }
}

/// One step, which also adds the new state to `sums`. Short loops keep more divisions in flight than one long one.
fn advance<'g>(gates: &'g mut [f32], cells: &mut [f32], sums: &mut [f32]) -> &'g [f32] {
    let (cells, sums) = (fours_mut(cells), fours_mut(sums));
    let width = cells.len();
    let (squashed, candidates) = fours_mut(gates).split_at_mut(3 * width);
    for gate in squashed.iter_mut() {
        *gate = must_cast(sigmoid4(f32x4::new(*gate)));
    }
    let (inputs, rest) = squashed.split_at_mut(width);
    let (forgets, outputs) = rest.split_at_mut(width);
    for at in 0..width {
        let taken = f32x4::new(inputs[at]) * tanh4(f32x4::new(candidates[at]));
        cells[at] = must_cast(f32x4::new(forgets[at]) * f32x4::new(cells[at]) + taken);
    }
    for at in 0..width {
        let state = f32x4::new(outputs[at]) * tanh4(f32x4::new(cells[at]));
        outputs[at] = must_cast(state);
        sums[at] = must_cast(f32x4::new(sums[at]) + state);
    }
    outputs.as_flattened()
}
