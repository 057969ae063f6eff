//! Finds the doubts that recur. Where the file does the same thing throughout, that is one
//! decision to make, and not many errors.

use super::block::Block;
use super::doubt::{BREAKING_CONFIDENCE, Change, Doubt};
use crate::features::{Key, WordAtoms, combine, hash};
use crate::rules::Rule;
use crate::sentence::{Word, item_value};
use rustc_hash::FxHashMap;

pub const LEAST_REPEATS: usize = 8;

/// The word's label or one of its other columns, with its tag and then with its form.
fn uses(word: &Word, value: Key) -> [Key; 2] {
    [hash(&word.upos), !hash(&word.form.to_lowercase())].map(|word| combine(word, value))
}

/// A way in which doubts are alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Group {
    key: Key,
    /// Whether it is how the file mostly labels such words.
    pub is_convention: bool,
}

/// A group, and how many doubts it takes to make one row.
type Pattern = (Group, usize);

fn pattern(key: Key, least: usize, is_convention: bool) -> Pattern {
    (Group { key, is_convention }, least)
}

fn patterns(doubt: &Doubt, word: &Word, counts: &FxHashMap<Key, usize>) -> Vec<Pattern> {
    let label = WordAtoms::label(&word.deprel);
    let mut patterns = Vec::new();
    // One word that is treated the same way twice is one slip, made twice.
    let mut of_column = |given: &str, proposed: &str| {
        let [general, own] = uses(word, combine(hash(given), hash(proposed)));
        patterns.extend([
            pattern(general, LEAST_REPEATS, false),
            pattern(own, 2, false),
        ]);
    };
    match &doubt.change {
        Change::Arc(None) => {}
        Change::Arc(Some(arc)) => {
            let proposed = combine(
                WordAtoms::label(&arc.deprel),
                (arc.head == word.head).into(),
            );
            let least = |usage: Key| LEAST_REPEATS.max(counts[&usage] / 2);
            patterns.extend(
                uses(word, label)
                    .map(|usage| pattern(combine(usage, proposed), least(usage), true)),
            );
        }
        Change::Tag(tag) => of_column(&word.upos, tag),
        Change::Feature { name, item } => {
            of_column(item_value(&word.feats, name).unwrap_or(name), item)
        }
        Change::Lemma(lemma) => of_column(&word.lemma, lemma.as_deref().unwrap_or_default()),
    }
    // A break that looks wrong in this file too is a slip of its own.
    if doubt.confidence >= BREAKING_CONFIDENCE {
        patterns.extend(
            doubt
                .rules
                .first()
                .map(|rule| pattern(hash(rule.name()), LEAST_REPEATS, false)),
        );
    }
    let breaking = |rule: &Rule| combine(uses(word, label)[1], hash(rule.name()));
    patterns.extend(
        doubt
            .rules
            .first()
            .map(|rule| pattern(breaking(rule), 2, false)),
    );
    patterns
}

/// For each doubt, the recurring pattern that it belongs to, if any.
pub fn groups(block: &Block, doubts: &[Doubt]) -> Vec<Option<Group>> {
    let mut counts = FxHashMap::<Key, usize>::default();
    for word in block
        .members
        .iter()
        .flat_map(|member| &member.sentence().words)
    {
        for usage in uses(word, WordAtoms::label(&word.deprel)) {
            *counts.entry(usage).or_default() += 1;
        }
    }
    let patterns = doubts.iter().map(|doubt| {
        patterns(
            doubt,
            block.members[doubt.member].sentence().word(doubt.word),
            &counts,
        )
    });
    let patterns: Vec<Vec<Pattern>> = patterns.collect();
    let mut repeats = FxHashMap::<Group, usize>::default();
    for &(pattern, _) in patterns.iter().flatten() {
        *repeats.entry(pattern).or_default() += 1;
    }
    let group = |patterns: Vec<Pattern>| {
        let recurring = patterns
            .into_iter()
            .find(|(pattern, least)| repeats[pattern] >= *least);
        recurring.map(|(pattern, _)| pattern)
    };
    patterns.into_iter().map(group).collect()
}
