//! A broken rule, and what it rests on.

use super::relation::Relations;
use super::rule::Rule;

/// One place where a tree breaks a rule.
///
/// Every tree breaks a rule of the set that was checked if it meets all the `grounds`, has no arc that
/// is an `excuse`, and leaves the words in `tags` tagged as they are. So this is a valid cut:
///
/// `sum(links that meet a ground) + sum(tags kept) - sum(links that excuse) < grounds.len() + tags.len()`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Break {
    pub rule: Rule,
    /// The word that the validator blames. For two subjects or objects it is their head.
    pub word: usize,
    /// At most one for a word.
    pub grounds: Vec<Ground>,
    /// The words whose tag or features it rests on.
    pub tags: Vec<usize>,
    /// `Some` where the break also rests on an arc that is missing.
    pub excuse: Option<Excuse>,
}

/// What it is about one word's arc that goes into a break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ground {
    pub word: usize,
    /// `None` if the head does not matter.
    pub head: Option<usize>,
    /// The labels that are as bad as the present one: [`Relations::ANY`] if the label does not matter.
    pub labels: Relations,
}

impl Ground {
    /// Whether the word, with this head and label, would still play its part in the break.
    pub fn is_met_by(&self, head: usize, deprel: &str) -> bool {
        self.head.is_none_or(|own| own == head) && self.labels.contains(deprel)
    }

    pub(super) fn arc(word: usize, head: usize, labels: Relations) -> Ground {
        let head = Some(head);
        Ground { word, head, labels }
    }

    pub(super) fn label(word: usize, labels: Relations) -> Ground {
        let head = None;
        Ground { word, head, labels }
    }
}

/// An arc that the tree lacks and that could lift a break, such as a copula that makes a noun a predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Excuse {
    /// `None` if any word would do.
    pub word: Option<usize>,
    pub head: usize,
    pub labels: Relations,
}

impl Excuse {
    pub fn is_met_by(&self, word: usize, head: usize, deprel: &str) -> bool {
        self.word.is_none_or(|own| own == word) && self.head == head && self.labels.contains(deprel)
    }
}

impl Break {
    pub(super) fn new(rule: Rule, word: usize, grounds: impl Into<Vec<Ground>>) -> Break {
        Break {
            rule,
            word,
            grounds: grounds.into(),
            tags: Vec::new(),
            excuse: None,
        }
    }
}
