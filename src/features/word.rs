//! The atoms of single words, hashed once a sentence.

use super::{combine, hash};
use crate::sentence::split::{split_at_byte, split_bytes};
use crate::sentence::text::fold;
use crate::sentence::{BLANK, Sentence, Word, universal};

const SUFFIX_LETTERS: usize = 3;

/// What the linear models know of a word. A feature that the word lacks is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WordAtoms {
    /// Lower-cased, with accents composed.
    pub form: u32,
    /// Folded like the form, which stands in for it where it is blank.
    pub lemma: u32,
    pub upos: u32,
    /// DEPREL without its subtype.
    pub label: u32,
    pub suffix: u32,
    /// 1 for a capital first, 2 for a digit first, 3 for neither letter nor digit first, or else 0.
    pub shape: u32,
    pub case: u32,
    pub number: u32,
    pub gender: u32,
    pub person: u32,
    /// UPOS with the features that bear most on syntax: case, verb form, voice and pronoun type.
    pub fine_tag: u32,
    pub verb_form: u32,
}

impl WordAtoms {
    pub const ROOT: WordAtoms = WordAtoms::marker("\troot");
    /// Stands for a word that is not there, such as the sibling of an only child.
    pub const NOTHING: WordAtoms = WordAtoms::marker("\tnothing");

    const fn marker(name: &str) -> WordAtoms {
        let value = hash(name);
        let [form, lemma, upos, label, suffix, shape, fine_tag] = [value; 7];
        let [case, number, gender, person, verb_form] = [0; 5];
        WordAtoms {
            form,
            lemma,
            upos,
            label,
            suffix,
            shape,
            case,
            number,
            gender,
            person,
            fine_tag,
            verb_form,
        }
    }

    /// The atoms of each word, indexed by its number, with the root's at 0.
    pub fn all(sentence: &Sentence) -> Vec<WordAtoms> {
        std::iter::once(WordAtoms::ROOT)
            .chain(sentence.words.iter().map(WordAtoms::of))
            .collect()
    }

    pub fn of(word: &Word) -> WordAtoms {
        let folded = fold(&word.form);
        let form = hash(&folded);
        let suffix_start = folded
            .char_indices()
            .rev()
            .nth(SUFFIX_LETTERS - 1)
            .map_or(0, |(at, _)| at);
        let mut atoms = WordAtoms {
            form,
            lemma: if word.lemma == BLANK || word.lemma == word.form {
                form
            } else {
                hash(&fold(&word.lemma))
            },
            upos: hash(&word.upos),
            label: WordAtoms::label(&word.deprel),
            suffix: hash(&folded[suffix_start..]),
            shape: match word.form.chars().next() {
                Some(first) if first.is_uppercase() => 1,
                Some(first) if first.is_ascii_digit() => 2,
                Some(first) if !first.is_alphabetic() => 3,
                _ => 0,
            },
            ..WordAtoms::default()
        };
        let (mut voice, mut pronoun_type) = (0, 0);
        for (name, value) in
            split_bytes(&word.feats, b'|').filter_map(|item| split_at_byte(item, b'='))
        {
            let atom = match name {
                "Case" => &mut atoms.case,
                "Number" => &mut atoms.number,
                "Gender" => &mut atoms.gender,
                "Person" => &mut atoms.person,
                "VerbForm" => &mut atoms.verb_form,
                "Voice" if value == "Pass" => &mut voice,
                "PronType" => &mut pronoun_type,
                _ => continue,
            };
            *atom = hash(value);
        }
        atoms.fine_tag = [atoms.case, atoms.verb_form, voice, pronoun_type]
            .into_iter()
            .fold(atoms.upos, combine);
        atoms
    }

    /// The value of the `label` atom for a DEPREL.
    pub fn label(deprel: &str) -> u32 {
        let label = universal(deprel);
        if label.bytes().any(|byte| byte.is_ascii_uppercase()) {
            hash(&label.to_ascii_lowercase())
        } else {
            hash(label)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_accents_subtypes_and_blank_lemmas_make_no_difference() {
        let plain = WordAtoms::of(&Word {
            lemma: "été".into(),
            deprel: "root".into(),
            ..Word::new("été")
        });
        let odd = WordAtoms::of(&Word {
            deprel: "ROOT:x".into(),
            ..Word::new("E\u{301}te\u{301}")
        });
        assert_eq!(WordAtoms { shape: 0, ..odd }, plain);
    }

    #[test]
    fn odd_features_are_passed_over() {
        let atoms = |feats: &str| {
            WordAtoms::of(&Word {
                feats: feats.into(),
                ..Word::new("")
            })
        };
        assert_eq!(
            atoms("|=|Odd|Case=Gen|Number[psor]=Sing"),
            atoms("Case=Gen")
        );
        assert_ne!(atoms("Case=Gen").fine_tag, atoms("_").fine_tag);
    }
}
