//! The tags that a network can give, and how its outputs are read as one.

use super::math::argmax;
use crate::sentence::BLANK;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Past this, a tag is as sure as tags get.
const GREATEST_LEAD: f32 = 8.0;

/// A FEATS value that training saw with one part of speech.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Bundle {
    pub feats: String,
    /// For each of its features, the outputs that stand for its value and for its absence.
    pub outputs: Vec<(u16, u16)>,
}

/// The outputs are the UPOS tags, the XPOS tags, then a group a feature: "absent" and its values.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TagSet {
    pub upos: Vec<String>,
    /// Empty where the treebank has none, or too many to learn.
    pub xpos: Vec<String>,
    /// The bundles of each UPOS tag.
    pub bundles: Vec<Vec<Bundle>>,
    pub outputs: usize,
}

/// A word's predicted tags.
#[derive(Clone, Copy, Debug)]
pub struct Tags<'a> {
    pub upos: &'a str,
    pub xpos: Option<&'a str>,
    pub feats: &'a str,
    /// The log-odds by which the UPOS tag leads the next best.
    pub lead: f32,
}

impl TagSet {
    pub fn xpos_outputs(&self) -> Range<usize> {
        self.upos.len()..self.upos.len() + self.xpos.len()
    }

    /// The best UPOS tag, and the best of the bundles that were seen with it.
    pub fn decode(&self, scores: &[f32]) -> Tags<'_> {
        let xpos = self.xpos.get(argmax(&scores[self.xpos_outputs()]));
        Tags {
            xpos: xpos.map(String::as_str),
            ..self.without_xpos(argmax(&scores[..self.upos.len()]), scores)
        }
    }

    /// The same for a UPOS tag other than the best, which need not be one of ours.
    pub fn decode_as<'t>(&'t self, upos: &'t str, scores: &[f32]) -> Tags<'t> {
        match self.upos.iter().position(|known| known == upos) {
            // XPOS is scored apart from UPOS, so its best would contradict the given tag.
            Some(known) => self.without_xpos(known, scores),
            None => Tags {
                upos,
                xpos: None,
                feats: BLANK,
                lead: 0.0,
            },
        }
    }

    fn without_xpos(&self, upos: usize, scores: &[f32]) -> Tags<'_> {
        let (mut best_score, mut feats) = (f32::NEG_INFINITY, BLANK);
        for bundle in &self.bundles[upos] {
            let gains = bundle
                .outputs
                .iter()
                .map(|&(value, absent)| scores[value as usize] - scores[absent as usize]);
            let score: f32 = gains.sum();
            if score > best_score {
                (best_score, feats) = (score, &bundle.feats);
            }
        }
        let rivals = scores[..upos]
            .iter()
            .chain(&scores[upos + 1..self.upos.len()]);
        let lead = rivals.fold(GREATEST_LEAD, |lead, rival| {
            let gap = scores[upos] - rival;
            if gap < lead { gap } else { lead }
        });
        Tags {
            upos: &self.upos[upos],
            xpos: None,
            feats,
            lead,
        }
    }

    pub fn is_sound(&self) -> bool {
        let mut outputs = self
            .bundles
            .iter()
            .flatten()
            .flat_map(|bundle| &bundle.outputs);
        !self.upos.is_empty()
            && self.bundles.len() == self.upos.len()
            && self.xpos_outputs().end <= self.outputs
            && outputs.all(|&(value, absent)| usize::from(value.max(absent)) < self.outputs)
    }
}
