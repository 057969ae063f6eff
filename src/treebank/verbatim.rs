//! The input's own lines for each sentence, so that what nobody touched is written back as it came.

use crate::formats::gzip;
use crate::sentence::nfc::compose;
use std::io::Read;
use std::ops::Range;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// An input that unpacks to more is written back in the usual form.
const MOST_BYTES: u64 = 1 << 29;

#[derive(Default)]
pub struct Verbatim {
    /// Empty unless the input is UTF-8, since nothing else can be written back unchanged.
    text: String,
    /// The latest sentence with the blank lines after it, and the count of lines up to its end.
    block: Range<usize>,
    lines: usize,
    is_conllu: bool,
}

impl Verbatim {
    pub fn of(input: &[u8]) -> Self {
        let mut bytes = Vec::new();
        let mut unpacked = gzip::Decoder::new(input).take(MOST_BYTES);
        if unpacked.read_to_end(&mut bytes).is_err() {
            bytes = input.to_vec();
        }
        let text = String::from_utf8(bytes).unwrap_or_default();
        let start = text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len();
        Verbatim {
            text,
            block: start..start,
            ..Verbatim::default()
        }
    }

    /// The place of the sentence that holds a line, if it says the same as `conllu`. Lines must rise.
    pub fn find(&mut self, line: usize, conllu: &str) -> Option<Range<usize>> {
        let is_blank = |line: &&str| matches!(*line, "\n" | "\r\n");
        while self.lines < line && self.block.end < self.text.len() {
            let mut lines = self.text[self.block.end..].split_inclusive('\n').peekable();
            self.block.start = self.block.end;
            for wants_blank in [true, false, true] {
                while let Some(line) = lines.next_if(|line| is_blank(line) == wants_blank) {
                    self.block.end += line.len();
                    self.lines += 1;
                }
            }
        }
        let block = &self.text[self.block.clone()];
        let lines = block.lines().filter(|line| !line.is_empty());
        let tidy: String = lines.flat_map(|line| [line, "\n"]).chain(["\n"]).collect();
        let is_same = compose(&tidy).unwrap_or(tidy) == conllu;
        self.is_conllu |= is_same;
        let is_closed = block.ends_with("\n\n") || block.ends_with("\n\r\n");
        (is_same && is_closed).then(|| self.block.clone())
    }

    pub fn get(&self, block: &Range<usize>) -> &str {
        &self.text[block.clone()]
    }

    /// What a file starts with.
    pub fn opening(&self) -> String {
        let mark = self.text.chars().take(1);
        mark.filter(|&mark| self.is_conllu && mark == BYTE_ORDER_MARK)
            .collect()
    }

    /// Appends lines that the input does not have, with its line ends.
    pub fn write(&self, conllu: &str, out: &mut String) {
        let first = self.text.split_inclusive('\n').next();
        match self.is_conllu && first.is_some_and(|line| line.ends_with("\r\n")) {
            true => out.extend(conllu.lines().flat_map(|line| [line, "\r\n"])),
            false => out.push_str(conllu),
        }
    }
}
