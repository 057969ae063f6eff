//! The lemmas of a sentence: what the rules propose, held against the dictionary and the way it was typed.

use super::dictionary::Dictionary;
use super::lemmatizer::{Lemmatizer, capitalize, first_word, split_prefix};
use crate::sentence::Word;
use crate::sentence::text::{MIDDLE_DOTS, fold, unaccented};

/// With fewer words than this, capitals are likelier an acronym, and their lack means nothing.
const LEAST_WORDS: usize = 2;

/// In bytes. An edit that leaves less of a word would find some lemma for anything.
const LEAST_STEM: usize = 3;

/// Gives lemmas to the words of one sentence.
pub struct Lemmas<'a> {
    rules: &'a Lemmatizer,

    first: usize,
    lacks_accents: bool,
    is_in_capitals: bool,
    lacks_capitals: bool,
}

fn has_accents(form: &str) -> bool {
    !form.is_ascii() && matches!(unaccented(&fold(form)), std::borrow::Cow::Owned(_))
}

impl<'a> Lemmas<'a> {
    pub fn new(rules: &'a Lemmatizer, words: &[Word]) -> Self {
        let count = |is_kind: fn(char) -> bool| {
            words
                .iter()
                .filter(|word| word.form.contains(is_kind))
                .count()
        };
        let (lower, upper) = (count(char::is_lowercase), count(char::is_uppercase));
        Lemmas {
            rules,
            first: first_word(words),
            lacks_accents: !words.iter().any(|word| has_accents(&word.form)),
            is_in_capitals: lower == 0 && upper >= LEAST_WORDS,
            lacks_capitals: upper == 0 && lower >= LEAST_WORDS,
        }
    }

    /// The lemma of the word at index `at`, under these tags.
    pub fn lemma(&self, at: usize, form: &str, upos: &str, feats: &str) -> String {
        let initial = at == self.first;
        let Some(dictionary) = self
            .rules
            .dictionary
            .as_deref()
            .filter(|_| form.contains(char::is_alphabetic))
        else {
            return self.rules.lemma(form, upos, feats, initial);
        };
        // `étudiant·e·s` has the lemma of `étudiant`.
        let is_word = |base: &&str| self.choose(dictionary, base, upos, feats).is_ok();
        let form = form
            .split_once(MIDDLE_DOTS)
            .map(|(base, _)| base)
            .filter(is_word)
            .unwrap_or(form);

        let is_name = upos == "PROPN";
        let is_shouted =
            self.is_in_capitals || !is_name && form.len() > 1 && !form.contains(char::is_lowercase);
        match self.choose(dictionary, form, upos, feats) {
            Ok(written) if is_shouted || self.lacks_capitals && is_name => written.into(),
            Ok(written) => self.rules.cased(fold(written), form, upos, feats, initial),
            Err(guess) if self.is_in_capitals => capitalize(&guess, [is_name]),
            Err(guess) => self.rules.cased(guess, form, upos, feats, initial),
        }
    }

    /// An attested lemma as it is written, or else the rules' folded guess.
    fn choose<'d>(
        &self,
        dictionary: &'d Dictionary,
        form: &str,
        upos: &str,
        feats: &str,
    ) -> Result<&'d str, String> {
        let rules = dictionary
            .unaccented_rules()
            .filter(|_| self.lacks_accents)
            .unwrap_or(self.rules);
        // Capitals often go without their accents.
        let may_lack_accents =
            self.lacks_accents || form.starts_with(char::is_uppercase) && !has_accents(form);
        let find = |lemma: &str| dictionary.find(upos, lemma, may_lack_accents);
        let folded = fold(form);
        let guess = rules.folded_lemma(&folded, upos, feats);
        if let Some(written) = find(&guess) {
            return Ok(written);
        }
        // A word that is its own lemma is no invention, unless it is a finite verb.
        if upos == "PROPN" || guess == folded && !feats.contains("VerbForm=Fin") {
            return Err(guess);
        }
        let (prefix, stem) = split_prefix(&self.rules.prefixes, &folded, upos, feats);
        let edits = dictionary
            .edits(upos)
            .iter()
            .filter_map(|&id| self.rules.edits.get(usize::from(id)));
        let mut others = edits.filter(|edit| stem.len() >= edit.strip.len() + LEAST_STEM);
        others
            .find_map(|edit| find(&edit.apply(prefix, stem)?))
            .ok_or(guess)
    }
}
