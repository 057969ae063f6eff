//! `arcmend check`: the doubtful words of a treebank, worst first.

mod fitting;
mod rows;

use super::args::JobArgs;
use super::files::{self, Output};
use super::tell;
use crate::check::{Checker, FindingKey, Report, Selection};
use crate::error::counted;
use crate::mender::{Intake, json};
use crate::{Mender, Method, Options, Trust};
use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const FOUND: u8 = 3;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// Tab-separated columns under a header
    #[default]
    Table,
    Json,
    /// Annotations for GitHub Actions
    Github,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FailOn {
    /// A broken rule of the format or of UD
    Rules,
    /// Any finding
    Doubts,
}

#[derive(clap::Args)]
#[command(mut_group("PackArgs", |group| group.required(false)))]
pub struct Args {
    #[command(flatten)]
    job: JobArgs,
    /// Further files of the same treebank
    #[arg(value_name = "FILE")]
    further: Vec<PathBuf>,
    /// List the words whose probability of being right is below this, and the rule breaks
    /// [default: 0.7, and weaker doubts up to 100 rows; with a baseline, 0.5]
    #[arg(long, value_name = "P", value_parser = probability)]
    below: Option<f32>,
    /// Give each word of a recurring pattern a row of its own
    #[arg(long)]
    ungrouped: bool,
    /// List only the worst N
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Pass over the findings in this earlier output of `check`
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Exit with code 3 if there is such a finding
    #[arg(long, value_enum, value_name = "KIND")]
    fail_on: Option<FailOn>,
    /// With a pack: which corrector makes the suggestions
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    /// With a pack: how far that corrector believes the input's arcs
    #[arg(long, value_enum, default_value_t)]
    trust: Trust,
    /// What to write
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    fitting: fitting::FittingArgs,
}

fn probability(text: &str) -> Result<f32, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or("give a number from 0 to 1")
}

pub fn run(args: Args) -> Result<ExitCode> {
    let options = args.job.start()?.method(args.method).trust(args.trust);
    let selection = Selection {
        below: args.below,
        limit: args.limit,
        ungrouped: args.ungrouped,
        baseline: args.baseline.as_deref().map(baseline).transpose()?,
    };
    let mender = args.job.load_if_named()?;
    let mut output = Output::create(args.job.output.as_deref())?;
    let mut checker = Checker::new(mender.as_ref().map(Mender::model), selection);
    args.fitting.prepare(&mut checker)?;
    let further = args.further.iter().map(|path| Some(path.as_path()));
    let paths: Vec<_> = std::iter::once(args.job.file.as_deref())
        .chain(further)
        .collect();
    let report = check(checker, &paths, mender.as_ref(), &options)?;
    output.write(&match args.format {
        Format::Table => rows::table(&report.findings, paths.len() > 1),
        Format::Json => json::to_string(&report.findings) + "\n",
        Format::Github => rows::annotations(&report.findings),
    })?;
    output.finish()?;
    report.notices.iter().for_each(tell);
    let (doubts, breaks) = (report.totals.doubts, report.totals.breaks);
    let passed_over = report.totals.passed_over;
    let accepted = args
        .baseline
        .map(|_| format!(", and {passed_over} in the baseline"));
    tell(format_args!(
        "{} and {} among {}{}",
        counted(doubts, "doubt"),
        counted(breaks, "rule break"),
        counted(report.words, "word"),
        accepted.unwrap_or_default()
    ));
    let found = match args.fail_on {
        Some(FailOn::Rules) => breaks,
        Some(FailOn::Doubts) => breaks + doubts,
        None => 0,
    };
    Ok(ExitCode::from(if found > 0 { FOUND } else { 0 }))
}

fn baseline(path: &Path) -> Result<rustc_hash::FxHashSet<FindingKey>> {
    let text = files::read_text(path)?;
    let keys: rustc_hash::FxHashSet<_> = FindingKey::all_in(&text).collect();
    if keys.is_empty() {
        tell(format_args!(
            "the baseline {} names no finding; `arcmend check -o` writes one",
            path.display()
        ));
    }
    Ok(keys)
}

fn check(
    mut checker: Checker,
    paths: &[Option<&Path>],
    mender: Option<&Mender>,
    options: &Options,
) -> Result<Report> {
    let style = ProgressStyle::with_template("{spinner} {human_pos} words checked")?;
    let progress = ProgressBar::new_spinner()
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    let work = |checker: &mut Checker, is_whole: bool| -> Result<()> {
        while checker.step(is_whole)? {
            progress.set_position(checker.progress().0 as u64);
        }
        Ok(())
    };
    for (at, &path) in paths.iter().enumerate() {
        if paths[..at].contains(&path) {
            continue;
        }
        let name = files::named(path).map(|path| path.display().to_string());
        let prefix = name.as_ref().filter(|_| paths.len() > 1);
        let input = files::open(path)?;
        let read = || -> Result<()> {
            let mut intake = Intake::open(mender, input, name.as_deref(), options)?;
            while let Some(notices) = intake.advance(&mut checker)? {
                for notice in notices {
                    progress.suspend(|| {
                        tell(prefix.map_or(notice.clone(), |name| notice.in_file(name)))
                    });
                }
                work(&mut checker, false)?;
            }
            Ok(())
        };
        read().map_err(|error| match prefix {
            Some(name) => error.context(name.clone()),
            None => error,
        })?;
    }
    work(&mut checker, true)?;
    Ok(checker.finish()?)
}
