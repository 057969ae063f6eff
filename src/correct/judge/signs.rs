//! What the judge knows of each word. Training and correction share it.

use super::comparison::{Comparison, GIVEN, MOVED, RELABELLED, Standing};
use super::patterns::Patterns;
use super::source::Belief;
use crate::correct::odds::log_odds;
use libm::{log1pf, logf};

pub const SIGN_COUNT: usize = 35;
pub type WordSigns = [f32; SIGN_COUNT];

fn log_chance(probability: f32) -> f32 {
    logf(probability + 1e-6) / 4.0
}

/// How much a dispute tells against the input.
fn gravity(case: &Standing) -> f32 {
    if case.is_disputed() {
        (2.0 * case.confidence - 1.0).max(0.0)
    } else {
        0.0
    }
}

/// The signs of each word, from the first, scaled to lie within a few units of 0.
pub fn of_words<'c>(
    sentence: &'c Comparison,
    belief: &Belief,
    patterns: &'c Patterns,
) -> impl Iterator<Item = WordSigns> + 'c {
    let cases = &sentence.cases[..];
    let length = cases.len() as f32;
    let sum = |value: fn(&Standing) -> f32| cases.iter().map(value).sum::<f32>();
    let shared = [
        log_odds(belief.human) / 3.0,
        belief.human * 2.0,
        belief.skill * (1.0 - belief.human),
        belief.signs.size * 2.8 - 2.0,
        belief.signs.doubt,
        // A lone sentence is all that there is to judge its source by.
        logf(length) - 2.5,
        sum(|case| 1.0 - case.confidence) / length * 4.0,
        log1pf(sum(|case| case.shape_breaks.blamed)),
        log1pf(sum(|case| {
            case.oddity.map_or(0.0, |oddity| oddity.strength - 1.0)
        })),
        log1pf(sum(|case| case.tag_gap.min(8.0) / 4.0)),
    ];
    let [disputes, gravities, impossibles] = [
        sum(|case| case.is_disputed().into()),
        sum(gravity),
        sum(|case| case.is_near_impossible().into()),
    ];
    let mut has_disputed_dependent = vec![false; cases.len() + 1];
    for head in cases
        .iter()
        .filter(|case| case.is_disputed())
        .filter_map(|case| case.head(GIVEN))
    {
        has_disputed_dependent[head] = true;
    }
    (1usize..).zip(cases).map(move |(word, case)| {
        let head = |place: usize| case.head(place).filter(|&head| head != 0);
        let above = |place: usize| head(place).map(|head| &cases[head - 1]);
        let distance =
            |place: usize| head(place).map_or(0.0, |head| logf(head.abs_diff(word) as f32) / 2.0);
        let given = case.contenders[GIVEN];
        let own = [
            log_chance(case.probability(GIVEN)),
            log_chance(case.probability(RELABELLED)),
            log_chance(case.probability(MOVED)),
            log_chance(given.map_or(0.0, |given| given.marginal)),
            log_chance(given.map_or(0.0, |given| given.link.label.belief)),
            log_odds(case.confidence) / 3.0,
            (case.ours == RELABELLED).into(),
            (case.ours == MOVED).into(),
            case.shape_breaks.is_ground.into(),
            case.tag_breaks.is_ground.into(),
            case.oddity.map_or(0.0, |oddity| oddity.strength / 2.0),
            case.tag_gap / 5.0,
            case.tag_doubt * 2.0,
            case.is_punctuation.into(),
            distance(GIVEN),
            distance(MOVED),
            patterns.recurrence(case) * 3.0,
            logf(patterns.like_disputes(case)) / 2.0,
            above(GIVEN).map_or(0.0, |head| head.tag_gap / 5.0),
            above(GIVEN).is_some_and(Standing::is_disputed).into(),
            above(MOVED).is_some_and(Standing::is_disputed).into(),
            has_disputed_dependent[word].into(),
            (disputes - f32::from(case.is_disputed())) / length * 3.0,
            log1pf((gravities - gravity(case)).max(0.0)),
            log1pf(impossibles - f32::from(case.is_near_impossible())),
        ];
        let mut signs = [0.0; SIGN_COUNT];
        let (first, second) = signs.split_at_mut(shared.len());
        first.copy_from_slice(&shared);
        second.copy_from_slice(&own);
        signs
    })
}
