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

pub fn run(args: Args) -> Result<()> {
    let paths = [&args.gold, &args.system].into_iter().chain(&args.baseline);
    if paths
        .clone()
        .filter(|path| files::named(Some(path)).is_none())
        .count()
        > 1
    {
        return Err(Error::new(
            ErrorKind::Options,
            None,
            "only one file can be standard input; name the others",
        )
        .into());
    }
    let open = |path: &PathBuf| {
        Ok(File::open(
            files::open(Some(path))?,
            &path.to_string_lossy(),
        )?)
    };
    let evaluation = evaluate_files(paths.map(open).collect::<Result<_>>()?)?;
    evaluation.notices().iter().for_each(super::tell);
    let mut output = Output::create(None)?;
    output.write(&if args.json {
        evaluation.json()
    } else {
        evaluation.to_string()
    })?;
    output.finish()
}
