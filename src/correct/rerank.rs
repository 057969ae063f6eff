//! Reranking, after Le Roux et al. (2012): a linear model picks among whole trees.

use super::draft::Draft;
use crate::features::{Key, combine, hash};
use crate::network::math::argmax;
use crate::parse::factors::{Factors, Layout};
use crate::parse::lattice::Parse;
use crate::parse::reading::Reading;

/// How many of the parser's trees `rerank` and `patch` start from.
pub const LIST_LENGTH: usize = 24;

/// The features of each tree of a list, which comes best first: its parts, its rank and its distance from the first.
pub fn features(layout: &Layout, reading: &Reading, trees: &[(f32, Parse)]) -> Vec<Vec<Key>> {
    let parses: Vec<Parse> = trees.iter().map(|tree| tree.1.clone()).collect();
    let mut features = layout.contrast(reading, &parses);
    for ((rank, keys), (score, _)) in (1u32..).zip(&mut features).zip(trees) {
        keys.extend([
            combine(hash("rank"), rank.ilog2()),
            combine(hash("gap"), (2.0 * (trees[0].0 - score)).min(12.0) as u32),
        ]);
    }
    features
}

/// Moves `draft` to the best of `trees`, which come with the parser's scores, best first.
pub fn apply<'a>(
    draft: &mut Draft<'a>,
    trees: &[(f32, Parse<'a>)],
    reranker: &Factors,
    weight: f32,
) {
    let features = features(&reranker.layout, draft.reading, trees).into_iter();
    let scores: Vec<f32> = features
        .zip(trees)
        .map(|(keys, tree)| tree.0 + weight * reranker.table.score(keys))
        .collect();
    draft.adopt_by_factors(trees[argmax(&scores)].1.clone(), "rerank", reranker);
}
