//! Takes a document through the corrector, a window at a time.

use super::bracketed::Bracketed;
use super::document::{Document, Item};
use super::feed::{Feed, Sentences, Window, refused};
use super::options::{Input, Options};
use super::task::{Done, Task, Work, longest_list};
use super::{decisions, fit, lists, proofread};
use crate::annotate::tokenizer::conventions::Conventions;
use crate::correct::Corrector;
use crate::correct::judge::{Evidence, Ruling};
use crate::correct::model::Model;
use crate::correct::options::Trust;
use crate::correct::record::{Analysis, Refusal, repairs};
use crate::error::{Error, ErrorKind, Topic, counted};
use crate::formats::convert::{Converter, is_universal, lower_labels};
use crate::formats::text::TextReader;
use crate::formats::{self, Encoding, Entry, Notices, Reader, Source, Unreadable, conllu};
use crate::sentence::Sentence;
use crate::sentence::enhanced::Basis;
use std::io::Read;
use std::ops::Range;
use std::sync::Arc;

/// A run over one input, which yields the result in parts of a few thousand words.
///
/// Joined, the parts are what [`Mender::correct`](crate::Mender::correct) or
/// [`Mender::parse`](crate::Mender::parse) returns. Nothing follows an error.
pub struct Stream<'r> {
    model: Arc<Model>,
    corrector: Corrector,
    pub(super) evidence: Evidence,
    feed: Feed<'r>,
    task: Task,
    options: Options,
    converter: Converter,
    /// How many sentences have been given out, and how many of those were unreadable.
    sentences: usize,
    unreadable: usize,
    first_fault: Option<Error>,
    /// Once the input has ended: the error that is still to be given, if any.
    ending: Option<Result<(), Error>>,
    /// Those of the last window, if they are wanted.
    pub(super) grounds: Option<Grounds>,
}

/// What a window's trees were solved from.
#[derive(Default)]
pub(super) struct Grounds {
    pub as_read: Vec<Sentence>,
    /// In the pack's scheme.
    pub prepared: Vec<Sentence>,
    pub ruling: Ruling,
    /// The places of the sentences that got a tree.
    pub solved: Vec<usize>,
}

/// Whose window the next one is, where workers share a document.
#[derive(Clone, Copy)]
pub(super) enum Turn {
    Own,
    /// It is read and counted, and gets no trees.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code))]
    Others,
}

/// An unreadable sentence, waiting for its turn among the readable ones of its window.
struct Waiting {
    readable_before: usize,
    line: usize,
    unreadable: Unreadable,
}

/// A window that lacks only the evidence of those before it.
pub(super) struct Begun {
    work: Work,
    units: Vec<Range<usize>>,
    lines: Vec<usize>,
    bases: Vec<Basis>,
    waiting: Vec<Waiting>,
    ending: Option<Result<(), Error>>,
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
            (_, Some(Input::Text | Input::Lines | Input::Tokenized)) => true,
            (_, None) if formats::is_annotated(&mut source)? => {
                source.notices.once(
                    Topic::Format,
                    1,
                    "the input is annotated, not running text; its words were kept and parsed anew",
                );
                false
            }
            (_, None) => true,
        };
        let sentences = if is_text {
            let own = Conventions::of_abbreviations(&options.abbreviations);
            Sentences::Text(
                Box::new(TextReader::new(source)),
                options.cutting(),
                Box::new(own),
            )
        } else {
            match Reader::new(source)? {
                reader if reader.is_bracketed() => {
                    Sentences::Bracketed(Box::new(Bracketed::new(reader, task)))
                }
                reader => Sentences::Annotated(Box::new(reader)),
            }
        };
        let task = match (task, &sentences) {
            // Such lists are ranked as they are read, and the method goes on to mend the winners.
            (Task::Rank, Sentences::Bracketed(_)) => Task::Correct,
            _ => task,
        };
        Ok(Stream {
            corrector: Corrector::new(model.clone(), options.request()),
            evidence: Evidence::default(),
            model,
            feed: Feed::new(sentences, options.strict),
            task,
            options: options.clone(),
            converter: Converter::default(),
            sentences: 0,
            unreadable: 0,
            first_fault: None,
            ending: None,
            grounds: None,
        })
    }

    /// How many bytes of the input have been taken in, for showing progress.
    pub fn bytes_read(&self) -> u64 {
        self.feed.source().bytes_read()
    }

    /// `None` for running text and for constituency trees.
    pub(super) fn reader(&mut self) -> Option<&mut Reader<'r>> {
        self.feed.reader()
    }

    fn notices(&mut self) -> &mut Notices {
        &mut self.feed.source_mut().notices
    }

    /// The first phase of the next window. `None` past the end of the input, and after an error.
    pub(super) fn begin(&mut self, turn: Turn) -> Option<Result<Begun, Error>> {
        // Unless `finish` gets as far as to say otherwise, nothing follows this window.
        match self.ending.replace(Ok(())) {
            Some(ending) => ending.err().map(Err),
            None => Some(self.begin_window(turn)),
        }
    }

    fn begin_window(&mut self, turn: Turn) -> Result<Begun, Error> {
        let Window { entries, ending } = self.feed.next_window(&self.model, self.task);
        let (mut waiting, mut window, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        for Entry { line, content } in entries {
            match content {
                Ok(sentence) if sentence.words.is_empty() => {}
                Ok(sentence) => {
                    window.push(sentence);
                    lines.push(line);
                }
                Err(unreadable) => waiting.push(Waiting {
                    readable_before: window.len(),
                    line,
                    unreadable,
                }),
            }
        }
        let bases: Vec<_> = window.iter().map(Basis::of).collect();
        if let Some(grounds) = &mut self.grounds {
            grounds.as_read.clone_from(&window);
        }
        let units = self.task.units(&window);
        self.place_pins(&mut window, &lines, &units, &waiting);
        self.prepare(&mut window, &lines)?;
        if let Some(grounds) = &mut self.grounds {
            grounds.prepared.clone_from(&window);
        }
        let is_mended =
            |unit: &&Range<usize>| self.task.reads_trees() && !window[unit.start].is_protected();
        for unit in units.iter().filter(is_mended) {
            for repair in repairs::needed(&window[unit.start]) {
                self.feed
                    .source_mut()
                    .notices
                    .each(Topic::Repaired, lines[unit.start], repair);
            }
        }
        let work = match turn {
            Turn::Own => self.task.begin(&self.corrector, window, &units),
            Turn::Others => {
                Work::Finished(units.iter().map(|_| Ok(Done::default())).collect(), window)
            }
        };
        Ok(Begun {
            work,
            units,
            lines,
            bases,
            waiting,
            ending,
        })
    }

    /// The second phase, under the stream's evidence.
    pub(super) fn finish(&mut self, begun: Begun) -> Result<Document, Error> {
        let Begun {
            work,
            units,
            lines,
            bases,
            waiting,
            ending,
        } = begun;
        let ruling = work.judge(&self.corrector, &mut self.evidence);
        let (results, window) = work.finish(&self.corrector, &ruling);
        if let Some(grounds) = &mut self.grounds {
            let solved = results.iter().flatten().map(|done| done.origin);
            (grounds.solved, grounds.ruling) = (solved.collect(), ruling);
        }
        let is_first = self.sentences == 0;
        let (mut document, mut waiting) = (Document::default(), waiting.into_iter().peekable());
        for (unit, result) in units.into_iter().zip(results) {
            while let Some(next) = waiting.next_if(|next| next.readable_before <= unit.start) {
                document
                    .items
                    .push(self.pass_through(next.line, next.unreadable)?);
            }
            let line = lines[unit.start];
            match result {
                Ok(Done { origin, trees }) => {
                    self.sentences += 1;
                    document.items.extend(
                        trees
                            .into_iter()
                            .map(|tree| self.accept(line, tree, &bases[origin])),
                    );
                }
                Err(Refusal::Pins(message)) => {
                    return Err(Error::new(ErrorKind::Pins, Some(line), message));
                }
                Err(Refusal::Pack(error)) => return Err(error.into()),
                Err(refusal) => {
                    let unreadable = refused(refusal.to_string(), &window[unit.start], line);
                    document.items.push(self.pass_through(line, unreadable)?);
                }
            }
        }
        for next in waiting {
            document
                .items
                .push(self.pass_through(next.line, next.unreadable)?);
        }
        // A file's habits show in its first window, and validating the rest would slow every run.
        let info = &self.model.info;
        if is_first && self.task == Task::Correct && is_universal(info.scheme, &info.labels) {
            let solved = document.items.iter().filter_map(|item| {
                let sentence = &item.outcome.as_ref().ok()?.sentence;
                (!sentence.is_protected()).then_some((item.line, sentence))
            });
            proofread::name_invalid(solved, self.notices());
        }
        self.ending = ending.map(|ending| ending.and_then(|()| self.close()));
        document.notices = self.notices().take();
        document.judgement = self.corrector.judgement(&self.evidence);
        Ok(document)
    }

    fn place_pins(
        &mut self,
        window: &mut [Sentence],
        lines: &[usize],
        units: &[Range<usize>],
        waiting: &[Waiting],
    ) {
        let notices = &mut self.feed.source_mut().notices;
        for (earlier, unit) in units.iter().enumerate() {
            let index = self.sentences
                + earlier
                + waiting.partition_point(|next| next.readable_before <= unit.start);
            let given = self.options.pins.iter().filter(|pin| pin.sentence == index);
            for word in decisions::place(&mut window[unit.start], given) {
                let message = format!(
                    "no tree keeps the pinned arc of word {word} with the other pins, so it was let go"
                );
                notices.each(Topic::PinReleased, lines[unit.start], &message);
            }
        }
    }

    /// Brings the input's trees to the pack's scheme, and checks that the pack suits the input.
    fn prepare(&mut self, window: &mut [Sentence], lines: &[usize]) -> Result<(), Error> {
        let is_converted = self.feed.sees_constituency_parser();
        let (info, notices) = (&self.model.info, &mut self.feed.source_mut().notices);
        let reads_trees = self.task.reads_trees();
        for (sentence, &line) in window.iter().zip(lines) {
            let (words, most) = (sentence.words.len(), longest_list(sentence.words.len()));
            match self.task {
                Task::Rank
                    if conllu::metadata(sentence, "score").is_some()
                        && lists::score(sentence).is_none() =>
                {
                    notices.once(
                        Topic::Nbest,
                        line,
                        "a # score comment is not a number such as -12.5, and was not used",
                    );
                }
                Task::Nbest(count) if count > most => {
                    let message = format!(
                        "a sentence of {words} words gets at most {most} trees; split it for more"
                    );
                    notices.each(Topic::Nbest, line, &message);
                }
                _ => {}
            }
        }
        let has_multiwords = window
            .iter()
            .any(|sentence| !sentence.multiwords.is_empty());
        for sentence in window.iter_mut() {
            sentence.splits_contractions = has_multiwords;
        }
        let protects = reads_trees && !self.options.force;
        // Further in, a stretch that does not fit is no reason to lose the rest.
        let may_stop = protects && self.sentences == 0;
        if let Some(misfit) = fit::mark_foreign(&self.model, window, lines, protects, notices) {
            misfit.report(may_stop, lines[0], notices)?;
        }
        if !reads_trees {
            return Ok(());
        }
        let is_universal = is_universal(info.scheme, &info.labels);
        if is_universal {
            self.converter
                .convert(window, lines, &info.language, notices);
        }
        for (sentence, &line) in window.iter_mut().zip(lines) {
            match (sentence.is_protected(), is_universal) {
                (true, _) => {}
                (false, true) => proofread::apply(sentence, line, notices),
                (false, false) => lower_labels(sentence, line, notices),
            }
        }
        if self.options.trust == Trust::Auto {
            // Conversion adds errors of its own, so even a strong model's converted trees are a weak parse.
            self.corrector
                .set_trust(if is_converted || self.converter.sees_spacy() {
                    Trust::Low
                } else {
                    Trust::Auto
                });
        }
        fit::scheme(info, window)
            .map_or(Ok(()), |misfit| misfit.report(may_stop, lines[0], notices))
    }

    fn accept(&self, line: usize, mut analysis: Analysis, basis: &Basis) -> Item {
        basis.update(&mut analysis.sentence);
        if self.options.confidence && !analysis.sentence.is_protected() {
            for (word, record) in analysis.sentence.words.iter_mut().zip(&analysis.records) {
                conllu::set_item(
                    &mut word.misc,
                    "Conf",
                    Some(&conllu::decimal(record.confidence, 2)),
                );
            }
        }
        Item {
            line,
            outcome: Ok(analysis),
        }
    }

    fn pass_through(&mut self, line: usize, unreadable: Unreadable) -> Result<Item, Error> {
        let error = &unreadable.error;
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
            Topic::Unreadable,
            error.line(),
            format!("{} (the sentence is left as it came)", error.message()),
        );
        self.first_fault.get_or_insert_with(|| error.clone());
        self.sentences += 1;
        self.unreadable += 1;
        Ok(Item {
            line,
            outcome: Err(unreadable),
        })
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
            Some(_) => self.notices().always(
                Topic::Unreadable,
                None,
                format!("{count}, and passed through unchanged"),
            ),
            None if sentences == 0 => {
                self.notices()
                    .always(Topic::Empty, None, "the input is empty")
            }
            None => {}
        }
        Ok(())
    }
}

impl Iterator for Stream<'_> {
    type Item = Result<Document, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let begun = self.begin(Turn::Own)?;
        Some(begun.and_then(|begun| self.finish(begun)))
    }
}
