//! Makes one treebank of many in different languages, keeping what they have in common.

use crate::network::tags::TagSet;
use crate::sentence::{BLANK, Sentence, universal};
use std::collections::{BTreeMap, BTreeSet};

/// A feature's value is kept if so many treebanks have it.
const LEAST_TREEBANKS: usize = 4;
/// So many words must have a set of features for the pack to give it.
const LEAST_USES: usize = 25;
/// One sentence in so many is kept from the network.
const HELD_OUT_EVERY: usize = 25;

/// The trees to learn from, at most `words` of each treebank, and others that are held out.
pub fn pool(mut treebanks: Vec<Vec<Sentence>>, words: usize) -> [Vec<Sentence>; 2] {
    let mut random = fastrand::Rng::with_seed(1);
    for treebank in &mut treebanks {
        super::shuffle(treebank, &mut random);
        treebank.truncate(super::sentences_within(&*treebank, words));
    }
    let common = common_features(&treebanks);
    let mut sentences = treebanks.concat();
    for word in sentences.iter_mut().flat_map(|one| &mut one.words) {
        let features: Vec<_> =
            (word.feats.split('|').filter(|item| common.contains(*item))).collect();
        word.feats = match features.is_empty() {
            true => BLANK.into(),
            false => features.join("|"),
        };
        word.deprel = universal(&word.deprel).into();
        (word.lemma, word.xpos) = (BLANK.into(), BLANK.into());
    }
    let mut turns = (0..HELD_OUT_EVERY).cycle();
    let (gold, mut held_out): (_, Vec<_>) =
        (sentences.into_iter()).partition(|_| turns.next() != Some(0));
    super::shuffle(&mut held_out, &mut random);
    [gold, held_out]
}

fn common_features(treebanks: &[Vec<Sentence>]) -> BTreeSet<String> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for treebank in treebanks {
        let words = treebank.iter().flat_map(|sentence| &sentence.words);
        let features: BTreeSet<&str> = words.flat_map(|word| word.feats.split('|')).collect();
        (features.into_iter()).for_each(|feature| *counts.entry(feature).or_default() += 1);
    }
    counts.retain(|_, count| *count >= LEAST_TREEBANKS);
    counts.into_keys().map(String::from).collect()
}

pub fn drop_rare_bundles(tags: &mut TagSet, gold: &[Sentence]) {
    let mut uses: BTreeMap<(&str, &str), usize> = BTreeMap::new();
    for word in gold.iter().flat_map(|sentence| &sentence.words) {
        *uses.entry((&word.upos, &word.feats)).or_default() += 1;
    }
    for (upos, bundles) in tags.upos.iter().zip(&mut tags.bundles) {
        bundles.retain(|bundle| uses[&(&**upos, &*bundle.feats)] >= LEAST_USES);
    }
}
