//! Carries a graph over from one tree to another.

use super::graph::{Edge, Graph, Mirror};
use super::markers::{Speller, markers};
use crate::sentence::{Sentence, universal};

/// `graph`, which went with the arcs `old`, as it should be with `new`. Both are indexed by word, and `new` is a tree.
pub fn revise(sentence: &Sentence, graph: &Graph, old: &[Edge], new: &[Edge]) -> Graph {
    let words = 1..new.len();
    let (old_markers, new_markers) = (markers(old), markers(new));
    let mirrors: Vec<_> = (0..new.len())
        .map(|word| graph.mirror(word, &old[word]))
        .collect();
    let mut speller = Speller::new(sentence);
    for word in words.clone() {
        if let Some(Mirror { edge, .. }) = mirrors[word] {
            speller.learn(word, &old[word].label, &old_markers[word], &edge.label);
        }
    }
    let label = |word: usize| match mirrors[word] {
        Some(Mirror { edge, .. })
            if old[word].label == new[word].label && old_markers[word] == new_markers[word] =>
        {
            edge.label.clone()
        }
        // A file that has empty nodes anywhere must have no `orphan` in DEPS.
        _ if universal(&new[word].label) == "orphan" => "dep".into(),
        _ => speller.spell(word, &new[word].label, &new_markers[word]),
    };
    let change = Change {
        before: graph,
        old,
        new,
        edges: (0..new.len())
            .map(|word| Edge::new(new[word].head, label(word)))
            .collect(),
        tops: (0..new.len()).map(|word| top(old, new, word)).collect(),
        mirrors,
    };
    let mut after = graph.clone();
    // All that goes, goes before anything comes: two words may write in one cell.
    for word in words.clone() {
        change.drop_unfounded(&mut after, word);
    }
    for word in words.clone() {
        change.follow_arc(&mut after, word);
    }
    for word in words {
        change.propagate(&mut after, word);
    }
    let root = new.iter().rposition(|arc| arc.head == 0).unwrap_or(0);
    after.connect(|node| match change.edges.get(node) {
        Some(edge) => edge.clone(),
        None => Edge::new(root, "dep"),
    });
    after
}

/// Whether the extra edges that rested on an arc still can. A new label takes them away only where they came of
/// the old one: of a coordination, a controlled clause or a relative one.
fn still_bears(old: &Edge, new: &Edge) -> bool {
    let founds_edges =
        matches!(universal(&old.label), "conj" | "xcomp" | "acl") || old.label.ends_with(":relcl");
    old.is_like(new) || old.head == new.head && !founds_edges
}

/// The highest word that can be reached from `word` by arcs that still bear their edges.
fn top(old: &[Edge], new: &[Edge], mut word: usize) -> usize {
    while word != 0 && still_bears(&old[word], &new[word]) {
        word = new[word].head;
    }
    word
}

struct Change<'a> {
    before: &'a Graph,
    old: &'a [Edge],
    new: &'a [Edge],
    mirrors: Vec<Option<Mirror<'a>>>,
    /// The new arcs with their enhanced labels.
    edges: Vec<Edge>,
    /// Two words have the same top if every arc on the path between them still bears its edges.
    tops: Vec<usize>,
}

impl Change<'_> {
    fn has_moved(&self, word: usize) -> bool {
        !self.old[word].is_like(&self.new[word])
    }

    /// Whether the word's mirror has to be written anew.
    fn is_stale(&self, word: usize) -> bool {
        match self.mirrors[word] {
            None => self.has_moved(word),
            Some(Mirror { node, edge }) => {
                let is_cut_off = self
                    .tops
                    .get(node)
                    .is_some_and(|&top| top != self.tops[word]);
                *edge != self.edges[word] || is_cut_off
            }
        }
    }

    /// Whether the edge only shares, with a conjunct of its head, a label that the word no longer has.
    fn repeats_old_label(&self, word: usize, edge: &Edge) -> bool {
        let (old, shared) = (&self.old[word], &self.old[edge.head]);
        self.has_moved(word)
            && universal(&edge.label) == universal(&old.label)
            && shared.is_like(&Edge::new(old.head, "conj"))
    }

    /// An extra edge, such as a shared subject, follows from the path between its ends, and goes when that does.
    fn drop_unfounded(&self, after: &mut Graph, word: usize) {
        let keeps_gap = !self.has_moved(word)
            || universal(&self.new[word].label) == "orphan"
            || self.gap(word).is_some();
        after.retain(word, |edge| match self.tops.get(edge.head) {
            Some(&top) => {
                top == self.tops[word] && edge.head != word && !self.repeats_old_label(word, edge)
            }
            None => keeps_gap,
        });
        let Some(Mirror { node, edge }) = self.mirrors[word].filter(|_| self.is_stale(word)) else {
            return;
        };
        // An elided predicate that the tree no longer allows for stays where it was, unless that was the root.
        let is_stranded = self.before.is_empty_node(node) && self.gap(word).is_none();
        if !is_stranded || edge.head == 0 {
            after.retain(node, |other| other != edge);
        }
        after.retain(word, |edge| edge.label != "ref" || edge.head != node);
    }

    fn follow_arc(&self, after: &mut Graph, word: usize) {
        // One edge can mirror two words, and have gone with the other.
        let stands = |Mirror { node, edge }: Mirror| after.edges(node).contains(edge);
        if !self.is_stale(word) && self.mirrors[word].is_none_or(stands) {
            return;
        }
        let edge = self.edges[word].clone();
        if let Some(node) = self.gap(word) {
            after.add(node, edge);
        } else if let Some(noun) = self.antecedent(word) {
            after.add(word, Edge::new(noun, "ref"));
            after.add(noun, edge);
        } else if universal(&self.new[word].label) != "orphan"
            || !after
                .edges(word)
                .iter()
                .any(|edge| after.is_empty_node(edge.head))
        {
            after.add(word, edge);
        }
    }

    /// The empty node that `word` stands in for, if it still heads a clause.
    fn gap(&self, word: usize) -> Option<usize> {
        const CLAUSES: [&str; 8] = [
            "root",
            "conj",
            "parataxis",
            "advcl",
            "acl",
            "ccomp",
            "xcomp",
            "csubj",
        ];
        let node = self.mirrors[word]?.node;
        let is_clause =
            !self.has_moved(word) || CLAUSES.contains(&universal(&self.new[word].label));
        (self.before.is_empty_node(node) && is_clause).then_some(node)
    }

    /// The noun that `word` now refers to, if it was a relative pronoun and is still in a relative clause.
    fn antecedent(&self, word: usize) -> Option<usize> {
        let node = self.mirrors[word]?.node;
        let is_argument = !matches!(universal(&self.new[word].label), "mark" | "case" | "det");
        if node == word || self.before.is_empty_node(node) || self.has_moved(word) && !is_argument {
            return None;
        }
        let above = |&word: &usize| Some(self.new[word].head).filter(|&head| head != 0);
        let clause = std::iter::successors(above(&word), above)
            .map(|word| &self.new[word])
            .find(|arc| universal(&arc.label) == "acl" || arc.label.ends_with(":relcl"))?;
        Some(clause.head).filter(|&noun| self.before.holds(noun))
    }

    /// A conjunct that shared the edge of its first conjunct goes on doing so.
    fn propagate(&self, after: &mut Graph, word: usize) {
        let is_conjunct = |arc: &Edge| universal(&arc.label) == "conj";
        if !is_conjunct(&self.old[word]) || !is_conjunct(&self.new[word]) {
            return;
        }
        let (old_first, first) = (self.old[word].head, self.new[word].head);
        let mut edges = self.before.edges(word).iter();
        let Some(shared) = edges.find(|edge| edge.is_like(&self.old[old_first])) else {
            return;
        };
        let arc = &self.new[first];
        // Only some treebanks give the root several edges.
        let is_new_root = arc.head == 0 && shared.head != 0;
        let is_unshared = matches!(
            universal(&arc.label),
            "conj" | "flat" | "fixed" | "goeswith" | "punct"
        );
        if is_new_root || is_unshared || !self.has_moved(word) && !self.is_stale(first) {
            return;
        }
        // In "in barns and on roofs", the conjunct has a marker of its own.
        let is_marker =
            |arc: &Edge| arc.head == word && matches!(universal(&arc.label), "case" | "mark");
        let label = match self.new.iter().any(is_marker) {
            true if universal(&shared.label) == universal(&arc.label) => &shared.label,
            true => &arc.label,
            false => &self.edges[first].label,
        };
        after.add(word, Edge::new(arc.head, label));
    }
}
