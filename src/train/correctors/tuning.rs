//! Chooses a corrector's margins and calibrates its confidence, on held-out sentences.

use super::trial::Trial;
use crate::correct::revision::reviser::{Evidence, HeadModel, Margins, Reviser};
use crate::train::linear::logistic;

/// In log-odds, and most cautious first, so that a tie changes the fewest arcs.
const MARGINS: [f32; 5] = [1.5, 1.0, 0.6, 0.3, 0.0];
/// The label margin while the head margin is chosen.
const FIRST_LABEL_MARGIN: f32 = 0.3;

pub fn tune(correctors: &Reviser, corrector: HeadModel, dev: &[Trial]) -> Margins {
    let outcomes =
        |head_margin: f32, label_margin: f32| {
            let mut outcomes: Vec<(Evidence, bool)> = Vec::new();
            for case in dev {
                for (word, (record, evidence)) in
                    (1..).zip(correctors.decide(case.input, corrector, head_margin, label_margin))
                {
                    outcomes.extend(evidence.map(|evidence| {
                        (evidence, case.is_right(word, record.head, &record.deprel))
                    }));
                }
            }
            outcomes
        };
    let best = |outcomes: &dyn Fn(f32) -> Vec<(Evidence, bool)>| {
        let errors = MARGINS.map(|margin| {
            outcomes(margin)
                .iter()
                .filter(|(_, is_right)| !is_right)
                .count()
        });
        MARGINS[(0..MARGINS.len()).min_by_key(|&at| errors[at]).unwrap_or(0)]
    };
    let head_margin = best(&|margin| outcomes(margin, FIRST_LABEL_MARGIN));
    let label_margin = best(&|margin| outcomes(head_margin, margin));
    Margins {
        head: head_margin,
        label: label_margin,
        calibration: logistic(&outcomes(head_margin, label_margin)),
    }
}
