//! A linear model over the facts of a [`View`].

use super::atoms::ViewAtom;
use super::view::View;
use crate::features::{Key, Table, Templates, combine};
use crate::pack::Section;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scorer {
    pub templates: Templates<ViewAtom>,
    pub table: Table,
}

impl Scorer {
    pub fn score(&self, view: &View) -> f32 {
        self.table.score(self.templates.keys(&view.values))
    }

    /// The score of each class, such as a label, for one view.
    pub fn class_scores(&self, view: &View, classes: impl Iterator<Item = u32>) -> Vec<f32> {
        let keys: Vec<Key> = self.templates.keys(&view.values).collect();
        classes
            .map(|class| self.table.score(class_keys(keys.iter().copied(), class)))
            .collect()
    }
}

/// The features of one class, from those of the view.
pub fn class_keys(keys: impl Iterator<Item = Key>, class: u32) -> impl Iterator<Item = Key> {
    keys.map(move |key| combine(class, key))
}

impl Section for Scorer {
    fn is_sound(&self) -> bool {
        self.templates.is_sound() && self.table.is_sound()
    }
}
