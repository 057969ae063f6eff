//! Bytes to lines: gzip, encodings and line ends.
//!
//! Every decision rests on a fixed stretch of the input, never on how much one read returned, so
//! a pipe, a file and a buffer give the same result.

use super::codepage::CodePage;
use super::encoding::Encoding;
use super::notices::Notices;
use super::signatures;
use super::validity::{Fault, Validator};
use super::wide::Wide;
use crate::error::{Error, ErrorKind, Topic};
use std::collections::VecDeque;
use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Longer lines come in pieces, which only JSON and running text accept.
pub const MAX_LINE_BYTES: usize = 1 << 20;
const SNIFF_BYTES: usize = 1 << 16;

type Input<'r> = Box<dyn Read + Send + 'r>;
/// Another text for a line, where it needs one.
type Translation = fn(&str) -> Option<String>;

/// A line, or a piece of one that is over [`MAX_LINE_BYTES`].
#[derive(Clone, Debug)]
pub struct Line {
    pub number: usize,
    pub text: String,
    /// The line end as it came: empty after a piece and at the end of the input.
    pub end: &'static str,
    /// Whether the line goes on in the next piece.
    pub is_cut: bool,
}

/// The guess about bytes that are not UTF-8.
#[derive(Clone, Copy)]
struct Legacy {
    page: &'static CodePage,
    /// Whether the file is in that page, rather than UTF-8 with a few strays.
    throughout: bool,
}

pub struct Source<'r> {
    pub notices: Notices,
    /// Whether a UTF-8 byte-order mark was dropped. A JavaScript string would count it.
    pub had_mark: bool,
    /// Whether the start is as full of control characters as a binary file.
    pub looks_binary: bool,
    /// Sees each line that is taken.
    pub(super) validator: Option<Box<Validator>>,
    was_wide: bool,
    input: Input<'r>,
    bytes_read: Arc<AtomicU64>,
    buffer: Vec<u8>,
    /// Where the next line starts in `buffer`.
    position: usize,
    /// Set once the input has ended. A failure waits here until the lines before it are out.
    ending: Option<io::Result<()>>,
    next_number: usize,
    ahead: VecDeque<Line>,
    language: String,
    encoding: Option<Encoding>,
    legacy: Option<Legacy>,
    translation: Translation,
}

impl<'r> Source<'r> {
    /// `language` tells which code pages are likely.
    pub fn open(
        input: impl Read + Send + 'r,
        language: &str,
        encoding: Option<Encoding>,
    ) -> Result<Self, Error> {
        let bytes_read = Arc::new(AtomicU64::new(0));
        let mut source = Source {
            notices: Notices::default(),
            had_mark: false,
            looks_binary: false,
            validator: None,
            was_wide: false,
            input: Box::new(Counting {
                input,
                count: bytes_read.clone(),
            }),
            bytes_read,
            buffer: Vec::new(),
            position: 0,
            ending: None,
            next_number: 1,
            ahead: VecDeque::new(),
            language: language.into(),
            encoding,
            legacy: None,
            translation: |_| None,
        };
        if source.upcoming(SNIFF_BYTES).starts_with(&[0x1f, 0x8b]) {
            source.wrap(|input| Box::new(super::gzip::Decoder::new(input)))?;
        }
        source.settle_encoding()?;
        Ok(source)
    }

    /// How much of the input, before any unpacking, has been taken in.
    pub fn bytes_read(&self) -> u64 {
        self.bytes_read.load(Ordering::Relaxed)
    }

    fn settle_encoding(&mut self) -> Result<(), Error> {
        let start = self.upcoming(SNIFF_BYTES).to_vec();
        let marked = Wide::marked(&start);
        let wide = marked.or_else(|| match self.encoding {
            Some(Encoding::Wide(wide)) => Some(wide),
            Some(_) => None,
            None => Wide::guess(&start),
        });
        if let Some(wide) = wide {
            if self.encoding.is_none() {
                self.notices.once(
                    Topic::Encoding,
                    1,
                    &format!(
                        "the input is UTF-{}; the output is UTF-8",
                        wide.unit_bytes * 8
                    ),
                );
            }
            self.position = marked.map_or(0, |wide| wide.unit_bytes);
            (self.encoding, self.was_wide) = (Some(Encoding::Utf8), true);
            return self.wrap(|input| Box::new(wide.decoder(input)));
        }
        if let Some(error) = signatures::signature(&start) {
            return Err(error);
        }
        self.looks_binary = signatures::is_full_of_controls(&start);
        self.had_mark = start.starts_with("\u{feff}".as_bytes());
        if self.had_mark {
            self.position = 3;
            self.encoding = self.encoding.and(Some(Encoding::Utf8));
        }
        if self.encoding.is_none()
            && std::str::from_utf8(&start).is_err_and(|error| error.error_len().is_some())
        {
            self.legacy = Some(self.guess_legacy());
        }
        Ok(())
    }

    /// Puts a decoder between the unread input and the buffer.
    fn wrap(&mut self, decoder: impl FnOnce(Input<'r>) -> Input<'r>) -> Result<(), Error> {
        let rest = std::mem::replace(&mut self.input, Box::new(io::empty()));
        let rest = match self.ending.take() {
            Some(Err(error)) => return Err(self.read_error(&error)),
            Some(Ok(())) => Box::new(io::empty()),
            None => rest,
        };
        self.input = decoder(Box::new(
            Cursor::new(self.buffer.split_off(self.position)).chain(rest),
        ));
        (self.buffer, self.position) = (Vec::new(), 0);
        Ok(())
    }

    /// The next `count` bytes, or as many as there are.
    fn upcoming(&mut self, count: usize) -> &[u8] {
        if self.buffer.len() - self.position < count && self.ending.is_none() {
            self.buffer.drain(..std::mem::take(&mut self.position));
            let wanted = count.max(SNIFF_BYTES);
            match self
                .input
                .by_ref()
                .take(wanted as u64)
                .read_to_end(&mut self.buffer)
            {
                Ok(got) if got == wanted => {}
                outcome => self.ending = Some(outcome.map(drop)),
            }
        }
        let rest = &self.buffer[self.position..];
        &rest[..count.min(rest.len())]
    }

    fn read_error(&self, error: &io::Error) -> Error {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
        match error.kind() {
            InvalidData | InvalidInput | UnexpectedEof => Error::at(
                self.next_number,
                format!("the file is damaged or cut short ({error}); copy or download it again"),
            ),
            _ => Error::new(
                ErrorKind::Io,
                None,
                format!("cannot read the input: {error}"),
            ),
        }
    }

    fn read_line(&mut self) -> Result<Option<Line>, Error> {
        let (mut reach, encoding) = (256, self.encoding);
        let (length, end, is_cut) = loop {
            let bytes = self.upcoming(reach + 1);
            if let Some(at) = bytes
                .iter()
                .take(reach)
                .position(|&byte| byte == b'\n' || byte == b'\r')
            {
                let end = ["\r\n", "\r"]
                    .into_iter()
                    .find(|end| bytes[at..].starts_with(end.as_bytes()));
                break (at, end.unwrap_or("\n"), false);
            }
            let available = bytes.len();
            if available <= reach {
                match &self.ending {
                    Some(Err(error)) => return Err(self.read_error(error)),
                    _ if available == 0 => return Ok(None),
                    _ => break (available, "", false),
                }
            }
            if reach >= MAX_LINE_BYTES {
                let gap = match encoding {
                    Some(Encoding::EastAsian(encoding)) => encoding.last_gap(&bytes[..reach]),
                    _ => (reach - 3..=reach).rfind(|&at| bytes[at] & 0xc0 != 0x80),
                };
                break (gap.unwrap_or(reach), "", true);
            }
            reach *= 4;
        };
        let text = self.decode(length)?;
        let line = Line {
            number: self.next_number,
            text: (self.translation)(&text).unwrap_or(text),
            end,
            is_cut,
        };
        self.position += length + end.len();
        self.next_number += usize::from(!is_cut);
        Ok(Some(line))
    }

    /// Decodes the next `length` bytes.
    fn decode(&mut self, length: usize) -> Result<String, Error> {
        let number = self.next_number;
        let bytes = &self.buffer[self.position..][..length];
        let throughout = self.legacy.is_some_and(|legacy| legacy.throughout);
        let misnamed = |name: &str| {
            Error::at(
                number,
                format!("this line is not {name}; name its real encoding"),
            )
        };
        match (self.encoding, std::str::from_utf8(bytes)) {
            (Some(Encoding::Page(page)), _) => {
                return page.decode(bytes).ok_or_else(|| misnamed(page.name));
            }
            (Some(Encoding::EastAsian(encoding)), _) => {
                return encoding
                    .decode(bytes)
                    .ok_or_else(|| misnamed(encoding.name()));
            }
            // Letters of a code page can spell UTF-8 by chance, but hardly ever Latin UTF-8.
            (_, Ok(text)) if !throughout || text.chars().all(is_latin) => {
                if signatures::is_mojibake(text) {
                    self.notices
                        .once(Topic::Encoding, number, signatures::MOJIBAKE);
                }
                return Ok(text.into());
            }
            (Some(_), _) => return Err(misnamed("UTF-8")),
            (None, _) => {}
        }
        let legacy = self.legacy.unwrap_or_else(|| self.guess_legacy());
        self.legacy = Some(legacy);
        let (bytes, page) = (&self.buffer[self.position..][..length], legacy.page);
        let message = format!(
            "not UTF-8, so read as {}; if letters look wrong, set the encoding option",
            page.name
        );
        let text = if legacy.throughout {
            self.notices.once(Topic::Encoding, number, &message);
            page.decode(bytes)
        } else {
            self.notices.each(
                Topic::Encoding,
                number,
                &format!("some bytes are {message}"),
            );
            bytes
                .utf8_chunks()
                .map(|chunk| Some(chunk.valid().to_owned() + &page.decode(chunk.invalid())?))
                .collect()
        };
        text.ok_or_else(|| misnamed(&format!("UTF-8 or {}", page.name)))
    }

    fn guess_legacy(&mut self) -> Legacy {
        let sample = self.upcoming(SNIFF_BYTES).to_vec();
        let strays: Vec<u8> = sample
            .utf8_chunks()
            .flat_map(|chunk| chunk.invalid())
            .copied()
            .collect();
        let is_wide = |letter: &char| !letter.is_ascii();
        let sound = sample
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars())
            .filter(is_wide)
            .count();
        let throughout = strays.len() > 2 * sound;
        Legacy {
            page: CodePage::guess(&self.language, if throughout { &sample } else { &strays }),
            throughout,
        }
    }

    /// The line that is `distance` lines ahead, left unread.
    pub fn peek(&mut self, distance: usize) -> Result<Option<&Line>, Error> {
        while self.ahead.len() <= distance {
            let Some(line) = self.read_line()? else { break };
            self.ahead.push_back(line);
        }
        Ok(self.ahead.get(distance))
    }

    /// Passes every unread line through `translation`.
    pub fn translate(&mut self, translation: Translation) {
        self.translation = translation;
        for line in &mut self.ahead {
            if let Some(text) = translation(&line.text) {
                line.text = text;
            }
        }
    }

    /// Makes one line of some that have been peeked at, with a space for each line end.
    pub fn join(&mut self, distances: std::ops::RangeInclusive<usize>) {
        let (first, last) = distances.into_inner();
        let rest: Vec<Line> = self.ahead.drain(first + 1..=last).collect();
        let texts = rest.iter().flat_map(|line| [" ", &line.text]);
        self.ahead[first].text.extend(texts);
    }

    pub fn next_line(&mut self) -> Result<Option<Line>, Error> {
        let line =
            (self.ahead.pop_front()).map_or_else(|| self.read_line(), |line| Ok(Some(line)))?;
        if let (Some(validator), Some(line)) = (&mut self.validator, &line) {
            validator.take(line);
        }
        Ok(line)
    }

    /// What the validator has found since the last call. `has_ended` says that no line is left.
    pub fn faults(&mut self, has_ended: bool) -> Vec<Fault> {
        let Some(validator) = &mut self.validator else {
            return Vec::new();
        };
        if has_ended {
            let is_utf8 =
                matches!(self.encoding, None | Some(Encoding::Utf8)) && self.legacy.is_none();
            validator.finish(is_utf8 && !self.had_mark && !self.was_wide);
        }
        validator.faults()
    }

    /// The next line, if it passes the test.
    pub fn next_line_if(&mut self, test: impl Fn(&Line) -> bool) -> Result<Option<Line>, Error> {
        let passes = self.peek(0)?.is_some_and(test);
        if passes { self.next_line() } else { Ok(None) }
    }
}

fn is_latin(letter: char) -> bool {
    matches!(letter, '\0'..='\u{17f}' | '\u{2000}'..='\u{20ff}')
}

struct Counting<R> {
    input: R,
    count: Arc<AtomicU64>,
}

impl<R: Read> Read for Counting<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(out)?;
        self.count.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}
