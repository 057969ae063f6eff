//! Completes the records of a draft that no step will move again.

use super::reasons;
use super::tree::Draft;
use crate::correct::confidence;
use crate::correct::model::Tuning;
use crate::correct::record::{Analysis, Candidate};
use crate::parse::lattice::best_few;

const MOST_CANDIDATES: usize = 5;
const LEAST_CANDIDATE: f32 = 0.001;

impl Draft<'_> {
    pub fn finish(mut self, tuning: &Tuning) -> Analysis {
        let mut records = std::mem::take(&mut self.records);
        let unjudged = confidence::of_links(self.reading, self.parse.links(), &tuning.calibration);
        for (word, (record, unjudged)) in (1..).zip(records.iter_mut().zip(unjudged)) {
            let link = self.parse.link(word);
            let chances = self.chances.get(word - 1).and_then(Option::as_ref);
            let is_settled =
                self.reading.is_head_pinned(word) && self.reading.pinned_label(word).is_some();
            record.head = link.head;
            record.deprel = link.label.name.into();
            record.confidence = if is_settled {
                1.0
            } else {
                chances.map_or(unjudged, |chances| chances.of(link))
            };
            record.dispute = chances.and_then(|chances| chances.dispute()).map(Box::new);
            record.candidates = self.candidates(word);
            reasons::complete(&self, word, &mut record.reasons);
        }
        Analysis::new(records, self.patches)
    }

    /// The likeliest heads of `word`, and the one that it has.
    fn candidates(&self, word: usize) -> Vec<Candidate> {
        let (marginals, own) = (self.reading.marginals.row(word), self.parse.link(word).head);
        let given = self.prior.and_then(|prior| prior.head(word));
        // Only a part of the bonus is evidence; the rest is caution about editing, and must not hide a doubt.
        let favour = self.prior.map_or(1.0, |prior| {
            libm::expf((0.5 * prior.bonus(word).head).min(2.2))
        });
        let total = 1.0 + given.map_or(0.0, |head| marginals[head] * (favour - 1.0));
        let candidate = |head: usize| Candidate {
            head,
            probability: marginals[head] * if given == Some(head) { favour } else { 1.0 } / total,
        };
        let all = (0..marginals.len())
            .map(candidate)
            .filter(|head| head.probability > 0.0);
        let mut best = best_few(all, MOST_CANDIDATES, |head| head.probability);
        best.truncate(
            best.partition_point(|head| head.probability >= LEAST_CANDIDATE)
                .max(2),
        );
        if best.iter().all(|candidate| candidate.head != own) {
            best.push(candidate(own));
        }
        best
    }
}
