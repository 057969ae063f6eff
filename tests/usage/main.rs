//! The library and the command as users meet them, with the built-in packs.
#![cfg(feature = "cli")]

mod brackets;
mod check;
mod command;
mod common;
mod decisions;
mod diff;
mod enhanced;
mod everyday;
mod formats;
mod judge;
mod languages;
mod learning;
mod library;
mod lists;
mod methods;
mod properties;
mod reported;
mod tools;
mod training;
mod words;

use arcmend::{Document, Mender, Options};
use std::sync::LazyLock;

fn english() -> &'static Mender {
    static ENGLISH: LazyLock<Mender> = LazyLock::new(|| Mender::built_in("en").unwrap());
    &ENGLISH
}

fn correct(input: impl AsRef<[u8]>) -> Document {
    english()
        .correct(input.as_ref(), &Options::default())
        .unwrap()
}

fn notices(document: &Document) -> String {
    document
        .notices()
        .iter()
        .map(|notice| format!("{notice}\n"))
        .collect()
}
