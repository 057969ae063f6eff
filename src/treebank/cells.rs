//! Checks what the user types for a column, so that the file stays well formed.

use super::revision::Decision;
use crate::sentence::nfc::compose;
use crate::sentence::{BLANK, is_blank};

/// The items of a `Key=Value|Key=Value` column.
pub fn items(column: &str) -> impl Iterator<Item = &str> {
    column.split('|').filter(|item| !is_blank(item))
}

pub fn key_of(item: &str) -> &str {
    item.split('=').next().unwrap_or(item)
}

pub fn column_of(items: &[impl std::borrow::Borrow<str>]) -> String {
    match items {
        [] => BLANK.into(),
        _ => items.join("|"),
    }
}

/// One line, with joined accents and single spaces. It may be empty.
pub fn line(typed: &str, name: &str) -> Result<String, String> {
    let text = Vec::from_iter(typed.split_whitespace()).join(" ");
    if text.contains(char::is_control) {
        return Err(format!("The {name} cannot hold control characters."));
    }
    Ok(compose(&text).unwrap_or(text))
}

pub fn text(typed: &str, name: &str) -> Result<String, String> {
    Some(line(typed, name)?)
        .filter(|text| !text.is_empty())
        .ok_or_else(|| format!("The {name} cannot be empty."))
}

fn optional(typed: &str, name: &str) -> Result<String, String> {
    line(typed, name).map(|text| if text.is_empty() { BLANK.into() } else { text })
}

/// A tag or a label.
fn code(typed: &str, name: &str) -> Result<String, String> {
    match text(typed, name)? {
        code if code == BLANK || code.contains([' ', '|']) => Err(format!(
            "“{code}” is no {name}: write one word, with no bar."
        )),
        code => Ok(code),
    }
}

fn xpos(typed: &str) -> Result<String, String> {
    match optional(typed, "XPOS")? {
        tag if tag.contains(' ') => Err(format!("“{tag}” is no XPOS: write it with no space.")),
        tag => Ok(tag),
    }
}

/// Features parted by bars or spaces, in any order. Of two values for one name the later stands, and `Name=`
/// takes the feature away.
fn features(typed: &str) -> Result<String, String> {
    let text = line(typed, "features")?.replace(' ', "|");
    let mut kept: Vec<&str> = Vec::new();
    for item in items(&text) {
        let Some((name, value)) = item
            .split_once('=')
            .filter(|(name, value)| !name.is_empty() && !value.contains('='))
        else {
            return Err(format!("“{item}” is no feature: write it as Number=Plur."));
        };
        kept.retain(|earlier| key_of(earlier) != name);
        kept.extend(Some(item).filter(|_| !value.is_empty()));
    }
    kept.sort_by_key(|item| item.to_ascii_lowercase());
    Ok(column_of(&kept))
}

pub fn misc(typed: &str) -> Result<String, String> {
    let text = line(typed, "MISC")?;
    Ok(column_of(&Vec::from_iter(items(&text).map(str::trim))))
}

/// The decision with each of its values as CoNLL-U wants it.
pub fn checked(typed: &Decision) -> Result<Decision, String> {
    let cell = |value: &Option<String>, check: &dyn Fn(&str) -> Result<String, String>| {
        value.as_deref().map(check).transpose()
    };
    Ok(Decision {
        word: typed.word,
        head: typed.head,
        deprel: cell(&typed.deprel, &|typed| code(typed, "label"))?,
        upos: cell(&typed.upos, &|typed| code(typed, "tag"))?,
        lemma: cell(&typed.lemma, &|typed| optional(typed, "lemma"))?,
        feats: cell(&typed.feats, &features)?,
        xpos: cell(&typed.xpos, &xpos)?,
    })
}
