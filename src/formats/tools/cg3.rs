//! VISL CG3, which UD Annotatrix edits: each token as `"<sells>"`, then its readings, such as
//! `"sell" VERB @root #3->0`. A reading that is indented further is the token's next word.

use super::block::{Block, content, is_blank};
use crate::error::{Error, Topic};
use crate::formats::columns::{
    DEPREL, FEATS, FORM, HEAD, ID, LEMMA, MISC, UPOS, XPOS, is_universal_tag, number,
};
use crate::formats::conllu::set_item;
use crate::formats::raw::RawSentence;
use crate::formats::rows::Row;
use crate::formats::source::{Line, Source};
use crate::formats::table::undressed;
use crate::formats::{Entry, Notices};
use crate::sentence::BLANK;
use rustc_hash::FxHashMap;

/// The token that the line starts. VISL's own parsers write a `$` in front of punctuation.
fn form(line: &Line) -> Option<&str> {
    let (form, after) = content(line).strip_prefix("\"<")?.rsplit_once(">\"")?;
    // A comma there makes it an item of a JSON list.
    if after.starts_with(|next: char| !next.is_whitespace()) {
        return None;
    }
    let is_mark = |rest: &&str| !rest.is_empty() && !rest.contains(char::is_alphanumeric);
    Some(form.strip_prefix('$').filter(is_mark).unwrap_or(form))
}

fn is_token(line: &Line) -> bool {
    form(line).is_some()
}

struct Reading<'a> {
    line: usize,
    indent: usize,
    lemma: &'a str,
    tags: &'a str,
}

impl<'a> Reading<'a> {
    fn parse(line: &'a Line) -> Option<Self> {
        let rest = content(line)
            .strip_prefix('"')
            .filter(|_| !is_token(line))?;
        // The lemma may be a quote, or hold a space.
        let is_end =
            |&at: &usize| at > 0 && !rest[at + 1..].starts_with(|next: char| !next.is_whitespace());
        let end = rest.match_indices('"').map(|(at, _)| at).find(is_end)?;
        let text = undressed(&line.text);
        Some(Reading {
            line: line.number,
            indent: text.len() - text.trim_start().len(),
            lemma: &rest[..end],
            tags: &rest[end + 1..],
        })
    }

    /// Its number and its head's, from `#3->0`.
    fn link(&self) -> Option<(usize, Option<usize>)> {
        self.tags.split_whitespace().find_map(link)
    }

    fn row(&self, form: &str) -> Row {
        let mut row = Row::blank(self.line);
        let cells = &mut row.cells;
        (cells[FORM], cells[LEMMA]) = (form.replace('\t', " "), self.lemma.replace('\t', " "));
        let mut others = Vec::new();
        for tag in self
            .tags
            .split_whitespace()
            .filter(|tag| link(tag).is_none())
        {
            let is_item = |item: &str| {
                item.split_once('=')
                    .is_some_and(|(key, _)| key.starts_with(char::is_uppercase))
            };
            match tag.strip_prefix('@') {
                Some(label) if cells[DEPREL] == BLANK && !label.is_empty() => {
                    cells[DEPREL] = label.into()
                }
                _ if cells[UPOS] == BLANK && is_universal_tag(tag) => cells[UPOS] = tag.into(),
                _ if tag.split('|').all(is_item) => {
                    for (key, value) in tag.split('|').filter_map(|item| item.split_once('=')) {
                        let column = if MISC_KEYS.contains(&key) {
                            MISC
                        } else {
                            FEATS
                        };
                        set_item(&mut cells[column], key, Some(value));
                    }
                }
                _ => others.push(tag),
            }
        }
        if !others.is_empty() {
            cells[XPOS] = others.join("|");
        }
        row
    }
}

/// Annotatrix writes the items of MISC among the features.
const MISC_KEYS: [&str; 7] = [
    "SpaceAfter",
    "SpacesAfter",
    "Gloss",
    "Translit",
    "LTranslit",
    "Lang",
    "CorrectForm",
];

fn link(tag: &str) -> Option<(usize, Option<usize>)> {
    let tag = tag.strip_prefix('#')?;
    let (id, head) = tag.split_once("->").or(tag.split_once('→'))?;
    Some((number(id)?, number(head)))
}

/// Whether the line is a reading that a rule has removed, or the space between two tokens.
fn is_aside(line: &Line) -> bool {
    let text = content(line);
    matches!(text, ":" | ":\\n")
        || text
            .strip_prefix(';')
            .is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub fn is_found(sample: &[Line]) -> bool {
    let is_cohort = |pair: &[Line]| {
        is_token(&pair[0]) && (Reading::parse(&pair[1]).is_some() || is_token(&pair[1]))
    };
    sample.windows(2).any(is_cohort)
}

pub fn next_entry(source: &mut Source, number: usize) -> Result<Option<Entry>, Error> {
    let mut block = Block::default();
    block.skip_to(source, is_token)?;
    let mut last_id = None;
    while block.take_if(source, is_token)? {
        let token = block.body.last().and_then(form);
        let may_end = token.is_some_and(|form| form.ends_with(['.', '!', '?']));
        // A damaged reading stays with its sentence, to be told there.
        let is_own = |line: &Line| {
            let text = content(line);
            !is_token(line)
                && (is_aside(line)
                    || text.starts_with('"')
                    || text.split_whitespace().any(|tag| link(tag).is_some())
                        && !text.starts_with("# "))
        };
        while block.take_if(source, is_own)? {
            let link = block
                .body
                .last()
                .and_then(Reading::parse)
                .and_then(|reading| reading.link());
            last_id = last_id.max(link.map(|(id, _)| id));
        }
        let has_gap = source.peek(0)?.is_some_and(is_blank);
        let is_over = match last_id.zip(next_id(source)?) {
            Some((last, next)) => next <= last || (has_gap && may_end),
            None => has_gap,
        };
        if is_over {
            break;
        }
    }
    block.close(source, is_token)?;
    Ok(block.entry(&mut source.notices, number, read))
}

/// The number of the next word.
fn next_id(source: &mut Source) -> Result<Option<usize>, Error> {
    const REACH: usize = 8;
    for distance in 0..REACH {
        if let Some(reading) = source.peek(distance)?.and_then(Reading::parse) {
            return Ok(reading.link().map(|(id, _)| id));
        }
    }
    Ok(None)
}

/// The words of a token's first reading.
fn words<'a>(lines: &'a [Line], notices: &mut Notices) -> Result<Vec<Reading<'a>>, Error> {
    let mut words: Vec<Reading> = Vec::new();
    for line in lines.iter().filter(|line| !is_aside(line)) {
        let Some(reading) = Reading::parse(line) else {
            let message =
                "this is no CG3 reading; start it with its lemma in quotes, under its \"<word>\"";
            return Err(Error::at(line.number, message));
        };
        let is_next_word = |last: &Reading| match last.link().zip(reading.link()) {
            Some(((last, _), (own, _))) => own != last,
            None => reading.indent > last.indent,
        };
        if !words.last().is_none_or(is_next_word) {
            notices.once(
                Topic::Format,
                line.number,
                "where a word has several readings, the first was taken",
            );
            break;
        }
        words.push(reading);
    }
    // A compound's parts are indented too, but only the whole has a number.
    if words.iter().any(|word| word.link().is_some()) {
        words.retain(|word| word.link().is_some());
        words.sort_by_key(Reading::link);
    }
    Ok(words)
}

fn read(lines: &[Line], notices: &mut Notices) -> Result<RawSentence, Error> {
    let (mut rows, mut heads, mut ids) = (Vec::new(), Vec::new(), FxHashMap::default());
    for cohort in lines.chunk_by(|_, next| !is_token(next)) {
        let (token, line) = (form(&cohort[0]).unwrap_or_default(), cohort[0].number);
        let mut words = words(&cohort[1..], notices)?;
        if words.is_empty() {
            words.push(Reading {
                line,
                indent: 0,
                lemma: BLANK,
                tags: "",
            });
        } else if words.len() > 1 {
            let mut range = Row::blank(line);
            range.cells[ID] = format!("{}-{}", heads.len() + 1, heads.len() + words.len());
            range.cells[FORM] = token.replace('\t', " ");
            rows.push(range);
            notices.once(
                Topic::Format,
                line,
                "CG3 does not spell the words of a multiword token, so their lemmas stand for them",
            );
        }
        for word in &words {
            let mut row = word.row(if words.len() > 1 { word.lemma } else { token });
            let link = word.link();
            heads.push((rows.len(), link.and_then(|(_, head)| head)));
            ids.extend(link.map(|(id, _)| (id, heads.len())));
            row.cells[ID] = heads.len().to_string();
            rows.push(row);
        }
    }
    ids.insert(0, 0);
    for (id, (at, head)) in (1..).zip(heads) {
        // A word that no rule has attached is its own head.
        if let Some(head) = head
            .and_then(|head| ids.get(&head))
            .filter(|&&head| head != id)
        {
            rows[at].cells[HEAD] = head.to_string();
        }
    }
    Ok(RawSentence::bare(rows))
}
