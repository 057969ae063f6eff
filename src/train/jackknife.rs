//! Out-of-sample opinions from a bare treebank: each part is read by a network trained on the rest.

use crate::correct::draft::Draft;
use crate::parallel::map;
use crate::parse::encoder::Encoder;
use crate::parse::factors::Factors;
use crate::sentence::Sentence;

/// How many sentences' readings are held at a time.
const HELD_SENTENCES: usize = 256;

/// The part numbered `fold` of `folds`, and the rest. Parts are stretches, so that a document stays in one.
pub fn split(sentences: &[Sentence], fold: usize, folds: usize) -> (&[Sentence], Vec<Sentence>) {
    let [start, end] = [fold, fold + 1].map(|fold| sentences.len() * fold / folds);
    (
        &sentences[start..end],
        [&sentences[..start], &sentences[end..]].concat(),
    )
}

/// The trees of the network alone, which stand in for another parser's.
pub fn parse(encoder: &Encoder, sentences: &[Sentence]) -> Vec<Sentence> {
    let none = Factors::none();
    let parse_all = |sentences: &[Sentence]| {
        map(
            encoder
                .read_all(sentences)
                .into_iter()
                .zip(sentences)
                .collect(),
            |(reading, sentence)| {
                let parsed = reading
                    .ok()
                    .and_then(|reading| Some(Draft::new(&reading, None, &none)?.sentence()));
                parsed.unwrap_or_else(|| sentence.clone())
            },
        )
    };
    sentences
        .chunks(HELD_SENTENCES)
        .flat_map(parse_all)
        .collect()
}
