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

/// For each of several parses of one sentence, its parts, less those that no difference between
/// the parses can touch. What is left out is the same for all, so their scores still compare.
pub fn contrast(parses: &[Parse], factors: &[Factor]) -> Vec<Vec<Part>> {
    let Some(first) = parses.first() else {
        return Vec::new();
    };
    let (mut changed, mut affected) = (Vec::new(), Vec::new());
    for other in &parses[1..] {
        for word in first.differences(other) {
            changed.push(word);
            affected.extend([word, first.tree.head(word), other.tree.head(word)]);
        }
    }
    for words in [&mut changed, &mut affected] {
        words.sort_unstable();
        words.dedup();
    }
    let changed = Changed { words: changed };
    let collect = |parse: &Parse| {
        let mut parts = Vec::with_capacity(32);
        for &head in &affected {
            family(parse, head, factors, |part| {
                parts.extend(changed.touches(&part).then_some(part))
            });
        }
        if factors.contains(&Factor::Crossing) {
            crossings(parse, &changed, &mut parts);
        }
        parts
    };
    parses.iter().map(collect).collect()
}

/// The words whose link is not the same in every parse, in order.
struct Changed {
    words: Vec<usize>,
}

impl Changed {
    fn has(&self, word: usize) -> bool {
        word != NOBODY && self.words.binary_search(&word).is_ok()
    }

    fn touches(&self, part: &Part) -> bool {
        // A changed word that lies between two siblings may come between them as a sibling, too.
        let inner = if part.sibling == NOBODY {
            part.head
        } else {
            part.sibling
        };
        let is_split = || {
            self.words
                .iter()
                .any(|&word| part.word.min(inner) < word && word < part.word.max(inner))
        };
        self.has(part.word)
            || self.has(part.sibling)
            || part.grandparent != NOBODY && self.has(part.head)
            || matches!(part.factor, Factor::Sibling | Factor::GrandSibling) && is_split()
    }
}

fn label(parse: &Parse, word: usize) -> u32 {
    if word == 0 || word == NOBODY {
        0
    } else {
        parse.link(word).label.atom
    }
}

/// The parts whose dependents hang from `head`.
fn family(parse: &Parse, head: usize, factors: &[Factor], mut take: impl FnMut(Part)) {
    let grandparent = if head == 0 {
        NOBODY
    } else {
        parse.tree.head(head)
    };
    let (mut before, mut children) = (NOBODY, parse.tree.children(head));
    while let Some(word) = children.next() {
        let inner = if word < head {
            children.clone().next().filter(|&next| next < head)
        } else {
            Some(before).filter(|&before| before > head)
        };
        let part = |factor, sibling, grandparent| {
            let above = if grandparent == NOBODY {
                0
            } else {
                label(parse, head)
            };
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
                Factor::Edge => take(part(factor, NOBODY, NOBODY)),
                Factor::Sibling => take(part(factor, inner.unwrap_or(NOBODY), NOBODY)),
                Factor::Grandparent => take(part(factor, NOBODY, grandparent)),
                Factor::GrandSibling => take(part(factor, inner.unwrap_or(NOBODY), grandparent)),
                Factor::Sisters => children
                    .clone()
                    .take(MOST_SISTERS)
                    .for_each(|next| take(part(factor, next, NOBODY))),
                Factor::Crossing => {}
            }
        }
        before = word;
    }
}

/// The crossings of the changed words' arcs, each once.
fn crossings(parse: &Parse, changed: &Changed, parts: &mut Vec<Part>) {
    let span = |word: usize| {
        (
            word.min(parse.tree.head(word)),
            word.max(parse.tree.head(word)),
        )
    };
    for &word in &changed.words {
        let (start, end) = span(word);
        // An arc between neighbours crosses nothing.
        for other in parse.tree.words().take_while(|_| end - start > 1) {
            let (other_start, other_end) = span(other);
            let crosses = start < other_start && other_start < end && end < other_end
                || other_start < start && start < other_end && other_end < end;
            if crosses && (other > word || !changed.has(other)) {
                let labels = [label(parse, word), label(parse, other), 0];
                let (head, grandparent) = (parse.tree.head(word), parse.tree.head(other));
                parts.push(Part {
                    word,
                    factor: Factor::Crossing,
                    head,
                    sibling: other,
                    grandparent,
                    labels,
                });
            }
        }
    }
}
