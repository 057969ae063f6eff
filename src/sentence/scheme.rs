//! What a prepositional phrase, a conjunct and an argument look like in an annotation scheme.

use super::tree::Tree;
use super::{Sentence, universal};
use serde::{Deserialize, Serialize};

/// The coarse word classes that the schemes speak of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Root,
    Nominal,
    Verb,
    Adjective,
    Preposition,
    Conjunction,
    Determiner,
    Punctuation,
    Other,
}

impl Kind {
    pub fn of(upos: &str) -> Kind {
        match upos {
            "NOUN" | "PROPN" | "PRON" | "NUM" | "SYM" => Kind::Nominal,
            "VERB" | "AUX" => Kind::Verb,
            "ADJ" => Kind::Adjective,
            "ADP" => Kind::Preposition,
            "CCONJ" => Kind::Conjunction,
            "DET" => Kind::Determiner,
            "PUNCT" => Kind::Punctuation,
            _ => Kind::Other,
        }
    }

    /// The kind of each word, indexed by its number.
    pub fn all(sentence: &Sentence) -> Vec<Kind> {
        std::iter::once(Kind::Root)
            .chain(sentence.words.iter().map(|word| Kind::of(&word.upos)))
            .collect()
    }
}

/// A function word and the content word that it introduces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marked {
    /// The preposition or the conjunction.
    pub marker: usize,
    /// The preposition's object, or the later conjunct.
    pub content: usize,
}

/// Which word heads a prepositional phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    /// The noun, as in Universal Dependencies.
    ContentHead,
    /// The preposition, as in SUD and the older treebanks.
    FunctionHead,
}

impl Scheme {
    /// Finds the scheme from how many prepositions have dependents. `None` without prepositions.
    pub fn detect<'a>(sentences: impl IntoIterator<Item = &'a Sentence>) -> Option<Scheme> {
        let (mut prepositions, mut heading) = (0usize, 0usize);
        for sentence in sentences {
            let is_preposition = |id: &usize| sentence.word(*id).upos == "ADP";
            for id in (1..=sentence.words.len()).filter(is_preposition) {
                prepositions += 1;
                heading += usize::from(sentence.words.iter().any(|word| word.head == Some(id)));
            }
        }
        (prepositions > 0).then_some(if heading * 2 > prepositions {
            Scheme::FunctionHead
        } else {
            Scheme::ContentHead
        })
    }

    /// The prepositional phrase that `word` heads, if it heads one.
    pub fn phrase(self, kinds: &[Kind], tree: &Tree, word: usize) -> Option<Marked> {
        match (self, kinds[word]) {
            (Scheme::ContentHead, Kind::Nominal) => {
                marked_by_child(kinds, tree, word, Kind::Preposition)
            }
            (Scheme::FunctionHead, Kind::Preposition) => marking_child(kinds, tree, word),
            _ => None,
        }
    }

    /// The conjunction and later conjunct that attach to a first conjunct through `word`.
    pub fn coordination(self, kinds: &[Kind], tree: &Tree, word: usize) -> Option<Marked> {
        // SUD is function-head but coordinates as UD does, so both shapes are tried there.
        match (self, kinds[word]) {
            (Scheme::FunctionHead, Kind::Conjunction) => marking_child(kinds, tree, word),
            _ if word == 0 || tree.head(word) == 0 => None,
            _ => marked_by_child(kinds, tree, word, Kind::Conjunction)
                .filter(|found| found.marker < word),
        }
    }
}

fn marked_by_child(kinds: &[Kind], tree: &Tree, content: usize, kind: Kind) -> Option<Marked> {
    tree.children(content)
        .find(|&child| kinds[child] == kind)
        .map(|marker| Marked { marker, content })
}

fn marking_child(kinds: &[Kind], tree: &Tree, marker: usize) -> Option<Marked> {
    let is_content = |&child: &usize| child > marker && kinds[child] != Kind::Punctuation;
    tree.children(marker)
        .find(is_content)
        .map(|content| Marked { marker, content })
}

/// A slot in a predicate's subcategorization frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Subject,
    Object,
    IndirectObject,
    Clause,
    Predicative,
}

impl Role {
    /// The slot that a UD, SUD or French Treebank label fills.
    pub fn of(deprel: &str) -> Option<Role> {
        match (universal(deprel), deprel) {
            (_, "nsubj:outer" | "csubj:outer") => None,
            ("nsubj" | "csubj" | "subj" | "suj", _) => Some(Role::Subject),
            ("obj", _) | (_, "comp:obj") => Some(Role::Object),
            ("iobj" | "a_obj" | "de_obj", _) | (_, "comp:obl") => Some(Role::IndirectObject),
            ("ccomp", _) => Some(Role::Clause),
            ("xcomp" | "ats" | "ato", _) | (_, "comp:pred") => Some(Role::Predicative),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Role::Subject => "subject",
            Role::Object => "object",
            Role::IndirectObject => "indirect object",
            Role::Clause => "clause",
            Role::Predicative => "open complement",
        }
    }
}
