//! JSON values, read one at a time from a stream.
//!
//! `serde_json` cannot pause inside an array, and refuses what people paste from a console: single
//! quotes, tuples, `None`, bare keys, comments and trailing commas.

use crate::error::{Error, quoted};
use crate::formats::{MAX_ENTRY_BYTES, Source};
use std::borrow::Cow;

const MAX_DEPTH: usize = 32;
/// The most values that are held at once. Each takes about 100 bytes, however short its text.
const MAX_VALUES: usize = 2_000_000;
/// Ends each key and each value of a packed object.
const PACKING: char = '\x1f';

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    /// A string, a number or a truth value, as text.
    Text(String),
    List(Vec<Value>),
    Object(Object),
    /// An object of plain values in one string, which takes an eighth of the room.
    Packed {
        line: usize,
        members: Box<str>,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Object {
    pub line: usize,
    pub members: Vec<(String, Value)>,
}

impl Value {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = self {
            Some(text)
        } else {
            None
        }
    }

    pub fn object(&self) -> Option<&Object> {
        if let Value::Object(object) = self {
            Some(object)
        } else {
            None
        }
    }

    /// The same value, packed if it can be.
    pub fn packed(self) -> Value {
        let pack = |object: &Object| {
            let mut members = String::new();
            for (key, value) in &object.members {
                for text in [key, value.text()?] {
                    members.push_str(Some(text).filter(|text| !text.contains(PACKING))?);
                    members.push(PACKING);
                }
            }
            Some(Value::Packed {
                line: object.line,
                members: members.as_str().into(),
            })
        };
        self.object().and_then(pack).unwrap_or(self)
    }

    /// The object, packed or not.
    pub fn unpacked(&self) -> Option<Cow<'_, Object>> {
        let Value::Packed { line, members } = self else {
            return self.object().map(Cow::Borrowed);
        };
        let mut texts = members.split_terminator(PACKING).map(String::from);
        let members = std::iter::from_fn(|| Some((texts.next()?, Value::Text(texts.next()?))));
        Some(Cow::Owned(Object {
            line: *line,
            members: members.collect(),
        }))
    }

    /// Writes the value back as JSON on one line, with numbers as strings.
    pub fn write(&self, out: &mut String) {
        let string = |text: &str| serde_json::to_string(text).unwrap_or_default();
        let (brackets, items): (_, Vec<_>) = match self {
            Value::Null => return out.push_str("null"),
            Value::Text(text) => return out.push_str(&string(text)),
            Value::Packed { .. } => {
                return Value::Object(self.unpacked().unwrap_or_default().into_owned()).write(out);
            }
            Value::List(items) => (
                ['[', ']'],
                items.iter().map(|item| (String::new(), item)).collect(),
            ),
            Value::Object(object) => (
                ['{', '}'],
                object
                    .members
                    .iter()
                    .map(|(key, item)| (string(key) + ":", item))
                    .collect(),
            ),
        };
        out.push(brackets[0]);
        for (index, (key, item)) in items.iter().enumerate() {
            out.extend([if index > 0 { "," } else { "" }, key]);
            item.write(out);
        }
        out.push(brackets[1]);
    }
}

impl Object {
    pub fn get(&self, key: &str) -> Option<&Value> {
        let member = self
            .members
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(key));
        member
            .map(|(_, value)| value)
            .filter(|value| **value != Value::Null)
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    pub fn number(&self, key: &str) -> Option<usize> {
        crate::formats::columns::number(self.text(key)?)
    }

    pub fn list(&self, key: &str) -> Option<&[Value]> {
        if let Value::List(items) = self.get(key)? {
            Some(items)
        } else {
            None
        }
    }

    /// The objects in a list that may be missing.
    pub fn objects(&self, key: &str) -> impl Iterator<Item = &Object> + use<'_> {
        self.list(key)
            .unwrap_or_default()
            .iter()
            .filter_map(Value::object)
    }
}

#[derive(Default)]
pub struct Scanner {
    text: String,
    position: usize,
    pub line: usize,
    /// The bytes taken in, and the values held, since the last whole sentence or document.
    pub bytes: usize,
    pub values: usize,
}

impl Scanner {
    fn peek(&mut self, source: &mut Source) -> Result<Option<char>, Error> {
        while self.position == self.text.len() {
            let Some(line) = source.next_line()? else {
                return Ok(None);
            };
            self.bytes += line.text.len() + 1;
            if self.bytes > MAX_ENTRY_BYTES {
                return Err(self.too_large(&format!("{} MiB", MAX_ENTRY_BYTES >> 20)));
            }
            (self.text, self.position, self.line) = (
                line.text + if line.is_cut { "" } else { "\n" },
                0,
                line.number,
            );
        }
        Ok(self.text[self.position..].chars().next())
    }

    fn next(&mut self, source: &mut Source) -> Result<char, Error> {
        let letter = self.peek(source)?.ok_or_else(|| self.cut_short())?;
        self.position += letter.len_utf8();
        Ok(letter)
    }

    fn error(&self, message: &str) -> Error {
        Error::at(self.line.max(1), message)
    }

    fn too_large(&self, limit: &str) -> Error {
        let cure = "export it in parts, such as a chapter on each line";
        self.error(&format!(
            "this JSON document is over the limit of {limit}; {cure}"
        ))
    }

    pub fn cut_short(&self) -> Error {
        self.error("the JSON ends before its brackets and quotes are closed; copy all of it")
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let found = quoted(self.text[self.position..].trim_end());
        self.error(&format!(
            "bad JSON: expected {wanted} but found {found}; check the quotes and brackets here"
        ))
    }

    pub fn skip_line(&mut self) {
        self.position = self.text.len();
    }

    /// The next character that means something, left unread. Commas count as space.
    pub fn upcoming(&mut self, source: &mut Source) -> Result<Option<char>, Error> {
        loop {
            match self.peek(source)? {
                Some(letter) if letter.is_whitespace() || matches!(letter, ',' | '\u{feff}') => {
                    self.position += letter.len_utf8();
                }
                Some(_)
                    if ["//", "#", "```"]
                        .iter()
                        .any(|mark| self.text[self.position..].starts_with(mark)) =>
                {
                    self.skip_line();
                }
                other => return Ok(other),
            }
        }
    }

    /// Takes `mark` if it comes next.
    pub fn take(&mut self, mark: char, source: &mut Source) -> Result<bool, Error> {
        let found = self.upcoming(source)?.ok_or_else(|| self.cut_short())? == mark;
        self.position += usize::from(found);
        Ok(found)
    }

    /// A member's name and its colon.
    pub fn key(&mut self, source: &mut Source) -> Result<String, Error> {
        let key = self.scalar(source)?.text().unwrap_or_default().to_owned();
        if self.take(':', source)? {
            Ok(key)
        } else {
            Err(self.unexpected("a colon"))
        }
    }

    pub fn value(&mut self, source: &mut Source, depth: usize) -> Result<Value, Error> {
        if depth > MAX_DEPTH {
            return Err(self.error(&format!(
                "the JSON is nested over {MAX_DEPTH} deep; give a list of sentences"
            )));
        }
        self.values += 1;
        if self.values > MAX_VALUES {
            return Err(self.too_large(&format!("{MAX_VALUES} values")));
        }
        for (open, close) in [('[', ']'), ('(', ')')] {
            if self.take(open, source)? {
                let mut items = Vec::new();
                while !self.take(close, source)? {
                    items.push(self.value(source, depth + 1)?);
                }
                items.shrink_to_fit();
                return Ok(Value::List(items));
            }
        }
        if !self.take('{', source)? {
            return self.scalar(source);
        }
        let mut object = Object {
            line: self.line,
            members: Vec::new(),
        };
        while !self.take('}', source)? {
            object
                .members
                .push((self.key(source)?, self.value(source, depth + 1)?));
        }
        object.members.shrink_to_fit();
        Ok(Value::Object(object))
    }

    fn scalar(&mut self, source: &mut Source) -> Result<Value, Error> {
        if let Some(quote @ ('"' | '\'')) = self.upcoming(source)? {
            self.position += 1;
            return self.string(quote, source).map(Value::Text);
        }
        let mut word = String::new();
        while self
            .peek(source)?
            .is_some_and(|letter| letter.is_ascii_alphanumeric() || "+-._".contains(letter))
        {
            word.push(self.next(source)?);
        }
        match word.as_str() {
            "" => Err(self.unexpected("a value")),
            "null" | "None" | "undefined" | "NaN" | "nan" => Ok(Value::Null),
            _ => Ok(Value::Text(word)),
        }
    }

    fn string(&mut self, quote: char, source: &mut Source) -> Result<String, Error> {
        let mut text = String::new();
        loop {
            match self.next(source)? {
                letter if letter == quote => return Ok(text),
                '\n' => {
                    return Err(self
                        .error("a JSON string is not closed on its line; add the missing quote"));
                }
                '\\' => text.push(self.escape(source)?),
                letter => text.push(letter),
            }
        }
    }

    fn escape(&mut self, source: &mut Source) -> Result<char, Error> {
        let mut code = match self.next(source)? {
            'x' => self.hexadecimal(2, source)?,
            'u' => self.hexadecimal(4, source)?,
            'U' => self.hexadecimal(8, source)?,
            'n' => 10,
            't' => 9,
            'r' => 13,
            'b' => 8,
            'f' => 12,
            other => other.into(),
        };
        if (0xd800..0xdc00).contains(&code)
            && self.next(source)? == '\\'
            && self.next(source)? == 'u'
        {
            let low = self.hexadecimal(4, source)?;
            if (0xdc00..0xe000).contains(&low) {
                code = 0x10000 + ((code & 0x3ff) << 10 | low & 0x3ff);
            }
        }
        char::from_u32(code).ok_or_else(|| {
            self.error("a \\u escape is only half a character; complete or delete it")
        })
    }

    fn hexadecimal(&mut self, digits: usize, source: &mut Source) -> Result<u32, Error> {
        (0..digits).try_fold(0, |code, _| {
            let digit = self.next(source)?.to_digit(16);
            Ok(code << 4
                | digit.ok_or_else(|| {
                    self.error("an escape lacks its hexadecimal digits; complete it")
                })?)
        })
    }
}
