//! From constituents to dependencies, with no table of heads: the best projective tree in which
//! each constituent has one head, to which the heads of its other parts are linked.
//!
//! Each constituent is parsed with Eisner's algorithm over its parts. Any word of a part may turn
//! out to head it, so the chart has a row for each word, and the result is exact,
//! unless a constituent is so long and flat that its parts must first be grouped.

use super::ArcScores;
use std::ops::Range;

/// The most that one constituent may cost: the square of its words, times its parts. 256 words may lie flat.
const MOST_WORK: usize = 1 << 24;

/// The heads of the best tree. `spans` must nest, and each must come after those inside it.
pub fn best_tree(scores: &ArcScores, spans: &[Range<usize>]) -> Vec<usize> {
    let words = scores.words();
    let mut parser = Parser {
        scores,
        joints: vec![0.0; words.end * words.end],
    };
    let (mut charts, mut inside) = (Vec::new(), vec![0.0; words.end]);
    // For each word, where the widest constituent so far that starts with it ends.
    let mut ends: Vec<usize> = (1..=words.end).collect();
    for span in spans.iter().chain([&words]) {
        let next = |&start: &usize| (start < span.end).then(|| ends[start]);
        let bounds: Vec<usize> = std::iter::successors(Some(span.start), next).collect();
        ends[span.start] = span.end;
        for bounds in affordable(scores, bounds) {
            let span = bounds[0]..bounds[bounds.len() - 1];
            let chart = parser.fill(bounds, &inside[span.clone()]);
            for word in span {
                inside[word] += chart.reach(word, 0) + chart.reach(word, chart.parts() - 1);
            }
            charts.push(chart);
        }
    }

    let (root, _) = best(words.clone(), |word| inside[word] + scores.get(0, word));
    let mut heads: Vec<Option<usize>> = vec![None; words.end];
    heads[root] = Some(0);
    // From the top down, a constituent's head is its one word that is attached already.
    for chart in charts.iter().rev() {
        let mut words = chart.bounds[0]..chart.bounds[chart.parts()];
        let head = words.find(|&word| heads[word].is_some()).unwrap_or(root);
        parser.unfold(chart, head, &mut heads);
    }
    heads.into_iter().map(Option::unwrap_or_default).collect()
}

/// The bounds of the parts of each constituent that is parsed for this one, the inner ones first.
///
/// One that would cost too much is cut into groups of parts, where few words want a head on the other side.
fn affordable(scores: &ArcScores, bounds: Vec<usize>) -> Vec<Vec<usize>> {
    let (parts, words) = (bounds.len() - 1, bounds[0]..bounds[bounds.len() - 1]);
    let groups = (MOST_WORK / words.len().pow(2).max(1)).max(2);
    if parts <= groups {
        return Vec::from_iter((parts > 1).then_some(bounds));
    }
    let mut crossing = vec![0.0; words.end];
    for word in words.clone() {
        let (head, _) = best(words.clone(), |head| {
            if head == word {
                f32::NEG_INFINITY
            } else {
                scores.get(head, word)
            }
        });
        let gaps = &mut crossing[head.min(word) + 1..head.max(word) + 1];
        gaps.iter_mut().for_each(|count| *count += 1.0);
    }
    // Each cut is sought in a stretch of its own, so that no group stays as large as the whole.
    let stretch = |cut: usize| 1 + cut * (parts - 1) / (groups - 1);
    let cut = |cut| {
        best(stretch(cut)..stretch(cut + 1), |part| {
            -crossing[bounds[part]]
        })
        .0
    };
    let cuts: Vec<usize> = [0]
        .into_iter()
        .chain((0..groups - 1).map(cut))
        .chain([parts])
        .collect();
    let inner = cuts
        .windows(2)
        .flat_map(|cuts| affordable(scores, bounds[cuts[0]..=cuts[1]].to_vec()));
    inner
        .chain([cuts.iter().map(|&part| bounds[part]).collect()])
        .collect()
}

/// The first of the places with the highest score, and that score.
fn best(places: Range<usize>, score: impl Fn(usize) -> f32) -> (usize, f32) {
    let start = (places.start, f32::NEG_INFINITY);
    places.fold(start, |(leader, lead), place| match score(place) {
        score if score > lead => (place, score),
        _ => (leader, lead),
    })
}

/// The parse of one constituent.
struct Chart {
    /// Where each part starts, and where the last one ends.
    bounds: Vec<usize>,
    /// For each word, the best score of its part if it is the head.
    below: Vec<f32>,
    /// For each word and each part, the best score of having all the parts from its own to that one under it.
    reaches: Vec<f32>,
}

impl Chart {
    fn parts(&self) -> usize {
        self.bounds.len() - 1
    }

    fn words(&self, part: usize) -> Range<usize> {
        self.bounds[part]..self.bounds[part + 1]
    }

    fn part_of(&self, word: usize) -> usize {
        self.bounds.partition_point(|&start| start <= word) - 1
    }

    fn place(&self, word: usize, part: usize) -> usize {
        (word - self.bounds[0]) * self.parts() + part
    }

    fn reach(&self, word: usize, part: usize) -> f32 {
        self.reaches[self.place(word, part)]
    }

    /// How two linked words best share the parts between them: the last that goes under the left one, and the score.
    fn joint(&self, left: usize, right: usize, parts: Range<usize>) -> (usize, f32) {
        best(parts, |last| {
            self.reach(left, last) + self.reach(right, last + 1)
        })
    }
}

struct Parser<'a> {
    scores: &'a ArcScores,
    /// The score of [`Chart::joint`] for each pair of words. A pair is in different parts of just one constituent.
    joints: Vec<f32>,
}

impl Parser<'_> {
    fn pair(&self, one: usize, other: usize) -> usize {
        one.min(other) * self.scores.words().end + one.max(other)
    }

    /// The outermost dependent of `head`, which is in part `own`, as it reaches to part `far`; and the score.
    fn outermost(&self, chart: &Chart, head: usize, own: usize, far: usize) -> (usize, f32) {
        let words = if own < far {
            chart.bounds[own + 1]..chart.bounds[far + 1]
        } else {
            chart.bounds[far]..chart.bounds[own]
        };
        best(words, |word| {
            self.scores.get(head, word)
                + self.joints[self.pair(head, word)]
                + chart.below[word - chart.bounds[0]]
                + chart.reach(word, far)
        })
    }

    fn fill(&mut self, bounds: Vec<usize>, below: &[f32]) -> Chart {
        let parts = bounds.len() - 1;
        let mut chart = Chart {
            bounds,
            below: below.to_vec(),
            reaches: vec![0.0; below.len() * parts],
        };
        for width in 1..parts {
            for (first, last) in (0..).zip(width..parts) {
                for left in chart.words(first) {
                    for right in chart.words(last) {
                        let pair = self.pair(left, right);
                        (_, self.joints[pair]) = chart.joint(left, right, first..last);
                    }
                }
                for (own, far) in [(first, last), (last, first)] {
                    for head in chart.words(own) {
                        let place = chart.place(head, far);
                        (_, chart.reaches[place]) = self.outermost(&chart, head, own, far);
                    }
                }
            }
        }
        chart
    }

    /// Writes the arcs between the parts of a constituent that has this head.
    fn unfold(&self, chart: &Chart, head: usize, heads: &mut [Option<usize>]) {
        let mut pending = vec![(head, 0), (head, chart.parts() - 1)];
        while let Some((head, far)) = pending.pop() {
            let own = chart.part_of(head);
            if own != far {
                let (word, _) = self.outermost(chart, head, own, far);
                heads[word] = Some(head);
                let (left, right) = (head.min(word), head.max(word));
                let (last, _) = chart.joint(left, right, chart.part_of(left)..chart.part_of(right));
                pending.extend([(word, far), (left, last), (right, last + 1)]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sentence::tree::{Tree, is_tree};

    fn nest(span: Range<usize>, random: &mut fastrand::Rng, spans: &mut Vec<Range<usize>>) {
        let mut start = span.start;
        while span.len() > 1 && start < span.end {
            let end = random.usize(start + 1..=span.end.min(start + span.len() - 1));
            nest(start..end, random, spans);
            start = end;
        }
        spans.extend(random.bool().then_some(span));
    }

    /// Whether the tree is projective, and every arc across a constituent's edge is at its one head.
    fn fits(heads: &[usize], spans: &[Range<usize>]) -> bool {
        let tree = Tree::new(heads.to_vec());
        let has_one_head = |span: &Range<usize>| {
            let crossing = tree.words().filter_map(|word| {
                match (span.contains(&word), span.contains(&heads[word])) {
                    (true, false) => Some(word),
                    (false, true) => Some(heads[word]),
                    _ => None,
                }
            });
            crossing.collect::<std::collections::BTreeSet<_>>().len() == 1
        };
        tree.words().all(|word| tree.is_projective_arc(word)) && spans.iter().all(has_one_head)
    }

    #[test]
    fn a_flat_thousand_words_keep_their_sentences_at_a_bounded_cost() {
        // Runs of ten words hang from their first, and those from word 1.
        let wanted = |word: usize| match word % 10 {
            1 => usize::from(word > 1),
            _ => (word - 1) / 10 * 10 + 1,
        };
        let scores = ArcScores::from_fn(1000, |head, word| f32::from(head == wanted(word)));
        let work = |bounds: &Vec<usize>| {
            (bounds[bounds.len() - 1] - bounds[0]).pow(2) * (bounds.len() - 1)
        };
        let charts = affordable(&scores, (1..=1001).collect());
        assert!(charts.iter().map(work).sum::<usize>() < 2 * MOST_WORK);
        let heads = best_tree(&scores, &[]);
        let kept = (1..=1000).filter(|&word| heads[word] == wanted(word));
        assert!(is_tree(&heads) && kept.count() >= 900);
    }

    #[test]
    fn it_agrees_with_brute_force() {
        let mut random = fastrand::Rng::with_seed(1);
        for words in 1..=6usize {
            let digits = |code: usize| {
                let digit = |at| code / (words + 1).pow(at) % (words + 1);
                std::iter::once(0)
                    .chain((0..words as u32).map(digit))
                    .collect::<Vec<_>>()
            };
            let all = (0..(words + 1).pow(words as u32)).map(digits);
            let trees: Vec<_> = all.filter(|heads| is_tree(heads)).collect();
            for _ in 0..40 {
                let scores = ArcScores::from_fn(words, |_, _| -f32::from(random.u8(..20)));
                let mut spans = Vec::new();
                nest(1..words + 1, &mut random, &mut spans);
                let fitting = trees.iter().filter(|heads| fits(heads, &spans));
                let most = fitting.map(|heads| scores.total(heads)).reduce(f32::max);
                let found = best_tree(&scores, &spans);
                assert!(
                    is_tree(&found) && fits(&found, &spans),
                    "{spans:?} {found:?}"
                );
                assert_eq!(Some(scores.total(&found)), most, "{spans:?}");
            }
        }
    }
}
