//! One sentence as it stands. The user's tree and the engine's are kept apart, and neither is written into the other.

use super::arcs;
use super::concerns::Concern;
use super::revision::{Decision, Maker, Piece, write_marks, write_tags};
use crate::correct::Request;
use crate::correct::judge::Ruling;
use crate::correct::record::Analysis;
use crate::mender::{Mender, decisions};
use crate::sentence::enhanced::Basis;
use crate::sentence::{Sentence, is_blank};
use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

/// A pack, with the document's settings.
pub struct Solver {
    pub mender: Mender,
    pub request: Request,
}

/// A sentence before any decision of the user's: as the input has it, or as its words were edited.
pub struct Given {
    pub as_read: Sentence,
    /// In the pack's scheme, where that differs.
    pub converted: Option<Sentence>,
    /// The decisions that its MISC records.
    pub recorded: Vec<Decision>,
    /// What the engine makes of it.
    pub analysis: Option<Analysis>,
    /// How its window was judged. Plain text has no ruling, and is parsed.
    pub ruling: Option<Ruling>,
    /// Whether every word had a tag before words were added.
    pub was_tagged: bool,
    /// What the last check found in it.
    pub checked: RefCell<Vec<Concern>>,
}

#[derive(Clone)]
pub struct Annotation {
    pub piece: Piece,
    pub given: Rc<Given>,
    /// What the engine makes of it under the decisions, where they change that.
    again: Option<Rc<Analysis>>,
}

impl Given {
    pub fn new(mut as_read: Sentence) -> Self {
        decisions::place(&mut as_read, std::iter::empty());
        let pins = std::mem::take(&mut as_read.pins);
        Given {
            recorded: pins.iter().map(Decision::of).collect(),
            was_tagged: as_read.words.iter().all(|word| !is_blank(&word.upos)),
            as_read,
            converted: None,
            analysis: None,
            ruling: None,
            checked: RefCell::default(),
        }
    }

    /// Another wording of this sentence, judged as it is.
    pub fn reworded(&self, sentence: Sentence, solver: Option<&Solver>) -> Self {
        let Sentence {
            foreign,
            splits_contractions,
            ..
        } = *self.sentence(Maker::Machine);
        let mut given = Given {
            ruling: self.ruling.clone(),
            was_tagged: self.was_tagged,
            ..Given::new(Sentence {
                foreign,
                splits_contractions,
                ..sentence
            })
        };
        let [old, new] = [self, &given].map(|own| own.as_read.words.iter().map(|word| &word.form));
        if old.eq(new) {
            given.checked = self.checked.clone();
        }
        given.analysis = solver.and_then(|solver| given.solve(solver, &given.recorded).ok());
        given
    }

    /// People's work is not even converted unasked.
    pub fn sentence(&self, maker: Maker) -> &Sentence {
        let converted = self.converted.as_ref().filter(|_| maker == Maker::Machine);
        converted.unwrap_or(&self.as_read)
    }

    /// The sentence as the engine takes it.
    pub fn pinned(&self, decisions: &[Decision]) -> Sentence {
        let mut sentence = self.sentence(Maker::Machine).clone();
        write_tags(decisions, &mut sentence);
        sentence.pins = decisions.iter().filter_map(Decision::pin).collect();
        sentence
    }

    /// Solves the sentence under its window's ruling, so that only what depends on the decisions moves.
    pub fn solve(&self, solver: &Solver, decisions: &[Decision]) -> Result<Analysis, String> {
        let (sentence, ruling) = (self.pinned(decisions), self.ruling.as_ref());
        let solved = solver.mender.solve_again(sentence, solver.request, ruling);
        let mut analysis = solved.map_err(|refusal| refusal.to_string())?;
        Basis::of(&self.as_read).update(&mut analysis.sentence);
        Ok(analysis)
    }

    /// Whether the engine's tree is already all that the decisions ask, and rests on none that has been taken back.
    fn keeps(&self, decisions: &[Decision]) -> bool {
        let Some(Analysis { sentence, .. }) = &self.analysis else {
            return true;
        };
        let mut decided = sentence.clone();
        write_tags(decisions, &mut decided);
        write_arcs(decisions, &mut decided);
        let stands = |old: &Decision| decisions.iter().any(|new| new.pin() == old.pin());
        decided == *sentence && self.recorded.iter().all(stands)
    }
}

pub fn write_arcs(decisions: &[Decision], sentence: &mut Sentence) {
    for decision in decisions {
        if let Some(word) = sentence.words.get_mut(decision.word.wrapping_sub(1)) {
            word.head = decision.head.or(word.head);
            if let Some(label) = &decision.deprel {
                word.deprel.clone_from(label);
            }
        }
    }
}

impl Annotation {
    pub fn untouched(given: Rc<Given>) -> Self {
        let piece = Piece {
            input: None,
            pins: given.recorded.clone(),
        };
        let again = None;
        Annotation {
            piece,
            given,
            again,
        }
    }

    /// Also says why, if no tree of the engine's can keep the decisions.
    pub fn new(
        piece: Piece,
        given: Rc<Given>,
        solver: Option<&Solver>,
    ) -> (Self, Result<(), String>) {
        let solver = solver.filter(|_| !given.keeps(&piece.pins));
        let solved = solver.map(|solver| given.solve(solver, &piece.pins));
        let (again, outcome) = match solved.transpose() {
            Ok(analysis) => (analysis.map(Rc::new), Ok(())),
            Err(cause) => (None, Err(cause)),
        };
        (
            Annotation {
                piece,
                given,
                again,
            },
            outcome,
        )
    }

    pub fn is_untouched(&self) -> bool {
        self.piece.input.is_none() && self.piece.pins == self.given.recorded
    }

    pub fn analysis(&self) -> Option<&Analysis> {
        self.again.as_deref().or(self.given.analysis.as_ref())
    }

    pub fn decision(&self, word: usize) -> Option<&Decision> {
        self.piece.pins.iter().find(|own| own.word == word)
    }

    pub fn is_arc_decided(&self, word: usize) -> bool {
        self.decision(word).is_some_and(Decision::holds_arc)
    }

    /// The sentence with the user's decisions, and no arc of the engine's but those that they need to make a tree.
    pub fn users_tree(&self, maker: Maker) -> Cow<'_, Sentence> {
        let (given, pins) = (self.given.sentence(maker), &self.piece.pins);
        if self.is_untouched() && self.given.converted.is_none() {
            return Cow::Borrowed(given);
        }
        let mut tree = given.clone();
        write_arcs(pins, &mut tree);
        if let Some(Analysis { sentence: ours, .. }) = self.analysis() {
            // Half an arc was decided with the engine's other half in view.
            for id in (1..=tree.words.len()).filter(|&id| self.is_arc_decided(id)) {
                let head = self.decision(id).and_then(|own| own.head);
                let lacks_label = self.decision(id).is_some_and(|own| own.deprel.is_none());
                let is_seen = match maker {
                    Maker::Machine => head.is_none() || lacks_label,
                    Maker::People => lacks_label && head != given.word(id).head,
                };
                if is_seen && head.is_none_or(|head| ours.word(id).head == Some(head)) {
                    arcs::set_arc(&mut tree, id, ours.word(id).head, &ours.word(id).deprel);
                }
            }
            if pins.iter().any(Decision::holds_arc)
                && (maker == Maker::Machine || arcs::is_sound(given))
            {
                arcs::follow(&mut tree, ours);
            }
        }
        self.write_decisions(&mut tree);
        if self.given.was_tagged {
            arcs::tag_blanks(&mut tree);
        }
        Basis::of(&self.given.as_read).update(&mut tree);
        Cow::Owned(tree)
    }

    /// The engine's tree, which keeps the user's decisions.
    pub fn proposed_tree(&self) -> Cow<'_, Sentence> {
        let Some(analysis) = self.analysis() else {
            return self.users_tree(Maker::People);
        };
        let mut tree = Cow::Borrowed(&analysis.sentence);
        if !self.is_untouched() {
            self.write_decisions(tree.to_mut());
        }
        tree
    }

    fn write_decisions(&self, tree: &mut Sentence) {
        write_tags(&self.piece.pins, tree);
        if !self.is_untouched() {
            write_marks(&self.piece.pins, tree);
        }
    }

    /// The tree that is drawn, searched, handed out and exported.
    pub fn tree(&self, maker: Maker) -> Cow<'_, Sentence> {
        match maker {
            Maker::People => self.users_tree(maker),
            Maker::Machine => self.proposed_tree(),
        }
    }
}
