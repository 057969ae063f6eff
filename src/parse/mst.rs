//! The best single-rooted tree, crossing arcs allowed: Chu-Liu-Edmonds in quadratic time.

use super::{ArcScores, FORBIDDEN};
use crate::network::math::argmax;
use crate::sentence::tree::is_tree;

/// The heads of the best tree, or `None` if the forbidden arcs leave no tree.
pub fn best_tree(scores: &ArcScores) -> Option<Vec<usize>> {
    let greedy: Vec<usize> = std::iter::once(0)
        .chain(scores.words().map(|word| argmax(scores.row(word))))
        .collect();
    if is_tree(&greedy) {
        return (scores.total(&greedy) > FORBIDDEN).then_some(greedy);
    }
    Contraction::new(scores)?.solve()
}

#[derive(Clone, Copy)]
struct Arc {
    score: f32,
    head: u16,
    word: u16,
}

/// A word, or a contracted cycle of nodes.
struct Node {
    /// The best arc into this node from each word, less the score of the arc that it would displace.
    incoming: Vec<Arc>,
    chosen: Option<Arc>,
    merged_into: Option<usize>,
}

/// Contracts the words into one node without the root's help; the best root arc then enters that
/// node, which is what makes the tree single-rooted.
struct Contraction {
    nodes: Vec<Node>,
    /// The outermost node that holds each word.
    outermost: Vec<usize>,
}

impl Contraction {
    fn new(scores: &ArcScores) -> Option<Self> {
        let size = u16::try_from(scores.words().end).ok()?;
        let node = |word: u16| {
            let arcs = scores
                .row(word.into())
                .iter()
                .zip(0..)
                .map(|(&score, head)| Arc { score, head, word });
            Node {
                incoming: arcs.collect(),
                chosen: None,
                merged_into: None,
            }
        };
        Some(Contraction {
            nodes: (0..size).map(node).collect(),
            outermost: (0..size.into()).collect(),
        })
    }

    fn solve(mut self) -> Option<Vec<usize>> {
        // Cycles are appended as they are found, so this visits them too.
        let mut node = 1;
        let mut roots = 0;
        while node < self.nodes.len() {
            let arc = self
                .best_from_outside(node)
                .unwrap_or(self.nodes[node].incoming[0]);
            roots += usize::from(arc.head == 0);
            if arc.score == FORBIDDEN || roots > 1 {
                return None;
            }
            self.nodes[node].chosen = Some(arc);
            if let Some(cycle) = self.cycle_through(node) {
                self.contract(&cycle);
            }
            node += 1;
        }
        self.expand()
    }

    fn best_from_outside(&self, node: usize) -> Option<Arc> {
        let usable =
            |arc: &Arc| arc.score > FORBIDDEN && self.outermost[usize::from(arc.head)] != node;
        let arcs = self.nodes[node].incoming[1..]
            .iter()
            .copied()
            .filter(usable);
        arcs.reduce(|best, arc| if arc.score > best.score { arc } else { best })
    }

    fn cycle_through(&self, start: usize) -> Option<Vec<usize>> {
        let mut cycle = vec![start];
        loop {
            let above = self.outermost[usize::from(self.nodes[*cycle.last()?].chosen?.head)];
            if above == start {
                return Some(cycle);
            }
            cycle.push(above);
        }
    }

    fn contract(&mut self, cycle: &[usize]) {
        let merged = self.nodes.len();
        let mut incoming = vec![
            Arc {
                score: FORBIDDEN,
                head: 0,
                word: 0
            };
            self.outermost.len()
        ];
        for &member in cycle {
            let member = &mut self.nodes[member];
            member.merged_into = Some(merged);
            let displaced = member.chosen.map_or(0.0, |arc| arc.score);
            for (best, arc) in incoming
                .iter_mut()
                .zip(std::mem::take(&mut member.incoming))
            {
                if arc.score - displaced > best.score {
                    *best = Arc {
                        score: arc.score - displaced,
                        ..arc
                    };
                }
            }
        }
        for outermost in &mut self.outermost {
            *outermost = self.nodes[*outermost].merged_into.unwrap_or(*outermost);
        }
        self.nodes.push(Node {
            incoming,
            chosen: None,
            merged_into: None,
        });
    }

    /// An arc into a cycle displaces the arcs chosen by the nodes between its word and that cycle.
    fn expand(mut self) -> Option<Vec<usize>> {
        let mut heads = vec![0; self.outermost.len()];
        for node in (1..self.nodes.len()).rev() {
            let Some(arc) = self.nodes[node].chosen else {
                continue;
            };
            let mut inner = usize::from(arc.word);
            heads[inner] = arc.head.into();
            while inner != node {
                self.nodes[inner].chosen = None;
                inner = self.nodes[inner].merged_into?;
            }
        }
        Some(heads)
    }
}
