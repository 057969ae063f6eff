//! `arcmend draw`: trees as one self-contained HTML page. The layout is done there, by the library's own drawing.

use super::args::PackArgs;
use super::files::{self, Output};
use crate::correct::report::Report;
use crate::formats::{Entry, Reader, Source};
use crate::mender::Item;
use crate::{Document, Error, Options, is_annotated};
use anyhow::{Context, Result, ensure};
use std::io::Read;
use std::path::PathBuf;

const OPENING: &str = include_str!("draw.html");
const SCRIPT: &str = include_str!("draw.bundle.js");

#[derive(clap::Args)]
#[command(mut_group("PackArgs", |group| group.required(false)))]
pub struct Args {
    /// The input, gzipped or not; none, or -, is standard input
    file: Option<PathBuf>,
    #[command(flatten)]
    pack: Option<PackArgs>,
    /// Write the page here
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Go on when the input is plainly in another language or scheme than the pack
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<()> {
    let mut output = Output::create(args.output.as_deref())?;
    ensure!(
        !output.is_terminal(),
        "the result is a web page; name a file for it, as in -o trees.html"
    );
    let mut input = Vec::new();
    files::open(args.file.as_deref())?
        .read_to_end(&mut input)
        .context("cannot read the input")?;

    let options = Options::default().force(args.force);
    let document = match args.pack.as_ref().map(PackArgs::load).transpose()? {
        Some(mender) if is_annotated(&input) => mender.correct(&input, &options)?,
        Some(mender) => mender.parse(&input, &options)?,
        None => as_given(&input)?,
    };
    document.notices().iter().for_each(super::tell);
    ensure!(
        document.word_count() > 0,
        "the input has no sentence that can be drawn"
    );

    // Without a `<`, no text can end the script element early.
    let data = document.json().replace('<', "\\u003c");
    output.write(OPENING)?;
    output.write(&format!(
        "<script type=\"application/json\" id=\"document\">{data}</script>\n"
    ))?;
    output.write(&format!("<script>\n{SCRIPT}</script>\n"))?;
    output.finish()
}

/// The input's own trees, however broken.
fn as_given(input: &[u8]) -> Result<Document, Error> {
    let mut reader = Reader::new(Source::open(input, "", None)?)?;
    let mut items = Vec::new();
    while let Some(Entry { line, content }) = reader.next_entry()? {
        if let Err(unreadable) = &content {
            reader
                .source
                .notices
                .always(unreadable.error.line(), unreadable.error.message());
        }
        items.push(Item {
            line,
            outcome: content.map(|sentence| (sentence, Report::default())),
        });
    }
    reader.source.notices.close();
    Ok(Document {
        items,
        notices: reader.source.notices.take(),
    })
}
