//! Chooses the heaviest set of patches of which no two conflict.

use crate::parse::lattice::best_first;
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions};

/// A tangle of more patches than this is settled greedily.
const MOST_VARIABLES: usize = u64::BITS as usize;
/// The search is bounded by nodes, not by time, so that every machine gives the same answer.
const MOST_NODES: u64 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solver {
    Ilp,
    /// The heaviest patch first. Only the ablation asks for it.
    #[cfg(any(test, feature = "train"))]
    Greedy,
}

/// Whether each patch is chosen. Weights are positive, and `conflict` is symmetric.
pub fn select(
    weights: &[f32],
    conflict: impl Fn(usize, usize) -> bool,
    solver: Solver,
) -> Vec<bool> {
    let mut chosen = vec![false; weights.len()];
    let mut is_placed = chosen.clone();
    for first in 0..weights.len() {
        if std::mem::replace(&mut is_placed[first], true) {
            continue;
        }
        let (mut tangle, mut next) = (vec![first], 0);
        while let Some(&patch) = tangle.get(next) {
            for (other, is_placed) in is_placed.iter_mut().enumerate().skip(first) {
                if !*is_placed && conflict(patch, other) {
                    *is_placed = true;
                    tangle.push(other);
                }
            }
            next += 1;
        }
        let tangle = best_first(tangle.into_iter(), |&patch| weights[patch]);
        let exact = (solver == Solver::Ilp)
            .then(|| solve(&tangle, weights, &conflict, MOST_NODES))
            .flatten();
        exact
            .unwrap_or_else(|| greedy(&tangle, &conflict))
            .into_iter()
            .for_each(|patch| chosen[patch] = true);
    }
    chosen
}

/// `tangle` comes heaviest first.
fn greedy(tangle: &[usize], conflict: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut chosen = Vec::new();
    for &patch in tangle {
        if chosen.iter().all(|&other| !conflict(patch, other)) {
            chosen.push(patch);
        }
    }
    chosen
}

fn members(set: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), |set| Some(set & set.wrapping_sub(1)))
        .take_while(|&set| set != 0)
        .map(|set| set.trailing_zeros() as usize)
}

/// `None` past the bounds. `tangle` comes heaviest first.
fn solve(
    tangle: &[usize],
    weights: &[f32],
    conflict: impl Fn(usize, usize) -> bool,
    nodes: u64,
) -> Option<Vec<usize>> {
    if tangle.len() > MOST_VARIABLES {
        return None;
    }
    let rivals_of = |&patch: &usize| {
        (0..).zip(tangle).fold(0, |set, (bit, &other)| {
            set | u64::from(other == patch || conflict(patch, other)) << bit
        })
    };
    let rivals: Vec<u64> = tangle.iter().map(rivals_of).collect();
    let weight = |at: usize| weights[tangle[at]];
    let (mut open, mut chosen) = (u64::MAX >> (MOST_VARIABLES - tangle.len()), 0);
    // Two reductions that keep an optimum settle most tangles, and spare the solver its set-up.
    while let Some((taken, dropped)) = members(open).find_map(|at| {
        let own = rivals[at] & open;
        let is_dominated = members(own).any(|other| other < at && rivals[other] & open & !own == 0);
        let outweighs_all = || 2.0 * weight(at) >= members(own).map(weight).sum();
        if is_dominated {
            Some((0, 1 << at))
        } else {
            outweighs_all().then_some((1 << at, own))
        }
    }) {
        chosen |= taken;
        open &= !dropped;
    }
    if open != 0 {
        chosen |= branch_and_bound(open, &rivals, weight, nodes)?;
    }
    Some(members(chosen).map(|at| tangle[at]).collect())
}

/// One binary variable a patch, and one row for each set of patches that all conflict.
fn branch_and_bound(
    open: u64,
    rivals: &[u64],
    weight: impl Fn(usize) -> f32,
    nodes: u64,
) -> Option<u64> {
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let variables: Vec<_> = members(open)
        .map(|at| (at, problem.add_binary_var(weight(at).into())))
        .collect();
    let mut uncovered: Vec<u64> = (0..)
        .zip(rivals)
        .map(|(at, rivals)| rivals & open & !(1 << at))
        .collect();
    for first in members(open) {
        while let Some(second) = members(uncovered[first]).next() {
            let grow = |clique: u64, at: usize| {
                if clique & !rivals[at] == 0 {
                    clique | 1 << at
                } else {
                    clique
                }
            };
            let clique = members(rivals[first] & open).fold(1 << first | 1 << second, grow);
            members(clique).for_each(|at| uncovered[at] &= !clique);
            let row = variables
                .iter()
                .filter(|(at, _)| clique >> at & 1 == 1)
                .map(|&(_, variable)| (variable, 1.0));
            problem.add_constraint(row.collect::<Vec<_>>(), ComparisonOp::Le, 1.0);
        }
    }
    let mut options = SolveOptions::default();
    options.node_limit = Some(nodes);
    let solution = problem.solve_with(options).ok()?.into_solution().ok()?;
    Some(
        variables
            .iter()
            .filter(|(_, variable)| solution.var_value(*variable) > 0.5)
            .fold(0, |set, (at, _)| set | 1 << at),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn instance(seed: u64, size: usize) -> (Vec<f32>, impl Fn(usize, usize) -> bool) {
        let mut random = fastrand::Rng::with_seed(seed);
        let weights = (0..size).map(|_| 0.2 + random.f32()).collect();
        let pairs: Vec<bool> = (0..size * size).map(|_| random.f32() < 0.3).collect();
        (weights, move |one: usize, other: usize| {
            one != other && pairs[one.min(other) * size + one.max(other)]
        })
    }

    /// `None` for a set with a conflict.
    fn worth(
        set: &[usize],
        weights: &[f32],
        conflict: impl Fn(usize, usize) -> bool,
    ) -> Option<f32> {
        let is_compatible = set
            .iter()
            .all(|&one| set.iter().all(|&other| !conflict(one, other)));
        is_compatible.then(|| set.iter().map(|&patch| weights[patch]).sum())
    }

    fn selected(
        weights: &[f32],
        conflict: impl Fn(usize, usize) -> bool,
        solver: Solver,
    ) -> Vec<usize> {
        (0..)
            .zip(select(weights, conflict, solver))
            .filter_map(|(patch, is_chosen)| is_chosen.then_some(patch))
            .collect()
    }

    #[test]
    fn the_ilp_finds_what_exhaustive_search_finds() {
        let mut beats_greedy = 0;
        for seed in 0..150 {
            let (weights, conflict) = instance(seed, 1 + seed as usize % 12);
            let sets = (0..1 << weights.len()).map(|set| members(set).collect::<Vec<_>>());
            let best = sets
                .filter_map(|set| worth(&set, &weights, &conflict))
                .fold(0.0, f32::max);
            let [ilp, greedy] = [Solver::Ilp, Solver::Greedy].map(|solver| {
                worth(&selected(&weights, &conflict, solver), &weights, &conflict).unwrap()
            });
            assert!(
                (ilp - best).abs() < 1e-4,
                "seed {seed}: {ilp} against {best}"
            );
            beats_greedy += usize::from(ilp > greedy + 1e-4);
        }
        assert!(beats_greedy > 10);
    }

    #[test]
    fn past_its_bounds_the_answer_is_still_feasible() {
        let (weights, conflict) = instance(1, MOST_VARIABLES + 20);
        assert!(
            worth(
                &selected(&weights, &conflict, Solver::Ilp),
                &weights,
                &conflict
            )
            .unwrap()
                > 0.0
        );
        let (mut weights, conflict) = instance(2, 40);
        weights.sort_by(|left, right| right.total_cmp(left));
        let tangle: Vec<usize> = (0..40).collect();
        let cut_short =
            || solve(&tangle, &weights, &conflict, 1).unwrap_or_else(|| greedy(&tangle, &conflict));
        assert!(worth(&cut_short(), &weights, &conflict).unwrap() > 0.0);
        assert_eq!(cut_short(), cut_short());
    }
}
