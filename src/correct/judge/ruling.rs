//! What the judge has concluded about a window.

use super::patterns::Patterns;
use super::weights::Belief;
use crate::correct::options::Trust;
use std::sync::Arc;

/// All that a window's sentences are solved under. Keep it to solve one of them again.
#[derive(Clone, Default)]
pub struct Ruling {
    /// One for each sentence. Empty where the method does not ask the judge.
    pub beliefs: Vec<Belief>,
    pub patterns: Arc<Patterns>,
    /// The caller's, or what the input's format called for.
    pub trust: Trust,
}
