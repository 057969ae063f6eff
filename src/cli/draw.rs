//! `arcmend draw`: trees as one self-contained HTML page. The layout is done there, by the library's own drawing.

use super::args::PackArgs;
use super::files::{self, Output};
use crate::error::Topic;
use crate::formats::{self, Reader, Source, Unreadable, conllu};
use crate::mender::json;
use crate::{Notice, Options};
use anyhow::{Result, ensure};
use serde::Serialize;
use serde_json::json;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;

const OPENING: &str = include_str!("draw.html");
const SCRIPT: &str = include_str!("draw.bundle.js");
/// The page holds about 200 bytes a word in one string, and browsers stop at half a gigabyte.
const MAX_WORDS: usize = 2_000_000;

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
    let output = Output::create(args.output.as_deref())?;
    ensure!(
        !output.is_terminal(),
        "the result is a web page; name a file for it, as in -o trees.html"
    );
    let (mut page, mut input) = (Page::new(output), files::open(args.file.as_deref())?);
    let Some(mender) = args.pack.as_ref().map(PackArgs::load).transpose()? else {
        add_as_given(
            Reader::new(Source::open(input, "", None)?)?.of_dependencies()?,
            &mut page,
        )?;
        return page.finish();
    };
    let mut start = Recording {
        input: &mut input,
        bytes: Vec::new(),
    };
    let is_annotated =
        formats::is_annotated(&mut Source::open(&mut start, mender.language(), None)?)?;
    let (input, options) = (
        Cursor::new(start.bytes).chain(input),
        Options::default().force(args.force),
    );
    let parts = if is_annotated {
        mender.correct_stream(input, &options)?
    } else {
        mender.parse_stream(input, &options)?
    };
    for part in parts {
        let part = part?;
        page.add(part.sentences(), part.word_count(), part.notices())?;
    }
    page.finish()
}

struct Page {
    output: Output,
    json: json::Writer,
    /// Nothing is written before there is a word to draw.
    unwritten: String,
    words: usize,
}

/// Without a `<`, no text can end the script element early.
fn escaped(json: &str) -> String {
    json.replace('<', "\\u003c")
}

impl Page {
    fn new(output: Output) -> Self {
        let unwritten = format!("{OPENING}<script type=\"application/json\" id=\"document\">");
        Page {
            output,
            json: json::Writer::default(),
            unwritten,
            words: 0,
        }
    }

    fn add(
        &mut self,
        sentences: impl Iterator<Item = impl Serialize>,
        words: usize,
        notices: &[Notice],
    ) -> Result<()> {
        notices.iter().for_each(super::tell);
        self.words += words;
        ensure!(
            self.words <= MAX_WORDS,
            "a browser cannot open a page of over {MAX_WORDS} words; draw a part of the input at a time"
        );
        self.unwritten += &escaped(&self.json.part(sentences, notices));
        if self.words > 0 {
            self.output.write(&std::mem::take(&mut self.unwritten))?;
        }
        Ok(())
    }

    fn finish(mut self) -> Result<()> {
        ensure!(
            self.words > 0,
            "the input has no sentence that can be drawn"
        );
        let ending = escaped(&self.json.finish());
        self.output
            .write(&format!("{ending}</script>\n<script>\n{SCRIPT}</script>\n"))?;
        self.output.finish()
    }
}

/// Adds the input's own trees, however broken, with no more than the drawing reads of them.
fn add_as_given(mut reader: Reader, page: &mut Page) -> Result<()> {
    while let Some(entry) = reader.next_entry()? {
        let notices = &mut reader.source.notices;
        let drawn = match &entry.content {
            Ok(sentence) => {
                let words = sentence.words.iter().map(|word| json!({ "form": word.form, "upos": word.upos, "head": word.head, "deprel": word.deprel }));
                let multiwords = sentence.multiwords.iter().map(
                    |token| json!({ "first": token.first, "last": token.last, "form": token.form }),
                );
                json!({ "text": conllu::text(sentence), "words": Vec::from_iter(words), "multiwords": Vec::from_iter(multiwords) })
            }
            Err(Unreadable { error, .. }) => {
                notices.always(Topic::Unreadable, error.line(), error.message());
                json!({ "text": "", "words": [], "error": error.to_string() })
            }
        };
        let words = entry.content.map_or(0, |sentence| sentence.words.len());
        page.add([drawn].into_iter(), words, &notices.take())?;
    }
    reader.source.notices.close();
    page.add(std::iter::empty::<()>(), 0, &reader.source.notices.take())
}

/// Keeps what is read, so that it can be read again.
struct Recording<R> {
    input: R,
    bytes: Vec<u8>,
}

impl<R: Read> Read for Recording<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(out)?;
        self.bytes.extend(&out[..count]);
        Ok(count)
    }
}
