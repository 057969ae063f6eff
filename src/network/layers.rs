//! The network's shape, shared by its float and its quantised form.

use serde::{Deserialize, Serialize};
use std::ops::Range;

const FARTHEST: usize = 16;

/// How many classes [`distance_class`] has.
pub const DISTANCE_CLASSES: usize = 2 * FARTHEST + 1;

/// The clamped signed distance from a word to its head. The root takes the unused distance 0.
pub fn distance_class(head: usize, word: usize) -> usize {
    if head == 0 {
        FARTHEST
    } else {
        (head + FARTHEST).saturating_sub(word).min(2 * FARTHEST)
    }
}

/// The widths of the layers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Shape {
    /// Of a form's embedding, and of the sum of its spelling embeddings beside it.
    pub embedding: usize,
    /// Of one LSTM direction.
    pub hidden: usize,
    /// How many BiLSTM layers there are.
    pub depth: usize,
    pub arc: usize,
    pub label: usize,
    pub tag: usize,
}

impl Default for Shape {
    fn default() -> Self {
        Shape {
            embedding: 64,
            hidden: 112,
            depth: 3,
            arc: 112,
            label: 80,
            tag: 112,
        }
    }
}

/// A word's projection holds its part in arcs and labels, as head and as dependent.
impl Shape {
    pub fn arc_dependent(&self) -> Range<usize> {
        0..self.arc
    }

    pub fn arc_head(&self) -> Range<usize> {
        self.arc..2 * self.arc
    }

    pub fn label_head(&self) -> Range<usize> {
        2 * self.arc..2 * self.arc + self.label
    }

    /// A dependent has one projection for each side that its head may be on.
    pub fn label_dependent(&self, head_is_left: bool) -> Range<usize> {
        let start = self.label_head().end + usize::from(head_is_left) * self.label;
        start..start + self.label
    }

    /// Whether the widths suit the vector kernels and are of a sane size.
    pub fn is_sound(&self) -> bool {
        let widths = [self.embedding, self.hidden, self.arc, self.label, self.tag];
        (1..=8).contains(&self.depth)
            && widths
                .iter()
                .all(|width| (8..=512).contains(width) && width % 8 == 0)
    }

    /// The inputs and outputs of every layer.
    pub fn sizes(&self, tag_outputs: usize, labels: usize) -> Layers<(usize, usize)> {
        let (input, top, gates) = (2 * self.embedding, 2 * self.hidden, 4 * self.hidden);
        let direction = |depth| Lstm {
            input: (if depth == 0 { input } else { top }, gates),
            state: (self.hidden, gates),
        };
        Layers {
            lstms: (0..self.depth)
                .map(|depth| [direction(depth), direction(depth)])
                .collect(),
            projection: (top, self.label_dependent(true).end),
            query: (self.arc, self.arc + DISTANCE_CLASSES),
            tag_hidden: (top + input, self.tag),
            tags: (self.tag, tag_outputs),
            labels: (self.label, labels),
        }
    }
}

/// One LSTM direction. Its gates are input, forget, output and candidate, in that order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lstm<T> {
    pub input: T,
    pub state: T,
}

/// Something for each affine layer of the network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Layers<T> {
    /// Left to right, then right to left. Residual from the second layer on.
    pub lstms: Vec<[Lstm<T>; 2]>,
    pub projection: T,
    /// From a dependent to the vector that heads are matched with, and a score for each distance.
    pub query: T,
    pub tag_hidden: T,
    pub tags: T,
    pub labels: T,
}

impl<T> Layers<T> {
    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> Layers<U> {
        let direction = |lstm: &Lstm<T>| Lstm {
            input: convert(&lstm.input),
            state: convert(&lstm.state),
        };
        Layers {
            lstms: self
                .lstms
                .iter()
                .map(|pair| pair.each_ref().map(direction))
                .collect(),
            projection: convert(&self.projection),
            query: convert(&self.query),
            tag_hidden: convert(&self.tag_hidden),
            tags: convert(&self.tags),
            labels: convert(&self.labels),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        let lstms = self
            .lstms
            .iter()
            .flatten()
            .flat_map(|lstm| [&lstm.input, &lstm.state]);
        lstms.chain([
            &self.projection,
            &self.query,
            &self.tag_hidden,
            &self.tags,
            &self.labels,
        ])
    }

    #[cfg(feature = "train")]
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        let lstms = self
            .lstms
            .iter_mut()
            .flatten()
            .flat_map(|lstm| [&mut lstm.input, &mut lstm.state]);
        lstms.chain([
            &mut self.projection,
            &mut self.query,
            &mut self.tag_hidden,
            &mut self.tags,
            &mut self.labels,
        ])
    }
}
