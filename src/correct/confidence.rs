//! How likely the network's own links are to be right, by the pack's calibration.

use super::model::Signs;
use super::odds::{calibrated, log_odds};
use crate::parse::lattice::Link;
use crate::parse::reading::Reading;
use crate::sentence::scheme::Kind;

/// For each of `links`, from the first word: a constant, the log-odds of the link and of its label,
/// how sure the links and tags around it are, and whether it is long or punctuation.
pub fn signs(reading: &Reading, links: &[Link]) -> Vec<Signs> {
    let label = |word: usize| {
        reading
            .pinned_label(word)
            .map_or(links[word - 1].label.belief, |_| 1.0)
    };
    let chance = |word: usize| reading.marginals.get(links[word - 1].head, word) * label(word);
    let doubts: Vec<f32> = std::iter::once(0.0)
        .chain((1..=links.len()).map(|word| 1.0 - chance(word)))
        .collect();
    let mean_doubt = doubts.iter().sum::<f32>() / links.len() as f32;
    let mut doubt_below = vec![0.0f32; doubts.len()];
    for (link, &doubt) in links.iter().zip(&doubts[1..]) {
        doubt_below[link.head] = doubt_below[link.head].max(doubt);
    }
    let signs = |(word, link): (usize, &Link)| {
        [
            1.0,
            log_odds(chance(word)),
            log_odds(label(word)),
            doubts[link.head].sqrt(),
            doubt_below[word].sqrt(),
            mean_doubt.sqrt(),
            reading.tag_doubt(word),
            reading.tag_doubt(link.head),
            f32::from(link.head.abs_diff(word) > 4),
            f32::from(reading.kinds[word] == Kind::Punctuation),
        ]
    };
    (1..).zip(links).map(signs).collect()
}

pub fn of_links(reading: &Reading, links: &[Link], calibration: &Signs) -> Vec<f32> {
    signs(reading, links)
        .iter()
        .map(|signs| calibrated(calibration, signs))
        .collect()
}
