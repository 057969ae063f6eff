//! Adds a few trees' lemmas to a lemmatizer that knows their language.

use super::{Entry, MAX_EDITS, Trained, edit_between, entries, has_lemma, words};
use crate::annotate::Lemmatizer;
use crate::annotate::dictionary::WordList;
use crate::annotate::lemmatizer::edit_contexts;
use crate::annotate::rules::Endings;
use crate::features::combine;
use crate::sentence::Sentence;
use crate::sentence::text::fold;
use std::collections::{BTreeMap, BTreeSet};

impl Trained {
    /// With a rule for each word of `trees` that it gets wrong, and their lemmas in its dictionary.
    pub fn amended(mut self, trees: &[Sentence]) -> Trained {
        if self.rules.edits.is_empty() {
            return super::train(trees, &[], 0, &Default::default(), &Default::default());
        }
        let mut known = entries(trees);
        // Of a form's lemmas, the commonest comes last, and stays.
        known.sort_by_key(|entry| entry.count);
        let old = self.lemmatizer().dictionary;
        amend(&mut self.rules, &known);
        if let (Some(dictionary), Some(old)) = (&mut self.dictionary, old) {
            (dictionary.unaccented.iter_mut()).for_each(|rules| amend(rules, &known));
            let mut new: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
            for word in words(trees).filter(|word| has_lemma(word)) {
                if old.find(&word.upos, &fold(&word.lemma), false).is_none() {
                    new.entry(&word.upos).or_default().insert(&word.lemma);
                }
            }
            dictionary
                .lists
                .extend(new.into_iter().map(|(upos, lemmas)| WordList {
                    upos: upos.into(),
                    lemmas: lemmas.iter().flat_map(|lemma| ["0", lemma, "\n"]).collect(),
                    edits: Vec::new(),
                }));
        }
        self
    }
}

fn amend(rules: &mut Lemmatizer, known: &[Entry]) {
    let lemmas: BTreeMap<_, _> = known
        .iter()
        .map(|entry| (&entry.word, &entry.lemma))
        .collect();
    let mut added = Vec::new();
    for (word, lemma) in lemmas {
        if rules.folded_lemma(&word.form, word.upos, word.feats) == *lemma {
            continue;
        }
        let (prefix, stem) = word.split(&rules.prefixes);
        let edit = edit_between(prefix, stem, lemma);
        let id = match rules.edits.iter().position(|known| *known == edit) {
            Some(id) => id,
            None if rules.edits.len() >= 2 * MAX_EDITS => continue,
            None => {
                rules.edits.push(edit);
                rules.edits.len() - 1
            }
        };
        let contexts = edit_contexts(word.upos, word.feats);
        // A treebank without features speaks for the word whatever they are.
        let contexts = &contexts[..if word.feats == crate::sentence::BLANK {
            2
        } else {
            1
        }];
        let whole = Endings::of(stem).whole();
        added.extend(
            contexts
                .iter()
                .map(|&context| (combine(context, whole), id as u16)),
        );
    }
    rules.edit_rules = rules.edit_rules.with(added);
}
