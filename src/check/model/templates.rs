//! The combinations of facts that the file's models of heads and labels look at.

use super::facts::Fact::{self, *};

type List = &'static [&'static [Fact]];

/// For a head, without the word's label.
#[rustfmt::skip]
pub const HEAD: List = &[
    &[Rank, Side], &[Gap], &[Tag, Rank, Side], &[Tag, Gap], &[Marks, Rank, Side], &[Below, Rank, Side], &[Lemma, Rank, Side],
    &[Tag, HeadTag, Side], &[Tag, HeadTag, Gap], &[Tag, HeadTag, Rank, Side], &[Tag, HeadLabel, Side], &[Tag, HeadTag, HeadLabel, Gap],
    &[Fine, HeadFine, Side], &[Fine, HeadTag, Gap], &[Fine, HeadLabel, Side], &[Feats, HeadTag, Side], &[Tag, HeadFeats, Side],
    &[Xpos, HeadXpos, Side], &[Ending, HeadTag, Side], &[Tag, HeadEnding, Side], &[Ending, HeadEnding], &[Shape, HeadShape, Gap],
    &[Lemma, HeadTag, Side], &[Lemma, HeadLabel, Side], &[Form, Gap], &[Lemma, HeadLemma], &[Tag, HeadLemma, Side], &[Fine, HeadLemma],
    &[Marks, HeadTag, Side], &[Marks, HeadFine, Gap], &[Marks, HeadLemma], &[Marks, HeadLabel, Side], &[Marks, HeadMarker, HeadTag],
    &[Below, HeadTag, Side], &[Below, HeadLabel, Side], &[Below, HeadFrame, HeadTag], &[First, HeadTag, Gap], &[Tag, Last, HeadTag, Side],
    &[Tag, HeadTag, Side, Inner], &[Tag, HeadTag, Side, Outer], &[Tag, Side, Inner, Outer], &[Fine, Core, HeadTag, Side],
    &[Tag, HeadTag, Side, HeadFrame], &[Tag, HeadTag, Side, Punctuation], &[Tag, HeadTag, Side, Verbs], &[Tag, HeadTag, Side, Rivals],
    &[Tag, HeadTag, Agreement], &[Tag, HeadTag, Concord, Side], &[Below, Likeness], &[Tag, HeadTag, Before, Gap], &[Tag, HeadTag, After, Gap],
    &[Tag, HeadTag, Side, BeforeHead], &[Tag, HeadTag, Side, AfterHead], &[Tag, WordBefore, Rank, Side], &[Tag, WordAfter, Rank, Side],
    &[Lemma, Side, Outer], &[Lemma, Side, Inner], &[Lemma, Side, Opposite], &[Tag, Length, Rank, Side], &[Tag, HeadLabel, Above, Side],
];

/// For a head, given the word's label.
#[rustfmt::skip]
pub const HEAD_BY_LABEL: List = &[
    &[Label, Side], &[Label, Rank, Side], &[Label, Gap], &[Label, HeadTag], &[Pair, HeadTag, Side], &[Pair, HeadTag, Gap], &[Label, HeadTag, Rank, Side],
    &[Label, HeadLabel, Side], &[Label, HeadTag, HeadLabel], &[Label, Fine, HeadFine], &[Label, HeadFeats], &[Label, HeadXpos, Side], &[Label, Xpos, HeadXpos],
    &[Label, HeadLemma], &[Label, HeadEnding], &[Label, Lemma, HeadTag, Side], &[Lemma, HeadLemma], &[Label, Form, Gap], &[Label, Lemma, HeadLabel],
    &[Label, Marks, HeadTag], &[Label, Marks, Rank, Side], &[Marks, HeadLemma], &[Label, Marks, HeadMarker], &[Label, Below, HeadTag], &[Label, Below, HeadFrame],
    &[Label, Twin], &[Label, Twin, HeadTag, Side], &[Label, HeadTag, HeadFrame], &[Label, Core, HeadTag], &[Label, Side, Inner], &[Label, Side, Outer],
    &[Label, Side, Inner, Outer], &[Label, Side, Punctuation], &[Label, Side, Verbs], &[Label, HeadTag, Side, Rivals], &[Pair, Agreement], &[Pair, Concord],
    &[Label, Likeness], &[Pair, Shape, HeadShape], &[Label, HeadTag, Before, Gap], &[Label, HeadTag, After, Gap], &[Label, HeadTag, Side, BeforeHead],
    &[Label, HeadTag, Side, AfterHead], &[Label, WordBefore, Rank, Side], &[Label, First, HeadTag, Gap], &[Label, Length, Rank, Side],
    &[Lemma, Side, Outer], &[Lemma, Side, Inner], &[Lemma, Side, Opposite], &[Label, HeadLabel, Above], &[Label, Ending, HeadEnding],
];

/// For a head, where a pack gives its opinion.
pub const OPINION: List = &[&[Opinion], &[Opinion, Tag, Side], &[Opinion, HeadLabel]];

/// For a label, given the head.
#[rustfmt::skip]
pub const LABEL: List = &[
    &[], &[Tag], &[Form], &[Lemma], &[Fine], &[Feats], &[Xpos], &[Ending], &[Marks], &[Below], &[First], &[Side], &[HeadTag, Side], &[HeadLabel],
    &[Tag, HeadTag, Side], &[Tag, HeadTag, Gap], &[Fine, HeadFine, Side], &[Xpos, HeadXpos, Side], &[Tag, HeadFeats], &[Tag, HeadEnding],
    &[Lemma, HeadTag, Side], &[Tag, HeadLemma, Side], &[Lemma, HeadLemma], &[Marks, HeadTag, Side], &[Marks, HeadLemma], &[Fine, HeadLemma],
    &[Below, HeadTag, Side], &[Tag, HeadTag, HeadLabel], &[Fine, Core, Side], &[Tag, HeadTag, HeadFrame], &[Tag, Side, Inner], &[Tag, Side, Outer],
    &[Tag, HeadTag, Agreement], &[Tag, Concord, Side], &[Likeness], &[Tag, Side, Punctuation], &[Shape, HeadShape, Distance], &[Tag, Length, Side],
    &[Tag, Before, After], &[Tag, WordBefore], &[Tag, WordAfter], &[Tag, Last], &[Tag, HeadMarker],
];
