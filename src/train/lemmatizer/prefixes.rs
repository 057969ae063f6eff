//! Finds the prefixes that mark a feature.

use super::{Entry, counted, shared_start};
use crate::annotate::lemmatizer::{MAX_PREFIXES, Prefix};
use std::cmp::Reverse;

const LONGEST: usize = 5;
const LEAST_WORDS: u32 = 3;

/// The start of a form that its lemma lacks.
fn dropped<'a>(entry: &'a Entry) -> Option<&'a str> {
    let form = &entry.word.form;
    let cuts = form
        .char_indices()
        .take(LONGEST + 1)
        .map(|(at, _)| (shared_start(&form[at..], &entry.lemma), at));
    let (shared, at) = cuts.max_by_key(|&(shared, at)| (shared, Reverse(at)))?;
    (at > 0 && shared >= 3).then(|| &form[..at])
}

/// For each prefix and part of speech, the feature that best tells the words that drop it from those that keep it.
pub fn learn(known: &[Entry]) -> Vec<Prefix> {
    let mut prefixes = Vec::new();
    let drops = counted(
        known
            .iter()
            .filter_map(|entry| Some((dropped(entry)?, entry.word.upos))),
    );
    for ((letters, upos), _) in drops.into_iter().filter(|&(_, count)| count >= LEAST_WORDS) {
        let starting = || {
            known
                .iter()
                .filter(|entry| entry.word.upos == upos && entry.word.form.starts_with(letters))
        };
        let dropping = starting().filter(|entry| dropped(entry) == Some(letters));
        let features = counted(dropping.flat_map(|entry| entry.word.feats.split('|')));
        let gains = features.into_iter().map(|(feature, drops)| {
            let marked = starting()
                .filter(|entry| entry.word.feats.split('|').any(|other| other == feature));
            let keeps = marked
                .filter(|entry| entry.lemma.starts_with(letters))
                .count() as u32;
            // Of features that do as well, the rarest is likeliest to be the one that the prefix marks.
            let uses = known
                .iter()
                .filter(|entry| entry.word.upos == upos && entry.word.feats.contains(feature));
            (drops.saturating_sub(keeps), Reverse(uses.count()), feature)
        });
        if let Some((_, _, feature)) = gains.max().filter(|&(gain, ..)| gain >= LEAST_WORDS) {
            prefixes.push(Prefix {
                letters: letters.into(),
                upos: upos.into(),
                feature: feature.into(),
            });
        }
    }
    prefixes.truncate(MAX_PREFIXES);
    prefixes.sort_by_key(|prefix| Reverse(prefix.letters.len()));
    prefixes
}
