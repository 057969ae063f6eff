//! The document as CoNLL-U.

use super::Treebank;
use super::annotation::Given;
use super::edit::Place;
use super::revision::{write_marks, write_tags};
use crate::formats::{Unreadable, conllu};
use crate::sentence::Sentence;
use serde::Deserialize;
use std::borrow::Cow;
use std::rc::Rc;

/// Which tree of each sentence is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Layer {
    /// The one on show: the user's in people's work, and else the engine's.
    Shown,
    /// With the user's decisions alone.
    Accepted,
    /// With the engine's proposals too.
    Proposed,
    /// With neither, over the words as they now are.
    Given,
}

fn written(sentence: &Sentence) -> String {
    let mut out = String::new();
    conllu::write(sentence, &mut out);
    out
}

/// A sentence of the input, in the usual form.
pub(super) fn conllu_of(content: &Result<Rc<Given>, Unreadable>) -> String {
    match content {
        Ok(given) => written(&given.as_read),
        Err(unreadable) => unreadable.conllu(),
    }
}

impl Treebank {
    /// The sentences that are as they came keep their bytes. With `only`, the others are left out.
    pub fn write(&self, layer: Layer, only: Option<&[Place]>) -> String {
        let (mut out, maker) = (self.verbatim.opening(), self.maker());
        let mut wanted = only.map(|places| places.iter().peekable());
        let mut is_wanted = |original, piece| {
            let place = Place { original, piece };
            wanted
                .as_mut()
                .is_none_or(|rest| rest.next_if_eq(&&place).is_some())
        };
        for (at, original) in self.originals.iter().enumerate() {
            let block = original
                .block
                .as_ref()
                .map(|block| self.verbatim.get(block));
            let mut put = |own: Option<&str>, conllu: &dyn Fn() -> String| match own {
                Some(block) => out.push_str(block),
                None => self.verbatim.write(&conllu(), &mut out),
            };
            let given = match &original.content {
                Ok(given) => &given.as_read,
                Err(unreadable) if is_wanted(at, 0) => {
                    put(block, &|| unreadable.conllu());
                    continue;
                }
                Err(_) => continue,
            };
            let annotations = original.annotations.iter().enumerate();
            for (_, annotation) in annotations.filter(|(piece, _)| is_wanted(at, *piece)) {
                let tree = match layer {
                    Layer::Shown => annotation.tree(maker),
                    Layer::Accepted => annotation.users_tree(maker),
                    Layer::Proposed => annotation.proposed_tree(),
                    Layer::Given => Cow::Borrowed(annotation.given.sentence(maker)),
                };
                let is_same = (
                    &tree.comments,
                    &tree.words,
                    &tree.multiwords,
                    &tree.empty_nodes,
                ) == (
                    &given.comments,
                    &given.words,
                    &given.multiwords,
                    &given.empty_nodes,
                );
                put(block.filter(|_| is_same), &|| written(&tree));
            }
        }
        out
    }

    /// One sentence for a link: with its decided tags, but without the decided arcs, which the link holds as pins.
    pub fn rows(&self, place: Place) -> Result<String, String> {
        let annotation = self.annotation(place)?;
        let mut sentence = match self.is_text {
            true => annotation.tree(self.maker()).into_owned(),
            false => annotation.given.sentence(self.maker()).clone(),
        };
        write_tags(&annotation.piece.pins, &mut sentence);
        write_marks(&[], &mut sentence);
        Ok(written(&sentence))
    }
}
