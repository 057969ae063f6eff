//! What the network makes of one sentence, and the scores that are read from it.

use super::dense::Dense;
use super::layers::distance_class;
use super::math::{fours, fours_mut, log_softmax, rectify};
use super::rows::{Precision, Rounded, Rows};
use super::tags::Tags;
use super::{Network, marked};
use crate::sentence::marker::MarkerWord;
use bytemuck::must_cast;
use std::ops::Range;
use wide::f32x4;

pub struct Encoding<'a> {
    network: &'a Network,
    marker: Vec<MarkerWord>,
    /// A row for the root, and one for each word.
    projected: Rows,
    /// A row for each word, from word 1.
    tag_scores: Rows,
    /// One for each word, from word 1.
    pub tags: Vec<Tags<'a>>,
}

impl<'a> Encoding<'a> {
    pub(super) fn new(
        network: &'a Network,
        marker: Vec<MarkerWord>,
        projected: Rows,
        mut tag_scores: Rows,
    ) -> Self {
        for (at, &word) in marker.iter().enumerate() {
            marked::settle_tag(word, &network.tags.upos, tag_scores.row_mut(at));
        }
        let tags = tag_scores.iter().map(|scores| network.tags.decode(scores));
        Encoding {
            network,
            marker,
            projected,
            tags: tags.collect(),
            tag_scores,
        }
    }

    /// Each part of speech with its score for a word.
    pub fn upos_scores(&self, word: usize) -> impl Iterator<Item = (&str, f32)> {
        let names = self.network.tags.upos.iter().map(String::as_str);
        names.zip(self.tag_scores.row(word - 1).iter().copied())
    }

    /// The likeliest tags of a word whose part of speech is given.
    pub fn tags_as<'t>(&'t self, word: usize, upos: &'t str) -> Tags<'t> {
        match self.tags[word - 1] {
            best if best.upos == upos => best,
            _ => (self.network.tags).decode_as(upos, self.tag_scores.row(word - 1)),
        }
    }

    /// Calls `take` with each word and the log-probabilities of its heads.
    pub fn score_arcs(&self, mut take: impl FnMut(usize, &[f32])) {
        let (shape, count) = (self.network.shape, self.tags.len() + 1);
        let part = |part: Range<usize>, precision| {
            let parts = self.projected.iter().map(|row| &row[part.clone()]);
            let mut rows = Rows::copied(shape.arc, parts);
            rectify(rows.values_mut(0));
            Rounded::new(precision, rows.iter())
        };
        let dependents = part(shape.arc_dependent(), self.network.precision);
        let queries = self.network.layers.query.apply(&dependents);
        let matched = queries.iter().map(|row| &row[..shape.arc]);
        let mut scores = Dense::from_rows(&part(shape.arc_head(), Precision::Fine))
            .apply(&Rounded::new(Precision::Fine, matched));
        for word in self.marker.len() + 1..count {
            let (scores, by_distance) = (
                &mut scores.row_mut(word)[..count],
                &queries.row(word)[shape.arc..],
            );
            scores
                .iter_mut()
                .enumerate()
                .for_each(|(head, score)| *score += by_distance[distance_class(head, word)]);
            scores[word] = f32::NEG_INFINITY;
            marked::shun(&self.marker, scores);
            log_softmax(scores);
        }
        marked::settle_arcs(&self.marker, count, &mut scores);
        (1..count).for_each(|word| take(word, &scores.row(word)[..count]));
    }

    /// A score for each label of an arc, in the order of [`Network::labels`].
    pub fn score_labels(&self, head: usize, word: usize) -> Vec<f32> {
        let (shape, layer) = (self.network.shape, &self.network.layers.labels);
        let as_dependent = &self.projected.row(word)[shape.label_dependent(head < word)];
        let as_head = &self.projected.row(head)[shape.label_head()];
        let mut hidden = as_dependent.to_vec();
        for (sum, &other) in fours_mut(&mut hidden).iter_mut().zip(fours(as_head)) {
            *sum = must_cast(f32x4::new(*sum) + f32x4::new(other));
        }
        rectify(&mut hidden);
        let scores = layer.apply(&Rounded::new(self.network.precision, [&hidden[..]]));
        let mut scores = scores.into_values();
        scores.truncate(layer.outputs());
        if let Some(&word) = self.marker.get(word - 1) {
            marked::settle_label(word, &self.network.labels, &mut scores);
        }
        scores
    }
}
