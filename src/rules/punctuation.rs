//! Punctuation and crossing arcs.
//!
//! An arc that passes over a mark and crosses its arc breaks one of the two rules, whatever the rest of the tree is.

use super::breaks::{Break, Ground};
use super::nodes::Nodes;
use super::relation::Relations;
use super::rule::{Rule, RuleSet};

/// The words whose arcs cross that of `mark`.
fn crossing(tree: &Nodes, mark: usize) -> impl Iterator<Item = usize> {
    let (left, right) = (mark.min(tree.head(mark)), mark.max(tree.head(mark)));
    let is_inside = move |word| left < word && word < right;
    let is_outside = move |word| word < left || right < word;
    tree.words().filter(move |&word| {
        let head = tree.head(word);
        is_inside(word) && is_outside(head) || is_outside(word) && is_inside(head)
    })
}

/// Whether `other` lies between `word` and its head.
fn passes_over(tree: &Nodes, word: usize, other: usize) -> bool {
    let head = tree.head(word);
    word.min(head) < other && other < word.max(head)
}

pub fn is_crossed(tree: &Nodes, mark: usize) -> bool {
    mark.abs_diff(tree.head(mark)) > 1 && crossing(tree, mark).next().is_some()
}

/// Whether the arc to `mark` passes over a word that its head does not dominate.
pub fn crosses(tree: &Nodes, mark: usize, rules: RuleSet) -> Option<Break> {
    let head = tree.head(mark);
    let stranger = crossing(tree, mark).find(|&word| {
        passes_over(tree, mark, word) && tree.path(word).all(|above| above != head)
    })?;
    let is_enough = rules.contains(Rule::PunctSplits) && passes_over(tree, stranger, mark);
    let path = (!is_enough).then_some(stranger);
    Some(crossed(tree, Rule::PunctCrosses, mark, stranger, path))
}

/// Whether `mark` lies under an arc between two words that do not dominate it, and hangs from outside.
pub fn splits(tree: &Nodes, mark: usize, rules: RuleSet) -> Option<Break> {
    let split = crossing(tree, mark).find(|&word| {
        let head = tree.head(word);
        passes_over(tree, word, mark)
            && head != 0
            && tree.path(mark).all(|above| above != word && above != head)
    })?;
    let path = (!rules.contains(Rule::PunctCrosses)).then_some(mark);
    Some(crossed(tree, Rule::PunctSplits, mark, split, path))
}

/// The break rests on two arcs and, where they are not enough, on the way up from `path`.
fn crossed(tree: &Nodes, rule: Rule, mark: usize, other: usize, path: Option<usize>) -> Break {
    let above = path.into_iter().flat_map(|word| tree.path(word).skip(1));
    let others = std::iter::once(other).chain(above);
    let mut grounds = vec![Ground::arc(mark, tree.head(mark), rule.relations())];
    grounds.extend(others.map(|word| Ground::arc(word, tree.head(word), Relations::ANY)));
    Break::new(rule, mark, grounds)
}

/// A mark may hang from a later part of a split word only where that part's own arc is not projective.
pub fn under_part(tree: &Nodes, mark: usize) -> Option<Break> {
    let (rule, part) = (Rule::GoeswithLeaf, tree.head(mark));
    let first = tree.head(part);
    let mut between = tree.words().filter(|&word| passes_over(tree, part, word));
    if !between.all(|word| tree.path(word).any(|above| above == first)) {
        return None;
    }
    let mut grounds = vec![
        Ground::arc(mark, part, Rule::PunctLeaf.relations()),
        Ground::arc(part, first, rule.relations()),
    ];
    if part.abs_diff(first) > 1 {
        let others = tree.words().filter(|&word| word != mark && word != part);
        grounds.extend(others.map(|word| Ground::arc(word, tree.head(word), Relations::ANY)));
    }
    Some(Break::new(rule, mark, grounds))
}
