//! The built-in packs, from the list in `models/languages.json`.

use crate::error::{Error, ErrorKind, quoted};

struct Language {
    code: &'static str,
    /// `None` in a build that was made without it.
    pack: Option<&'static [u8]>,
}

static LANGUAGES: &[Language] = include!(concat!(env!("OUT_DIR"), "/languages.rs"));

pub fn codes() -> Vec<&'static str> {
    LANGUAGES.iter().map(|language| language.code).collect()
}

pub fn pack(code: &str) -> Result<&'static [u8], Error> {
    let message = match LANGUAGES.iter().find(|language| language.code == code) {
        Some(Language {
            pack: Some(pack), ..
        }) => return Ok(pack),
        Some(_) => format!(
            "this build has no pack for {code}; build arcmend from its repository, or load models/{code}.arcmend from there"
        ),
        None => format!(
            "no pack is built in for {}; use one of {}",
            quoted(code),
            codes().join(", ")
        ),
    };
    Err(Error::new(ErrorKind::Options, None, message))
}
