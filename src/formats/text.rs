//! Hands running text to a tokenizer in bounded pieces.

use super::source::{MAX_LINE_BYTES, Source};
use super::{Entry, signatures};
use crate::error::{Error, Topic};
use crate::sentence::Sentence;
use crate::sentence::nfc::compose;
use std::collections::VecDeque;

/// A piece ends at the first paragraph break after this many bytes.
const PIECE_BYTES: usize = 1 << 15;
/// Without such a break, the sentences that are surely whole are taken at this size.
const LONG_PIECE_BYTES: usize = 1 << 18;
const NEW_PARAGRAPH: &str = "# newpar";

pub struct TextReader<'r> {
    pub source: Source<'r>,
    /// The text that is not yet in a sentence.
    pending: String,
    /// Where it starts: in UTF-16 units, and by line.
    offset: usize,
    line: usize,
    starts_paragraph: bool,
    sentences: usize,
    ready: VecDeque<Entry>,
}

impl<'r> TextReader<'r> {
    pub fn new(source: Source<'r>) -> Self {
        let (pending, offset) = (String::new(), usize::from(source.had_mark));
        TextReader {
            source,
            pending,
            offset,
            line: 1,
            starts_paragraph: true,
            sentences: 0,
            ready: VecDeque::new(),
        }
    }

    pub fn next_entry(
        &mut self,
        tokenize: impl Fn(&str) -> Vec<Sentence>,
    ) -> Result<Option<Entry>, Error> {
        if self.source.looks_binary {
            return Err(signatures::binary());
        }
        while self.ready.is_empty() {
            let is_whole = self.fill()?;
            if self.pending.is_empty() {
                break;
            }
            let mut sentences = tokenize(&self.pending);
            if let Some(first) = sentences.first_mut().filter(|_| !self.starts_paragraph) {
                first.comments.retain(|comment| comment != NEW_PARAGRAPH);
            }
            // The end of a piece may cut the last sentence, and hides what follows the one before it.
            let held =
                sentences.split_off(sentences.len().saturating_sub(if is_whole { 0 } else { 2 }));
            if sentences.is_empty() && !held.is_empty() {
                if self.pending.len() > 2 * MAX_LINE_BYTES {
                    let cause =
                        format!("over {MAX_LINE_BYTES} bytes go by without the end of a sentence");
                    return Err(Error::at(
                        self.line,
                        format!("{cause}; check that this is running text"),
                    ));
                }
                continue;
            }
            self.starts_paragraph = held
                .first()
                .is_none_or(|next| next.comments.iter().any(|line| line == NEW_PARAGRAPH));
            self.release(sentences, held.first().map_or(usize::MAX, start));
        }
        Ok(self.ready.pop_front())
    }

    /// Adds lines to the pending text. Returns whether it now ends where a paragraph does.
    fn fill(&mut self) -> Result<bool, Error> {
        let (limit, mut after_blank) = (self.pending.len() + LONG_PIECE_BYTES, false);
        while let Some(line) = self.source.peek(0)? {
            let is_blank = line.text.trim().is_empty();
            if after_blank
                && !line.text.starts_with(char::is_whitespace)
                && !is_blank
                && self.pending.len() >= PIECE_BYTES
            {
                break;
            }
            if self.pending.len() >= limit {
                return Ok(false);
            }
            after_blank = is_blank && !line.is_cut;
            self.pending.extend([&line.text, line.end]);
            if let Some(line) = self
                .source
                .next_line()?
                .filter(|line| compose(&line.text).is_some())
            {
                let message = "accents are written apart from their letters, and stay so; the UD validator wants NFC";
                self.source
                    .notices
                    .once(Topic::Invalid, line.number, message);
            }
        }
        Ok(true)
    }

    /// Numbers and places the sentences, and drops the pending text before UTF-16 unit `end`.
    fn release(&mut self, sentences: Vec<Sentence>, end: usize) {
        let (mut letters, mut units, mut line) = (self.pending.chars(), 0, self.line);
        let mut advance = |target: usize| {
            while let Some(letter) = (units < target).then(|| letters.next()).flatten() {
                units += letter.len_utf16();
                line += usize::from(
                    letter == '\n' || (letter == '\r' && !letters.as_str().starts_with('\n')),
                );
            }
            line
        };
        for mut sentence in sentences {
            let line = advance(start(&sentence));
            for span in sentence
                .words
                .iter_mut()
                .filter_map(|word| word.span.as_mut())
            {
                (span.start, span.end) = (span.start + self.offset, span.end + self.offset);
            }
            self.sentences += 1;
            let place = sentence
                .comments
                .iter()
                .take_while(|comment| comment.starts_with("# new"))
                .count();
            sentence
                .comments
                .insert(place, format!("# sent_id = {}", self.sentences));
            self.ready.push_back(Entry {
                line,
                content: Ok(sentence),
            });
        }
        self.line = advance(end);
        self.offset += units;
        self.pending = letters.as_str().into();
    }
}

fn start(sentence: &Sentence) -> usize {
    sentence
        .words
        .first()
        .and_then(|word| word.span)
        .map_or(0, |span| span.start)
}
