//! Keeps the enhanced graph (DEPS) in step with the tree, and connected to the root (docs/enhanced.md).

#[cfg(any(all(test, feature = "cli"), target_arch = "wasm32"))]
mod edits;
mod graph;
mod markers;
mod revision;
#[cfg(test)]
mod tests;

#[cfg(any(all(test, feature = "cli"), target_arch = "wasm32"))]
pub use edits::{connect, losses};

use super::{BLANK, Sentence, Word, universal};
use graph::{Edge, Graph};

/// Far more than any real graph has. The work is quadratic, so a larger one is left as it came.
const MAX_EXTRA_EDGES: usize = 5000;

/// The basic arcs that a sentence had before it was changed. It holds nothing if there is no enhanced graph.
#[derive(Clone, Debug, Default)]
pub struct Basis {
    /// `None` where the word had no usable head.
    arcs: Vec<Option<Edge>>,
}

impl Basis {
    pub fn of(sentence: &Sentence) -> Basis {
        let words = &sentence.words;
        if !words.iter().any(|word| word.deps.contains(':')) {
            return Basis::default();
        }
        let arc = |word: &Word| {
            let head = word.head.filter(|&head| head <= words.len())?;
            Some(Edge::new(head, &word.deprel))
        };
        let arcs = words.iter().map(arc).collect();
        Basis { arcs }
    }

    /// Brings DEPS up to date with the tree that `sentence` has now. If no arc has changed, nothing does.
    pub fn update(&self, sentence: &mut Sentence) {
        if self.arcs.len() != sentence.words.len() || extra_edges(sentence) > MAX_EXTRA_EDGES {
            return;
        }
        let now = Basis::of(sentence).arcs;
        if now == self.arcs || sentence.tree().is_none() {
            return;
        }
        let root = Edge::new(0, BLANK);
        let new: Vec<Edge> = [root.clone()]
            .into_iter()
            .chain(now.into_iter().flatten())
            .collect();
        let mut graph = Graph::read(sentence);
        let mut old = vec![root];
        for (word, arc) in (1..).zip(&self.arcs) {
            if arc.is_none() && sentence.word(word).deps == BLANK {
                graph.open(word);
            }
            old.push(arc_behind(&graph, word, arc.as_ref(), &new[word]));
        }
        revision::revise(sentence, &graph, &old, &new).write(&graph, sentence);
    }
}

/// At least as many as the edges beyond one a word.
fn extra_edges(sentence: &Sentence) -> usize {
    let words = sentence
        .words
        .iter()
        .map(|word| word.deps.matches('|').count());
    let nodes = sentence
        .empty_nodes
        .iter()
        .map(|node| node.line.split('|').count());
    words.chain(nodes).sum()
}

/// The basic arc that a word's edges were made for. It is the one that the word had, unless that was missing
/// or the graph did not agree with it: then the edges must tell.
fn arc_behind(graph: &Graph, word: usize, had: Option<&Edge>, has: &Edge) -> Edge {
    let edges = graph.edges(word);
    let is_plain = |edge: &Edge| edge.label != "ref" && !graph.is_empty_node(edge.head);
    match (had, edges.iter().find(|edge| is_plain(edge))) {
        (Some(had), _) if had == has || graph.mirror(word, had).is_some() => had.clone(),
        _ if edges.iter().any(|edge| edge.is_like(has)) => has.clone(),
        (_, Some(edge)) if edges.iter().all(is_plain) => {
            Edge::new(edge.head, universal(&edge.label))
        }
        _ => had.unwrap_or(has).clone(),
    }
}
