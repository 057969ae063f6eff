//! Finds the contractions that another tokenizer has left whole.

use super::multiwords::Expansion;
use super::{Cutting, Tokenizer, pieces};
use crate::sentence::text::fold;
use crate::sentence::{Sentence, Word, is_blank};
use std::borrow::Cow;
use std::cell::LazyCell;

impl Tokenizer {
    /// The number and the parts of each word that we would have made a multiword token. A sentence
    /// that has such tokens was cut by someone who knows of them, and is left alone.
    pub fn whole_contractions(&self, sentence: &Sentence) -> Vec<(usize, Vec<String>)> {
        if sentence.splits_contractions || !sentence.multiwords.is_empty() {
            return Vec::new();
        }
        let in_context = LazyCell::new(|| self.expands_each(sentence));
        let split = |(id, word): (usize, &Word)| {
            let expansion = self.possible_expansion(&word.form)?;
            // French `des` is a preposition with its article, or an article alone.
            let is_meant = !expansion.is_ambiguous
                || word.upos == "ADP"
                || is_blank(&word.upos) && in_context.get(id - 1) == Some(&true);
            is_meant.then(|| (id, words(&expansion, &word.form)))
        };
        (1..).zip(&sentence.words).filter_map(split).collect()
    }

    /// Whether the classifier expands each word. Empty if it does not see the same words.
    fn expands_each(&self, sentence: &Sentence) -> Vec<bool> {
        let forms: Vec<_> = sentence
            .words
            .iter()
            .map(|word| word.form.replace(' ', ""))
            .collect();
        let (text, mut expands) = (forms.join(" "), Vec::new());
        pieces::for_each_paragraph(&text, |pieces| {
            let tokens = self.tokens(&text, &self.settle(&text, pieces, Cutting::Words));
            expands
                .extend((0..tokens.len()).map(|at| self.expansion(&text, &tokens, at).is_some()));
        });
        if expands.len() == forms.len() {
            expands
        } else {
            Vec::new()
        }
    }

    /// What a token stands for, if its context allows.
    pub(super) fn possible_expansion(&self, form: &str) -> Option<Cow<'_, Expansion>> {
        let listed = (self.conventions.enclitics).expand(form, |word| self.vocabulary.knows(word));
        // The `ci` of `capisci` is no pronoun, whatever the treebank's endings say.
        let is_verb = |found: &&Expansion| {
            found.is_ending && self.conventions.enclitics.verbs.hosts.contains(&fold(form))
        };
        let learned = || self.expansions.find(form).filter(|found| !is_verb(found));
        (listed.map(Cow::Owned)).or_else(|| learned().map(Cow::Borrowed))
    }
}

fn words(expansion: &Expansion, form: &str) -> Vec<String> {
    match expansion.parts(form) {
        Some(parts) => parts.into_iter().map(String::from).collect(),
        None => expansion.words_like(form).collect(),
    }
}
