//! `arcmend fit-spelling`: a tool for arcmend's own developers, which `models/fit-spelling` runs.

use crate::train::spelling;
use anyhow::{Context, Result};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The folder that the texts are in
    texts: PathBuf,
    #[arg(short, long)]
    output: PathBuf,
}

pub fn run(Args { texts, output }: Args) -> Result<()> {
    std::fs::write(&output, spelling::fit(&texts)?)
        .with_context(|| format!("cannot write {}", output.display()))
}
