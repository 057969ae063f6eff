//! Reads training files.

use crate::error::Error;
use crate::formats::{Reader, Source};
use crate::sentence::Sentence;
use anyhow::{Context, Result};
use std::fs::File;
use std::io::Write;
use std::path::Path;

/// The sentences of a file in any format that can be corrected, with their labels in lower case.
///
/// What had to be guessed in reading it goes to standard error.
pub fn read(path: &Path) -> Result<Vec<Sentence>> {
    read_checked(path, Reader::of_dependencies)
}

/// The same for a file of constituency trees.
pub fn read_constituency(path: &Path) -> Result<Vec<Sentence>> {
    read_checked(path, |reader| {
        let cause = "these are not constituency trees; give the parser's bracketed lists";
        Some(reader)
            .filter(Reader::is_bracketed)
            .ok_or_else(|| Error::at(1, cause))
    })
}

fn read_checked(
    path: &Path,
    check: impl FnOnce(Reader<'static>) -> Result<Reader<'static>, Error>,
) -> Result<Vec<Sentence>> {
    let name = path.display();
    let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
    let mut reader = Source::open(file, "", None)
        .and_then(Reader::new)
        .and_then(check)
        .with_context(|| name.to_string())?;
    let mut sentences = reader.read_all().with_context(|| name.to_string())?;
    for notice in reader.source.notices.take() {
        _ = writeln!(std::io::stderr(), "{name}: {notice}");
    }
    for word in sentences
        .iter_mut()
        .flat_map(|sentence| &mut sentence.words)
    {
        word.deprel = word.deprel.to_lowercase();
    }
    Ok(sentences)
}
