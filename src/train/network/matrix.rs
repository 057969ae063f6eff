//! Float matrices, and their products through `gemm`.

use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Runs `work` compiled for the widest vectors that this processor has. Mark it `#[inline(always)]`.
#[inline(always)]
pub fn vectorised<R>(work: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(work)
}

#[inline(always)]
pub fn add_to(sum: &mut [f32], values: &[f32]) {
    sum.iter_mut()
        .zip(values)
        .for_each(|(sum, value)| *sum += value);
}

/// A row-major matrix.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    pub rows: usize,
    pub columns: usize,
    pub values: Vec<f32>,
}

impl Matrix {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Matrix {
            rows,
            columns,
            values: vec![0.0; rows * columns],
        }
    }

    /// Uniform values with the given standard deviation.
    pub fn random(rows: usize, columns: usize, deviation: f32, random: &mut fastrand::Rng) -> Self {
        let values = (0..rows * columns)
            .map(|_| (2.0 * random.f32() - 1.0) * deviation * 3f32.sqrt())
            .collect();
        Matrix {
            rows,
            columns,
            values,
        }
    }

    pub fn from_rows<'a>(columns: usize, rows: impl ExactSizeIterator<Item = &'a [f32]>) -> Self {
        let mut matrix = Matrix {
            rows: rows.len(),
            columns,
            values: Vec::with_capacity(rows.len() * columns),
        };
        rows.for_each(|row| matrix.values.extend_from_slice(row));
        matrix
    }

    /// The product of `left` and `right`.
    pub fn product(left: View, right: View) -> Self {
        let mut product = Matrix::zeros(left.rows, right.columns);
        product.add_product(left, right);
        product
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[f32] {
        &self.values[row * self.columns..][..self.columns]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut [f32] {
        &mut self.values[row * self.columns..][..self.columns]
    }

    pub fn view(&self) -> View<'_> {
        self.block(0..self.rows, 0..self.columns)
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> View<'_> {
        assert!(rows.end <= self.rows && columns.end <= self.columns);
        let values = self
            .values
            .get(rows.start * self.columns + columns.start..)
            .unwrap_or_default();
        View {
            values,
            rows: rows.len(),
            columns: columns.len(),
            row_step: self.columns,
            column_step: 1,
        }
    }

    pub fn transposed(&self) -> Matrix {
        let column = |column| self.values[column..].iter().step_by(self.columns).copied();
        let mut values = Vec::with_capacity(self.values.len());
        (0..self.columns).for_each(|at| values.extend(column(at)));
        Matrix {
            rows: self.columns,
            columns: self.rows,
            values,
        }
    }

    pub fn add_product(&mut self, left: View, right: View) {
        self.add_product_at(0, 0, left, right);
    }

    /// Adds `left × right` to the block whose top left corner is at `row` and `column`.
    pub fn add_product_at(&mut self, row: usize, column: usize, left: View, right: View) {
        assert!(
            left.columns == right.rows
                && row + left.rows <= self.rows
                && column + right.columns <= self.columns
        );
        if left.rows == 0 || right.columns == 0 || left.columns == 0 {
            return;
        }
        // SAFETY: views are in bounds by construction, the assertion bounds the target block, and
        // `&mut self` cannot alias either view.
        unsafe {
            gemm::gemm(
                left.rows,
                right.columns,
                left.columns,
                self.values[row * self.columns + column..].as_mut_ptr(),
                1,
                self.columns as isize,
                true,
                left.values.as_ptr(),
                left.column_step as isize,
                left.row_step as isize,
                right.values.as_ptr(),
                right.column_step as isize,
                right.row_step as isize,
                1.0,
                1.0,
                false,
                false,
                false,
                gemm::Parallelism::None,
            );
        }
    }

    pub fn scale(&mut self, factor: f32) {
        self.values.iter_mut().for_each(|value| *value *= factor);
    }

    pub fn squared_norm(&self) -> f32 {
        squared_norm(&self.values)
    }
}

pub fn squared_norm(values: &[f32]) -> f32 {
    // Separate sums let the compiler use vectors.
    let mut lanes = [0.0; 16];
    let mut add = |chunk: &[f32]| {
        (lanes.iter_mut().zip(chunk)).for_each(|(lane, value)| *lane += value * value)
    };
    let (chunks, rest) = values.as_chunks::<16>();
    chunks.iter().for_each(|chunk| add(chunk));
    add(rest);
    lanes.iter().sum()
}

/// A block of a matrix, perhaps transposed.
#[derive(Clone, Copy)]
pub struct View<'a> {
    values: &'a [f32],
    rows: usize,
    columns: usize,
    row_step: usize,
    column_step: usize,
}

impl View<'_> {
    /// The transpose.
    pub fn t(self) -> Self {
        View {
            rows: self.columns,
            columns: self.rows,
            row_step: self.column_step,
            column_step: self.row_step,
            ..self
        }
    }
}
