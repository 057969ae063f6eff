//! Remarks on faults in the columns that a correction neither reads nor changes.

use super::columns::{DEPREL, DEPS, FEATS, FORM, HEAD, Id, LEMMA, UPOS, XPOS};
use crate::sentence::BLANK;
use crate::sentence::split::{split_at_byte, split_bytes};

/// What the UD validator would object to in the row, though it can be read.
pub fn remark(cells: &[String; 10], id: Id) -> Option<&'static str> {
    let is_filled = |column: usize| cells[column] != BLANK;
    Some(match id {
        _ if ["#NAME?", "#VALUE!", "#ERROR!", "#NOM?", "#NÁZEV?"]
            .contains(&cells[FORM].as_str()) =>
        {
            "a spreadsheet has taken this word for a formula; import the columns as text"
        }
        _ if cells[FORM]
            .bytes()
            .any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()) =>
        {
            "a word holds control characters, such as padding or colour codes; they are kept, so delete them"
        }
        Id::Range(..)
            if [LEMMA, UPOS, XPOS, HEAD, DEPREL, DEPS]
                .into_iter()
                .any(is_filled) =>
        {
            "a multiword token has columns that only words should have; they are kept but not used"
        }
        Id::Empty(..) if is_filled(HEAD) || is_filled(DEPREL) => {
            "an empty node has a HEAD or DEPREL, which belong in DEPS; they are kept but not used"
        }
        _ if is_filled(FEATS) && !are_features(&cells[FEATS]) => {
            "FEATS is not a list of distinct Name=Value pairs, as UD's is; it is kept as it came"
        }
        _ if is_filled(DEPS) && !cells[DEPS].split('|').all(is_enhanced_arc) => {
            "DEPS is not a list of head:label pairs; it is kept as it came"
        }
        _ => return None,
    })
}

fn are_features(column: &str) -> bool {
    let mut previous = "";
    split_bytes(column, b'|').all(|item| {
        split_at_byte(item, b'=').is_some_and(|(name, value)| {
            let is_new = std::mem::replace(&mut previous, name) != name;
            is_new && name.starts_with(char::is_uppercase) && !value.starts_with(char::is_lowercase)
        })
    })
}

fn is_enhanced_arc(arc: &str) -> bool {
    arc.split_once(':').is_some_and(|(head, label)| {
        Id::parse(head).is_some() && label.starts_with(char::is_lowercase)
    })
}
