//! SDParse, in which the UD guidelines give their examples: a line of words, then relations such as
//! `nsubj(sells, baker)` or `punct(sells-3, .-5)`.

use super::block::{Block, content};
use crate::error::{Error, Topic, quoted};
use crate::formats::columns::{
    DEPREL, FEATS, FORM, HEAD, ID, UPOS, XPOS, is_universal_tag, number,
};
use crate::formats::convert::is_known_label;
use crate::formats::raw::RawSentence;
use crate::formats::rows::Row;
use crate::formats::source::{Line, Source};
use crate::formats::{Entry, Notices, brackets, penn};
use crate::sentence::BLANK;

/// Starts a gloss or a translation, on the line of the words.
const NEW_LINE: &str = "\\n";

struct Relation<'a> {
    label: &'a str,
    head: &'a str,
    word: &'a str,
}

impl<'a> Relation<'a> {
    fn parse(line: &'a Line) -> Option<Self> {
        let (label, words) = content(line).strip_suffix(')')?.split_once('(')?;
        let (label, words) = (label.trim_end(), words.trim());
        // A word may be a comma, or hold one.
        let spaced = words.match_indices(", ").find(|&(at, _)| at > 0);
        let (at, _) = spaced.or_else(|| words.match_indices(',').find(|&(at, _)| at > 0))?;
        let (head, word) = (words[..at].trim_end(), words[at + 1..].trim_start());
        let is_word = |text: &str| !text.is_empty() && !text.contains([' ', '\t']);
        let is_label = label.starts_with(char::is_alphabetic) && is_word(label);
        (is_label && is_word(head) && is_word(word)).then_some(Relation { label, head, word })
    }

    /// Whether it is surely a relation, and no function such as `max(x, y)`.
    fn is_plain(&self) -> bool {
        is_known_label(self.label) || indexed(self.head).and(indexed(self.word)).is_some()
    }
}

/// The word and the number in `baker-2`. A copy of a word, marked with primes, is taken for the word.
fn indexed(name: &str) -> Option<(&str, usize)> {
    let (word, index) = name.trim_end_matches('\'').rsplit_once('-')?;
    Some((word, number(index)?))
}

fn is_relation(line: &Line) -> bool {
    Relation::parse(line).is_some()
}

pub fn is_found(sample: &[Line]) -> bool {
    let plain = |line| Relation::parse(line).filter(Relation::is_plain);
    let is_example = |pair: &[Line]| {
        let named = |name| {
            let word = indexed(name).map_or(name, |(word, _)| word);
            let mut tokens = content(&pair[0]).split_whitespace();
            tokens.any(|token| Token::parse(token).is(word))
        };
        let relation = Relation::parse(&pair[1]).filter(Relation::is_plain);
        relation.is_some_and(|relation| named(relation.word)) && !brackets::is_tree(&pair[0])
    };
    let are_most = sample.iter().filter_map(plain).count() * 2 > sample.len();
    // The Stanford parser lists relations under each constituency tree.
    sample.windows(2).any(is_example) || (are_most && !sample.iter().any(has_phrases))
}

fn has_phrases(line: &Line) -> bool {
    content(line).starts_with('(') && brackets::is_tree(line)
}

pub fn next_entry(source: &mut Source, number: usize) -> Result<Option<Entry>, Error> {
    let mut block = Block::default();
    block.skip_to(source, is_relation)?;
    let is_comment = |line: &Line| content(line).starts_with("# ");
    let words = block.remarks.iter().rposition(|line| !is_comment(line));
    if let Some(words) = words.filter(|_| source.peek(0).is_ok_and(|next| next.is_some())) {
        block.body.push(block.remarks.remove(words));
    }
    // A damaged relation stays with its sentence, to be told there.
    let is_own = |line: &Line| {
        let label = content(line).split_once('(').map(|(label, _)| label);
        is_relation(line) || label.is_some_and(is_known_label)
    };
    while block.take_if(source, is_own)? {}
    block.close(source, is_relation)?;
    Ok(block.entry(&mut source.notices, number, read))
}

/// A word as in `owls`, `owls/NOUN` or `owls/NOUN[Number=Plur]`.
struct Token<'a> {
    written: &'a str,
    form: String,
    tag: &'a str,
    features: &'a str,
}

impl<'a> Token<'a> {
    fn parse(written: &'a str) -> Self {
        let tagged = written.rsplit_once('/').and_then(|(form, rest)| {
            let featured = rest.strip_suffix(']').and_then(|rest| rest.split_once('['));
            let (tag, features) = featured.unwrap_or((rest, ""));
            let is_tag = !tag.is_empty()
                && tag.is_ascii()
                && !tag.contains(|letter: char| letter.is_lowercase() || letter.is_numeric());
            (is_tag && !form.is_empty() && !form.ends_with('\\')).then_some((form, tag, features))
        });
        let (form, tag, features) = tagged.unwrap_or((written, "", ""));
        Token {
            written,
            form: form.replace("\\/", "/"),
            tag,
            features,
        }
    }

    fn is(&self, name: &str) -> bool {
        self.form == name || self.written == name
    }

    fn row(&self, id: usize, line: usize) -> Row {
        let mut row = Row::blank(line);
        (row.cells[ID], row.cells[FORM]) = (id.to_string(), penn::unescape(&self.form));
        let column = if is_universal_tag(self.tag) {
            UPOS
        } else {
            XPOS
        };
        for (column, value) in [(column, self.tag), (FEATS, self.features)] {
            row.cells[column] = if value.is_empty() { BLANK } else { value }.into();
        }
        row
    }
}

/// The place among the tokens, from 1, of the one that a relation names. The root's may be 0.
fn find(tokens: &[Token], name: &str, line: usize, notices: &mut Notices) -> Result<usize, Error> {
    let is_at = |&(word, index): &(&str, usize)| {
        index == 0 || tokens.get(index - 1).is_some_and(|token| token.is(word))
    };
    if let Some((_, index)) = indexed(name).filter(is_at) {
        return Ok(index);
    }
    let mut places = (1..).zip(tokens).filter(|(_, token)| token.is(name));
    match places.next() {
        Some((first, _)) => {
            if places.next().is_some() {
                let name = quoted(name);
                let message = format!(
                    "{name} is in the sentence twice, and the first was taken; add its number"
                );
                notices.each(Topic::Format, line, &message);
            }
            Ok(first)
        }
        None if name == "ROOT" => Ok(0),
        None => {
            let cure =
                "put the sentence above its relations, with a space around each word and mark";
            let cause = format!(
                "this SDParse relation names {}, which is no word of its sentence",
                quoted(name)
            );
            Err(Error::at(line, format!("{cause}; {cure}")))
        }
    }
}

fn read(lines: &[Line], notices: &mut Notices) -> Result<RawSentence, Error> {
    let first = &lines[0];
    if is_relation(first) {
        let message = "relations written as label(head, word) leave out words and tags; put each sentence on the \
            line above its relations, as SDParse does, or have the parser write CoNLL-U";
        return Err(Error::at(first.number, message));
    }
    let written: Vec<&str> = content(first).split_whitespace().collect();
    let tokens: Vec<Token> = written.iter().copied().map(Token::parse).collect();
    let mut parts = written.split(|&token| token == NEW_LINE);
    let end = parts.next().map_or(0, <[_]>::len);
    let comments = parts.map(|part| format!("# gloss = {}", part.join(" ")));
    // The guidelines draw the root as a word where they want its arc.
    let start = usize::from(written.first() == Some(&"ROOT"));
    let words = (1..).zip(&tokens[start..end]);
    let mut rows: Vec<Row> = words
        .map(|(id, token)| token.row(id, first.number))
        .collect();
    if rows.is_empty() {
        return Err(Error::at(
            first.number,
            "the sentence has no words; add them",
        ));
    }
    for line in &lines[1..] {
        let Some(Relation { label, head, word }) = Relation::parse(line) else {
            let message = "this is no SDParse relation; write it as label(head, word)";
            return Err(Error::at(line.number, message));
        };
        let [head, word] = [head, word].map(|name| find(&tokens, name, line.number, notices));
        let (head, word) = (head?, word?);
        match rows
            .get_mut(word.wrapping_sub(start + 1))
            .filter(|_| head <= end)
        {
            None => notices.once(
                Topic::Format,
                line.number,
                "the relations of glosses were left out",
            ),
            Some(row) if row.cells[HEAD] != BLANK => {
                notices.each(
                    Topic::Format,
                    line.number,
                    "this word has a head already, and keeps that one",
                );
            }
            Some(row) => {
                row.cells[HEAD] = head.saturating_sub(start).to_string();
                row.cells[DEPREL] = label.into();
            }
        }
    }
    name_root(&mut rows);
    Ok(RawSentence {
        comments: comments.collect(),
        rows,
    })
}

/// Most examples leave out the root's arc, and the punctuation's.
fn name_root(rows: &mut [Row]) {
    if rows.iter().any(|row| row.cells[HEAD] == "0") {
        return;
    }
    let is_loose = |row: &&mut Row| {
        row.cells[HEAD] == BLANK && row.cells[FORM].contains(char::is_alphanumeric)
    };
    let mut loose = rows.iter_mut().filter(is_loose);
    if let (Some(root), None) = (loose.next(), loose.next()) {
        (root.cells[HEAD], root.cells[DEPREL]) = ("0".into(), "root".into());
    }
}
