//! Reranking, after Le Roux et al. (2012): a linear model picks among whole trees.

use crate::correct::draft::Draft;
use crate::features::{Key, combine, hash};
use crate::network::math::argmax;
use crate::parse::factors::{Factors, Layout};
use crate::parse::lattice::{Parse, Scored, best_first};
use crate::parse::reading::Reading;
use crate::sentence::Sentence;

/// How many of the parser's trees `rerank` and `patch` start from.
pub const LIST_LENGTH: usize = 24;
/// The most that a user's own score counts against a tree, in log-odds: its scale is unknown.
const GREATEST_SCORE_GAP: f32 = 10.0;

/// The features of each tree of a list, which comes best first: its parts, its rank and its distance from the first.
pub fn features(layout: &Layout, reading: &Reading, trees: &[Scored]) -> Vec<Vec<Key>> {
    let parses: Vec<Parse> = trees.iter().map(|tree| tree.parse.clone()).collect();
    let mut features = layout.contrast(reading, &parses);
    for ((rank, keys), tree) in (1u32..).zip(&mut features).zip(trees) {
        keys.extend([
            combine(hash("rank"), rank.ilog2()),
            combine(
                hash("gap"),
                (2.0 * (trees[0].score - tree.score)).min(12.0) as u32,
            ),
        ]);
    }
    features
}

/// Moves `draft` to the best of `trees`, which come with the parser's scores, best first.
/// Returns its place.
pub fn apply<'a>(
    draft: &mut Draft<'a>,
    trees: &[Scored<'a>],
    reranker: &Factors,
    weight: f32,
) -> usize {
    let features = features(&reranker.layout, draft.reading, trees).into_iter();
    let scores: Vec<f32> = features
        .zip(trees)
        .map(|(keys, tree)| tree.score + weight * reranker.table.score(keys))
        .collect();
    let best = argmax(&scores);
    draft.adopt_by_factors(trees[best].parse.clone(), "rerank", reranker);
    best
}

/// Moves `draft` to the best of a user's trees, and returns its place. Where none is a tree that
/// keeps the pins, the draft stands, in the place of the first.
pub fn choose_given<'a>(
    draft: &mut Draft<'a>,
    trees: &'a [Sentence],
    scores: &[Option<f32>],
    reranker: &Factors,
    weight: f32,
) -> usize {
    let best_given = scores
        .iter()
        .flatten()
        .copied()
        .fold(f32::NEG_INFINITY, f32::max);
    let gap = |place: usize| {
        scores[place].map_or(0.0, |score| (best_given - score).min(GREATEST_SCORE_GAP))
    };
    let usable = trees
        .iter()
        .enumerate()
        .filter_map(|(place, tree)| Some((place, Parse::of(tree, draft.reading, None)?)));
    let (places, parses): (Vec<usize>, Vec<Parse>) = usable.unzip();
    let Some(first) = parses.first() else {
        return 0;
    };
    draft.parse = first.clone();
    let added = draft.factors.scores(draft.reading, &parses);
    let scored = places
        .into_iter()
        .zip(parses)
        .zip(added)
        .map(|((place, parse), added)| {
            (
                place,
                Scored {
                    score: parse.score() + added - gap(place),
                    parse,
                },
            )
        });
    let (places, scored): (Vec<usize>, Vec<Scored>) = best_first(scored, |(_, tree)| tree.score)
        .into_iter()
        .unzip();
    places[apply(draft, &scored, reranker, weight)]
}
