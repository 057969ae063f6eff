//! The k best trees, by Lawler's partition of the space of trees.

use super::lattice::{Lattice, Parse, Scored};
use super::mst::best_tree;
use super::{ArcScores, FORBIDDEN};
use crate::network::math::argmax;

/// How many decodings a tree of the list may cost on average. Real sentences need two or three;
/// the bound is for a thousand words of noise.
const DECODINGS_A_TREE: usize = 20;

/// The trees that keep the arcs of an earlier tree before `word`, and not the arc of `word`.
struct Space {
    earlier: Option<(usize, usize)>,
    /// No tree of the space scores more. It is exact once `best` is known.
    bound: f32,
    best: Option<Vec<usize>>,
}

/// Up to `count` trees, best first.
pub fn best_trees(scores: &ArcScores, count: usize) -> Vec<Vec<usize>> {
    let mut found: Vec<Space> = Vec::new();
    let mut open = vec![Space {
        earlier: None,
        bound: f32::INFINITY,
        best: None,
    }];
    let mut decodings = count.saturating_mul(DECODINGS_A_TREE);
    while found.len() < count
        && let Some(next) =
            (0..open.len()).max_by(|&left, &right| open[left].bound.total_cmp(&open[right].bound))
    {
        let mut space = open.swap_remove(next);
        match &space.best {
            Some(heads) => {
                let narrowed = narrow(scores, &space, &found);
                let bounds = bounds(&narrowed, heads).filter(|&(_, bound)| bound > FORBIDDEN);
                open.extend(bounds.map(|(word, bound)| Space {
                    earlier: Some((found.len(), word)),
                    bound: bound.min(space.bound),
                    best: None,
                }));
                found.push(space);
            }
            None if decodings == 0 => open.retain(|space| space.best.is_some()),
            None => {
                decodings -= 1;
                space.best = best_tree(&narrow(scores, &space, &found));
                if let Some(heads) = &space.best {
                    space.bound = scores.total(heads);
                    open.push(space);
                }
            }
        }
    }
    found.into_iter().filter_map(|space| space.best).collect()
}

fn narrow(scores: &ArcScores, space: &Space, found: &[Space]) -> ArcScores {
    let mut narrowed = scores.clone();
    let (mut earlier, mut forced) = (space.earlier, 1);
    while let Some((tree, word)) = earlier
        && let Some(heads) = &found[tree].best
    {
        (forced..word).for_each(|kept| narrowed.force(heads[kept], kept));
        narrowed.forbid(heads[word], word);
        (earlier, forced) = (found[tree].earlier, forced.max(word));
    }
    narrowed
}

/// For each word, the most that a tree can score which first leaves `heads` there.
fn bounds<'a>(
    scores: &'a ArcScores,
    heads: &'a [usize],
) -> impl Iterator<Item = (usize, f32)> + 'a {
    let best = |word| scores.get(argmax(scores.row(word)), word);
    let mut total: f32 = scores.words().map(best).sum();
    scores.words().map(move |word| {
        let others = scores
            .row(word)
            .iter()
            .enumerate()
            .filter(|&(head, _)| head != heads[word]);
        let without = total - best(word);
        total = without + scores.get(heads[word], word);
        (
            word,
            without + others.fold(FORBIDDEN, |best, (_, &score)| best.max(score)),
        )
    })
}

/// Up to `count` labelled trees, best first by the scores of their links.
pub fn best_parses<'a>(lattice: &Lattice<'a>, count: usize) -> Vec<Parse<'a>> {
    let trees = best_trees(&lattice.scores(), count);
    let labelled = trees
        .into_iter()
        .filter_map(|heads| lattice.labelled(heads));
    let mut best: Vec<Scored> = labelled
        .map(|parse| Scored {
            score: parse.score(),
            parse,
        })
        .collect();
    // Labels are independent given the tree, so keeping the best after each word loses nothing.
    for word in lattice.words() {
        let cut = best
            .last()
            .filter(|_| best.len() == count)
            .map_or(FORBIDDEN, |worst| worst.score);
        let mut variants = Vec::new();
        for Scored { score, parse } in &best {
            let present = parse.link(word);
            for &link in lattice
                .links(word)
                .iter()
                .filter(|link| link.head == present.head)
                .skip(1)
            {
                let score = score - present.score + link.score;
                if score > cut {
                    variants.push(Scored {
                        score,
                        parse: parse.with(&[(word, link)]),
                    });
                }
            }
        }
        for variant in variants {
            best.insert(
                best.partition_point(|other| other.score >= variant.score),
                variant,
            );
            best.truncate(count);
        }
    }
    best.into_iter().map(|tree| tree.parse).collect()
}
