//! Turns the token objects of Stanza, spaCy and others into rows.

use super::natasha;
use super::value::{Object, Value};
use crate::error::{Error, quoted};
use crate::formats::columns::{
    self, DEPREL, DEPS, FORM, HEAD, ID, Id, MISC, UPOS, XPOS, is_universal_tag, number,
};
use crate::formats::conllu::set_item;
use crate::formats::penn;
use crate::formats::rows::Row;
use crate::sentence::{BLANK, Span};

fn places(token: &Object) -> [Option<usize>; 10] {
    columns::locate(token.members.iter().map(|(key, _)| key.as_str()))
}

/// Whether the object is a word, rather than something that holds words.
pub fn is_token(object: &Object) -> bool {
    let holds_words = ["tokens", "words", "sentences"]
        .iter()
        .any(|key| object.list(key).is_some());
    !holds_words && places(object)[FORM..].iter().any(Option::is_some)
}

/// Whether the token is the first of a sentence, given the one before it.
pub fn starts_sentence(token: &Object, previous: &Object) -> bool {
    let id = |token: &Object| Id::parse(&cell(&token.members[places(token)[ID]?].1, ID));
    matches!((id(previous), id(token)), (Some(Id::Word(last)), Some(id)) if id.next_word() <= last.min(1))
}

pub fn cell(value: &Value, column: usize) -> String {
    let join = |items: &[Value], mark| {
        items
            .iter()
            .map(|item| cell(item, column))
            .collect::<Vec<_>>()
            .join(mark)
    };
    match value {
        Value::Null | Value::Packed { .. } => String::new(),
        Value::Text(text) if matches!(column, ID | HEAD) && natasha::place(text).is_some() => {
            natasha::place(text).unwrap_or(text).into()
        }
        Value::Text(text) => text.replace(['\t', '\n', '\r'], " "),
        // Stanza numbers a multiword token (2, 3); the conllu package writes (2, "-", 3).
        Value::List(items) if column == ID => join(items, if items.len() == 3 { "" } else { "-" }),
        Value::List(items) => join(items, "|"),
        Value::Object(object) => {
            let item = |(key, value): &(String, Value)| format!("{key}={}", cell(value, column));
            object
                .members
                .iter()
                .map(item)
                .collect::<Vec<_>>()
                .join("|")
                .replace(['\t', '\n', '\r'], " ")
        }
    }
}

/// Pairs of a head and a label, in either order, as DEPS.
fn enhanced_arcs(arcs: &[Value]) -> String {
    let arc = |arc: &Value| match arc {
        Value::List(pair) if pair.len() == 2 => {
            let (one, other) = (cell(&pair[0], ID), cell(&pair[1], ID));
            if Id::parse(&one).is_some() {
                format!("{one}:{other}")
            } else {
                format!("{other}:{one}")
            }
        }
        _ => cell(arc, DEPS),
    };
    arcs.iter().map(arc).collect::<Vec<_>>().join("|")
}

/// A row whose ID is empty if the token has none.
pub fn row(token: &Object) -> Row {
    let places = places(token);
    let mut cells: [String; 10] = std::array::from_fn(|column| {
        let text = match places[column].map(|place| &token.members[place].1) {
            Some(Value::List(arcs)) if column == DEPS => enhanced_arcs(arcs),
            value => value.map(|value| cell(value, column)).unwrap_or_default(),
        };
        match text.trim_ascii() {
            "" if column > FORM => BLANK.into(),
            "" => text,
            trimmed => trimmed.into(),
        }
    });
    if cells[UPOS] == BLANK && is_universal_tag(&cells[XPOS]) {
        cells.swap(UPOS, XPOS);
    }
    // Stanza gives an empty node the same kind of ID as a multiword token, but only the node has DEPS.
    if let Some(Id::Range(word, place)) = Id::parse(&cells[ID]).filter(|_| cells[DEPS] != BLANK) {
        cells[ID] = format!("{word}.{place}");
    }
    // CoreNLP may spell a bracket or a quote in Penn's way.
    if let Some(original) = token.text("originalText") {
        let form = &mut cells[FORM];
        if penn::unescape(form) == original
            || (["``", "''"].contains(&form.as_str())
                && original.chars().count() == 1
                && !original.trim().is_empty())
        {
            *form = original.into();
        }
    }
    let span = [
        ("start", "end"),
        ("characterOffsetBegin", "characterOffsetEnd"),
    ]
    .into_iter()
    .find_map(|(start, end)| token.number(start).zip(token.number(end)))
    .map(|(start, end)| Span { start, end });
    Row {
        line: token.line,
        cells,
        span,
    }
}

/// The rows of a list of tokens, each an object or just a word.
pub fn rows(tokens: &[Value], line: usize) -> Result<Vec<Row>, Error> {
    let mut rows: Vec<Row> = Vec::new();
    let mut last_token: Option<(usize, usize)> = None;
    for token in tokens {
        let unpacked = token.unpacked();
        let token = match (&unpacked, token) {
            (Some(token), _) => token.as_ref(),
            (None, Value::Text(_)) => &Object {
                line,
                members: vec![("form".into(), token.clone())],
            },
            _ => {
                return Err(Error::at(
                    line,
                    "a token is neither an object nor a string; give it a form and a head",
                ));
            }
        };
        let form = places(token)[FORM].map(|place| &token.members[place]);
        if let Some((key, Value::List(_) | Value::Object(_))) = form {
            let cause = format!(
                "a token's {} is a list or an object, not a word",
                quoted(key)
            );
            return Err(Error::at(
                token.line,
                format!("{cause}; export CoNLL-U, or give each token a form and a head"),
            ));
        }
        if form.is_none() {
            let keys: Vec<&str> = token.members.iter().map(|(key, _)| key.as_str()).collect();
            let cure = "put its word under \"form\" or \"text\"";
            return Err(Error::at(
                token.line,
                format!(
                    "a token has only the keys {}; {cure}",
                    quoted(&keys.join(" "))
                ),
            ));
        }
        let offset = |stanza, corenlp| token.number(stanza).or(token.number(corenlp));
        let start = offset("start_char", "characterOffsetBegin");
        let end = offset("end_char", "characterOffsetEnd");
        if let Some((at, _)) = last_token.filter(|&(_, last_end)| Some(last_end) == start) {
            set_item(&mut rows[at].cells[MISC], "SpaceAfter", Some("No"));
        }
        // The words inside a multiword token have no spacing of their own.
        if let Some(end) =
            end.filter(|_| last_token.is_none_or(|(_, last_end)| start >= Some(last_end)))
        {
            last_token = Some((rows.len(), end));
        }
        rows.push(row(token));
        rows.extend(token.objects("expanded").map(row));
    }
    number_rows(&mut rows);
    Ok(rows)
}

/// Numbers rows that have no IDs, from 0 if their heads show that they count so.
fn number_rows(rows: &mut [Row]) {
    let is_own_head = |(index, row): (usize, &Row)| {
        let is_root = row.cells[DEPREL].eq_ignore_ascii_case("root") || row.cells[DEPREL] == BLANK;
        is_root && (number(&row.cells[HEAD]) == Some(index) || row.cells[HEAD] == "-1")
    };
    // A first word with head 0 is the root either way. Counted from 0, the words that it heads say 0 too.
    let is_plain_dependent =
        |row: &Row| row.cells[HEAD] == "0" && !row.cells[DEPREL].eq_ignore_ascii_case("root");
    let from_zero = rows.iter().all(|row| row.cells[ID].is_empty())
        && rows.iter().enumerate().any(is_own_head)
        && rows
            .iter()
            .enumerate()
            .skip(1)
            .any(|(index, row)| is_own_head((index, row)) || is_plain_dependent(row));
    let mut next = usize::from(!from_zero);
    for row in rows {
        if row.cells[ID].is_empty() {
            row.cells[ID] = next.to_string();
        }
        next = number(&row.cells[ID]).map_or(next, |id| id + 1);
    }
}

/// Cuts the rows of a whole spaCy document after each tree that no later arc reaches into.
pub fn split_trees(rows: Vec<Row>) -> Vec<Vec<Row>> {
    if rows.iter().filter(|row| row.heads_itself()).count() < 2 {
        return vec![rows];
    }
    let head = |row: &Row| number(&row.cells[HEAD]);
    let mut lowest_later_head = vec![usize::MAX; rows.len() + 1];
    for (index, row) in rows.iter().enumerate().rev() {
        lowest_later_head[index] =
            lowest_later_head[index + 1].min(head(row).unwrap_or(usize::MAX));
    }
    let (mut trees, mut tree, mut highest_head) = (Vec::new(), Vec::new(), 0);
    for (index, row) in rows.into_iter().enumerate() {
        highest_head = highest_head.max(head(&row).unwrap_or(0));
        let id = number(&row.cells[ID]);
        tree.push(row);
        if id.is_some_and(|id| highest_head <= id && lowest_later_head[index + 1] > id) {
            trees.push(std::mem::take(&mut tree));
        }
    }
    trees.extend((!tree.is_empty()).then_some(tree));
    trees
}

/// Cuts rows that count through a document, with each root its own head, into sentences that count from 1.
pub fn separate_trees(rows: Vec<Row>) -> Vec<Vec<Row>> {
    let mut trees: Vec<Vec<Row>> = Vec::new();
    for mut tree in split_trees(rows) {
        // A mark that no arc reaches is no sentence.
        let is_mark = |row: &Row| !row.cells[FORM].contains(char::is_alphanumeric);
        match trees.last_mut() {
            Some(last) if tree.iter().all(is_mark) => last.append(&mut tree),
            _ => trees.push(tree),
        }
    }
    for tree in &mut trees {
        let first = tree.first().and_then(|row| number(&row.cells[ID]));
        for (id, row) in (1usize..).zip(tree) {
            let offset = || number(&row.cells[HEAD])?.checked_sub(first?);
            let head = if row.heads_itself() {
                Some(0)
            } else {
                offset().map(|offset| offset + 1)
            };
            row.cells[HEAD] = head.map_or(BLANK.into(), |head| head.to_string());
            row.cells[ID] = id.to_string();
        }
    }
    trees
}
