//! Finds out which column holds what, and maps a line onto the ten columns of CoNLL-U.

use super::cells::{Cells, Separator, split_quoted, take_quoted, undressed};
use crate::error::{Error, counted};
use crate::formats::columns::{
    self, DEPREL, DEPS, FEATS, FORM, HEAD, ID, Id, LEMMA, MISC, UPOS, XPOS,
};
use crate::formats::columns::{is_no_head, is_universal_tag, number};
use crate::formats::conllu::{comment_value, set_item};
use crate::formats::rows::{Guesses, Row};
use crate::sentence::BLANK;
use std::borrow::Cow;
use std::cmp::Reverse;

/// Where each of the ten columns is in a row.
type Places = [Option<usize>; 10];

fn first_columns(count: usize) -> Places {
    std::array::from_fn(|column| (column < count).then_some(column))
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    pub separator: Separator,
    places: Places,
    /// Where to look if the first place is blank.
    second_places: Places,
    /// The names of the columns, if a header gave them.
    names: Vec<String>,
    /// Whether a row of its own gave the names, as in a data frame.
    pub has_header: bool,
    /// Whether that row has every name in quotes, so that the other rows' text is too.
    pub is_quoted: bool,
    /// How many cells a row has.
    pub width: usize,
    /// What the user is told about it.
    pub notice: Option<String>,
}

impl Layout {
    fn new(separator: Separator, places: Places, width: usize, notice: Option<String>) -> Self {
        Layout {
            separator,
            places,
            second_places: [None; 10],
            names: Vec::new(),
            has_header: false,
            is_quoted: false,
            width,
            notice,
        }
    }

    /// The layout that a `# global.columns` comment or a header row declares.
    pub fn declared(line: &str) -> Option<Layout> {
        if let Some(names) = comment_value(line, "global.columns") {
            let names = Separator::Spaces.split(names, false);
            let layout = Layout::named(Separator::Tab, &names, "CoNLL-U Plus")?;
            return Some(if names == columns::NAMES {
                Layout {
                    notice: None,
                    ..layout
                }
            } else {
                layout
            });
        }
        // A word of a row may itself hold commas and the names of columns.
        if line
            .split_once('\t')
            .is_some_and(|(id, _)| columns::Id::parse(id).is_some())
        {
            return None;
        }
        Separator::ALL.into_iter().find_map(|separator| {
            let names = separator.split(line, true);
            let layout = Layout::named(separator, &names, "a table with a header row")?;
            let known = layout.places.iter().flatten().count();
            let is_quoted = line.matches('"').count() >= 2 * names.len();
            let is_prose = separator == Separator::Spaces && !is_quoted && known + 2 < names.len();
            let is_row = names
                .iter()
                .any(|name| number(name).is_some() || name == BLANK);
            (known >= 3
                && !is_prose
                && !is_row
                && !line.trim_start_matches(['"', ' ']).starts_with('#'))
            .then_some(Layout {
                has_header: true,
                is_quoted,
                ..layout
            })
        })
    }

    fn named(separator: Separator, names: &Cells, format: &str) -> Option<Layout> {
        let places = columns::locate(names.iter().map(|name| name.as_ref()));
        places[FORM]?;
        let notice =
            format!("the input is {format}; the output is CoNLL-U, with any other columns in MISC");
        let names: Vec<String> = names
            .iter()
            .map(|name| name.trim().replace([' ', '\t', '|', '='], "_"))
            .collect();
        let width = names.len();
        Some(Layout {
            names,
            ..Layout::new(separator, places, width, Some(notice))
        })
    }

    /// The layout that most of the lines follow.
    pub fn infer(lines: &[&str]) -> Option<Layout> {
        let rows_by = |separator: Separator| {
            let rows = lines
                .iter()
                .map(move |line| separator.split(undressed(line).trim_start(), true));
            let least = if separator == Separator::Tab { 2 } else { 4 };
            rows.filter(move |cells| cells.len() >= least && number(cells[0].trim()).is_some())
        };
        let mut choices =
            Separator::ALL.map(|separator| (separator, rows_by(separator).collect::<Vec<_>>()));
        // Tab-separated rows split at spaces as well, so spaces must explain far more lines to win.
        let weight = |separator| if separator == Separator::Spaces { 1 } else { 3 };
        choices.sort_by_key(|(separator, rows)| Reverse(rows.len() * weight(*separator)));
        let numbered = choices
            .iter()
            .find_map(|(separator, rows)| Layout::of_numbered_rows(*separator, rows));
        numbered.or_else(|| Layout::of_malt_tab(lines))
    }

    fn of_numbered_rows(separator: Separator, rows: &[Cells]) -> Option<Layout> {
        let mut widths: Vec<usize> = rows.iter().map(Vec::len).collect();
        widths.sort_unstable();
        let width = *widths.get(widths.len() / 2)?;
        let mostly = |column: usize, test: fn(&str) -> bool| {
            rows.iter()
                .filter(|cells| cells.get(column).is_some_and(|cell| test(cell.trim())))
                .count()
                * 2
                > rows.len()
        };
        let numeric = |column| mostly(column, |cell| number(cell).is_some());
        let headlike = |column| mostly(column, |cell| number(cell).is_some() || is_no_head(cell));
        let marks_tree = |cell: &Cow<str>| ["0", BLANK, "root", "ROOT"].contains(&cell.trim());
        let is_prose = separator != Separator::Tab
            && !rows.iter().any(|cells| cells[2..].iter().any(marks_tree));
        let are_figures =
            (width > 3 && (2..width).all(numeric)) || (numeric(HEAD) && numeric(DEPREL));
        if is_prose || are_figures {
            return None;
        }
        if width >= 12 && !numeric(HEAD) && headlike(8) && headlike(9) {
            return Some(Layout::conll_2009(separator, numeric(9) || !numeric(8)));
        }
        if width >= 8 && (separator == Separator::Tab || headlike(HEAD)) {
            let notice = (width < 10).then(|| {
                format!("the rows have {width} columns, not 10; the last were left blank")
            });
            return Some(Layout::new(
                separator,
                first_columns(10),
                width.min(10),
                notice,
            ));
        }
        let head = (2..width.min(8)).find(|&column| numeric(column));
        if !rows.iter().any(|cells| number(cells[0].trim()) == Some(1))
            || (head.is_none() && separator != Separator::Tab)
        {
            return None;
        }
        let mut places = first_columns(2);
        places[HEAD] = head;
        places[DEPREL] = head
            .filter(|_| width > 3)
            .map(|head| if head + 1 < width { head + 1 } else { head - 1 });
        places[DEPREL] =
            places[DEPREL].filter(|&column| mostly(column, |cell| !cell.contains(['=', '_'])));
        let free =
            |places: Places| (2..width).filter(move |column| !places.contains(&Some(*column)));
        places[UPOS] = free(places).find(|&column| mostly(column, is_universal_tag));
        places[FEATS] = free(places).find(|&column| mostly(column, |cell| cell.contains('=')));
        places[XPOS] = free(places).find(|&column| {
            mostly(column, |cell| {
                !cell.contains(char::is_lowercase) && cell != BLANK
            })
        });
        places[LEMMA] = free(places).find(|&column| column == 2);
        Some(Layout::guessed(separator, places, width))
    }

    /// MaltParser's rows: a word, its tag, its head and its label, with no number.
    fn of_malt_tab(lines: &[&str]) -> Option<Layout> {
        let rows: Vec<Cells> = lines
            .iter()
            .map(|line| Separator::Tab.split(line, false))
            .collect();
        let fitting = rows
            .iter()
            .filter(|cells| cells.len() == 4 && number(&cells[2]).is_some())
            .count();
        let mut places = [None; 10];
        [places[FORM], places[UPOS], places[HEAD], places[DEPREL]] = [0, 1, 2, 3].map(Some);
        let is_malt = fitting * 2 > rows.iter().filter(|cells| !cells.is_empty()).count();
        is_malt.then(|| Layout::guessed(Separator::Tab, places, 4))
    }

    fn guessed(separator: Separator, places: Places, width: usize) -> Layout {
        let name = |place| {
            places
                .iter()
                .position(|&at| at == Some(place))
                .map_or("other", |at| columns::NAMES[at])
        };
        let names: Vec<&str> = (0..width).map(name).collect();
        let notice = format!(
            "the {width} columns were taken for {}; if they are not, add a header row",
            names.join(", ")
        );
        Layout::new(separator, places, width, Some(notice))
    }

    /// ID FORM LEMMA PLEMMA POS PPOS FEAT PFEAT HEAD PHEAD DEPREL PDEPREL FILLPRED PRED APRED...
    fn conll_2009(separator: Separator, predicted: bool) -> Layout {
        let (mut places, mut second_places) = (first_columns(2), [None; 10]);
        for (column, gold) in [(LEMMA, 2), (UPOS, 4), (FEATS, 6), (HEAD, 8), (DEPREL, 10)] {
            places[column] = Some(gold + usize::from(predicted));
            second_places[column] = (column < HEAD).then_some(gold + usize::from(!predicted));
        }
        let tree = if predicted {
            "PHEAD and PDEPREL"
        } else {
            "HEAD and DEPREL"
        };
        let notice = format!(
            "the input is CoNLL-2009; the output is CoNLL-U with the tree from {tree}, and no semantic roles"
        );
        Layout {
            second_places,
            ..Layout::new(separator, places, 12, Some(notice))
        }
    }

    pub fn has_heads(&self) -> bool {
        self.places[HEAD].is_some()
    }

    pub fn has_ids(&self) -> bool {
        self.places[ID].is_some()
    }

    /// Whether CoNLL-2009's columns for predicates and their arguments follow the usual ones.
    fn has_roles(&self) -> bool {
        self.second_places != [None; 10]
    }

    fn split<'a>(&self, line: &'a str, quoted: bool) -> Cells<'a> {
        let line = if self.places[ID] == Some(0) {
            line.trim_start()
        } else {
            line
        };
        let mut cells = self.separator.split(line, quoted);
        if self.is_quoted && self.separator == Separator::Spaces {
            for cell in &mut cells {
                if let Some((inside, _)) = take_quoted(cell, ' ') {
                    *cell = inside.into_owned().into();
                }
            }
        }
        cells
    }

    /// What the line's ID cell says, if it has a sound one.
    pub fn id(&self, line: &str) -> Option<Id> {
        let parse = |cell: &str| Id::parse(cell.trim()).or_else(|| Id::from_date(cell.trim()));
        let place = self.places[ID]?;
        let start = line
            .trim_start()
            .split(['\t', ' '])
            .next()
            .filter(|_| place == 0)
            .and_then(Id::parse);
        start.or_else(|| parse(self.split(line, true).get(place)?))
    }

    /// Whether the cells are enough, and have a head and a label where they should.
    fn fits(&self, cells: &Cells) -> bool {
        let cell = |column: usize| {
            self.places[column].map(|place| cells.get(place).map_or("", |cell| cell.trim()))
        };
        let least = self.places[DEPREL]
            .filter(|_| self.width >= 8)
            .map_or(self.width, |place| place + 1);
        let predicate_mark = cells.get(self.width).filter(|_| self.has_roles());
        cells.len() >= least
            && predicate_mark.is_none_or(|mark| mark.trim().len() <= 1)
            && cell(HEAD).is_none_or(|head| number(head).is_some() || is_no_head(head))
            && cell(DEPREL).is_none_or(|label| number(label).is_none())
    }

    /// The line's cells, after mending slips in its separators.
    fn cells<'a>(
        &self,
        at: usize,
        line: &'a str,
        quoted: bool,
        guesses: &mut Guesses,
    ) -> Result<Cells<'a>, Error> {
        let cells = self.split(line, quoted);
        if cells.len() == self.width {
            if line.ends_with('\t') || line.starts_with([' ', '\t']) {
                guesses.push((at, "tabs or spaces around rows were dropped"));
            }
            return Ok(cells);
        }
        // Quoted cells are exact: if some are empty, no slip needs mending.
        let has_quoting =
            quoted || matches!(self.separator, Separator::Comma | Separator::Semicolon);
        if has_quoting && split_quoted(line, self.separator.mark()).len() == self.width {
            guesses.push((at, EMPTY_CELLS));
            return Ok(cells);
        }
        let wide_gaps = line
            .split("  ")
            .flat_map(|part| part.split('\t'))
            .map(str::trim)
            .filter(|cell| !cell.is_empty());
        let is_sound = |cells: &Cells| cells.len() == self.width && self.fits(cells);
        let unquoted = line.split(self.separator.mark()).map(Cow::from).collect();
        let respaced = [
            unquoted,
            Separator::Spaces.split(line, false),
            wide_gaps.map(Cow::from).collect(),
        ];
        if let Some(cells) = respaced
            .into_iter()
            .skip(usize::from(self.separator == Separator::Tab))
            .find(is_sound)
        {
            guesses.push((
                at,
                "a row has spaces for a tab, a doubled tab or a stray quote, and was read by its count of columns",
            ));
            return Ok(cells);
        }
        let is_token =
            !matches!(self.id(line), Some(Id::Word(_)) | None) && cells.len() < self.width;
        let ends_in_empty_cells = cells.len() < self.width
            && line.matches(self.separator.mark()).count() + 1 >= self.width;

        if is_token || (ends_in_empty_cells && self.separator != Separator::Spaces) {
            guesses.push((at, EMPTY_CELLS));
        } else if !self.fits(&cells) || (cells.len() > self.width + 7 && !self.has_roles()) {
            let (found, width) = (counted(cells.len(), "column"), self.width);
            let cure = match cells.len() < width {
                true => {
                    "restore the rest of it, with a tab between columns and _ in the empty ones"
                }
                false => "give each word its own line, and put tabs only between columns",
            };
            return Err(Error::at(
                at,
                format!("the row has {found} where {width} are expected; {cure}"),
            ));
        } else if cells.len() < self.width {
            guesses.push((at, "a row lacks its last columns, which were left blank"));
        }
        Ok(cells)
    }

    /// Reads line number `at`. The ID stays empty if the layout has none.
    pub fn row(
        &self,
        at: usize,
        line: &str,
        quoted: bool,
        guesses: &mut Guesses,
    ) -> Result<Row, Error> {
        let found = self.cells(at, line, quoted, guesses)?;
        let form = self.places[FORM].and_then(|place| found.get(place));
        let is_word_na = form.is_some_and(|form| form.eq_ignore_ascii_case(MISSING));
        let mut cells: [String; 10] = std::array::from_fn(|column| {
            let raw = self.places[column]
                .and_then(|place| found.get(place))
                .map(|cell| cell.as_ref());
            let cell = raw.map(|raw| {
                if matches!(column, FORM | LEMMA | MISC) {
                    raw.trim_ascii()
                } else {
                    raw.trim()
                }
            });
            let is_missing_value = |cell: &str| match column {
                _ if cell != MISSING => false,
                ID | FORM => false,
                LEMMA => self.has_header && !is_word_na,
                UPOS | XPOS => self.has_header,
                _ => !self.names.is_empty(),
            };
            match (cell, raw) {
                (Some("") | None, _) if column <= FORM => return raw.unwrap_or_default().into(),
                (Some(""), _) => guesses.push((at, EMPTY_CELLS)),
                _ if cell != raw => guesses.push((at, "spaces around cells were dropped")),
                _ => {}
            }
            let second = || Some(found.get(self.second_places[column]?)?.trim());
            let is_filled =
                |cell: &&str| !cell.is_empty() && *cell != BLANK && !is_missing_value(cell);
            cell.filter(is_filled)
                .or_else(|| second().filter(is_filled))
                .unwrap_or(BLANK)
                .into()
        });
        if cells.iter().any(|cell| cell.contains('\t')) {
            return Err(Error::at(
                at,
                "a cell holds a tab, which CoNLL-U cannot; separate all the columns alike",
            ));
        }
        if number(&cells[DEPS]).is_some() && !cells[MISC].contains('=') {
            guesses.push((
                at,
                "the input is CoNLL-X; its PHEAD and PDEPREL columns were left out",
            ));
            (cells[DEPS], cells[MISC]) = (BLANK.into(), BLANK.into());
        }
        if !self.has_roles() {
            self.keep_other_columns(&found, &mut cells[MISC], || {
                guesses.push((at, "further columns were moved to MISC"))
            });
        }
        Ok(Row {
            line: at,
            cells,
            span: None,
        })
    }

    fn keep_other_columns(&self, cells: &Cells, misc: &mut String, mut tell: impl FnMut()) {
        let others = cells
            .iter()
            .enumerate()
            .filter(|(place, _)| !self.places.contains(&Some(*place)));
        let is_empty =
            |cell: &str| ["", BLANK].contains(&cell) || (self.has_header && cell == MISSING);
        for (place, cell) in others.filter(|(_, cell)| !is_empty(cell.trim())) {
            let name = match self.names.get(place) {
                // A data frame's own row numbers.
                Some(name) if name.is_empty() && place == 0 => continue,
                Some(name) if !name.is_empty() => name.clone(),
                _ => {
                    tell();
                    format!("Column{}", place + 1)
                }
            };
            set_item(
                misc,
                &name,
                Some(&cell.trim().replace('|', "\\p").replace('\t', " ")),
            );
        }
    }
}

/// What R writes in a cell without a value.
const MISSING: &str = "NA";
const EMPTY_CELLS: &str = "empty cells were read as _";
