//! Out-of-sample opinions from a bare treebank: each part is read by a network trained on the rest.

use crate::correct::draft::Draft;
use crate::correct::revisit;
use crate::features::Table;
use crate::parse::factors::{Factors, Layout};
use crate::parse::reading::Analyser;
use crate::sentence::Sentence;

/// The part numbered `fold` of `folds`, and the rest. Parts are stretches, so that a document stays in one.
pub fn split(sentences: &[Sentence], fold: usize, folds: usize) -> (&[Sentence], Vec<Sentence>) {
    let [start, end] = [fold, fold + 1].map(|fold| sentences.len() * fold / folds);
    (
        &sentences[start..end],
        [&sentences[..start], &sentences[end..]].concat(),
    )
}

/// The trees of the network alone, which stand in for another parser's.
pub fn parse(analyser: &Analyser, sentences: &[Sentence]) -> Vec<Sentence> {
    let none = Factors {
        layout: Layout {
            factors: Vec::new(),
            templates: Vec::new(),
        },
        table: Table::new(&[]),
    };
    let parse = |sentence: &Sentence| {
        Some(revisit::sentence(&Draft::new(
            &analyser.read(sentence).ok()?,
            None,
            &none,
        )?))
    };
    crate::correct::map(sentences.iter().collect(), |sentence| {
        parse(sentence).unwrap_or_else(|| sentence.clone())
    })
}
