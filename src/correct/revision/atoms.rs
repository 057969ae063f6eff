//! The facts about a word and a possible head that the rankers and the labeller combine.

use crate::features::{Atom, atoms};

atoms! {
    /// A word that is found from the dependent or from the head.
    pub enum Place {
        Word = 0 => "the word",
        Head = 1 => "the head",
        OldHead = 2 => "the old head",
        Before = 3 => "the previous word",
        After = 4 => "the next word",
        Marker = 5 => "the word's preposition or conjunction",
        Content = 6 => "the phrase's main word",
        First = 7 => "the word's first dependent",
        Last = 8 => "the word's last dependent",
        BeforePhrase = 9 => "the word before the phrase",
        AfterPhrase = 10 => "the word after the phrase",
        HeadsHead = 11 => "the head's own head",
        BeforeHead = 12 => "the word before the head",
        AfterHead = 13 => "the word after the head",
        HeadMarker = 14 => "the head's preposition or conjunction",
        Inner = 15 => "the head's nearest dependent in between",
        Outer = 16 => "the head's next dependent beyond the word",
        Opposite = 17 => "the head's outermost dependent on its other side",
    }
}

atoms! {
    /// What is known of the word in a [`Place`].
    pub enum Property {
        Form = 0 => "spelling",
        Lemma = 1 => "lemma",
        Tag = 2 => "part of speech",
        Fine = 3 => "part of speech and inflection",
        Label = 4 => "label",
        Use = 5 => "part of speech and label",
        Suffix = 6 => "ending",
        Shape = 7 => "first character",
        Case = 8 => "case",
    }
}

atoms! {
    /// A fact about the arc as a whole.
    pub enum Relation {
        Stays = 0 => "whether the word already has this head",
        Path = 1 => "where the head is in the tree",
        PathTags = 2 => "the parts of speech on the way to the head",
        Side = 3 => "the side of the head that the word is on",
        Distance = 4 => "the distance to the head",
        Gap = 5 => "the distance from the phrase to the head",
        TagSide = 6 => "the word's part of speech and side",
        LabelSide = 7 => "the word's label and side",
        Punctuation = 8 => "the punctuation in between",
        Verbs = 9 => "the verbs in between",
        Rivals = 10 => "the words in between with the head's part of speech",
        Agreement = 11 => "agreement in case, number and gender",
        Concord = 12 => "agreement in person and number",
        Likeness = 13 => "what the word and the head have in common",
        Frame = 14 => "the word's dependents",
        HeadFrame = 15 => "the head's other dependents",
        HeadDependents = 16 => "the number of the head's other dependents",
        Twin = 17 => "whether the head has another dependent with this label",
        Crosses = 18 => "whether the arc crosses another",
        Length = 19 => "the length of the phrase",
        History = 20 => "how the word came by its head",
        Opinion = 21 => "how likely the network finds the arc",
        OpinionLead = 22 => "how the network weighs the arc against the present one",
        Core = 23 => "the head's other core arguments",
        Tags = 24 => "the parts of speech of the word and the head, in their order",
    }
}

/// Ids are laid out with room to add relations and properties.
const RELATION_IDS: usize = 48;
const PROPERTY_IDS: usize = 12;

/// An atom of the models that look at a parsed tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewAtom {
    Arc(Relation),
    Of(Place, Property),
}

impl ViewAtom {
    /// The id of the first property of `place`; the others follow it.
    pub const fn start(place: Place) -> usize {
        RELATION_IDS + place as usize * PROPERTY_IDS
    }
}

impl Atom for ViewAtom {
    const COUNT: usize = RELATION_IDS + Place::COUNT * PROPERTY_IDS;

    fn id(self) -> u16 {
        match self {
            ViewAtom::Arc(relation) => relation.id(),
            ViewAtom::Of(place, property) => ViewAtom::start(place) as u16 + property.id(),
        }
    }

    fn from_id(id: u16) -> Option<ViewAtom> {
        let Some(offset) = id.checked_sub(RELATION_IDS as u16) else {
            return Relation::from_id(id).map(ViewAtom::Arc);
        };
        let width = PROPERTY_IDS as u16;
        Some(ViewAtom::Of(
            Place::from_id(offset / width)?,
            Property::from_id(offset % width)?,
        ))
    }

    fn name(self) -> String {
        match self {
            ViewAtom::Arc(relation) => relation.name(),
            ViewAtom::Of(place, property) => format!("the {} of {}", property.name(), place.name()),
        }
    }
}

atoms! {
    /// Where a possible head is, seen from the word. It is the value of [`Relation::Path`].
    pub enum Path {
        Present = 0 => "the word already has this head",
        Grandparent = 1 => "the head is one step up from the old head",
        Sibling = 2 => "the head hangs from the old head",
        GreatGrandparent = 3 => "the head is two steps up from the old head",
        Uncle = 4 => "the head is a sister of the old head",
        Nephew = 5 => "the head is two steps down from the old head",
        Child = 6 => "the head was a dependent of the word",
        Swap = 7 => "the word takes its old head's place",
    }
}

atoms! {
    /// What revision has done to a word. It is the value of [`Relation::History`].
    pub enum History {
        Kept = 0 => "the word keeps its head",
        Moved = 1 => "the word has a new head",
        Raised = 2 => "the word has taken its old head's place",
        Lowered = 3 => "the word now depends on its old dependent",
    }
}

/// The kinds of dependent that a frame tells apart, a bit each, with their UD and SUD labels.
pub const FRAME: [(&str, &[&str]); 8] = [
    ("a subject", &["nsubj", "csubj", "subj"]),
    ("an object", &["obj", "comp"]),
    ("a copula", &["cop"]),
    ("an auxiliary", &["aux"]),
    ("a subordinator", &["mark"]),
    ("a preposition", &["case"]),
    ("a conjunction", &["cc"]),
    ("a determiner", &["det"]),
];
/// The bits of a frame for the subject, the object and the copula.
pub const CORE: u32 = 0b111;
/// The bits of a frame for the subordinator and the preposition.
pub const MARKERS: u32 = 0b11_0000;
/// The bits of a frame for the markers, the conjunction and the determiner.
pub const FUNCTION_WORDS: u32 = 0b1111_0000;

/// What each bit of [`Relation::Likeness`] compares.
pub const LIKENESS: [&str; 5] = [
    "part of speech",
    "lemma",
    "ending",
    "capitalisation",
    "preposition or lack of one",
];

/// The least value of each bin of a distance or a length.
pub const DISTANCE_BINS: [usize; 7] = [1, 2, 3, 4, 6, 9, 15];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_fact_has_an_id_of_its_own() {
        let facts: Vec<_> = (0..u16::MAX)
            .filter_map(|id| Some((id, ViewAtom::from_id(id)?)))
            .collect();
        assert_eq!(
            facts.len(),
            Relation::COUNT + Place::COUNT * Property::COUNT
        );
        assert!(
            facts
                .iter()
                .all(|&(id, fact)| fact.id() == id && usize::from(id) < ViewAtom::COUNT)
        );
    }
}
