//! What the network and the lexicon make of a sentence's words, before any tree is chosen.

use super::labels::{Label, LabelSet, ROOT};
use super::marginals::marginals;
use super::{ArcScores, pins};
use crate::features::WordAtoms;
use crate::lexicon::{Lexicon, Words};
use crate::sentence::scheme::{Kind, Scheme};
use crate::sentence::{Sentence, Word};

/// What a pack knows of its language beside the network.
pub struct Grammar {
    pub labels: LabelSet,
    pub lexicon: Lexicon,
    pub scheme: Scheme,
}

/// What is asked of the network later, and only for some arcs and words.
pub trait Encoded: Send + Sync {
    /// The word with its likeliest lemma and tags, given its part of speech if that is fixed.
    fn tagged(&self, word: usize, form: &str, upos: Option<&str>) -> Word;

    /// A score for each label of the [`LabelSet`], in its order.
    fn label_scores(&self, head: usize, word: usize) -> Vec<f32>;

    /// The log-odds by which the word's part of speech leads the next best.
    fn tag_lead(&self, word: usize) -> f32;

    /// Each part of speech with its score, in log-odds.
    fn tag_scores(&self, word: usize) -> Vec<(&str, f32)>;
}

/// One sentence's tags and scores. It depends on the forms and the pins alone.
pub struct Reading<'a> {
    pub grammar: &'a Grammar,
    encoded: Box<dyn Encoded + 'a>,
    /// The words with our own lemmas and tags, and the pins.
    pub tagged: Sentence,
    /// The log-probability of each head, word by word.
    pub scores: ArcScores,
    /// The probability of each arc over whole trees.
    pub marginals: ArcScores,
    /// These are by word number, with the root at 0.
    pub atoms: Vec<WordAtoms>,
    pub kinds: Vec<Kind>,
    pub classes: Vec<u32>,
}

impl<'a> Reading<'a> {
    /// Fails, with the reason, where the pins of `tagged` contradict each other.
    pub fn new(
        grammar: &'a Grammar,
        tagged: Sentence,
        mut scores: ArcScores,
        encoded: Box<dyn Encoded + 'a>,
    ) -> Result<Self, String> {
        pins::apply(&tagged.pins, &mut scores)?;
        let (atoms, kinds) = (WordAtoms::all(&tagged), Kind::all(&tagged));
        let classes = atoms
            .iter()
            .map(|word| grammar.lexicon.class(word))
            .collect();
        Ok(Reading {
            grammar,
            encoded,
            tagged,
            marginals: marginals(&scores),
            scores,
            atoms,
            kinds,
            classes,
        })
    }

    pub fn words(&self) -> Words<'_> {
        Words {
            atoms: &self.atoms,
            kinds: &self.kinds,
        }
    }

    /// From 1 for a toss-up between two parts of speech, down to near 0.
    pub fn tag_doubt(&self, word: usize) -> f32 {
        if word == 0 {
            0.0
        } else {
            1.0 / (1.0 + self.encoded.tag_lead(word))
        }
    }

    pub fn tag_scores(&self, word: usize) -> Vec<(&str, f32)> {
        self.encoded.tag_scores(word)
    }

    /// The word with the lemma and tags that it would have as this part of speech.
    pub fn tagged_as(&self, word: usize, upos: &str) -> Word {
        self.encoded
            .tagged(word, &self.tagged.word(word).form, Some(upos))
    }

    pub fn is_head_pinned(&self, word: usize) -> bool {
        self.tagged
            .pins
            .iter()
            .any(|pin| pin.word == word && pin.head.is_some())
    }

    pub fn pinned_label(&self, word: usize) -> Option<&str> {
        self.tagged
            .pins
            .iter()
            .filter(|pin| pin.word == word)
            .find_map(|pin| pin.deprel.as_deref())
    }

    /// The labels that an arc may have, in no order.
    pub fn labels(&self, head: usize, word: usize) -> Vec<Label<'a>> {
        if head == 0 {
            return vec![Label::new(ROOT, 1.0)];
        }
        self.grammar
            .labels
            .weigh(&self.encoded.label_scores(head, word))
    }

    /// The likeliest other subtype of the label `name` on an arc, and its lead over `name` in log-odds.
    pub fn best_subtype(&self, head: usize, word: usize, name: &str) -> Option<(&'a str, f32)> {
        self.grammar
            .labels
            .best_subtype(name, || self.encoded.label_scores(head, word))
    }

    /// A word as a reason names it.
    pub fn quote(&self, word: usize) -> String {
        self.tagged.quote(word)
    }
}
