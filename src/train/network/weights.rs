//! The network's float weights, and their gradients.

use super::matrix::{Matrix, add_to};
use crate::network::layers::{Layers, Shape};
use serde::{Deserialize, Serialize};

/// `input × weights + bias`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Affine {
    pub weights: Matrix,
    pub bias: Vec<f32>,
}

impl Affine {
    pub fn zeros(inputs: usize, outputs: usize) -> Self {
        Affine {
            weights: Matrix::zeros(inputs, outputs),
            bias: vec![0.0; outputs],
        }
    }

    pub fn zeros_like(&self) -> Self {
        Affine::zeros(self.weights.rows, self.weights.columns)
    }

    pub fn forward(&self, input: &Matrix) -> Matrix {
        let mut output = Matrix::from_rows(
            self.bias.len(),
            std::iter::repeat_n(&self.bias[..], input.rows),
        );
        output.add_product(input.view(), self.weights.view());
        output
    }

    /// Adds this layer's gradient to `gradient`, and the input's to `by_input`.
    pub fn backward(
        &self,
        input: &Matrix,
        by_output: &Matrix,
        gradient: &mut Affine,
        by_input: &mut Matrix,
    ) {
        gradient
            .weights
            .add_product(input.view().t(), by_output.view());
        (0..by_output.rows).for_each(|row| add_to(&mut gradient.bias, by_output.row(row)));
        by_input.add_product(by_output.view(), self.weights.view().t());
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Weights {
    pub shape: Shape,
    pub embeddings: Matrix,
    pub layers: Layers<Affine>,
}

impl Weights {
    pub fn random(
        shape: Shape,
        sizes: &Layers<(usize, usize)>,
        embeddings: usize,
        seed: u64,
    ) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut layers = sizes.map(|&(inputs, outputs)| Affine::zeros(inputs, outputs));
        for layer in layers.iter_mut() {
            let Matrix { rows, columns, .. } = layer.weights;
            layer.weights = Matrix::random(rows, columns, 0.8 / (rows as f32).sqrt(), &mut random);
        }
        layers.query.weights.scale(0.1);
        Weights {
            shape,
            embeddings: Matrix::random(embeddings, shape.embedding, 0.05, &mut random),
            layers,
        }
    }

    /// Keeps only the share `reach` of each weight's way from `origin`.
    pub fn draw_back(&mut self, origin: &Weights, reach: f32) {
        let draw = |values: &mut [f32], origin: &[f32]| {
            (values.iter_mut().zip(origin))
                .for_each(|(value, old)| *value = old + reach * (*value - old))
        };
        draw(&mut self.embeddings.values, &origin.embeddings.values);
        for (layer, old) in self.layers.iter_mut().zip(origin.layers.iter()) {
            draw(&mut layer.weights.values, &old.weights.values);
            draw(&mut layer.bias, &old.bias);
        }
    }
}

/// The gradient of a batch's loss.
pub struct Gradient {
    pub layers: Layers<Affine>,
    /// The embedding rows that were used, with repeats, and the gradient of each use.
    pub embedding_rows: Vec<u32>,
    pub embeddings: Vec<f32>,
}

impl Gradient {
    pub fn zeros(weights: &Weights) -> Self {
        Gradient {
            layers: weights.layers.map(Affine::zeros_like),
            embedding_rows: Vec::new(),
            embeddings: Vec::new(),
        }
    }

    pub fn add(mut self, other: Gradient) -> Self {
        for (sum, layer) in self.layers.iter_mut().zip(other.layers.iter()) {
            add_to(&mut sum.weights.values, &layer.weights.values);
            add_to(&mut sum.bias, &layer.bias);
        }
        self.embedding_rows.extend(other.embedding_rows);
        self.embeddings.extend(other.embeddings);
        self
    }
}
