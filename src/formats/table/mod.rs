//! The formats with a row for each word: CoNLL-U and its relatives, however they were saved.

mod cells;
mod layout;

use super::columns::{HEAD, ID, Id, header_without_words, number};
use super::rows::{Guesses, assemble};
use super::source::{Line, Source};
use super::{Entry, MAX_ENTRY_BYTES, MAX_ENTRY_ROWS, Unreadable, diagnose};
use crate::error::{Error, Topic, quoted};
use crate::sentence::{BLANK, Sentence};
use cells::{Separator, are_quoted, take_quoted};
pub use cells::{split_quoted, undressed};
use layout::Layout;

/// How many lines are searched for the rest of a sentence, or for the end of the input.
const LOOK_AHEAD: usize = 64;
const NO_BLANK_LINE: &str = "no blank line comes before this sentence; one was added";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Blank,
    Comment,
    /// With its ID, if that is sound.
    Row(Option<Id>),
    Header,
    /// A code fence, a ruled line or a spreadsheet's `sep=`.
    Wrapper,
    Prose,
}

/// The lines of one sentence.
#[derive(Default)]
struct Block {
    lines: Vec<(Kind, Line)>,
    bytes: usize,
    /// The number of the last word so far.
    last_word: Option<usize>,
}

impl Block {
    fn take(&mut self, kind: Kind, source: &mut Source) -> Result<(), Error> {
        let Some(line) = source.next_line()? else {
            return Ok(());
        };
        if line.end.starts_with('\r') {
            source.notices.once(
                Topic::Format,
                line.number,
                "lines end in carriage returns; the output has line feeds",
            );
        }
        self.bytes += line.text.len();
        if self.bytes > MAX_ENTRY_BYTES || self.lines.len() >= MAX_ENTRY_ROWS {
            let start = self
                .lines
                .first()
                .map_or(line.number, |(_, line)| line.number);
            return Err(diagnose::long_sentence(start));
        }
        if let Kind::Row(Some(Id::Word(id))) = kind {
            self.last_word = Some(id);
        }
        self.lines.push((kind, line));
        Ok(())
    }

    fn rows(&self) -> impl Iterator<Item = &Line> {
        self.lines
            .iter()
            .filter(|(kind, _)| matches!(kind, Kind::Row(_)))
            .map(|(_, line)| line)
    }
}

pub struct TableReader {
    layout: Layout,
    started: bool,
    /// Whether prose comes before the first sentence, and so may be expected between the others.
    has_titles: bool,
}

/// Whether most of the lines are rows with heads, as no running text's would be.
pub fn holds_trees(sample: &[Line]) -> bool {
    TableReader::sniff(sample)
        .filter(|reader| reader.layout.has_heads())
        .is_some_and(|reader| {
            let kinds: Vec<Kind> = sample
                .iter()
                .map(|line| reader.classify(&line.text))
                .collect();
            let rows = kinds
                .iter()
                .filter(|kind| matches!(kind, Kind::Row(Some(_))))
                .count();
            (reader.layout.width >= 8 || reader.layout.has_header)
                && rows > kinds.iter().filter(|&&kind| kind == Kind::Prose).count()
        })
}

/// Whether the line alone shows a table of trees, so that another reader must not pass over it.
pub fn is_row(line: &Line) -> bool {
    TableReader::sniff(std::slice::from_ref(line)).is_some_and(|reader| reader.layout.has_heads())
}

impl TableReader {
    pub fn sniff(sample: &[Line]) -> Option<Self> {
        let lines: Vec<&str> = sample
            .iter()
            .filter(|line| !line.is_cut)
            .map(|line| undressed(&line.text))
            .collect();
        let layout = lines
            .iter()
            .find_map(|line| Layout::declared(line))
            .or_else(|| {
                // Without a header, the second column is taken for the words.
                let header = lines.first().and_then(|line| header_without_words(line));
                let lacks_words = header.is_some_and(|places| places.contains(&Some(1)));
                Layout::infer(&lines).filter(|_| !lacks_words)
            })?;
        Some(TableReader {
            layout,
            started: false,
            has_titles: false,
        })
    }

    fn classify(&self, line: &str) -> Kind {
        let (line, layout) = (undressed(line), &self.layout);
        let mark = layout.separator.mark();
        let text = line.trim_start();
        let cells = |separator: Separator| separator.split(text, true);
        if text.starts_with(|letter: char| letter.is_ascii_digit())
            && text.contains('\t')
            && let Some(id) = layout.id(line)
        {
            return Kind::Row(Some(id));
        }
        if text
            .chars()
            .all(|letter| letter.is_whitespace() || letter == mark || letter == '"')
        {
            return Kind::Blank;
        }
        let is_hash_word = !layout.has_ids() && cells(layout.separator).len() == layout.width;
        let is_comment = text.trim_start_matches(['"', '|', ' ']).starts_with('#') && !is_hash_word;
        if (!is_comment || text.contains("global.columns")) && Layout::declared(line).is_some() {
            return Kind::Header;
        }
        if is_comment {
            return Kind::Comment;
        }
        let is_rule = text.len() >= 3 && text.chars().all(|letter| "-=~*|:+ ".contains(letter));
        if is_rule || text.starts_with("```") || (text.starts_with("sep=") && text.len() < 16) {
            return Kind::Wrapper;
        }
        let (id, own) = (layout.id(line), cells(layout.separator));
        let is_full = |cells: &cells::Cells| {
            cells.len() >= layout.width.min(8)
                && cells[1..]
                    .iter()
                    .any(|cell| number(cell).is_some() || cell == BLANK)
        };
        let is_separated = layout.separator != Separator::Spaces && own.len() > 1;
        let is_row = is_full(&own)
            || (is_separated && (id.is_some() || !layout.has_ids()))
            || (id.is_some() && is_full(&cells(Separator::Spaces)));
        if is_row { Kind::Row(id) } else { Kind::Prose }
    }

    /// A data frame's quoted cell may hold line ends, as a whitespace token or a sentence's text does.
    fn join_quoted_lines(&self, source: &mut Source, distance: usize) -> Result<(), Error> {
        let (mark, width) = (self.layout.separator.mark(), self.layout.width);
        let is_open = |text: &str| text.matches('"').count() % 2 == 1;
        let is_broken_off = |line: &&Line| {
            let is_whole = !self.layout.is_quoted && line.text.split(mark).count() == width;
            is_open(&line.text) && !is_whole && !line.text.starts_with('#')
        };
        let Some(line) = source.peek(distance)?.filter(is_broken_off) else {
            return Ok(());
        };
        let mut text = line.text.clone();
        for last in distance + 1..distance + LOOK_AHEAD {
            let Some(next) = source.peek(last)?.filter(|next| !next.is_cut) else {
                break;
            };
            text.extend([" ", &next.text]);
            if !is_open(&text) {
                if split_quoted(&text, mark).len() == width {
                    source.join(distance..=last);
                }
                break;
            }
        }
        Ok(())
    }

    fn kind_at(&self, source: &mut Source, distance: usize) -> Result<Option<Kind>, Error> {
        if self.layout.has_header {
            self.join_quoted_lines(source, distance)?;
        }
        match source.peek(distance)? {
            Some(line) if line.is_cut => Err(diagnose::long_line(line.number)),
            line => Ok(line.map(|line| self.classify(&line.text))),
        }
    }

    /// The distance and kind of the first line from `start` that is not to be skipped, within reach.
    fn first_after(
        &self,
        source: &mut Source,
        start: usize,
        skipped: &[Kind],
    ) -> Result<(usize, Option<Kind>), Error> {
        let mut distance = start;
        loop {
            match self.kind_at(source, distance)? {
                Some(kind) if skipped.contains(&kind) && distance < LOOK_AHEAD => distance += 1,
                kind => return Ok((distance, kind)),
            }
        }
    }

    pub fn next_entry(&mut self, source: &mut Source) -> Result<Option<Entry>, Error> {
        let mut block = Block::default();
        if self.take_preamble(source, &mut block)? {
            self.take_rows(source, &mut block)?;
            self.take_ending(source, &mut block)?;
        }
        let Some(first) = block
            .rows()
            .chain(block.lines.iter().map(|(_, line)| line))
            .next()
        else {
            return Ok(None);
        };
        let line = first.number;
        self.started = true;
        let read = |layout: &Layout| read_block(&block, layout).map(|read| (read, layout.clone()));
        // Files are pasted together, so a sentence may have a sound layout of its own.
        let outcome = read(&self.layout).or_else(|error| {
            let rows: Vec<&str> = block.rows().map(|line| line.text.as_str()).collect();
            let own = Layout::infer(&rows).filter(|layout| layout.width >= 8);
            own.and_then(|layout| read(&layout).ok()).ok_or(error)
        });
        let content = match outcome {
            Ok(((sentence, guesses), layout)) => {
                for message in layout
                    .separator
                    .notice()
                    .into_iter()
                    .chain(layout.notice.as_deref())
                {
                    source.notices.once(Topic::Format, line, message);
                }
                guesses
                    .into_iter()
                    .for_each(|(line, message)| source.notices.once(Topic::Format, line, message));
                Ok(sentence)
            }
            Err(error) => Err(Unreadable {
                error,
                source: block
                    .lines
                    .iter()
                    .flat_map(|(_, line)| [&line.text, "\n"])
                    .collect(),
            }),
        };
        Ok(Some(Entry { line, content }))
    }

    /// Takes what comes before the rows. Returns whether rows follow.
    fn take_preamble(&mut self, source: &mut Source, block: &mut Block) -> Result<bool, Error> {
        let mut has_stray_text = false;
        while let Some(kind) = self.kind_at(source, 0)? {
            match kind {
                Kind::Row(_) => return Ok(true),
                Kind::Blank if has_stray_text => return Ok(false),
                Kind::Comment => block.take(kind, source)?,
                Kind::Prose if self.has_titles || !self.started => {
                    self.has_titles = true;
                    block.take(kind, source)?;
                }
                Kind::Prose => {
                    has_stray_text = true;
                    block.take(Kind::Row(None), source)?;
                }
                Kind::Header => {
                    let declared = source
                        .peek(0)?
                        .and_then(|line| Layout::declared(undressed(&line.text)));
                    self.layout = declared.unwrap_or_else(|| self.layout.clone());
                    // A declaration of the usual ten columns stays true of the output.
                    match self.layout.notice {
                        None => block.take(Kind::Comment, source)?,
                        Some(_) => drop(source.next_line()?),
                    }
                }
                Kind::Blank | Kind::Wrapper => skip_line(kind, source)?,
            }
        }
        Ok(false)
    }

    fn take_rows(&self, source: &mut Source, block: &mut Block) -> Result<(), Error> {
        while let Some(kind) = self.kind_at(source, 0)? {
            let (distance, upcoming) = match kind {
                Kind::Blank | Kind::Comment => self.first_after(source, 1, &[kind])?,
                _ => (0, Some(kind)),
            };
            let upcoming = if let Some(Kind::Row(id)) = upcoming {
                id.map(Id::next_word)
            } else {
                None
            };
            let continues =
                upcoming.is_some_and(|word| word > 1 && Some(word - 1) == block.last_word);
            let here = source.peek(0)?.map_or(0, |line| line.number);
            match kind {
                Kind::Blank | Kind::Comment if continues => {
                    let message = "blank lines or comments inside a sentence were taken out of it";
                    source.notices.once(Topic::Format, here, message);
                    (0..distance).try_for_each(|_| block.take(kind, source))?;
                }
                Kind::Comment if block.last_word.is_none() => block.take(kind, source)?,
                Kind::Comment => {
                    if upcoming.is_some() {
                        source.notices.once(Topic::Format, here, NO_BLANK_LINE);
                    }
                    break;
                }
                Kind::Blank | Kind::Header | Kind::Wrapper => break,
                Kind::Row(Some(_)) if self.starts_anew(source, block, upcoming)? => {
                    source.notices.once(Topic::Format, here, NO_BLANK_LINE);
                    break;
                }
                Kind::Row(_) | Kind::Prose => self.take_row(source, block, kind)?,
            }
        }
        Ok(())
    }

    /// Whether the next row is the first of another sentence, rather than one with a mistyped ID.
    fn starts_anew(
        &self,
        source: &mut Source,
        block: &Block,
        word: Option<usize>,
    ) -> Result<bool, Error> {
        let (Some(word), Some(last)) = (word, block.last_word) else {
            return Ok(false);
        };
        let first = block
            .lines
            .iter()
            .find_map(|(kind, _)| if let Kind::Row(id) = kind { *id } else { None });
        Ok(word <= last.min(1)
            && first.is_some_and(|id| id.next_word() == word)
            && !matches!(self.kind_at(source, 0)?, Some(Kind::Row(Some(Id::Range(..)))) if last == 1)
            && self.kind_at(source, 1)? != Some(Kind::Row(Some(Id::Word(last + 2)))))
    }

    /// Takes one row. That of a whitespace token from spaCy may hold tabs and run over several lines.
    fn take_row(&self, source: &mut Source, block: &mut Block, kind: Kind) -> Result<(), Error> {
        let Some((id, tail, extra_lines)) = whitespace_token(source)? else {
            return block.take(
                if kind == Kind::Prose {
                    Kind::Row(None)
                } else {
                    kind
                },
                source,
            );
        };
        block.take(Kind::Row(Some(Id::Word(id))), source)?;
        if let Some((_, line)) = block.lines.last_mut() {
            line.text = format!("{id}\t \t_\t{tail}");
        }
        (0..extra_lines).try_for_each(|_| source.next_line().map(drop))
    }

    /// Takes the blank line after the rows and, if no sentence follows, whatever else is left.
    fn take_ending(&self, source: &mut Source, block: &mut Block) -> Result<(), Error> {
        let (_, upcoming) = self.first_after(
            source,
            0,
            &[Kind::Blank, Kind::Comment, Kind::Prose, Kind::Wrapper],
        )?;
        if self.kind_at(source, 0)? == Some(Kind::Blank) {
            source.next_line()?;
        }
        while upcoming.is_none()
            && let Some(kind) = self.kind_at(source, 0)?
        {
            if matches!(kind, Kind::Blank | Kind::Wrapper) {
                skip_line(kind, source)?;
            } else {
                let here = source.peek(0)?.map_or(0, |line| line.number);
                source.notices.once(
                    Topic::Format,
                    here,
                    "no words follow these last lines; they join the comments above them",
                );
                block.take(kind, source)?;
            }
        }
        Ok(())
    }
}

fn skip_line(kind: Kind, source: &mut Source) -> Result<(), Error> {
    let message = match kind {
        Kind::Blank => "spare blank lines were dropped",
        _ => "code fences, ruled lines and the like were dropped",
    };
    if let Some(line) = source.next_line()? {
        source.notices.once(Topic::Format, line.number, message);
    }
    Ok(())
}

/// If a whitespace token comes next: its number, its columns from UPOS on, and its further lines.
fn whitespace_token(source: &mut Source) -> Result<Option<(usize, String, usize)>, Error> {
    let start = source.peek(0)?.and_then(|line| line.text.split_once('\t'));
    let start = start.filter(|(_, rest)| rest.chars().next().is_none_or(char::is_whitespace));
    let Some((Some(id), mut rest)) = start.map(|(id, rest)| (number(id), rest.to_owned())) else {
        return Ok(None);
    };
    let mut extra_lines = 0;
    while rest.trim().is_empty() && extra_lines < LOOK_AHEAD {
        extra_lines += 1;
        rest = source
            .peek(extra_lines)?
            .map(|line| line.text.clone())
            .unwrap_or_default();
    }
    let tail = rest.trim_start().trim_start_matches("_\t");
    let is_space = tail
        .split('\t')
        .take(2)
        .any(|tag| tag == "SPACE" || tag == "_SP");
    Ok(is_space.then(|| (id, tail.into(), extra_lines)))
}

fn read_block(block: &Block, layout: &Layout) -> Result<(Sentence, Guesses), Error> {
    let (mut comments, mut rows, mut guesses) = (Vec::new(), Vec::new(), Guesses::new());
    let is_quoted = layout.separator == Separator::Tab
        && (layout.is_quoted || are_quoted(block.lines.iter().map(|(_, line)| &*line.text)));
    for (kind, line) in &block.lines {
        let text = undressed(&line.text);
        if is_quoted && text.contains('"') {
            guesses.push((
                line.number,
                "a spreadsheet has put quotes around cells; they were taken off",
            ));
        }
        match kind {
            Kind::Comment => comments.push(comment(text, layout.separator)),
            Kind::Prose => {
                guesses.push((
                    line.number,
                    "text outside the sentences was turned into comments",
                ));
                comments.push(format!("# {}", comment(text, layout.separator).trim_end()));
            }
            Kind::Row(None)
                if layout.has_ids() && !text.contains(['\t', layout.separator.mark()]) =>
            {
                let cure = "delete it, start it with # to make it a comment, or join it to the row it belongs to";
                return Err(Error::at(
                    line.number,
                    format!("{} is not a row of columns; {cure}", quoted(text)),
                ));
            }
            Kind::Row(_) => {
                let mut row = layout.row(line.number, text, is_quoted, &mut guesses)?;
                if !layout.has_ids() {
                    if layout.has_heads() && row.cells[HEAD] == BLANK {
                        let cause =
                            "a row without an ID or a head may be a word or a multiword token";
                        return Err(Error::at(line.number, format!("{cause}; add an ID column")));
                    }
                    row.cells[ID] = (rows.len() + 1).to_string();
                }
                rows.push(row);
            }
            Kind::Blank | Kind::Header | Kind::Wrapper => {}
        }
    }
    if rows.is_empty() {
        let line = block.lines.first().map_or(1, |(_, line)| line.number);
        return Err(Error::at(
            line,
            "no words follow these comments; add the sentence's rows or delete them",
        ));
    }
    Ok((assemble(comments, rows, &mut guesses)?, guesses))
}

/// A comment without the quotes and the empty cells that a spreadsheet adds.
fn comment(line: &str, separator: Separator) -> String {
    let (line, mark) = (line.trim_start(), separator.mark());
    match (separator, take_quoted(line, mark)) {
        (_, Some((text, rest))) if rest.trim_matches([mark, '"']).is_empty() => {
            text.trim_start().into()
        }
        (Separator::Tab, _) if line.starts_with('#') && !line.ends_with("\t\t") => line.into(),
        (Separator::Spaces, _) if line.starts_with('#') => line.into(),
        _ => line
            .trim_start_matches(['"', '|', ' '])
            .trim_end_matches([mark, ' '])
            .into(),
    }
}
