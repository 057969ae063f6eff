//! Cuts text into the pieces that are never split: runs of letters or digits, addresses, emoji and single symbols.

use super::addresses;
use std::borrow::Cow;
use unicode_segmentation::UnicodeSegmentation;

/// The margins that text is wrapped at, in characters.
pub const MARGINS: std::ops::RangeInclusive<usize> = 30..=132;

/// The marks with which other scripts end a sentence, and do nothing else: those of Chinese and Japanese, India, Urdu,
/// Armenian, Ethiopic, Khmer, Burmese, Tibetan, Mongolian, Syriac, Canadian syllabics, Lisu, Ol Chiki and Meetei Mayek.
pub const OWN_STOPS: [char; 17] = [
    '。', '｡', '।', '॥', '۔', '։', '።', '។', '៕', '။', '༎', '᠃', '܁', '᙮', '꓿', '᱾', '꯫',
];
pub const OWN_EXCLAMATIONS: [char; 4] = ['！', '？', '؟', '፧'];

/// What lies before a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    /// The end of a line that only ran out of room.
    Wrap,
    /// The end of a line that had room for more.
    Line,
    Paragraph,
}

/// What a piece looks like. Packs hash these numbers: add new ones at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Beyond the paragraph.
    Edge,
    Lower,
    Title,
    Upper,
    Initial,
    /// One character of a script that is written without spaces.
    Unspaced,
    Digits,
    Address,
    Emoji,
    Stop,
    Exclamation,
    Ellipsis,
    Comma,
    Colon,
    Dash,
    Apostrophe,
    Open,
    Close,
    Symbol,
}

impl Class {
    pub fn is_letters(self) -> bool {
        matches!(
            self,
            Class::Lower | Class::Title | Class::Upper | Class::Initial | Class::Unspaced
        )
    }

    pub fn is_word(self) -> bool {
        self.is_letters() || matches!(self, Class::Digits | Class::Address)
    }

    pub fn is_terminal(self) -> bool {
        matches!(self, Class::Stop | Class::Exclamation | Class::Ellipsis)
    }
}

/// A stretch of the text, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub start: usize,
    pub end: usize,
    pub gap: Gap,
    pub class: Class,
}

/// Whether a character separates words. Controls and invisible marks do, since no FORM may hold them.
pub fn is_space(letter: char) -> bool {
    letter.is_whitespace()
        || letter.is_control()
        || matches!(letter, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// A token without the hyphen and the line break inside it, if it was broken at the end of a line.
pub fn unbroken(written: &str) -> Cow<'_, str> {
    let is_break = |letter| matches!(letter, '\n'..='\r' | '\u{85}' | '\u{2028}');
    if !written.contains(is_break) {
        return Cow::Borrowed(written);
    }
    let halves = written
        .split(is_break)
        .map(|half| half.trim_matches(is_space));
    Cow::Owned(
        halves
            .map(|half| half.strip_suffix(['-', '‐']).unwrap_or(half))
            .collect(),
    )
}

/// Calls `visit` with the pieces of each paragraph.
pub fn for_each_paragraph(text: &str, mut visit: impl FnMut(&[Piece])) {
    let mut pieces = Vec::new();
    let mut flush = |pieces: &mut Vec<Piece>| {
        if !pieces.is_empty() {
            orient_quotes(text, pieces);
            mark_footnotes(text, pieces);
            mark_wraps(text, pieces);
            visit(pieces);
            pieces.clear();
        }
    };
    let mut at = 0;
    while let Some(skipped) = text[at..].find(|letter| !is_space(letter)) {
        let start = at + skipped;
        let gap = if at == 0 {
            Gap::Paragraph
        } else {
            gap_of(&text[at..start])
        };
        at = text[start..]
            .find(is_space)
            .map_or(text.len(), |length| start + length);
        if gap == Gap::Paragraph {
            flush(&mut pieces);
        }
        let first = pieces.len();
        cut_chunk(&text[start..at], start, &mut pieces);
        pieces[first].gap = gap;
    }
    flush(&mut pieces);
}

fn gap_of(spaces: &str) -> Gap {
    let breaks = spaces.char_indices().map(|(at, space)| match space {
        '\r' if spaces[at..].starts_with("\r\n") => 0,
        '\n' | '\r' | '\u{b}' | '\u{85}' | '\u{2028}' => 1,
        '\u{c}' | '\u{2029}' => 2,
        _ => 0usize,
    });
    [Gap::Space, Gap::Line, Gap::Paragraph][breaks.sum::<usize>().min(2)]
}

fn cut_chunk(chunk: &str, offset: usize, pieces: &mut Vec<Piece>) {
    let first = pieces.len();
    let mut addresses = addresses::find(chunk).into_iter().peekable();
    let mut add = |at: usize, cluster: &str| {
        while addresses.next_if(|address| address.end <= at).is_some() {}
        let address = addresses.peek().filter(|address| address.start <= at);
        let class = if address.is_some() {
            Class::Address
        } else {
            class_of(cluster)
        };
        let (start, end) = (offset + at, offset + at + cluster.len());
        let starts_address = address.is_some_and(|address| address.start == at);
        let last = pieces[first..].last_mut().filter(|_| !starts_address);
        match last.and_then(|last| Some((extended(last.class, class)?, last))) {
            Some((class, last)) => (last.end, last.class) = (end, class),
            None => pieces.push(Piece {
                start,
                end,
                gap: Gap::None,
                class,
            }),
        }
    };
    // Below the combining marks, every character is a cluster.
    if chunk.chars().all(|letter| letter < '\u{300}') {
        chunk
            .char_indices()
            .for_each(|(at, letter)| add(at, &chunk[at..at + letter.len_utf8()]));
    } else {
        chunk
            .grapheme_indices(true)
            .for_each(|(at, cluster)| add(at, cluster));
    }
}

/// The class of a piece after taking in one more character, if it does.
fn extended(piece: Class, next: Class) -> Option<Class> {
    use Class::*;
    match (piece, next) {
        (Lower | Title, Lower | Initial) | (Digits, Digits) | (Address, Address) => Some(piece),
        (Initial | Upper, Lower) => Some(Title),
        (Initial | Upper, Initial) => Some(Upper),
        _ => None,
    }
}

fn class_of(cluster: &str) -> Class {
    let letter = cluster.chars().next().unwrap_or_default();
    match letter {
        'a'..='z' => Class::Lower,
        _ if cluster.len() > 3 && cluster.contains(['\u{fe0f}', '\u{20e3}']) => Class::Emoji,
        '\u{2600}'..='\u{27bf}'
        | '\u{2b00}'..='\u{2bff}'
        | '\u{231a}'..='\u{23ff}'
        | '\u{1f000}'..='\u{1faff}' => Class::Emoji,
        '.' | '．' | '།' => Class::Stop,
        _ if OWN_STOPS.contains(&letter) => Class::Stop,
        '!' | '?' | '‼' | '⁉' => Class::Exclamation,
        _ if OWN_EXCLAMATIONS.contains(&letter) => Class::Exclamation,
        '…' => Class::Ellipsis,
        ',' | '，' | '、' | '،' => Class::Comma,
        ':' | ';' | '：' | '；' => Class::Colon,
        '-' | '‐'..='―' | '•' => Class::Dash,
        '\'' | '‘' | '’' | 'ʼ' => Class::Apostrophe,
        '(' | '[' | '{' | '‚' | '‹' | '¿' | '¡' | '（' | '「' | '『' | '《' | '〈' | '【' => {
            Class::Open
        }
        ')' | ']' | '}' | '›' | '）' | '」' | '』' | '》' | '〉' | '】' => Class::Close,
        // Thai to Myanmar, Khmer, kana and Han.
        '\u{e00}'..='\u{109f}'
        | '\u{1780}'..='\u{17ff}'
        | '\u{3040}'..='\u{9fff}'
        | '\u{20000}'..='\u{3ffff}' => Class::Unspaced,
        // The soft hyphen and the word joiner lie inside words.
        '\u{ad}' | '\u{2060}' => Class::Lower,
        _ if letter.is_uppercase() => Class::Initial,
        _ if letter.is_alphabetic() => Class::Lower,
        _ if letter.is_numeric() => Class::Digits,
        _ => Class::Symbol,
    }
}

/// Tells opening from closing quotes by their spacing, since languages disagree on their shapes.
fn orient_quotes(text: &str, pieces: &mut [Piece]) {
    let mut inside = false;
    for at in 0..pieces.len() {
        let piece = pieces[at];
        let quote = &text[piece.start..piece.end];
        let double = matches!(quote, "\"" | "“" | "”" | "„" | "«" | "»");
        if !double && piece.class != Class::Apostrophe {
            continue;
        }
        let before = (piece.gap == Gap::None)
            .then(|| pieces[at - 1].class)
            .filter(|&class| class != Class::Open);
        let after = pieces
            .get(at + 1)
            .filter(|next| next.gap == Gap::None)
            .map(|next| next.class);
        let opens = match (before, after) {
            (Some(class), _) if !double && class.is_word() => continue,
            (Some(_), None) => false,
            (None, Some(class)) if class.is_word() || class == Class::Open => true,
            (Some(_), Some(class)) if !class.is_word() => false,
            (None, _) if matches!(quote, "«" | "»") => quote == "«",
            _ => !inside,
        };
        pieces[at].class = if opens { Class::Open } else { Class::Close };
        if double {
            inside = opens;
        }
    }
}

/// Makes a footnote mark after a sentence, as in `end.[12]`, close that sentence as a bracket would.
fn mark_footnotes(text: &str, pieces: &mut [Piece]) {
    for at in 1..pieces.len().saturating_sub(2) {
        let follows_end =
            pieces[at - 1].class.is_terminal() || pieces[at - 1].class == Class::Close;
        let mark = &mut pieces[at..at + 3];
        let written = &text[mark[0].start..mark[2].end];
        if follows_end
            && mark[1].class == Class::Digits
            && mark.iter().all(|piece| piece.gap == Gap::None)
            && written.starts_with('[')
            && written.ends_with(']')
        {
            mark.iter_mut().for_each(|piece| piece.class = Class::Close);
        }
    }
}

/// Finds the line ends that only keep the text within a margin.
fn mark_wraps(text: &str, pieces: &mut [Piece]) {
    if pieces.iter().all(|piece| piece.gap != Gap::Line) {
        return;
    }
    let width = |run: &[Piece]| text[run[0].start..run[run.len() - 1].end].chars().count();
    let lines: Vec<&[Piece]> = pieces.chunk_by(|_, next| next.gap != Gap::Line).collect();
    let mut widths: Vec<usize> = lines.iter().map(|line| width(line)).collect();
    widths.sort_unstable();
    // A few lines may overrun the margin, with a long address for instance.
    let margin = widths[widths.len() * 3 / 4];
    let (mut wraps, mut run_on) = (Vec::new(), 0);
    let mut at = 0;
    for (line, next) in lines.iter().zip(&lines[1..]) {
        at += line.len();
        run_on += usize::from(next[0].class == Class::Lower);
        let next_word = next
            .chunk_by(|_, piece| piece.gap == Gap::None)
            .next()
            .map_or(0, width);
        if MARGINS.contains(&margin) && (width(line) + 1 + next_word) * 10 > margin * 9 {
            wraps.push(at);
        }
    }
    let ends = lines.len() - 1;
    if run_on >= 2 && run_on * 2 >= ends {
        // Most lines go on in lower case, so they are wrapped, however unevenly.
        pieces
            .iter_mut()
            .filter(|piece| piece.gap == Gap::Line)
            .for_each(|piece| piece.gap = Gap::Wrap);
    } else if wraps.len() * 2 >= ends {
        wraps.into_iter().for_each(|at| pieces[at].gap = Gap::Wrap);
    }
}
