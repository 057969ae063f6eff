//! How training reports to whoever runs it, and is stopped by them.

use anyhow::Result;

pub trait Watcher {
    /// Takes a remark for the user.
    fn tell(&self, message: &str);

    /// Hears that `done` of a stage's `total` steps are done. An error cancels the training, which returns it.
    fn advance(&self, stage: &str, done: usize, total: usize) -> Result<()>;
}

/// A watcher, as one stage reports to it.
#[derive(Clone, Copy)]
pub struct Meter<'a> {
    pub watcher: &'a dyn Watcher,
    pub stage: &'a str,
}

impl Meter<'_> {
    pub fn advance(self, done: usize, total: usize) -> Result<()> {
        self.watcher.advance(self.stage, done, total)
    }

    /// One that nobody reads.
    #[cfg(test)]
    pub fn unread() -> Meter<'static> {
        struct Nobody;
        impl Watcher for Nobody {
            fn tell(&self, _: &str) {}
            fn advance(&self, _: &str, _: usize, _: usize) -> Result<()> {
                Ok(())
            }
        }
        Meter {
            watcher: &Nobody,
            stage: "",
        }
    }
}
