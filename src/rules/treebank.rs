//! Which rules a treebank obeys.

use super::relation::{Relation, Relations};
use super::rule::{Rule, RuleSet};
use crate::sentence::Sentence;

/// A treebank is in UD if at most one label in this many is foreign to it.
const LABELS_PER_FOREIGN: usize = 50;
/// It obeys a rule that is broken in at most one sentence in this many,
const SENTENCES_PER_BREAK: usize = 50;
/// and in at most one in this many of those with the rule's labels: a rare label can have a convention of its own.
const CHANCES_PER_BREAK: usize = 10;

#[derive(Clone, Copy, Default)]
struct Tally {
    chances: usize,
    breaks: usize,
}

impl RuleSet {
    /// The rules that these trees all but never break. None, if their labels are not those of UD.
    pub fn obeyed_by<'a>(sentences: impl IntoIterator<Item = &'a Sentence>) -> RuleSet {
        let mut tallies = [Tally::default(); Rule::ALL.len()];
        let (mut trees, mut labels, mut foreign) = (0, 0, 0);
        for sentence in sentences {
            let mut used = Relations::NONE;
            for word in &sentence.words {
                let relation = Relation::of(&word.deprel);
                used = used.with(relation);
                foreign +=
                    usize::from(matches!(relation, Relation::Other | Relation::OtherSubject));
            }
            trees += 1;
            labels += sentence.words.len();
            let breaks = RuleSet::ALL.check_sentence(sentence);
            for (&rule, tally) in Rule::ALL.iter().zip(&mut tallies) {
                tally.chances += usize::from(used.meets(rule.relations()));
                tally.breaks += usize::from(breaks.iter().any(|found| found.rule == rule));
            }
        }
        if labels == 0 || foreign * LABELS_PER_FOREIGN > labels {
            return RuleSet::NONE;
        }
        let is_obeyed = |&rule: &Rule| {
            let Tally { chances, breaks } = tallies[rule as usize];
            breaks * SENTENCES_PER_BREAK <= trees && breaks * CHANCES_PER_BREAK <= chances
        };
        RuleSet::ALL.iter().filter(is_obeyed).collect()
    }
}
