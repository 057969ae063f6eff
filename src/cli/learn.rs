//! `arcmend learn`.

use super::args::read_pack;
use super::files::Output;
use super::train::inputs::read_treebank;
use super::train::terminal::Terminal;
use crate::mender::languages;
use crate::train::corpus::Trees;
use crate::train::learn::learn;
use anyhow::{Context, Result, ensure};
use std::path::PathBuf;

static FOR_ALL_LANGUAGES: &[u8] = include_bytes!("../../models/mul.arcmend");

#[derive(clap::Args)]
pub struct Args {
    /// Files of trees, gzipped or not; - is standard input
    #[arg(required = true, value_name = "TREES")]
    files: Vec<PathBuf>,
    /// Start from this built-in pack [default: the pack for all languages]
    #[arg(short, long, ignore_case = true, value_parser = languages::codes())]
    lang: Option<String>,
    /// Start from this pack
    #[arg(short, long, value_name = "PACK", conflicts_with = "lang")]
    model: Option<PathBuf>,
    /// Where the new pack goes
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Also write the report here, as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let is_output = |file: &PathBuf| {
        let [one, other] = [file, &args.output].map(|path| std::fs::canonicalize(path).ok());
        one.is_some() && one == other
    };
    ensure!(
        !args.files.iter().any(is_output),
        "the pack would replace the trees in {}; give another file with -o",
        args.output.display()
    );
    let mut output = Output::create(Some(&args.output))?;
    ensure!(
        !output.is_terminal(),
        "a pack is not text; give a file with -o"
    );
    let report = args
        .report
        .as_deref()
        .map(|path| Output::create(Some(path)));
    let report = report.transpose()?;
    let pack = match (&args.model, &args.lang) {
        (Some(path), _) => {
            let pack = read_pack(path)?;
            crate::Mender::from_bytes(&pack).with_context(|| path.display().to_string())?;
            pack
        }
        (_, Some(code)) => languages::pack(&code.to_lowercase())?.into(),
        _ => FOR_ALL_LANGUAGES.into(),
    };
    let (terminal, mut trees) = (Terminal::new()?, Vec::new());
    for file in &args.files {
        trees.extend(read_treebank(file, Trees::Dependencies)?.trees(&terminal)?);
    }
    let learned = learn(&pack, trees, &terminal)?;
    drop(terminal);
    output.write_bytes(&learned.pack)?;
    output.finish()?;
    super::tell(&learned.report.summary);
    super::tell(format!(
        "wrote {} ({} bytes)",
        args.output.display(),
        learned.pack.len()
    ));
    report.map_or(Ok(()), |mut file| {
        file.write(&(serde_json::to_string(&learned.report)? + "\n"))?;
        file.finish()
    })
}
