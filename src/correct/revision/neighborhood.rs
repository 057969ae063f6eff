//! Neighborhood correction, after Anguiano and Candito (2011): left to right, each word moves to
//! the best head near its present one.

use super::atoms::{Path, ViewAtom};
use super::context::Context;
use super::head_choice::{self, HeadChoice};
use super::moves::{self, Move};
use super::reasons::quote;
use super::view::View;
use crate::features::{Table, Templates};
use crate::network::math::argmax;
use crate::pack::Section;
use crate::sentence::Sentence;
use crate::sentence::scheme::Scheme;
use serde::{Deserialize, Serialize};

/// One move often clears the way for another to its left, so a sentence that changed is read again.
const MAX_PASSES: usize = 3;
/// Stands for the log-probability of a present head that the second opinion rules out.
const RULED_OUT: f32 = -20.0;

/// What another model thinks of a sentence's arcs.
pub trait Opinion {
    /// Not finite for a head that is not worth weighing.
    fn log_probability(&self, head: usize, word: usize) -> f32;

    fn is_doubtful(&self, word: usize) -> bool;
}

/// Which ranker a word goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Specialty {
    Generic,
    Preposition,
    Coordination,
    Punctuation,
}

impl Specialty {
    pub fn of(context: &Context, word: usize) -> Specialty {
        if context.is_punctuation(word) {
            Specialty::Punctuation
        } else if context
            .scheme
            .coordination(&context.kinds, &context.tree, word)
            .is_some()
        {
            Specialty::Coordination
        } else if context
            .scheme
            .phrase(&context.kinds, &context.tree, word)
            .is_some()
        {
            Specialty::Preposition
        } else {
            Specialty::Generic
        }
    }
}

/// The choice before one word, as both training and revision see it.
pub struct Choice<'a> {
    /// Staying put comes first.
    pub moves: Vec<Move>,
    word: usize,
    opinion: Option<&'a dyn Opinion>,
}

impl<'a> Choice<'a> {
    /// `None` where the word can only stay.
    pub fn new(context: &Context, word: usize, opinion: Option<&'a dyn Opinion>) -> Option<Self> {
        let moves = match opinion {
            Some(opinion) => moves::single(context, word, |head| {
                opinion.log_probability(head, word).is_finite()
            }),
            None => moves::projective(context, word),
        };
        (moves.len() > 1).then_some(Choice {
            moves,
            word,
            opinion,
        })
    }

    /// Turns `view` to one of the moves, and returns that move's base score.
    pub fn show(&self, view: &mut View, to: Move) -> f32 {
        view.attach(to);
        let Some(opinion) = self.opinion else {
            return 0.0;
        };
        let [this, present] = [to, self.moves[0]]
            .map(|to| opinion.log_probability(to.head, self.word).max(RULED_OUT));
        view.hear(this, present);
        this
    }
}

/// A ranker for each [`Specialty`]. They share the weights of the templates that they share.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NeighborhoodRanker {
    pub scheme: Scheme,
    pub templates: [Templates<ViewAtom>; 4],
    pub table: Table,
}

impl Section for NeighborhoodRanker {
    fn is_sound(&self) -> bool {
        self.templates.iter().all(Section::is_sound) && self.table.is_sound()
    }
}

impl NeighborhoodRanker {
    /// Revisits the words that `opinion` doubts, in a sentence with a well-formed tree. A word moves
    /// where another head outscores its own by more than `margin`, in log-odds. One entry a word.
    pub fn revisit(
        &self,
        sentence: &Sentence,
        opinion: &dyn Opinion,
        margin: f32,
    ) -> Vec<HeadChoice> {
        let mut context = Context::new(sentence, self.scheme);
        let visited = std::iter::once(false)
            .chain(context.tree.words().map(|word| opinion.is_doubtful(word)));
        let visited = visited.collect();
        self.revise(&mut context, visited, Some(opinion), margin)
    }

    /// Revises the words that `visited` marks, left to right, with punctuation last. One entry a word.
    pub fn revise(
        &self,
        context: &mut Context,
        mut visited: Vec<bool>,
        opinion: Option<&dyn Opinion>,
        margin: f32,
    ) -> Vec<HeadChoice> {
        let mut revisions = vec![HeadChoice::default(); context.sentence.words.len()];
        for is_punctuation in [false, true] {
            // A pass need not go beyond the last move of the one before, unless it moves a word too.
            let mut end = context.nothing();
            for _ in 0..MAX_PASSES {
                let mut last_move = 0;
                for word in context.tree.words() {
                    if !visited[word]
                        || context.is_punctuation(word) != is_punctuation
                        || word >= end && last_move == 0
                    {
                        continue;
                    }
                    let Some(to) =
                        self.choose(context, word, opinion, margin, &mut revisions[word - 1])
                    else {
                        continue;
                    };
                    last_move = word;
                    for other in moves::apply(context, word, to) {
                        revisions[other - 1] = follow(context, word, to, &revisions[word - 1]);
                        visited[other] = true;
                        context
                            .tree
                            .children(other)
                            .for_each(|child| visited[child] = true);
                    }
                }
                end = last_move;
            }
        }
        for (word, revision) in context.tree.words().zip(&mut revisions) {
            revision.head = context.tree.head(word);
            if !context.has_moved(word) {
                revision.reasons.clear();
            }
        }
        revisions
    }

    /// Ranks the heads of `word`, notes them in `revision`, and returns the move to make, if any.
    fn choose(
        &self,
        context: &Context,
        word: usize,
        opinion: Option<&dyn Opinion>,
        margin: f32,
        revision: &mut HeadChoice,
    ) -> Option<Move> {
        let choice = Choice::new(context, word, opinion)?;
        let templates = &self.templates[Specialty::of(context, word) as usize];
        let mut view = View::new(context, word, context.tree.head(word));
        let score = |&to: &Move| {
            choice.show(&mut view, to) + self.table.score(templates.keys(&view.values))
        };
        let mut scores: Vec<f32> = choice.moves.iter().map(score).collect();
        // A word that has moved needs no margin to move on: only the input's arcs are trusted.
        if !context.has_moved(word) {
            scores[0] += margin;
        }
        revision.candidates = head_choice::candidates(&choice.moves, &scores);
        let best = Some(choice.moves[argmax(&scores)]).filter(|best| best.path != Path::Present)?;
        let mut present = view.clone();
        let base_lead = choice.show(&mut view, best) - choice.show(&mut present, choice.moves[0]);
        revision.reasons = head_choice::explain(templates, &self.table, &view, &present);
        if base_lead > 0.0 {
            revision.reasons.push(format!(
                "The network prefers {} as head.",
                quote(context, best.head)
            ));
        } else if revision.reasons.is_empty() {
            revision.reasons.push(format!(
                "{} is about as good a head.",
                quote(context, best.head)
            ));
        }
        Some(best)
    }
}

/// The revision of a word that had to move with `leader`.
fn follow(context: &Context, leader: usize, to: Move, led: &HeadChoice) -> HeadChoice {
    let leader = quote(context, leader);
    let reasons = if to.path == Path::Swap {
        let cause = format!(
            "{leader} takes the place of {} as the head of the phrase.",
            quote(context, to.via)
        );
        std::iter::once(cause)
            .chain(led.reasons.first().cloned())
            .collect()
    } else {
        vec![format!("The old arc would cross the new arc of {leader}.")]
    };
    HeadChoice {
        reasons,
        ..HeadChoice::default()
    }
}
