//! A sentence that starts with a [marker](crate::sentence::marker). The network reads the two apart, so that the
//! marker changes nothing in the sentence, and the marker's own tags and arcs are settled here.

use super::math::log_softmax;
use super::rows::Rows;
use crate::sentence::marker::MarkerWord;

/// How far a settled choice leads, in log-odds. It is finite, so that a pin can outrank it.
const LEAD: f32 = 20.0;

/// Raises the score of the first of `wanted` that is among `names`.
fn favour(wanted: &[&str], names: &[String], scores: &mut [f32]) {
    let place = |wanted: &&str| names.iter().position(|name| name == wanted);
    if let Some(at) = wanted.iter().find_map(place) {
        scores[at] = scores[..names.len()]
            .iter()
            .fold(f32::MIN, |best, &score| best.max(score))
            + LEAD;
    }
}

pub fn settle_tag(word: MarkerWord, upos: &[String], scores: &mut [f32]) {
    favour(
        if word.is_punctuation {
            &["PUNCT"]
        } else {
            &["NUM"]
        },
        upos,
        scores,
    );
}

pub fn settle_label(word: MarkerWord, labels: &[String], scores: &mut [f32]) {
    favour(
        if word.is_punctuation {
            &["punct"]
        } else {
            &["discourse", "dep"]
        },
        labels,
        scores,
    );
}

/// Keeps one of the sentence's own words from choosing a head in the marker.
pub fn shun(marker: &[MarkerWord], scores: &mut [f32]) {
    let lowest = scores[0] - LEAD;
    scores[1..=marker.len()].fill(lowest);
}

/// Gives the marker's words their heads. `scores` are final for the other words, `count` with the root.
pub fn settle_arcs(marker: &[MarkerWord], count: usize, scores: &mut Rows) {
    for (id, word) in (1..).zip(marker) {
        let score = |head: usize| match word.head {
            _ if head == id => f32::NEG_INFINITY,
            Some(own) if head == own => 0.0,
            None if head > marker.len() => scores.row(head)[0],
            _ => -LEAD,
        };
        let mut heads: Vec<f32> = (0..count).map(score).collect();
        log_softmax(&mut heads);
        scores.row_mut(id)[..count].copy_from_slice(&heads);
    }
}
