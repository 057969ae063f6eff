//! `arcmend correct` and `arcmend parse`.

use super::args::{self, JobArgs};
use super::files::{self, Output};
use super::tell;
use crate::error::counted;
use crate::formats::brackets;
use crate::mender::{MAX_NBEST, json};
use crate::{Document, Input, Method, Options, Pin, Stream, Trust, view};
use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Conllu,
    /// With each edit's reasons, and each word's confidence and runner-up head
    Json,
    /// The constituency trees that came in, one on each line; with --from-nbest, the best of each list
    Brackets,
}

#[derive(clap::Args)]
struct ResultArgs {
    /// What to write
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
    /// Add Conf=0.93 to MISC: the probability that the word's head and label are right
    #[arg(long)]
    confidence: bool,
    /// Add to the JSON the heads and the patches that were weighed
    #[arg(long)]
    explain: bool,
    /// Keep this arc and solve the tree around it, as in 2:11=7:conj, or this tag, as in 2:11=/NOUN; may be repeated
    #[arg(long, value_name = "[SENTENCE:]WORD=HEAD[:LABEL][/TAG]", value_parser = args::pin)]
    pin: Vec<Pin>,
}

impl ResultArgs {
    fn apply(&self, options: Options) -> Options {
        Options {
            confidence: self.confidence,
            explain: self.explain,
            pins: self.pin.clone(),
            ..options
        }
    }
}

#[derive(clap::Args)]
pub struct CorrectArgs {
    #[command(flatten)]
    job: JobArgs,
    /// How trees are corrected
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    /// How far the input's arcs are believed
    #[arg(long, value_enum, default_value_t)]
    trust: Trust,
    /// Also let LEMMA, UPOS, XPOS and FEATS change
    #[arg(long)]
    retag: bool,
    /// Take consecutive trees over the same words, each with an optional `# score =`, as a list, and keep the best
    #[arg(long)]
    from_nbest: bool,
    #[command(flatten)]
    result: ResultArgs,
}

#[derive(clap::Args)]
pub struct ParseArgs {
    #[command(flatten)]
    job: JobArgs,
    /// What the input is [default: text, unless it is plainly annotated]
    #[arg(long)]
    input: Option<Input>,
    /// Abbreviations of your own, with commas between them; each keeps its stop and ends no sentence
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    abbreviations: Vec<String>,
    /// Write up to K trees for each sentence, best first, with `# rank =` and `# score =`
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(1..=MAX_NBEST as i64))]
    nbest: Option<u16>,
    #[command(flatten)]
    result: ResultArgs,
}

pub fn correct(args: CorrectArgs) -> Result<()> {
    let CorrectArgs {
        job,
        method,
        trust,
        retag,
        from_nbest,
        result,
    } = args;
    let options = Options {
        method,
        trust,
        retag,
        from_nbest,
        ..result.apply(job.start()?)
    };
    let (mender, output) = (job.load()?, Output::create(job.output.as_deref())?);
    let totals = write(
        mender.correct_stream(files::open(job.file.as_deref())?, &options)?,
        &job,
        result.format,
        output,
    )?;
    tell(format_args!(
        "changed {} of {} in {}",
        totals.edits,
        counted(totals.words, "word"),
        counted(totals.trees, "sentence")
    ));
    Ok(())
}

pub fn parse(args: ParseArgs) -> Result<()> {
    let ParseArgs {
        job,
        input,
        abbreviations,
        nbest,
        result,
    } = args;
    let options = Options {
        input,
        abbreviations,
        nbest: nbest.map(usize::from),
        ..result.apply(job.start()?)
    };
    let (mender, output) = (job.load()?, Output::create(job.output.as_deref())?);
    let totals = write(
        mender.parse_stream(files::open(job.file.as_deref())?, &options)?,
        &job,
        result.format,
        output,
    )?;
    tell(format_args!(
        "wrote {} over {}",
        counted(totals.trees, "tree"),
        counted(totals.words, "word")
    ));
    Ok(())
}

#[derive(Default)]
struct Totals {
    trees: usize,
    words: usize,
    edits: usize,
}

fn write(stream: Stream, job: &JobArgs, format: Format, mut output: Output) -> Result<Totals> {
    let (mut totals, mut json) = (Totals::default(), json::Writer::default());
    let judgement = drain(stream, job, !output.is_terminal(), |part| {
        totals.trees += part.tree_count();
        totals.words += part.word_count();
        totals.edits += part.edit_count();
        output.write(&match format {
            Format::Conllu => part.conllu(),
            Format::Json => part.json_part(&mut json),
            Format::Brackets => part.sentences().map(bracketed).collect::<Result<_>>()?,
        })
    })?;
    if format == Format::Json {
        output.write(&json.finish())?;
    }
    output.finish()?;
    judgement.into_iter().for_each(tell);
    Ok(totals)
}

fn bracketed(sentence: view::Sentence) -> Result<String> {
    let line = sentence.line;
    sentence
        .source
        .map_or_else(|| brackets::write(sentence.comments), brackets::restore)
        .with_context(|| {
            format!("line {line}: the sentence has no constituency tree; choose another --format")
        })
}

/// Hands each part of the stream to `take`, with its notices and the progress on standard error.
/// Returns how far the input was believed.
pub fn drain(
    mut stream: Stream,
    job: &JobArgs,
    show_progress: bool,
    mut take: impl FnMut(Document) -> Result<()>,
) -> Result<Option<String>> {
    let size = files::named(job.file.as_deref())
        .and_then(|path| path.metadata().ok())
        .map(|file| file.len());
    let progress = match size.filter(|&size| show_progress && size > 0) {
        Some(size) => ProgressBar::new(size).with_style(ProgressStyle::with_template(
            "{bar:40} {percent}%, {eta} left",
        )?),
        None => ProgressBar::hidden(),
    };
    let progress = progress.with_finish(indicatif::ProgressFinish::AndClear);
    let mut judgement = None;
    while let Some(part) = stream.next().transpose()? {
        judgement = part.judgement().map(|judgement| judgement.message.clone());
        progress.suspend(|| part.notices().iter().for_each(tell));
        take(part)?;
        progress.set_position(stream.bytes_read());
    }
    Ok(judgement)
}
