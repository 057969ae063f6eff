//! How well each label goes with the tag of its word and of its head: the `pairings` section of a pack.
//!
//! The network scores tags and labels apart. These lifts tie them, so that no word is a finite verb and an `amod`.

use crate::pack::Section;
use crate::sentence::universal;
use serde::{Deserialize, Serialize};

/// What a stored 1 is worth, in log-odds.
pub const LIFT_UNIT: f32 = 0.1;

/// A finite verb is a class apart, since participles go where adjectives and nouns do.
pub fn class_name<'t>(upos: &'t str, feats: &str) -> &'t str {
    if upos == "VERB" && feats.split('|').any(|item| item == "VerbForm=Fin") {
        "finite"
    } else {
        upos
    }
}

/// Which word of an arc a tag belongs to.
#[derive(Clone, Copy)]
pub enum End {
    Dependent,
    Head,
}

/// Empty in a pack without the section: every tag then goes with every label.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Pairings {
    pub classes: Vec<String>,
    /// Universal labels.
    pub labels: Vec<String>,
    /// For each [`End`], class and label: the log of how much likelier they are together than by chance.
    pub lifts: [Vec<Vec<i8>>; 2],
}

impl Section for Pairings {
    fn is_sound(&self) -> bool {
        self.lifts.iter().all(|by_class| {
            by_class.len() == self.classes.len()
                && by_class.iter().all(|row| row.len() == self.labels.len())
        })
    }
}

impl Pairings {
    pub fn class(&self, upos: &str, feats: &str) -> Option<usize> {
        let name = class_name(upos, feats);
        self.classes.iter().position(|class| class == name)
    }

    pub fn column(&self, label: &str) -> Option<usize> {
        let name = universal(label);
        self.labels.iter().position(|label| label == name)
    }

    /// In log-odds. It is 0 for a class or a label that training never saw.
    pub fn lift(&self, end: End, class: Option<usize>, column: Option<usize>) -> f32 {
        let stored = |(class, column): (usize, usize)| self.lifts[end as usize][class][column];
        LIFT_UNIT * f32::from(class.zip(column).map_or(0, stored))
    }
}
