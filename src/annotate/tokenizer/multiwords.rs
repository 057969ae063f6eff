//! Tokens that stand for several words.

use super::pieces::is_space;
use super::units::{Unit, Vocabulary, hash_templates, near};
use crate::annotate::lemmatizer::capitalize;
use crate::annotate::rules::{Endings, Rules};
use crate::features::hash;
use crate::sentence::text::fold;
use serde::{Deserialize, Serialize};

/// The most words that one token may stand for.
pub const MAX_PARTS: usize = 8;

/// The most bytes of a token that is looked up, or of a word in it.
pub const MAX_BYTES: usize = 64;

/// The words that a token, or the end of one, stands for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Expansion {
    /// Folded.
    pub spelling: String,
    /// Whether the spelling ends a longer token, the rest of which is the first word.
    pub is_ending: bool,
    pub words: Vec<String>,
    /// Whether the context decides, as for French `des`.
    pub is_ambiguous: bool,
}

impl Expansion {
    pub fn is_sound(&self) -> bool {
        let is_form =
            |word: &String| (1..=MAX_BYTES).contains(&word.len()) && !word.contains(is_space);
        (2..=MAX_PARTS).contains(&self.word_count()) && self.words.iter().all(is_form)
    }

    pub fn word_count(&self) -> usize {
        self.words.len() + usize::from(self.is_ending)
    }

    /// The words as parts of `form`, if they spell it.
    pub fn parts<'a>(&self, form: &'a str) -> Option<Vec<&'a str>> {
        let mut parts = Vec::new();
        let mut rest = form;
        for word in self.words.iter().rev() {
            let (at, _) = rest
                .char_indices()
                .rev()
                .find(|&(at, _)| fold(&rest[at..]) == *word)?;
            parts.push(&rest[at..]);
            rest = &rest[..at];
        }
        parts.extend(self.is_ending.then_some(rest));
        parts.reverse();
        (rest.is_empty() != self.is_ending).then_some(parts)
    }

    /// The words, with the capitals of `form`.
    pub fn words_like(&self, form: &str) -> impl Iterator<Item = String> {
        let shouted = !form.contains(char::is_lowercase);
        let titled = form.starts_with(char::is_uppercase);
        let words = self.words.iter().enumerate();
        words.map(move |(at, word)| {
            if shouted {
                word.to_uppercase()
            } else {
                capitalize(word, [titled && at == 0])
            }
        })
    }

    /// The context of the habit that says how often a word comes before this expansion's first.
    pub fn habit_context(&self) -> u32 {
        hash(&self.words[0])
    }

    /// The features of expanding token `at`.
    pub fn features(&self, vocabulary: &Vocabulary, tokens: &[Unit], at: usize) -> [u32; 21] {
        let [z, a, b, token, c, d] = [-3, -2, -1, 0, 1, 2].map(|offset| near(tokens, at, offset));
        let [tz, ta, tb, tc, td] = [z, a, b, c, d].map(|unit| u32::from(unit.tag));
        let id = hash(&self.spelling);
        let [pull_a, pull] = [a, b].map(|unit| {
            vocabulary
                .habits
                .get(self.habit_context(), unit.word)
                .unwrap_or(0)
                .into()
        });
        // In a list, an item tends to start as the one before it did.
        let starts_alike = |unit: &&Unit| unit.word == token.word;
        let echo = tokens[..at]
            .iter()
            .rev()
            .take(12)
            .position(|unit| starts_alike(&unit));
        let echo_tag = echo.map_or(0, |back| {
            u32::from(near(tokens, at, -2 - back as isize).tag) + 1
        });
        hash_templates([
            &[id],
            &[id, token.word],
            &[id, token.class as u32, b.last_class as u32],
            &[id, b.word],
            &[id, tb],
            &[id, b.ending, tb],
            &[id, pull],
            &[id, pull, tb],
            &[id, pull_a, tb],
            &[id, ta, tb],
            &[id, tz, ta, tb],
            &[id, a.word, tb],
            &[id, ta, b.word],
            &[id, a.word, b.word],
            &[id, c.word],
            &[id, tc],
            &[id, tb, tc, c.class as u32],
            &[id, tc, td],
            &[id, d.word],
            &[id, tb, echo_tag],
            &[id, b.class as u32, b.habits.capital.into()],
        ])
    }
}

/// A language's expansions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Expansions {
    pub list: Vec<Expansion>,
    /// Places in the list, by spelling.
    pub index: Rules,
}

impl Expansions {
    /// The expansion that `form` may have.
    pub fn find(&self, form: &str) -> Option<&Expansion> {
        if form.len() > MAX_BYTES || form.contains(is_space) {
            return None;
        }
        let folded = fold(form);
        let endings = Endings::of(&folded);
        let fits = |expansion: &&Expansion| {
            if expansion.is_ending {
                expansion.parts(form).is_some()
            } else {
                expansion.spelling == folded
            }
        };
        self.index
            .matches(&[0], &endings)
            .filter_map(|id| self.list.get(usize::from(id)))
            .find(fits)
    }
}
