//! The corrector of Hall and Novák (2005): a log-linear model chooses each word's head by itself,
//! so arcs may cross, and the likeliest tree is made of those choices.

use super::atoms::ViewAtom;
use super::context::Context;
use super::head_choice::{self, HeadChoice};
use super::moves::{self, Move};
use super::view::View;
use crate::features::{Table, Templates};
use crate::network::math::argmax;
use crate::pack::Section;
use crate::parse::{ArcScores, mst};
use crate::sentence::tree::Tree;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Maxent {
    /// For words, then for punctuation.
    pub templates: [Templates<ViewAtom>; 2],
    pub table: Table,
}

impl Section for Maxent {
    fn is_sound(&self) -> bool {
        self.templates.iter().all(Section::is_sound) && self.table.is_sound()
    }
}

impl Maxent {
    fn templates(&self, context: &Context, word: usize) -> &Templates<ViewAtom> {
        &self.templates[usize::from(context.is_punctuation(word))]
    }

    /// Chooses anew the heads of the words that `visited` marks. The input's arcs get a bonus of
    /// `margin`, in log-odds. One entry a word.
    pub fn revise(&self, context: &mut Context, visited: &[bool], margin: f32) -> Vec<HeadChoice> {
        // A word's scores differ from its log-probabilities by a constant, so both give the same tree.
        let mut arcs = ArcScores::new(context.sentence.words.len());
        let mut choices = Vec::new();
        for word in context.tree.words() {
            let (moves, scores) = if visited[word] {
                self.weigh(context, word, margin)
            } else {
                Default::default()
            };
            arcs.set(context.tree.head(word), word, 0.0);
            moves
                .iter()
                .zip(&scores)
                .for_each(|(to, &score)| arcs.set(to.head, word, score));
            choices.push((moves, scores));
        }
        let heads = mst::best_tree(&arcs).unwrap_or_else(|| context.tree.heads().to_vec());
        let revise = |(word, (moves, scores)): (usize, (Vec<Move>, Vec<f32>))| {
            let Some(at) = moves.iter().position(|to| to.head == heads[word]) else {
                return HeadChoice {
                    head: heads[word],
                    ..HeadChoice::default()
                };
            };
            let mut reasons = if at == 0 {
                Vec::new()
            } else {
                self.explain(context, word, moves[at])
            };
            if at != 0 && (at != argmax(&scores) || reasons.is_empty()) {
                reasons.insert(
                    0,
                    "With the other words' new heads, this one makes the likeliest tree.".into(),
                );
            }
            HeadChoice {
                head: heads[word],
                candidates: head_choice::candidates(&moves, &scores),
                reasons,
            }
        };
        let revisions = context.tree.words().zip(choices).map(revise).collect();
        context.replace_tree(Tree::new(heads));
        revisions
    }

    fn weigh(&self, context: &Context, word: usize, margin: f32) -> (Vec<Move>, Vec<f32>) {
        let moves = moves::unconstrained(context, word);
        let mut view = View::new(context, word, context.tree.head(word));
        let score = |&to: &Move| {
            view.attach(to);
            self.table
                .score(self.templates(context, word).keys(&view.values))
        };
        let mut scores: Vec<f32> = moves.iter().map(score).collect();
        scores[0] += margin;
        (moves, scores)
    }

    fn explain(&self, context: &Context, word: usize, to: Move) -> Vec<String> {
        let present = View::present(context, word);
        let mut moved = present.clone();
        moved.attach(to);
        head_choice::explain(self.templates(context, word), &self.table, &moved, &present)
    }
}
