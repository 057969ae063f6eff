//! Takes a document through the engine, a window at a time.

use super::document::{Document, Item};
use super::fit::{self, Misfit};
use super::options::{Input, MAX_NBEST, Options};
use super::window::{self, Verdict};
use crate::correct::options::{Settings, Trust};
use crate::correct::report::Refusal;
use crate::correct::{Engine, Model, WINDOW_WORDS};
use crate::error::{Error, ErrorKind, counted};
use crate::formats::convert::{Converter, lower_labels};
use crate::formats::text::TextReader;
use crate::formats::{self, Encoding, Entry, Notices, Reader, Source, Unreadable, conllu};
use crate::sentence::enhanced::Basis;
use crate::sentence::{MAX_WORDS, Pin, Sentence};
use std::io::Read;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Correct,
    /// Choose from the user's own n-best lists.
    Rank,
    Parse,
    Nbest(usize),
}

self_cell::self_cell!(
    struct OwnedEngine {
        owner: Arc<Model>,
        #[not_covariant]
        dependent: Engine,
    }
);

enum Feed<'r> {
    Annotated(Box<Reader<'r>>),
    Text(Box<TextReader<'r>>),
}

impl<'r> Feed<'r> {
    fn source(&mut self) -> &mut Source<'r> {
        match self {
            Feed::Annotated(reader) => &mut reader.source,
            Feed::Text(reader) => &mut reader.source,
        }
    }
}

/// A run over one input, which yields the result in parts of a few thousand words.
///
/// Joined, the parts are what [`Mender::correct`](super::Mender::correct) or
/// [`Mender::parse`](super::Mender::parse) returns. Nothing follows an error.
pub struct Stream<'r> {
    engine: OwnedEngine,
    feed: Feed<'r>,
    task: Task,
    options: Options,
    converter: Converter,
    /// Read to find the end of an n-best list, and left for the next window.
    held: Option<Entry>,
    /// How many sentences have been given out, and how many of those were unreadable.
    sentences: usize,
    unreadable: usize,
    first_fault: Option<Error>,
    /// What the next call returns, once the input has ended or failed.
    ending: Option<Option<Error>>,
}

impl<'r> Stream<'r> {
    pub(super) fn new(
        model: Arc<Model>,
        input: impl Read + Send + 'r,
        options: &Options,
        task: Task,
    ) -> Result<Self, Error> {
        options.check()?;
        let encoding = options
            .encoding
            .as_deref()
            .map(Encoding::named)
            .transpose()?;
        let mut source = Source::open(input, &model.info.language, encoding)?;
        let is_text = match (task, options.input) {
            (Task::Correct | Task::Rank, _) | (_, Some(Input::Conllu)) => false,
            (_, Some(Input::Text)) => true,
            (_, None) if formats::is_annotated(&mut source)? => {
                source.notices.once(
                    1,
                    "the input is annotated, not running text; its words were kept and parsed anew",
                );
                false
            }
            (_, None) => true,
        };
        Ok(Stream {
            engine: OwnedEngine::new(model, |model| Engine::new(model, options.settings())),
            feed: if is_text {
                Feed::Text(Box::new(TextReader::new(source)))
            } else {
                Feed::Annotated(Box::new(Reader::new(source)?))
            },
            task,
            options: options.clone(),
            converter: Converter::default(),
            held: None,
            sentences: 0,
            unreadable: 0,
            first_fault: None,
            ending: None,
        })
    }

    /// How many bytes of the input have been taken in, for showing progress.
    pub fn bytes_read(&self) -> u64 {
        match &self.feed {
            Feed::Annotated(reader) => reader.source.bytes_read(),
            Feed::Text(reader) => reader.source.bytes_read(),
        }
    }

    fn notices(&mut self) -> &mut Notices {
        &mut self.feed.source().notices
    }

    fn next_entry(&mut self) -> Result<Option<Entry>, Error> {
        let mut entry = match (self.held.take(), &mut self.feed) {
            (Some(entry), _) => Some(entry),
            (None, Feed::Annotated(reader)) => reader.next_entry()?,
            (None, Feed::Text(reader)) => {
                reader.next_entry(|text| self.engine.borrow_owner().tokenize(text))?
            }
        };
        if let Some(Entry { line, content }) = &mut entry {
            if let Some(sentence) = content
                .as_ref()
                .ok()
                .filter(|sentence| sentence.words.len() > MAX_WORDS)
            {
                *content = Err(refused(
                    &Refusal::TooLong(sentence.words.len()),
                    sentence,
                    *line,
                ));
            }
            if let Some(unreadable) = content.as_ref().err().filter(|_| self.options.strict) {
                return Err(unreadable.error.clone());
            }
        }
        Ok(entry)
    }

    /// The entries of the next window. Sets `ending` if it is the last.
    fn read_window(&mut self) -> Vec<Entry> {
        let (mut entries, mut words, mut list_length) = (Vec::<Entry>::new(), 0, 0);
        let copies = if let Task::Nbest(count) = self.task {
            count
        } else {
            1
        };
        loop {
            let entry = match self.next_entry() {
                Ok(Some(entry)) => entry,
                end => {
                    self.ending = Some(end.err());
                    return entries;
                }
            };
            let previous = entries.last().and_then(|entry| entry.content.as_ref().ok());
            let pair = previous
                .zip(entry.content.as_ref().ok())
                .filter(|_| self.task == Task::Rank);
            let extends_list = list_length < MAX_NBEST
                && pair.is_some_and(|(one, other)| window::have_same_words(one, other));
            if words >= WINDOW_WORDS && !extends_list {
                self.held = Some(entry);
                return entries;
            }
            list_length = if extends_list { list_length + 1 } else { 1 };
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

    fn next_window(&mut self) -> Result<Document, Error> {
        let (mut items, mut window, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        // Unreadable sentences wait in `items`, each with the count of readable ones before it.
        for Entry { line, content } in self.read_window() {
            match content {
                Ok(sentence) if sentence.words.is_empty() => {}
                Ok(sentence) => {
                    window.push(sentence);
                    lines.push(line);
                }
                Err(unreadable) => items.push((
                    window.len(),
                    Item {
                        line,
                        outcome: Err(unreadable),
                    },
                )),
            }
        }
        let bases: Vec<_> = window.iter().map(Basis::of).collect();
        let saw_spacy = self.converter.sees_spacy();
        self.prepare(&mut window, &lines)?;
        if self.options.trust == Trust::Auto && self.converter.sees_spacy() != saw_spacy {
            // Conversion adds errors of its own, so even a strong model's converted trees are a weak parse.
            let settings = Settings {
                trust: if saw_spacy { Trust::Auto } else { Trust::Low },
                ..self.options.settings()
            };
            self.engine
                .with_dependent_mut(|model, engine| *engine = Engine::new(model, settings));
        }
        let starts = self.place_pins(&mut window, &items);
        let task = self.task;
        let verdicts = self
            .engine
            .with_dependent_mut(|_, engine| window::run(engine, task, window));

        let (mut document, mut waiting) = (Document::default(), items.into_iter().peekable());
        for (start, verdict) in starts.into_iter().zip(verdicts) {
            while let Some((_, item)) = waiting.next_if(|&(before, _)| before <= start) {
                self.pass_through(item, &mut document)?;
            }
            self.accept(verdict, lines[start], &bases[start], &mut document)?;
        }
        waiting.try_for_each(|(_, item)| self.pass_through(item, &mut document))?;
        if matches!(self.ending, Some(None)) {
            self.ending = Some(self.close().err());
        }
        document.notices = self.notices().take();
        Ok(document)
    }

    /// Brings the input's trees to the pack's scheme, and checks that the pack suits the input.
    fn prepare(&mut self, window: &mut [Sentence], lines: &[usize]) -> Result<(), Error> {
        let (info, notices) = (
            &self.engine.borrow_owner().info,
            &mut self.feed.source().notices,
        );
        let reads_trees = matches!(self.task, Task::Correct | Task::Rank);
        for (sentence, &line) in window.iter().zip(lines).filter(|_| self.task == Task::Rank) {
            if conllu::metadata(sentence, "score").is_some() && window::score(sentence).is_none() {
                notices.once(
                    line,
                    "a # score comment is not a number such as -12.5, and was not used",
                );
            }
        }
        if reads_trees && crate::formats::convert::is_universal(info.scheme, &info.labels) {
            self.converter
                .convert(window, lines, &info.language, notices);
        } else if reads_trees {
            window
                .iter_mut()
                .zip(lines)
                .for_each(|(sentence, &line)| lower_labels(sentence, line, notices));
        }
        let misfits = [
            fit::language(info, window),
            fit::scheme(info, window).filter(|_| reads_trees),
        ];
        for Misfit {
            message,
            is_certain,
        } in misfits.into_iter().flatten()
        {
            // Further in, a stretch of another language is no reason to lose the rest.
            if is_certain && reads_trees && self.sentences == 0 && !self.options.force {
                let message = format!("{message}, or set the force option to go on all the same");
                return Err(Error::new(ErrorKind::Misfit, Some(lines[0]), message));
            }
            notices.once(lines[0], &format!("warning: {message}"));
        }
        Ok(())
    }

    /// Hands out the pins. Returns where each sentence, or each list of trees, starts in the window.
    fn place_pins(&self, window: &mut [Sentence], unreadable: &[(usize, Item)]) -> Vec<usize> {
        let lengths: Vec<usize> = match self.task {
            Task::Rank => window::lists(window).map(<[_]>::len).collect(),
            _ => vec![1; window.len()],
        };
        let mut starts = Vec::new();
        let mut start = 0;
        for length in lengths {
            let index = self.sentences
                + starts.len()
                + unreadable.partition_point(|&(before, _)| before <= start);
            for pin in self.options.pins.iter().filter(|pin| pin.sentence == index) {
                let pin = Pin {
                    word: pin.word,
                    head: pin.head,
                    deprel: pin.deprel.clone(),
                };
                window[start..start + length]
                    .iter_mut()
                    .for_each(|tree| tree.pins.push(pin.clone()));
            }
            starts.push(start);
            start += length;
        }
        starts
    }

    fn accept(
        &mut self,
        verdict: Verdict,
        line: usize,
        basis: &Basis,
        document: &mut Document,
    ) -> Result<(), Error> {
        let trees = match verdict {
            Ok(trees) => trees,
            Err((Refusal::Pins(message), _)) => {
                return Err(Error::new(ErrorKind::Pins, Some(line), message));
            }
            Err((refusal, sentence)) => {
                return self.pass_through(
                    Item {
                        line,
                        outcome: Err(refused(&refusal, &sentence, line)),
                    },
                    document,
                );
            }
        };
        self.sentences += 1;
        for (mut sentence, report) in trees {
            basis.update(&mut sentence);
            if self.options.confidence {
                window::add_confidence(&mut sentence, &report);
            }
            report
                .repairs
                .iter()
                .for_each(|repair| self.notices().each(line, repair));
            document.items.push(Item {
                line,
                outcome: Ok((sentence, report)),
            });
        }
        Ok(())
    }

    fn pass_through(&mut self, item: Item, document: &mut Document) -> Result<(), Error> {
        if let Err(Unreadable { error, .. }) = &item.outcome {
            if self
                .options
                .pins
                .iter()
                .any(|pin| pin.sentence == self.sentences)
            {
                let message = format!("a pinned sentence cannot be read: {}", error.message());
                return Err(Error::new(ErrorKind::Pins, error.line(), message));
            }
            self.notices().always(
                error.line(),
                format!("{} (the sentence is left as it came)", error.message()),
            );
            self.first_fault.get_or_insert_with(|| error.clone());
        }
        self.sentences += 1;
        self.unreadable += 1;
        document.items.push(item);
        Ok(())
    }

    /// Sums up at the end of the input, and decides whether the run as a whole has failed.
    fn close(&mut self) -> Result<(), Error> {
        let (sentences, unreadable) = (self.sentences, self.unreadable);
        self.notices().close();
        if self
            .options
            .pins
            .iter()
            .any(|pin| pin.sentence >= sentences)
        {
            let message = format!(
                "a pin is past the end of the input, which has {}",
                counted(sentences, "sentence")
            );
            return Err(Error::new(ErrorKind::Pins, None, message));
        }
        let count = format!(
            "{unreadable} of {} could not be read",
            counted(sentences, "sentence")
        );
        match self.first_fault.take() {
            Some(fault) if unreadable * 2 >= sentences => {
                return Err(Error::new(
                    fault.kind(),
                    fault.line(),
                    format!("{} ({count})", fault.message()),
                ));
            }
            Some(_) => self
                .notices()
                .always(None, format!("{count}, and passed through unchanged")),
            None if sentences == 0 => self.notices().always(None, "the input is empty"),
            None => {}
        }
        Ok(())
    }
}

fn refused(refusal: &Refusal, sentence: &Sentence, line: usize) -> Unreadable {
    let mut source = String::new();
    conllu::write(sentence, &mut source);
    source.pop();
    Unreadable {
        error: Error::at(line, refusal.to_string()),
        source,
    }
}

impl Iterator for Stream<'_> {
    type Item = Result<Document, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(ending) = &mut self.ending {
            return ending.take().map(Err);
        }
        Some(self.next_window().inspect_err(|_| self.ending = Some(None)))
    }
}
