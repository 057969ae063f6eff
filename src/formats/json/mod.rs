//! The formats that are JSON. The lists around the sentences are streamed, however long they are.

mod documents;
mod tokens;
mod value;

use super::rows::{Guesses, assemble};
use super::source::{Line, Source};
use super::table::TableReader;
use super::{Entry, MAX_ENTRY_ROWS, Unreadable};
use crate::error::{Error, quoted};
use documents::Draft;
use std::collections::VecDeque;
use value::{Object, Scanner, Value};

const MAX_OPEN: usize = 8;

/// How many lines come before the JSON, if the sample is JSON.
pub fn start(sample: &[Line]) -> Option<usize> {
    let opens_json = |at: usize| {
        let mut marks = sample[at..]
            .iter()
            .flat_map(|line| line.text.chars())
            .filter(|mark| !mark.is_whitespace());
        match (marks.next(), marks.next()) {
            (Some('['), Some(second)) => "[]{\"'/".contains(second),
            (Some('{'), Some(second)) => {
                "}\"'/".contains(second) || marks.take(20).any(|mark| mark == ':')
            }
            (Some('"' | '\''), _) => sample[at].text.matches("\\t").count() >= 7,
            _ => false,
        }
    };
    let before_any_row = sample
        .iter()
        .take(12)
        .take_while(|line| !line.text.starts_with("1\t"));
    before_any_row
        .enumerate()
        .position(|(at, line)| !line.text.trim().is_empty() && opens_json(at))
}

/// Whether the sample is JSON with the keys of annotated words, rather than text that quotes some.
pub fn holds_words(sample: &[Line]) -> bool {
    let has_key = |key: &str| {
        let spellings = [format!("\"{key}\":"), format!("'{key}':")];
        sample.iter().any(|line| {
            spellings
                .iter()
                .any(|spelling| line.text.contains(spelling))
        })
    };
    start(sample).is_some()
        && ["head", "tokens", "words", "upos", "form"]
            .into_iter()
            .any(has_key)
}

/// A bracket whose contents are being read one by one.
enum Open {
    /// With the tokens of the sentence so far, if it is a list of tokens.
    List(Vec<Value>),
    /// With its members so far, and whether its sentences have been read already.
    Object(Object, bool),
}

pub struct JsonReader {
    scanner: Scanner,
    title_lines: usize,
    open: Vec<Open>,
    ready: VecDeque<Entry>,
}

impl JsonReader {
    pub fn new(title_lines: usize) -> Self {
        JsonReader {
            scanner: Scanner::default(),
            title_lines,
            open: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    pub fn next_entry(&mut self, source: &mut Source) -> Result<Option<Entry>, Error> {
        for _ in 0..std::mem::take(&mut self.title_lines) {
            if let Some(line) = source
                .next_line()?
                .filter(|line| !line.text.trim().is_empty())
            {
                source
                    .notices
                    .once(line.number, "the text above the JSON was left out");
            }
        }
        while self.ready.is_empty()
            && (!self.open.is_empty() || self.scanner.upcoming(source)?.is_some())
        {
            self.step(source)?;
        }
        self.scanner.bytes = 0;
        Ok(self.ready.pop_front())
    }

    /// Reads one bracket, one member or one item.
    fn step(&mut self, source: &mut Source) -> Result<(), Error> {
        let scanner = &mut self.scanner;
        match self.open.pop() {
            Some(Open::Object(object, streamed)) if scanner.take('}', source)? => {
                if !streamed {
                    self.item(Value::Object(object), source)?;
                }
            }
            Some(Open::Object(mut object, streamed)) => {
                let key = scanner.key(source)?;
                if key.eq_ignore_ascii_case("sentences") && scanner.take('[', source)? {
                    self.open
                        .extend([Open::Object(object, true), Open::List(Vec::new())]);
                } else {
                    object.members.push((key, scanner.value(source, 0)?));
                    self.open.push(Open::Object(object, streamed));
                }
            }
            Some(Open::List(tokens)) if scanner.take(']', source)? => {
                self.finish_tokens(tokens, source)
            }
            list => {
                self.open.extend(list);
                if self.open.len() < MAX_OPEN && scanner.take('[', source)? {
                    self.open.push(Open::List(Vec::new()));
                } else if self.open.len() < MAX_OPEN && scanner.take('{', source)? {
                    self.open.push(Open::Object(
                        Object {
                            line: scanner.line,
                            members: Vec::new(),
                        },
                        false,
                    ));
                } else if self.open.is_empty()
                    && !matches!(scanner.upcoming(source)?, Some('"' | '\''))
                {
                    return Err(Error::at(
                        scanner.line,
                        "this is not JSON like the lines above it; delete or mend it",
                    ));
                } else {
                    let value = scanner.value(source, 0)?;
                    self.item(value, source)?;
                }
            }
        }
        Ok(())
    }

    fn item(&mut self, value: Value, source: &mut Source) -> Result<(), Error> {
        let is_token = match &value {
            Value::Object(object) => tokens::is_token(object),
            other => other
                .text()
                .is_some_and(|text| text.matches('\t').count() < 7),
        };
        match self.open.last_mut() {
            Some(Open::List(tokens)) if is_token => {
                let pair = value.object().zip(tokens.last().and_then(Value::object));
                let is_first =
                    pair.is_some_and(|(token, previous)| tokens::starts_sentence(token, previous));
                let finished = if is_first {
                    std::mem::take(tokens)
                } else {
                    Vec::new()
                };
                tokens.push(value);
                if tokens.len() > MAX_ENTRY_ROWS {
                    let limit = format!("this list is over the limit of {MAX_ENTRY_ROWS} tokens");
                    return Err(Error::at(
                        self.scanner.line,
                        format!("{limit}; give each sentence its own list"),
                    ));
                }
                self.finish_tokens(finished, source);
            }
            _ => {
                let line = value
                    .object()
                    .map_or(self.scanner.line, |object| object.line);
                if !self.search(&value, line, source)? {
                    let keys = value
                        .object()
                        .into_iter()
                        .flat_map(|object| &object.members)
                        .map(|(key, _)| key.as_str());
                    let message = format!(
                        "no words were found in this JSON value (its keys: {}); give a list of token objects for each \
                         sentence, or spaCy's Doc.to_json()",
                        quoted(&keys.collect::<Vec<_>>().join(" "))
                    );
                    self.push(Err(Error::at(line, message)), &value, line, source);
                }
            }
        }
        Ok(())
    }

    fn finish_tokens(&mut self, tokens: Vec<Value>, source: &mut Source) {
        if let Some(first) = tokens.first() {
            let line = first.object().map_or(self.scanner.line, |token| token.line);
            self.push(
                documents::token_list(&tokens, line),
                &Value::List(tokens),
                line,
                source,
            );
        }
    }

    /// Reads the sentences anywhere inside a value. Returns whether it had a place for any.
    fn search(&mut self, value: &Value, line: usize, source: &mut Source) -> Result<bool, Error> {
        let inner: Vec<&Value> = match value {
            Value::Text(text) if text.matches('\t').count() >= 7 => {
                return self.embedded_table(text, line, source);
            }
            Value::Text(_) | Value::Null => return Ok(false),
            Value::List(items)
                if items
                    .first()
                    .and_then(Value::object)
                    .is_some_and(tokens::is_token) =>
            {
                self.push(documents::token_list(items, line), value, line, source);
                return Ok(true);
            }
            Value::List(items) => items.iter().collect(),
            Value::Object(object) => match (
                object.text("source"),
                object.list("words").or(object.list("tokens")),
            ) {
                (Some(text), Some([])) if object.get("error").is_some() => {
                    let error = Error::at(object.line, object.text("error").unwrap_or_default());
                    let source = text.lines().flat_map(|line| [line, "\n"]).collect();
                    self.ready.push_back(Entry {
                        line: object.line,
                        content: Err(Unreadable { error, source }),
                    });
                    return Ok(true);
                }
                (_, Some(tokens)) => {
                    self.push(
                        documents::holder(object, tokens),
                        value,
                        object.line,
                        source,
                    );
                    return Ok(true);
                }
                (_, None) => object.members.iter().map(|(_, member)| member).collect(),
            },
        };
        inner.into_iter().try_fold(false, |found, value| {
            Ok(self.search(value, line, source)? || found)
        })
    }

    /// CoNLL-U inside a string, as UDPipe's web service returns it.
    fn embedded_table(
        &mut self,
        text: &str,
        line: usize,
        source: &mut Source,
    ) -> Result<bool, Error> {
        let mut inner = Source::open(text.as_bytes(), "", None)?;
        let Some(mut table) = TableReader::sniff(&inner.sample()?) else {
            return Ok(false);
        };
        source.notices.once(
            line,
            "CoNLL-U was taken out of a JSON string; lines are counted within that string",
        );
        inner.notices = std::mem::take(&mut source.notices);
        let entries = std::iter::from_fn(|| table.next_entry(&mut inner).transpose())
            .collect::<Result<Vec<_>, _>>();
        source.notices = inner.notices;
        self.ready.extend(entries?);
        Ok(true)
    }

    fn push(
        &mut self,
        drafts: Result<Vec<Draft>, Error>,
        original: &Value,
        line: usize,
        source: &mut Source,
    ) {
        // JSON cannot stand in CoNLL-U as it is, so what gives no rows is kept as a comment.
        let drafts = match drafts {
            Ok(drafts) => drafts,
            Err(error) => {
                let mut source = String::from("# unreadable = ");
                original.write(&mut source);
                source.push('\n');
                return self.ready.push_back(Entry {
                    line,
                    content: Err(Unreadable { error, source }),
                });
            }
        };
        for Draft { comments, rows } in drafts.into_iter().filter(|draft| !draft.rows.is_empty()) {
            let (line, mut guesses) = (rows[0].line, Guesses::new());
            let content = assemble(comments.clone(), rows.clone(), &mut guesses).map_err(|error| {
                let lines = comments
                    .into_iter()
                    .chain(rows.iter().map(|row| row.cells.join("\t")));
                Unreadable {
                    error,
                    source: lines.map(|line| line + "\n").collect(),
                }
            });
            if content.is_ok() {
                guesses
                    .into_iter()
                    .for_each(|(line, message)| source.notices.once(line, message));
            }
            self.ready.push_back(Entry { line, content });
        }
    }
}
