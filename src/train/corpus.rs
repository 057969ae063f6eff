//! Reads training files.

use crate::sentence::{Multiword, Sentence, Word};
use anyhow::{Context, Result};
use std::io::Read;
use std::path::Path;

/// The sentences of a CoNLL-U file, gzipped or not.
pub fn read(path: &Path) -> Result<Vec<Sentence>> {
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut text = String::new();
    if bytes.starts_with(&[0x1f, 0x8b]) {
        flate2::read::MultiGzDecoder::new(&bytes[..]).read_to_string(&mut text)?;
    } else {
        text = String::from_utf8(bytes)?;
    }
    text.split("\n\n").filter(|block| !block.trim().is_empty()).map(sentence).collect()
}

fn sentence(block: &str) -> Result<Sentence> {
    let mut sentence = Sentence::default();
    for line in block.lines() {
        let cells: Vec<&str> = line.split('\t').collect();
        if line.starts_with('#') {
            sentence.comments.push(line.into());
        } else if let Some((first, last)) = cells[0].split_once('-') {
            let token = Multiword::new(first.parse()?, last.parse()?, cells[1]);
            sentence.multiwords.push(Multiword { misc: cells[9].into(), ..token });
        } else if !cells[0].contains('.') {
            let [form, lemma, upos, xpos, feats, deps, misc] = [1, 2, 3, 4, 5, 8, 9].map(|at| cells[at].to_owned());
            let (head, deprel) = (cells[6].parse().ok(), cells[7].to_lowercase());
            sentence.words.push(Word { form, lemma, upos, xpos, feats, head, deprel, deps, misc, span: None });
        }
    }
    Ok(sentence)
}
