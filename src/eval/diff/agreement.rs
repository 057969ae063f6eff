//! How far two annotators agree, over the words that both have.

use serde::Serialize;
use std::cmp::Reverse;
use std::collections::BTreeMap;

const MOST_CONFUSIONS: usize = 10;

/// The shares are percentages.
#[derive(Serialize)]
pub struct Agreement {
    pub words: usize,
    pub lemma: f64,
    pub upos: f64,
    pub xpos: f64,
    pub feats: f64,
    pub head: f64,
    pub deprel: f64,
    /// The head and the whole label together.
    pub arc: f64,
    pub kappa: ByColumn<Option<f64>>,
    pub confusions: ByColumn<Vec<Confusion>>,
}

#[derive(Serialize)]
pub struct ByColumn<T> {
    pub deprel: T,
    pub upos: T,
}

#[derive(Serialize)]
pub struct Confusion {
    pub a: String,
    pub b: String,
    pub count: usize,
}

/// How often each value of one annotator met each of the other's.
#[derive(Default)]
pub struct Meetings<'a>(BTreeMap<[&'a str; 2], usize>);

impl<'a> Meetings<'a> {
    pub fn add(&mut self, values: [&'a str; 2]) {
        *self.0.entry(values).or_default() += 1;
    }

    /// Cohen's kappa. There is none where both always give one and the same value.
    pub fn kappa(&self) -> Option<f64> {
        let (mut uses, mut all, mut agreed) = (BTreeMap::<&str, [f64; 2]>::new(), 0.0, 0.0);
        for (&[a, b], &count) in &self.0 {
            let count = count as f64;
            uses.entry(a).or_default()[0] += count;
            uses.entry(b).or_default()[1] += count;
            all += count;
            agreed += if a == b { count } else { 0.0 };
        }
        let by_chance = uses.values().map(|[a, b]| a * b).sum::<f64>() / all;
        (by_chance < all).then(|| (agreed - by_chance) / (all - by_chance))
    }

    /// The commonest first.
    pub fn confusions(&self) -> Vec<Confusion> {
        let mut all: Vec<_> = self.0.iter().filter(|([a, b], _)| a != b).collect();
        all.sort_by_key(|&(_, count)| Reverse(count));
        let confusion = |(&[a, b], &count): (&[&str; 2], &usize)| Confusion {
            a: a.into(),
            b: b.into(),
            count,
        };
        all.into_iter()
            .take(MOST_CONFUSIONS)
            .map(confusion)
            .collect()
    }
}
