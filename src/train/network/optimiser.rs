//! Muon for the hidden matrices, Adam for biases and output layers, RMSprop by row for embeddings.
//!
//! No optimiser crate has Muon or sparse rows without a whole tensor framework around it.

use super::matrix::{Matrix, add_to, squared_norm, vectorised};
use super::weights::{Affine, Gradient, Weights};
use crate::parallel::map;
use serde::{Deserialize, Serialize};

const MOMENTUM: f32 = 0.9;
const SQUARE_MOMENTUM: f32 = 0.98;
const TINY: f32 = 1e-8;
/// The tag and label layers come last, and their rare outputs must not be given full steps.
const OUTPUT_LAYERS: usize = 2;

/// The sizes of one step.
#[derive(Clone, Copy)]
pub struct Rates {
    pub layers: f32,
    /// Of the tag and label layers.
    pub outputs: f32,
    pub embeddings: f32,
    pub decay: f32,
    /// Whether the hidden matrices get Muon. For a step of a few sentences, it would be most of the work.
    pub is_orthogonal: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Optimiser {
    pub steps: usize,
    /// For each layer, the running means of its gradient and of the gradient's square.
    moments: Vec<[Affine; 2]>,
    /// For each embedding, the running mean square of its gradient, and how much of that is warm.
    embedding_moments: Vec<(f32, f32)>,
}

impl Optimiser {
    pub fn new(weights: &Weights) -> Self {
        Optimiser {
            steps: 0,
            moments: weights
                .layers
                .iter()
                .map(|layer| [layer.zeros_like(), layer.zeros_like()])
                .collect(),
            embedding_moments: vec![(0.0, 0.0); weights.embeddings.rows],
        }
    }

    pub fn step(&mut self, weights: &mut Weights, mut gradient: Gradient, rates: Rates) {
        self.steps += 1;
        let steps = self.steps;
        // A unit norm keeps one wild batch from owning the momentum.
        let norm = gradient
            .layers
            .iter()
            .map(|layer| layer.weights.squared_norm())
            .sum::<f32>()
            .sqrt()
            + TINY;
        let hidden_layers = self.moments.len() - OUTPUT_LAYERS;
        let layers: Vec<_> = weights
            .layers
            .iter_mut()
            .zip(gradient.layers.iter_mut())
            .zip(&mut self.moments)
            .enumerate()
            .collect();
        map(layers, |(at, ((layer, gradient), [mean, square]))| {
            let is_hidden = at < hidden_layers;
            let rate = if is_hidden {
                rates.layers
            } else {
                rates.outputs
            };
            if rates.decay > 0.0 {
                layer.weights.scale(1.0 - rate * rates.decay);
            }
            let adam = |values: &mut [f32], gradient: &[f32], moments: [&mut [f32]; 2]| {
                adam(values, (gradient, 1.0 / norm), moments, rate, steps)
            };
            adam(
                &mut layer.bias,
                &gradient.bias,
                [&mut mean.bias, &mut square.bias],
            );
            if is_hidden && rates.is_orthogonal {
                let mut update = std::mem::take(&mut gradient.weights);
                update.scale(1.0 / norm);
                muon(&mut layer.weights, update, &mut mean.weights, rate);
            } else {
                let moments = [&mut mean.weights.values[..], &mut square.weights.values];
                adam(&mut layer.weights.values, &gradient.weights.values, moments);
            }
        });
        self.step_embeddings(&mut weights.embeddings, &gradient, rates);
    }

    fn step_embeddings(&mut self, embeddings: &mut Matrix, gradient: &Gradient, rates: Rates) {
        let width = embeddings.columns;
        let mut uses: Vec<_> = gradient
            .embedding_rows
            .iter()
            .zip(gradient.embeddings.chunks(width))
            .collect();
        uses.sort_by_key(|(row, _)| **row);
        let mut sum = vec![0.0; width];
        for same_row in uses.chunk_by(|left, right| left.0 == right.0) {
            let row = *same_row[0].0 as usize;
            sum.fill(0.0);
            same_row
                .iter()
                .for_each(|(_, gradient)| add_to(&mut sum, gradient));
            let (square, warm) = &mut self.embedding_moments[row];
            *square += (1.0 - SQUARE_MOMENTUM) * (squared_norm(&sum) / width as f32 - *square);
            *warm += (1.0 - SQUARE_MOMENTUM) * (1.0 - *warm);
            let step = rates.embeddings / ((*square / *warm).sqrt() + 1e-4);
            let kept = 1.0 - rates.embeddings * rates.decay;
            embeddings
                .row_mut(row)
                .iter_mut()
                .zip(&sum)
                .for_each(|(value, sum)| *value = *value * kept - step * sum);
        }
    }
}

/// The gradient comes with a factor.
fn adam(
    values: &mut [f32],
    (gradient, factor): (&[f32], f32),
    [mean, square]: [&mut [f32]; 2],
    rate: f32,
    steps: usize,
) {
    let warm = |momentum: f32| 1.0 - libm::powf(momentum, steps as f32);
    let rate = rate * warm(SQUARE_MOMENTUM).sqrt() / warm(MOMENTUM);
    vectorised(
        #[inline(always)]
        || {
            let moments = mean.iter_mut().zip(square);
            for ((value, gradient), (mean, square)) in values.iter_mut().zip(gradient).zip(moments)
            {
                // The tiny term keeps the moments of an unused weight from decaying into denormals.
                let gradient = gradient * factor + 1e-15;
                *mean += (1.0 - MOMENTUM) * (gradient - *mean);
                *square += (1.0 - SQUARE_MOMENTUM) * (gradient * gradient - *square);
                *value -= rate * *mean / (square.sqrt() + TINY);
            }
        },
    );
}

/// Steps along the nearest orthogonal matrix to the Nesterov momentum.
fn muon(weights: &mut Matrix, mut update: Matrix, mean: &mut Matrix, rate: f32) {
    const NEWTON_SCHULZ: [[f32; 3]; 4] = [
        [8.287, -23.596, 17.300],
        [4.107, -2.948, 0.545],
        [3.949, -2.909, 0.552],
        [3.318, -2.488, 0.510],
    ];
    for (update, mean) in update.values.iter_mut().zip(&mut mean.values) {
        *mean = MOMENTUM * *mean + *update + 1e-12;
        *update += MOMENTUM * *mean;
    }
    update.scale(0.98 / (update.squared_norm().sqrt() + TINY));
    let is_wide = update.rows <= update.columns;
    for [linear, cubic, quintic] in NEWTON_SCHULZ {
        let wide = if is_wide {
            update.view()
        } else {
            update.view().t()
        };
        let gram = Matrix::product(wide, wide.t());
        let mut factor = Matrix::product(gram.view(), gram.view());
        factor
            .values
            .iter_mut()
            .zip(&gram.values)
            .for_each(|(value, gram)| *value = quintic * *value + cubic * gram);
        factor
            .values
            .iter_mut()
            .step_by(gram.rows + 1)
            .for_each(|diagonal| *diagonal += linear);
        update = if is_wide {
            Matrix::product(factor.view(), wide)
        } else {
            Matrix::product(wide.t(), factor.view())
        };
    }
    // Gives the step the size of a typical Adam step, so that one rate serves both.
    let step = rate * 0.2 * (update.rows.max(update.columns) as f32).sqrt();
    weights
        .values
        .iter_mut()
        .zip(&update.values)
        .for_each(|(value, update)| *value -= step * update);
}
