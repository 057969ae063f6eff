//! What a pack's network says of a sentence's words, kept small enough to hold for a whole block.

use crate::features::{Key, WordAtoms, hash};
use crate::parse::labels::Label;
use crate::parse::reading::Reading;
use crate::sentence::Sentence;

/// A head or label that is less likely than this is not kept.
pub const LEAST: f32 = 1e-5;

/// The network's view of one word. It has seen the forms alone.
pub struct Advice {
    heads: Vec<(usize, f32)>,
    /// Universal labels, under the given head and then under the likeliest other one.
    labels: [Vec<(Key, f32)>; 2],
    /// The likeliest head but the given one.
    pub other_head: Option<usize>,
    pub tag: Key,
    /// The log-odds by which that tag leads the given one.
    pub tag_gap: f32,
    pub lemma: Key,
    pub feats: Box<str>,
}

fn chance<T: PartialEq>(chances: &[(T, f32)], wanted: T) -> f32 {
    let found = chances.iter().find(|(value, _)| *value == wanted);
    found.map_or(LEAST, |&(_, chance)| chance)
}

fn likeliest_first<T>(chances: impl Iterator<Item = (T, f32)>) -> Vec<(T, f32)> {
    let mut kept: Vec<(T, f32)> = Vec::new();
    for next in chances.filter(|&(_, chance)| chance > LEAST) {
        kept.insert(kept.partition_point(|other| other.1 >= next.1), next);
    }
    kept
}

impl Advice {
    /// One for each word of a sentence whose heads make a tree.
    pub fn of_each(sentence: &Sentence, reading: &Reading) -> Vec<Advice> {
        let advice = |word: usize| {
            let (given, ours) = (sentence.word(word), reading.tagged.word(word));
            let marginals = reading.marginals.row(word).iter().copied();
            let heads = likeliest_first(marginals.enumerate());
            let others = heads.iter().map(|&(head, _)| head);
            let other_head = others.into_iter().find(|&head| Some(head) != given.head);
            let labels = [given.head, other_head].map(|head| {
                let labels = head.map_or(Vec::new(), |head| reading.labels(head, word));
                likeliest_first(
                    labels
                        .iter()
                        .map(|&Label { atom, belief, .. }| (atom, belief)),
                )
            });
            let scores = reading.tag_scores(word);
            let score = |tag: &str| Some(scores.iter().find(|(upos, _)| *upos == tag)?.1);
            Advice {
                heads,
                labels,
                other_head,
                tag: hash(&ours.upos),
                tag_gap: (score(&ours.upos).zip(score(&given.upos)))
                    .map_or(0.0, |(ours, given)| ours - given),
                lemma: WordAtoms::of(ours).lemma,
                feats: ours.feats.as_str().into(),
            }
        };
        (1..=sentence.words.len()).map(advice).collect()
    }

    pub fn head_chance(&self, head: usize) -> f32 {
        chance(&self.heads, head)
    }

    /// The chance of a universal label under the given head or, if `is_moved`, under another.
    pub fn label_chance(&self, is_moved: bool, label: Key) -> f32 {
        chance(&self.labels[usize::from(is_moved)], label)
    }

    pub fn best_label(&self, is_moved: bool) -> Option<(Key, f32)> {
        self.labels[usize::from(is_moved)].first().copied()
    }
}
