//! The steps that methods are made of. Each moves a draft, and notes why it changed a word.

pub mod patch;
pub mod rerank;
pub mod revisit;
mod rules;
mod subtypes;
mod tags;

pub use tags::apply as settle_tags;

use super::draft::Draft;
use super::model::Tables;
use patch::Solver;
use rerank::LIST_LENGTH;

pub type Step = fn(&mut Draft, &Tables);

/// Takes the links' shares from the best trees, instead of from the decoder's last pass.
pub fn pool_best_trees(draft: &mut Draft, _: &Tables) {
    draft.shares = patch::union(&draft.best_trees(&draft.lattice, LIST_LENGTH));
}

pub fn patch(draft: &mut Draft, tables: &Tables) {
    patch::apply(draft, tables.tuning.mu, Solver::Ilp);
}

pub fn rerank(draft: &mut Draft, tables: &Tables) {
    let trees = draft.best_trees(&draft.lattice, LIST_LENGTH);
    rerank::apply(draft, &trees, &tables.reranker, tables.tuning.rerank_weight);
}

pub fn revisit(draft: &mut Draft, tables: &Tables) {
    revisit::apply(draft, &tables.revisit_ranker, tables.tuning.revisit_margin);
}

/// Settles the tags first, since the rules read them.
pub fn keep_rules(draft: &mut Draft, tables: &Tables) {
    settle_tags(draft);
    rules::apply(draft, tables.tuning.rules);
}

pub fn mend_subtypes(draft: &mut Draft, tables: &Tables) {
    subtypes::apply(draft, tables.tuning.bonuses.medium);
}
