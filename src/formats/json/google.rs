//! The answers of Google's Natural Language API, from its REST service or its client libraries.

use super::tokens::{cell, separate_trees};
use super::value::{Object, Value};
use crate::formats::columns::{DEPREL, FORM, HEAD, ID, LEMMA, MISC, UPOS, number};
use crate::formats::raw::RawSentence;
use crate::formats::rows::Row;
use crate::sentence::BLANK;

/// The values of the API's enums in order, since some clients write their numbers.
const TAGS: &str = "UNKNOWN ADJ ADP ADV CONJ DET NOUN NUM PRON PRT PUNCT VERB X AFFIX";
const PROPERNESS: &str = "PROPER_UNKNOWN PROPER NOT_PROPER";
const LABELS: &str = "UNKNOWN ABBREV ACOMP ADVCL ADVMOD AMOD APPOS ATTR AUX AUXPASS CC CCOMP CONJ CSUBJ CSUBJPASS \
    DEP DET DISCOURSE DOBJ EXPL GOESWITH IOBJ MARK MWE MWV NEG NN NPADVMOD NSUBJ NSUBJPASS NUM NUMBER P PARATAXIS \
    PARTMOD PCOMP POBJ POSS POSTNEG PRECOMP PRECONJ PREDET PREF PREP PRONL PRT PS QUANTMOD RCMOD RCMODREL RDROP REF \
    REMNANT REPARANDUM ROOT SNUM SUFF TMOD TOPIC VMOD VOCATIVE XCOMP SUFFIX TITLE ADVPHMOD AUXCAUS AUXVV DTMOD \
    FOREIGN KW LIST NOMC NOMCSUBJ NOMCSUBJPASS NUMC COP DISLOCATED ASP GMOD GOBJ INFMOD MES NCOMP";

/// A member by its name in camel case, which clients may write with underscores.
fn member<'a>(object: &'a Object, name: &str) -> Option<&'a Value> {
    let is_named = |key: &str| key.replace('_', "").eq_ignore_ascii_case(name);
    let (_, value) = object.members.iter().find(|(key, _)| is_named(key))?;
    Some(value)
}

fn field<'a>(token: &'a Object, group: &str, name: &str) -> Option<&'a Value> {
    member(member(token, group)?.object()?, name)
}

fn named<'a>(value: Option<&'a Value>, names: &'a str) -> &'a str {
    let text = value.and_then(Value::text).unwrap_or("0").trim();
    let name = number(text).map_or(Some(text), |index| names.split(' ').nth(index));
    name.filter(|name| !name.is_empty() && !name.contains(char::is_whitespace))
        .unwrap_or("UNKNOWN")
}

pub fn is_token(object: &Object) -> bool {
    field(object, "text", "content").is_some() && member(object, "dependencyEdge").is_some()
}

/// Whether the object is an item of `sentences`, which only repeats the text of the tokens.
pub fn is_sentence(object: &Object) -> bool {
    field(object, "text", "content").is_some() && !is_token(object)
}

/// The sentences in the tokens of a whole document, each of which must be one by [`is_token`].
pub fn sentences(tokens: &[&Object]) -> Vec<RawSentence> {
    let mut rows: Vec<Row> = (1..)
        .zip(tokens)
        .map(|(id, token)| row(id, token))
        .collect();
    // Offsets are -1 unless an encoding was asked for, and count in its units.
    let offset = |token: &&Object| match field(token, "text", "beginOffset") {
        Some(offset) => number(offset.text()?),
        None => Some(0),
    };
    let offsets: Vec<usize> = tokens
        .iter()
        .map(offset)
        .collect::<Option<_>>()
        .unwrap_or_default();
    let steps = || {
        offsets
            .windows(2)
            .map(|pair| pair[1].saturating_sub(pair[0]))
    };
    let lengths: [fn(&str) -> usize; 3] = [
        str::len,
        |form| form.encode_utf16().count(),
        |form| form.chars().count(),
    ];
    let length = lengths.into_iter().find(|length| {
        steps()
            .zip(&rows)
            .all(|(step, row)| step >= length(&row.cells[FORM]))
    });
    for (step, row) in steps().zip(&mut rows) {
        if length.is_some_and(|length| length(&row.cells[FORM]) == step) {
            row.cells[MISC] = "SpaceAfter=No".into();
        }
    }
    let trees = separate_trees(rows);
    trees.into_iter().map(RawSentence::spaced).collect()
}

/// Labels and tags get the names that the conversion of Stanford's scheme knows. Zeros may be left out.
fn row(id: usize, token: &Object) -> Row {
    let label = named(field(token, "dependencyEdge", "label"), LABELS);
    let is_proper = named(field(token, "partOfSpeech", "proper"), PROPERNESS) == "PROPER";
    let head = field(token, "dependencyEdge", "headTokenIndex")
        .map_or(Some(0), |index| number(index.text()?));
    let text = |value: Option<&Value>| value.map(|value| cell(value, FORM).trim().to_owned());
    let mut row = Row::blank(token.line);
    row.cells[ID] = id.to_string();
    row.cells[FORM] = text(field(token, "text", "content")).unwrap_or_default();
    row.cells[LEMMA] = text(member(token, "lemma"))
        .filter(|lemma| !lemma.is_empty())
        .unwrap_or(BLANK.into());
    row.cells[UPOS] = match named(field(token, "partOfSpeech", "tag"), TAGS) {
        "NOUN" if is_proper => "PROPN",
        "VERB" if matches!(label, "AUX" | "AUXPASS" | "COP") => "AUX",
        "ADP" if label == "MARK" => "SCONJ",
        "CONJ" => "CCONJ",
        "PRT" => "PART",
        "AFFIX" => "X",
        "UNKNOWN" => BLANK,
        tag => tag,
    }
    .into();
    row.cells[HEAD] = head.map_or(BLANK.into(), |index| (index + 1).to_string());
    row.cells[DEPREL] = match label {
        "ROOT" => label.into(),
        "P" => "punct".into(),
        "PS" => "possessive".into(),
        "NUM" => "nummod".into(),
        "ABBREV" => "appos".into(),
        "TITLE" | "SUFFIX" => "nn".into(),
        "UNKNOWN" => "dep".into(),
        _ => label.to_lowercase(),
    };
    row
}
