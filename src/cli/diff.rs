//! `arcmend diff`.

use super::eval::open_all;
use super::files::Output;
use crate::eval::diff::compare;
use anyhow::Result;
use std::path::PathBuf;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// A row for each column that differs, then the agreement
    #[default]
    Table,
    Json,
}

#[derive(clap::Args)]
pub struct Args {
    /// One version
    a: PathBuf,
    /// The other; - is standard input
    b: PathBuf,
    /// What to write
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args) -> Result<()> {
    let mut files = open_all(&[&args.a, &args.b])?;
    let comparison = compare([files.remove(0), files.remove(0)])?;
    comparison.notices.iter().for_each(super::tell);
    let mut output = Output::create(None)?;
    output.write(&match args.format {
        Format::Table => comparison.to_string(),
        Format::Json => comparison.json(),
    })?;
    output.finish()
}
