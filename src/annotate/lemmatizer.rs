//! Lemmas from forms and tags: cut an inflectional prefix, edit the ending, restore the capitals.

use super::dictionary::Dictionary;
use super::rules::{Endings, Rules};
use crate::features::{combine, hash};
use crate::pack::{PackError, Reader, Section};
use crate::sentence::{BLANK, Word, text::fold};
use serde::{Deserialize, Serialize};

/// The most inflectional prefixes that a language may have.
pub const MAX_PREFIXES: usize = 64;

/// A prefix that marks a feature and is no part of the lemma, as Czech `ne` marks `Polarity=Neg`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prefix {
    pub letters: String,
    pub upos: String,
    pub feature: String,
}

/// Splits a folded form after the first of `prefixes` that it and its tags have.
pub fn split_prefix<'a>(
    prefixes: &[Prefix],
    folded: &'a str,
    upos: &str,
    feats: &str,
) -> (&'a str, &'a str) {
    let applies = |prefix: &&Prefix| {
        folded.len() > prefix.letters.len()
            && folded.starts_with(&prefix.letters)
            && prefix.upos == upos
            && feats.split('|').any(|feature| feature == prefix.feature)
    };
    folded.split_at(
        prefixes
            .iter()
            .find(applies)
            .map_or(0, |prefix| prefix.letters.len()),
    )
}

/// How a folded form becomes a folded lemma.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Edit {
    pub keeps_prefix: bool,
    pub strip: String,
    pub append: String,
}

impl Edit {
    pub fn apply(&self, prefix: &str, stem: &str) -> Option<String> {
        let prefix = if self.keeps_prefix { prefix } else { "" };
        Some([prefix, stem.strip_suffix(&self.strip)?, &self.append].concat())
            .filter(|lemma| !lemma.is_empty())
    }
}

/// Which letters of a lemma are capitals.
#[derive(Clone, Copy, PartialEq)]
pub enum Casing {
    AsWritten,
    Lower,
    Title,
}

impl Casing {
    /// In the order of their stored numbers.
    pub const ALL: [Casing; 3] = [Casing::AsWritten, Casing::Lower, Casing::Title];

    pub fn apply(self, form: &str, folded_form: &str, lemma: String) -> String {
        match self {
            Casing::Lower => lemma,
            Casing::Title => capitalize(&lemma, [true]),
            Casing::AsWritten if lemma == folded_form => form.into(),
            Casing::AsWritten if form == folded_form => lemma,
            Casing::AsWritten if form.len() > 2 && form == folded_form.to_uppercase() => {
                lemma.to_uppercase()
            }
            Casing::AsWritten => capitalize(&lemma, form.chars().map(char::is_uppercase)),
        }
    }
}

/// `word` with capitals where `capitals` says so.
pub fn capitalize(word: &str, capitals: impl IntoIterator<Item = bool>) -> String {
    let mut capitals = capitals.into_iter();
    let mut written = String::with_capacity(word.len());
    for letter in word.chars() {
        if capitals.next() == Some(true) {
            written.extend(letter.to_uppercase());
        } else {
            written.push(letter);
        }
    }
    written
}

/// The contexts of the rules for endings, narrowest first.
pub fn edit_contexts(upos: &str, feats: &str) -> [u32; 2] {
    [combine(hash(upos), hash(feats)), hash(upos)]
}

/// Stands for the features of an abbreviation before a name, where Russian `г.` is a town and not a year.
pub const BEFORE_NAME: &str = "BeforeName";

/// The contexts of the rules for capitals, narrowest first.
pub fn casing_contexts(form: &str, upos: &str, initial: bool) -> [u32; 2] {
    let mut capitals = form.chars().map(char::is_uppercase);
    let shape = match (
        capitals.next() == Some(true),
        capitals.any(|capital| capital),
    ) {
        // Tells apart the quotes that fold alike.
        (false, false) if !form.chars().any(char::is_alphanumeric) => hash(form),
        (false, false) if form.contains('’') => hash("’"),
        (first, later) => {
            u32::from(first)
                + 2 * u32::from(later)
                + 4 * u32::from(form.chars().any(char::is_lowercase))
        }
    };
    let broad = combine(hash(upos), shape);
    [combine(broad, u32::from(initial) + 1), broad]
}

/// The index of the word that is capitalized just for starting the sentence.
pub fn first_word(words: &[Word]) -> usize {
    words
        .iter()
        .position(|word| word.form.chars().any(char::is_alphabetic))
        .unwrap_or(0)
}

/// A language's lemmatizer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lemmatizer {
    /// Longest first.
    pub prefixes: Vec<Prefix>,
    /// Empty if the treebank had no lemmas.
    pub edits: Vec<Edit>,
    pub edit_rules: Rules,
    pub casing_rules: Rules,
    /// From a section of its own, which older packs lack.
    #[serde(skip)]
    pub dictionary: Option<Box<Dictionary>>,
}

impl Lemmatizer {
    pub fn read(pack: &Reader) -> Result<Self, PackError> {
        let dictionary = pack
            .optional("dictionary")?
            .map(Dictionary::new)
            .map(Box::new);
        Ok(Lemmatizer {
            dictionary,
            ..pack.section("lemmatizer")?
        })
    }

    /// The lemma of a tagged word by the rules alone; `initial` is whether it is its sentence's [`first_word`].
    pub fn lemma(&self, form: &str, upos: &str, feats: &str, initial: bool) -> String {
        if self.edits.is_empty() {
            return BLANK.into();
        }
        self.cased(
            self.folded_lemma(&fold(form), upos, feats),
            form,
            upos,
            feats,
            initial,
        )
    }

    pub fn folded_lemma(&self, folded: &str, upos: &str, feats: &str) -> String {
        let (prefix, stem) = split_prefix(&self.prefixes, folded, upos, feats);
        let edit = |id: u16| self.edits.get(usize::from(id))?.apply(prefix, stem);
        let lemma = self
            .edit_rules
            .matches(&edit_contexts(upos, feats), &Endings::of(stem))
            .find_map(edit);
        // An edit may bare the space in a form such as `10 000`.
        lemma
            .filter(|lemma| lemma.trim() == lemma)
            .unwrap_or_else(|| stem.into())
    }

    /// Gives a folded lemma the capitals that its form calls for.
    pub fn cased(
        &self,
        lemma: String,
        form: &str,
        upos: &str,
        feats: &str,
        initial: bool,
    ) -> String {
        let folded = fold(form);
        let (_, stem) = split_prefix(&self.prefixes, &folded, upos, feats);
        let casing = self
            .casing_rules
            .matches(&casing_contexts(form, upos, initial), &Endings::of(stem))
            .next();
        let casing = casing
            .and_then(|id| Casing::ALL.get(usize::from(id)))
            .unwrap_or(&Casing::AsWritten);
        casing.apply(form, &folded, lemma)
    }
}

impl Section for Lemmatizer {
    fn is_sound(&self) -> bool {
        self.prefixes.len() <= MAX_PREFIXES
            && self
                .edits
                .iter()
                .all(|edit| !edit.append.contains(char::is_control))
    }
}
