//! The facts about a word under one possible head that the file's models combine.

use crate::check::sheet::Sheet;
use crate::correct::revision::atoms::{Place, Relation};
use crate::correct::revision::view::View;
use crate::features::{Atom, Key, atoms, combine};

atoms! {
    /// None of these tells which head the word has, and only the last three tell its label.
    pub enum Fact {
        Form = 0 => "the word",
        Lemma = 1 => "its lemma",
        Tag = 2 => "its part of speech",
        Fine = 3 => "its part of speech and inflection",
        Feats = 4 => "its features",
        Xpos = 5 => "its tag in the treebank's own set",
        Ending = 6 => "its last two letters",
        Shape = 7 => "its first character",
        Marks = 8 => "its part of speech and function words",
        Below = 9 => "its part of speech and its dependents' labels",
        First = 10 => "its first dependent",
        Last = 11 => "its last dependent's part of speech and label",
        Length = 12 => "the length of its phrase",
        Before = 13 => "the part of speech before its phrase",
        After = 14 => "the part of speech after its phrase",
        WordBefore = 15 => "the word before its phrase",
        WordAfter = 16 => "the word after its phrase",
        HeadLemma = 17 => "the head's lemma",
        HeadTag = 18 => "the head's part of speech",
        HeadFine = 19 => "the head's part of speech and inflection",
        HeadFeats = 20 => "the head's features",
        HeadXpos = 21 => "the head's tag in the treebank's own set",
        HeadEnding = 22 => "the head's last two letters",
        HeadShape = 23 => "the head's first character",
        HeadLabel = 24 => "the head's label",
        HeadMarker = 25 => "the head's preposition or conjunction",
        HeadFrame = 26 => "the head's other dependents",
        Core = 27 => "the head's other core arguments",
        Above = 28 => "the part of speech of the head's own head",
        BeforeHead = 29 => "the part of speech before the head",
        AfterHead = 30 => "the part of speech after the head",
        Inner = 31 => "the label of the head's nearest dependent in between",
        Outer = 32 => "the label of the head's next dependent beyond the word",
        Opposite = 33 => "the head's outermost dependent on its other side",
        Side = 34 => "the side of the head that the word is on",
        Distance = 35 => "the distance to the head",
        Gap = 36 => "the distance from the phrase to the head",
        Rank = 37 => "how many open heads are nearer, and whether any is further",
        Punctuation = 38 => "the punctuation in between",
        Verbs = 39 => "the verbs in between",
        Rivals = 40 => "the words in between with the head's part of speech",
        Agreement = 41 => "agreement in case, number and gender",
        Concord = 42 => "agreement in person and number",
        Likeness = 43 => "what the word and the head have in common",
        Opinion = 44 => "how likely the network finds the head",
        Label = 45 => "its label",
        Twin = 46 => "whether the head has another dependent with this label",
        Pair = 47 => "its label and part of speech",
    }
}

/// By [`Atom::id`].
pub struct Facts(pub [Key; Fact::COUNT]);

/// One of a dozen steps from certain to unthinkable.
pub fn likelihood(chance: f32) -> Key {
    (3.0 * (-libm::log2f(chance.min(1.0))).sqrt()) as Key
}

impl Facts {
    pub fn new(sheet: &Sheet, view: &View, rank: Key) -> Facts {
        let (word, head) = (view.place(Place::Word), view.place(Place::Head));
        let (own, above) = (sheet.atoms(word), sheet.atoms(head));
        let (details, head_details) = (&sheet.details[word], &sheet.details[head]);
        let at = |place: Place| sheet.atoms(view.place(place));
        let label = |place: Place| sheet.details[view.place(place)].label;
        let opinion = sheet.advice(word).map(|advice| advice.head_chance(head));
        Facts([
            own.form,
            own.lemma,
            own.upos,
            own.fine_tag,
            combine(own.upos, details.feats),
            combine(own.upos, details.xpos),
            combine(own.upos, details.endings[1]),
            own.shape,
            details.marks,
            details.below,
            at(Place::First).form,
            combine(at(Place::Last).upos, label(Place::Last)),
            view.get(Relation::Length),
            at(Place::BeforePhrase).upos,
            at(Place::AfterPhrase).upos,
            at(Place::BeforePhrase).form,
            at(Place::AfterPhrase).form,
            above.lemma,
            above.upos,
            above.fine_tag,
            combine(above.upos, head_details.feats),
            combine(above.upos, head_details.xpos),
            combine(above.upos, head_details.endings[1]),
            above.shape,
            head_details.label,
            at(Place::HeadMarker).lemma,
            view.get(Relation::HeadFrame),
            view.get(Relation::Core),
            at(Place::HeadsHead).upos,
            at(Place::BeforeHead).upos,
            at(Place::AfterHead).upos,
            label(Place::Inner),
            label(Place::Outer),
            at(Place::Opposite).form,
            view.get(Relation::Side),
            view.get(Relation::Distance),
            view.get(Relation::Gap),
            rank,
            view.get(Relation::Punctuation),
            view.get(Relation::Verbs),
            view.get(Relation::Rivals),
            view.get(Relation::Agreement),
            view.get(Relation::Concord),
            view.get(Relation::Likeness),
            opinion.map_or(0, likelihood),
            details.label,
            view.get(Relation::Twin),
            combine(details.label, own.upos),
        ])
    }
}
