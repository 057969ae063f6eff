//! What the classifiers know of a piece or a token.

use super::pieces::{Class, Gap, Piece, unbroken};
use crate::annotate::rules::{Endings, Rules};
use crate::features::combine;
use crate::sentence::text::fold;
use serde::{Deserialize, Serialize};

/// The bit of a tag that marks a finite verb. The other bits number the part of speech.
pub const FINITE: u16 = 1;

/// The context of a word's own [`Habits`].
pub const OWN_HABITS: u32 = 0;

/// How a word is usually written, each from 0 (never) to 3 (mostly).
#[derive(Clone, Copy, Default)]
pub struct Habits {
    /// With a capital inside a sentence. From 1 here, as 0 is for unknown words.
    pub capital: u16,
    /// At the start of a sentence.
    pub starts: u16,
    /// Before a full stop that ends no sentence.
    pub abbreviated: u16,
}

impl Habits {
    pub fn bits(self) -> u16 {
        self.capital | self.starts << 2 | self.abbreviated << 4
    }

    fn from_bits(bits: u16) -> Self {
        Habits {
            capital: bits & 3,
            starts: bits >> 2 & 3,
            abbreviated: bits >> 4 & 3,
        }
    }
}

/// A piece, or a token of several, with its atoms.
#[derive(Clone, Copy)]
pub struct Unit {
    pub start: usize,
    pub end: usize,
    pub gap: Gap,
    /// Of its first piece.
    pub class: Class,
    pub last_class: Class,
    /// The folded spelling; of digits, only their number.
    pub word: u32,
    /// The spelling of symbols, and the class and rough length of the rest.
    pub shape: u32,
    pub ending: u32,
    /// Its likeliest tag.
    pub tag: u16,
    pub habits: Habits,
    /// Whether it goes on the token before it, where a rule has settled that.
    pub joins: Option<bool>,
    /// The same for whether it starts a sentence.
    pub starts_sentence: Option<bool>,
}

pub const EDGE: Unit = Unit {
    start: 0,
    end: 0,
    gap: Gap::Paragraph,
    class: Class::Edge,
    last_class: Class::Edge,
    word: 0,
    shape: 0,
    ending: 0,
    tag: 0,
    joins: None,
    starts_sentence: None,
    habits: Habits {
        capital: 0,
        starts: 0,
        abbreviated: 0,
    },
};

impl Unit {
    /// Whether it is a word that the training text had several times.
    pub fn is_known(&self) -> bool {
        self.habits.capital != 0
    }

    pub fn spaced(&self) -> u32 {
        u32::from(self.gap != Gap::None)
    }
}

/// The unit `offset` places from `at`, or a blank one beyond the paragraph.
pub fn near(units: &[Unit], at: usize, offset: isize) -> &Unit {
    at.checked_add_signed(offset)
        .and_then(|at| units.get(at))
        .unwrap_or(&EDGE)
}

/// Hashes each template's atoms with its place in the list. Packs depend on those places: add templates at the end.
pub fn hash_templates<const N: usize>(templates: [&[u32]; N]) -> [u32; N] {
    std::array::from_fn(|id| {
        templates[id]
            .iter()
            .fold(combine(0x51ed, id as u32), |key, &atom| combine(key, atom))
    })
}

/// Whether a word looks like `Mgr` or `cf`.
fn lacks_vowels(form: &str) -> bool {
    (2..=4).contains(&form.len())
        && form
            .bytes()
            .all(|byte| byte.is_ascii() && !b"aeiouyAEIOUY".contains(&byte))
}

/// What a large text tells about each word.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Vocabulary {
    pub tags: Rules,
    pub habits: Rules,
}

impl Vocabulary {
    pub fn describe(&self, text: &str, piece: &Piece) -> Unit {
        let Piece {
            start,
            end,
            gap,
            class,
        } = *piece;
        let mut unit = Unit {
            start,
            end,
            gap,
            class,
            last_class: class,
            ..EDGE
        };
        let form = &*unbroken(&text[start..end]);
        if class.is_letters() {
            self.look_up(form, &mut unit);
            if unit.habits.capital == 0 && class != Class::Upper && lacks_vowels(form) {
                unit.habits.abbreviated = 2;
            }
            let length = [0, 1, 2, 3, 4, 4, 5][form.chars().take(6).count()];
            unit.shape = combine(class as u32, length);
        } else {
            unit.word = match class {
                Class::Digits => combine(class as u32, form.len().min(5) as u32),
                Class::Address | Class::Emoji => class as u32,
                _ => Endings::of(&fold(form)).whole(),
            };
            unit.shape = combine(class as u32, unit.word);
            unit.tag = (0x4000 + class as u16) << 1;
        }
        unit
    }

    /// Whether the training text had this word several times.
    pub fn knows(&self, form: &str) -> bool {
        let mut unit = EDGE;
        self.look_up(form, &mut unit);
        unit.is_known()
    }

    fn look_up(&self, form: &str, unit: &mut Unit) {
        let endings = Endings::of(&fold(form));
        unit.word = endings.whole();
        unit.ending = endings.at(2).or(endings.at(3)).unwrap_or(0);
        unit.tag = self.tags.matches(&[0], &endings).next().unwrap_or(0);
        unit.habits = Habits::from_bits(self.habits.get(OWN_HABITS, unit.word).unwrap_or(0));
    }

    /// The token that one or more pieces make.
    pub fn merge(&self, text: &str, pieces: &[Unit]) -> Unit {
        let (mut token, last) = (pieces[0], pieces[pieces.len() - 1]);
        if pieces.len() > 1 {
            (token.end, token.last_class) = (last.end, last.class);
            token.shape = combine(
                combine(token.class as u32, pieces[1].shape),
                last.class as u32,
            );
            if token.class.is_letters() {
                self.look_up(&unbroken(&text[token.start..token.end]), &mut token);
                token.habits = pieces[0].habits;
            } else {
                token.word = pieces
                    .iter()
                    .take(4)
                    .fold(0, |key, piece| combine(key, piece.word));
            }
        }
        token
    }
}
