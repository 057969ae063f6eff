//! The pieces of a tree that are scored together.

use super::lattice::Parse;
use serde::{Deserialize, Serialize};

/// A dependent is paired with this many of its sisters at most.
const MOST_SISTERS: usize = 6;

/// Packs store these by position, so new ones go last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Factor {
    Edge,
    /// A dependent and its neighbour on the way to their head.
    Sibling,
    Grandparent,
    GrandSibling,
    /// Two arcs that cross.
    Crossing,
    /// Any two dependents of one head.
    Sisters,
}

/// Stands for a word that is not there, such as the sibling of a first dependent.
pub const NOBODY: usize = usize::MAX;

/// One instance of a factor. The fields that its factor does not use are [`NOBODY`] or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part {
    pub word: usize,
    pub factor: Factor,
    pub head: usize,
    pub sibling: usize,
    pub grandparent: usize,
    /// Of the word, the sibling and the head.
    pub labels: [u32; 3],
}

/// For each of several parses of one sentence, the parts that not all of them have.
pub fn contrast(parses: &[Parse], factors: &[Factor]) -> Vec<Vec<Part>> {
    let Some(first) = parses.first() else { return Vec::new() };
    let size = first.tree.words().end;
    let (mut is_changed, mut is_affected) = (vec![false; size], vec![false; size]);
    for other in &parses[1..] {
        for word in first.differences(other) {
            is_changed[word] = true;
            [word, first.tree.head(word), other.tree.head(word)].into_iter().for_each(|node| is_affected[node] = true);
        }
    }
    let collect = |parse: &Parse| {
        let mut parts = Vec::new();
        for head in (0..size).filter(|&head| is_affected[head]) {
            family(parse, head, factors, &mut parts);
        }
        if factors.contains(&Factor::Crossing) {
            crossings(parse, &is_changed, &mut parts);
        }
        parts
    };
    let mut all: Vec<Vec<Part>> = parses.iter().map(collect).collect();
    // Each list is sorted by head, so the parts that could be equal are found by bisection.
    let has = |parts: &[Part], part: &Part| {
        let key = |part: &Part| {
            (part.factor == Factor::Crossing, if part.factor == Factor::Crossing { part.word } else { part.head })
        };
        let same = parts[parts.partition_point(|other| key(other) < key(part))..].iter();
        same.take_while(|other| key(other) == key(part)).any(|other| other == part)
    };
    let shared: Vec<Part> =
        all[0].iter().filter(|part| all[1..].iter().all(|parts| has(parts, part))).copied().collect();
    all.iter_mut().for_each(|parts| parts.retain(|part| !has(&shared, part)));
    all
}

fn label(parse: &Parse, word: usize) -> u32 {
    if word == 0 || word == NOBODY { 0 } else { parse.link(word).label.atom }
}

/// The parts whose dependents hang from `head`.
fn family(parse: &Parse, head: usize, factors: &[Factor], parts: &mut Vec<Part>) {
    let grandparent = if head == 0 { NOBODY } else { parse.tree.head(head) };
    let (mut before, mut children) = (NOBODY, parse.tree.children(head));
    while let Some(word) = children.next() {
        let inner = if word < head {
            children.clone().next().filter(|&next| next < head)
        } else {
            Some(before).filter(|&before| before > head)
        };
        let part = |factor, sibling, grandparent| {
            let above = if grandparent == NOBODY { 0 } else { label(parse, head) };
            Part {
                word,
                factor,
                head,
                sibling,
                grandparent,
                labels: [label(parse, word), label(parse, sibling), above],
            }
        };
        for &factor in factors {
            match factor {
                Factor::Edge => parts.push(part(factor, NOBODY, NOBODY)),
                Factor::Sibling => parts.push(part(factor, inner.unwrap_or(NOBODY), NOBODY)),
                Factor::Grandparent => parts.push(part(factor, NOBODY, grandparent)),
                Factor::GrandSibling => parts.push(part(factor, inner.unwrap_or(NOBODY), grandparent)),
                Factor::Sisters => {
                    parts.extend(children.clone().take(MOST_SISTERS).map(|next| part(factor, next, NOBODY)))
                }
                Factor::Crossing => {}
            }
        }
        before = word;
    }
}

/// The crossings of the changed words' arcs, each once, in the order of those words.
fn crossings(parse: &Parse, is_changed: &[bool], parts: &mut Vec<Part>) {
    let span = |word: usize| (word.min(parse.tree.head(word)), word.max(parse.tree.head(word)));
    for word in parse.tree.words().filter(|&word| is_changed[word]) {
        let (start, end) = span(word);
        for other in parse.tree.words().filter(|&other| !is_changed[other] || other > word) {
            let (other_start, other_end) = span(other);
            if start < other_start && other_start < end && end < other_end
                || other_start < start && start < other_end && other_end < end
            {
                let labels = [label(parse, word), label(parse, other), 0];
                let (head, grandparent) = (parse.tree.head(word), parse.tree.head(other));
                parts.push(Part { word, factor: Factor::Crossing, head, sibling: other, grandparent, labels });
            }
        }
    }
}
