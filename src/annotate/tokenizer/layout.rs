//! What the layout of a paragraph settles: list items, examples on lines of their own, and words broken at
//! the end of a line. Treebanks keep no layout to learn from.

use super::conventions::Conventions;
use super::pieces::{Class, Gap, MARGINS, Piece};
use super::units::{Unit, Vocabulary, near};
use crate::sentence::marker::{MOST_LABELS, is_judgement, is_label};
use crate::sentence::text::{fold, inclusive_parts};
use std::ops::Range;

fn written<'a>(text: &'a str, piece: &Unit) -> &'a str {
    &text[piece.start..piece.end]
}

fn starts_line(piece: &Unit) -> bool {
    piece.gap >= Gap::Wrap
}

/// Makes one piece of `govern-`, a line break and `ment`. In `well-known` the hyphen stays.
pub fn mend_broken_words(text: &str, vocabulary: &Vocabulary, pieces: &mut Vec<Unit>) {
    let mut kept: Vec<Unit> = Vec::with_capacity(pieces.len());
    for mut second in pieces.drain(..) {
        if let [.., first, hyphen] = kept[..]
            && starts_line(&second)
            && hyphen.gap == Gap::None
            && matches!(written(text, &hyphen), "-" | "‐")
            && matches!(
                (first.class, second.class),
                (Class::Lower | Class::Title, Class::Lower) | (Class::Upper, Class::Upper)
            )
            // A word is broken once, which also keeps the time linear.
            && !written(text, &first).contains(['-', '‐'])
        {
            let Unit {
                start, gap, class, ..
            } = first;
            let whole = vocabulary.describe(
                text,
                &Piece {
                    start,
                    end: second.end,
                    gap,
                    class,
                },
            );
            if whole.is_known() || !(first.is_known() && second.is_known()) {
                kept.truncate(kept.len() - 2);
                second = whole;
            } else {
                second.starts_sentence = Some(false);
            }
        }
        kept.push(second);
    }
    *pieces = kept;
}

/// Keeps `étudiant·e·s` and `Lehrer:innen` whole.
pub fn mark_inclusive_words(text: &str, pieces: &mut [Unit]) {
    for at in 1..pieces.len().saturating_sub(1) {
        if let [before, dot, after] = &mut pieces[at - 1..=at + 1]
            && matches!(dot.class, Class::Symbol | Class::Colon)
            && inclusive_parts(&text[before.start..after.end]).is_some()
            && [dot.gap, after.gap] == [Gap::None; 2]
            && before.class.is_letters()
            && after.class.is_letters()
            && before.class != Class::Unspaced
        {
            (dot.joins, after.joins) = (Some(true), Some(true));
        }
    }
}

fn lines(pieces: &[Unit]) -> Vec<Range<usize>> {
    let mut end = 0;
    let range = |line: &[Unit]| {
        end += line.len();
        end - line.len()..end
    };
    pieces
        .chunk_by(|_, next| !starts_line(next))
        .map(range)
        .collect()
}

/// Keeps a bullet, a number or a linguist's star with its item, and starts a sentence with it.
pub fn mark_items(text: &str, pieces: &mut [Unit]) {
    let marked = lines(pieces)
        .into_iter()
        .map(|line| line.start..line.start + marker_length(text, &pieces[line]));
    let markers: Vec<_> = marked.filter(|marker| !marker.is_empty()).collect();
    for marker in &markers {
        // Wrapped prose may put a dash or a `(2)` first on a line by chance.
        let before = near(pieces, marker.start, -1).class;
        if markers.len() > 1 && before != Class::Comma || before.is_terminal() {
            pieces[marker.start].starts_sentence = Some(true);
        }
        for piece in &mut pieces[marker.start + 1..=marker.end] {
            piece.starts_sentence = Some(false);
        }
        pieces[marker.end].joins = Some(false);
    }
}

/// How many pieces come before the item itself. 0 if nothing would be left of the line.
fn marker_length(text: &str, line: &[Unit]) -> usize {
    let mut length = 0;
    for _ in 0..MOST_LABELS {
        length += label_length(text, &line[length..]).unwrap_or(0);
    }
    let rest = &line[length..];

    let judgements = rest
        .iter()
        .take(2)
        .take_while(|piece| is_judgement(written(text, piece)))
        .count();
    // `*this*` is emphasis.
    let is_closed = || {
        rest[judgements..]
            .iter()
            .any(|piece| written(text, piece) == "*")
    };
    if judgements > 0
        && rest
            .get(judgements)
            .is_some_and(|next| next.class.is_letters())
        && !is_closed()
    {
        length += judgements;
    }
    if line[length..].iter().any(|piece| piece.class.is_letters()) {
        length
    } else {
        0
    }
}

/// The pieces of one label that a space follows.
fn label_length(text: &str, line: &[Unit]) -> Option<usize> {
    let length = line
        .iter()
        .take(6)
        .skip(1)
        .position(|piece| piece.gap != Gap::None)?
        + 1;
    let label = &text[line[0].start..line[length - 1].end];
    is_label(label, written(text, &line[length])).then_some(length)
}

/// Starts a sentence on each line, if the lines are examples without stops rather than wrapped prose.
pub fn mark_examples(text: &str, conventions: &Conventions, pieces: &mut [Unit]) {
    let lines = lines(pieces);
    if lines.len() < 2 || pieces[pieces.len() - 1].class.is_terminal() {
        return;
    }
    let could_stand_alone = |line: &Range<usize>| {
        let (line, last) = (&pieces[line.clone()], &pieces[line.end - 1]);
        line.iter().filter(|piece| piece.class.is_word()).count() >= 2
            && line[..line.len() - 1]
                .iter()
                .all(|piece| !piece.class.is_terminal())
            && (last.class.is_word() || last.class.is_terminal())
            && !conventions.never_last.contains(&fold(written(text, last)))
    };
    let width = |line: &Range<usize>| {
        text[pieces[line.start].start..pieces[line.end - 1].end]
            .chars()
            .count()
    };
    let margin = lines.iter().map(width).max().unwrap_or(0);
    let is_full = |line: &Range<usize>| {
        width(line) + 1 + written(text, &pieces[line.end]).chars().count() > margin * 9 / 10
    };
    let is_wrapped = margin >= *MARGINS.start() && lines[..lines.len() - 1].iter().all(is_full);
    if !is_wrapped && lines.iter().all(could_stand_alone) {
        lines
            .iter()
            .for_each(|line| pieces[line.start].starts_sentence = Some(true));
    }
}

/// Starts a sentence on each line, and nowhere else.
pub fn mark_lines(pieces: &mut [Unit]) {
    pieces
        .iter_mut()
        .for_each(|piece| piece.starts_sentence = Some(starts_line(piece)));
}
