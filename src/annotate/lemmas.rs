//! The lemmas of a sentence: what the rules propose, held against the dictionary and the way it was typed.

use super::dictionary::Dictionary;
use super::lemmatizer::{
    BEFORE_NAME, Edit, Lemmatizer, capitalize, edit_contexts, first_word, split_prefix,
};
use super::rules::Endings;
use crate::sentence::Word;
use crate::sentence::text::{fold, inclusive_parts, unaccented, unstressed};

/// With fewer words than this, capitals are likelier an acronym, and their lack means nothing.
const LEAST_WORDS: usize = 2;

const INFLECTED: [&str; 2] = ["VerbForm=Fin", "Number=Plur"];

/// Gives lemmas to the words of one sentence.
pub struct Lemmas<'a> {
    rules: &'a Lemmatizer,
    first: usize,
    /// The indices of the abbreviations that stand before a name, and not after a number.
    before_names: Vec<usize>,
    lacks_accents: bool,
    is_in_capitals: bool,
    lacks_capitals: bool,
}

/// An edit that leaves less of a word would find some lemma for anything. A long ending is evidence too.
fn leaves_enough(stem: &str, edit: &Edit) -> bool {
    let left = stem.strip_suffix(&edit.strip).unwrap_or_default();
    left.len() >= 3 || edit.strip.len() >= 3 && left.chars().count() >= 2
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
        let starts = |at: Option<usize>, is_kind: fn(char) -> bool| {
            (at.and_then(|at| words.get(at))).is_some_and(|word| word.form.starts_with(is_kind))
        };
        let is_before_name = |&at: &usize| {
            words[at].form.ends_with('.')
                && starts(Some(at + 1), char::is_uppercase)
                && !starts(at.checked_sub(1), char::is_numeric)
        };
        Lemmas {
            rules,
            before_names: (0..words.len()).filter(is_before_name).collect(),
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
        let has_rule = || {
            let [narrow, _] = edit_contexts(upos, BEFORE_NAME);
            let rules = &self.rules.edit_rules;
            rules
                .exception(&[narrow], &Endings::of(&fold(form)))
                .is_some()
        };
        let is_before_name = self.before_names.contains(&at) && has_rule();
        let feats = if is_before_name { BEFORE_NAME } else { feats };
        // `étudiant·e·s` has the lemma of `étudiant`.
        let is_word = |base: &&str| self.choose(dictionary, base, upos, feats).is_ok();
        let form = &*unstressed(form);
        let base = inclusive_parts(form).map(|(base, _)| base);
        let form = base.filter(is_word).unwrap_or(form);

        let is_name = upos == "PROPN";
        let is_shouted =
            self.is_in_capitals || !is_name && form.len() > 1 && !form.contains(char::is_lowercase);
        // Few verbs are auxiliaries, but the network may take any for one.
        let as_verb = |guess| match upos {
            "AUX" => self.choose(dictionary, form, "VERB", feats).or(Err(guess)),
            _ => Err(guess),
        };
        match self.choose(dictionary, form, upos, feats).or_else(as_verb) {
            Ok(written) if is_shouted || self.lacks_capitals && is_name => written.into(),
            Ok(written) => self.rules.cased(fold(written), form, upos, feats, initial),
            Err(guess) if self.is_in_capitals => capitalize(&guess, [is_name]),
            Err(guess) => self.rules.cased(guess, form, upos, feats, initial),
        }
    }

    /// An attested lemma as it is written, or else the rules' folded guess.
    fn choose<'d>(
        &'d self,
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
        // A word that is its own lemma is no invention, unless its features say that it is inflected.
        if guess == folded && !INFLECTED.iter().any(|feature| feats.contains(feature)) {
            return Err(guess);
        }
        let (prefix, stem) = split_prefix(&rules.prefixes, &folded, upos, feats);
        let (contexts, endings) = (edit_contexts(upos, feats), Endings::of(stem));
        let matching = rules.edit_rules.matches(&contexts, &endings);
        let matching = matching.filter_map(|id| rules.edits.get(usize::from(id)));
        let common = dictionary.edits(upos).iter();
        let mut common = common.filter_map(|&id| self.rules.edits.get(usize::from(id)));
        let mut others = (matching.chain(common.clone()))
            .filter(|edit| upos != "PROPN" && leaves_enough(stem, edit));
        if let Some(written) = others.find_map(|edit| find(&edit.apply(prefix, stem)?)) {
            return Ok(written);
        }
        // An edit that few words take would invent a word, and so would any edit of an abbreviation.
        let gives_guess = |edit: &Edit| {
            let gives = |edit: &Edit| {
                leaves_enough(stem, edit) && edit.apply(prefix, stem).as_ref() == Some(&guess)
            };
            let bare = || Edit {
                strip: unaccented(&edit.strip).into(),
                ..edit.clone()
            };
            guess.ends_with(&edit.append) && (gives(edit) || self.lacks_accents && gives(&bare()))
        };
        let is_safe = rules.edit_rules.exception(&contexts, &endings).is_some()
            || stem.ends_with(char::is_alphabetic)
                && (upos == "PROPN"
                    || dictionary.has_ending_of(upos, &guess) && common.any(gives_guess));
        Err(if is_safe { guess } else { stem.into() })
    }
}
