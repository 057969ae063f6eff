//! The probability of each arc over all single-rooted trees, by the matrix-tree theorem.

use super::{ArcScores, FORBIDDEN};
use crate::network::math::argmax;

/// No allowed arc counts as less likely than this beside its word's best, which keeps the matrix
/// well conditioned when the likeliest heads form a cycle.
const LEAST_WEIGHT: f32 = 1e-9;
const LEAST_SCORE: f32 = -20.7;

/// The scores must admit a tree.
pub fn marginals(scores: &ArcScores) -> ArcScores {
    let size = scores.words().len();
    let mut weights = scores.clone();
    // Koo et al. (2007): the Laplacian, with the root's arcs in place of its first row.
    let mut matrix = vec![0.0; size * size];
    for word in scores.words() {
        let row = weights.row_mut(word);
        let best = row[argmax(row)];
        for (head, weight) in row.iter_mut().enumerate() {
            *weight = match *weight - best {
                FORBIDDEN => 0.0,
                ..LEAST_SCORE => LEAST_WEIGHT,
                score => libm::expf(score),
            };
            if head > 1 {
                matrix[(head - 1) * size + word - 1] = -f64::from(*weight);
            }
        }
        matrix[(word - 1) * (size + 1)] = row[1..].iter().copied().map(f64::from).sum();
        matrix[word - 1] = row[0].into();
    }
    invert(&mut matrix, size);
    for word in scores.words() {
        let inverse = &matrix[(word - 1) * size..][..size];
        let own = if word == 1 { 0.0 } else { inverse[word - 1] };
        for (head, weight) in weights.row_mut(word).iter_mut().enumerate() {
            let factor = match head {
                0 => inverse[0],
                1 => own,
                _ => own - inverse[head - 1],
            };
            let probability = (f64::from(*weight) * factor) as f32;
            *weight = if probability > 0.0 {
                probability.min(1.0)
            } else {
                0.0
            };
        }
    }
    weights
}

/// Gauss-Jordan elimination in place, with partial pivoting. A linear algebra crate would bring
/// platform-dependent rounding, and more code than the rest of the parser.
fn invert(matrix: &mut [f64], size: usize) {
    let mut swaps = Vec::with_capacity(size);
    let mut pivot_row = vec![0.0; size];
    for column in 0..size {
        let magnitude = |row: usize| matrix[row * size + column].abs();
        let pivot = (column..size).fold(column, |best, row| {
            if magnitude(row) > magnitude(best) {
                row
            } else {
                best
            }
        });
        swaps.push(pivot);
        pivot_row.copy_from_slice(&matrix[pivot * size..][..size]);
        matrix.copy_within(column * size..(column + 1) * size, pivot * size);
        let scale = 1.0 / std::mem::replace(&mut pivot_row[column], 1.0);
        pivot_row.iter_mut().for_each(|value| *value *= scale);
        for row in matrix.chunks_exact_mut(size) {
            let factor = std::mem::take(&mut row[column]);
            row.iter_mut()
                .zip(&pivot_row)
                .for_each(|(value, pivot)| *value -= factor * pivot);
        }
        matrix[column * size..][..size].copy_from_slice(&pivot_row);
    }
    for (column, &pivot) in swaps.iter().enumerate().rev() {
        matrix
            .chunks_exact_mut(size)
            .for_each(|row| row.swap(column, pivot));
    }
}
