//! Counts how words are tagged and written.

use super::document::Document;
use crate::annotate::rules::{Endings, Rules};
use crate::annotate::tokenizer::multiwords::Expansions;
use crate::annotate::tokenizer::pieces::{Class, Gap, Piece};
use crate::annotate::tokenizer::units::{FINITE, Habits, OWN_HABITS, Vocabulary};
use crate::features::{Key, combine};
use crate::sentence::{Word, text::fold};
use crate::train::decision_list::{self, Instance};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BTreeMap;

const MAX_TAG_RULES: usize = 6_000;
const MAX_HABITS: usize = 11_000;

/// Rarer words stay unknown, so that the classifiers learn what to do with unknown words.
const LEAST_COUNT: u32 = 4;

pub fn learn(documents: &[&Document], expansions: &Expansions) -> Vocabulary {
    let mut habits = own_habits(documents);
    let mut ambiguous: Vec<_> = expansions
        .list
        .iter()
        .filter(|one| one.is_ambiguous && !one.is_ending)
        .collect();
    // Where the words spell the token, what comes before it says little.
    ambiguous.retain(|expansion| expansion.parts(&expansion.spelling).is_none());
    let firsts: BTreeMap<_, _> = ambiguous
        .iter()
        .map(|one| (one.habit_context(), &one.words[0]))
        .collect();
    for (context, first) in firsts {
        habits.extend(pulls(documents, context, first));
    }
    habits.sort_unstable_by_key(|&(count, key, value)| (Reverse(count), key, value));
    let habits: BTreeMap<Key, u16> = habits
        .iter()
        .take(MAX_HABITS)
        .map(|&(_, key, value)| (key, value))
        .collect();
    Vocabulary {
        tags: tags(documents),
        habits: Rules::from_sorted(habits),
    }
}

fn tags(documents: &[&Document]) -> Rules {
    let mut names: Vec<(&str, Option<&str>)> = Vec::new();
    let mut counts: FxHashMap<(String, u16), u32> = FxHashMap::default();
    for document in documents {
        for token in &document.tokens {
            let form = &document.text[token.start..token.end];
            if !form.starts_with(char::is_alphabetic) {
                continue;
            }
            let name = (&token.words[0].upos[..], token.words[0].feature("VerbForm"));
            let id = names
                .iter()
                .position(|&known| known == name)
                .unwrap_or(names.len());
            names.extend((id == names.len()).then_some(name));
            let finite = token
                .words
                .iter()
                .any(|word: &Word| word.feature("VerbForm") == Some("Fin"));
            let tag = (id.min(0x3000) as u16 + 1) << 1 | if finite { FINITE } else { 0 };
            *counts.entry((fold(form), tag)).or_default() += 1;
        }
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    let cases = counts.chunk_by(|a, b| a.0.0 == b.0.0).filter_map(|same| {
        let ((form, answer), count) = same.iter().max_by_key(|entry| entry.1)?;
        let weight = (*count as f32 / LEAST_COUNT as f32).sqrt();
        Some(Instance {
            contexts: [0],
            endings: Endings::of(form),
            answer: *answer,
            shortest: 0,
            weight,
        })
    });
    decision_list::learn(&cases.collect::<Vec<_>>(), MAX_TAG_RULES)
}

#[derive(Default)]
struct Uses {
    all: u32,
    first: u32,
    inside: u32,
    capital_inside: u32,
    abbreviated: u32,
    /// Before any full stop, if the word is short.
    stopped: u32,
}

/// How many of `steps` the share `part / whole` passes.
fn level(part: u32, whole: u32, steps: &[f32]) -> u16 {
    steps
        .iter()
        .filter(|&&step| part as f32 > step * whole as f32)
        .count() as u16
}

/// Each word's count, key and habits.
fn own_habits(documents: &[&Document]) -> Vec<(u32, Key, u16)> {
    let mut counts: FxHashMap<u32, Uses> = FxHashMap::default();
    for document in documents {
        document.for_each_paragraph(|pieces, starting| {
            let starts_sentence = |at: usize| {
                starting[at]
                    .first()
                    .is_some_and(|token| token.starts_sentence)
            };
            let mut is_first = true;
            for (at, piece) in pieces.iter().enumerate() {
                is_first |= starts_sentence(at);
                if !piece.class.is_letters() {
                    continue;
                }
                let uses = counts
                    .entry(Endings::of(&fold(&document.text[piece.start..piece.end])).whole())
                    .or_default();
                uses.all += 1;
                if std::mem::take(&mut is_first) {
                    uses.first += 1;
                } else if pieces[at - 1].class.is_word() || pieces[at - 1].class == Class::Comma {
                    uses.inside += 1;
                    uses.capital_inside += u32::from(piece.class != Class::Lower);
                }
                if let [
                    Piece {
                        class: Class::Stop,
                        gap: Gap::None,
                        ..
                    },
                    next,
                    ..,
                ] = pieces[at + 1..]
                {
                    uses.stopped += u32::from(piece.end - piece.start <= 5);
                    let goes_on = next.class.is_word() || next.class == Class::Comma;
                    uses.abbreviated += u32::from(goes_on && !starts_sentence(at + 2));
                }
            }
        });
    }
    let habits = counts.iter().filter_map(|(&word, uses)| {
        let habits = Habits {
            capital: 1 + level(uses.capital_inside, uses.inside, &[0.1, 0.6]),
            starts: level(uses.first, uses.all + 10, &[0.01, 0.06, 0.2]),
            abbreviated: level(
                uses.abbreviated.saturating_sub(1),
                uses.all,
                &[0.03, 0.15, 0.4],
            )
            .max(2 * level(uses.stopped, uses.all + 1, &[0.74])),
        };
        let count = uses.all * (1 + u32::from(habits.abbreviated)).pow(2);
        (count >= LEAST_COUNT).then(|| (count, combine(OWN_HABITS, word), habits.bits()))
    });
    habits.collect()
}

/// How often each word comes before `first` rather than before a determiner: in French, a word that draws `de`
/// makes `des` a contraction.
fn pulls(documents: &[&Document], context: u32, first: &str) -> Vec<(u32, Key, u16)> {
    let mut counts: FxHashMap<u32, (u32, u32)> = FxHashMap::default();
    for document in documents {
        for pair in document.tokens.windows(2) {
            let [before, token] =
                [&pair[0], &pair[1]].map(|token| &document.text[token.start..token.end]);
            let ([word], false) = (pair[1].words, pair[1].starts_sentence) else {
                continue;
            };
            let draws = word.upos != "DET" && (word.lemma == first || token == first);
            if draws || word.upos == "DET" {
                let (drawn, all) = counts
                    .entry(Endings::of(&fold(before)).whole())
                    .or_default();
                (*drawn, *all) = (*drawn + u32::from(draws), *all + 1);
            }
        }
    }
    let known = counts.iter().filter(|&(_, &(_, all))| all >= 3);
    known
        .map(|(&word, &(drawn, all))| {
            (
                3 * all,
                combine(context, word),
                1 + level(drawn, all, &[0.1, 0.4, 0.8]),
            )
        })
        .collect()
}
