//! A linear model over the parts of a tree, added to the network's scores.

use super::atoms::{self, PartAtom};
use super::lattice::Parse;
use super::parts::{self, Factor, Part};
use super::reading::Reading;
use crate::features::{Atom, Key, Table, Templates};
use crate::pack::Section;
use serde::{Deserialize, Serialize};

/// The factors that a model scores, and the templates of each.
#[derive(Clone, Serialize, Deserialize)]
pub struct Layout {
    pub factors: Vec<Factor>,
    pub templates: Vec<Templates<PartAtom>>,
}

impl Layout {
    fn templates(&self, part: &Part) -> impl Iterator<Item = &Templates<PartAtom>> {
        self.factors
            .iter()
            .zip(&self.templates)
            .filter_map(|(factor, templates)| (*factor == part.factor).then_some(templates))
    }

    /// For each parse, the features in which they may differ.
    pub fn contrast(&self, reading: &Reading, parses: &[Parse]) -> Vec<Vec<Key>> {
        let keys = |parts: Vec<Part>| {
            let mut keys = Vec::with_capacity(16 * parts.len());
            for part in &parts {
                let values = atoms::values(reading, part);
                self.templates(part)
                    .for_each(|templates| keys.extend(templates.keys(&values)));
            }
            keys
        };
        parts::contrast(parses, &self.factors)
            .into_iter()
            .map(keys)
            .collect()
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Factors {
    pub layout: Layout,
    pub table: Table,
}

impl Section for Factors {
    fn is_sound(&self) -> bool {
        let Layout { factors, templates } = &self.layout;
        factors.len() <= 16 && templates.iter().all(Section::is_sound) && self.table.is_sound()
    }
}

impl Factors {
    /// A model that adds nothing.
    #[cfg(any(test, feature = "train"))]
    pub fn none() -> Self {
        Factors {
            layout: Layout {
                factors: Vec::new(),
                templates: Vec::new(),
            },
            table: Table::new(&[]),
        }
    }

    /// What the model adds to the score of each parse, up to a constant that they share.
    pub fn scores(&self, reading: &Reading, parses: &[Parse]) -> Vec<f32> {
        self.layout
            .contrast(reading, parses)
            .into_iter()
            .map(|keys| self.table.score(keys))
            .collect()
    }

    /// The feature about `word` that most favours the first parse over the second, in plain words.
    pub fn reason(&self, reading: &Reading, parses: &[Parse; 2], word: usize) -> Option<String> {
        let (mut best_gain, mut best) = (0.0, None);
        let parts = parts::contrast(parses, &self.layout.factors);
        for (own, others, is_new) in [(&parts[0], &parts[1], true), (&parts[1], &parts[0], false)] {
            let is_about_word = |part: &&Part| [part.word, part.head, part.sibling].contains(&word);
            for &part in own
                .iter()
                .filter(is_about_word)
                .filter(|part| !others.contains(part))
            {
                let values = atoms::values(reading, &part);
                for templates in self.layout.templates(&part) {
                    for (key, facts) in templates.keys(&values).zip(templates.atoms()) {
                        let gain = self.table.weight(key) * if is_new { 1.0 } else { -1.0 };
                        if gain > best_gain {
                            best_gain = gain;
                            best = Some((part, is_new, facts.collect::<Vec<_>>()));
                        }
                    }
                }
            }
        }
        let (part, is_new, facts) = best?;
        let [word, head] = [part.word, part.head].map(|node| reading.quote(node));
        let other = |node: usize, before: &str| match node {
            parts::NOBODY => String::new(),
            _ => format!("{before} {}", reading.quote(node)),
        };
        if part.factor == Factor::Crossing && !is_new {
            return Some(format!(
                "Otherwise the arc of {word} would cross{}.",
                other(part.sibling, " that of")
            ));
        }
        let shape = match part.factor {
            Factor::Crossing => format!(
                "{word} under {head}{}",
                other(part.sibling, ", across the arc of")
            ),
            _ => format!(
                "{word} under {head}{}{}",
                other(part.grandparent, " under"),
                other(part.sibling, ", beside")
            ),
        };
        let facts: Vec<String> = facts.into_iter().map(PartAtom::name).collect();
        let grounds = if facts.is_empty() {
            String::new()
        } else {
            format!(", given {}", facts.join(" and "))
        };
        Some(format!(
            "{shape} is {}{grounds}.",
            if is_new {
                "a likely shape"
            } else {
                "an unlikely shape"
            }
        ))
    }
}
