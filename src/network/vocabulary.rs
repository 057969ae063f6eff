//! The embedding keys of a word: its form, and pieces of its spelling.

use crate::checksum::crc32;
use crate::sentence::text::fold;

const SUFFIXES: [usize; 5] = [1, 2, 3, 4, 5];
const PREFIXES: [usize; 3] = [3, 4, 6];

/// How many spelling keys a word has: its affixes and its shape.
pub const PIECES: usize = SUFFIXES.len() + PREFIXES.len() + 1;

/// The form key of the token that stands for the root.
pub const ROOT_KEY: u32 = 0;

/// The keys under which a word's embeddings are stored.
pub struct Keys {
    pub form: u32,
    /// `None` for an affix that is longer than the word.
    pub pieces: [Option<u32>; PIECES],
}

impl Keys {
    pub fn of(form: &str) -> Keys {
        let mut folded = fold(form);
        if folded.len() > 1 && folded.bytes().any(|byte| byte.is_ascii_digit()) {
            folded = folded.replace(|letter: char| letter.is_ascii_digit(), "0");
        }
        let mut pieces = [None; PIECES];
        let (suffixes, rest) = pieces.split_at_mut(SUFFIXES.len());
        for (piece, length) in suffixes.iter_mut().zip(SUFFIXES) {
            *piece = folded
                .char_indices()
                .nth_back(length - 1)
                .map(|(at, _)| key(b's', &folded.as_bytes()[at..]));
        }
        for (piece, length) in rest.iter_mut().zip(PREFIXES) {
            let last = folded.char_indices().nth(length - 1);
            *piece =
                last.map(|(at, letter)| key(b'p', &folded.as_bytes()[..at + letter.len_utf8()]));
        }
        pieces[PIECES - 1] = Some(key(b'x', &shape(form)));
        Keys {
            form: key(b'f', folded.as_bytes()),
            pieces,
        }
    }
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
