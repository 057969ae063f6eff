//! `arcmend eval`.

use super::files::{self, Output};
use crate::error::{Error, ErrorKind};
use crate::eval::{self, Evaluation};
use anyhow::Result;
use std::path::{Path, PathBuf};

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
    let mut notices = Vec::new();
    let mut read = |path: &Path| {
        anyhow::Ok(eval::read(
            files::open(Some(path))?,
            &path.to_string_lossy(),
            &mut notices,
        )?)
    };
    let (gold, system) = (read(&args.gold)?, read(&args.system)?);
    let baseline = args.baseline.as_deref().map(read).transpose()?;
    notices.iter().for_each(super::tell);
    let evaluation = Evaluation {
        notices,
        ..eval::score(&gold, &system, baseline.as_deref())?
    };
    let mut output = Output::create(None)?;
    output.write(&if args.json {
        evaluation.json()
    } else {
        evaluation.to_string()
    })?;
    output.finish()
}
