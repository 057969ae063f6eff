//! The stored reranker of n-best lists of constituency trees.

use crate::pack::Section;
use crate::parse::factors::Factors;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct ListRanker {
    /// What the parser's log-probability counts for beside the network's.
    pub parser_weight: f32,
    pub factors: Factors,
}

impl ListRanker {
    pub const SECTION: &str = "list-ranker";
}

impl Section for ListRanker {
    fn is_sound(&self) -> bool {
        (0.0..1e3).contains(&self.parser_weight) && self.factors.is_sound()
    }
}
