//! Turns a user's pins into forced and forbidden arcs.

use super::ArcScores;
use super::labels::ROOT;
use crate::sentence::tree::find_cycle;
use crate::sentence::{Pin, is_blank, universal};

/// Leaves only the arcs that the pins allow, or says why no tree can keep them all.
pub fn apply(pins: &[Pin], scores: &mut ArcScores) -> Result<(), String> {
    if pins.is_empty() {
        return Ok(());
    }
    let words = scores.words().len();
    pins.iter()
        .try_for_each(|pin| check(pin, pins.iter(), words))?;
    check_together(pins.iter(), words)?;
    for pin in pins {
        if let Some(head) = forced_head(pin) {
            scores.set(head, pin.word, 0.0);
            scores.force(head, pin.word);
        } else if pin.deprel.is_some() {
            scores.forbid(0, pin.word);
        }
    }
    Ok(())
}

/// Whether some tree keeps `pin` as well as `others`.
pub fn may_join(pin: &Pin, others: &[Pin], words: usize) -> bool {
    let in_range = |pin: &&Pin| (1..=words).contains(&pin.word) && pin.head <= Some(words);
    let all = others.iter().filter(in_range).chain([pin]);
    check(pin, all.clone(), words).is_ok() && check_together(all, words).is_ok()
}

fn forced_head(pin: &Pin) -> Option<usize> {
    pin.head.or(pin
        .deprel
        .as_deref()
        .filter(|label| universal(label) == ROOT)
        .map(|_| 0))
}

fn check_together<'a>(pins: impl Iterator<Item = &'a Pin>, words: usize) -> Result<(), String> {
    let (mut heads, mut may_be_root) = (vec![0; words + 1], vec![true; words + 1]);
    for pin in pins.filter(|pin| pin.head.is_some() || pin.deprel.is_some()) {
        heads[pin.word] = forced_head(pin).unwrap_or(heads[pin.word]);
        may_be_root[pin.word] = forced_head(pin) == Some(0);
    }
    if let Some(word) = find_cycle(&heads) {
        return Err(format!(
            "the pins make a cycle through word {word}; remove one of them"
        ));
    }
    if !may_be_root[1..].contains(&true) {
        return Err("the pins leave no word that can be the root; remove one of them".into());
    }
    Ok(())
}

fn check<'a>(pin: &Pin, pins: impl Iterator<Item = &'a Pin>, words: usize) -> Result<(), String> {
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
        .is_some_and(|label| is_blank(label) || label.contains(is_unwritable))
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
                .upos
                .as_ref()
                .zip(other.upos.as_ref())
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
