//! Turns tokens into sentences that keep their place in the text, and every space.

use super::multiwords::Expansion;
use super::pieces::{Gap, is_space, unbroken};
use super::units::Unit;
use crate::sentence::{BLANK, Multiword, Sentence, Span, Word};
use std::borrow::Cow;

/// Writes the sentences of one text, in order.
pub struct Writer<'a> {
    text: &'a str,
    /// How far it has read, in bytes.
    read: usize,
    /// The same in UTF-16 units.
    offset: usize,
}

impl<'a> Writer<'a> {
    pub fn new(text: &'a str) -> Self {
        Writer {
            text,
            read: 0,
            offset: 0,
        }
    }

    pub fn sentence(&mut self, tokens: &[Unit], expansions: &[Option<Cow<Expansion>>]) -> Sentence {
        let mut sentence = Sentence {
            words: Vec::with_capacity(tokens.len()),
            ..Sentence::default()
        };
        let mut line = String::from("# text =");
        for (at, (token, expansion)) in tokens.iter().zip(expansions).enumerate() {
            let written = &self.text[token.start..token.end];
            let form = &*unbroken(written);
            line.extend([
                if at == 0 || token.gap != Gap::None {
                    " "
                } else {
                    ""
                },
                form,
            ]);
            let mut misc = self.spacing(token);
            if form != written {
                let item = escaped("Written=", written);
                misc = Some(misc.map_or(String::new(), |spacing| spacing + "|") + &item);
            }
            self.advance(token.start - self.read);
            let Some(expansion) = expansion else {
                let span = self.advance(written.len());
                sentence.words.push(word(form, span, misc));
                continue;
            };
            let first = sentence.words.len() + 1;
            if let Some(parts) = expansion.parts(form).filter(|_| form == written) {
                sentence.words.extend(
                    parts
                        .iter()
                        .map(|part| word(*part, self.advance(part.len()), None)),
                );
            } else {
                let span = self.advance(written.len());
                sentence.words.extend(
                    expansion
                        .words_like(form)
                        .map(|part| word(part, span, None)),
                );
            }
            let misc = misc.unwrap_or_else(|| BLANK.into());
            sentence.multiwords.push(Multiword {
                misc,
                ..Multiword::new(first, sentence.words.len(), form)
            });
        }
        sentence
            .comments
            .extend((tokens[0].gap == Gap::Paragraph).then(|| "# newpar".into()));
        sentence.comments.push(line);
        sentence
    }

    fn advance(&mut self, bytes: usize) -> Span {
        let start = self.offset;
        self.offset += self.text[self.read..self.read + bytes]
            .chars()
            .map(char::len_utf16)
            .sum::<usize>();
        self.read += bytes;
        Span {
            start,
            end: self.offset,
        }
    }

    /// The MISC of the next token, unless just one space follows it.
    fn spacing(&self, token: &Unit) -> Option<String> {
        let rest = &self.text[token.end..];
        let after = match &rest[..rest.len() - rest.trim_start_matches(is_space).len()] {
            " " => None,
            "" => Some("SpaceAfter=No".into()),
            spaces => Some(escaped("SpacesAfter=", spaces)),
        };
        if self.read > 0 || token.start == 0 {
            return after;
        }
        let before = escaped("SpacesBefore=", &self.text[..token.start]);
        Some(after.map_or(String::new(), |after| after + "|") + &before)
    }
}

fn word(form: impl Into<String>, span: Span, misc: Option<String>) -> Word {
    let mut word = Word {
        span: Some(span),
        ..Word::new(form)
    };
    if let Some(misc) = misc {
        word.misc = misc;
    }
    word
}

fn escaped(key: &str, spaces: &str) -> String {
    let mut item = String::from(key);
    for space in spaces.chars() {
        match space {
            ' ' => item.push_str("\\s"),
            '\t' => item.push_str("\\t"),
            '\r' => item.push_str("\\r"),
            '\n' => item.push_str("\\n"),
            _ if !matches!(space, '|' | '\\') && !is_space(space) => item.push(space),
            _ => item.push_str(&format!("\\u{:04X}", u32::from(space))),
        }
    }
    item
}
