//! The [`Evidence`] of a document, which each window takes from the one before.
//!
//! Where workers share a document, one does all that it can for its window, and then waits for the baton.

use super::source::Evidence;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Poll;

/// Clones are the same baton.
#[derive(Clone)]
pub struct Baton(Arc<Mutex<Option<Evidence>>>);

impl Default for Baton {
    fn default() -> Self {
        Baton(Arc::new(Mutex::new(Some(Evidence::default()))))
    }
}

impl Baton {
    pub fn hold(&self) -> MutexGuard<'_, Option<Evidence>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// With `None`, the next window waits.
    pub fn put(&self, evidence: Option<Evidence>) {
        *self.hold() = evidence;
    }

    /// It wakes nobody: whoever puts the evidence polls again.
    pub async fn wait(&self) -> Evidence {
        std::future::poll_fn(|_| self.hold().take().map_or(Poll::Pending, Poll::Ready)).await
    }
}
