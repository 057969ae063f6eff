//! Cuts the input into windows of sentences.

use super::bracketed::Bracketed;
use super::lists;
use super::task::Task;
use crate::annotate::Cutting;
use crate::annotate::tokenizer::conventions::Conventions;
use crate::correct::WINDOW_WORDS;
use crate::correct::model::Model;
use crate::error::{Error, Topic};
use crate::formats::text::TextReader;
use crate::formats::{Entry, Reader, Source, Unreadable, conllu};
use crate::sentence::{MAX_WORDS, Sentence};

pub enum Sentences<'r> {
    Annotated(Box<Reader<'r>>),
    Bracketed(Box<Bracketed<'r>>),
    /// With the user's own abbreviations.
    Text(Box<TextReader<'r>>, Cutting, Box<Conventions>),
}

pub struct Feed<'r> {
    sentences: Sentences<'r>,
    /// Whether an unreadable sentence ends the run.
    is_strict: bool,
    /// Read to find the end of a window, and left for the next.
    held: Option<Entry>,
}

/// The entries of one window.
pub struct Window {
    pub entries: Vec<Entry>,
    /// `Some` for the last window, with the error that ended the input, if any.
    pub ending: Option<Result<(), Error>>,
}

impl<'r> Feed<'r> {
    pub fn new(sentences: Sentences<'r>, is_strict: bool) -> Self {
        Feed {
            sentences,
            is_strict,
            held: None,
        }
    }

    pub fn source(&self) -> &Source<'r> {
        match &self.sentences {
            Sentences::Annotated(reader) => &reader.source,
            Sentences::Bracketed(trees) => &trees.reader.source,
            Sentences::Text(reader, ..) => &reader.source,
        }
    }

    pub fn source_mut(&mut self) -> &mut Source<'r> {
        match &mut self.sentences {
            Sentences::Annotated(reader) => &mut reader.source,
            Sentences::Bracketed(trees) => &mut trees.reader.source,
            Sentences::Text(reader, ..) => &mut reader.source,
        }
    }

    pub fn reader(&mut self) -> Option<&mut Reader<'r>> {
        match &mut self.sentences {
            Sentences::Annotated(reader) => Some(reader),
            _ => None,
        }
    }

    /// Whether the trees were converted from a constituency parser's.
    pub fn sees_constituency_parser(&self) -> bool {
        matches!(&self.sentences, Sentences::Bracketed(trees) if trees.sees_parser)
    }

    fn next_entry(&mut self, model: &Model) -> Result<Option<Entry>, Error> {
        let mut entry = match (self.held.take(), &mut self.sentences) {
            (Some(entry), _) => Some(entry),
            (None, Sentences::Annotated(reader)) => {
                let mut entry = reader.next_entry()?;
                if let Some(Entry {
                    content: Ok(sentence),
                    ..
                }) = &mut entry
                {
                    sentence.has_machine_mark = has_machine_mark(sentence, reader);
                }
                entry
            }
            (None, Sentences::Bracketed(trees)) => trees.next_entry(model)?,
            (None, Sentences::Text(reader, cutting, own)) => {
                reader.next_entry(|text| model.tokenizer.tokenize_with(text, *cutting, own))?
            }
        };
        if let Some(Entry { line, content }) = &mut entry {
            refuse_if_long(content, *line);
            if let Some(unreadable) = content.as_ref().err().filter(|_| self.is_strict) {
                return Err(unreadable.error.clone());
            }
        }
        Ok(entry)
    }

    /// A window never ends within an n-best list.
    pub fn next_window(&mut self, model: &Model, task: Task) -> Window {
        let (mut entries, mut words, mut list) =
            (Vec::<Entry>::new(), 0, lists::Boundaries::default());
        let copies = if let Task::Nbest(count) = task {
            count
        } else {
            1
        };
        loop {
            let entry = match self.next_entry(model) {
                Ok(Some(entry)) => entry,
                end => {
                    return Window {
                        entries,
                        ending: Some(end.map(drop)),
                    };
                }
            };
            let extends_list =
                task == Task::Rank && entry.content.as_ref().is_ok_and(|tree| list.extends(tree));
            if extends_list && list.overflows() {
                let notices = &mut self.source_mut().notices;
                notices.once(Topic::Nbest, entry.line, &lists::too_long());
                continue;
            }
            if words >= WINDOW_WORDS && !extends_list {
                self.held = Some(entry);
                return Window {
                    entries,
                    ending: None,
                };
            }
            // An unreadable sentence counts by its bytes, so that a file of them is streamed too.
            words += entry
                .content
                .as_ref()
                .map_or_else(
                    |bad| bad.source.len() / 64,
                    |good| good.words.len() * copies,
                )
                .max(1);
            entries.push(entry);
        }
    }
}

/// Makes a sentence unreadable if it has too many words.
pub fn refuse_if_long(content: &mut Result<Sentence, Unreadable>, line: usize) {
    if let Ok(sentence) = content
        && sentence.words.len() > MAX_WORDS
    {
        let words = sentence.words.len();
        let cause =
            format!("the sentence has {words} words, over the limit of {MAX_WORDS}; split it");
        *content = Err(refused(cause, sentence, line));
    }
}

fn has_machine_mark(sentence: &Sentence, reader: &Reader) -> bool {
    let has = |key: &str| conllu::metadata(sentence, key).is_some();
    reader.is_parsers_format()
        || ["generator", "udpipe_model"].into_iter().any(has)
        || sentence.words.iter().any(|word| word.deprel == "ROOT")
}

/// A sentence that goes out as it came, and why.
pub fn refused(cause: String, sentence: &Sentence, line: usize) -> Unreadable {
    let mut source = String::new();
    conllu::write(sentence, &mut source);
    source.pop();
    Unreadable {
        error: Error::at(line, cause),
        source,
    }
}
