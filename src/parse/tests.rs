//! Every decoder against brute force.

use super::climb::{alternatives, climb};
use super::labels::Label;
use super::lattice::{Lattice, Link, Parse};
use super::parts::{Factor, Part, contrast};
use super::*;
use crate::features::combine;
use crate::sentence::Pin;
use crate::sentence::tree::is_tree;
use fastrand::Rng;

fn random_scores(random: &mut Rng) -> ArcScores {
    let forbidden = [0.0, 0.3, 0.6][random.usize(..3)];
    ArcScores::from_fn(random.usize(1..=5), |_, _| {
        if random.f32() < forbidden {
            FORBIDDEN
        } else {
            -6.0 * random.f32()
        }
    })
}

/// Every allowed tree, best first.
fn all_trees(scores: &ArcScores) -> Vec<Vec<usize>> {
    let size = scores.words().end;
    let heads = |code: usize| {
        (0..size)
            .map(|word| {
                if word == 0 {
                    0
                } else {
                    code / size.pow(word as u32 - 1) % size
                }
            })
            .collect()
    };
    let mut trees: Vec<Vec<usize>> = (0..size.pow(size as u32 - 1)).map(heads).collect();
    trees.retain(|heads| is_tree(heads) && scores.total(heads) > FORBIDDEN);
    trees.sort_by(|left, right| scores.total(right).total_cmp(&scores.total(left)));
    trees
}

fn cases(count: u64) -> impl Iterator<Item = (ArcScores, Vec<Vec<usize>>)> {
    (0..count)
        .map(|seed| random_scores(&mut Rng::with_seed(seed)))
        .map(|scores| (scores.clone(), all_trees(&scores)))
}

#[test]
fn the_best_tree_and_the_k_best_are_those_of_brute_force() {
    for (scores, trees) in cases(400) {
        assert_eq!(mst::best_tree(&scores).as_ref(), trees.first());
        assert_eq!(kbest::best_trees(&scores, 25), trees[..trees.len().min(25)]);
    }
}

#[test]
fn marginals_are_those_of_brute_force() {
    for (scores, trees) in cases(200).filter(|(_, trees)| !trees.is_empty()) {
        let mass = |keep: &dyn Fn(&[usize]) -> bool| -> f64 {
            trees
                .iter()
                .filter(|heads| keep(heads))
                .map(|heads| f64::from(scores.total(heads)).exp())
                .sum()
        };
        let marginals = marginals::marginals(&scores);
        for (head, word) in scores
            .words()
            .flat_map(|word| (0..scores.words().end).map(move |head| (head, word)))
        {
            let expected = mass(&|heads| heads[word] == head) / mass(&|_| true);
            assert!((f64::from(marginals.get(head, word)) - expected).abs() < 1e-4);
        }
    }
}

#[test]
fn pins_are_refused_exactly_when_no_tree_keeps_them() {
    for seed in 0..500 {
        let mut random = Rng::with_seed(seed);
        let mut scores = ArcScores::from_fn(4, |_, _| -random.f32());
        let pin = |_| Pin {
            word: random.usize(1..=4),
            head: Some(random.usize(0..=4)),
            ..Pin::default()
        };
        let pins: Vec<Pin> = (0..3).map(pin).collect();
        let keeps = |heads: &Vec<usize>| pins.iter().all(|pin| pin.head == Some(heads[pin.word]));
        let expected = all_trees(&scores).into_iter().find(keeps);
        assert_eq!(
            pins::apply(&pins, &mut scores)
                .ok()
                .map(|()| mst::best_tree(&scores).unwrap()),
            expected
        );
    }
}

/// A lattice with two labels an arc, and all of its parses.
fn labelled(
    scores: &ArcScores,
    trees: &[Vec<usize>],
    random: &mut Rng,
) -> (Lattice<'static>, Vec<Parse<'static>>) {
    let links = scores.words().map(|word| {
        let heads = (0..scores.words().end).filter(|&head| scores.get(head, word) > FORBIDDEN);
        let link = |head, name, cost| Link {
            head,
            label: Label::new(name, 0.5),
            score: scores.get(head, word) - cost,
        };
        let links = heads.flat_map(|head| {
            [
                link(head, "a", 0.0),
                link(head, "b", 0.1 + 3.0 * random.f32()),
            ]
        });
        lattice::best_few(links, usize::MAX, |link| link.score)
    });
    let lattice = Lattice::from_links(links.collect());
    let mut parses: Vec<Parse> = trees
        .iter()
        .map(|heads| lattice.labelled(heads.clone()).unwrap())
        .collect();
    for word in lattice.words() {
        for at in 0..parses.len() {
            let second = lattice
                .links(word)
                .iter()
                .rfind(|link| link.head == parses[at].tree.head(word))
                .unwrap();
            parses.push(parses[at].with(&[(word, *second)]));
        }
    }
    parses.sort_by(|left, right| right.score().total_cmp(&left.score()));
    (lattice, parses)
}

#[test]
fn the_k_best_labelled_trees_are_those_of_brute_force() {
    for (scores, trees) in cases(60) {
        let (lattice, parses) = labelled(&scores, &trees, &mut Rng::with_seed(1));
        let found = kbest::best_parses(&lattice, 20);
        assert_eq!(found.len(), parses.len().min(20));
        assert!(
            found
                .iter()
                .zip(&parses)
                .all(|(found, expected)| (found.score() - expected.score()).abs() < 1e-4)
        );
    }
}

#[test]
fn climbing_ends_on_a_local_best_that_is_nearly_always_the_global_one() {
    let factors = [
        Factor::Edge,
        Factor::Sibling,
        Factor::Grandparent,
        Factor::GrandSibling,
    ];
    let weight = |part: &Part| {
        let words = [part.word, part.head, part.sibling, part.grandparent].map(|word| word as u32);
        (words
            .into_iter()
            .chain(part.labels)
            .fold(part.factor as u32, combine)
            % 1000) as f32
            / 2500.0
    };
    let added = |parses: &[Parse]| -> Vec<f32> {
        contrast(parses, &factors)
            .iter()
            .map(|parts| parts.iter().map(weight).sum())
            .collect()
    };
    let best = |parses: &[Parse]| {
        let totals: Vec<f32> = added(parses)
            .iter()
            .zip(parses)
            .map(|(added, parse)| added + parse.score())
            .collect();
        crate::network::math::argmax(&totals)
    };
    let (mut tried, mut exact, mut moved) = (0, 0, 0);
    for (scores, trees) in cases(300).filter(|(_, trees)| (2..70).contains(&trees.len())) {
        let (lattice, parses) = labelled(&scores, &trees, &mut Rng::with_seed(2));
        let (found, _) = climb(&lattice, lattice.best().unwrap(), added);
        assert!(is_tree(found.tree.heads()));
        assert!(
            lattice
                .words()
                .all(|word| best(&alternatives(&lattice, &found, word)) == 0)
        );
        tried += 1;
        exact += usize::from(found.differences(&parses[best(&parses)]).count() == 0);
        moved += usize::from(found.differences(&parses[0]).count() > 0);
    }
    assert!(
        moved * 10 > tried && exact * 100 >= tried * 93,
        "{exact} exact and {moved} moved of {tried}"
    );
}
