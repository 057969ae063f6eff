//! Reads training files.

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
    let name = path.display();
    let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
    let mut reader = Source::open(file, "", None)
        .and_then(Reader::new)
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
