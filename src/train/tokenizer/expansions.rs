//! Collects a treebank's multiword tokens, and extends them to tokens that it lacks.

use crate::annotate::rules::{Endings, LONGEST_ENDING, Rules};
use crate::annotate::tokenizer::multiwords::{Expansion, Expansions, MAX_BYTES};
use crate::features::combine;
use crate::sentence::{Sentence, text::fold};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

const MAX_EXPANSIONS: usize = 8_000;

/// For each folded token, how often it stood for each list of words. The empty list means itself.
pub type Readings = BTreeMap<String, BTreeMap<Vec<String>, u32>>;

/// Folded forms, with each part of speech that they had.
type Tagged<'a> = BTreeSet<(String, &'a str)>;

pub fn learn(readings: &Readings, gold: &[Sentence], silver: &[Sentence]) -> Expansions {
    let mut found = endings(readings);
    let by_ending = index(found.clone());
    let marked: BTreeSet<String> = gold
        .iter()
        .flat_map(|one| &one.multiwords)
        .map(|token| fold(&token.form))
        .collect();
    let mut wholes = Vec::new();
    for (form, counts) in readings {
        let expanded = counts.iter().filter(|(words, _)| !words.is_empty());
        let Some((words, &count)) = expanded.max_by_key(|&(_, count)| count) else {
            continue;
        };
        // Words that ran together just once are a typing error.
        if count == 1 && !marked.contains(form) {
            continue;
        }
        let covered = by_ending
            .find(form)
            .and_then(|ending| ending.parts(form))
            .is_some_and(|parts| parts == *words);
        let expansion = Expansion {
            spelling: form.clone(),
            is_ending: false,
            words: words.clone(),
            is_ambiguous: true,
        };
        wholes.extend(judged(expansion, count, counts.values().sum()).filter(|_| !covered));
    }
    let words = gold
        .iter()
        .chain(silver)
        .flat_map(|sentence| &sentence.words);
    let words: FxHashSet<(&str, &str)> =
        words.map(|word| (&word.form[..], &word.upos[..])).collect();
    found.extend(analogies(
        &wholes,
        readings,
        &words
            .iter()
            .map(|&(form, upos)| (fold(form), upos))
            .collect(),
    ));
    found.extend(wholes);
    index(found)
}

/// The `new` expansions, and those `old` ones that the `readings` do not plainly leave whole.
pub fn added_to(old: &Expansions, new: Expansions, readings: &Readings) -> Expansions {
    let is_denied = |one: &&Expansion| {
        let counts = readings
            .get(&one.spelling)
            .filter(|_| !one.is_ending && !one.is_ambiguous);
        counts.is_some_and(|counts| counts.len() == 1 && counts.get(&Vec::new()) > Some(&1))
    };
    let kept: Vec<_> = old
        .list
        .iter()
        .filter(|one| !is_denied(one))
        .cloned()
        .collect();
    // The old tokenizer saw more text, so it knows better which spellings are ambiguous.
    let is_new = |one: &Expansion| {
        let is_same = |known: &Expansion| {
            (&known.spelling, known.is_ending) == (&one.spelling, one.is_ending)
        };
        !kept.iter().any(is_same)
    };
    let added: Vec<_> = new.list.into_iter().filter(is_new).collect();
    index(added.into_iter().chain(kept).map(|one| (0, one)).collect())
}

/// An expansion with its count, if it was right often enough to be worth asking about.
fn judged(expansion: Expansion, right: u32, all: u32) -> Option<(u32, Expansion)> {
    let is_ambiguous = right * 20 < all * 19;
    (right * 12 >= all && (right > 1 || !is_ambiguous)).then_some((
        right,
        Expansion {
            is_ambiguous,
            ..expansion
        },
    ))
}

fn index(mut found: Vec<(u32, Expansion)>) -> Expansions {
    found.retain(|(_, expansion)| expansion.is_sound() && expansion.spelling.len() <= MAX_BYTES);
    found.sort_by_key(|&(count, _)| Reverse(count));
    let list: Vec<Expansion> = found
        .into_iter()
        .take(MAX_EXPANSIONS)
        .map(|(_, expansion)| expansion)
        .collect();
    let keys = list.iter().zip(0..).filter_map(|(expansion, id)| {
        let endings = Endings::of(&expansion.spelling);
        let ending = if expansion.is_ending {
            endings.at(expansion.spelling.len())?
        } else {
            endings.whole()
        };
        Some((combine(0, ending), id))
    });
    Expansions {
        index: Rules::from_sorted(keys.collect::<BTreeMap<_, _>>()),
        list,
    }
}

/// Endings that come off several tokens, such as English `'s`.
fn endings(readings: &Readings) -> Vec<(u32, Expansion)> {
    let mut tails: BTreeMap<&[String], (u32, u32)> = BTreeMap::new();
    for (form, counts) in readings {
        for (words, count) in counts.iter().filter(|(words, _)| words.concat() == *form) {
            let (types, uses) = tails.entry(&words[1..]).or_default();
            (*types, *uses) = (*types + 1, *uses + count);
        }
    }
    let shared = tails
        .iter()
        .filter(|&(_, &(types, _))| types >= 2)
        .filter_map(|(&words, &(types, uses))| {
            let spelling = words.concat();
            let ending_so = readings
                .iter()
                .filter(|(form, _)| form.len() > spelling.len() && form.ends_with(&spelling));
            let all = ending_so
                .clone()
                .flat_map(|(_, counts)| counts.values())
                .sum();
            let productive = types as usize * 4 >= ending_so.count();
            judged(
                Expansion {
                    spelling,
                    is_ending: true,
                    words: words.into(),
                    is_ambiguous: true,
                },
                uses,
                all,
            )
            .filter(|_| productive && words.concat().len() <= LONGEST_ENDING)
        });
    shared.collect()
}

/// Fills the gaps in a paradigm: Czech `kdyby` is `když by`, and `bych` is another form of `by`, so `kdybych` is
/// `když bych`.
fn analogies(
    wholes: &[(u32, Expansion)],
    readings: &Readings,
    words: &Tagged,
) -> Vec<(u32, Expansion)> {
    /// How many letters two forms of a word start with alike, unless one is shorter.
    const SHARED: usize = 5;
    let starting = |start: &str| {
        let start = start.to_owned();
        words
            .range((start.clone(), "")..)
            .take_while(move |(form, _)| form.starts_with(&start))
    };
    let parts: BTreeSet<&String> = wholes
        .iter()
        .flat_map(|(_, expansion)| expansion.words.last())
        .collect();
    let mut found = BTreeMap::new();
    for (_, model) in wholes
        .iter()
        .filter(|(_, one)| !one.is_ambiguous && one.words.concat() != one.spelling)
    {
        let [first, last] = &model.words[..] else {
            continue;
        };
        let (stem, ending) = last.split_at(
            last.char_indices()
                .nth(SHARED)
                .map_or(last.len(), |(at, _)| at),
        );
        let overlap: String = stem
            .chars()
            .skip(stem.chars().count().saturating_sub(2))
            .collect();
        let head = model
            .spelling
            .strip_suffix(ending)
            .filter(|head| stem.len() > 1 && head.ends_with(&overlap));
        let Some(head) = head else { continue };
        for (other, _) in starting(stem).filter(|&&(_, upos)| words.contains(&(last.clone(), upos)))
        {
            let spelling = [head, &other[stem.len()..]].concat();
            let is_attested = starting(&spelling)
                .next()
                .is_some_and(|(form, _)| *form == spelling);
            if (parts.contains(other) || is_attested) && !readings.contains_key(&spelling) {
                found.insert(spelling, vec![first.clone(), other.clone()]);
            }
        }
    }
    let expansion = |(spelling, words)| {
        (
            0,
            Expansion {
                spelling,
                is_ending: false,
                words,
                is_ambiguous: false,
            },
        )
    };
    found.into_iter().map(expansion).collect()
}
