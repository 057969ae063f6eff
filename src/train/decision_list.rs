//! Learns [`Rules`] from short endings to long, keeping a rule only where the rules before it fail.

use crate::annotate::rules::{Endings, Rules, WHOLE};
use crate::features::{Key, combine};
use std::collections::BTreeMap;

/// Stands for a context that is not known of a word, and so learns nothing from it.
pub const NO_CONTEXT: u32 = u32::MAX;

/// A word and the answer that the rules should give for it.
pub struct Instance<const CONTEXTS: usize> {
    /// Narrowest first.
    pub contexts: [u32; CONTEXTS],
    pub endings: Endings,
    pub answer: u16,
    /// The shortest ending that may give this answer.
    pub shortest: usize,
    /// What getting it right is worth. A rule must gain at least 1.
    pub weight: f32,
}

/// What a rule for an ending must gain: more than any one word is worth, or it would be an exception in disguise.
const ENDING_GAIN: f32 = 1.01;

/// Learns at most `max_rules` rules. Where none matches, the answer is 0.
pub fn learn<const CONTEXTS: usize>(cases: &[Instance<CONTEXTS>], max_rules: usize) -> Rules {
    let mut least_gain = 1.0;
    loop {
        let rules = rules_that_gain(cases, least_gain);
        if rules.len() <= max_rules {
            return Rules::from_sorted(rules);
        }
        least_gain *= 1.25;
    }
}

fn rules_that_gain<const CONTEXTS: usize>(
    cases: &[Instance<CONTEXTS>],
    least_gain: f32,
) -> BTreeMap<Key, u16> {
    let mut rules = BTreeMap::new();
    let mut given = vec![0; cases.len()];
    for length in 0..=WHOLE {
        for context in (0..CONTEXTS).rev() {
            let keyed = cases.iter().enumerate().filter_map(|(at, case)| {
                let context = Some(case.contexts[context]).filter(|&it| it != NO_CONTEXT)?;
                Some((combine(context, case.endings.at(length)?), case.answer, at))
            });
            let mut keyed: Vec<_> = keyed.collect();
            keyed.sort_unstable();
            for group in keyed.chunk_by(|a, b| a.0 == b.0) {
                // An ending generalises to new words, so it counts words rather than their uses.
                let cap = if length == WHOLE { f32::MAX } else { 1.0 };
                let worth = |&(_, _, at): &(Key, u16, usize)| cases[at].weight.min(cap);
                let right_now: f32 = group
                    .iter()
                    .filter(|&&(_, answer, at)| given[at] == answer)
                    .map(worth)
                    .sum();
                let answers = group.chunk_by(|a, b| a.1 == b.1);
                let answers = answers
                    .filter(|same| same.iter().any(|&(_, _, at)| cases[at].shortest <= length));
                let answers = answers.map(|same| (same[0].1, same.iter().map(worth).sum::<f32>()));
                let Some((answer, right)) = answers.max_by(|a, b| a.1.total_cmp(&b.1)) else {
                    continue;
                };
                if right - right_now >= least_gain * if length == WHOLE { 1.0 } else { ENDING_GAIN }
                {
                    rules.insert(group[0].0, answer);
                    group.iter().for_each(|&(_, _, at)| given[at] = answer);
                }
            }
        }
    }
    rules
}
