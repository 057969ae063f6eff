//! Cuts a document where its words turn more or less suspicious, as they do where one source gives way to another.

use super::tally::Tally;
use std::ops::Range;

/// The least variance of a word's suspicion, so that a text of like sentences is not cut for nothing.
const LEAST_VARIANCE: f32 = 0.02;

/// Estimated from neighbouring sentences, which a change of source hardly affects.
fn variance(sentences: &[Tally]) -> f32 {
    let pairs = sentences.windows(2).map(|pair| {
        let [one, next] = [0, 1].map(|at| pair[at].words.max(1.0));
        let step = pair[0].suspicion / one - pair[1].suspicion / next;
        step * step / (1.0 / one + 1.0 / next)
    });
    (pairs.sum::<f32>() / (sentences.len().max(2) - 1) as f32).max(LEAST_VARIANCE)
}

/// The runs whose own means explain the words' suspicion best, where each cut costs `penalty` in
/// log-likelihood. This is optimal partitioning (Jackson et al. 2005), with a normal law.
pub fn cut(sentences: &[Tally], penalty: f32) -> Vec<Range<usize>> {
    let cost = 2.0 * penalty * variance(sentences);
    // For each end: the best gain of the sentences before it, and the start of their last run.
    let mut best = vec![(0.0, 0)];
    for end in 1..=sentences.len() {
        let (mut words, mut suspicion, mut choice) = (0.0, 0.0, (f32::MIN, 0));
        for start in (0..end).rev() {
            words += sentences[start].words;
            suspicion += sentences[start].suspicion;
            let gain = best[start].0 + suspicion * suspicion / f32::max(words, 1.0) - cost;
            if gain >= choice.0 {
                choice = (gain, start);
            }
        }
        best.push(choice);
    }
    let last = |end: usize| (end > 0).then(|| best[end].1..end);
    let mut runs: Vec<_> =
        std::iter::successors(last(sentences.len()), |run| last(run.start)).collect();
    runs.reverse();
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_cuts_where_the_mean_changes_and_not_for_noise() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut sentence = |mean: f32| Tally {
            words: 10.0,
            suspicion: mean + 2.0 * random.f32(),
            ..Tally::default()
        };
        let sentences: Vec<_> = (0..150)
            .map(|at| sentence(if (40..60).contains(&at) { 3.0 } else { -1.0 }))
            .collect();
        assert_eq!(cut(&sentences, 6.0), [0..40, 40..60, 60..150]);
        assert_eq!(cut(&sentences[60..], 6.0).len(), 1);
        assert!(cut(&[], 6.0).is_empty());
    }
}
