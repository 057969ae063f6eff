//! Reads a document a window at a time, through a pack or with none.

use crate::annotate::tokenizer::plain;
use crate::correct::WINDOW_WORDS;
use crate::correct::judge::Judgement;
use crate::error::{Error, Notice};
use crate::formats::text::TextReader;
use crate::formats::{Entry, Reader, Source, Unreadable};
use crate::mender::again::Solution;
use crate::mender::{Input as Kind, Mender, Options, Stream};
use crate::sentence::Sentence;
use std::io::Cursor;

pub enum Input {
    Solved(Box<Stream<'static>>),
    Trees(Box<Reader<'static>>),
    Text(Box<TextReader<'static>>),
}

pub struct Arrival {
    pub line: usize,
    /// The sentence as it was read, and what a pack has made of it.
    pub content: Result<(Sentence, Option<Solution>), Unreadable>,
}

#[derive(Default)]
pub struct Window {
    pub sentences: Vec<Arrival>,
    pub notices: Vec<Notice>,
    pub judgement: Option<Judgement>,
    pub bytes_read: u64,
}

impl Input {
    pub fn open(
        bytes: Vec<u8>,
        is_text: bool,
        mender: Option<&Mender>,
        options: &Options,
    ) -> Result<Self, Error> {
        let bytes = Cursor::new(bytes);
        if let Some(mender) = mender {
            let stream = match is_text {
                true => mender.parse_stream(bytes, &options.clone().input(Kind::Text))?,
                false => mender.correct_stream(bytes, options)?,
            };
            return Ok(Input::Solved(Box::new(stream.keeping_grounds())));
        }
        let source = Source::open(bytes, "", None)?;
        if is_text {
            return Ok(Input::Text(Box::new(TextReader::new(source))));
        }
        match Reader::new(source)? {
            reader if reader.is_bracketed() => Err(Error::at(
                1,
                "only a pack can turn constituency trees into dependencies; choose their language",
            )),
            reader => Ok(Input::Trees(Box::new(reader))),
        }
    }

    /// `None` past the end.
    pub fn next_window(&mut self) -> Result<Option<Window>, Error> {
        let (sentences, source) = match self {
            Input::Solved(stream) => return solved_window(stream),
            Input::Trees(reader) => (gather(|| reader.next_entry())?, &mut reader.source),
            Input::Text(reader) => (
                gather(|| reader.next_entry(plain::tokenize))?,
                &mut reader.source,
            ),
        };
        if sentences.is_empty() {
            source.notices.close();
        }
        let notices = source.notices.take();
        Ok((sentences.len() + notices.len() > 0).then(|| Window {
            sentences,
            notices,
            judgement: None,
            bytes_read: source.bytes_read(),
        }))
    }
}

fn solved_window(stream: &mut Stream) -> Result<Option<Window>, Error> {
    let Some(part) = stream.next().transpose()? else {
        return Ok(None);
    };
    let arrival = |(line, outcome): (usize, Result<_, _>)| Arrival {
        line,
        content: outcome.map(|(as_read, solution)| (as_read, Some(solution))),
    };
    Ok(Some(Window {
        notices: part.notices().to_vec(),
        judgement: part.judgement().cloned(),
        sentences: stream.solutions(part).map(arrival).collect(),
        bytes_read: stream.bytes_read(),
    }))
}

fn gather(mut next: impl FnMut() -> Result<Option<Entry>, Error>) -> Result<Vec<Arrival>, Error> {
    let (mut sentences, mut words) = (Vec::new(), 0);
    while words < WINDOW_WORDS
        && let Some(Entry { line, content }) = next()?
    {
        let count = content.as_ref().map_or(1, |sentence| sentence.words.len());
        let content = content.map(|sentence| (sentence, None));
        sentences.extend((count > 0).then_some(Arrival { line, content }));
        words += count;
    }
    Ok(sentences)
}

/// Reads back a sentence that was stored as CoNLL-U.
pub fn sentence_of(conllu: &str) -> Result<Sentence, Error> {
    let source = Source::open(conllu.as_bytes(), "", None)?;
    let sentence = Reader::new(source)?.of_dependencies()?.next_sentence()?;
    sentence.ok_or_else(|| Error::at(1, "the sentence has no words"))
}
