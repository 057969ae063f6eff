//! Choices among candidates, held flat in memory, and the selection of their features.

use super::Learned;
use crate::features::{Key, Table};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The bits of a key that index the rough count which spares the exact one most rare features.
const SKETCH_BITS: u32 = 24;
const DROPPED: u32 = u32::MAX;

/// One choice among consecutive candidates.
#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub candidates: Range<usize>,
    pub right: usize,
    pub weight: f32,
    layout: usize,
}

/// Which features are kept.
pub struct Selection<'a> {
    /// The frequency threshold.
    pub min_count: u8,
    /// Conditional-entropy reduction applies to the combinations that are rarer than this.
    pub reduce_below: u32,
    /// By layout, then by template: the templates whose atoms are a proper subset of its own.
    pub subsets: &'a [Vec<Vec<usize>>],
}

/// Choices whose features are keys.
#[derive(Default)]
pub struct Examples {
    features: Vec<u32>,
    /// Each candidate's stretch of `features`, and its base score.
    candidates: Vec<(Range<usize>, f32)>,
    pub(super) choices: Vec<Choice>,
}

/// Choices whose features are numbered from 0.
pub struct Selected {
    pub(super) examples: Examples,
    /// Each feature's key and count.
    pub(super) features: Vec<(Key, u32)>,
}

impl Examples {
    /// Adds a candidate to the choice that is being built, with one key a template or none at all.
    pub fn add_candidate(&mut self, keys: impl IntoIterator<Item = Key>, base: f32) {
        let start = self.features.len();
        self.features.extend(keys);
        self.candidates.push((start..self.features.len(), base));
    }

    /// Ends a choice whose candidate number `right` is the right one. `layout` names its list of templates.
    pub fn end_choice(&mut self, right: usize, weight: f32, layout: usize) {
        let start = self
            .choices
            .last()
            .map_or(0, |choice| choice.candidates.end);
        self.choices.push(Choice {
            candidates: start..self.candidates.len(),
            right: start + right,
            weight,
            layout,
        });
    }

    pub(super) fn features(&self, candidate: usize) -> &[u32] {
        &self.features[self.candidates[candidate].0.clone()]
    }

    pub(super) fn base(&self, candidate: usize) -> f32 {
        self.candidates[candidate].1
    }

    /// The table's score for each candidate, without its base score.
    pub(super) fn scores(&self, table: &Table) -> Vec<f32> {
        (0..self.candidates.len())
            .map(|candidate| table.score(self.features(candidate).iter().copied()))
            .collect()
    }

    pub fn select(mut self, selection: &Selection) -> Selected {
        let features = self.number(selection.min_count);
        let mut is_kept: Vec<bool> = features
            .iter()
            .map(|&(_, count)| count >= selection.min_count.into())
            .collect();
        if selection.reduce_below > 0 {
            self.reduce(&features, selection, &mut is_kept);
        }
        Selected {
            examples: self,
            features,
        }
        .retain(&is_kept)
    }

    /// Replaces keys by numbers, or by `DROPPED` where they are surely too rare.
    fn number(&mut self, min_count: u8) -> Vec<(Key, u32)> {
        let slot = |key: Key| (key >> (Key::BITS - SKETCH_BITS)) as usize;
        let mut sketch = vec![0u8; 1 << SKETCH_BITS];
        self.features
            .iter()
            .for_each(|&key| sketch[slot(key)] = sketch[slot(key)].saturating_add(1));
        let (mut ids, mut features) = (FxHashMap::default(), Vec::new());
        for feature in &mut self.features {
            let key = std::mem::replace(feature, DROPPED);
            if sketch[slot(key)] >= min_count {
                *feature = *ids.entry(key).or_insert_with(|| {
                    features.push((key, 0));
                    features.len() as u32 - 1
                });
            }
        }
        self.features
            .iter()
            .filter(|&&id| id != DROPPED)
            .for_each(|&id| features[id as usize].1 += 1);
        features
    }

    /// Drops each combination that tells right from wrong no better than one of its subsets does.
    fn reduce(&self, features: &[(Key, u32)], selection: &Selection, is_kept: &mut [bool]) {
        let mut right_counts = vec![0u32; features.len()];
        for &id in self
            .choices
            .iter()
            .flat_map(|choice| self.features(choice.right))
            .filter(|&&id| id != DROPPED)
        {
            right_counts[id as usize] += 1;
        }
        // Right candidates are the fewer, so they are weighed up until the two classes balance.
        let balance =
            (self.candidates.len() - self.choices.len()) as f32 / self.choices.len() as f32;
        // Entropy falls as the share of right candidates leaves a half, so that distance orders it.
        let certainty = |id: u32| {
            let (right, all) = (
                right_counts[id as usize] as f32,
                features[id as usize].1 as f32,
            );
            (right * balance / (right * balance + all - right) - 0.5).abs()
        };
        let mut is_open: Vec<bool> = features
            .iter()
            .map(|&(_, count)| count < selection.reduce_below)
            .collect();
        for choice in &self.choices {
            for row in choice
                .candidates
                .clone()
                .map(|candidate| self.features(candidate))
            {
                for (&id, subsets) in row.iter().zip(&selection.subsets[choice.layout]) {
                    if id != DROPPED && std::mem::take(&mut is_open[id as usize]) {
                        let mut subsets = subsets
                            .iter()
                            .map(|&at| row[at])
                            .filter(|&subset| subset != DROPPED);
                        is_kept[id as usize] &=
                            subsets.all(|subset| certainty(subset) < certainty(id));
                    }
                }
            }
        }
    }
}

impl Selected {
    /// Keeps the features that `is_kept` marks, and numbers them afresh.
    fn retain(self, is_kept: &[bool]) -> Selected {
        let Selected {
            mut examples,
            features: all,
        } = self;
        let mut features = Vec::new();
        let mut renumber = |(feature, &is_kept): (_, &bool)| {
            is_kept.then(|| {
                features.push(feature);
                features.len() as u32 - 1
            })
        };
        let ids: Vec<Option<u32>> = all.into_iter().zip(is_kept).map(&mut renumber).collect();
        let mut end = 0;
        for (stretch, _) in &mut examples.candidates {
            let start = end;
            for at in stretch.clone() {
                if let Some(&Some(id)) = ids.get(examples.features[at] as usize) {
                    examples.features[end] = id;
                    end += 1;
                }
            }
            *stretch = start..end;
        }
        examples.features.truncate(end);
        Selected { examples, features }
    }

    /// Pairs weights, which are by feature number, with their keys.
    pub(super) fn learned(&self, weights: impl IntoIterator<Item = f32>) -> Vec<Learned> {
        self.features
            .iter()
            .zip(weights)
            .map(|(&(key, count), weight)| Learned { key, weight, count })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::hash;

    /// The features that survive, of a ranker whose second template refines its first.
    fn survivors(min_count: u8, reduce_below: u32) -> Vec<&'static str> {
        let choices = [
            [["verb", "verb eat"], ["noun", "noun pizza"]],
            [["verb", "verb eat"], ["noun", "noun pizza"]],
            [["verb", "verb be"], ["noun", "noun fork"]],
            [["verb", "verb be"], ["noun", "noun pizza"]],
            [["noun", "noun pizza"], ["verb", "verb be"]],
        ];
        let mut examples = Examples::default();
        for choice in choices {
            choice
                .iter()
                .for_each(|candidate| examples.add_candidate(candidate.map(hash), 0.0));
            examples.end_choice(0, 1.0, 0);
        }
        let selected = examples.select(&Selection {
            min_count,
            reduce_below,
            subsets: &[vec![vec![], vec![0]]],
        });
        let name = |key: Key| {
            *choices
                .as_flattened()
                .as_flattened()
                .iter()
                .find(|name| hash(name) == key)
                .unwrap()
        };
        let first: Vec<_> = selected
            .examples
            .features(0)
            .iter()
            .map(|&id| name(selected.features[id as usize].0))
            .collect();
        assert_eq!(first, ["verb", "verb eat"]);
        selected
            .features
            .iter()
            .map(|&(key, _)| name(key))
            .collect()
    }

    #[test]
    fn rare_features_are_dropped() {
        assert_eq!(
            survivors(2, 0),
            ["verb", "verb eat", "noun", "noun pizza", "verb be"]
        );
    }

    #[test]
    fn combinations_that_explain_no_more_than_a_subset_are_dropped() {
        assert_eq!(survivors(1, 9), ["verb", "verb eat", "noun", "noun fork"]);
        assert_eq!(
            survivors(1, 4),
            ["verb", "verb eat", "noun", "noun pizza", "noun fork"]
        );
    }
}
