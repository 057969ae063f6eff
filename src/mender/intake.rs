//! Hands one input to a [`Checker`], a window at a time, by way of the corrector if there is a pack.

use super::document::Item;
use super::feed::refuse_if_long;
use super::{Mender, Options, Stream, decisions};
use crate::check::{Checker, Origin, Submission};
use crate::correct::WINDOW_WORDS;
use crate::error::{Error, Notice, Topic, counted};
use crate::formats::{Encoding, Entry, Reader, Source};
use crate::language::{self, Language};
use crate::sentence::Sentence;
use std::io::Read;

enum Way<'r> {
    Corrected(Box<Stream<'r>>),
    Plain(Box<Plain<'r>>),
}

struct Plain<'r> {
    reader: Reader<'r>,
    is_strict: bool,
    unreadable: usize,
    first_fault: Option<Error>,
}

pub struct Intake<'r> {
    way: Way<'r>,
    /// Of the last sentence.
    origin: Origin,
    has_ended: bool,
}

impl<'r> Intake<'r> {
    pub fn open(
        mender: Option<&Mender>,
        input: impl Read + Send + 'r,
        file: Option<&str>,
        options: &Options,
    ) -> Result<Self, Error> {
        let way = match mender {
            Some(mender) => Way::Corrected(Box::new(mender.correct_stream(input, options)?)),
            None => {
                let encoding = options.encoding.as_deref().map(Encoding::named);
                let source = Source::open(input, "", encoding.transpose()?)?;
                Way::Plain(Box::new(Plain {
                    reader: Reader::new(source)?.of_dependencies()?,
                    is_strict: options.strict,
                    unreadable: 0,
                    first_fault: None,
                }))
            }
        };
        let mut intake = Intake {
            way,
            origin: Origin::default(),
            has_ended: false,
        };
        intake.origin.file = file.map(Into::into);
        intake.origin.has_rows = intake.reader().is_some_and(Reader::validate);
        Ok(intake)
    }

    fn reader(&mut self) -> Option<&mut Reader<'r>> {
        match &mut self.way {
            Way::Corrected(stream) => stream.reader(),
            Way::Plain(plain) => Some(&mut plain.reader),
        }
    }

    /// How many bytes of the input have been taken in, where that is known.
    #[cfg(target_arch = "wasm32")]
    pub fn bytes_read(&mut self) -> Option<u64> {
        Some(self.reader()?.source.bytes_read())
    }

    /// Hands on the next window, and gives its notices. `None` once the input has ended.
    pub fn advance(&mut self, checker: &mut Checker) -> Result<Option<Vec<Notice>>, Error> {
        if self.has_ended {
            return Ok(None);
        }
        let (notices, has_ended) = match &mut self.way {
            Way::Corrected(stream) => {
                let part = stream.next().transpose()?;
                let has_ended = part.is_none();
                let part = part.unwrap_or_default();
                for Item { line, outcome } in part.items {
                    let origin = self.origin.next(line);
                    if let Ok(analysis) = outcome {
                        checker.add(Submission::corrected(analysis, origin));
                    }
                }
                (part.notices, has_ended)
            }
            Way::Plain(plain) => {
                let has_ended = plain.window(&mut self.origin, checker)?;
                (plain.reader.source.notices.take(), has_ended)
            }
        };
        self.has_ended = has_ended;
        let faults = self.reader().map(|reader| reader.source.faults(has_ended));
        for fault in faults.into_iter().flatten() {
            checker.add_fault(fault, self.origin.file.as_deref());
        }
        Ok(Some(notices))
    }
}

impl Plain<'_> {
    /// Says whether the input has ended.
    fn window(&mut self, last: &mut Origin, checker: &mut Checker) -> Result<bool, Error> {
        let mut words = 0;
        let (is_first, mut opening) = (last.number == 0, Vec::new());
        let mut has_ended = false;
        while words < WINDOW_WORDS {
            let Some(Entry { line, mut content }) = self.reader.next_entry()? else {
                has_ended = true;
                break;
            };
            words += 1;
            refuse_if_long(&mut content, line);
            match content {
                Ok(sentence) if sentence.words.is_empty() => {}
                Ok(mut sentence) => {
                    words += sentence.words.len();
                    decisions::place(&mut sentence, std::iter::empty());
                    opening.extend(is_first.then(|| sentence.clone()));
                    checker.add(Submission {
                        sentence,
                        origin: last.next(line),
                        records: Vec::new(),
                    });
                }
                Err(unreadable) if self.is_strict => return Err(unreadable.error),
                Err(unreadable) => {
                    let (error, notices) = (unreadable.error, &mut self.reader.source.notices);
                    notices.each(
                        Topic::Unreadable,
                        error.line().unwrap_or(line),
                        &format!("{} (the sentence is not checked)", error.message()),
                    );
                    last.next(line);
                    self.unreadable += 1;
                    self.first_fault.get_or_insert(error);
                }
            }
        }
        self.name_pack(&opening);
        if has_ended {
            self.close(last.number)?;
        }
        Ok(has_ended)
    }

    fn name_pack(&mut self, sentences: &[Sentence]) {
        let each = language::of_each(sentences, Language::OTHER, |_| true);
        let language = language::commonest(sentences, &each);
        if let Some(name) = language.name().filter(|_| !sentences.is_empty()) {
            let message = format!(
                "this looks like {name}; with its pack, \"{}\", more errors would be found",
                language.code()
            );
            self.reader
                .source
                .notices
                .always(Topic::Hint, None, message);
        }
    }

    fn close(&mut self, sentences: usize) -> Result<(), Error> {
        self.reader.source.notices.close();
        let Some(fault) = self
            .first_fault
            .take()
            .filter(|_| self.unreadable * 2 >= sentences)
        else {
            return Ok(());
        };
        let count = format!(
            "{} of {} could not be read",
            self.unreadable,
            counted(sentences, "sentence")
        );
        Err(Error::new(
            fault.kind(),
            fault.line(),
            format!("{} ({count})", fault.message()),
        ))
    }
}
