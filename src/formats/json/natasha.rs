//! Natasha's documents, whose words are numbered as `2_5`: by their sentence, then by their place in it.

use super::tokens;
use super::value::{Object, Value};
use crate::error::Error;
use crate::formats::columns::{ID, MISC, number};
use crate::formats::conllu::set_item;
use crate::formats::raw::RawSentence;
use crate::formats::rows::Row;

/// The 5 of `2_5`.
pub fn place(id: &str) -> Option<&str> {
    let (sentence, place) = id.split_once('_')?;
    number(sentence).and(number(place)).map(|_| place)
}

pub fn is_token(token: &Object) -> bool {
    let is_unparsed = || token.number("stop").is_some() && token.get("head").is_none();
    token
        .text("id")
        .map_or_else(is_unparsed, |id| place(id).is_some())
}

/// `document` lists where the sentences start, which only matters if it has not been parsed.
pub fn sentences(document: &Object, tokens: &[Value]) -> Result<Vec<RawSentence>, Error> {
    let starts = document
        .objects("sents")
        .filter_map(|sentence| sentence.number("start"));
    let mut starts = starts.peekable();
    let offset = |at: usize, key| tokens.get(at)?.object()?.number(key);
    let mut sentences: Vec<Vec<Row>> = Vec::new();
    for (at, mut row) in tokens::rows(tokens, document.line)?.into_iter().enumerate() {
        if offset(at, "stop").is_some() && offset(at, "stop") == offset(at + 1, "start") {
            set_item(&mut row.cells[MISC], "SpaceAfter", Some("No"));
        }
        let is_listed = starts
            .next_if(|&start| Some(start) <= offset(at, "start"))
            .is_some();
        let is_numbered = tokens
            .get(at)
            .and_then(Value::object)
            .is_some_and(|token| token.get("id").is_some());
        if sentences.is_empty() || row.cells[ID] == "1" || (is_listed && !is_numbered) {
            sentences.push(Vec::new());
        }
        if let Some(rows) = sentences.last_mut() {
            if !is_numbered {
                row.cells[ID] = (rows.len() + 1).to_string();
            }
            rows.push(row);
        }
    }
    Ok(sentences.into_iter().map(RawSentence::spaced).collect())
}
