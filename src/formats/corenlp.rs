//! CoreNLP's default output, which is meant for people: tokens in square brackets, then
//! relations such as `nsubj(hunt-2, Owls-1)`.

use super::columns::{DEPREL, FORM, HEAD, ID, LEMMA, XPOS, number};
use super::penn;
use super::raw::RawSentence;
use super::rows::Row;
use super::source::{Line, Source};
use super::{Entry, MAX_ENTRY_BYTES, MAX_ENTRY_ROWS, brackets, diagnose, json, table};
use crate::error::{Error, Topic, counted};
use crate::sentence::{BLANK, Span, universal};
use std::collections::VecDeque;

const NOTICE: &str = "the input is CoreNLP's text; its words, tags and lemmas were kept, and its enhanced \
    dependencies reduced to a tree";

/// The count of tokens in a line such as `Sentence #1 (4 tokens):`.
fn heading(line: &str) -> Option<usize> {
    let (_, rest) = line.trim().strip_prefix("Sentence #")?.split_once(" (")?;
    number(rest.split_once(" tokens")?.0)
}

fn has_tokens(line: &str) -> bool {
    line.trim_start().starts_with("[Text=")
}

pub fn is_found(sample: &[Line]) -> bool {
    let mut lines = sample.iter().map(|line| line.text.as_str());
    lines.by_ref().take(12).any(|line| heading(line).is_some()) && lines.any(has_tokens)
}

pub fn next_entry(source: &mut Source) -> Result<Option<Entry>, Error> {
    let (start, count) = loop {
        let Some(line) = source.next_line()? else {
            return Ok(None);
        };
        match heading(&line.text) {
            Some(count) => break (line, count),
            None if has_tokens(&line.text) => {
                let message = "these tokens have no \"Sentence #\" line above them; restore it";
                return Err(Error::at(line.number, message));
            }
            None => pass_over(&line)?,
        }
    };
    source.notices.once(Topic::Format, start.number, NOTICE);
    let (mut rows, mut arcs, mut original) = (Vec::new(), Vec::new(), start.text + "\n");
    while let Some(line) = source.next_line_if(|line| heading(&line.text).is_none())? {
        if line.is_cut {
            return Err(diagnose::long_line(line.number));
        } else if has_tokens(&line.text) {
            let tokens = line.text.trim().split("[Text=").skip(1);
            rows.extend(tokens.map(|token| row(token, line.number)));
        } else if !rows.is_empty() {
            match Arc::parse(line.text.trim()) {
                Some(arc) => arcs.push(arc),
                // The sentence's own constituency tree comes before its relations.
                None if arcs.is_empty() && brackets::is_tree(&line) => {}
                None => pass_over(&line)?,
            }
        }
        original.extend([&line.text, "\n"]);
        if original.len() > MAX_ENTRY_BYTES || rows.len() > MAX_ENTRY_ROWS {
            return Err(diagnose::long_sentence(start.number));
        }
    }
    if rows.len() != count {
        let (count, found) = (counted(count, "token"), rows.len());
        let message = format!("the sentence should have {count} but has {found}; copy all of it");
        return Ok(Some(Entry::quoting(
            Error::at(start.number, message),
            &original,
        )));
    }
    for (id, (row, arc)) in (1..).zip(rows.iter_mut().zip(basic_tree(&arcs, count))) {
        row.cells[ID] = usize::to_string(&id);
        if let Some(arc) = arc {
            (row.cells[HEAD], row.cells[DEPREL]) = (arc.head.to_string(), arc.basic_label().into());
        }
    }
    Ok(Some(RawSentence::placed(rows).entry(&mut source.notices)))
}

/// Entities and the like are left out, but the words of a file that was pasted on must not be.
fn pass_over(line: &Line) -> Result<(), Error> {
    if table::is_row(line)
        || brackets::is_tree(line)
        || json::start(std::slice::from_ref(line)).is_some()
    {
        let message = "another format is mixed with CoreNLP's text here; give each its own file";
        return Err(Error::at(line.number, message));
    }
    Ok(())
}

/// Reads `Owls CharacterOffsetBegin=0 PartOfSpeech=NNS]`.
fn row(token: &str, line: usize) -> Row {
    let token = token.trim_end();
    let token = token.strip_suffix(']').unwrap_or(token);
    let mut pieces = token.split_ascii_whitespace().peekable();
    let mut form = pieces.next().unwrap_or_default().to_owned();
    while let Some(piece) = pieces.next_if(|piece| !piece.contains('=')) {
        form.extend([" ", piece]);
    }
    let value = |key: &str| {
        pieces
            .clone()
            .find_map(|piece| piece.strip_prefix(key)?.strip_prefix('='))
            .filter(|value| !value.is_empty())
    };
    let offset = |key| value(key).and_then(number);
    let mut row = Row::blank(line);
    row.cells[FORM] = penn::unescape(&form);
    row.cells[LEMMA] = penn::unescape(value("Lemma").unwrap_or(BLANK));
    row.cells[XPOS] = value("PartOfSpeech").unwrap_or(BLANK).into();
    row.span = offset("CharacterOffsetBegin")
        .zip(offset("CharacterOffsetEnd"))
        .map(|(start, end)| Span { start, end });
    row
}

#[derive(Clone)]
struct Arc {
    label: String,
    head: usize,
    word: usize,
}

impl Arc {
    /// A copy of a word, marked with primes, is taken for the word.
    fn parse(line: &str) -> Option<Arc> {
        let (label, words) = line.strip_suffix(')')?.split_once('(')?;
        let id = |word: &str| number(word.rsplit_once('-')?.1.trim_end_matches('\''));
        let head = words
            .match_indices(", ")
            .find_map(|(at, _)| id(&words[..at]))?;
        let is_label = !label.is_empty() && !label.contains(char::is_whitespace);
        is_label.then_some(Arc {
            label: label.into(),
            head,
            word: id(words)?,
        })
    }

    /// Without the preposition or conjunction that the enhanced graph adds, as in `obl:in`.
    fn basic_label(&self) -> &str {
        const SUBTYPES: [&str; 8] = [
            "agent", "arg", "desc", "npmod", "poss", "relcl", "tmod", "unmarked",
        ];
        match self.label.split_once(':') {
            Some((main @ ("acl" | "advcl" | "conj" | "nmod" | "obl"), subtype))
                if !SUBTYPES.contains(&subtype) =>
            {
                main
            }
            _ => self.label.trim_end_matches(":xsubj"),
        }
    }
}

/// Each word's arc in the tree that the graph was made from.
///
/// Enhancement copies a first conjunct's arc to the others, and otherwise adds heads that lie deeper
/// than the word's own.
fn basic_tree(arcs: &[Arc], words: usize) -> Vec<Option<Arc>> {
    let mut leaving = vec![Vec::new(); words + 1];
    let mut entering = leaving.clone();
    for arc in arcs {
        if arc.head <= words && (1..=words).contains(&arc.word) && arc.head != arc.word {
            leaving[arc.head].push(arc);
            entering[arc.word].push(arc);
        }
    }
    let joins = |arc: &Arc| universal(&arc.label) == "conj";
    let is_conjunct: Vec<bool> = entering
        .iter()
        .map(|arcs| arcs.iter().any(|arc| joins(arc)))
        .collect();
    let mut tree: Vec<Option<Arc>> = vec![None; words + 1];
    let mut reached = VecDeque::from([0]);
    while let Some(head) = reached.pop_front() {
        for &arc in &leaving[head] {
            if tree[arc.word].is_some() || (is_conjunct[arc.word] && !joins(arc)) {
                continue;
            }
            // A relative pronoun takes back the role that the graph gave to its noun.
            let role = (arc.label == "ref").then(|| {
                let clause = entering[head].iter().find(|role| role.head > arc.word);
                clause.copied()
            });
            tree[arc.word] = Some(role.flatten().unwrap_or(arc).clone());
            reached.push_back(arc.word);
        }
    }
    tree.split_off(1)
}
