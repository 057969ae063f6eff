//! Further evidence on the gaps in a script without spaces: the kinds of the characters, and the known words that
//! end at a gap, start at it or run over it.

use super::pieces::{Class, Gap};
use super::units::{Unit, Vocabulary, hash_templates, near};
use crate::features::{combine, hash};
use std::ops::Range;

/// The context under which the vocabulary counts such words.
pub const WORD_COUNTS: u32 = hash("unspaced words");
/// In pieces. Longer words are not looked up.
pub const LONGEST_WORD: usize = 10;

/// Whether the gap before piece `at` has such a script on both sides.
pub fn is_inside(pieces: &[Unit], at: usize) -> bool {
    [&pieces[at - 1], &pieces[at]].map(|piece| piece.class) == [Class::Unspaced; 2]
        && pieces[at].gap == Gap::None
}

/// The key of the word that some pieces spell.
pub fn spelling(pieces: &[Unit]) -> u32 {
    pieces.iter().fold(0, |key, piece| combine(key, piece.word))
}

/// Japanese changes between its scripts where words do. Thai and Lao write some vowels first, and some last.
fn kind(text: &str, piece: &Unit) -> u32 {
    let written = &text[piece.start..piece.end];
    let kind = match written.chars().next().unwrap_or_default() {
        _ if piece.class != Class::Unspaced => return piece.class as u32,
        'ー' | '々' | 'ゝ' | 'ヽ' | 'ๆ' => 1,
        'ぁ' | 'ぃ' | 'ぅ' | 'ぇ' | 'ぉ' | 'っ' | 'ゃ' | 'ゅ' | 'ょ' | 'ん' => 2,
        '\u{3040}'..='\u{309f}' => 3,
        '\u{30a0}'..='\u{30ff}' => 4,
        '一' | '二' | '三' | '四' | '五' | '六' | '七' | '八' | '九' | '十' | '百' | '千'
        | '万' | '萬' => 5,
        '\u{e40}'..='\u{e44}' | '\u{ec0}'..='\u{ec4}' => 6,
        '\u{e30}' | '\u{e32}' | '\u{eb0}' | '\u{eb2}' => 7,
        _ if written.chars().nth(1).is_some() => 8,
        _ => 9,
    };
    0x100 + kind
}

/// The features of joining piece `at` to the token that starts at piece `first`. In training, `is_own` tells which
/// stretches are tokens of this very text: they are counted once less, as they would be in a new one.
pub fn features(
    text: &str,
    vocabulary: &Vocabulary,
    pieces: &[Unit],
    Range {
        start: first,
        end: at,
    }: Range<usize>,
    is_own: impl Fn(Range<usize>) -> bool,
) -> [u32; 20] {
    let count = |start: usize, end: usize| {
        let count = vocabulary
            .habits
            .get(WORD_COUNTS, spelling(&pieces[start..end]));
        count.map_or(0, |count| {
            u32::from(count.saturating_sub(is_own(start..end).into()))
        })
    };
    let (earliest, latest) = (
        at.saturating_sub(LONGEST_WORD),
        pieces.len().min(at + LONGEST_WORD),
    );
    let is_word = |start, end| count(start, end) > 0;
    let length = |pieces: Option<usize>| pieces.unwrap_or(0).min(5) as u32;
    // The longest known word of each kind.
    let ends = length(
        (earliest..at)
            .find(|&start| is_word(start, at))
            .map(|start| at - start),
    );
    let starts = length(
        (at + 1..=latest)
            .rfind(|&end| is_word(at, end))
            .map(|end| end - at),
    );
    let from = |start: usize| {
        let ends = at + 1..=latest.min(start + LONGEST_WORD);
        ends.rev()
            .find(|&end| is_word(start, end))
            .map(|end| end - start)
    };
    let spans = length((earliest..at).filter_map(from).max());
    let goes_on = length(
        Some(first)
            .filter(|&first| first >= earliest)
            .and_then(from),
    );
    let is_whole = if first >= earliest {
        count(first, at).min(3)
    } else {
        0
    };
    let next_spans = length(
        (at + 2..=latest)
            .rfind(|&end| is_word(at + 1, end))
            .map(|end| end - at - 1),
    );
    let so_far = length(Some(at - first));
    let [alone_c, alone_d] = [at - 1, at].map(|start| count(start, start + 1).min(3));
    let [kb, kc, kd, ke] = [-2, -1, 0, 1].map(|offset| kind(text, near(pieces, at, offset)));
    let (wc, wd) = (pieces[at - 1].word, pieces[at].word);
    hash_templates([
        &[kc, kd],
        &[kb, kc, kd],
        &[kc, kd, ke],
        &[kc, kd, so_far],
        &[kb, kc, kd, ke, so_far],
        &[wc, kd, so_far],
        &[kc, wd, so_far],
        &[ends, kd],
        &[starts, kd],
        &[spans],
        &[spans, kc, kd],
        &[goes_on],
        &[goes_on, is_whole, so_far],
        &[ends, starts, spans],
        &[is_whole, so_far, kd],
        &[starts, so_far, goes_on],
        &[next_spans, starts, so_far],
        &[alone_c, so_far, kd],
        &[alone_d, starts, so_far],
        &[alone_c, alone_d, spans],
    ])
    .map(|key| combine(WORD_COUNTS, key))
}
