//! The heads that a word may move to, and how a move keeps the tree whole and projective.

use super::atoms::{FUNCTION_WORDS, Path};
use super::context::Context;
use crate::sentence::tree::{Neighbor, Tree};

/// The greatest tree distance from a word to a candidate head.
const RADIUS: usize = 3;
/// Bounds the work in a very flat tree. The heads nearest in the sentence are kept.
const MAX_CANDIDATES: usize = 24;

/// A head that a word could take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub head: usize,
    pub path: Path,
    /// The word before the head on the path.
    pub via: usize,
    /// Whether the arc crosses another, loose punctuation aside.
    pub crosses: bool,
}

impl Move {
    pub fn stay(context: &Context, word: usize) -> Move {
        Move::new(context, word, context.tree.head(word), Path::Present, word)
    }

    fn new(context: &Context, word: usize, head: usize, path: Path, via: usize) -> Move {
        let is_ignored = |other: usize| !context.is_punctuation(word) && is_loose(context, other);
        Move {
            head,
            path,
            via,
            crosses: crossed(&context.tree, head, word).any(|other| !is_ignored(other)),
        }
    }
}

/// The words whose arcs would cross an arc from `head` to `word`.
fn crossed(tree: &Tree, head: usize, word: usize) -> impl Iterator<Item = usize> {
    let (low, high) = (head.min(word), head.max(word));
    let others = if high - low > 1 { tree.words() } else { 0..0 };
    others.filter(move |&other| {
        let (start, end) = (other.min(tree.head(other)), other.max(tree.head(other)));
        other != word
            && (start < low && low < end && end < high || low < start && start < high && high < end)
    })
}

fn is_bare_punctuation(context: &Context, word: usize) -> bool {
    context.is_punctuation(word) && context.tree.children(word).next().is_none()
}

/// Whether `word` is punctuation that gives way to another word's move.
fn is_loose(context: &Context, word: usize) -> bool {
    is_bare_punctuation(context, word) && !context.nodes[word].head_pinned
}

/// The present head of `word`, then the others within the radius that its pins allow.
fn within(
    radius: usize,
    context: &Context,
    word: usize,
    is_wanted: impl Fn(usize) -> bool,
) -> Vec<Move> {
    let tree = &context.tree;
    let mut neighbors = Vec::with_capacity(MAX_CANDIDATES);
    tree.neighborhood(word, radius, &mut neighbors);
    neighbors.retain(|near| {
        near.distance == 1
            || context.may_attach(word, near.word)
                && !context.is_punctuation(near.word)
                && is_wanted(near.word)
    });
    if neighbors.len() > MAX_CANDIDATES {
        neighbors[1..].sort_by_key(|near| (near.word.abs_diff(word), near.word > word));
        neighbors.truncate(MAX_CANDIDATES);
    }
    let grandparent = tree.head(tree.head(word));
    let to_move = |&Neighbor {
                       word: head,
                       distance,
                       via,
                   }: &Neighbor| {
        let path = match (distance, head == tree.head(via)) {
            (1, _) => Path::Present,
            (2, true) => Path::Grandparent,
            (2, false) => Path::Sibling,
            (_, true) => Path::GreatGrandparent,
            _ if via == grandparent => Path::Uncle,
            _ => Path::Nephew,
        };
        Move::new(context, word, head, path, via)
    };
    neighbors.iter().map(to_move).collect()
}

/// The moves that [`apply`] takes, staying put first. None of them adds a crossing.
pub fn projective(context: &Context, word: usize) -> Vec<Move> {
    let mut moves = within(RADIUS, context, word, |head| head != 0);
    moves.retain(|to| to.path == Path::Present || !to.crosses);
    let head = context.tree.head(word);
    if head != 0 && !context.is_punctuation(word) {
        let above = context.tree.head(head);
        let mut carried = carried_by_swap(&context.tree, word);
        if context.may_attach(word, above)
            && context.may_attach(head, word)
            && carried.all(|sibling| context.may_attach(sibling, word))
        {
            moves.push(Move {
                head: above,
                path: Path::Swap,
                via: head,
                crosses: false,
            });
        }
    }
    moves
}

/// The projective moves to the heads that are wanted which change no other word's arc.
pub fn single(context: &Context, word: usize, is_wanted: impl Fn(usize) -> bool) -> Vec<Move> {
    let mut moves = within(RADIUS, context, word, |head| head != 0 && is_wanted(head));
    moves.retain(|to| {
        to.path == Path::Present || crossed(&context.tree, to.head, word).next().is_none()
    });
    moves
}

/// Every head within the radius, the root and the word's own dependents too, staying put first.
pub fn unconstrained(context: &Context, word: usize) -> Vec<Move> {
    let mut moves = within(RADIUS, context, word, |_| true);
    let children = context.tree.children(word).filter(|&child| {
        context.may_attach(word, child)
            && !context.is_punctuation(child)
            && context.nodes[child].frame_bit & FUNCTION_WORDS == 0
    });
    moves.extend(
        children
            .take(MAX_CANDIDATES)
            .map(|child| Move::new(context, word, child, Path::Child, word)),
    );
    moves
}

/// The present head, then those at any distance that `word` can reach without crossing an arc,
/// and those that are `favoured`. Their paths mean nothing beyond the radius.
pub fn open(context: &Context, word: usize, is_favoured: impl Fn(usize) -> bool) -> Vec<Move> {
    let is_open = open_heads(context, word);
    within(usize::MAX, context, word, |head| {
        head != 0 && (is_open[head] || is_favoured(head))
    })
}

/// By word: whether an arc from it to `word` would cross none, loose punctuation aside.
fn open_heads(context: &Context, word: usize) -> Vec<bool> {
    // An arc that does not touch `word` shuts off one stretch of heads, or the two around it.
    let mut shut = vec![0i32; context.nothing() + 1];
    for other in context.tree.words().filter(|&other| other != word) {
        let head = context.tree.head(other);
        let (start, end) = (other.min(head), other.max(head));
        if head == word || !context.is_punctuation(word) && is_loose(context, other) {
            continue;
        }
        let changes = match start < word && word < end {
            true => [(0, 1), (start, -1), (end + 1, 1)],
            false => [(0, 0), (start + 1, 1), (end, -1)],
        };
        changes.into_iter().for_each(|(at, by)| shut[at] += by);
    }
    let mut depth = 0;
    let is_open = shut.into_iter().map(|by| {
        depth += by;
        depth == 0
    });
    is_open.collect()
}

/// The sisters beyond `word`, which its old head could only keep by crossing it.
fn carried_by_swap(tree: &Tree, word: usize) -> impl Iterator<Item = usize> {
    let head = tree.head(word);
    tree.children(head).filter(move |&sibling| {
        if head < word {
            word < sibling
        } else {
            sibling < word
        }
    })
}

/// Makes a move, and returns the other words whose heads changed with it.
pub fn apply(context: &mut Context, word: usize, to: Move) -> Vec<usize> {
    if to.path == Path::Swap {
        let mut others: Vec<usize> = carried_by_swap(&context.tree, word).collect();
        others.push(to.via);
        context.reattach(word, to.head);
        others
            .iter()
            .for_each(|&other| context.reattach(other, word));
        context.note_swap(word, to.via);
        return others;
    }
    context.reattach(word, to.head);
    let displaced: Vec<usize> = crossed(&context.tree, to.head, word).collect();
    let mut neighbors = Vec::new();
    for (at, &mark) in displaced.iter().enumerate() {
        // One always fits: the adjacent word, or its head if that word is bare punctuation too.
        context.tree.neighborhood(mark, usize::MAX, &mut neighbors);
        let fits = |&head: &usize| {
            head != 0
                && !is_bare_punctuation(context, head)
                && crossed(&context.tree, head, mark)
                    .all(|other| displaced[at..].binary_search(&other).is_ok())
        };
        if let Some(head) = neighbors.iter().map(|near| near.word).find(fits) {
            context.reattach(mark, head);
        }
    }
    displaced
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sentence::scheme::Scheme;
    use crate::sentence::{Sentence, Word};

    #[test]
    fn the_open_heads_are_those_whose_arcs_cross_none() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..300 {
            let mut order: Vec<usize> = (1..random.usize(2..10)).collect();
            random.shuffle(&mut order);
            let mut words = vec![Word::new("word"); order.len()];
            for (at, &id) in order.iter().enumerate() {
                words[id - 1].head = Some(random.choice(&order[..at]).map_or(0, |&head| head));
                words[id - 1].upos = ["NOUN", "NOUN", "PUNCT"][random.usize(..3)].into();
            }
            let sentence = Sentence {
                words,
                ..Sentence::default()
            };
            let context = Context::new(&sentence, Scheme::ContentHead);
            for word in context.tree.words() {
                let is_open = open_heads(&context, word);
                for head in context.tree.words().filter(|&head| head != word) {
                    let to = Move::new(&context, word, head, Path::Present, word);
                    assert_eq!(is_open[head], !to.crosses, "{word} {head} {sentence:?}");
                }
            }
        }
    }
}
