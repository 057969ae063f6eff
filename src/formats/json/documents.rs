//! Turns the objects that hold tokens into sentences: spaCy's, displaCy's, CoreNLP's and our own.

use super::tokens::{self, split_trees};
use super::value::{Object, Value};
use crate::error::Error;
use crate::formats::columns::{DEPREL, FORM, HEAD, ID, Id, MISC, number};
use crate::formats::conllu::{comment_value, set_item};
use crate::formats::rows::Row;
use crate::sentence::order::sort_by_rank;
use crate::sentence::{BLANK, Span};

/// A sentence before its rows are checked.
#[derive(Default)]
pub struct Draft {
    pub comments: Vec<String>,
    pub rows: Vec<Row>,
}

/// The sentences in a list of tokens.
pub fn token_list(tokens: &[Value], line: usize) -> Result<Vec<Draft>, Error> {
    Ok(split_trees(tokens::rows(tokens, line)?)
        .into_iter()
        .map(|rows| Draft {
            rows,
            ..Draft::default()
        })
        .collect())
}

/// The sentences in an object with these tokens.
pub fn holder(object: &Object, tokens: &[Value]) -> Result<Vec<Draft>, Error> {
    let is_bare_span =
        |token: &Object| token.get("start").is_some() && tokens::row(token).cells[FORM].is_empty();
    if let Some(text) = object.text("text").filter(|_| {
        tokens
            .first()
            .and_then(Value::object)
            .is_some_and(is_bare_span)
    }) {
        return spacy_document(object, text);
    }
    let mut rows = tokens::rows(tokens, object.line)?;
    attach_listed_arcs(object, &mut rows);
    let mut trees = split_trees(rows);
    if trees.len() > 1 {
        return Ok(trees
            .into_iter()
            .map(|rows| Draft {
                rows,
                ..Draft::default()
            })
            .collect());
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
    Ok(vec![Draft { comments, rows }])
}

fn one_line(text: &str) -> String {
    text.replace(['\n', '\r'], " ")
}

fn text_comment(text: &str) -> String {
    format!(
        "# text = {}",
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    )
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
    // displaCy draws no arc to the root.
    for row in rows
        .iter_mut()
        .filter(|row| row.cells[HEAD] == BLANK && object.list("arcs").is_some())
    {
        (row.cells[HEAD], row.cells[DEPREL]) = ("0".into(), "root".into());
    }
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
        sort_by_rank(rows, |row| {
            let (word, kind) = match Id::parse(&row.cells[ID]) {
                Some(id @ Id::Empty(..)) => (id.next_word(), 0),
                Some(Id::Range(first, _)) => (first, 1),
                Some(Id::Word(word)) => (word, 2),
                None => (0, 0),
            };
            (word as u64) << 2 | kind
        });
    }
}

/// spaCy's `Doc.to_json()`, whose tokens and sentences are offsets into the text, in code points.
fn spacy_document(document: &Object, text: &str) -> Result<Vec<Draft>, Error> {
    let mut offsets = vec![(0, 0)];
    for letter in text.chars() {
        let (bytes, units) = offsets[offsets.len() - 1];
        offsets.push((bytes + letter.len_utf8(), units + letter.len_utf16()));
    }
    let misfit = |object: &Object| {
        Error::at(
            object.line,
            "the tokens' offsets do not fit the text; export the document again",
        )
    };
    let mut starts = document
        .objects("sents")
        .filter_map(|sentence| sentence.number("start"))
        .peekable();
    let mut groups: Vec<Vec<Row>> = Vec::new();
    let (mut group, mut previous_end) = (Vec::new(), 0);
    for (index, token) in document.objects("tokens").enumerate() {
        let fits = |&(start, end): &(usize, usize)| {
            previous_end <= start
                && start < end
                && end < offsets.len()
                && text[offsets[previous_end].0..offsets[start].0]
                    .trim()
                    .is_empty()
        };
        let (start, end) = token
            .number("start")
            .zip(token.number("end"))
            .filter(fits)
            .ok_or_else(|| misfit(token))?;
        previous_end = end;
        while starts.next_if(|&first| first <= start).is_some() {
            groups.push(std::mem::take(&mut group));
        }
        let mut row = tokens::row(token);
        row.cells[FORM] = text[offsets[start].0..offsets[end].0].replace(['\t', '\n', '\r'], " ");
        row.span = Some(Span {
            start: offsets[start].1,
            end: offsets[end].1,
        });
        if number(&row.cells[ID]).is_none() {
            row.cells[ID] = index.to_string();
        }
        if text[offsets[end].0..].starts_with(|letter: char| !letter.is_whitespace()) {
            set_item(&mut row.cells[MISC], "SpaceAfter", Some("No"));
        }
        group.push(row);
    }
    groups.push(group);
    if !text[offsets[previous_end].0..].trim().is_empty() {
        return Err(misfit(document));
    }
    let draft = |mut rows: Vec<Row>| {
        let space = |row: &Row| {
            if row.cells[MISC].contains("SpaceAfter=No") {
                ""
            } else {
                " "
            }
        };
        let text: String = rows
            .iter()
            .flat_map(|row| [&row.cells[FORM], space(row)])
            .collect();
        if rows.iter().all(|row| row.cells[HEAD] == BLANK) {
            (1usize..)
                .zip(&mut rows)
                .for_each(|(id, row)| row.cells[ID] = id.to_string());
        }
        Draft {
            comments: vec![text_comment(&text)],
            rows,
        }
    };
    Ok(groups
        .into_iter()
        .flat_map(split_trees)
        .map(draft)
        .collect())
}
