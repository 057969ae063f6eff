//! Lets neighborhood correction look again at the words that the parser doubts.

use crate::correct::draft::Draft;
use crate::correct::record::Candidate;
use crate::correct::revision::neighborhood::{NeighborhoodRanker, Opinion};

/// A word whose head has a greater share than this is left alone.
const SURE: f32 = 0.9;

/// The parser's heads for each doubtful word, with their shares.
pub struct Doubts {
    heads: Vec<Vec<Candidate>>,
}

fn share(heads: impl Iterator<Item = Candidate>, head: usize) -> f32 {
    heads
        .filter(|candidate| candidate.head == head)
        .map(|candidate| candidate.probability)
        .sum()
}

impl Doubts {
    pub fn new(draft: &Draft) -> Self {
        let heads = |word: usize| {
            let heads = draft.shares[word - 1].iter().map(|share| Candidate {
                head: share.link.head,
                probability: share.probability,
            });
            let present = share(heads.clone(), draft.parse.tree.head(word));
            // The shares are from before the ILP, and would only argue its choice back.
            if present < SURE && !draft.was_changed_by(word, "patch") {
                heads.collect()
            } else {
                Vec::new()
            }
        };
        Doubts {
            heads: draft.parse.tree.words().map(heads).collect(),
        }
    }
}

impl Opinion for Doubts {
    fn log_probability(&self, head: usize, word: usize) -> f32 {
        libm::logf(share(self.heads[word - 1].iter().copied(), head))
    }

    fn is_doubtful(&self, word: usize) -> bool {
        !self.heads[word - 1].is_empty()
    }
}

pub fn apply(draft: &mut Draft, ranker: &NeighborhoodRanker, margin: f32) {
    let doubts = Doubts::new(draft);
    if !draft
        .parse
        .tree
        .words()
        .any(|word| doubts.is_doubtful(word))
    {
        return;
    }
    let choices = ranker.revisit(&draft.sentence(), &doubts, margin);
    let heads = std::iter::once(0).chain(choices.iter().map(|choice| choice.head));
    if let Some(parse) = draft.parse.reheaded(&draft.lattice, heads.collect()) {
        draft.adopt(parse, "neighborhood", |word| {
            choices[word - 1].reasons.first().cloned()
        });
    }
}
