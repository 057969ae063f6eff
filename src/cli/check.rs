//! `arcmend check`: the doubtful arcs of the input, worst first.

use super::args::JobArgs;
use super::files::{self, Output};
use crate::error::{counted, printable};
use crate::formats::conllu::comment_value;
use crate::mender::json;
use crate::sentence::{BLANK, universal};
use crate::view::{Attachment, Candidate, Edit, Sentence};
use crate::{Method, Trust};
use anyhow::Result;
use serde::Serialize;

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
    /// List the arcs whose probability of being right is below this
    #[arg(long, value_name = "P", default_value_t = 0.7, value_parser = probability)]
    below: f32,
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

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Doubt {
    confidence: f32,
    line: usize,
    sentence: String,
    word: usize,
    form: String,
    #[serde(flatten)]
    arc: Attachment,
    /// What `correct` would write, if that differs.
    suggestion: Option<Attachment>,
    runner_up: Option<Candidate>,
    reasons: Vec<String>,
    /// The arc, the suggestion and the runner-up, with their heads' forms.
    #[serde(skip)]
    spelled: [String; 3],
}

pub fn run(args: Args) -> Result<()> {
    let options = args.job.start()?.method(args.method).trust(args.trust);
    let (mender, mut output) = (
        args.job.pack.load()?,
        Output::create(args.job.output.as_deref())?,
    );
    let stream = mender.correct_stream(files::open(args.job.file.as_deref())?, &options)?;
    let (mut worst, mut sentences, mut words, mut found) = (Vec::<Doubt>::new(), 0, 0, 0);
    let keep_worst = |doubts: &mut Vec<Doubt>| {
        doubts.sort_by(|one, other| one.confidence.total_cmp(&other.confidence));
        doubts.truncate(args.limit.unwrap_or(usize::MAX));
    };
    super::mend::drain(stream, &args.job, true, |part| {
        let before = worst.len();
        for sentence in part.sentences() {
            sentences += 1;
            let id = sentence
                .comments
                .iter()
                .rev()
                .find_map(|comment| comment_value(comment, "sent_id"));
            let name = id.map_or(sentences.to_string(), String::from);
            worst.extend(doubts(&sentence, args.below, &name));
        }
        (words, found) = (words + part.word_count(), found + worst.len() - before);
        if args.limit.is_some_and(|limit| worst.len() / 2 > limit) {
            keep_worst(&mut worst);
        }
        Ok(())
    })?;
    keep_worst(&mut worst);
    output.write(&if args.format == Format::Json {
        json::to_string(&worst) + "\n"
    } else {
        table(&worst)
    })?;
    output.finish()?;
    super::tell(format_args!(
        "{} among {}",
        counted(found, "doubtful arc"),
        counted(words, "word")
    ));
    Ok(())
}

fn doubts(sentence: &Sentence, below: f32, name: &str) -> Vec<Doubt> {
    let head = |head: usize| match sentence.words.get(head.wrapping_sub(1)) {
        Some(word) => format!("{head} {}", word.form),
        None => head.to_string(),
    };
    let spell =
        |arc: &Attachment| format!("{} of {}", arc.deprel, arc.head.map_or(BLANK.into(), head));
    let doubts = sentence.words.iter().filter_map(|word| {
        let id = word.id;
        let (edit, runner_up) = (
            sentence.edits.iter().find(|edit| edit.word == id),
            word.runner_up,
        );
        // Confidence is about the head and the universal label, so a new subtype casts no doubt on the arc.
        let is_replaced = |edit: &&Edit| {
            edit.from.head != edit.to.head
                || universal(&edit.from.deprel) != universal(&edit.to.deprel)
        };
        // An arc that lost is no likelier than the winner, than all the others together, or than the runner-up.
        let confidence = edit.filter(is_replaced).map_or(word.confidence, |edit| {
            let rival = runner_up
                .as_ref()
                .filter(|_| edit.from.head != edit.to.head)
                .map_or(1.0, |rival| rival.probability);
            word.confidence.min(1.0 - word.confidence).min(rival)
        });
        (confidence < below).then(|| {
            let arc = edit.map_or(
                Attachment {
                    head: Some(word.head),
                    deprel: word.deprel.into(),
                },
                |edit| edit.from.clone(),
            );
            let suggestion = edit.map(|edit| edit.to.clone());
            let rival = runner_up
                .as_ref()
                .map(|rival| format!("{} ({:.2})", head(rival.head), rival.probability));
            Doubt {
                spelled: [Some(spell(&arc)), suggestion.as_ref().map(spell), rival]
                    .map(|cell| cell.unwrap_or(BLANK.into())),
                confidence,
                line: sentence.line,
                sentence: name.into(),
                word: id,
                form: word.form.into(),
                arc,
                suggestion,
                runner_up,
                reasons: edit.map(|edit| edit.reasons.to_vec()).unwrap_or_default(),
            }
        })
    });
    doubts.collect()
}

fn table(doubts: &[Doubt]) -> String {
    let rows = doubts.iter().map(|doubt| {
        // Users' words never start a cell, where a spreadsheet could take them for a formula.
        let place = [
            format!("{:.2}", doubt.confidence),
            doubt.line.to_string(),
            as_text(&doubt.sentence),
        ];
        let word = format!("{} {}", doubt.word, doubt.form);
        let cells = place
            .into_iter()
            .chain([word])
            .chain(doubt.spelled.iter().map(|cell| as_text(cell)));
        cells
            .map(|cell| printable(&cell))
            .collect::<Vec<_>>()
            .join("\t")
            + "\n"
    });
    std::iter::once("confidence\tline\tsentence\tword\tarc\tsuggestion\trunner-up\n".into())
        .chain(rows)
        .collect()
}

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
