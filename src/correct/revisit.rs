//! Lets neighborhood correction look again at the words that the parser doubts.

use super::draft::Draft;
use super::neighborhood::rankers::{Opinion, Rankers};
use crate::sentence::Sentence;

/// A word whose head has a greater share than this is left alone.
const SURE: f32 = 0.9;

/// The parser's heads for each doubtful word, with their shares.
pub struct Doubts(Vec<Vec<(usize, f32)>>);

impl Doubts {
    pub fn new(draft: &Draft) -> Self {
        let heads = |word: usize| {
            let links = draft.shares[word - 1]
                .iter()
                .map(|(link, share)| (link.head, *share));
            let present: f32 = links
                .clone()
                .filter(|link| link.0 == draft.parse.tree.head(word))
                .map(|link| link.1)
                .sum();
            // The shares are from before the ILP, and would only argue its choice back.
            if present < SURE && !draft.was_changed_by(word, "patch") {
                links.collect()
            } else {
                Vec::new()
            }
        };
        Doubts(draft.parse.tree.words().map(heads).collect())
    }
}

impl Opinion for Doubts {
    fn log_probability(&self, head: usize, word: usize) -> f32 {
        libm::logf(
            self.0[word - 1]
                .iter()
                .filter(|link| link.0 == head)
                .map(|link| link.1)
                .sum(),
        )
    }

    fn is_doubtful(&self, word: usize) -> bool {
        !self.0[word - 1].is_empty()
    }
}

/// The draft as a sentence, under our own tags.
pub fn sentence(draft: &Draft) -> Sentence {
    let mut sentence = draft.reading.tagged.clone();
    for (id, word) in (1..).zip(&mut sentence.words) {
        let link = draft.parse.link(id);
        (word.head, word.deprel) = (Some(link.head), link.label.name.into());
    }
    sentence
}

pub fn apply(draft: &mut Draft, rankers: &Rankers, margin: f32) {
    let doubts = Doubts::new(draft);
    if !draft
        .parse
        .tree
        .words()
        .any(|word| doubts.is_doubtful(word))
    {
        return;
    }
    let revisions = rankers.revisit(&sentence(draft), &doubts, margin);
    let heads = std::iter::once(0).chain(revisions.iter().map(|revision| revision.head));
    if let Some(parse) = draft.parse.reheaded(&draft.lattice, heads.collect()) {
        draft.adopt(parse, "neighborhood", |word| {
            revisions[word - 1].reasons.first().cloned()
        });
    }
}
