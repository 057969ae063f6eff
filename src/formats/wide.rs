//! UTF-16 and UTF-32, read as UTF-8.

use std::io::{self, Cursor, Read};

const CHUNK_BYTES: u64 = 1 << 16;

/// The shape of a code unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wide {
    pub unit_bytes: usize,
    pub big_endian: bool,
}

impl Wide {
    /// Recognises a byte-order mark.
    pub fn marked(start: &[u8]) -> Option<Wide> {
        let (unit_bytes, big_endian) = match start {
            [0xff, 0xfe, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] => (4, true),
            [0xff, 0xfe, ..] => (2, false),
            [0xfe, 0xff, ..] => (2, true),
            _ => return None,
        };
        Some(Wide {
            unit_bytes,
            big_endian,
        })
    }

    /// Recognises unmarked text in which most units are ASCII.
    pub fn guess(start: &[u8]) -> Option<Wide> {
        let shapes = [(4, false), (4, true), (2, false), (2, true)];
        shapes
            .map(|(unit_bytes, big_endian)| Wide {
                unit_bytes,
                big_endian,
            })
            .into_iter()
            .find(|wide| {
                let units = start.chunks_exact(wide.unit_bytes);
                let total = units.len();
                total >= 4
                    && units
                        .filter(|unit| matches!(wide.value(unit), 9..=126))
                        .count()
                        * 3
                        > total * 2
            })
    }

    fn value(self, unit: &[u8]) -> u32 {
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        if self.big_endian {
            unit.iter().fold(0, append)
        } else {
            unit.iter().rev().fold(0, append)
        }
    }

    pub fn decoder<R: Read>(self, input: R) -> Decoder<R> {
        Decoder {
            wide: self,
            input,
            high_surrogate: None,
            ready: Cursor::default(),
            broken: false,
        }
    }
}

pub struct Decoder<R> {
    wide: Wide,
    input: R,
    high_surrogate: Option<u32>,
    ready: Cursor<String>,
    /// Set at a bad unit. The error waits until the text before it is out, so that its line is right.
    broken: bool,
}

impl<R: Read> Decoder<R> {
    fn refill(&mut self) -> io::Result<()> {
        let mut bytes = Vec::new();
        self.input
            .by_ref()
            .take(CHUNK_BYTES)
            .read_to_end(&mut bytes)?;
        let mut text = String::new();
        for unit in bytes.chunks_exact(self.wide.unit_bytes) {
            let letter = match (self.high_surrogate.take(), self.wide.value(unit)) {
                (None, high @ 0xd800..=0xdbff) => {
                    self.high_surrogate = Some(high);
                    continue;
                }
                (Some(high), low @ 0xdc00..=0xdfff) => {
                    char::from_u32(0x10000 + ((high & 0x3ff) << 10 | low & 0x3ff))
                }
                (Some(_), _) => None,
                (None, value) => char::from_u32(value),
            };
            self.broken |= letter.is_none();
            text.extend(letter.filter(|_| !self.broken));
        }
        self.broken |= bytes.len() % self.wide.unit_bytes != 0
            || (bytes.is_empty() && self.high_surrogate.is_some());
        self.ready = Cursor::new(text);
        Ok(())
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(out)?;
            if count > 0 || out.is_empty() {
                return Ok(count);
            }
            if self.broken {
                let cause = format!("half a UTF-{} character", self.wide.unit_bytes * 8);
                return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
            }
            self.refill()?;
            if self.ready.get_ref().is_empty() && !self.broken && self.high_surrogate.is_none() {
                return Ok(0);
            }
        }
    }
}
