//! `arcmend check`: the doubtful arcs of the input, worst first.

mod conventions;
mod doubt;

use super::args::JobArgs;
use super::files::{self, Output};
use crate::error::{counted, printable};
use crate::mender::json;
use crate::sentence::BLANK;
use crate::{Method, Trust};
use anyhow::Result;
use doubt::Doubt;

const DOUBTFUL: f32 = 0.7;
/// In a good treebank hardly an arc is as doubtful as that, yet some are wrong.
const LEAST_ROWS: usize = 100;

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Tab-separated columns under a header
    #[default]
    Table,
    Json,
}

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    job: JobArgs,
    /// List the arcs whose probability of being right is below this, and the rule breaks
    /// [default: 0.7, and further disputed arcs up to 100 rows]
    #[arg(long, value_name = "P", value_parser = probability)]
    below: Option<f32>,
    /// Give each arc of a recurring pattern a row of its own
    #[arg(long)]
    ungrouped: bool,
    /// List only the worst N
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Which corrector gives its opinion
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    /// How far the input's arcs are believed
    #[arg(long, value_enum, default_value_t)]
    trust: Trust,
    /// What to write
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
}

fn probability(text: &str) -> Result<f32, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or("give a number from 0 to 1")
}

pub fn run(args: Args) -> Result<()> {
    let options = args.job.start()?.method(args.method).trust(args.trust);
    let (mender, mut output) = (
        args.job.pack.load()?,
        Output::create(args.job.output.as_deref())?,
    );
    let stream = mender.correct_stream(files::open(args.job.file.as_deref())?, &options)?;
    let below = args.below.unwrap_or(DOUBTFUL);
    let (mut doubts, mut usage, mut sentences, mut words) =
        (Vec::new(), conventions::Usage::default(), 0, 0);
    let judgement = super::mend::drain(stream, &args.job, true, |part| {
        for sentence in part.sentences() {
            sentences += 1;
            usage.add(&sentence);
            doubts.extend(doubt::of_sentence(&sentence, sentences, below));
        }
        words += part.word_count();
        Ok(())
    })?;
    doubts.sort_by(|one, other| one.confidence.total_cmp(&other.confidence));
    let mut rows = if args.ungrouped {
        doubts
    } else {
        usage.group(doubts)
    };
    let (least, mut listed) = (if args.below.is_none() { LEAST_ROWS } else { 0 }, 0);
    rows.retain(|row| {
        listed += 1;
        row.confidence < below || !row.rules.is_empty() || listed <= least
    });
    let found = rows.iter().map(|row| 1 + row.also.len()).sum();
    rows.truncate(args.limit.unwrap_or(usize::MAX));
    output.write(&if args.format == Format::Json {
        json::to_string(&rows) + "\n"
    } else {
        table(&rows)
    })?;
    output.finish()?;
    judgement.into_iter().for_each(super::tell);
    super::tell(format_args!(
        "{} among {}",
        counted(found, "doubtful arc"),
        counted(words, "word")
    ));
    Ok(())
}

fn table(doubts: &[Doubt]) -> String {
    const HEADER: &str = "confidence\tline\tsentence\tword\tarc\tsuggestion\trunner-up\tproposal\trule\tcontext\tcount\talso\n";
    let list = |items: Vec<String>, separator: &str| {
        if items.is_empty() {
            BLANK.into()
        } else {
            items.join(separator)
        }
    };
    let rows = doubts.iter().map(|doubt| {
        let cells = [
            &format!("{:.2}", doubt.confidence),
            &doubt.line.to_string(),
            &doubt.sentence,
            &format!("{} {}", doubt.word, doubt.form),
            &doubt.spelled.arc,
            &doubt.spelled.suggestion,
            &doubt.spelled.runner_up,
            &doubt.spelled.proposal,
            &list(
                doubt
                    .rules
                    .iter()
                    .map(|broken| format!("{}: {}", broken.rule, broken.message))
                    .collect(),
                " ",
            ),
            &doubt.context,
            &(1 + doubt.also.len()).to_string(),
            &list(
                doubt
                    .also
                    .iter()
                    .map(|place| format!("{}#{}", place.sentence, place.word))
                    .collect(),
                ", ",
            ),
        ];
        cells.map(|cell| printable(&as_text(cell))).join("\t") + "\n"
    });
    std::iter::once(HEADER.into()).chain(rows).collect()
}

/// Users' words never start a cell where a spreadsheet could take them for a formula.
fn as_text(cell: &str) -> String {
    format!(
        "{}{cell}",
        if cell.starts_with(['=', '+', '-', '@', '"']) {
            "'"
        } else {
            ""
        }
    )
}
