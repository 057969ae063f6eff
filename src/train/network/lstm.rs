//! One LSTM direction over a batch, forwards and backwards.

use super::matrix::{Matrix, vectorised};
use super::weights::Affine;
use crate::network::layers::Lstm;
use crate::network::math::{sigmoid, tanh};
use std::ops::Range;

/// Lays a batch out without padding: every sentence's first token, then every second, and so on.
/// Sentences come longest first, so those that are still running are a prefix of each step.
pub struct Packing {
    steps: Vec<Range<usize>>,
}

impl Packing {
    pub fn new(lengths: &[usize]) -> Self {
        let mut end = 0;
        let step = |position| {
            let start = end;
            end += lengths.partition_point(|&length| length > position);
            start..end
        };
        Packing {
            steps: (0..lengths[0]).map(step).collect(),
        }
    }

    pub fn rows(&self) -> usize {
        self.steps.last().map_or(0, |step| step.end)
    }

    pub fn row(&self, sentence: usize, position: usize) -> usize {
        self.steps[position].start + sentence
    }

    /// The sentence of each row.
    pub fn sentences(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().flat_map(|step| 0..step.len())
    }

    /// The rows of each step in reading order, with the rows of the step before that lead into them.
    fn schedule(&self, reversed: bool) -> Vec<(Range<usize>, Range<usize>)> {
        let mut steps = self.steps.clone();
        if reversed {
            steps.reverse();
        }
        let earlier = std::iter::once(0..0).chain(steps.clone());
        let link = |(rows, earlier): (Range<usize>, Range<usize>)| {
            let shared = rows.len().min(earlier.len());
            (rows, earlier.start..earlier.start + shared)
        };
        steps.into_iter().zip(earlier).map(link).collect()
    }
}

/// What the backward pass needs from the forward one.
pub struct Trace {
    schedule: Vec<(Range<usize>, Range<usize>)>,
    gates: Matrix,
    earlier_cells: Matrix,
    squashed_cells: Matrix,
    earlier_states: Matrix,
    pub states: Matrix,
}

#[inline(always)]
fn quarters(gates: &mut [f32], width: usize) -> [&mut [f32]; 4] {
    let (input, rest) = gates.split_at_mut(width);
    let (forget, rest) = rest.split_at_mut(width);
    let (output, rest) = rest.split_at_mut(width);
    [input, forget, output, &mut rest[..width]]
}

pub fn forward(lstm: &Lstm<Affine>, input: &Matrix, packing: &Packing, reversed: bool) -> Trace {
    let width = lstm.state.weights.rows;
    let mut gates = lstm.input.forward(input);
    let [
        mut cells,
        mut earlier_cells,
        mut squashed_cells,
        mut earlier_states,
        mut states,
    ] = std::array::from_fn(|_| Matrix::zeros(input.rows, width));
    let schedule = packing.schedule(reversed);
    for (rows, earlier) in &schedule {
        gates.add_product_at(
            rows.start,
            0,
            states.block(earlier.clone(), 0..width),
            lstm.state.weights.view(),
        );
        for (row, earlier) in rows.clone().zip(earlier.clone()) {
            earlier_cells
                .row_mut(row)
                .copy_from_slice(cells.row(earlier));
            earlier_states
                .row_mut(row)
                .copy_from_slice(states.row(earlier));
        }
        vectorised(
            #[inline(always)]
            || {
                for row in rows.clone() {
                    let outputs = [
                        cells.row_mut(row),
                        squashed_cells.row_mut(row),
                        states.row_mut(row),
                    ];
                    step(gates.row_mut(row), earlier_cells.row(row), outputs);
                }
            },
        );
    }
    Trace {
        schedule,
        gates,
        earlier_cells,
        squashed_cells,
        earlier_states,
        states,
    }
}

#[inline(always)]
fn step(gates: &mut [f32], earlier_cell: &[f32], [cell, squashed, state]: [&mut [f32]; 3]) {
    let width = earlier_cell.len();
    gates[..3 * width]
        .iter_mut()
        .for_each(|gate| *gate = sigmoid(*gate));
    gates[3 * width..]
        .iter_mut()
        .for_each(|gate| *gate = tanh(*gate));
    let [input, forget, output, candidate] = quarters(gates, width);
    let (cell, squashed, state) = (
        &mut cell[..width],
        &mut squashed[..width],
        &mut state[..width],
    );
    for at in 0..width {
        cell[at] = forget[at] * earlier_cell[at] + input[at] * candidate[at];
        squashed[at] = tanh(cell[at]);
        state[at] = output[at] * squashed[at];
    }
}

/// Adds the layer's gradient to `gradient`, and the input's to `by_input`.
pub fn backward(
    lstm: &Lstm<Affine>,
    input: &Matrix,
    trace: Trace,
    mut by_states: Matrix,
    gradient: &mut Lstm<Affine>,
    by_input: &mut Matrix,
) {
    let Trace {
        schedule,
        mut gates,
        earlier_cells,
        squashed_cells,
        earlier_states,
        ..
    } = trace;
    let width = by_states.columns;
    let mut by_cells = Matrix::zeros(input.rows, width);
    // Transposed once here, or gemm would repack it at every step.
    let state_weights = lstm.state.weights.transposed();
    for (rows, earlier) in schedule.into_iter().rev() {
        vectorised(
            #[inline(always)]
            || {
                for row in rows.clone() {
                    let known = [
                        earlier_cells.row(row),
                        squashed_cells.row(row),
                        by_states.row(row),
                    ];
                    step_back(gates.row_mut(row), known, by_cells.row_mut(row));
                }
            },
        );
        let linked = rows.start..rows.start + earlier.len();
        by_cells.values.copy_within(
            linked.start * width..linked.end * width,
            earlier.start * width,
        );
        by_states.add_product_at(
            earlier.start,
            0,
            gates.block(linked, 0..4 * width),
            state_weights.view(),
        );
    }
    gradient
        .state
        .weights
        .add_product(earlier_states.view().t(), gates.view());
    lstm.input
        .backward(input, &gates, &mut gradient.input, by_input);
}

/// Replaces the gates with the gradient by their inputs, and `by_cell` with that by the earlier cell.
#[inline(always)]
fn step_back(
    gates: &mut [f32],
    [earlier_cell, squashed, by_state]: [&[f32]; 3],
    by_cell: &mut [f32],
) {
    let width = by_cell.len();
    let [inputs, forgets, outputs, candidates] = quarters(gates, width);
    let (earlier_cell, squashed, by_state) = (
        &earlier_cell[..width],
        &squashed[..width],
        &by_state[..width],
    );
    for at in 0..width {
        let (input, forget, output, candidate) =
            (inputs[at], forgets[at], outputs[at], candidates[at]);
        let total = by_cell[at] + by_state[at] * output * (1.0 - squashed[at] * squashed[at]);
        // Along a sentence that has been learned, it would fade into denormal numbers, which are very slow.
        let total = if total.abs() < 1e-15 { 0.0 } else { total };
        inputs[at] = total * candidate * input * (1.0 - input);
        forgets[at] = total * earlier_cell[at] * forget * (1.0 - forget);
        outputs[at] = by_state[at] * squashed[at] * output * (1.0 - output);
        candidates[at] = total * input * (1.0 - candidate * candidate);
        by_cell[at] = total * forget;
    }
}
