//! What the engine has to say about one sentence, when it is asked.

use super::Treebank;
use super::annotation::{Annotation, Solver};
use super::edit::Place;
use super::revision::Decision;
use crate::correct::Request;
use crate::correct::methods::Method;
use crate::correct::record::{Analysis, Attachment};
use crate::mender::view::Explanation;
use serde::Serialize;

/// One of the parser's best trees.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ScoredTree {
    /// The logarithm of its weight.
    pub score: f32,
    pub arcs: Vec<Attachment>,
}

fn arcs_of(analysis: Analysis) -> Vec<Attachment> {
    let words = analysis.sentence.words.into_iter();
    words
        .map(|word| Attachment {
            head: word.head,
            deprel: word.deprel,
        })
        .collect()
}

impl Treebank {
    fn with_pack(&self, place: Place) -> Result<(&Solver, &Annotation), String> {
        let solver = self
            .solver
            .as_ref()
            .ok_or("This needs a language’s pack.")?;
        Ok((solver, self.annotation(place)?))
    }

    fn solve_with(
        &self,
        place: Place,
        adjust: impl FnOnce(&mut Request),
    ) -> Result<Analysis, String> {
        let (Solver { mender, request }, annotation) = self.with_pack(place)?;
        let mut solver = Solver {
            mender: mender.clone(),
            request: *request,
        };
        adjust(&mut solver.request);
        annotation.given.solve(&solver, &annotation.piece.pins)
    }

    /// Shows the heads and the patches that were weighed to `read`.
    pub fn explain<T>(
        &self,
        place: Place,
        read: impl FnOnce(Option<Explanation>) -> T,
    ) -> Result<T, String> {
        let analysis = self.solve_with(place, |request| request.explain = true)?;
        Ok(read(Explanation::of(&analysis)))
    }

    /// The arcs that another method gives.
    pub fn arcs_under(&self, place: Place, method: Method) -> Result<Vec<Attachment>, String> {
        self.solve_with(place, |request| request.method = method)
            .map(arcs_of)
    }

    /// The parser's best trees for the words, best first. Decided tags hold, and decided arcs do not.
    pub fn best_trees(&self, place: Place, count: usize) -> Result<Vec<ScoredTree>, String> {
        let (solver, annotation) = self.with_pack(place)?;
        let tags = annotation.piece.pins.iter().map(|pin| Decision {
            upos: pin.upos.clone(),
            ..Decision::on(pin.word)
        });
        let words = annotation.given.pinned(&Vec::from_iter(tags));
        let trees = solver.mender.best_trees(&words, count);
        let trees = trees.map_err(|refusal| refusal.to_string())?.into_iter();
        Ok(trees
            .map(|(score, tree)| ScoredTree {
                score,
                arcs: arcs_of(tree),
            })
            .collect())
    }
}
