//! `arcmend eval`.

use super::files::{self, Output};
use crate::error::{Error, ErrorKind};
use crate::eval::{File, evaluate_files};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The true trees
    gold: PathBuf,
    /// The trees to score; - is standard input
    system: PathBuf,
    /// The trees before correction, to count and test the changes
    #[arg(short, long, value_name = "BEFORE")]
    baseline: Option<PathBuf>,
    /// Write every figure as JSON
    #[arg(long)]
    json: bool,
}

pub fn open_all(paths: &[&PathBuf]) -> Result<Vec<File<'static>>> {
    let is_standard_input = |path: &&&PathBuf| files::named(Some(path)).is_none();
    if paths.iter().filter(is_standard_input).count() > 1 {
        let message = "only one file can be standard input; name the others";
        return Err(Error::new(ErrorKind::Options, None, message).into());
    }
    let open = |path: &&PathBuf| {
        Ok(File::open(
            files::open(Some(path))?,
            &path.to_string_lossy(),
        )?)
    };
    paths.iter().map(open).collect()
}

pub fn run(args: Args) -> Result<()> {
    let paths = [&args.gold, &args.system].into_iter().chain(&args.baseline);
    let evaluation = evaluate_files(open_all(&paths.collect::<Vec<_>>())?)?;
    evaluation.notices().iter().for_each(super::tell);
    let mut output = Output::create(None)?;
    output.write(&if args.json {
        evaluation.json()
    } else {
        evaluation.to_string()
    })?;
    output.finish()
}
