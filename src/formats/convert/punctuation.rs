//! Attaches punctuation as UD does: to the unit that it sets off.

use super::arcs::Arcs;

pub fn reattach(arcs: &mut Arcs) {
    let Some(root) = arcs.children(0).into_iter().next() else {
        return;
    };
    let is_mark = |arcs: &Arcs, id: usize| arcs.label(id) == "punct" && arcs.head(id) != 0;
    let marks: Vec<usize> = arcs
        .ids()
        .filter(|&id| is_mark(arcs, id) && arcs.children(id).is_empty())
        .collect();
    let words: Vec<usize> = arcs.ids().filter(|id| !marks.contains(id)).collect();
    for &mark in &marks {
        let after = words.partition_point(|&word| word < mark);
        let head = match (after.checked_sub(1), words.get(after)) {
            (Some(before), Some(&next)) => between(arcs, mark, words[before], next),
            _ => root,
        };
        arcs.attach(mark, head);
    }
    let mut open: Vec<usize> = Vec::new();
    for &mark in &marks {
        if let Some(start) = open.pop_if(|&mut start| is_pair(arcs.form(start), arcs.form(mark))) {
            let inside = words
                .iter()
                .copied()
                .filter(|word| (start..mark).contains(word));
            if let Some(head) = inside.min_by_key(|&word| arcs.depth(word)) {
                arcs.attach(start, head);
                arcs.attach(mark, head);
            }
        } else if arcs.is(mark, "( [ { < “ ‘ `` \" '") {
            open.push(mark);
        }
    }
}

fn is_pair(open: &str, close: &str) -> bool {
    let pairs = [
        "( )", "[ ]", "{ }", "< >", "“ ”", "‘ ’", "`` ''", "\" \"", "' '",
    ];
    pairs
        .iter()
        .any(|pair| pair.split_once(' ') == Some((open, close)))
}

/// The head for a mark between two words.
fn between(arcs: &Arcs, mark: usize, before: usize, after: usize) -> usize {
    let path = |word: usize| -> Vec<usize> {
        std::iter::successors(Some(word), |&id| {
            Some(arcs.head(id)).filter(|&head| head != 0)
        })
        .collect()
    };
    let (mut left, mut right) = (path(before), path(after));
    let mut common = before;
    while left.last().is_some() && left.last() == right.last() {
        common = left.pop().and(right.pop()).unwrap_or(common);
    }
    // The largest units that end before the mark and start after it.
    match (left.last().copied(), right.last().copied()) {
        (_, Some(next)) if next > common && common < mark => next,
        (Some(previous), _) if common > mark => previous,
        (previous, next) => next.or(previous).unwrap_or(common),
    }
}
