//! An editable document: its original bytes, its sentences, the user's decisions, the engine's proposals and the
//! ruling on each window. See "The treebank" in `docs/architecture.md`.
//!
//! With no pack it reads, applies edits, checks the rules and writes. It is not part of the public interface.

mod annotation;
mod arcs;
mod cells;
mod comments;
mod concerns;
pub mod edit;
mod input;
pub mod opinions;
pub mod output;
pub mod revision;
mod rows;
#[cfg(test)]
mod tests;
mod verbatim;
pub mod view;

use crate::correct::judge::Judgement;
use crate::correct::methods::Method;
use crate::correct::options::Trust;
use crate::error::{Error, Notice};
use crate::formats::Unreadable;
use crate::mender::{Mender, Options, is_annotated};
use annotation::{Annotation, Given, Solver};
use edit::{Edit, Editor, Operation, Place};
use input::{Arrival, Input};
use revision::{Keyed, Maker, Piece, Revision};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;
use verbatim::Verbatim;

/// One sentence of the input.
struct Original {
    /// Its words, after the count of earlier sentences with the same. Revisions go by it, and not by place, so that
    /// they outlast typing elsewhere in the text.
    key: String,
    line: usize,
    content: Result<Rc<Given>, Unreadable>,
    /// Its own lines, if they can be written back.
    block: Option<Range<usize>>,
    /// What stands in its place: nothing if it is unreadable, or merged into the one before.
    annotations: Vec<Annotation>,
}

pub struct Treebank {
    /// `None` once all is read.
    input: Option<Input>,
    length: usize,
    verbatim: Verbatim,
    is_text: bool,
    solver: Option<Solver>,
    originals: Vec<Original>,
    by_key: FxHashMap<String, usize>,
    /// The count of sentences so far with each wording.
    twins: FxHashMap<String, usize>,
    revisions: FxHashMap<String, Revision>,
    chosen_maker: Option<Maker>,
    guessed_maker: Option<Maker>,
    judgement: Option<Judgement>,
    check: Option<concerns::Checking>,
    news: News,
}

/// What has happened since the last [`Treebank::update`].
#[derive(Default)]
struct News {
    changed: BTreeSet<usize>,
    notices: Vec<Notice>,
    remarks: Vec<String>,
    bytes_read: u64,
}

/// What came of a list of edits.
pub struct Applied {
    /// Takes them all back.
    pub inverse: Vec<Keyed>,
    /// Why, for each that was not made.
    pub refusals: Vec<String>,
}

impl Treebank {
    /// Nothing is read until [`advance`](Self::advance) is called.
    pub fn open(bytes: Vec<u8>, mender: Option<&Mender>, options: &Options) -> Result<Self, Error> {
        let is_text = !is_annotated(&bytes);
        let is_empty = bytes.trim_ascii().is_empty();
        let solver = mender.map(|mender| Solver {
            mender: mender.clone(),
            request: options.request(),
        });
        Ok(Treebank {
            length: bytes.len(),
            verbatim: if is_text {
                Verbatim::default()
            } else {
                Verbatim::of(&bytes)
            },
            input: Some(Input::open(bytes, is_text, mender, options)?).filter(|_| !is_empty),
            is_text,
            solver,
            originals: Vec::new(),
            by_key: FxHashMap::default(),
            twins: FxHashMap::default(),
            revisions: FxHashMap::default(),
            chosen_maker: None,
            guessed_maker: None,
            judgement: None,
            check: None,
            news: News::default(),
        })
    }

    /// Reads the next window, and solves it if there is a pack. Returns whether there was one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        let window = self.input.as_mut().map(Input::next_window).transpose()?;
        let Some(window) = window.flatten() else {
            self.input = None;
            return Ok(false);
        };
        self.news.notices.extend(window.notices);
        self.news.bytes_read = window.bytes_read;
        self.judgement = window.judgement.or(self.judgement.take());
        // The guess stays, or the trees on show would change under the user's hands.
        self.guessed_maker = self.guessed_maker.or(Some(self.guess()));
        let first = self.originals.len();
        window
            .sentences
            .into_iter()
            .for_each(|one| self.take_in(one));
        self.lay_out(&BTreeSet::from_iter(first..self.originals.len()));
        Ok(true)
    }

    fn guess(&self) -> Maker {
        let is_peoples = match (&self.solver, &self.judgement) {
            (None, _) => true,
            _ if self.is_text => false,
            // These trusts say that a parser made it.
            (Some(solver), _) if matches!(solver.request.trust, Trust::Low | Trust::Medium) => {
                false
            }
            // A correction that waits costs a key, and one that is applied unasked may spoil somebody's work.
            (_, Some(judgement)) => judgement.source != "parser",
            (Some(solver), None) => solver.request.method == Method::None,
        };
        if is_peoples {
            Maker::People
        } else {
            Maker::Machine
        }
    }

    fn take_in(&mut self, Arrival { line, content }: Arrival) {
        let content = content.map(|(as_read, solution)| {
            let mut given = Given::new(as_read);
            if let Some(solution) = solution {
                given.converted = solution.converted;
                given.analysis = Some(solution.analysis);
                given.ruling = Some(solution.ruling).filter(|_| !self.is_text);
            }
            Rc::new(given)
        });
        let words = content.iter().flat_map(|given| &given.as_read.words);
        let wording = Vec::from_iter(words.map(|word| word.form.as_str())).join(" ");
        let twins = self.twins.entry(wording.clone()).or_default();
        let key = format!("{twins} {wording}");
        *twins += 1;
        self.by_key.insert(key.clone(), self.originals.len());
        self.originals.push(Original {
            key,
            line,
            block: self.verbatim.find(line, &output::conllu_of(&content)),
            content,
            annotations: Vec::new(),
        });
    }

    /// With no pack there are no proposals to apply.
    pub fn maker(&self) -> Maker {
        let maker = self.chosen_maker.or(self.guessed_maker);
        maker
            .filter(|_| self.solver.is_some())
            .unwrap_or(Maker::People)
    }

    /// `None` leaves it to the guess.
    pub fn set_maker(&mut self, maker: Option<Maker>) {
        let before = self.maker();
        self.chosen_maker = maker;
        if self.maker() != before {
            self.news.changed.extend(0..self.originals.len());
        }
    }

    pub fn revision(&self, key: &str) -> Option<&Revision> {
        self.revisions.get(key)
    }

    /// Brings the annotations into line with the revisions: those of the `stale` originals, and of any that a
    /// revision now takes in or lets go.
    fn lay_out(&mut self, stale: &BTreeSet<usize>) {
        let mut joined: &[String] = &[];
        for (at, original) in self.originals.iter_mut().enumerate() {
            let is_joined = joined.contains(&original.key);
            let revision = self.revisions.get(&original.key);
            let revision = revision.filter(|own| !own.is_adrift && !own.pieces.is_empty());
            if !is_joined {
                joined = revision.map_or(&[], |revision| &revision.joined);
            }
            let was_joined = original.annotations.is_empty() && original.content.is_ok();
            if !stale.contains(&at) && is_joined == was_joined {
                continue;
            }
            self.news.changed.insert(at);
            let (solver, remarks) = (self.solver.as_ref(), &mut self.news.remarks);
            original.annotations = match (&original.content, revision) {
                (Ok(given), Some(revision)) if !is_joined => {
                    let pieces = revision.pieces.iter();
                    pieces
                        .map(|piece| restored(piece, given, solver, remarks))
                        .collect()
                }
                (Ok(given), None) if !is_joined => vec![Annotation::untouched(given.clone())],
                _ => Vec::new(),
            };
        }
    }

    fn annotation(&self, place: Place) -> Result<&Annotation, String> {
        let original = self.originals.get(place.original);
        let annotation = original.and_then(|original| original.annotations.get(place.piece));
        annotation.ok_or_else(|| "This sentence could not be read, so it stays as it came.".into())
    }

    /// Makes each edit whole or not at all.
    pub fn apply(&mut self, edits: &[Edit]) -> Applied {
        let (mut inverse, mut refusals) = (Vec::new(), Vec::new());
        for edit in edits {
            match edit {
                Edit::Restore(revisions) => {
                    inverse.extend(revisions.iter().map(|keyed| self.put(keyed.clone())));
                    let known = |keyed: &Keyed| self.by_key.get(&keyed.key).copied();
                    self.lay_out(&revisions.iter().filter_map(known).collect());
                }
                Edit::Sentence(place, operation) => match self.operate(*place, operation) {
                    Ok(replaced) => inverse.extend(replaced),
                    Err(cause) => refusals.push(cause),
                },
            }
        }
        inverse.reverse();
        Applied { inverse, refusals }
    }

    /// Returns what it has replaced.
    fn put(&mut self, Keyed { key, revision }: Keyed) -> Keyed {
        let revision = match revision {
            Some(revision) => self.revisions.insert(key.clone(), revision),
            None => self.revisions.remove(&key),
        };
        Keyed { key, revision }
    }

    fn place_after(&self, Place { original, piece }: Place) -> Option<Place> {
        if piece + 1 < self.originals[original].annotations.len() {
            let piece = piece + 1;
            return Some(Place { original, piece });
        }
        let stands = |own: &Original| own.content.is_err() || !own.annotations.is_empty();
        let original = original + 1 + self.originals[original + 1..].iter().position(stands)?;
        Some(Place { original, piece: 0 })
    }

    /// Returns the revisions that it has replaced.
    fn operate(&mut self, place: Place, operation: &Operation) -> Result<Vec<Keyed>, String> {
        let old = self.annotation(place)?;
        let merges = *operation == Operation::MergeSentences;
        let next = self.place_after(place).filter(|_| merges);
        let mut editor = Editor {
            solver: self.solver.as_ref(),
            maker: self.maker(),
            remarks: Vec::new(),
        };
        let new = editor.perform(
            operation,
            old,
            next.and_then(|next| self.annotation(next).ok()),
        )?;
        self.news.remarks.extend(editor.remarks);

        let joined_to = |this: &Self, at: usize| {
            let revision = this.revisions.get(&this.originals[at].key);
            revision
                .filter(|own| !own.is_adrift)
                .map_or(Vec::new(), |own| own.joined.clone())
        };
        let (at, mut replaced) = (place.original, Vec::new());
        let mut joined = joined_to(self, at);
        if let Some(other) = next.map(|next| next.original).filter(|&other| other != at) {
            let key = self.originals[other].key.clone();
            joined.push(key.clone());
            joined.extend(joined_to(self, other));
            let taken = std::mem::take(&mut self.originals[other].annotations);
            self.originals[at].annotations.extend(taken);
            self.news.changed.insert(other);
            replaced.push(self.put(Keyed {
                key,
                revision: None,
            }));
        }
        let Original {
            key, annotations, ..
        } = &mut self.originals[at];
        annotations.splice(place.piece..=place.piece + usize::from(merges), new);
        let revision = (!annotations.iter().all(Annotation::is_untouched)).then(|| Revision {
            pieces: annotations.iter().map(|own| own.piece.clone()).collect(),
            joined,
            is_adrift: false,
        });
        let key = key.clone();
        self.news.changed.insert(at);
        replaced.push(self.put(Keyed { key, revision }));
        Ok(replaced)
    }
}

/// A stored piece may come from any file, so it is checked as if it had been typed.
fn restored(
    piece: &Piece,
    original: &Rc<Given>,
    solver: Option<&Solver>,
    remarks: &mut Vec<String>,
) -> Annotation {
    let text = || crate::formats::conllu::text(&original.as_read);
    let given = match piece.input.as_deref().map(input::sentence_of) {
        None => original.clone(),
        Some(Ok(sentence)) => Rc::new(original.reworded(sentence, solver)),
        Some(Err(error)) => {
            remarks.push(format!(
                "The edits of “{}” cannot be read: {}.",
                text(),
                error.message()
            ));
            return Annotation::untouched(original.clone());
        }
    };
    let count = given.as_read.words.len();
    let pins = piece.pins.iter().filter_map(|pin| cells::checked(pin).ok());
    let pins = pins.filter(|pin| (1..=count).contains(&pin.word) && pin.head <= Some(count));
    let piece = Piece {
        input: piece.input.clone(),
        pins: pins.collect(),
    };
    let (annotation, outcome) = Annotation::new(piece, given, solver);
    if let Err(cause) = outcome {
        remarks.push(format!(
            "The engine cannot keep the pins of “{}”: {cause}.",
            text()
        ));
    }
    annotation
}
