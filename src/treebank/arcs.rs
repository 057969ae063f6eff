//! The least that must move for a sentence's arcs to make a tree, decided with no pack.

use super::revision::Decision;
use crate::sentence::tree::find_cycle;
use crate::sentence::{Sentence, Word, is_blank, universal};

const ROOT: &str = "root";
/// The label of an arc that nobody has named yet.
const UNNAMED: &str = "dep";

pub fn is_root(label: &str) -> bool {
    universal(label) == ROOT
}

/// The word and those above it, nearest first. It ends on a cycle too.
pub fn ancestry(sentence: &Sentence, id: usize) -> impl Iterator<Item = usize> {
    let is_word = |id: &usize| (1..=sentence.words.len()).contains(id);
    let above = move |&id: &usize| sentence.word(id).head.filter(is_word);
    std::iter::successors(Some(id).filter(is_word), above).take(sentence.words.len())
}

fn roots(sentence: &Sentence) -> impl Iterator<Item = usize> {
    (1..=sentence.words.len()).filter(|&id| sentence.word(id).head == Some(0))
}

/// The words of a cycle, if there is one.
pub fn cycle(sentence: &Sentence) -> Option<Vec<usize>> {
    let count = sentence.words.len();
    let heads = sentence.words.iter();
    let heads = heads.map(|word| word.head.filter(|&head| head <= count).unwrap_or(0));
    let start = find_cycle(&Vec::from_iter([0].into_iter().chain(heads)))?;
    let rest = ancestry(sentence, start)
        .skip(1)
        .take_while(|&id| id != start);
    Some([start].into_iter().chain(rest).collect())
}

pub fn set_arc(sentence: &mut Sentence, id: usize, head: Option<usize>, deprel: &str) {
    let word = &mut sentence.words[id - 1];
    (word.head, word.deprel) = (head, deprel.into());
}

/// Takes from `guide`, which is a tree over the same words, the arcs that end every cycle and leave one root.
pub fn follow(sentence: &mut Sentence, guide: &Sentence) {
    loop {
        let is_astray = |&id: &usize| sentence.word(id).head != guide.word(id).head;
        let on_cycle = cycle(sentence).and_then(|words| words.into_iter().find(is_astray));
        let has_roots = roots(sentence).count() > 1;
        let Some(id) = on_cycle.or(roots(sentence).find(|id| has_roots && is_astray(id))) else {
            return;
        };
        set_arc(sentence, id, guide.word(id).head, &guide.word(id).deprel);
    }
}

/// Gives the words that have no head their arcs in `guide`, and follows it to a tree.
pub fn complete(sentence: &mut Sentence, guide: &Sentence) {
    for (word, guide) in sentence.words.iter_mut().zip(&guide.words) {
        if word.head.is_none() {
            (word.head, word.deprel) = (guide.head, guide.deprel.clone());
        }
    }
    follow(sentence, guide);
}

/// Whether the arcs could still become a tree, once the words without a head have one.
pub fn is_sound(sentence: &Sentence) -> bool {
    roots(sentence).count() <= 1 && cycle(sentence).is_none()
}

/// Gives words the heads or the labels that are asked for, and keeps the rest of each arc. Where that would close a
/// cycle or make a second root, the arcs in the way follow `guide` if it has the same head; otherwise the new head
/// takes the word's old place, or the old root goes under the new.
pub fn attach_all(
    before: &Sentence,
    asked: &[&Decision],
    guide: Option<&Sentence>,
) -> Result<Sentence, String> {
    let mut sentence = before.clone();
    // Arcs that are about to go are in nobody's way.
    for asked in asked {
        sentence.words[asked.word - 1].head = None;
    }
    for asked in asked {
        attach(&mut sentence, asked, before.word(asked.word), guide)?;
    }
    match is_sound(&sentence) || !is_sound(before) {
        true => Ok(sentence),
        false => Err("These arcs make no tree together.".into()),
    }
}

fn attach(
    sentence: &mut Sentence,
    asked: &Decision,
    old: &Word,
    guide: Option<&Sentence>,
) -> Result<(), String> {
    let id = asked.word;
    let names_root = asked.deprel.as_deref().map(is_root);
    let head = match (asked.head, names_root) {
        (Some(head), Some(names_root)) if names_root != (head == 0) => {
            return Err("Head 0 goes with the label root, and no other head does.".into());
        }
        (None, Some(true)) => Some(0),
        (None, Some(false)) if old.head == Some(0) => {
            return Err(format!(
                "{} is the root. Give it a head first.",
                sentence.quote(id)
            ));
        }
        (head, _) => head.or(old.head),
    };
    let guide = guide.filter(|guide| guide.word(id).head == head);
    let label = match &asked.deprel {
        Some(label) => label,
        None if !is_blank(&old.deprel) && is_root(&old.deprel) == (head == Some(0)) => &old.deprel,
        None if head == Some(0) => ROOT,
        None => guide.map_or(UNNAMED, |guide| &guide.word(id).deprel),
    };
    let below = head.filter(|&head| ancestry(sentence, head).any(|above| above == id));
    set_arc(sentence, id, head, label);
    if head == old.head {
        return Ok(());
    }
    match (guide, head, below) {
        (Some(guide), ..) if below.is_some() || head == Some(0) => follow(sentence, guide),
        (_, _, Some(below)) if old.head.is_none() => {
            let (below, word) = (sentence.quote(below), sentence.quote(id));
            return Err(format!(
                "{below} hangs under {word}, so it cannot be its head."
            ));
        }
        (_, _, Some(below)) if is_blank(&old.deprel) => set_arc(sentence, below, old.head, UNNAMED),
        (_, _, Some(below)) => set_arc(sentence, below, old.head, &old.deprel),
        (_, Some(0), _) => {
            for other in Vec::from_iter(roots(sentence).filter(|&other| other != id)) {
                set_arc(sentence, other, Some(id), UNNAMED);
            }
        }
        _ => {}
    }
    Ok(())
}

/// Attaches the words that a split or a merge of sentences has left without a head. Where the root is gone too,
/// the one with the most words under it takes its place.
pub fn gather(sentence: &mut Sentence) {
    let ids = 1..=sentence.words.len();
    let loose = Vec::from_iter(ids.clone().filter(|&id| sentence.word(id).head.is_none()));
    let tops = Vec::from_iter(ids.filter_map(|id| ancestry(sentence, id).last()));
    let weight = |id: &usize| {
        let under = tops.iter().filter(|&top| top == id).count();
        (sentence.word(*id).upos != "PUNCT", under)
    };
    let heaviest = loose.iter().copied().rev().max_by_key(weight);
    let Some(root) = roots(sentence).next().or(heaviest) else {
        return;
    };
    for id in loose {
        let label = sentence.word(id).deprel.clone();
        match id == root {
            true => set_arc(sentence, id, Some(0), ROOT),
            false if is_root(&label) => set_arc(sentence, id, Some(root), "parataxis"),
            false if is_blank(&label) => set_arc(sentence, id, Some(root), UNNAMED),
            false => set_arc(sentence, id, Some(root), &label),
        }
    }
}

/// Gives UD's tag for "other" to the words that have none.
pub fn tag_blanks(sentence: &mut Sentence) {
    for word in sentence
        .words
        .iter_mut()
        .filter(|word| is_blank(&word.upos))
    {
        "X".clone_into(&mut word.upos);
    }
}
