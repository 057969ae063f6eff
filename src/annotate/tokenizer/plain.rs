//! Cuts text for which there is no pack: a sentence a line, and words at spaces and punctuation.

use super::pieces::{Class, Gap, Piece, for_each_paragraph};
use super::units::{EDGE, Unit};
use super::writer::Writer;
use crate::sentence::Sentence;

/// Hyphens and apostrophes are not, since many spellings have them in their words.
fn is_punctuation(text: &str, piece: &Piece) -> bool {
    let is_apostrophe = matches!(&text[piece.start..piece.end], "'" | "’");
    piece.class.is_terminal()
        || !is_apostrophe
            && matches!(
                piece.class,
                Class::Comma | Class::Colon | Class::Open | Class::Close
            )
}

pub fn tokenize(text: &str) -> Vec<Sentence> {
    let (mut sentences, mut writer) = (Vec::new(), Writer::new(text));
    let is_word = |piece: &Piece| !is_punctuation(text, piece);
    for_each_paragraph(text, |pieces| {
        for line in pieces.chunk_by(|_, next| next.gap < Gap::Wrap) {
            let mut tokens = Vec::new();
            for chunk in line.chunk_by(|_, next| next.gap == Gap::None) {
                // Marks inside a word, as in 3.5, stay there.
                let first = chunk.iter().position(is_word).unwrap_or(chunk.len());
                let end = chunk
                    .iter()
                    .rposition(is_word)
                    .map_or(first, |last| last + 1);
                let word = Some(&chunk[first..end]).filter(|word| !word.is_empty());
                let parts = chunk[..first]
                    .chunks(1)
                    .chain(word)
                    .chain(chunk[end..].chunks(1));
                tokens.extend(parts.map(|part| Unit {
                    start: part[0].start,
                    end: part[part.len() - 1].end,
                    gap: part[0].gap,
                    ..EDGE
                }));
            }
            sentences.push(writer.sentence(&tokens, &vec![None; tokens.len()]));
        }
    });
    sentences
}
