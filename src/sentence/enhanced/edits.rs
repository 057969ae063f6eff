//! What a person's edits of the words and the tree need of the graph.

use super::graph::{Edge, Graph};
use crate::sentence::{BLANK, Sentence, universal};

/// Gives its basic arc to each word that the graph does not reach from the root, and hangs such an empty node on
/// the root word. The sentence must have a tree.
pub fn connect(sentence: &mut Sentence) {
    let before = Graph::read(sentence);
    let mut graph = before.clone();
    let words = sentence.words.iter().map(|word| word.deps.as_str());
    let nodes = sentence.empty_nodes.iter();
    let nodes = nodes.map(|node| node.line.split('\t').nth(8).unwrap_or_default());
    for (node, _) in (1..)
        .zip(words.chain(nodes))
        .filter(|(_, deps)| *deps == BLANK)
    {
        graph.open(node);
    }
    let root = sentence.words.iter().position(|word| word.head == Some(0));
    graph.connect(|node| match sentence.words.get(node - 1) {
        Some(word) if universal(&word.deprel) == "orphan" => {
            Edge::new(word.head.unwrap_or(0), "dep")
        }
        Some(word) => Edge::new(word.head.unwrap_or(0), &word.deprel),
        None => Edge::new(root.map_or(0, |at| at + 1), "dep"),
    });
    graph.write(&before, sentence);
}

/// The items of DEPS that said more than the old tree did, and have no heir over the new one. Each comes with its
/// word, as a message names it.
pub fn losses(before: &Sentence, after: &Sentence) -> Vec<(String, String)> {
    let mut lost = Vec::new();
    for (id, (old, new)) in (1..).zip(before.words.iter().zip(&after.words)) {
        let [was, is] = [old, new].map(|word| Vec::from_iter(word.deps.split('|')));
        let arc = format!("{}:{}", old.head.unwrap_or(0), old.deprel);
        for item in was
            .iter()
            .filter(|item| !is.contains(item) && **item != BLANK)
        {
            let has_heir = match item.strip_prefix(&arc) {
                Some(suffix) => is.iter().any(|heir| heir.ends_with(suffix)),
                None => {
                    is.len() >= was.len() && (!item.ends_with(":ref") || new.deps.contains(":ref"))
                }
            };
            if !has_heir {
                lost.push((after.quote(id), String::from(*item)));
            }
        }
    }
    lost
}
