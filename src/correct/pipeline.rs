//! The steps that each method takes after the network has read a sentence.

use super::draft::Draft;
use super::neighborhood::rankers::Rankers;
use super::options::Method;
use super::patch::{self, Solver};
use super::rerank::{self, LIST_LENGTH};
use super::revisit;
use super::tuning::Tuning;
use crate::parse::factors::Factors;

/// The tables that the steps use.
#[derive(Clone, Copy)]
pub struct Pipeline<'a> {
    pub factors: &'a Factors,
    pub reranker: &'a Factors,
    pub revisers: &'a Rankers,
    pub tuning: &'a Tuning,
}

impl Pipeline<'_> {
    /// Takes the parser's best tree through `method`.
    pub fn run(&self, method: Method, draft: &mut Draft) {
        match method {
            Method::Auto => {
                patch::apply(draft, self.factors, self.tuning.mu, Solver::Ilp);
                revisit::apply(draft, self.revisers, self.tuning.revisit_margin);
            }
            Method::Patch => {
                draft.shares =
                    patch::union(&draft.best_trees(&draft.lattice, LIST_LENGTH, self.factors));
                patch::apply(draft, self.factors, self.tuning.mu, Solver::Ilp);
            }
            Method::Rerank => {
                let trees = draft.best_trees(&draft.lattice, LIST_LENGTH, self.factors);
                rerank::apply(draft, &trees, self.reranker, self.tuning.rerank_weight);
            }
            // These see the input tree alone, and never come here.
            Method::Neighborhood | Method::Maxent => {}
        }
    }
}
