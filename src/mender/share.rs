//! One worker's share of a run. Each worker reads the whole input, and works on the windows that it is given, so
//! that together they give the bytes of a [`Stream`].

use super::document::Document;
use super::stream::{Stream, Turn};
use crate::correct::judge::Baton;
use crate::error::Error;
use futures_util::FutureExt;
use futures_util::future::{LocalBoxFuture, MaybeDone, maybe_done};
use std::pin::Pin;

/// A stream that has passed so many windows, and what it gave for the last.
struct Progress {
    stream: Stream<'static>,
    passed: usize,
    part: Option<Result<Document, Error>>,
}

pub struct Share {
    baton: Baton,
    work: MaybeDone<LocalBoxFuture<'static, Progress>>,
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
            baton: stream.corrector.baton.clone(),
            work: MaybeDone::Done(Progress {
                stream,
                passed: 0,
                part: None,
            }),
        }
    }

    /// Does all for a window that needs no evidence from those before it. Windows count from 0, and must rise.
    pub fn begin(&mut self, window: usize) {
        let Some(mut progress) = Pin::new(&mut self.work).take_output() else {
            return;
        };
        self.baton.put(None);
        let work = async move {
            for _ in progress.passed..window {
                // An error there is its owner's to report.
                progress.stream.advance(Turn::Others).await;
            }
            Progress {
                part: progress.stream.advance(Turn::Own).await,
                passed: window + 1,
                stream: progress.stream,
            }
        };
        self.work = maybe_done(work.boxed_local());
        (&mut self.work).now_or_never();
    }

    /// Does the rest. The first window's evidence is empty. `None` past the end of the input.
    pub fn finish(&mut self, evidence: &[u8]) -> Option<Result<FinishedWindow, Error>> {
        let evidence = postcard::from_bytes(evidence).unwrap_or_default();
        self.baton.put(Some(evidence));
        (&mut self.work).now_or_never();
        let progress = Pin::new(&mut self.work).output_mut()?;
        let evidence = postcard::to_allocvec(self.baton.hold().as_ref()?).ok()?;
        Some(progress.part.take()?.map(|document| FinishedWindow {
            document,
            bytes_read: progress.stream.bytes_read(),
            evidence,
        }))
    }
}
