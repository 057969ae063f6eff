//! Turns constituency trees into dependency trees as they are read, so that any method can follow.

use super::lists::too_long;
use super::options::MAX_NBEST;
use super::task::Task;
use crate::correct::WINDOW_WORDS;
use crate::correct::constituency::{annotate_all, annotate_best, split_contractions};
use crate::correct::model::Model;
use crate::error::{Error, Topic};
use crate::formats::{Entry, Reader, brackets, conllu};
use crate::pack::PackError;
use crate::parallel::map;
use crate::sentence::{MAX_WORDS, Sentence};
use std::collections::VecDeque;

/// A batch ends with the list that brings its trees to this many words.
const BATCH_WORDS: usize = 8 * WINDOW_WORDS;

/// The trees of one sentence, each with its line.
#[derive(Default)]
struct List {
    lines: Vec<usize>,
    trees: Vec<Sentence>,
    /// What could not be read, in or after the list.
    unreadable: Vec<Entry>,
}

pub struct Bracketed<'r> {
    pub reader: Reader<'r>,
    /// Whether scores or lists have shown that the trees are a parser's, and not a treebank's.
    pub sees_parser: bool,
    task: Task,
    /// How many lists have begun, and the ID of the last.
    lists: usize,
    id: String,
    /// Read to find the end of a batch, and left for the next.
    held: Option<Entry>,
    ready: VecDeque<Entry>,
    /// Once the input has ended: the error that is still to be given, if any.
    ending: Option<Result<(), Error>>,
}

impl<'r> Bracketed<'r> {
    /// If the task is to rank, only the best tree of each list comes out.
    pub fn new(mut reader: Reader<'r>, task: Task) -> Self {
        if task.reads_trees() {
            let message =
                "the input has constituency trees, which were turned into dependencies first";
            reader.source.notices.once(Topic::Converted, 1, message);
        }
        Bracketed {
            reader,
            sees_parser: false,
            task,
            lists: 0,
            id: String::new(),
            held: None,
            ready: VecDeque::new(),
            ending: None,
        }
    }

    pub fn next_entry(&mut self, model: &Model) -> Result<Option<Entry>, Error> {
        if self.ready.is_empty() && self.ending.is_none() {
            let lists = self.read_batch();
            self.ready = self.convert(model, lists)?.into();
        }
        match self.ready.pop_front() {
            None => self.ending.replace(Ok(())).transpose().map(|_| None),
            entry => Ok(entry),
        }
    }

    fn read_batch(&mut self) -> Vec<List> {
        let (mut lists, mut open, mut words) = (Vec::new(), List::default(), 0);
        loop {
            let next = self.held.take().map(Some).map(Ok);
            let entry = match next.unwrap_or_else(|| self.reader.next_entry()) {
                Ok(Some(entry)) => entry,
                end => {
                    self.ending = Some(end.map(drop));
                    break;
                }
            };
            let tree = entry.content.as_ref().ok();
            let place = tree.and_then(|tree| tree.constituents.as_ref());
            let rank = place.map(|place| place.rank);
            self.sees_parser |= place.is_some_and(|place| place.rank > 1 || place.score.is_some());
            if rank > Some(MAX_NBEST) && self.task == Task::Rank {
                self.reader
                    .source
                    .notices
                    .once(Topic::Nbest, entry.line, &too_long());
                continue;
            }
            let is_full = open.trees.len().max(open.unreadable.len()) == MAX_NBEST;
            if rank == Some(1) || is_full {
                lists.push(std::mem::take(&mut open));
                if words >= BATCH_WORDS {
                    self.held = Some(entry);
                    break;
                }
            }
            if rank == Some(2) && self.task == Task::Correct {
                let message = "there are several trees for one sentence; each is kept, unless the from-nbest option is set";
                self.reader
                    .source
                    .notices
                    .once(Topic::Nbest, entry.line, message);
            }
            // An unreadable tree counts too, so that a file of them is streamed.
            words += tree.map_or(100, |tree| tree.words.len());
            match entry.content {
                Ok(tree) => {
                    open.lines.push(entry.line);
                    open.trees.push(tree);
                }
                Err(_) => open.unreadable.push(entry),
            }
        }
        lists.push(open);
        lists
    }

    fn convert(&mut self, model: &Model, mut lists: Vec<List>) -> Result<Vec<Entry>, PackError> {
        let mut sound: Vec<&mut List> = lists
            .iter_mut()
            .filter(|list| {
                list.trees
                    .first()
                    .is_some_and(|tree| tree.words.len() <= MAX_WORDS)
            })
            .collect();
        for list in &mut sound {
            split_contractions(&model.tokenizer, &mut list.trees);
        }
        sound.retain(|list| self.task.reads_trees() && list.trees[0].words.len() <= MAX_WORDS);
        let firsts: Vec<&Sentence> = sound.iter().map(|list| &list.trees[0]).collect();
        let (readings, ranks) = (model.encoder()?.read_all(&firsts), self.task == Task::Rank);
        map(
            sound.into_iter().zip(readings).collect(),
            |(list, reading)| match reading {
                Ok(reading) if ranks => {
                    let best = annotate_best(model, &reading, &mut list.trees);
                    list.keep_only(best);
                }
                Ok(reading) => annotate_all(&reading, &mut list.trees),
                // Only pins can make a reading fail, and they come later.
                Err(_) => {}
            },
        );
        let trees = lists.iter_mut().flat_map(|list| &mut list.trees);
        trees.for_each(|tree| self.name(tree));
        Ok(lists.into_iter().flat_map(List::into_entries).collect())
    }

    /// The later trees of a list are named after the first, as `7-2`, since CoNLL-U wants each ID once.
    fn name(&mut self, tree: &mut Sentence) {
        match tree.constituents.as_ref().map(|place| place.rank) {
            Some(rank @ 2..) => conllu::complete(tree, &format!("{}-{rank}", self.id)),
            _ => {
                self.lists += 1;
                self.id = brackets::given_id(tree).map_or(self.lists.to_string(), String::from);
                conllu::complete(tree, &self.id);
            }
        }
    }
}

impl List {
    /// The comments above a list are its sentence's, so they go with the winner.
    fn keep_only(&mut self, place: usize) {
        let mut best = self.trees.swap_remove(place);
        if let Some(first) = self.trees.first_mut().filter(|_| place > 0) {
            first.comments.retain(|comment| {
                !best.comments.contains(comment) && brackets::in_comment(comment).is_none()
            });
            best.comments.splice(..0, first.comments.drain(..));
        }
        best.constituents = None;
        self.trees = vec![best];
    }

    fn into_entries(self) -> impl Iterator<Item = Entry> {
        let is_list = self.trees.len() > 1;
        let entry = move |(line, mut tree): (usize, Sentence)| {
            if let Some(place) = tree.constituents.take() {
                tree.comments.extend(
                    (is_list || place.rank > 1).then(|| format!("# rank = {}", place.rank)),
                );
                tree.comments
                    .extend(place.score.map(|score| format!("# score = {score}")));
            }
            Entry {
                line,
                content: Ok(tree),
            }
        };
        self.lines
            .into_iter()
            .zip(self.trees)
            .map(entry)
            .chain(self.unreadable)
    }
}
