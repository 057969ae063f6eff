//! Counts which tags go with which labels.

use crate::parse::pairings::{End, LIFT_UNIT, Pairings, class_name};
use crate::sentence::{Sentence, Word, universal};
use std::collections::{BTreeMap, BTreeSet};

/// Added to both the count of a pair and the count that chance would give it.
const SMOOTHING: f32 = 0.5;

fn class(word: &Word) -> &str {
    class_name(&word.upos, &word.feats)
}

/// From gold trees alone: a parser's trees have the very clashes that this is to find.
pub fn count(trees: &[Sentence]) -> Pairings {
    let mut counts: [BTreeMap<(&str, &str), f32>; 2] = Default::default();
    for tree in trees {
        for word in &tree.words {
            let head = word
                .head
                .filter(|&head| head > 0)
                .map(|head| tree.word(head));
            for (end, tagged) in [(End::Dependent, Some(word)), (End::Head, head)] {
                let pair = tagged.map(|tagged| (class(tagged), universal(&word.deprel)));
                pair.inspect(|&pair| *counts[end as usize].entry(pair).or_default() += 1.0);
            }
        }
    }
    let (classes, labels): (BTreeSet<&str>, BTreeSet<&str>) =
        counts[End::Dependent as usize].keys().copied().unzip();
    let lifts = counts.each_ref().map(|counts| {
        let count = |class, label| counts.get(&(class, label)).copied().unwrap_or(0.0);
        let total = counts.values().sum::<f32>().max(1.0);
        let lift = |class, label| {
            let of_class: f32 = labels.iter().map(|&any| count(class, any)).sum();
            let of_label: f32 = classes.iter().map(|&any| count(any, label)).sum();
            let by_chance = of_class * of_label / total;
            let lift = libm::logf((count(class, label) + SMOOTHING) / (by_chance + SMOOTHING));
            (lift / LIFT_UNIT).round() as i8
        };
        let row = |&class| labels.iter().map(|&label| lift(class, label)).collect();
        classes.iter().map(row).collect()
    });
    Pairings {
        classes: classes.into_iter().map(String::from).collect(),
        labels: labels.into_iter().map(String::from).collect(),
        lifts,
    }
}
