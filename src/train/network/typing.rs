//! Shows the network sentences as people type them: in any case, without accents, without the final stop.

use super::examples::{Capitals, Inventory, Role, Token};
use crate::network::vocabulary::{Keys, SHAPE_SLOT};
use fastrand::Rng;

/// Longer sentences are not headlines.
const LONGEST_HEADLINE: usize = 14;

/// The shares of sentences that are shown in another way than they were written.
#[derive(Clone, Copy)]
pub struct Habits {
    /// In lower case, in capitals or as a headline.
    pub recased: f32,
    pub unaccented: f32,
    /// With their tags.
    pub tagged: f32,
    /// For a word that is used once, the odds that it is shown as a new word would be: without its own embeddings.
    pub novel: f32,
}

/// One way to type a sentence.
pub struct Typing {
    case: Option<Capitals>,
    /// In a headline, short words have capitals too.
    capitalizes_all: bool,
    drops_accents: bool,
    drops_stop: bool,
    /// A role whose words are all left out.
    drops: Option<Role>,
}

impl Typing {
    pub fn draw(habits: Habits, words: usize, random: &mut Rng) -> Self {
        let case = match random.f32() / habits.recased {
            ..0.42 => Some(Capitals::Lower),
            ..0.7 => Some(Capitals::Upper),
            ..1.0 if words <= LONGEST_HEADLINE => Some(Capitals::Title),
            _ => None,
        };
        let mut happens = |chance: f32| random.f32() < chance;
        Typing {
            case,
            capitalizes_all: happens(0.5),
            drops_accents: happens(habits.unaccented * if case.is_some() { 2.0 } else { 1.0 }),
            drops_stop: happens(if case.is_some() {
                0.6
            } else {
                habits.recased / 3.0
            }),
            drops: match case {
                Some(Capitals::Lower) if happens(0.3) => Some(Role::Punctuation),
                Some(Capitals::Title) if happens(0.5) => Some(Role::Article),
                _ => None,
            },
        }
    }

    /// The words that are typed at all. A word that has dependents always is.
    pub fn words(&self, tokens: &[Token]) -> Vec<Token> {
        let is_dropped = |id: usize, token: &Token| {
            let is_stop = id == tokens.len() && token.role == Role::Punctuation;
            (is_stop && self.drops_stop || self.drops == Some(token.role))
                && token.head != 0
                && tokens.iter().all(|other| other.head != id)
        };
        let (mut kept, mut numbers) = (Vec::with_capacity(tokens.len()), vec![0]);
        for (id, token) in (1..).zip(tokens) {
            kept.extend((!is_dropped(id, token)).then_some(*token));
            numbers.push(kept.len());
        }
        kept.iter_mut()
            .for_each(|token| token.head = numbers[token.head]);
        kept
    }

    /// The embedding rows of the word at `position`, counting from 1.
    pub fn rows(&self, inventory: &Inventory, token: &Token, position: usize) -> Keys {
        let spelling = &inventory.spellings[token.spelling];
        let mut rows = spelling.rows;
        let stays_small = token.role != Role::Content && position > 1 && !self.capitalizes_all;
        if let Some(case) = self
            .case
            .filter(|&case| !(case == Capitals::Title && stays_small))
        {
            rows.plain[SHAPE_SLOT] = spelling.shapes[case as usize];
        }
        if self.drops_accents {
            rows.accented = Default::default();
        }
        rows
    }
}
