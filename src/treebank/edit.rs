//! Edits as values, and what each makes of a sentence.

use super::annotation::{Annotation, Given, Solver, write_arcs};
use super::revision::{Decision, Keyed, Maker, Piece, decision_on, write_marks};
use super::rows::Rows;
use super::{arcs, cells, comments, input};
use crate::error::counted;
use crate::formats::conllu;
use crate::sentence::{BLANK, MAX_WORDS, Sentence, enhanced};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// Where a sentence is: in which sentence of the input, and as which of its pieces. Both count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Place {
    pub original: usize,
    pub piece: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Edit {
    Sentence(Place, Operation),
    /// Puts revisions in place as they are. Every edit's inverse is one of these.
    Restore(Vec<Keyed>),
}

/// What is done to one sentence. Numbers are those of its words, and strings are as the user typed them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Operation {
    Decide(Vec<Decision>),
    /// Takes back the decisions on the first words' arcs, and on the second words' tags.
    Unpin(Vec<usize>, Vec<usize>),
    Respell(Vec<(usize, String)>),
    SetMisc(Vec<(usize, String)>),
    /// Sets the `# key = value` comments with these keys. An empty value removes one.
    SetComments(Vec<(String, String)>),
    /// Puts these lines in the place of all comments but `# text`.
    ReplaceComments(String),
    /// Into parts with spaces between them.
    SplitWord(usize, String),
    /// With the next.
    MergeWords(usize),
    JoinToken(usize),
    RespellToken(usize, String),
    DissolveToken(usize),
    /// The second starts at the word.
    SplitSentence(usize),
    /// With the next.
    MergeSentences,
}

impl Operation {
    /// Whether the words get other numbers.
    fn moves_arcs(&self) -> bool {
        use Operation::*;
        matches!(
            self,
            SplitWord(..) | MergeWords(_) | SplitSentence(_) | MergeSentences
        )
    }
}

/// Carries out the operations of one edit.
pub struct Editor<'a> {
    pub solver: Option<&'a Solver>,
    pub maker: Maker,
    /// What had to change besides what was asked.
    pub remarks: Vec<String>,
}

impl Editor<'_> {
    /// The sentences that take the place of `old`, and of `next` if the two are merged.
    pub fn perform(
        &mut self,
        operation: &Operation,
        old: &Annotation,
        next: Option<&Annotation>,
    ) -> Result<Vec<Annotation>, String> {
        let moves_arcs = operation.moves_arcs();
        let mut rows = self.rows(old, moves_arcs);
        match operation {
            Operation::Decide(typed) => return self.pin(old, self.decided(old, typed)?, typed),
            Operation::Unpin(arcs, tags) => {
                return self.pin(old, self.unpinned(old, arcs, tags)?, &[]);
            }
            Operation::Respell(forms) => {
                for (word, form) in forms {
                    rows.respell(*word, &cells::text(form, "form")?)?;
                }
            }
            Operation::SetMisc(columns) => {
                for (word, misc) in columns {
                    rows.set_misc(*word, cells::misc(misc)?)?;
                }
            }
            Operation::SetComments(items) => {
                for (key, value) in items {
                    comments::set(&mut rows.comments, key, value)?;
                }
            }
            Operation::ReplaceComments(lines) => comments::replace(&mut rows.comments, lines)?,
            Operation::SplitWord(word, parts) => {
                let is_attached =
                    self.maker == Maker::People && old.tree(self.maker).tree().is_some();
                let parts = cells::text(parts, "word")?;
                rows.split_word(*word, &Vec::from_iter(parts.split(' ')), is_attached)?;
            }
            Operation::MergeWords(word) => {
                let tree = old.tree(self.maker);
                let depth = |id| arcs::ancestry(&tree, id).count();
                rows.merge_words(*word, depth(word.saturating_add(1)) < depth(*word))?;
            }
            Operation::JoinToken(word) => rows.join_token(*word)?,
            Operation::RespellToken(word, form) => {
                rows.respell_token(*word, cells::text(form, "token")?)?
            }
            Operation::DissolveToken(word) => rows.dissolve_token(*word)?,
            Operation::SplitSentence(word) => {
                let crossing = rows.edges_across(*word)?;
                if crossing > 0 {
                    let edges = counted(crossing, "enhanced edge");
                    self.remarks
                        .push(format!("{edges} crossed the cut, and had to go."));
                }
                let halves = rows.split_sentence(*word)?.into_iter();
                return halves.map(|half| self.reworded(half, &[old])).collect();
            }
            Operation::MergeSentences => {
                let next = next.ok_or("There is no next sentence that can be merged.")?;
                rows.append(self.rows(next, true));
                return Ok(vec![self.reworded(rows, &[old, next])?]);
            }
        }
        Ok(vec![match moves_arcs {
            true => self.reworded(rows, &[old])?,
            false => self.stored(rows.write(), &old.given)?,
        }])
    }

    fn decided(&self, old: &Annotation, typed: &[Decision]) -> Result<Vec<Decision>, String> {
        let tree = old.tree(self.maker);
        let typed: Vec<_> = typed.iter().map(cells::checked).collect::<Result<_, _>>()?;
        let mut pins = old.piece.pins.clone();
        for decision in &typed {
            let Decision { word, head, .. } = *decision;
            if word == 0 || word.max(head.unwrap_or(0)) > tree.words.len() {
                let missing = head.filter(|_| word != 0).unwrap_or(0).max(word);
                return Err(format!("The sentence has no word {missing}."));
            } else if head == Some(word) {
                return Err(format!("{} cannot be its own head.", tree.quote(word)));
            }
            decision_on(&mut pins, word).absorb(decision.clone());
        }
        if self.maker == Maker::People {
            // No engine completes these arcs, so each is decided whole, with those that must make way for it.
            let asked = Vec::from_iter(typed.iter().filter(|own| own.holds_arc()));
            let guide = old.analysis().map(|analysis| &analysis.sentence);
            let after = arcs::attach_all(&tree, &asked, guide)?;
            for (id, (was, is)) in (1..).zip(tree.words.iter().zip(&after.words)) {
                if was.head != is.head || asked.iter().any(|own| own.word == id) {
                    decision_on(&mut pins, id).absorb(Decision::arc(id, is.head, &is.deprel));
                }
            }
        }
        Ok(pins)
    }

    fn unpinned(
        &self,
        old: &Annotation,
        arcs: &[usize],
        tags: &[usize],
    ) -> Result<Vec<Decision>, String> {
        let mut pins = old.piece.pins.clone();
        for pin in &mut pins {
            pin.head.take_if(|_| arcs.contains(&pin.word));
            pin.deprel.take_if(|_| arcs.contains(&pin.word));
            pin.upos.take_if(|_| tags.contains(&pin.word));
        }
        let given = old.given.sentence(self.maker);
        let mut tree = given.clone();
        write_arcs(&pins, &mut tree);
        if self.maker == Maker::People && arcs::is_sound(given) && !arcs::is_sound(&tree) {
            let cure = "Give the word another head, or unpin all.";
            return Err(format!(
                "The old arc makes no tree with the other pins. {cure}"
            ));
        }
        Ok(pins)
    }

    fn pin(
        &mut self,
        old: &Annotation,
        mut pins: Vec<Decision>,
        asked: &[Decision],
    ) -> Result<Vec<Annotation>, String> {
        pins.retain(|pin| !pin.is_empty());
        pins.sort_by_key(|pin| pin.word);
        let input = old.piece.input.clone();
        let new = self.annotation(Piece { input, pins }, old.given.clone())?;
        let (before, after) = (old.tree(self.maker), new.tree(self.maker));
        for (id, (was, is)) in (1..).zip(before.words.iter().zip(&after.words)) {
            let is_unasked = !asked.is_empty() && asked.iter().all(|own| own.word != id);
            if let Some(head) = is
                .head
                .filter(|_| self.maker == Maker::People && is_unasked && was.head != is.head)
            {
                let (word, head, label) = (after.quote(id), after.quote(head), &is.deprel);
                self.remarks.push(format!(
                    "To keep a tree, {word} is now {label} under {head}."
                ));
            }
        }
        for (word, edge) in enhanced::losses(&before, &after) {
            self.remarks.push(format!(
                "The enhanced edge {edge} of {word} no longer fits the tree, and had to go."
            ));
        }
        drop(after);
        Ok(vec![new])
    }

    /// A machine's tree is the engine's, which must keep the pins. People's work does not depend on the engine.
    fn annotation(&self, piece: Piece, given: Rc<Given>) -> Result<Annotation, String> {
        match Annotation::new(piece, given, self.solver) {
            (_, Err(cause)) if self.maker == Maker::Machine => Err(cause),
            (annotation, _) => Ok(annotation),
        }
    }

    /// Words are edited in the input's tree, so that corrections stay proposals and decisions can be taken back. Only
    /// where people's arcs move is it the decided tree that must stay whole.
    fn rows(&self, annotation: &Annotation, moves_arcs: bool) -> Rows {
        let mut sentence = match self.maker {
            Maker::People if moves_arcs => annotation.users_tree(self.maker).into_owned(),
            _ => annotation.given.sentence(self.maker).clone(),
        };
        write_marks(&[], &mut sentence);
        Rows::read(&sentence, &annotation.piece.pins)
    }

    /// Whole trees stay whole, and whole enhanced graphs stay connected.
    fn reworded(&mut self, rows: Rows, sources: &[&Annotation]) -> Result<Annotation, String> {
        let (mut sentence, pins) = rows.write();
        if sentence.words.len() > MAX_WORDS {
            return Err(format!("A sentence can have at most {MAX_WORDS} words."));
        }
        let were_all = |test: &dyn Fn(&Sentence) -> bool| {
            sources.iter().all(|source| match self.maker {
                Maker::People => test(&source.users_tree(self.maker)),
                Maker::Machine => test(source.given.sentence(self.maker)),
            })
        };
        let like = &sources[0].given;
        if were_all(&|old| old.tree().is_some()) {
            if self.maker == Maker::Machine && sentence.tree().is_none() {
                let guide = like.reworded(sentence.clone(), self.solver).analysis;
                guide
                    .iter()
                    .for_each(|guide| arcs::complete(&mut sentence, &guide.sentence));
            }
            arcs::gather(&mut sentence);
            if were_all(&|old| old.words.iter().all(|word| word.deps != BLANK)) {
                enhanced::connect(&mut sentence);
            }
        }
        self.stored((sentence, pins), like)
    }

    fn stored(
        &self,
        (sentence, pins): (Sentence, Vec<Decision>),
        like: &Given,
    ) -> Result<Annotation, String> {
        let mut input = String::new();
        conllu::write(&sentence, &mut input);
        // What stands now is what will be read from the store.
        let sentence = input::sentence_of(&input).map_err(|error| error.message().to_owned())?;
        let given = Rc::new(like.reworded(sentence, self.solver));
        let input = Some(input);
        self.annotation(Piece { input, pins }, given)
    }
}
