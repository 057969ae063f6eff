//! The settings of format 1, as it stores them. postcard stores fields by position, so nothing here
//! may ever change. The types that run are converted from these on loading, and are free to grow.
//!
//! The other sections are lists of templates, words and hashed weights, which grow as data.

use crate::sentence::scheme::Scheme;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Info {
    pub language: String,
    pub credits: String,
    pub scheme: StoredScheme,
    pub labels: Vec<String>,
    pub common_words: Vec<String>,
    pub common_share: f32,
}

#[derive(Serialize, Deserialize)]
pub enum StoredScheme {
    ContentHead,
    FunctionHead,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Shape {
    pub embedding: usize,
    pub hidden: usize,
    pub depth: usize,
    pub arc: usize,
    pub label: usize,
    pub tag: usize,
}

#[derive(Serialize, Deserialize)]
pub enum Factorization {
    Edge,
    Sibling,
    Grandparent,
    GrandSibling,
}

#[derive(Serialize, Deserialize)]
pub struct Tuning {
    pub factorization: Factorization,
    /// At low, medium and high trust, like the shares.
    pub bonuses: [f32; 3],
    pub implausible_shares: [f32; 3],
    pub mu: f32,
    pub revisit_margin: f32,
    pub rerank_weight: f32,
    pub calibration: [f32; 13],
}

#[derive(Serialize, Deserialize)]
pub struct Margins {
    pub head: f32,
    pub label: f32,
    pub calibration: [f32; 9],
}

/// Converts both ways between a running struct and its namesake here. Once the running one gains a
/// field this no longer compiles, and its conversion says what packs of format 1 get for it.
macro_rules! same_fields {
    ($name:ident { $($field:ident),+ }) => {
        impl From<$crate::pack::version_1::$name> for $name {
            fn from(stored: $crate::pack::version_1::$name) -> Self {
                Self { $($field: stored.$field.into()),+ }
            }
        }

        impl From<$name> for $crate::pack::version_1::$name {
            fn from(running: $name) -> Self {
                Self { $($field: running.$field.into()),+ }
            }
        }
    };
}

/// The same for an enum.
macro_rules! same_variants {
    ($name:ident { $($variant:ident),+ }) => {
        $crate::pack::version_1::same_variants!($name = $crate::pack::version_1::$name { $($variant),+ });
    };
    ($name:ident = $stored:path { $($variant:ident),+ }) => {
        impl From<$stored> for $name {
            fn from(stored: $stored) -> Self {
                match stored { $(<$stored>::$variant => Self::$variant),+ }
            }
        }

        impl From<$name> for $stored {
            fn from(running: $name) -> Self {
                match running { $($name::$variant => Self::$variant),+ }
            }
        }
    };
}

pub(crate) use {same_fields, same_variants};

same_variants!(
    Scheme = StoredScheme {
        ContentHead,
        FunctionHead
    }
);
