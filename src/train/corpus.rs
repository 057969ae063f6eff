//! The sentences of a training file.

use super::Watcher;
use crate::error::Error;
use crate::formats::{Reader, Source};
use crate::sentence::{BLANK, MAX_WORDS, Sentence};
use anyhow::{Context, Result, ensure};
use std::io::Read;

/// Sentences, and what messages call them.
pub struct Treebank {
    pub name: String,
    pub sentences: Vec<Sentence>,
}

/// What a file must hold.
#[derive(Clone, Copy)]
pub enum Trees {
    /// In any format that can be corrected.
    Dependencies,
    Constituents,
}

fn is_usable(sentence: &Sentence) -> bool {
    (1..=MAX_WORDS).contains(&sentence.words.len())
        && sentence.tree().is_some()
        && sentence.words.iter().all(|word| word.deprel != BLANK)
}

impl Treebank {
    /// The labels come in lower case. `tell` hears what had to be guessed.
    pub fn read(
        name: String,
        input: impl Read + Send,
        trees: Trees,
        tell: impl Fn(&str),
    ) -> Result<Treebank> {
        let read = || -> Result<_, Error> {
            let reader = Reader::new(Source::open(input, "", None)?)?;
            let mut reader = match trees {
                Trees::Dependencies => reader.of_dependencies()?,
                Trees::Constituents if reader.is_bracketed() => reader,
                Trees::Constituents => {
                    let cause =
                        "these are not constituency trees; give the parser's bracketed lists";
                    return Err(Error::at(1, cause));
                }
            };
            Ok((reader.read_all()?, reader.source.notices.take()))
        };
        let (mut sentences, notices) = read().with_context(|| name.clone())?;
        (notices.iter()).for_each(|notice| tell(&format!("{name}: {notice}")));
        for word in sentences.iter_mut().flat_map(|one| &mut one.words) {
            word.deprel = word.deprel.to_lowercase();
        }
        Ok(Treebank { name, sentences })
    }

    /// For each sentence, whether it is among the [`trees`](Self::trees).
    pub fn usable(&self) -> Vec<bool> {
        self.sentences.iter().map(is_usable).collect()
    }

    /// The sentences that have one labelled tree.
    pub fn trees(self, watcher: &dyn Watcher) -> Result<Vec<Sentence>> {
        let Treebank {
            name,
            mut sentences,
        } = self;
        let (all, first) = (
            sentences.len(),
            sentences.iter().position(|one| !is_usable(one)),
        );
        sentences.retain(is_usable);
        ensure!(
            !sentences.is_empty(),
            "{name} has no labelled tree; give a file whose HEAD and DEPREL are filled"
        );
        if let Some(first) = first {
            let (count, first) = (all - sentences.len(), first + 1);
            watcher.tell(&format!(
                "{name}: left out {count} without one labelled tree, first sentence {first}"
            ));
        }
        // Whatever a treebank calls it, every method writes `root` there.
        let words = sentences.iter_mut().flat_map(|one| &mut one.words);
        for word in words.filter(|word| word.head == Some(0)) {
            word.deprel = crate::parse::labels::ROOT.into();
        }
        Ok(sentences)
    }
}

/// For the fitting of the judge, which is a tool of arcmend's developers and reads its own files.
#[cfg(feature = "cli")]
pub fn read(path: &std::path::Path) -> Result<Vec<Sentence>> {
    let name = path.display().to_string();
    let file = std::fs::File::open(path).with_context(|| format!("cannot read {name}"))?;
    Ok(Treebank::read(name, file, Trees::Dependencies, |_| {})?.sentences)
}
