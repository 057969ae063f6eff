//! The comments that name a sentence and give its text.

use super::requirement::Requirement::{self, *};
use super::table::{Lapses, Table, plain_number};
use crate::features::hash;
use crate::formats::columns::{FORM, Id, MISC};
use crate::formats::conllu::comment_value;
use crate::formats::source::Line;
use rustc_hash::{FxHashMap, FxHashSet};

/// What the sentences so far demand of the next.
#[derive(Default)]
pub struct Ids {
    /// Two hashes of each, since a file may have millions.
    taken: FxHashSet<[u32; 2]>,
    /// The last numbers of each parallel sentence's alternative and part.
    parallels: FxHashMap<String, [Option<usize>; 2]>,
    lacks_final_space: bool,
}

fn of_comment(lapses: &mut Lapses, requirement: Requirement, line: &Line) {
    lapses.of_line(requirement, line.number, "comment", &line.text);
}

/// What follows the sign in `# key = value`, with any space at its end.
fn value<'a>(line: &'a Line, key: &str) -> Option<&'a str> {
    comment_value(&line.text, key)?;
    Some(line.text.split_once('=')?.1.trim_start())
}

/// The comment with this key, if there is just one.
fn single<'a>(
    table: &Table<'a>,
    key: &str,
    twice: Requirement,
    lapses: &mut Lapses,
) -> Option<(&'a Line, &'a str)> {
    let mut found = (table.comments.iter()).filter_map(|line| Some((line, value(line, key)?)));
    match (found.next(), found.next()) {
        (_, Some((second, _))) => {
            of_comment(lapses, twice, second);
            None
        }
        (first, None) => first,
    }
}

impl Ids {
    pub fn check(&mut self, table: &Table, lapses: &mut Lapses) {
        let has = |key: &str| table.comments.iter().any(|line| value(line, key).is_some());
        for (key, missing) in [("sent_id", MissingSentId), ("text", MissingText)] {
            if !has(key) {
                lapses.of_line(missing, table.rows[0].line, "comment", "");
            }
        }
        for line in table.comments {
            let key = line.text[1..].strip_prefix(' ').unwrap_or(&line.text[1..]);
            let is_one_word = |id: &str| !id.is_empty() && !id.contains(char::is_whitespace);
            if key.starts_with("sent_id") && !value(line, "sent_id").is_some_and(is_one_word) {
                of_comment(lapses, InvalidSentId, line);
            } else if key.starts_with("parallel_id")
                && value(line, "parallel_id").and_then(parallel).is_none()
            {
                of_comment(lapses, InvalidParallelId, line);
            }
        }
        if let Some((line, id)) = single(table, "sent_id", MultipleSentId, lapses) {
            if !self.is_new("sent_id", id) {
                of_comment(lapses, NonUniqueSentId, line);
            } else if id.matches('/').count() > 1 {
                of_comment(lapses, SlashInSentId, line);
            }
        }
        if let Some((line, id)) = single(table, "parallel_id", MultipleParallelId, lapses) {
            self.follow_parallel(id)
                .into_iter()
                .for_each(|broken| of_comment(lapses, broken, line));
        }
        self.divisions(table, lapses);
        if let Some((line, text)) = single(table, "text", MultipleText, lapses) {
            self.spell(table, line, text, lapses);
        }
    }

    fn is_new(&mut self, key: &str, id: &str) -> bool {
        self.taken.insert([hash(id), hash(&[key, id].concat())])
    }

    fn follow_parallel(&mut self, id: &str) -> Option<Requirement> {
        let (sentence, numbers) = parallel(id)?;
        let before = self.parallels.insert(sentence.into(), numbers);
        if !self.is_new("parallel_id", id) {
            return Some(NonUniqueParallelId);
        }
        let follows = |at: usize| match before {
            Some(before) => numbers[at] == before[at].map(|last| last + 1),
            None => numbers[at].is_none_or(|first| first == 1),
        };
        [ParallelIdAlt, ParallelIdPart]
            .into_iter()
            .enumerate()
            .find_map(|(at, broken)| (!follows(at)).then_some(broken))
    }

    fn divisions(&self, table: &Table, lapses: &mut Lapses) {
        for (key, twice) in [("newdoc", MultipleNewdoc), ("newpar", MultipleNewpar)] {
            let is_start = |line: &&Line| {
                let mut words = line.text[1..].split_whitespace();
                words.next() == Some(key) && words.count() < 2
            };
            for (earlier, line) in table.comments.iter().filter(is_start).enumerate() {
                if earlier > 0 {
                    of_comment(lapses, twice, line);
                } else if self.lacks_final_space {
                    of_comment(lapses, SpaceafterNewdocpar, line);
                }
            }
        }
    }

    /// Whether the tokens and their spacing make the text.
    fn spell(&mut self, table: &Table, line: &Line, text: &str, lapses: &mut Lapses) {
        if text.is_empty() {
            return of_comment(lapses, EmptyText, line);
        } else if text.ends_with(char::is_whitespace) {
            of_comment(lapses, TextTrailingWhitespace, line);
        }
        let (mut rest, mut covered) = (Some(text), 0);
        for row in &table.rows {
            let has_space = !row.cells[MISC]
                .split('|')
                .any(|item| item == "SpaceAfter=No");
            match row.id {
                Some(Id::Empty(..)) => _ = lapses.unless(has_space, SpaceafterEmptyNode, row, MISC),
                Some(Id::Word(id)) if id <= covered => {
                    _ = lapses.unless(has_space, SpaceafterMwtNode, row, MISC)
                }
                id => {
                    if let Some(Id::Range(_, last)) = id {
                        covered = last;
                    }
                    self.lacks_final_space = !has_space;
                    let Some(due) = rest else { continue };
                    rest = due.strip_prefix(row.cells[FORM]);
                    lapses.unless(rest.is_some(), TextFormMismatch, row, FORM);
                    if let Some(after) = rest.filter(|_| has_space) {
                        let is_spaced = after.is_empty() || after.starts_with(char::is_whitespace);
                        lapses.unless(is_spaced, MissingSpaceafter, row, MISC);
                        rest = Some(after.trim_start());
                    }
                }
            }
        }
        if rest.is_some_and(|rest| !rest.is_empty()) {
            of_comment(lapses, TextExtraChars, line);
        }
    }
}

/// Reads `corpus/sentence`, which `/alt1`, `/part1` or `/alt1part1` may follow.
fn parallel(id: &str) -> Option<(&str, [Option<usize>; 2])> {
    let (corpus, rest) = id.split_once('/')?;
    let (name, suffix) = rest
        .split_once('/')
        .map_or((rest, None), |(name, suffix)| (name, Some(suffix)));
    let is_name = !name.is_empty()
        && name
            .bytes()
            .all(|byte| matches!(byte, b'-' | b'0'..=b'9' | b'a'..=b'z'));
    let mut numbers = [None; 2];
    if let Some(suffix) = suffix {
        let (alt, part) = suffix.split_at(suffix.find("part").unwrap_or(suffix.len()));
        for (number, (text, key)) in numbers.iter_mut().zip([(alt, "alt"), (part, "part")]) {
            if !text.is_empty() || suffix.is_empty() {
                *number = Some(plain_number(text.strip_prefix(key)?).filter(|&number| number > 0)?);
            }
        }
    }
    (is_name && super::cells::is_label_part(corpus))
        .then(|| (&id[..corpus.len() + 1 + name.len()], numbers))
}
