//! What became of one word's head.

use super::atoms::{Path, Place, Relation, ViewAtom};
use super::moves::Move;
use super::reasons::{self, Side, quote};
use super::view::View;
use crate::correct::record::Candidate;
use crate::features::{Table, Templates};
use crate::network::math::log_softmax;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct HeadChoice {
    pub head: usize,
    /// The heads that were weighed, likeliest first. Empty for a word that was not visited.
    pub candidates: Vec<Candidate>,
    /// Empty where the input's head stands.
    pub reasons: Vec<String>,
}

impl HeadChoice {
    /// The probability of the word's head among the candidates, if it was one of them.
    pub fn probability(&self) -> Option<f32> {
        self.candidates
            .iter()
            .find(|candidate| candidate.head == self.head)
            .map(|candidate| candidate.probability)
    }
}

/// The heads of `moves`, likeliest first. Two moves to one head share an entry.
pub fn candidates(moves: &[Move], scores: &[f32]) -> Vec<Candidate> {
    let mut logs = scores.to_vec();
    log_softmax(&mut logs);
    let mut candidates: Vec<Candidate> = Vec::with_capacity(moves.len());
    for (to, log) in moves.iter().zip(logs) {
        let mut probability = libm::expf(log);
        if let Some(at) = candidates
            .iter()
            .position(|candidate| candidate.head == to.head)
        {
            probability = (probability + candidates.remove(at).probability).min(1.0);
        }
        let at = candidates.partition_point(|candidate| candidate.probability >= probability);
        candidates.insert(
            at,
            Candidate {
                head: to.head,
                probability,
            },
        );
    }
    candidates
}

/// Why the arc of `won` beat that of `lost`.
pub fn explain<'a>(
    templates: &Templates<ViewAtom>,
    table: &Table,
    won: &'a View<'a>,
    lost: &'a View<'a>,
) -> Vec<String> {
    let side = |view: &'a View<'a>| {
        let name = if view.get(Relation::Path) == Path::Swap as u32 {
            let [word, head] =
                [Place::Word, Place::OldHead].map(|place| quote(view.context, view.place(place)));
            format!("{word} in the place of {head}")
        } else {
            format!("{} as head", quote(view.context, view.place(Place::Head)))
        };
        Side {
            view,
            name,
            weights: templates
                .keys(&view.values)
                .map(|key| table.weight(key))
                .collect(),
        }
    };
    reasons::compare(templates, &side(won), &side(lost))
}
