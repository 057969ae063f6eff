//! What each cell of a row may hold.

use super::requirement::Requirement::{self, *};
use super::table::{Lapses, Row};
use crate::formats::columns::{DEPREL, FEATS, HEAD, Id, LEMMA, MISC, UPOS, is_universal_tag};
use crate::formats::convert::UNIVERSAL_LABELS;
use crate::sentence::{BLANK, universal};

/// The items of MISC that a row has once at most.
const SINGLE_ITEMS: [&str; 8] = [
    "SpaceAfter",
    "Lang",
    "Translit",
    "LTranslit",
    "Gloss",
    "LId",
    "LDeriv",
    "Ref",
];

pub fn check(row: &Row, lapses: &mut Lapses) {
    let cells = &row.cells;
    let is_blank = |column: usize| cells[column] == BLANK;
    misc(row, lapses);
    if let Some(Id::Range(..)) = row.id {
        for (column, &cell) in cells.iter().enumerate().take(MISC).skip(LEMMA) {
            let is_allowed = cell == BLANK || column == FEATS && cell == "Typo=Yes";
            lapses.unless(is_allowed, MwtNonemptyField, row, column);
        }
        return;
    }
    let is_word = matches!(row.id, Some(Id::Word(_)));
    lapses.unless(
        is_universal_tag(cells[UPOS]) || !is_word && is_blank(UPOS),
        UnknownUpos,
        row,
        UPOS,
    );
    if let Some(broken) = features(cells[FEATS]).filter(|_| !is_blank(FEATS)) {
        lapses.of_cell(broken, row, FEATS);
    }
    if !is_word {
        for column in [HEAD, DEPREL] {
            lapses.unless(is_blank(column), EmptyNodeNonemptyField, row, column);
        }
        return;
    }
    let label = cells[DEPREL];
    if lapses.unless(
        label.splitn(2, ':').all(is_label_part),
        InvalidDeprel,
        row,
        DEPREL,
    ) {
        lapses.unless(
            UNIVERSAL_LABELS.contains(&universal(label)),
            UnknownUdeprel,
            row,
            DEPREL,
        );
    }
    if universal(label) == "goeswith" {
        lapses.unless(is_blank(LEMMA), GoeswithLemma, row, LEMMA);
        lapses.unless(cells[UPOS] == "X", GoeswithUpos, row, UPOS);
        lapses.unless(is_blank(FEATS), GoeswithFeats, row, FEATS);
    }
}

pub fn is_label_part(part: &str) -> bool {
    !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_lowercase())
}

fn misc(row: &Row, lapses: &mut Lapses) {
    let items = || row.cells[MISC].split('|');
    let keys = || items().map(|item| item.split_once('=').map_or(item, |(key, _)| key));
    let is_single = |key: &&str| keys().filter(|other| other == key).count() < 2;
    lapses.unless(
        !row.cells[MISC].contains('|') || SINGLE_ITEMS.iter().all(is_single),
        RepeatedMisc,
        row,
        MISC,
    );
    lapses.unless(
        !row.cells[MISC].contains("NoSpaceAfter=Yes"),
        NospaceafterYes,
        row,
        MISC,
    );
    let mut values = items().filter_map(|item| item.strip_prefix("SpaceAfter="));
    lapses.unless(
        values.all(|value| value == "No"),
        SpaceafterValue,
        row,
        MISC,
    );
}

fn is_sorted<'a>(items: impl Iterator<Item = &'a str>) -> bool {
    items.map(str::to_ascii_lowercase).is_sorted()
}

fn has_repeats(mut items: Vec<&str>) -> bool {
    items.sort_unstable();
    items.windows(2).any(|pair| pair[0] == pair[1])
}

/// The first thing that is wrong with a list of features.
fn features(column: &str) -> Option<Requirement> {
    let is_word = |text: &str, may_start: fn(&u8) -> bool| {
        text.as_bytes().first().is_some_and(may_start)
            && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let is_layer = |layer: &str| {
        is_word(layer, |_| true) && !layer.bytes().any(|byte| byte.is_ascii_uppercase())
    };
    let mut names = Vec::new();
    for item in column.split('|') {
        let (name, values) = item.split_once('=').unwrap_or((item, ""));
        let layered = name.strip_suffix(']').and_then(|name| name.split_once('['));
        let is_name = is_word(
            layered.map_or(name, |parts| parts.0),
            u8::is_ascii_uppercase,
        ) && layered.is_none_or(|parts| is_layer(parts.1));
        if !is_name
            || !values
                .split(',')
                .all(|value| is_word(value, |first| !first.is_ascii_lowercase()))
        {
            return Some(InvalidFeature);
        } else if has_repeats(values.split(',').collect()) {
            return Some(RepeatedFeatureValue);
        } else if !is_sorted(values.split(',')) {
            return Some(UnsortedFeatureValues);
        }
        names.push(name);
    }
    if has_repeats(names) {
        return Some(RepeatedFeature);
    }
    (!is_sorted(column.split('|'))).then_some(UnsortedFeatures)
}
