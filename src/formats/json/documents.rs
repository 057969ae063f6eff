//! Turns the objects that hold tokens into sentences: displaCy's, CoreNLP's and our own.

use super::tokens::{self, separate_trees, split_trees};
use super::value::{Object, Value};
use super::{google, natasha, spacy};
use crate::error::Error;
use crate::formats::columns::{DEPREL, HEAD, ID, Id};
use crate::formats::conllu::comment_value;
use crate::formats::raw::{RawSentence, text_comment};
use crate::formats::rows::Row;
use crate::sentence::BLANK;

/// Sentences that may be made only as they are asked for.
pub type RawSentences = Box<dyn Iterator<Item = RawSentence> + Send>;

fn bare(trees: Vec<Vec<Row>>) -> RawSentences {
    Box::new(trees.into_iter().map(RawSentence::bare))
}

/// The sentences in a list of tokens.
pub fn token_list(tokens: &[Value], line: usize) -> Result<RawSentences, Error> {
    if tokens
        .first()
        .and_then(Value::object)
        .is_some_and(natasha::is_token)
    {
        let members = Vec::new();
        return holder(&Object { line, members }, tokens);
    }
    Ok(match google_tokens(tokens) {
        Some(tokens) => Box::new(google::sentences(&tokens).into_iter()),
        None => bare(split_trees(tokens::rows(tokens, line)?)),
    })
}

fn google_tokens(tokens: &[Value]) -> Option<Vec<&Object>> {
    let objects = tokens
        .iter()
        .map(|token| token.object().filter(|token| google::is_token(token)));
    objects
        .collect::<Option<_>>()
        .filter(|_| !tokens.is_empty())
}

/// The sentences in an object with these tokens.
pub fn holder(object: &Object, tokens: &[Value]) -> Result<RawSentences, Error> {
    let first = tokens.first().and_then(Value::unpacked).unwrap_or_default();
    if spacy::is_token(&first) {
        let message = "the tokens have offsets instead of words, and no \"text\" is beside them; give the whole document";
        let text = object
            .text("text")
            .ok_or_else(|| Error::at(object.line, message))?;
        return Ok(Box::new(spacy::sentences(object, text, tokens)?));
    }
    if google::is_token(&first) {
        return token_list(tokens, object.line);
    }
    if natasha::is_token(&first) {
        return Ok(Box::new(natasha::sentences(object, tokens)?.into_iter()));
    }
    let mut rows = tokens::rows(tokens, object.line)?;
    attach_listed_arcs(object, &mut rows);
    let mut trees = match object.list("arcs") {
        Some([_, ..]) => displacy_trees(rows),
        _ => split_trees(rows),
    };
    if trees.len() > 1 {
        return Ok(bare(trees));
    }
    let mut rows = trees.pop().unwrap_or_default();
    insert_other_rows(object, &mut rows);
    let lines = object
        .list("comments")
        .unwrap_or_default()
        .iter()
        .filter_map(Value::text)
        .map(one_line);
    let mut comments: Vec<String> = lines
        .map(|line| {
            if line.starts_with('#') {
                line
            } else {
                format!("# {line}")
            }
        })
        .collect();
    let has_text = comments
        .iter()
        .any(|comment| comment_value(comment, "text").is_some());
    // Our own JSON has a text even where its comments had none.
    if let Some(text) = object
        .text("text")
        .filter(|_| !has_text && object.get("edits").is_none())
    {
        comments.push(text_comment(text));
    }
    Ok(Box::new(std::iter::once(RawSentence { comments, rows })))
}

fn one_line(text: &str) -> String {
    text.replace(['\n', '\r'], " ")
}

/// Reads the arcs that CoreNLP and displaCy list apart from the words.
fn attach_listed_arcs(object: &Object, rows: &mut [Row]) {
    let corenlp = object.objects("basicDependencies");
    let corenlp = corenlp.filter_map(|arc| {
        Some((
            arc.number("dependent")?,
            arc.number("governor")?,
            arc.text("dep")?,
        ))
    });
    let displacy = object.objects("arcs").filter_map(|arc| {
        let (left, right) = (arc.number("start")? + 1, arc.number("end")? + 1);
        let (dependent, head) = if arc.text("dir")? == "left" {
            (left, right)
        } else {
            (right, left)
        };
        Some((dependent, head, arc.text("label")?))
    });
    for (dependent, head, label) in corenlp.chain(displacy) {
        if let Some(row) = rows.get_mut(dependent.wrapping_sub(1)) {
            (row.cells[HEAD], row.cells[DEPREL]) =
                (head.to_string(), label.replace(char::is_whitespace, "_"));
        }
    }
}

/// displaCy lists the words of a whole document, and draws no arc to a root.
fn displacy_trees(mut rows: Vec<Row>) -> Vec<Vec<Row>> {
    for (id, row) in (1usize..).zip(&mut rows) {
        row.cells[ID] = id.to_string();
        if row.cells[HEAD] == BLANK {
            (row.cells[HEAD], row.cells[DEPREL]) = (id.to_string(), "root".into());
        }
    }
    separate_trees(rows)
}

/// Puts our own `multiwords` and `emptyNodes` in their places among the words.
fn insert_other_rows(object: &Object, rows: &mut Vec<Row>) {
    let words = rows.len();
    for node in object
        .list("emptyNodes")
        .unwrap_or_default()
        .iter()
        .filter_map(Value::text)
        .map(one_line)
    {
        let mut cells = node.split('\t');
        let cells = std::array::from_fn(|_| {
            cells
                .next()
                .filter(|cell| !cell.is_empty())
                .unwrap_or(BLANK)
                .into()
        });
        rows.push(Row {
            line: object.line,
            cells,
            span: None,
        });
    }
    for token in object.objects("multiwords") {
        let mut row = tokens::row(token);
        row.cells[ID] = format!(
            "{}-{}",
            token.number("first").unwrap_or(0),
            token.number("last").unwrap_or(0)
        );
        rows.push(row);
    }
    if rows.len() > words {
        rows.sort_by_cached_key(|row| match Id::parse(&row.cells[ID]) {
            Some(id @ Id::Empty(..)) => (id.next_word(), 0),
            Some(Id::Range(first, _)) => (first, 1),
            Some(Id::Word(word)) => (word, 2),
            None => (0, 0),
        });
    }
}
