//! Labels the words that have moved, and mends labels that are wrong under the right head.

use super::atoms::{Place, ViewAtom};
use super::reasons::{self, Side};
use super::scorer::{Scorer, class_keys};
use super::view::View;
use crate::features::{Key, Templates, WordAtoms, hash};
use crate::network::math::{argmax, log_softmax};
use crate::pack::Section;
use crate::sentence::{BLANK, universal};
use serde::{Deserialize, Serialize};

pub const ROOT: &str = "root";
/// For a word that needs a label when training has met none that could fit.
const UNSPECIFIED: &str = "dep";

/// A label without its subtype.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    pub name: String,
    /// The whole labels that the reference has for it, commonest first.
    pub variants: Vec<String>,
}

/// The labels that are worth scoring in each kind of position.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shortlists {
    pub labels: Vec<Label>,
    /// Each template names a kind of position. The last serves only where the others find nothing.
    pub positions: Templates<ViewAtom>,
    /// Indices into `labels`, sorted by key.
    pub lists: Vec<(Key, Vec<u16>)>,
}

impl Shortlists {
    /// The word's present label, if it is one of ours.
    pub fn present(&self, view: &View) -> Option<usize> {
        let label = universal(view.context.label(view.place(Place::Word)));
        self.labels
            .iter()
            .position(|known| known.name.eq_ignore_ascii_case(label))
    }

    /// The labels to score: `present` first, where there is one.
    pub fn candidates(&self, view: &View, present: Option<usize>) -> Vec<usize> {
        let mut found = Vec::with_capacity(8);
        found.extend(present);
        let keys = self.positions.keys(&view.values);
        let fallback = keys.len().saturating_sub(1);
        for (at, key) in keys.enumerate() {
            let list = self.lists.binary_search_by_key(&key, |&(key, _)| key).ok();
            for &label in list
                .filter(|_| at < fallback || found.is_empty())
                .map_or(&[][..], |at| {
                    let (_, labels) = &self.lists[at];
                    labels
                })
            {
                if !found.contains(&label.into()) {
                    found.push(label.into());
                }
            }
        }
        found
    }

    /// What sets one label's features apart from another's.
    pub fn class(&self, label: usize) -> u32 {
        WordAtoms::label(&self.labels[label].name)
    }
}

/// The labeller's verdict on one word.
pub struct Labelling {
    pub deprel: String,
    /// The label's probability under this head, where labels were weighed.
    pub probability: Option<f32>,
    /// Empty where the input's label stands.
    pub reasons: Vec<String>,
}

impl Labelling {
    /// A label that needed no weighing.
    pub fn settled(deprel: &str) -> Self {
        Labelling {
            deprel: deprel.into(),
            probability: None,
            reasons: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Labeller {
    pub shortlists: Shortlists,
    pub main: Scorer,
    /// Chooses among the variants of a label that is new to the word.
    pub subtypes: Scorer,
}

impl Section for Labeller {
    fn is_sound(&self) -> bool {
        let Shortlists {
            labels,
            positions,
            lists,
        } = &self.shortlists;
        lists
            .iter()
            .flat_map(|(_, list)| list)
            .all(|&label| usize::from(label) < labels.len())
            && positions.is_sound()
            && self.main.is_sound()
            && self.subtypes.is_sound()
    }
}

impl Labeller {
    /// Labels a word that is not the root. An unmoved word's label gets a bonus of `margin`, in log-odds.
    pub fn label(&self, view: &View, margin: f32) -> Labelling {
        let (context, word) = (view.context, view.place(Place::Word));
        let input = context.sentence.word(word).deprel.as_str();
        let present = self.shortlists.present(view);
        let is_trusted = !context.has_moved(word) && !needs_label(input);
        if is_trusted && present.is_none() {
            // A label of some other scheme is no mistake that training has seen.
            return Labelling::settled(input);
        }
        let candidates = self.shortlists.candidates(view, present);
        if candidates.is_empty() {
            return Labelling::settled(UNSPECIFIED);
        }
        let mut scores = self.main.class_scores(
            view,
            candidates.iter().map(|&label| self.shortlists.class(label)),
        );
        if is_trusted {
            scores[0] += margin;
        }
        log_softmax(&mut scores);
        let at = argmax(&scores);
        let (best, probability) = (candidates[at], Some(libm::expf(scores[at])));
        let label = &self.shortlists.labels[best];
        if label.name.eq_ignore_ascii_case(universal(input)) {
            return Labelling {
                deprel: input.into(),
                probability,
                reasons: Vec::new(),
            };
        }
        let variants = self
            .subtypes
            .class_scores(view, label.variants.iter().map(|variant| hash(variant)));
        let deprel = label
            .variants
            .get(argmax(&variants))
            .unwrap_or(&label.name)
            .clone();
        let mut reasons = self.explain(view, &label.name, universal(input));
        if reasons.is_empty() {
            reasons.push(format!("{deprel} is the usual label in this position."));
        }
        Labelling {
            deprel,
            probability,
            reasons,
        }
    }

    fn explain<'a>(&self, view: &'a View<'a>, won: &str, lost: &str) -> Vec<String> {
        let Scorer { templates, table } = &self.main;
        let side = |label: &str| {
            let keys = class_keys(templates.keys(&view.values), WordAtoms::label(label));
            Side {
                view,
                name: format!("the label {label}"),
                weights: keys.map(|key| table.weight(key)).collect(),
            }
        };
        reasons::compare(templates, &side(won), &side(lost))
    }
}

/// Whether `deprel` cannot stand on a word that is not the root.
pub fn needs_label(deprel: &str) -> bool {
    deprel.is_empty() || deprel == BLANK || is_root(deprel)
}

pub fn is_root(deprel: &str) -> bool {
    universal(deprel).eq_ignore_ascii_case(ROOT)
}
