//! The syntax rules of Universal Dependencies that its validator calls errors at level 3 (docs/rules.md).
//!
//! [`RuleSet::check`] finds what a tree breaks. Each [`Break`] says what it rests on, so that a search can
//! forbid it. [`RuleSet::obeyed_by`] finds the rules that a treebank follows.

#[cfg(test)]
mod agreement;
mod breaks;
mod check;
mod nodes;
mod punctuation;
mod relation;
mod rule;
#[cfg(test)]
mod tests;
mod treebank;

#[allow(unused_imports)]
pub use {
    breaks::{Break, Excuse, Ground},
    nodes::Node,
    relation::Relations,
    rule::{Rule, RuleSet},
};
