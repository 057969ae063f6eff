//! The embedding keys of a word: its form, pieces of its spelling, and any tags that it comes with.

use crate::checksum::crc32;
use crate::pack::Section;
use crate::sentence::text::{MIDDLE_DOTS, fold, inclusive_parts, unaccented};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

const SUFFIXES: [usize; 5] = [1, 2, 3, 4, 5];
const PREFIXES: [usize; 3] = [3, 4, 6];

/// A word has a slot for its form, for each affix, and for its shape.
pub const SLOTS: usize = 1 + SUFFIXES.len() + PREFIXES.len() + 1;
pub const FORM_SLOT: usize = 0;
pub const SHAPE_SLOT: usize = SLOTS - 1;

/// The form key of the token that stands for the root.
pub const ROOT_KEY: u32 = 0;

/// Something for each slot. An affix that is longer than the word has nothing.
pub type Slots = [Option<u32>; SLOTS];

/// How a network's embeddings are looked up: the `keying` section of a pack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Keying {
    /// `été` and `ete` share nothing. So it is in packs without the section.
    #[default]
    Whole,
    /// `été` is `ete` plus what its accents add, so a word is still known without them.
    AccentsApart,
}

impl Section for Keying {
    fn is_sound(&self) -> bool {
        true
    }
}

/// The keys under which a word's embeddings are stored.
#[derive(Clone, Copy, Default)]
pub struct Keys {
    pub plain: Slots,
    /// For the slots that accents change. In the shape's slot, that there are any.
    pub accented: Slots,
}

impl Keys {
    pub fn of(form: &str, keying: Keying) -> Keys {
        let mut folded = fold(form);
        if folded.len() > 1 && folded.bytes().any(|byte| byte.is_ascii_digit()) {
            folded = folded.replace(|letter: char| letter.is_ascii_digit(), "0");
        }
        if keying == Keying::AccentsApart
            && form.starts_with(char::is_alphabetic)
            && let Some((base, ending)) = inclusive_parts(form)
        {
            // `étudiant·e·s` is read as `étudiantes`, and `Lehrer:innen` as `Lehrerinnen`.
            return Keys::of(&[base, &ending.replace(MIDDLE_DOTS, "")].concat(), keying);
        }
        let mut keys = Keys {
            plain: spelling(&folded),
            ..Keys::default()
        };
        if keying == Keying::AccentsApart
            && let Cow::Owned(bare) = unaccented(&folded)
        {
            let (whole, plain) = (keys.plain, spelling(&bare));
            keys.plain = plain;
            keys.accented = std::array::from_fn(|at| whole[at].filter(|_| whole[at] != plain[at]));
            keys.accented[SHAPE_SLOT] = Some(key(b'a', &[]));
        }
        keys.plain[SHAPE_SLOT] = Some(key(b'x', &shape(form)));
        keys
    }

    /// Each key with its slot.
    pub fn iter(&self) -> impl Iterator<Item = (usize, u32)> {
        let present = |(slot, key): (usize, Option<u32>)| Some((slot, key?));
        let [plain, accented] =
            [self.plain, self.accented].map(|keys| keys.into_iter().enumerate());
        plain.chain(accented).filter_map(present)
    }
}

/// The half of a word's input that an embedding is added to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Half {
    Form,
    Spelling,
}

impl Half {
    pub fn of(slot: usize) -> Half {
        match slot {
            FORM_SLOT => Half::Form,
            _ => Half::Spelling,
        }
    }
}

/// The tags that a word comes with. They are a type of their own, so that a gold word's cannot reach the network
/// by accident.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GivenTags<'a> {
    pub upos: &'a str,
    pub feats: &'a str,
}

impl GivenTags<'_> {
    /// The part of speech has a key in each half.
    pub fn upos_keys(upos: &str) -> [(Half, u32); 2] {
        [(Half::Form, b'u'), (Half::Spelling, b'v')]
            .map(|(half, kind)| (half, key(kind, upos.as_bytes())))
    }

    /// Those of the part of speech, and then one for each feature.
    pub fn keys(&self) -> impl Iterator<Item = (Half, u32)> {
        let features = self.feats.split('|').filter(|item| item.contains('='));
        let features = features.map(|item| (Half::Spelling, key(b'g', item.as_bytes())));
        Self::upos_keys(self.upos).into_iter().chain(features)
    }
}

/// The keys of a folded form and of its affixes.
fn spelling(folded: &str) -> Slots {
    let mut keys = [None; SLOTS];
    keys[FORM_SLOT] = Some(key(b'f', folded.as_bytes()));
    let (suffixes, prefixes) = keys[FORM_SLOT + 1..].split_at_mut(SUFFIXES.len());
    for (piece, length) in suffixes.iter_mut().zip(SUFFIXES) {
        let first = folded.char_indices().nth_back(length - 1);
        *piece = first.map(|(at, _)| key(b's', &folded.as_bytes()[at..]));
    }
    for (piece, length) in prefixes.iter_mut().zip(PREFIXES) {
        let last = folded.char_indices().nth(length - 1);
        *piece = last.map(|(at, letter)| key(b'p', &folded.as_bytes()[..at + letter.len_utf8()]));
    }
    keys
}

fn key(kind: u8, bytes: &[u8]) -> u32 {
    crc32(kind.into(), bytes)
}

/// The first few runs of capitals, small letters, digits and marks: `Xx-d` for `Catch-22`.
fn shape(form: &str) -> Vec<u8> {
    const LONGEST: usize = 5;
    let mut runs = Vec::with_capacity(LONGEST);
    for letter in form.chars() {
        let class = match letter {
            '\u{300}'..='\u{36f}' => continue,
            '’' | '‘' | 'ʼ' => b'\'',
            '“' | '”' | '„' | '«' | '»' => b'"',
            _ if letter.is_uppercase() => b'X',
            _ if letter.is_alphabetic() => b'x',
            _ if letter.is_numeric() => b'd',
            _ if letter.is_ascii() => letter as u8,
            '\u{2010}'..='\u{2027}' => b'-',
            _ => b'$',
        };
        if runs.len() < LONGEST && runs.last() != Some(&class) {
            runs.push(class);
        }
    }
    runs
}
