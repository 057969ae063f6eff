//! The hidden flags of `check` that `models/fit-check` uses.

use crate::check::Checker;
use crate::cli::args::read_json;
use anyhow::Result;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct FittingArgs {
    /// Write here a line of the signs' names, and then each word's line and signs as 32-bit floats
    #[arg(long, hide = true)]
    signs: Option<PathBuf>,
    /// Use these weights in place of the built-in ones
    #[arg(long, hide = true)]
    weights: Option<PathBuf>,
}

impl FittingArgs {
    pub fn prepare(&self, checker: &mut Checker) -> Result<()> {
        if let Some(path) = &self.weights {
            checker.weights = read_json(path)?;
        }
        if let Some(path) = &self.signs {
            let (mut out, mut is_first) = (BufWriter::new(File::create(path)?), true);
            // The fit notices a file that lacks words.
            checker.sign_sink = Some(Box::new(move |line, signs| {
                if std::mem::take(&mut is_first) {
                    let names: Vec<&str> = signs.iter().map(|(name, _)| *name).collect();
                    _ = writeln!(out, "{}", names.join("\t"));
                }
                for value in std::iter::once(line as f32).chain(signs.iter().map(|sign| sign.1)) {
                    _ = out.write_all(&value.to_le_bytes());
                }
            }));
        }
        Ok(())
    }
}
