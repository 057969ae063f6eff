//! The rules that a sentence broke when it came, and those that it breaks as it goes out.

use crate::rules::{Break, Rule};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleBreak {
    pub rule: Rule,
    /// The word that the validator blames.
    pub word: usize,
    /// The words whose arcs make the break.
    pub arcs: Vec<usize>,
    /// Whether only the input has it.
    pub is_mended: bool,
}

/// In the order of the blamed words.
pub fn compare(before: &[Break], after: &[Break]) -> Vec<RuleBreak> {
    let is_same = |one: &Break, other: &Break| (one.rule, one.word) == (other.rule, other.word);
    let stands = |old: &Break| after.iter().any(|new| is_same(old, new));
    let mended = before
        .iter()
        .filter(|old| !stands(old))
        .map(|old| (old, true));
    let all = mended
        .chain(after.iter().map(|new| (new, false)))
        .map(|(found, is_mended)| RuleBreak {
            rule: found.rule,
            word: found.word,
            arcs: found.grounds.iter().map(|ground| ground.word).collect(),
            is_mended,
        });
    let mut all: Vec<RuleBreak> = all.collect();
    all.sort_by_key(|found| found.word);
    all
}
