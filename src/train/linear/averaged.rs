//! Averaged passive-aggressive learning (PA-I), which is also one-best MIRA.

use super::Learned;
use crate::features::{Key, Table};
use rustc_hash::FxHashMap;

/// The weights of features that are numbered from 0.
pub(super) struct Averaged {
    aggressiveness: f32,
    weights: Vec<f32>,
    /// Each weight's updates times the step at which they came, from which the average follows.
    timed_updates: Vec<f64>,
    steps: f64,
    difference: Vec<(u32, f32)>,
}

impl Averaged {
    pub fn new(features: usize, aggressiveness: f32) -> Self {
        let (weights, timed_updates) = (vec![0.0; features], vec![0.0; features]);
        Averaged {
            aggressiveness,
            weights,
            timed_updates,
            steps: 0.0,
            difference: Vec::new(),
        }
    }

    pub fn score(&self, features: &[u32]) -> f32 {
        features
            .iter()
            .map(|&feature| self.weights[feature as usize])
            .sum()
    }

    /// Makes the least change, bounded by `weight` times the aggressiveness, that gains `shortfall`
    /// for `good` over `bad`.
    pub fn update(&mut self, good: &[u32], bad: &[u32], shortfall: f32, weight: f32) {
        self.difference.clear();
        self.difference.extend(
            good.iter()
                .map(|&id| (id, 1.0))
                .chain(bad.iter().map(|&id| (id, -1.0))),
        );
        self.difference
            .sort_unstable_by_key(|&(feature, _)| feature);
        self.difference.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            if is_same {
                kept.1 += next.1;
            }
            is_same
        });
        let norm: f32 = self.difference.iter().map(|(_, count)| count * count).sum();
        if norm > 0.0 {
            let rate = (shortfall / norm).min(self.aggressiveness * weight);
            for &(feature, count) in &self.difference {
                self.weights[feature as usize] += rate * count;
                self.timed_updates[feature as usize] += self.steps * f64::from(rate * count);
            }
        }
    }

    /// Ends one example, whether or not it led to an update.
    pub fn step(&mut self) {
        self.steps += 1.0;
    }

    pub fn average(&self) -> impl Iterator<Item = f32> {
        let steps = self.steps.max(1.0);
        self.weights
            .iter()
            .zip(&self.timed_updates)
            .map(move |(weight, timed)| weight - (timed / steps) as f32)
    }
}

/// An online learner over keys, for structures that are decoded afresh with each example.
pub struct Learner {
    ids: FxHashMap<Key, u32>,
    /// Each feature's key, and the number of updates that it was in.
    features: Vec<(Key, u32)>,
    averaged: Averaged,
}

impl Learner {
    /// `aggressiveness` is the most that one occurrence of a feature moves its weight in one update.
    pub fn new(aggressiveness: f32) -> Self {
        Learner {
            ids: FxHashMap::default(),
            features: Vec::new(),
            averaged: Averaged::new(0, aggressiveness),
        }
    }

    /// The score under the present weights, which are not averaged.
    pub fn score(&self, keys: impl IntoIterator<Item = Key>) -> f32 {
        keys.into_iter()
            .filter_map(|key| self.ids.get(&key))
            .map(|&id| self.averaged.weights[id as usize])
            .sum()
    }

    /// Learns from one example that `good` should outscore `bad` by `loss`. Keys may repeat.
    ///
    /// `base_lead` is the fixed base score of `good` less that of `bad`, or 0. Call this for every
    /// example, with empty slices where the prediction was right, so that the average counts it.
    pub fn learn(&mut self, good: &[Key], bad: &[Key], base_lead: f32, loss: f32) {
        let shortfall =
            loss - base_lead - self.score(good.iter().copied()) + self.score(bad.iter().copied());
        if shortfall > 0.0 {
            let [good, bad] = [good, bad]
                .map(|keys| keys.iter().map(|&key| self.intern(key)).collect::<Vec<_>>());
            self.averaged.update(&good, &bad, shortfall, 1.0);
        }
        self.averaged.step();
    }

    fn intern(&mut self, key: Key) -> u32 {
        let id = *self.ids.entry(key).or_insert_with(|| {
            self.features.push((key, 0));
            self.averaged.weights.push(0.0);
            self.averaged.timed_updates.push(0.0);
            self.features.len() as u32 - 1
        });
        self.features[id as usize].1 += 1;
        id
    }

    fn learned(&self) -> impl Iterator<Item = Learned> {
        let weights = self.features.iter().zip(self.averaged.average());
        weights.map(|(&(key, count), weight)| Learned { key, weight, count })
    }

    /// The averaged weights so far, pruned to about `max_bytes` of a pack and quantised.
    pub fn table(&self, max_bytes: usize) -> Table {
        super::table(self.learned(), max_bytes)
    }

    /// The same, added to the table that gave the base scores.
    pub fn added_to(&self, base: &Table, max_bytes: usize) -> Table {
        base.amended(&super::prune(self.learned(), max_bytes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::hash;

    const KEYS: [Key; 3] = [hash("a"), hash("b"), hash("c")];

    #[test]
    fn an_update_gains_just_the_margin_that_the_base_score_lacks() {
        let [a, b, shared] = KEYS;
        let mut learner = Learner::new(10.0);
        learner.learn(&[a, a, shared], &[b, shared], -1.5, 1.0);
        assert_eq!(KEYS.map(|key| learner.score([key])), [1.0, -0.5, 0.0]);
        learner.learn(&[a], &[b], 0.0, 1.0);
        assert_eq!(learner.score([a]), 1.0);
    }

    #[test]
    fn the_table_holds_the_average_of_bounded_updates() {
        let [a, b, _] = KEYS;
        let mut learner = Learner::new(0.5);
        learner.learn(&[a], &[], 0.0, 9.0);
        learner.learn(&[], &[], 0.0, 0.0);
        learner.learn(&[], &[], 0.0, 0.0);
        learner.learn(&[], &[b], 0.0, 9.0);
        let table = learner.table(100);
        assert!((table.weight(a) - 0.5).abs() < 0.01 && (table.weight(b) + 0.125).abs() < 0.01);
        assert_eq!(learner.table(3).weight(b), 0.0);
    }
}
