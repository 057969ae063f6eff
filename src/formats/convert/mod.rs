//! Brings older and neighbouring annotation schemes to Universal Dependencies 2.

mod arcs;
mod names;
mod punctuation;
mod spacy;
mod tiger;
mod version_one;

use super::Notices;
use super::columns::is_universal_tag;
use crate::error::Topic;
use crate::sentence::scheme::Scheme;
use crate::sentence::{BLANK, Sentence, universal};

pub const UNIVERSAL_LABELS: [&str; 37] = [
    "acl",
    "advcl",
    "advmod",
    "amod",
    "appos",
    "aux",
    "case",
    "cc",
    "ccomp",
    "clf",
    "compound",
    "conj",
    "cop",
    "csubj",
    "dep",
    "det",
    "discourse",
    "dislocated",
    "expl",
    "fixed",
    "flat",
    "goeswith",
    "iobj",
    "list",
    "mark",
    "nmod",
    "nsubj",
    "nummod",
    "obj",
    "obl",
    "orphan",
    "parataxis",
    "punct",
    "reparandum",
    "root",
    "vocative",
    "xcomp",
];

/// The labels of spaCy's English, and of the Stanford scheme behind it, that UD never had.
const ONLY_SPACY: [&str; 19] = [
    "prep",
    "pobj",
    "attr",
    "acomp",
    "poss",
    "relcl",
    "npadvmod",
    "pcomp",
    "prt",
    "agent",
    "dative",
    "oprd",
    "quantmod",
    "intj",
    "predet",
    "preconj",
    "nn",
    "rcmod",
    "possessive",
];
const ONLY_UD_2: [&str; 5] = ["obj", "obl", "fixed", "flat", "orphan"];
const ONLY_UD_1: [&str; 8] = [
    "dobj",
    "nsubjpass",
    "csubjpass",
    "auxpass",
    "neg",
    "mwe",
    "name",
    "remnant",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Dialect {
    #[default]
    Ud2,
    Ud1,
    Spacy,
    Tiger,
}

impl Dialect {
    /// The scheme that a sentence's own labels prove, if they prove one.
    fn proved_by(sentence: &Sentence, is_english: bool) -> Option<Dialect> {
        let used: Vec<&str> = sentence
            .words
            .iter()
            .map(|word| universal(&word.deprel))
            .collect();
        let count = |labels: &[&str]| {
            used.iter()
                .filter(|used| labels.iter().any(|label| used.eq_ignore_ascii_case(label)))
                .count()
        };
        let has_subtypes = sentence.words.iter().any(|word| word.deprel.contains(':'));
        let marks_preposition = sentence
            .words
            .iter()
            .any(|word| word.deprel == "case" && word.upos == "ADP");
        let joins_forward = (1..)
            .zip(&sentence.words)
            .any(|(id, word)| word.deprel == "cc" && id > 1 && word.head > Some(id));
        let is_ud = has_subtypes || joins_forward || marks_preposition || count(&["cop"]) > 0;
        let has_spacy_root = is_english && sentence.words.iter().any(|word| word.deprel == "ROOT");
        let (spacy, one, two) = (count(&ONLY_SPACY), count(&ONLY_UD_1), count(&ONLY_UD_2));
        let known = spacy + one + count(&UNIVERSAL_LABELS) + count(&[BLANK]);
        if tiger::is_used(sentence) {
            Some(Dialect::Tiger)
        } else if known * 3 < sentence.words.len() * 2 {
            // Prague's `Atr` and `Obj`, and other schemes, share a name or two with these.
            None
        } else if spacy > two + usize::from(marks_preposition)
            || (has_spacy_root && !is_ud && two == 0)
        {
            Some(Dialect::Spacy)
        } else if one > two {
            Some(Dialect::Ud1)
        } else {
            (two > 0).then_some(Dialect::Ud2)
        }
    }
}

/// Converts one document, a window at a time.
#[derive(Default)]
pub struct Converter {
    /// What most sentences so far were, and so what one without evidence is taken for.
    usual: Dialect,
}

impl Converter {
    /// Whether the document, where it was last seen, is in spaCy's English or German scheme.
    pub fn sees_spacy(&self) -> bool {
        matches!(self.usual, Dialect::Spacy | Dialect::Tiger)
    }

    pub fn convert(
        &mut self,
        window: &mut [Sentence],
        lines: &[usize],
        language: &str,
        notices: &mut Notices,
    ) {
        let proved: Vec<_> = window
            .iter()
            .map(|sentence| Dialect::proved_by(sentence, language == "en"))
            .collect();
        let votes = |dialect: &Dialect| {
            proved
                .iter()
                .filter(|&&found| found == Some(*dialect))
                .count()
        };
        self.usual = [
            Dialect::Tiger,
            Dialect::Spacy,
            Dialect::Ud1,
            Dialect::Ud2,
            self.usual,
        ]
        .into_iter()
        .max_by_key(votes)
        .unwrap_or_default();
        for ((sentence, &line), &proved) in window.iter_mut().zip(lines).zip(&proved) {
            if sentence.is_protected() {
                continue;
            }
            let dialect = match proved {
                // Only its capital ROOT may speak for spaCy, which other tools write as well.
                Some(Dialect::Spacy)
                    if !has_label(sentence, &ONLY_SPACY) && self.usual == Dialect::Ud2 =>
                {
                    if has_label(sentence, &ONLY_UD_1) {
                        Dialect::Ud1
                    } else {
                        Dialect::Ud2
                    }
                }
                Some(Dialect::Ud1)
                    if self.usual == Dialect::Spacy && !has_label(sentence, &["cop", "case"]) =>
                {
                    Dialect::Spacy
                }
                _ => proved.unwrap_or(self.usual),
            };
            lower_labels(sentence, line, notices);
            convert_tags(sentence, line, notices);
            let before: Vec<_> = sentence
                .words
                .iter()
                .map(|word| (word.head, word.deprel.clone()))
                .collect();
            let message = match dialect {
                Dialect::Ud2 if !has_label(sentence, &ONLY_UD_1) => continue,
                Dialect::Ud2 => {
                    version_one::rename(sentence);
                    "labels of UD version 1 (dobj, nsubjpass, ...) were converted to version 2"
                }
                Dialect::Ud1 => {
                    version_one::convert(sentence);
                    "labels of UD version 1 (dobj, nsubjpass, ...) were converted to version 2"
                }
                Dialect::Spacy => {
                    spacy::convert(sentence);
                    "the trees are in spaCy's English scheme (prep, pobj, attr, ...), and were converted to UD first"
                }
                Dialect::Tiger => {
                    tiger::convert(sentence);
                    "the trees are in spaCy's German scheme (TIGER's sb, oa, nk, ...), and were converted to UD first"
                }
            };
            if sentence
                .words
                .iter()
                .zip(before)
                .any(|(word, (head, label))| word.head != head || word.deprel != label)
            {
                notices.once(Topic::Converted, line, message);
            }
        }
    }
}

/// Whether UD or the Stanford scheme has this label, or had it.
pub fn is_known_label(label: &str) -> bool {
    let lists: [&[&str]; 3] = [&UNIVERSAL_LABELS, &ONLY_UD_1, &ONLY_SPACY];
    lists.iter().any(|list| list.contains(&universal(label)))
}

fn has_label(sentence: &Sentence, labels: &[&str]) -> bool {
    sentence
        .words
        .iter()
        .any(|word| labels.contains(&word.deprel.as_str()))
}

/// Puts labels in lower case, as packs have them.
pub fn lower_labels(sentence: &mut Sentence, line: usize, notices: &mut Notices) {
    for word in sentence
        .words
        .iter_mut()
        .filter(|word| word.deprel.contains(char::is_uppercase))
    {
        notices.once(
            Topic::Converted,
            line,
            "labels with capitals, such as ROOT, were put in lower case",
        );
        word.deprel = word.deprel.to_lowercase();
    }
}

/// Whether a treebank with these labels is UD, so that other schemes can be converted for it.
pub fn is_universal(scheme: Scheme, labels: &[String]) -> bool {
    let is_ud = |label: &&String| UNIVERSAL_LABELS.contains(&universal(label));
    scheme == Scheme::ContentHead && labels.iter().filter(is_ud).count() * 20 >= labels.len() * 19
}

fn convert_tags(sentence: &mut Sentence, line: usize, notices: &mut Notices) {
    for word in sentence
        .words
        .iter_mut()
        .filter(|word| word.upos != BLANK && !is_universal_tag(&word.upos))
    {
        let capitals = if word.upos == "CONJ" {
            "CCONJ".into()
        } else {
            word.upos.to_uppercase()
        };
        let message = if is_universal_tag(&capitals) {
            word.upos = capitals;
            "UPOS tags such as CONJ or noun were spelled as UD version 2 does"
        } else if word.xpos == BLANK || word.xpos == word.upos {
            word.xpos = std::mem::replace(&mut word.upos, BLANK.into());
            "tags that are not UD's were moved from UPOS to XPOS"
        } else {
            "UPOS has tags that are not UD's, which the correctors cannot use; the retag option replaces them"
        };
        notices.once(Topic::Converted, line, message);
    }
}
