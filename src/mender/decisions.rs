//! The pins of a sentence: the caller's, and the decisions that its own MISC records.

use super::options;
use crate::parse::pins;
use crate::sentence::{Pin, Sentence, is_blank};

/// `Pinned=Head,Deprel,Upos` in MISC says that a person decided those columns of the row.
pub const KEY: &str = "Pinned";

fn recorded(sentence: &Sentence) -> impl Iterator<Item = Pin> {
    (1..).zip(&sentence.words).filter_map(|(id, word)| {
        let columns = word.misc_value(KEY)?;
        let has = |column: &str| {
            columns
                .split(',')
                .any(|named| named.eq_ignore_ascii_case(column))
        };
        let value =
            |column: &str, value: &String| (has(column) && !is_blank(value)).then(|| value.clone());
        Some(Pin {
            word: id,
            head: word.head.filter(|_| has("Head")),
            deprel: value("Deprel", &word.deprel),
            upos: value("Upos", &word.upos),
        })
    })
}

/// Gives the sentence its pins. The caller's outrank the recorded ones, column by column. Returns
/// the words whose recorded arc had to be let go, since no tree could keep it.
pub fn place<'a>(
    sentence: &mut Sentence,
    given: impl Iterator<Item = &'a options::Pin>,
) -> Vec<usize> {
    let given = given.map(|pin| Pin {
        word: pin.word,
        head: pin.head,
        deprel: pin.deprel.clone(),
        upos: pin.upos.clone(),
    });
    let (mut kept, mut let_go): (Vec<Pin>, _) = (given.collect(), Vec::new());
    for mut pin in recorded(sentence) {
        for own in kept.iter().filter(|own| own.word == pin.word) {
            pin.head.take_if(|_| own.head.is_some());
            pin.deprel.take_if(|_| own.deprel.is_some());
            pin.upos.take_if(|_| own.upos.is_some());
        }
        if !pins::may_join(&pin, &kept, sentence.words.len()) {
            let_go.push(pin.word);
            (pin.head, pin.deprel) = (None, None);
        }
        if pin.head.is_some() || pin.deprel.is_some() || pin.upos.is_some() {
            kept.push(pin);
        }
    }
    sentence.pins = kept;
    let_go
}
