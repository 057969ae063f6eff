//! The DEPS column of a sentence, read into edges and written back.

use crate::sentence::{BLANK, Sentence, universal};

/// The place of DEPS in an empty node's line.
const DEPS: usize = 8;

/// An edge into a node. Nodes are the root (0), the words by number, and then the empty nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub head: usize,
    pub label: String,
}

impl Edge {
    pub fn new(head: usize, label: impl Into<String>) -> Edge {
        let label = label.into();
        Edge { head, label }
    }

    /// Whether the two have one head and, subtypes aside, one label.
    pub fn is_like(&self, other: &Edge) -> bool {
        self.head == other.head && universal(&self.label) == universal(&other.label)
    }
}

/// The edge that stands for a word's basic arc.
#[derive(Clone, Copy)]
pub struct Mirror<'a> {
    /// The word itself, the antecedent of a relative pronoun, or the empty node in whose place the word was promoted.
    pub node: usize,
    pub edge: &'a Edge,
}

/// An ID such as `7`, or `7.1` for an empty node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Id {
    word: usize,
    place: usize,
}

impl Id {
    fn parse(text: &str) -> Option<Id> {
        let (word, place) = text.split_once('.').unwrap_or((text, "0"));
        let (word, place) = (word.parse().ok()?, place.parse().ok()?);
        Some(Id { word, place })
    }
}

#[derive(Clone)]
pub struct Graph {
    words: usize,
    /// `None` for an empty node whose line makes no sense.
    ids: Vec<Option<Id>>,
    /// `None` where DEPS is blank or not understood. Such a cell stays as it is.
    cells: Vec<Option<Vec<Edge>>>,
}

impl Graph {
    pub fn read(sentence: &Sentence) -> Graph {
        let words = sentence.words.len();
        let column = |place| {
            let lines = sentence.empty_nodes.iter();
            lines.map(move |node| node.line.split('\t').nth(place).unwrap_or(BLANK))
        };
        let ids = (0..=words).map(|word| Some(Id { word, place: 0 }));
        let ids: Vec<_> = ids.chain(column(0).map(Id::parse)).collect();
        let edge = |item: &str| {
            let (head, label) = item.split_once(':')?;
            let head = Some(Id::parse(head)?);
            Some(Edge::new(ids.iter().position(|&id| id == head)?, label))
        };
        let cells = std::iter::once(BLANK)
            .chain(sentence.words.iter().map(|word| word.deps.as_str()))
            .chain(column(DEPS))
            .map(|cell| cell.split('|').map(edge).collect())
            .collect();
        Graph { words, ids, cells }
    }

    /// Writes the cells that differ from those of `old`, sorted as the format demands.
    pub fn write(&self, old: &Graph, sentence: &mut Sentence) {
        for node in (1..self.cells.len()).filter(|&node| self.cells[node] != old.cells[node]) {
            let edges = self.edges(node).iter();
            let edges = edges.filter_map(|edge| Some((self.ids[edge.head]?, &edge.label)));
            let mut edges: Vec<_> = edges.collect();
            edges.sort();
            edges.dedup();
            let items = edges.iter().map(|(Id { word, place }, label)| match place {
                0 => format!("{word}:{label}"),
                _ => format!("{word}.{place}:{label}"),
            });
            let cell = items.collect::<Vec<_>>().join("|");
            if self.is_empty_node(node) {
                let line = &mut sentence.empty_nodes[node - self.words - 1].line;
                let mut columns: Vec<&str> = line.split('\t').collect();
                columns[DEPS] = &cell;
                *line = columns.join("\t");
            } else {
                sentence.words[node - 1].deps = cell;
            }
        }
    }

    pub fn is_empty_node(&self, node: usize) -> bool {
        node > self.words
    }

    /// Whether the node's cell was understood, and so may change.
    pub fn holds(&self, node: usize) -> bool {
        self.cells[node].is_some()
    }

    /// Lets a blank cell be filled.
    pub fn open(&mut self, node: usize) {
        self.cells[node].get_or_insert_default();
    }

    pub fn edges(&self, node: usize) -> &[Edge] {
        self.cells[node].as_deref().unwrap_or_default()
    }

    pub fn mirror(&self, word: usize, arc: &Edge) -> Option<Mirror<'_>> {
        let stands_in = |edge: &&Edge| edge.label == "ref" || self.is_empty_node(edge.head);
        let others = self.edges(word).iter().filter(stands_in);
        let mut nodes = std::iter::once(word).chain(others.map(|edge| edge.head));
        nodes.find_map(|node| {
            let edge = self.edges(node).iter().find(|edge| edge.is_like(arc))?;
            Some(Mirror { node, edge })
        })
    }

    pub fn retain(&mut self, node: usize, keep: impl FnMut(&Edge) -> bool) {
        if let Some(edges) = &mut self.cells[node] {
            edges.retain(keep);
        }
    }

    /// Adds an edge, in place of any like it. A loop is left out.
    pub fn add(&mut self, node: usize, edge: Edge) {
        if let Some(edges) = self.cells[node].as_mut().filter(|_| edge.head != node) {
            match edges.iter_mut().find(|other| other.is_like(&edge)) {
                Some(other) => *other = edge,
                None => edges.push(edge),
            }
        }
    }

    /// Adds edges until every node can be reached from the root.
    ///
    /// `fallback(node)` is the edge that a node gets if it needs one. Together they must make a tree.
    pub fn connect(&mut self, fallback: impl Fn(usize) -> Edge) {
        let nodes = 1..self.cells.len();
        let mut below = vec![Vec::new(); self.cells.len()];
        for node in nodes.clone() {
            for edge in self.edges(node) {
                below[edge.head].push(node);
            }
        }
        let fallbacks: Vec<Edge> = nodes.clone().map(fallback).collect();
        let mut is_reached = vec![false; self.cells.len()];
        let mut waiting = vec![0];
        while !waiting.is_empty() {
            while let Some(node) = waiting.pop() {
                if !std::mem::replace(&mut is_reached[node], true) {
                    waiting.extend(&below[node]);
                }
            }
            // A cell that cannot change goes first: it may spare the others an edge.
            let next = (nodes.clone().zip(&fallbacks))
                .filter(|&(node, edge)| !is_reached[node] && is_reached[edge.head])
                .min_by_key(|&(node, _)| self.holds(node));
            if let Some((node, edge)) = next {
                self.add(node, edge.clone());
                waiting.push(node);
            }
        }
    }
}
