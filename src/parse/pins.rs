//! Turns a user's pins into forced and forbidden arcs.

use super::ArcScores;
use super::labels::ROOT;
use super::mst::best_tree;
use crate::sentence::tree::find_cycle;
use crate::sentence::{Pin, universal};

/// Leaves only the arcs that the pins allow, or says why no tree can keep them all.
pub fn apply(pins: &[Pin], scores: &mut ArcScores) -> Result<(), String> {
    let words = scores.words();
    let mut heads = vec![0; words.end];
    for pin in pins {
        check(pin, pins, words.len())?;
        let is_root = pin.deprel.as_deref().map(|label| universal(label) == ROOT);
        if let Some(head) = pin.head.or((is_root == Some(true)).then_some(0)) {
            heads[pin.word] = head;
            scores.set(head, pin.word, 0.0);
            scores.force(head, pin.word);
        } else if is_root == Some(false) {
            scores.forbid(0, pin.word);
        }
    }
    if let Some(word) = find_cycle(&heads) {
        return Err(format!(
            "the pins make a cycle through word {word}; remove one of them"
        ));
    }
    if !pins.is_empty() && best_tree(scores).is_none() {
        return Err("the pins leave no word that can be the root; remove one of them".into());
    }
    Ok(())
}

fn check(pin: &Pin, pins: &[Pin], words: usize) -> Result<(), String> {
    let word = pin.word;
    if let Some(missing) = [Some(word), pin.head]
        .into_iter()
        .flatten()
        .find(|&id| id > words)
        .or((word == 0).then_some(0))
    {
        return Err(format!(
            "a pin names word {missing}, but the words are numbered 1 to {words}; correct the pin"
        ));
    }
    if pin.head == Some(word) {
        return Err(format!(
            "a pin makes word {word} its own head; choose another"
        ));
    }
    let is_unwritable = |letter: char| letter.is_whitespace() || letter.is_control();
    if pin
        .deprel
        .as_deref()
        .is_some_and(|label| matches!(label, "" | "_") || label.contains(is_unwritable))
    {
        return Err(format!(
            "the pinned label of word {word} is empty or has a space; give one such as nsubj"
        ));
    }
    let claims_root = |pin: &Pin| {
        [
            pin.head.map(|head| head == 0),
            pin.deprel.as_deref().map(|label| universal(label) == ROOT),
        ]
        .into_iter()
        .flatten()
    };
    for other in pins {
        if other.word != word {
            if claims_root(pin).any(|is_root| is_root) && claims_root(other).any(|is_root| is_root)
            {
                return Err(format!(
                    "words {word} and {} are both pinned as the root; remove one pin",
                    other.word
                ));
            }
        } else if pin
            .head
            .zip(other.head)
            .is_some_and(|(one, other)| one != other)
            || pin
                .deprel
                .as_ref()
                .zip(other.deprel.as_ref())
                .is_some_and(|(one, other)| one != other)
        {
            return Err(format!(
                "word {word} is pinned in two different ways; remove one pin"
            ));
        } else if claims_root(pin).any(|one| claims_root(other).any(|other| one != other)) {
            return Err(format!(
                "the pins of word {word} disagree: head 0 goes with the label root, and no other head does"
            ));
        }
    }
    Ok(())
}
