//! The borrowed view of a tree that the rules read.

use super::relation::{Relation, Relations};
use crate::sentence::{Word, item_value};

/// One word of a candidate tree. Columns that are not known may be blank or empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Node<'a> {
    pub head: usize,
    pub deprel: &'a str,
    pub upos: &'a str,
    pub feats: &'a str,
    /// Read for `SpaceAfter=No` and `Subject=Outer` alone.
    pub misc: &'a str,
}

impl<'a> Node<'a> {
    /// `word` with its own tags, under another arc.
    pub fn new(word: &'a Word, head: usize, deprel: &'a str) -> Self {
        Node {
            head,
            deprel,
            upos: &word.upos,
            feats: &word.feats,
            misc: &word.misc,
        }
    }

    /// The tag under which the word meets its head: `ExtPos` speaks for a whole fixed expression.
    pub(super) fn outward_tag(&self) -> &'a str {
        item_value(self.feats, "ExtPos").unwrap_or(self.upos)
    }

    pub(super) fn has_feature(&self, name: &str, value: &str) -> bool {
        item_value(self.feats, name) == Some(value)
    }

    pub(super) fn has_misc(&self, key: &str, value: &str) -> bool {
        item_value(self.misc, key) == Some(value)
    }
}

/// A word with its label looked up.
pub struct Entry<'a> {
    pub node: Node<'a>,
    pub relation: Relation,
    /// The labels of its dependents.
    pub below: Relations,
}

/// A tree's words by number. Entry 0 is the root.
pub struct Nodes<'a>(Vec<Entry<'a>>);

impl<'a> Nodes<'a> {
    /// `None` if a head is out of range.
    pub fn new(words: impl IntoIterator<Item = Node<'a>>) -> Option<Self> {
        let entry = |node: Node<'a>| Entry {
            node,
            relation: Relation::of(node.deprel),
            below: Relations::NONE,
        };
        let nodes = std::iter::once(Node::default()).chain(words);
        let mut entries: Vec<_> = nodes.map(entry).collect();
        for word in 1..entries.len() {
            let (head, relation) = (entries[word].node.head, entries[word].relation);
            let head = entries.get_mut(head)?;
            head.below = head.below.with(relation);
        }
        Some(Nodes(entries))
    }

    pub fn words(&self) -> std::ops::Range<usize> {
        1..self.0.len()
    }

    pub fn head(&self, word: usize) -> usize {
        self.0[word].node.head
    }

    /// The dependents of `head` that have one of `labels`, left to right.
    pub fn children(&self, head: usize, labels: Relations) -> impl Iterator<Item = usize> {
        self.words()
            .filter(move |&word| self.head(word) == head && labels.has(self[word].relation))
    }

    /// `word` and the words above it. It ends even on a cycle.
    pub fn path(&self, word: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(word), |&word| Some(self.head(word)))
            .take_while(|&word| word != 0)
            .take(self.0.len())
    }
}

impl<'a> std::ops::Index<usize> for Nodes<'a> {
    type Output = Entry<'a>;

    fn index(&self, word: usize) -> &Entry<'a> {
        &self.0[word]
    }
}
