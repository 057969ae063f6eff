//! Shows training's remarks and progress on standard error.

use crate::train::Watcher;
use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub struct Terminal(ProgressBar);

impl Terminal {
    pub fn new() -> Result<Self> {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {eta} left")?;
        let bar = ProgressBar::no_length().with_style(style);
        Ok(Terminal(bar.with_finish(ProgressFinish::AndClear)))
    }
}

impl Watcher for Terminal {
    fn tell(&self, message: &str) {
        self.0.suspend(|| crate::cli::tell(message));
    }

    fn advance(&self, stage: &str, done: usize, total: usize) -> Result<()> {
        if self.0.message() != stage {
            self.0.reset();
            self.0.set_message(stage.to_owned());
        }
        self.0.set_length(total as u64);
        self.0.set_position(done as u64);
        Ok(())
    }
}
