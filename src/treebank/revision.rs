//! What the user has made of a document. The page stores these values as they are serialised here, so every
//! later release must read them: a field may be added, and none may go or change its name.

use crate::formats::conllu::set_item;
use crate::mender::decisions::KEY as PINNED;
use crate::sentence::{Pin, Sentence};
use serde::{Deserialize, Serialize};

/// Who made a document's trees, which decides whose tree is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Maker {
    /// The user's tree is shown, and the engine only proposes.
    People,
    /// The proposals are applied until they are rejected.
    Machine,
}

/// The columns of one word that the user has set. Its head, label and tag are pins for the engine.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Decision {
    pub word: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub head: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub deprel: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upos: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lemma: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feats: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub xpos: Option<String>,
}

/// One sentence, as the user wants it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Piece {
    /// CoNLL-U that stands in for the original's, once its words, MISC or comments have been edited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<String>,
    /// They stand in for the decisions that the input records.
    pub pins: Vec<Decision>,
}

/// What has become of one sentence of the input.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Revision {
    /// Several, if the sentence was split.
    pub pieces: Vec<Piece>,
    /// The keys of the following sentences that were merged into it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub joined: Vec<String>,
    /// Its sentence has left the text, and may be pasted back.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_adrift: bool,
}

/// The revision that the sentence with this key is to have, if any.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Keyed {
    pub key: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revision: Option<Revision>,
}

impl Decision {
    pub fn on(word: usize) -> Self {
        Decision {
            word,
            ..Decision::default()
        }
    }

    pub fn arc(word: usize, head: Option<usize>, deprel: &str) -> Self {
        Decision {
            head,
            deprel: Some(deprel.into()),
            ..Decision::on(word)
        }
    }

    pub fn of(pin: &Pin) -> Self {
        Decision {
            head: pin.head,
            deprel: pin.deprel.clone(),
            upos: pin.upos.clone(),
            ..Decision::on(pin.word)
        }
    }

    pub fn holds_arc(&self) -> bool {
        self.head.is_some() || self.deprel.is_some()
    }

    pub fn is_empty(&self) -> bool {
        *self == Decision::on(self.word)
    }

    pub fn pin(&self) -> Option<Pin> {
        (self.holds_arc() || self.upos.is_some()).then(|| Pin {
            word: self.word,
            head: self.head,
            deprel: self.deprel.clone(),
            upos: self.upos.clone(),
        })
    }

    /// Takes in a later decision on the same word. An arc replaces the earlier arc whole.
    pub fn absorb(&mut self, later: Decision) {
        if later.holds_arc() {
            (self.head, self.deprel) = (later.head, later.deprel);
        }
        self.upos = later.upos.or(self.upos.take());
        self.lemma = later.lemma.or(self.lemma.take());
        self.feats = later.feats.or(self.feats.take());
        self.xpos = later.xpos.or(self.xpos.take());
    }
}

/// The decision on a word, which is added if there is none.
pub fn decision_on(decisions: &mut Vec<Decision>, word: usize) -> &mut Decision {
    let known = decisions.iter().position(|own| own.word == word);
    let at = known.unwrap_or_else(|| {
        decisions.push(Decision::on(word));
        decisions.len() - 1
    });
    &mut decisions[at]
}

/// Writes the decided lemmas, tags and features.
pub fn write_tags(decisions: &[Decision], sentence: &mut Sentence) {
    for decision in decisions {
        let Some(word) = sentence.words.get_mut(decision.word.wrapping_sub(1)) else {
            continue;
        };
        let columns = [
            (&mut word.lemma, &decision.lemma),
            (&mut word.upos, &decision.upos),
            (&mut word.xpos, &decision.xpos),
            (&mut word.feats, &decision.feats),
        ];
        for (column, value) in columns {
            value.iter().for_each(|value| column.clone_from(value));
        }
    }
}

/// Leaves in MISC a `Pinned=` item for each of these decisions, and no other.
pub fn write_marks(decisions: &[Decision], sentence: &mut Sentence) {
    for (id, word) in (1..).zip(&mut sentence.words) {
        let marks = decisions.iter().find(|own| own.word == id).map(|own| {
            let columns = [
                own.head.map(|_| "Head"),
                own.deprel.as_ref().map(|_| "Deprel"),
                own.upos.as_ref().map(|_| "Upos"),
            ];
            Vec::from_iter(columns.into_iter().flatten()).join(",")
        });
        let marks = marks.filter(|marks| !marks.is_empty());
        if word.misc_value(PINNED) != marks.as_deref() {
            set_item(&mut word.misc, PINNED, marks.as_deref());
        }
    }
}
