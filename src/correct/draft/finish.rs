//! Completes the records of a draft that no step will move again.

use super::confidence::{candidates, signs};
use super::reasons;
use super::tree::Draft;
use crate::correct::model::Tuning;
use crate::correct::odds::calibrated;
use crate::correct::record::Analysis;

impl Draft<'_> {
    pub fn finish(mut self, tuning: &Tuning) -> Analysis {
        let mut records = std::mem::take(&mut self.records);
        for (word, (record, signs)) in (1..).zip(records.iter_mut().zip(signs(&self))) {
            let link = self.parse.link(word);
            let is_settled =
                self.reading.is_head_pinned(word) && self.reading.pinned_label(word).is_some();
            record.head = link.head;
            record.deprel = link.label.name.into();
            record.confidence = if is_settled {
                1.0
            } else {
                calibrated(&tuning.calibration, &signs)
            };
            record.candidates = candidates(&self, word);
            reasons::complete(&self, word, &mut record.reasons);
        }
        Analysis::new(records, self.patches)
    }
}
