//! Checks the rows of one sentence, from whatever format, and makes the sentence.

use super::columns::{
    DEPREL, FORM, HEAD, ID, Id, UPOS, XPOS, is_no_head, is_universal_tag, number,
};
use crate::error::{Error, quoted};
use crate::sentence::nfc::compose;
use crate::sentence::{BLANK, EmptyNode, Multiword, Sentence, Span, Word};

/// A word, a multiword token or an empty node, in the ten columns of CoNLL-U.
#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    pub cells: [String; 10],
    pub span: Option<Span>,
}

impl Row {
    pub fn blank(line: usize) -> Row {
        Row {
            line,
            cells: std::array::from_fn(|_| BLANK.into()),
            span: None,
        }
    }

    /// Whether the word is the root in spaCy's way, by being its own head.
    pub fn heads_itself(&self) -> bool {
        number(&self.cells[ID]).is_some_and(|id| number(&self.cells[HEAD]) == Some(id))
            && (self.cells[DEPREL].eq_ignore_ascii_case("root")
                || self.cells[DEPREL] == BLANK
                || self.is_space())
    }

    fn is_space(&self) -> bool {
        let (form, tagged) = (
            &self.cells[FORM],
            self.cells[UPOS] == "SPACE" || self.cells[XPOS] == "_SP",
        );
        if form.is_empty() {
            tagged
        } else {
            form.trim_ascii().is_empty() || (tagged && form.trim().is_empty())
        }
    }
}

/// The guesses made in reading one sentence, each with its line. They are told only if it is read.
pub type Guesses = Vec<(usize, &'static str)>;

/// Makes a sentence of at least one row. It has no words if they were all whitespace.
pub fn assemble(
    comments: Vec<String>,
    mut rows: Vec<Row>,
    guesses: &mut Guesses,
) -> Result<Sentence, Error> {
    let first_line = rows.first().map_or(1, |row| row.line);
    if hold_sentences(&rows) {
        let form = quoted(&rows[0].cells[FORM]);
        let cure = "give the text alone to `parse`";
        return Err(Error::at(
            first_line,
            format!("whole sentences such as {form} stand where words should; {cure}"),
        ));
    }
    count_from_one(&mut rows, guesses);
    let mut sentence = Sentence {
        comments,
        ..Sentence::default()
    };
    let (mut spaces, mut range_lines) = (Vec::new(), Vec::new());
    for row in rows {
        let (line, next) = (row.line, sentence.words.len() + 1);
        let id = identify(&row, next, guesses)?;
        guesses.extend(super::lint::remark(&row.cells, id).map(|remark| (line, remark)));
        match id {
            Id::Word(id) if id == next => {
                if row.is_space() {
                    spaces.push(id);
                    guesses.push((line, "whitespace tokens are not words, and were left out"));
                }
                sentence.words.push(word(row)?);
            }
            Id::Word(id) => return Err(out_of_sequence(line, id, next)),
            Id::Range(first, last) => {
                if first != next {
                    guesses.push((
                        line,
                        "a multiword token was moved in front of its first word",
                    ));
                }
                let [_, form, middle @ .., misc] = row.cells;
                sentence.multiwords.push(Multiword {
                    first,
                    last,
                    form,
                    middle: middle.join("\t"),
                    misc,
                });
                range_lines.push(line);
            }
            Id::Empty(after, place) => {
                sentence
                    .empty_nodes
                    .push(empty_node(row, (after, place), &sentence)?)
            }
        }
    }
    if sentence.words.is_empty() {
        return Err(Error::at(
            first_line,
            "the sentence has no words; add their rows or delete it",
        ));
    }
    check_ranges(&sentence, &range_lines)?;
    sentence.multiwords.sort_by_key(|token| token.first);
    if !spaces.is_empty() {
        drop_words(&mut sentence, &spaces, first_line)?;
    }
    if compose_accents(&mut sentence) {
        guesses.push((
            first_line,
            "combining accents were joined to their letters, as CoNLL-U asks (NFC)",
        ));
    }
    Ok(sentence)
}

/// Whether the rows are a list of texts, as in a data set for classification, and not of words.
fn hold_sentences(rows: &[Row]) -> bool {
    let is_annotated = |row: &Row| {
        is_universal_tag(&row.cells[UPOS])
            || (number(&row.cells[HEAD]).is_some() && row.cells[DEPREL] != BLANK)
    };
    let is_sentence = |row: &&Row| {
        let form = &row.cells[FORM];
        match form.split_whitespace().count() {
            0 | 1 => form.len() > "。".len() && form.ends_with('。'),
            2 => form.ends_with(['.', '?', '!']),
            _ => true,
        }
    };
    !rows.iter().any(is_annotated) && rows.iter().filter(is_sentence).count() * 2 > rows.len()
}

/// Renumbers words that count from 0, or through a whole document, as spaCy's do.
fn count_from_one(rows: &mut [Row], guesses: &mut Guesses) {
    let Some(base) = rows.first().and_then(|row| number(&row.cells[ID])) else {
        return;
    };
    let is_root = |row: &Row| row.heads_itself() || (base == 0 && row.cells[HEAD] == "-1");
    let has_no_tree = || base == 0 && rows.iter().all(|row| is_no_head(&row.cells[HEAD]));
    if !rows.iter().any(is_root) && !has_no_tree() {
        return;
    }
    if base != 1
        && (base..)
            .zip(rows.iter())
            .any(|(id, row)| number(&row.cells[ID]) != Some(id))
    {
        return;
    }
    let message = match base {
        1 => "a root that is its own head was given head 0",
        _ => "words and heads are not counted from 1 in each sentence, and were renumbered",
    };
    guesses.push((rows[0].line, message));
    for (id, row) in (1..).zip(rows) {
        if is_root(row) {
            row.cells[HEAD] = "0".into();
        } else if base != 1 {
            let head = number(&row.cells[HEAD]).map(|head| head.checked_sub(base));
            row.cells[HEAD] = match head {
                Some(Some(offset)) => (offset + 1).to_string(),
                Some(None) => BLANK.into(),
                None => std::mem::take(&mut row.cells[HEAD]),
            };
        }
        if base != 1 {
            row.cells[ID] = id.to_string();
        }
    }
}

fn identify(row: &Row, next: usize, guesses: &mut Guesses) -> Result<Id, Error> {
    let cell = &row.cells[ID];
    if row.cells[FORM].is_empty() && !row.is_space() {
        return Err(Error::at(
            row.line,
            "FORM is empty; write the word there, and check that no column has shifted",
        ));
    }
    if let Some(id) = Id::parse(cell) {
        if (cell.starts_with('0') && id.next_word() > 0 && !cell.starts_with("0."))
            || cell.ends_with(".0")
        {
            guesses.push((row.line, "numbers such as 01 or 1.0 were read as 1"));
        }
        return Ok(id);
    }
    match Id::from_date(cell) {
        Some(range) if range.next_word() == next => {
            guesses.push((row.line, RANGE_AS_DATE));
            Ok(range)
        }
        _ => Err(Error::at(
            row.line,
            format!(
                "the ID {} is not a word number, a range such as 2-3 or an empty node such as 2.1; word {next} is \
                 due here, so correct the ID (in a spreadsheet, import the column as text)",
                quoted(cell)
            ),
        )),
    }
}

const RANGE_AS_DATE: &str = "a spreadsheet has turned a range such as 2-3 into a date, and it was turned back; \
    import the columns as text, since words that look like dates or numbers may have changed too";

fn out_of_sequence(line: usize, id: usize, next: usize) -> Error {
    let (cause, cure) = match (next, id > next) {
        (1, _) => (
            "a sentence starts at word 1",
            "restore its first rows, or renumber its words and heads",
        ),
        (_, true) => (
            "a word is missing",
            "restore its row, or renumber the words and heads after it",
        ),
        (_, false) => (
            "the number is repeated or out of order",
            "renumber the words and their heads",
        ),
    };
    Error::at(
        line,
        format!("expected word {next} but found {id}: {cause}; {cure}"),
    )
}

fn word(row: Row) -> Result<Word, Error> {
    let [
        _,
        form,
        lemma,
        upos,
        xpos,
        feats,
        head_cell,
        deprel,
        deps,
        misc,
    ] = row.cells;
    let head = number(&head_cell);
    if head.is_none() && !is_no_head(&head_cell) {
        let cure = "write the number of the word's head there (0 for the root), and check that no column has shifted";
        return Err(Error::at(
            row.line,
            format!("HEAD is {}, not a number; {cure}", quoted(&head_cell)),
        ));
    }
    Ok(Word {
        form,
        lemma,
        upos,
        xpos,
        feats,
        head,
        deprel,
        deps,
        misc,
        span: row.span,
    })
}

fn empty_node(
    mut row: Row,
    found: (usize, usize),
    sentence: &Sentence,
) -> Result<EmptyNode, Error> {
    let after = sentence.words.len();
    let place = 1 + sentence
        .empty_nodes
        .iter()
        .rev()
        .take_while(|node| node.after == after)
        .count();
    let due = format!("{after}.{place}");
    if found != (after, place) {
        let id = quoted(&row.cells[ID]);
        return Err(Error::at(
            row.line,
            format!("the empty node {id} stands where {due} is due; move or renumber it"),
        ));
    }
    row.cells[ID] = due;
    Ok(EmptyNode {
        after,
        line: row.cells.join("\t"),
    })
}

fn check_ranges(sentence: &Sentence, lines: &[usize]) -> Result<(), Error> {
    let mut covered = vec![false; sentence.words.len()];
    for (&Multiword { first, last, .. }, &line) in sentence.multiwords.iter().zip(lines) {
        let cause = match covered.get_mut(first.wrapping_sub(1)..last) {
            _ if first > last => "runs backwards",
            None => "reaches outside the sentence",
            Some(words) if words.contains(&true) => "overlaps another",
            Some(words) => {
                words.fill(true);
                continue;
            }
        };
        let cure = "give the numbers of the token's first and last word";
        return Err(Error::at(
            line,
            format!("the range {first}-{last} {cause}; {cure}"),
        ));
    }
    Ok(())
}

/// Takes out the words numbered in `dropped`, in ascending order. Their heads adopt their dependents.
fn drop_words(sentence: &mut Sentence, dropped: &[usize], line: usize) -> Result<(), Error> {
    let is_dropped = |id: usize| dropped.binary_search(&id).is_ok();
    let renumber = |id: usize| id - dropped.partition_point(|&gone| gone < id);
    let splits_token = sentence
        .multiwords
        .iter()
        .any(|token| (token.first..=token.last).any(is_dropped));
    if splits_token || !sentence.empty_nodes.is_empty() {
        return Err(Error::at(
            line,
            "a word of this sentence is only whitespace; delete its row and renumber",
        ));
    }
    let heads: Vec<_> = sentence.words.iter().map(|word| word.head).collect();
    for word in &mut sentence.words {
        let ancestors =
            std::iter::successors(word.head, |&head| *heads.get(head.checked_sub(1)?)?);
        word.head = ancestors
            .take(64)
            .find(|&head| !is_dropped(head))
            .map(renumber);
        let arcs = word
            .deps
            .split('|')
            .filter_map(|arc| match arc.split_once(':') {
                Some((head, label)) => number(head)
                    .filter(|&head| !is_dropped(head))
                    .map(|head| format!("{}:{label}", renumber(head))),
                None => Some(arc.to_owned()),
            });
        word.deps = arcs
            .reduce(|all, arc| all + "|" + &arc)
            .unwrap_or_else(|| BLANK.into());
    }
    for token in &mut sentence.multiwords {
        (token.first, token.last) = (renumber(token.first), renumber(token.last));
    }
    for &id in dropped.iter().filter(|&&id| id > 1) {
        super::conllu::set_item(&mut sentence.words[id - 2].misc, "SpaceAfter", None);
    }
    let mut ids = 1..;
    sentence
        .words
        .retain(|_| !ids.next().is_some_and(is_dropped));
    Ok(())
}

fn compose_accents(sentence: &mut Sentence) -> bool {
    let words = sentence.words.iter_mut().flat_map(|word| {
        [
            &mut word.form,
            &mut word.lemma,
            &mut word.deps,
            &mut word.misc,
        ]
    });
    let tokens = sentence
        .multiwords
        .iter_mut()
        .flat_map(|token| [&mut token.form, &mut token.misc]);
    let nodes = sentence.empty_nodes.iter_mut().map(|node| &mut node.line);
    let mut changed = false;
    for text in words
        .chain(tokens)
        .chain(nodes)
        .chain(&mut sentence.comments)
    {
        if let Some(composed) = compose(text) {
            (*text, changed) = (composed, true);
        }
    }
    changed
}
