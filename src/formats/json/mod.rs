//! The formats that are JSON. The lists around the sentences are streamed, however long they are.

mod documents;
mod google;
mod natasha;
mod spacy;
mod tokens;
mod value;

use super::sample::sample;
use super::source::{Line, Source};
use super::table::{self, TableReader};
use super::{Entry, MAX_ENTRY_ROWS, Unreadable, brackets};
use crate::error::{Error, Topic, quoted};
use documents::RawSentences;
use std::collections::VecDeque;
use value::{Object, Scanner, Value};

const MAX_OPEN: usize = 8;

/// The number of the line on which the JSON starts, if the sample is JSON.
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
    let at = (0..sample.len())
        .filter(|&at| !sample[at].text.starts_with('#'))
        .take(12)
        .find(|&at| opens_json(at))?;
    // What stands above the JSON is left out, so it must hold no words.
    let follows_rows = TableReader::sniff(&sample[..at]).is_some()
        || sample[..at]
            .iter()
            .any(|line| table::is_row(line) || brackets::is_tree(line));
    (!follows_rows).then_some(sample[at].number)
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
        && [
            "head",
            "tokens",
            "words",
            "upos",
            "form",
            "head_id",
            "beginOffset",
            "begin_offset",
        ]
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

enum Found {
    Entry(Box<Entry>),
    RawSentences(RawSentences),
}

pub struct JsonReader {
    scanner: Scanner,
    first_line: usize,
    /// The line of the first text above the JSON, until a sentence shows that the JSON is what matters.
    title: Option<usize>,
    open: Vec<Open>,
    ready: VecDeque<Found>,
}

impl JsonReader {
    pub fn new(first_line: usize) -> Self {
        JsonReader {
            scanner: Scanner::default(),
            first_line,
            title: None,
            open: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    pub fn next_entry(&mut self, source: &mut Source) -> Result<Option<Entry>, Error> {
        while self.scanner.line == 0
            && let Some(line) = source.next_line_if(|line| line.number < self.first_line)?
        {
            if !line.text.trim().is_empty() {
                self.title.get_or_insert(line.number);
                source.notices.once(
                    Topic::Format,
                    line.number,
                    "the text above the JSON was left out",
                );
            }
        }
        let entry = loop {
            match self.ready.pop_front() {
                Some(Found::Entry(entry)) => break *entry,
                Some(Found::RawSentences(mut raw_sentences)) => {
                    if let Some(raw_sentence) =
                        raw_sentences.find(|raw_sentence| !raw_sentence.rows.is_empty())
                    {
                        self.ready.push_front(Found::RawSentences(raw_sentences));
                        break raw_sentence.entry(&mut source.notices);
                    }
                }
                None if !self.open.is_empty() || self.scanner.upcoming(source)?.is_some() => {
                    self.step(source)?;
                }
                None => {
                    let message = "the JSON under this text has no words; if the text is what you meant, use `parse`";
                    return self
                        .title
                        .map_or(Ok(None), |line| Err(Error::at(line, message)));
                }
            }
        };
        (self.scanner.bytes, self.scanner.values, self.title) = (0, 0, None);
        Ok(Some(entry))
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
                } else if key == "tokens" && scanner.take('[', source)? {
                    object.members.push((key, packed_tokens(scanner, source)?));
                    self.open.push(Open::Object(object, streamed));
                } else {
                    object.members.push((key, scanner.value(source, 0)?));
                    self.open.push(Open::Object(object, streamed));
                }
            }
            Some(Open::List(tokens)) if scanner.take(']', source)? => self.finish_tokens(tokens),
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
        // Google lists the sentences' texts apart, so the object around them is read as a whole.
        if let [.., Open::Object(_, streamed), Open::List(_)] = &mut self.open[..]
            && value.object().is_some_and(google::is_sentence)
        {
            *streamed = false;
            return Ok(());
        }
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
                self.finish_tokens(finished);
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
                    self.push(Err(Error::at(line, message)), &value);
                }
            }
        }
        Ok(())
    }

    fn finish_tokens(&mut self, tokens: Vec<Value>) {
        if let Some(first) = tokens.first() {
            let line = first.object().map_or(self.scanner.line, |token| token.line);
            self.push(documents::token_list(&tokens, line), &Value::List(tokens));
        }
    }

    /// Reads the sentences anywhere inside a value. Returns whether it had a place for any.
    fn search(&mut self, value: &Value, line: usize, source: &mut Source) -> Result<bool, Error> {
        let inner: Vec<&Value> = match value {
            Value::Text(text) if text.matches('\t').count() >= 7 => {
                return self.embedded_table(text, line, source);
            }
            Value::Text(_) | Value::Null | Value::Packed { .. } => return Ok(false),
            Value::List(items)
                if items
                    .first()
                    .and_then(Value::object)
                    .is_some_and(tokens::is_token) =>
            {
                self.push(documents::token_list(items, line), value);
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
                    self.ready.push_back(Found::Entry(Box::new(Entry {
                        line: object.line,
                        content: Err(Unreadable { error, source }),
                    })));
                    return Ok(true);
                }
                (_, Some(tokens)) => {
                    self.push(documents::holder(object, tokens), value);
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
        let Some(mut table) = TableReader::sniff(&sample(&mut inner)?) else {
            return Ok(false);
        };
        source.notices.once(
            Topic::Format,
            line,
            "CoNLL-U was taken out of a JSON string; lines are counted within that string",
        );
        inner.notices = std::mem::take(&mut source.notices);
        let entries = std::iter::from_fn(|| table.next_entry(&mut inner).transpose())
            .collect::<Result<Vec<_>, _>>();
        source.notices = inner.notices;
        self.ready
            .extend(entries?.into_iter().map(Box::new).map(Found::Entry));
        Ok(true)
    }

    fn push(&mut self, raw_sentences: Result<RawSentences, Error>, original: &Value) {
        self.ready.push_back(raw_sentences.map_or_else(
            |error| {
                let mut json = String::new();
                original.write(&mut json);
                Found::Entry(Box::new(Entry::quoting(error, &json)))
            },
            Found::RawSentences,
        ));
    }
}

/// The rest of a list of tokens. Those of spaCy are packed, since one list holds a whole book's.
fn packed_tokens(scanner: &mut Scanner, source: &mut Source) -> Result<Value, Error> {
    let (mut tokens, mut is_spacy) = (Vec::new(), None);
    while !scanner.take(']', source)? {
        let held = scanner.values;
        let mut token = scanner.value(source, 1)?;
        if *is_spacy.get_or_insert_with(|| token.object().is_some_and(spacy::is_token)) {
            token = token.packed();
        }
        if matches!(token, Value::Packed { .. }) {
            scanner.values = held + 1;
        }
        tokens.push(token);
    }
    Ok(Value::List(tokens))
}
