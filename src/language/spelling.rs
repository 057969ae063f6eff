//! Which language a single word belongs to, by its letters. Training and recognition share it.

use crate::features::{combine, hash};
use crate::network::math::log_softmax;

/// The code and the name of each language that the weights know, in the order of their columns.
pub const KNOWN: [(&str, &str); COLUMNS] = [
    ("en", "English"),
    ("fr", "French"),
    ("cs", "Czech"),
    ("es", "Spanish"),
    ("pt", "Portuguese"),
    ("de", "German"),
    ("it", "Italian"),
    ("ru", "Russian"),
];
pub const COLUMNS: usize = 8;
/// The class of all other languages, whose score is always 0.
pub const OTHER: usize = COLUMNS;
pub const ROWS: usize = 1 << 14;
/// A weight has four bits, and counts from -8 to 7 of these.
pub const STEP: f32 = 0.25;
const LONGEST_RUN: usize = 4;
const MOST_LETTERS: usize = 30;

/// The chance of each known language and of [`OTHER`], where all are as likely beforehand.
pub type Chances = [f32; COLUMNS + 1];

/// The runs of letters in a text. Packs cut tokens differently, and these are the same under all.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_letter =
        |letter: char| letter.is_alphabetic() || matches!(letter, '\u{300}'..='\u{36f}');
    text.split(move |letter| !is_letter(letter))
        .filter(|word| !word.is_empty())
}

/// Whether a word is in Latin or Cyrillic letters.
pub fn has_known_script(word: &str) -> bool {
    word.chars()
        .all(|letter| matches!(letter, ..'\u{370}' | '\u{400}'..'\u{530}' | '\u{fb00}'..'\u{fb07}'))
}

/// Calls `take` with the row of a folded word as a whole, and of each short run of its letters.
pub fn rows(word: &str, mut take: impl FnMut(usize)) {
    let mut letters = [0; MOST_LETTERS + 2];
    let inner = letters[1..=MOST_LETTERS].iter_mut().zip(word.chars());
    let length = inner.map(|(slot, letter)| *slot = letter.into()).count() + 2;
    for start in 0..length - 1 {
        let mut key = 0;
        for &letter in letters[start..length].iter().take(LONGEST_RUN) {
            key = combine(key, letter);
            take(key as usize % ROWS);
        }
    }
    take(hash(word) as usize % ROWS);
    take((hash(word) >> 16) as usize % ROWS);
}

pub fn softmax(steps: [i32; COLUMNS]) -> Chances {
    let mut scores: Chances =
        std::array::from_fn(|at| steps.get(at).map_or(0.0, |&sum| STEP * sum as f32));
    log_softmax(&mut scores);
    scores.map(libm::expf)
}

/// Of a folded word, by the weights that `models/fit-spelling` wrote.
pub fn chances(word: &str) -> Chances {
    static WEIGHTS: &[u8; ROWS * COLUMNS / 2] = include_bytes!("../../models/spelling.bin");
    if !has_known_script(word) {
        return std::array::from_fn(|class| f32::from(class == OTHER));
    }
    let mut steps = [0; COLUMNS];
    rows(word, |row| {
        let pairs = &WEIGHTS[row * COLUMNS / 2..];
        for (sums, &pair) in steps.chunks_exact_mut(2).zip(pairs) {
            sums[0] += i32::from(pair & 15) - 8;
            sums[1] += i32::from(pair >> 4) - 8;
        }
    });
    softmax(steps)
}
