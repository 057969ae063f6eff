//! Solves one sentence of a document again, as it was solved among the others.

use super::document::Item;
use super::stream::Grounds;
use super::{Document, Mender, Stream};
use crate::correct::judge::Ruling;
use crate::correct::record::{Analysis, Refusal};
use crate::correct::{Corrector, Request};
use crate::formats::Unreadable;
use crate::rules::RuleSet;
use crate::sentence::Sentence;

/// What came of a sentence, and all that it takes to come to that again.
pub struct Solution {
    pub analysis: Analysis,
    /// The input in the pack's scheme, where that differs.
    pub converted: Option<Sentence>,
    /// For this sentence alone.
    pub ruling: Ruling,
}

impl Stream<'_> {
    pub(crate) fn keeping_grounds(mut self) -> Self {
        self.grounds = Some(Grounds::default());
        self
    }

    /// For the part that the stream has just given: each sentence's line, and the sentence as it was read with its
    /// solution.
    pub(crate) fn solutions(
        &mut self,
        part: Document,
    ) -> impl Iterator<Item = (usize, Result<(Sentence, Solution), Unreadable>)> + use<> {
        let mut grounds = self.grounds.replace(Grounds::default()).unwrap_or_default();
        let mut solved = std::mem::take(&mut grounds.solved).into_iter();
        let beliefs = std::mem::take(&mut grounds.ruling.beliefs);
        part.items
            .into_iter()
            .filter_map(move |Item { line, outcome }| {
                let analysis = match outcome {
                    Ok(analysis) => analysis,
                    Err(unreadable) => return Some((line, Err(unreadable))),
                };
                let at = solved.next()?;
                let [as_read, mut prepared] =
                    [&mut grounds.as_read[at], &mut grounds.prepared[at]].map(std::mem::take);
                prepared.pins.clear();
                let solution = Solution {
                    analysis,
                    converted: Some(prepared).filter(|own| *own != as_read),
                    ruling: Ruling {
                        beliefs: beliefs.get(at).cloned().into_iter().collect(),
                        ..grounds.ruling.clone()
                    },
                };
                Some((line, Ok((as_read, solution))))
            })
    }
}

impl Mender {
    pub(crate) fn rules(&self) -> RuleSet {
        self.model.tables.tuning.rules
    }

    /// Corrects the sentence under the ruling on its window, or parses it if there is none.
    pub(crate) fn solve_again(
        &self,
        sentence: Sentence,
        request: Request,
        ruling: Option<&Ruling>,
    ) -> Result<Analysis, Refusal> {
        // A format may have called for another trust than the caller's.
        let judged = ruling.filter(|ruling| !ruling.beliefs.is_empty());
        let trust = judged.map_or(request.trust, |ruling| ruling.trust);
        let corrector = Corrector::new(self.model.clone(), Request { trust, ..request });
        let Some(ruling) = ruling else {
            return corrector.parse(&mut [sentence]).remove(0);
        };
        let compared = corrector.compare(vec![sentence]);
        // Another method than the document's may ask the judge, though that one did not.
        let own = judged
            .is_none()
            .then(|| corrector.judge(&compared, &mut Default::default()));
        corrector
            .solve(compared, own.as_ref().unwrap_or(ruling))
            .analyses
            .remove(0)
    }

    pub(crate) fn best_trees(
        &self,
        words: &Sentence,
        count: usize,
    ) -> Result<Vec<(f32, Analysis)>, Refusal> {
        let count = count.min(super::task::longest_list(words.words.len()));
        Corrector::new(self.model.clone(), Request::default()).nbest(words, count)
    }
}
