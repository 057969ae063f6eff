//! The atoms of a part.

use super::parts::{Factor, NOBODY, Part};
use super::reading::Reading;
use crate::features::{Atom, WordAtoms, atoms};
use crate::sentence::scheme::{Kind, Scheme};

atoms! {
    pub enum PartAtom {
        Label = 0 => "the label",
        Tag = 1 => "the dependent's part of speech",
        Fine = 2 => "the dependent's morphology",
        Form = 3 => "the dependent's form",
        Lemma = 4 => "the dependent's lemma",
        Class = 5 => "the dependent's word class",
        HeadLabel = 6 => "the head's label",
        HeadTag = 7 => "the head's part of speech",
        HeadFine = 8 => "the head's morphology",
        HeadLemma = 9 => "the head's lemma",
        HeadClass = 10 => "the head's word class",
        SiblingLabel = 11 => "the other dependent's label",
        SiblingTag = 12 => "the other dependent's part of speech",
        SiblingLemma = 13 => "the other dependent's lemma",
        SiblingClass = 14 => "the other dependent's word class",
        GrandTag = 15 => "the part of speech of the head's head",
        GrandLemma = 16 => "the lemma of the head's head",
        GrandClass = 17 => "the word class of the head's head",
        Side = 18 => "the arc's direction",
        Distance = 19 => "the arc's length",
        SiblingDistance = 20 => "the distance between the dependents",
        GrandSide = 21 => "the direction of the head's arc",
        Agreement = 22 => "agreement with the head",
        SiblingAgreement = 23 => "agreement between the dependents",
        Between = 24 => "the verbs, conjunctions and punctuation in between",
        Before = 25 => "the part of speech before the dependent",
        After = 26 => "the part of speech after the dependent",
        BeforeHead = 27 => "the part of speech before the head",
        AfterHead = 28 => "the part of speech after the head",
        Association = 29 => "how often the governor, the link word and its object go together",
        GovernorAssociation = 30 => "how often the governor takes this link word",
        ObjectAssociation = 31 => "how often the link word takes this object",
        MarkerTag = 32 => "the kind of link word",
        GrandAgreement = 33 => "agreement between the head and its head",
    }
}

/// Whether an atom comes from the unlabelled text, by way of word classes or association scores.
#[cfg(feature = "train")]
pub fn is_from_unlabelled_text(atom: PartAtom) -> bool {
    use PartAtom::*;
    matches!(
        atom,
        Class
            | HeadClass
            | SiblingClass
            | GrandClass
            | Association
            | GovernorAssociation
            | ObjectAssociation
    )
}

/// The value of every atom, by its id.
pub fn values(reading: &Reading, part: &Part) -> [u32; PartAtom::COUNT] {
    let Part {
        word,
        head,
        sibling,
        grandparent,
        labels,
        factor,
    } = *part;
    let atoms = |node: usize| reading.atoms.get(node).unwrap_or(&WordAtoms::NOTHING);
    let class = |node: usize| reading.classes.get(node).copied().unwrap_or(0);
    let mut values = [0; PartAtom::COUNT];
    macro_rules! set {
        ($(($atom:expr, $value:expr)),+ $(,)?) => {{ $(values[$atom as usize] = $value;)+ }};
    }
    let [own, above, beside, top] = [word, head, sibling, grandparent].map(atoms);
    use PartAtom::*;
    set!(
        (Label, labels[0]),
        (Tag, own.upos),
        (Fine, own.fine_tag),
        (Form, own.form),
        (Lemma, own.lemma),
    );
    set!(
        (HeadLabel, labels[2]),
        (HeadTag, above.upos),
        (HeadFine, above.fine_tag),
        (HeadLemma, above.lemma),
    );
    set!(
        (SiblingLabel, labels[1]),
        (SiblingTag, beside.upos),
        (SiblingLemma, beside.lemma),
    );
    set!(
        (GrandTag, top.upos),
        (GrandLemma, top.lemma),
        (Side, (head < word).into()),
        (GrandSide, (grandparent < head).into()),
    );
    set!(
        (Class, class(word)),
        (HeadClass, class(head)),
        (SiblingClass, class(sibling)),
        (GrandClass, class(grandparent)),
    );
    set!(
        (Distance, distance(head, word)),
        (SiblingDistance, distance(sibling, word)),
    );
    set!(
        (Agreement, agreement(own, above)),
        (SiblingAgreement, agreement(own, beside)),
        (GrandAgreement, agreement(above, top)),
    );
    match factor {
        Factor::Edge => {
            set!(
                (Between, between(reading, head, word)),
                (Before, atoms(word - 1).upos),
                (After, atoms(word + 1).upos),
            );
            set!(
                (BeforeHead, atoms(head.wrapping_sub(1)).upos),
                (AfterHead, atoms(head + 1).upos),
            );
        }
        Factor::Grandparent if grandparent != NOBODY => {
            let is_marker =
                |node: usize| matches!(reading.kinds[node], Kind::Preposition | Kind::Conjunction);
            let triple = match reading.grammar.scheme {
                Scheme::FunctionHead if is_marker(head) => Some((above, own)),
                _ => is_marker(word).then_some((own, above)),
            };
            if let Some((marker, object)) = triple {
                let [all, governor, content] =
                    reading
                        .grammar
                        .lexicon
                        .associations(top.lemma, marker.lemma, object.lemma);
                set!(
                    (MarkerTag, marker.upos),
                    (Association, all),
                    (GovernorAssociation, governor),
                    (ObjectAssociation, content),
                );
            }
        }
        _ => {}
    }
    values
}

/// Signed, and exact up to 5.
fn distance(other: usize, word: usize) -> u32 {
    let size = match other.abs_diff(word) {
        _ if other == NOBODY || other == 0 => return 0,
        near @ ..=5 => near as u32,
        6..=10 => 6,
        _ => 7,
    };
    2 * size + u32::from(other < word)
}

/// For case, number and gender: unknown, the same or different.
fn agreement(one: &WordAtoms, other: &WordAtoms) -> u32 {
    let pairs = [
        (one.case, other.case),
        (one.number, other.number),
        (one.gender, other.gender),
    ];
    pairs.iter().fold(0, |code, &(one, other)| {
        3 * code
            + if one == 0 || other == 0 {
                0
            } else {
                1 + u32::from(one == other)
            }
    })
}

/// How many verbs, conjunctions and punctuation marks lie between two words, each up to 2.
fn between(reading: &Reading, one: usize, other: usize) -> u32 {
    let kinds = &reading.kinds[one.min(other) + 1..one.max(other)];
    let count = |wanted: Kind| kinds.iter().filter(|&&kind| kind == wanted).take(2).count() as u32;
    9 * count(Kind::Verb) + 3 * count(Kind::Conjunction) + count(Kind::Punctuation)
}
