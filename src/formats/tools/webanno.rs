//! WebAnno TSV 3, which INCEpTION writes: a header of layers, then rows such as `1-2 4-9 baker NN nsubj 1-3`.

use super::block::{Block, content};
use crate::error::{Error, Topic, counted, quoted};
use crate::formats::columns::{
    DEPREL, DEPS, FEATS, FORM, HEAD, ID, LEMMA, MISC, UPOS, XPOS, is_universal_tag, number,
};
use crate::formats::conllu::set_item;
use crate::formats::raw::{RawSentence, text_comment};
use crate::formats::rows::Row;
use crate::formats::source::{Line, Source};
use crate::formats::table::split_quoted;
use crate::formats::{Entry, Notices};
use crate::sentence::{BLANK, Span};
use std::borrow::Cow;

const FORMAT: &str = "#FORMAT=WebAnno TSV";
/// The token's number, its offsets and its text come before the layers.
const TOKEN_CELLS: usize = 3;

/// What a column of a layer is to us.
#[derive(PartialEq)]
enum Column {
    Conllu(usize),
    /// Whether each of the word's relations is `basic` or `enhanced`.
    Flavor,
    /// Goes to MISC, under this name.
    Other(String),
}

/// The columns that the last header declared. `None` before there is one.
#[derive(Default)]
pub struct Columns(Option<Vec<Column>>);

impl Columns {
    /// Takes in a line of the header. Returns whether it was one.
    fn declare(&mut self, line: &str) -> bool {
        if line.starts_with(FORMAT) {
            self.0 = Some(Vec::new());
            return true;
        }
        let kinds = ["#T_SP=", "#T_CH=", "#T_RL="];
        let Some(layer) = kinds.iter().find_map(|kind| line.strip_prefix(kind)) else {
            return false;
        };
        let short = |name: &str| name.rsplit('.').next().unwrap_or_default().to_owned();
        let (layer, features) = layer.split_once('|').unwrap_or((layer, ""));
        let (layer, columns) = (short(layer), self.0.get_or_insert_default());
        for feature in features.split('|') {
            let is_source = feature.starts_with("BT_");
            columns.push(match (layer.as_str(), feature) {
                ("POS", "PosValue") => Column::Conllu(XPOS),
                ("POS", "coarseValue") => Column::Conllu(UPOS),
                ("Lemma", "value") => Column::Conllu(LEMMA),
                ("MorphologicalFeatures", "value") => Column::Conllu(FEATS),
                ("Dependency", "DependencyType") => Column::Conllu(DEPREL),
                ("Dependency", "flavor") => Column::Flavor,
                ("Dependency", _) if is_source => Column::Conllu(HEAD),
                (_, "value" | "") => Column::Other(layer.clone()),
                _ if is_source => Column::Other(format!("{layer}.source")),
                _ => Column::Other(format!("{layer}.{}", short(feature))),
            });
        }
        true
    }
}

/// The cells of a row. They are split at spaces where a copy has lost its tabs.
fn cells(line: &Line) -> Vec<&str> {
    let text = content(line);
    if text.contains('\t') {
        text.split('\t').map(str::trim).collect()
    } else {
        text.split_whitespace().collect()
    }
}

/// The line as WebAnno wrote it, if a spreadsheet has quoted its cells or changed its separator.
pub fn without_spreadsheet(line: &str) -> Option<String> {
    let is_row = |cells: &[Cow<str>]| cells.len() > 2 && pair(&cells[1]).is_some();
    let rows = ['\t', ';', ','].map(|mark| split_quoted(line, mark));
    if line.starts_with("\"#") || line.starts_with("#T_") {
        let cells = rows.into_iter().min_by_key(|cells| cells[0].len())?;
        return Some(cells[0].to_string());
    }
    let is_changed = line.starts_with('"') || !line.contains('\t');
    let cells = rows.into_iter().find(|cells| is_changed && is_row(cells))?;
    Some(cells.join("\t"))
}

fn pair(cell: &str) -> Option<(usize, usize)> {
    let (one, other) = cell.split_once('-')?;
    number(one).zip(number(other))
}

/// The number of the sentence, if the line is a token's or a part of one's, such as `1-3.1`.
fn sentence_of(line: &Line) -> Option<usize> {
    let mut cells = content(line).split_whitespace();
    let (sentence, _) = pair(cells.next()?.split('.').next()?)?;
    pair(cells.next()?).and(cells.next()).map(|_| sentence)
}

fn is_row(line: &Line) -> bool {
    sentence_of(line).is_some()
}

pub fn is_found(sample: &[Line]) -> bool {
    let starts = |line: &Line, start| content(line).trim_start_matches('"').starts_with(start);
    sample.iter().take(12).any(|line| starts(line, FORMAT))
        || (sample.windows(2)).any(|pair| starts(&pair[0], "#Text=") && is_row(&pair[1]))
}

pub fn next_entry(
    source: &mut Source,
    columns: &mut Columns,
    number: usize,
) -> Result<Option<Entry>, Error> {
    let mut block = Block::default();
    block.skip_to(source, is_row)?;
    let sentence = source.peek(0)?.and_then(sentence_of);
    // A damaged row stays with its sentence, to be told there.
    let is_own = |line: &Line| match sentence_of(line) {
        None => content(line).starts_with(|first: char| first.is_ascii_digit()),
        own => own == sentence,
    };
    while block.take_if(source, is_own)? {}
    block.close(source, is_row)?;
    block.remarks.retain(|line| !columns.declare(content(line)));
    let Some(columns) = &columns.0 else {
        let line = block.body.first().map_or(1, |line| line.number);
        let message = "these rows are WebAnno TSV without its header, which names their columns; restore the lines \
            from #FORMAT on";
        return Err(Error::at(line, message));
    };
    if let (None, Some(line)) = (sentence, block.remarks.first()) {
        let message = "this WebAnno TSV has no rows such as 1-1, 0-3 and a word, with tabs between; export it again, \
            since a spreadsheet turns those numbers into dates";
        return Err(Error::at(line.number, message));
    }
    let (mut text, mut comments) = (Vec::new(), Vec::new());
    for line in &block.remarks {
        text.extend(content(line).strip_prefix("#Text=").map(unescape));
        let id = content(line).strip_prefix("#Sentence.id=");
        comments.extend(id.map(|id| format!("# sent_id = {id}")));
    }
    comments.extend((!text.is_empty()).then(|| text_comment(&text.join(" "))));
    let rows = rows(&block.body, columns, &mut source.notices);
    if rows.is_ok() {
        let is_read = |text: &str| text.starts_with("#Text=") || text.starts_with("#Sentence.id=");
        block.remarks.retain(|line| !is_read(content(line)));
    }
    Ok(block.entry(&mut source.notices, number, |_, _| {
        rows.map(|rows| match text.is_empty() {
            true => RawSentence::placed(rows),
            false => RawSentence { comments, rows },
        })
    }))
}

fn rows(lines: &[Line], columns: &[Column], notices: &mut Notices) -> Result<Vec<Row>, Error> {
    let mut rows = Vec::new();
    for line in lines {
        let (cells, width) = (cells(line), TOKEN_CELLS + columns.len());
        if cells.len() != width {
            let found = counted(cells.len(), "cell");
            let cause = format!("this row has {found}, and the WebAnno header declares {width}");
            return Err(Error::at(line.number, format!("{cause}; export it again")));
        } else if cells[0].contains('.') {
            let message = "annotations of parts of tokens were left out";
            notices.once(Topic::Format, line.number, message);
        } else {
            rows.push(row(line.number, &cells, columns)?);
        }
    }
    if rows.is_empty() {
        let line = lines.first().map_or(1, |line| line.number);
        return Err(Error::at(line, "these parts have no token; restore it"));
    }
    // Without an enhanced relation, the graph would only repeat the tree.
    if rows.iter().any(|row| row.cells[DEPS] != BLANK) {
        for Row { cells, .. } in rows.iter_mut().filter(|row| row.cells[DEPS] == BLANK) {
            if cells[HEAD] != BLANK {
                cells[DEPS] = format!("{}:{}", cells[HEAD], cells[DEPREL]);
            }
        }
    }
    Ok(rows)
}

fn row(line: usize, cells: &[&str], columns: &[Column]) -> Result<Row, Error> {
    let place = |cell: &str| {
        pair(cell.split(['[', '.']).next().unwrap_or_default()).ok_or_else(|| {
            let cause = format!("{} is no WebAnno token number such as 1-3", quoted(cell));
            Error::at(line, format!("{cause}; export the file again"))
        })
    };
    let (sentence, id) = place(cells[0])?;
    let mut row = Row::blank(line);
    (row.cells[ID], row.cells[FORM]) = (id.to_string(), unescape(cells[2]));
    row.span = pair(cells[1]).map(|(start, end)| Span { start, end });
    let layers = || columns.iter().zip(&cells[TOKEN_CELLS..]);
    let stacked = |wanted: Column| {
        let found = layers().find(|(column, _)| **column == wanted);
        found.map_or(Vec::new(), |(_, cell)| stack(cell))
    };
    for column in [LEMMA, UPOS, XPOS, FEATS] {
        if let Some(value) = stacked(Column::Conllu(column)).into_iter().find_map(value) {
            row.cells[column] = value;
        }
    }
    if row.cells[UPOS] == BLANK && is_universal_tag(&row.cells[XPOS]) {
        row.cells.swap(UPOS, XPOS);
    }
    let (labels, flavors) = (stacked(Column::Conllu(DEPREL)), stacked(Column::Flavor));
    let mut enhanced = Vec::new();
    for (at, &source) in stacked(Column::Conllu(HEAD)).iter().enumerate() {
        if value(source).is_none() {
            continue;
        }
        let (its_sentence, head) = place(source)?;
        let head = if head == id { 0 } else { head };
        let label = labels.get(at).and_then(|label| value(label));
        let label = label.unwrap_or_else(|| BLANK.into());
        if its_sentence != sentence {
            let message =
                "this word's head is in another sentence; join the two, or delete the relation";
            return Err(Error::at(line, message));
        } else if flavors.get(at) == Some(&"enhanced") || row.cells[HEAD] != BLANK {
            enhanced.push((head, label));
        } else {
            (row.cells[HEAD], row.cells[DEPREL]) = (head.to_string(), label);
        }
    }
    if !enhanced.is_empty() {
        // A second basic head is one more arc of the graph, beside the first.
        let is_whole = flavors.contains(&"enhanced");
        let basic = number(&row.cells[HEAD]).filter(|_| !is_whole);
        enhanced.extend(basic.map(|head| (head, row.cells[DEPREL].clone())));
        enhanced.sort();
        let arcs = enhanced
            .iter()
            .map(|(head, label)| format!("{head}:{label}"));
        row.cells[DEPS] = arcs.collect::<Vec<_>>().join("|");
    }
    for (column, cell) in layers() {
        // The features of the morphology layer only repeat its value.
        if let Column::Other(name) = column
            && (row.cells[FEATS] == BLANK || !name.starts_with("MorphologicalFeatures."))
            && !matches!(*cell, BLANK | "*" | "")
        {
            let cell = unescape(cell).replace('|', ",");
            set_item(&mut row.cells[MISC], name, Some(&cell));
        }
    }
    Ok(row)
}

/// The annotations that are stacked in one cell.
fn stack(cell: &str) -> Vec<&str> {
    let mut is_escaped = false;
    let separates = |letter| {
        let separates = letter == '|' && !is_escaped;
        is_escaped = letter == '\\' && !is_escaped;
        separates
    };
    cell.split(separates).collect()
}

/// An annotation's value, without the number that tells it from others, as in `NN[3]`.
fn value(annotation: &str) -> Option<String> {
    let numbered = annotation
        .strip_suffix(']')
        .and_then(|rest| rest.rsplit_once('['));
    let bare = numbered.filter(|(_, id)| number(id).is_some());
    let bare = bare.map_or(annotation, |(bare, _)| bare);
    (!matches!(bare, BLANK | "*" | "")).then(|| unescape(bare))
}

fn unescape(text: &str) -> String {
    let (mut plain, mut letters) = (String::new(), text.chars().peekable());
    while let Some(letter) = letters.next() {
        let escaped = letters.next_if(|&next| letter == '\\' && "\\[]|_-;*tnr".contains(next));
        plain.push(match escaped {
            Some('t' | 'n' | 'r') => ' ',
            escaped => escaped.unwrap_or(letter),
        });
    }
    plain
}
