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
#[cfg(any(test, feature = "train"))]
mod treebank;

pub use breaks::Break;
pub use nodes::Node;
pub use rule::{Rule, RuleSet};
