//! What the linear models are made of: atoms, templates that combine them, and weight tables.
//!
//! An atom is one fact, such as a word's tag, held as a `u32`. A template is a tuple of atoms, and
//! a feature is the [`Key`] that a template gives for one array of atom values.

mod folds;
mod hash;
mod table;
mod template;
mod word;

pub use folds::{FOLDS, Folds, Question};
pub use hash::{Key, combine, hash};
pub use table::Table;
pub(crate) use template::atoms;
pub use template::{Atom, Templates};
pub use word::WordAtoms;
