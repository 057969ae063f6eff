//! Which pieces belong to one token.

use super::pieces::{Class, Gap};
use super::units::{Unit, hash_templates, near};
use crate::features::combine;

/// The classes on both sides of the space before piece `at`, if it is one that a FORM could hold.
pub fn space_between(text: &str, pieces: &[Unit], at: usize) -> Option<(u8, u8)> {
    let (left, right) = (&pieces[at - 1], &pieces[at]);
    let plain = matches!(
        &text[left.end..right.start],
        " " | "\u{a0}" | "\u{2009}" | "\u{202f}"
    );
    plain.then_some((left.class as u8, right.class as u8))
}

/// Whether piece `at` could continue the token before it. `spaced` lists the classes that may join over a space.
pub fn may_join(text: &str, pieces: &[Unit], at: usize, spaced: &[(u8, u8)]) -> bool {
    let classes = [pieces[at - 1].class, pieces[at].class];
    match pieces[at].gap {
        Gap::None => !classes
            .iter()
            .any(|class| matches!(class, Class::Emoji | Class::Address)),
        _ => space_between(text, pieces, at).is_some_and(|pair| spaced.contains(&pair)),
    }
}

/// Whether piece `at` joins the token that starts at piece `first`, where that needs no asking: `3.5` is one token,
/// each mark in `1.2.3` goes with both its neighbours or with neither, and an ordinary word keeps no final stop.
pub fn settled(pieces: &[Unit], first: usize, at: usize) -> Option<bool> {
    let (word, next) = (&pieces[first], near(pieces, at, 1));
    let is_ordinary =
        word.habits.capital == 1 && word.habits.abbreviated == 0 && word.end - word.start > 2;
    if first + 1 == at
        && is_ordinary
        && pieces[at].class == Class::Stop
        && (next.gap != Gap::None || !next.class.is_word())
    {
        return Some(false);
    }
    let separates_digits = |offset: isize| {
        let [left, mark, right] = [-1, 0, 1].map(|step| near(pieces, at, offset + step));
        matches!(
            [left.class, mark.class, right.class],
            [Class::Digits, Class::Stop | Class::Comma, Class::Digits]
        ) && [mark.gap, right.gap] == [Gap::None; 2]
    };
    if separates_digits(-1) {
        return Some(first + 1 < at);
    }
    (separates_digits(0) && !separates_digits(-2) && !separates_digits(2)).then_some(true)
}

/// The features of joining piece `at` to the token that starts at piece `first`.
pub fn features(pieces: &[Unit], first: usize, at: usize) -> [u32; 34] {
    // The gap in question lies between `c` and `d`.
    let window = [-3, -2, -1, 0, 1, 2].map(|offset| near(pieces, at, offset));
    let [_, b, c, d, e, _] = window;
    // Each view holds the spacing on the side that faces the gap.
    let spacing = [b, c, d, d, e, window[5]].map(Unit::spaced);
    let view = |atom: fn(&Unit) -> u32| -> [u32; 6] {
        std::array::from_fn(|i| atom(window[i]) << 1 | spacing[i])
    };
    let [_, wb, wc, wd, we, wf] = view(|unit| unit.word);
    let [sa, sb, sc, sd, se, sf] = view(|unit| unit.shape);
    let [_, cb, cc, cd, ce, _] = view(|unit| unit.class as u32);
    let [_, tb, tc, td, te, _] = view(|unit| unit.tag.into());
    // Letters as one class, symbols as themselves.
    let [_, kb, kc, kd, ke, kf] = view(|unit| {
        if unit.class.is_letters() {
            1
        } else {
            unit.shape
        }
    });
    let token = &pieces[first.max(at.saturating_sub(6))..at];
    let spelled = token.iter().fold(0, |key, piece| combine(key, piece.word));
    let outline = token
        .iter()
        .fold(0, |key, piece| combine(key, piece.class as u32));
    let joined = token.len().min(3) as u32;
    let (abbreviated, known) = (c.habits.abbreviated.into(), c.habits.capital.into());
    hash_templates([
        &[spacing[3]],
        &[cc, cd],
        &[kc, kd],
        &[kc, kd, joined],
        &[kb, kc, kd, joined],
        &[kc, kd, ke],
        &[kc, kd, ce],
        &[kb, kc, kd, ke, joined],
        &[kc, kd, ke, kf],
        &[sc, sd],
        &[sb, sc, sd],
        &[sc, sd, se],
        &[sa, sb, sc, sd, joined],
        &[sc, sd, se, sf],
        &[wc, kd],
        &[kc, wd],
        &[wc, wd, cc],
        &[wb, wc, kd],
        &[wb, wc, wd],
        &[cb, wc, wd],
        &[wc, wd, ce],
        &[kc, wd, we],
        &[wc, wd, we],
        &[kc, wd, we, wf],
        &[spelled, wd],
        &[outline, kd, ke],
        &[abbreviated, kd],
        &[abbreviated, known, sc, kd],
        &[kd, ce, e.habits.bits().into()],
        &[tb, kc, td, joined],
        &[tc, kd, te],
        &[kc, kd, te],
        &[kc, td, joined],
        &[c.ending, kd, ke],
    ])
}
