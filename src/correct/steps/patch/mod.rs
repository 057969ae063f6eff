//! ILP patching, after Mirroshandel and Nasr (2016): choose frames and word pairs that agree with
//! each other and with the lexicon, then parse around them.

mod candidates;
mod select;

pub use select::Solver;

use crate::correct::draft::Draft;
use crate::correct::odds::percent;
use crate::correct::record::WeighedPatch;
use crate::network::math::log_softmax;
use crate::parse::climb::{Share, Shares, pool};
use crate::parse::lattice::Scored;
use candidates::Patch;

/// The links in the union of several trees, each with the share of their probability that holds it.
pub fn union<'a>(trees: &[Scored<'a>]) -> Shares<'a> {
    let mut scores: Vec<f32> = trees.iter().map(|tree| tree.score).collect();
    log_softmax(&mut scores);
    let shares: Vec<f32> = scores.into_iter().map(libm::expf).collect();
    let links = |word: usize| {
        let mut links = Vec::new();
        for (tree, &probability) in trees.iter().zip(&shares) {
            let link = *tree.parse.link(word);
            pool(&mut links, Share { link, probability }, |other| {
                other.is(&link)
            });
        }
        links
    };
    trees[0].parse.tree.words().map(links).collect()
}

/// Patches `draft` on its shares. `mu` is the weight of the parser's confidence beside the lexicon's score.
pub fn apply(draft: &mut Draft, mu: f32, solver: Solver) {
    let reading = draft.reading;
    let patches = candidates::instantiate(reading, &draft.parse, &draft.shares);
    let weights: Vec<f32> = patches
        .iter()
        .map(|patch| (1.0 - mu) * patch.score + mu * patch.confidence)
        .collect();
    let is_chosen = select::select(
        &weights,
        |one, other| patches[one].conflicts(&patches[other]),
        solver,
    );
    let chosen: Vec<&Patch> = patches
        .iter()
        .zip(&is_chosen)
        .filter_map(|(patch, is_chosen)| is_chosen.then_some(patch))
        .collect();

    let before = draft.parse.clone();
    let objector = |word: usize| {
        chosen
            .iter()
            .find(|patch| !patch.allows(word, before.link(word)))
    };
    let mut is_applied = true;
    if let Some(first) = before.tree.words().find_map(objector) {
        let mut lattice = draft.lattice.clone();
        for word in lattice.words() {
            lattice.retain(word, |link| {
                chosen.iter().all(|patch| patch.allows(word, link))
            });
        }
        // Patches that close a cycle leave no tree, and then the draft stands.
        match draft.decode(&lattice) {
            Some(parse) => draft.adopt(parse, "patch", |word| {
                let (patch, verb) = objector(word).map_or((first, "This follows from"), |patch| {
                    (patch, "The ILP chose")
                });
                let [score, confidence] = [patch.score, patch.confidence].map(percent);
                Some(format!(
                    "{verb} {} (lexicon {score}, parser {confidence}).",
                    patch.describe(reading)
                ))
            }),
            None => is_applied = false,
        }
    }
    for (patch, &weight) in patches
        .iter()
        .zip(&weights)
        .zip(&is_chosen)
        .filter_map(|(pair, &is_chosen)| (is_chosen && is_applied).then_some(pair))
    {
        patch
            .arcs
            .iter()
            .for_each(|arc| draft.patch_weights[arc.word - 1] += weight);
    }
    if let Some(weighed) = &mut draft.patches {
        weighed.extend(patches.iter().zip(weights).zip(is_chosen).map(
            |((patch, weight), is_chosen)| WeighedPatch {
                description: patch.describe(reading),
                head: patch.head,
                dependents: patch.arcs.iter().map(|arc| arc.word).collect(),
                weight,
                chosen: is_chosen && is_applied,
            },
        ));
    }
}
