//! What a parsed corpus says about words: their classes, associations, frames and selectional constraints.

use crate::features::{Key, Table, WordAtoms, combine};
use crate::pack::Section;
use crate::sentence::scheme::{Kind, Marked, Role, Scheme};
use crate::sentence::tree::Tree;
use serde::{Deserialize, Serialize};

/// How much of a frame's general probability goes to a verb that was never seen with it.
const BACK_OFF: f32 = 0.3;

/// The set of roles that a predicate's arguments fill.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Frame(u32);

impl Frame {
    /// `None` if the role is filled already: no frame has two subjects.
    pub fn with(self, role: Role) -> Option<Frame> {
        let bit = 1 << role as u32;
        (self.0 & bit == 0).then_some(Frame(self.0 | bit))
    }

    /// The keys of this frame and of its context, for the predicate's kind of word and for its lemma.
    pub fn keys(self, predicate: &WordAtoms) -> [(Key, Key); 2] {
        let general = combine(predicate.upos, predicate.verb_form);
        [general, combine(general, predicate.lemma)]
            .map(|context| (combine(context, self.0), context))
    }
}

/// The dependent's side of a selectional constraint: a pattern such as "object" or "with + noun", and its lemma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leaf {
    pub pattern: u32,
    /// The word whose lemma is meant, and the preposition or conjunction before it, if any.
    pub content: usize,
    pub marker: Option<usize>,
}

impl Leaf {
    /// The pattern that `word` is in when it fills `role`, if it is in any.
    pub fn of(
        scheme: Scheme,
        words: Words,
        tree: &Tree,
        word: usize,
        role: Option<Role>,
    ) -> Option<Leaf> {
        let marked = scheme
            .coordination(words.kinds, tree, word)
            .or_else(|| scheme.phrase(words.kinds, tree, word));
        match (marked, role) {
            (Some(Marked { marker, content }), _) => Some(Leaf {
                pattern: words.atoms[marker].lemma,
                content,
                marker: Some(marker),
            }),
            (None, Some(role @ (Role::Subject | Role::Object)))
                if words.kinds[word] == Kind::Nominal =>
            {
                Some(Leaf {
                    pattern: role as u32,
                    content: word,
                    marker: None,
                })
            }
            _ => None,
        }
    }
}

/// A sentence's words by number, with the root at 0.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub atoms: &'a [WordAtoms],
    pub kinds: &'a [Kind],
}

/// The keys of a (governor, pattern, dependent) triple, and of its pairs with the pattern.
pub fn triple_keys(governor: u32, pattern: u32, dependent: u32) -> [Key; 3] {
    let with_governor = combine(governor, pattern);
    [
        combine(with_governor, dependent),
        with_governor,
        combine(!pattern, dependent),
    ]
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Lexicon {
    /// By form: a class from 1 up.
    pub classes: Table,
    /// By [`triple_keys`]: the bin of the pointwise mutual information, from 1 up.
    pub associations: Table,
    /// By [`Frame::keys`]: the square root of the probability, which keeps rare frames apart from 0.
    pub frames: Table,
    /// By the first of [`triple_keys`]: the square root of the score.
    pub constraints: Table,
}

impl Lexicon {
    /// 0 for a word that is too rare to have one.
    pub fn class(&self, word: &WordAtoms) -> u32 {
        (self.classes.weight(word.form) + 0.5) as u32
    }

    /// The PMI bins of a triple and of its two pairs: 0 where undefined, 1 where negative.
    pub fn associations(&self, governor: u32, marker: u32, dependent: u32) -> [u32; 3] {
        triple_keys(governor, marker, dependent)
            .map(|key| (self.associations.weight(key) + 0.5) as u32)
    }

    /// P(frame | predicate).
    pub fn frame_score(&self, predicate: &WordAtoms, frame: Frame) -> f32 {
        let [general, own] = frame
            .keys(predicate)
            .map(|(key, _)| self.frames.weight(key));
        if own > 0.0 {
            own * own
        } else {
            BACK_OFF * general * general
        }
    }

    /// The mean of the triple's shares among its governor's and among its dependent's.
    pub fn constraint_score(&self, governor: u32, pattern: u32, dependent: u32) -> f32 {
        let root = self
            .constraints
            .weight(triple_keys(governor, pattern, dependent)[0]);
        root * root
    }
}

impl Section for Lexicon {
    fn is_sound(&self) -> bool {
        [
            &self.classes,
            &self.associations,
            &self.frames,
            &self.constraints,
        ]
        .iter()
        .all(|table| table.is_sound())
    }
}
