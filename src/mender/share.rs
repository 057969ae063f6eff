//! One worker's share of a run. Each worker reads the whole input, and works on the windows that it is given, so
//! that together they give the bytes of a [`Stream`].

use super::document::Document;
use super::stream::{Begun, Stream, Turn};
use crate::correct::judge::Evidence;
use crate::error::{Error, ErrorKind};

pub struct Share {
    stream: Stream<'static>,
    /// How many windows the stream has read.
    passed: usize,
    begun: Option<Result<Begun, Error>>,
}

/// A finished window.
pub struct FinishedWindow {
    pub document: Document,
    pub bytes_read: u64,
    /// For whoever has the next window.
    pub evidence: Vec<u8>,
}

impl Share {
    pub fn new(stream: Stream<'static>) -> Self {
        Share {
            stream,
            passed: 0,
            begun: None,
        }
    }

    /// Does all for a window that needs no evidence from those before it. Windows count from 0, and must rise.
    pub fn begin(&mut self, window: usize) {
        for _ in self.passed..window {
            // An error there is its owner's to report.
            if let Some(Ok(begun)) = self.stream.begin(Turn::Others) {
                _ = self.stream.finish(begun);
            }
        }
        self.begun = self.stream.begin(Turn::Own);
        self.passed = window + 1;
    }

    /// Does the rest. The first window's evidence is empty. `None` past the end of the input.
    pub fn finish(&mut self, evidence: &[u8]) -> Option<Result<FinishedWindow, Error>> {
        let begun = self.begun.take()?;
        Some(begun.and_then(|begun| {
            self.stream.evidence = match evidence {
                [] if self.passed == 1 => Evidence::default(),
                _ => postcard::from_bytes(evidence).map_err(damaged)?,
            };
            Ok(FinishedWindow {
                document: self.stream.finish(begun)?,
                bytes_read: self.stream.bytes_read(),
                evidence: postcard::to_allocvec(&self.stream.evidence).map_err(damaged)?,
            })
        }))
    }
}

fn damaged(_: postcard::Error) -> Error {
    let message = "the judge's evidence was damaged between two workers; run it again";
    Error::new(ErrorKind::Io, None, message)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Mender, Options};
    use std::io::Cursor;

    const PACK: &[u8] = include_bytes!("../../tests/fixtures/version-2.arcmend");
    const TREE: &str =
        "1\tOwls\t_\tNOUN\t_\t_\t2\tmod\t_\t_\n2\twatch\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n";

    fn stream() -> Stream<'static> {
        let (mender, input) = (Mender::from_bytes(PACK).unwrap(), TREE.repeat(2100));
        (mender.correct_stream(Cursor::new(input), &Options::default())).unwrap()
    }

    fn part(window: usize, evidence: &[u8]) -> Option<Result<FinishedWindow, Error>> {
        let mut share = Share::new(stream());
        share.begin(window);
        share.finish(evidence)
    }

    #[test]
    fn shares_give_the_parts_of_a_stream_and_refuse_damaged_evidence() {
        let first = part(0, &[]).unwrap().unwrap();
        let second = part(1, &first.evidence).unwrap().unwrap();
        let alone: Vec<_> = stream().map(|part| part.unwrap().json()).collect();
        assert_eq!(alone, [first.document.json(), second.document.json()]);
        assert_eq!(second.bytes_read, 2100 * TREE.len() as u64);
        assert!(part(2, &second.evidence).is_none());
        for damaged in [&first.evidence[..9], &[]] {
            let error = part(1, damaged).unwrap().err().unwrap();
            assert!(error.message().contains("damaged"), "{error}");
        }
    }
}
