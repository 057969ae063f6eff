//! Reads several files side by side, in the shortest stretches that end with a sentence in all of them.

use super::align::Corpus;
use crate::error::{Error, ErrorKind};
use crate::formats::conllu::tokens;
use crate::sentence::Sentence;
use std::cmp::Ordering;

/// The most words of one file that are held in search of a common end.
const MAX_WORDS: usize = 100_000;

pub type Sentences<'a> = Box<dyn Iterator<Item = Result<Sentence, Error>> + 'a>;

/// One file's part of a stretch.
#[derive(Default)]
pub struct Excerpt {
    sentences: Vec<Sentence>,
    /// How many of the file's sentences came before.
    skipped: usize,
    words: usize,
    /// Each word and a tab, and the tokens without any spaces. Files may agree in either.
    forms: String,
    text: String,
}

impl Excerpt {
    pub fn corpus(&self) -> Corpus<'_> {
        Corpus::new(&self.sentences, self.skipped)
    }

    /// Returns whether the file had another sentence.
    fn grow(&mut self, file: &mut Sentences) -> Result<bool, Error> {
        let Some(sentence) = file.next().transpose()? else {
            return Ok(false);
        };
        if self.words > MAX_WORDS {
            let message = format!(
                "from sentence {} on, {MAX_WORDS} words go by in which no sentence ends at the same place in all \
                 the files; give files that are split into sentences alike",
                self.skipped + 1
            );
            return Err(Error::new(ErrorKind::Input, None, message));
        }
        let forms = sentence.words.iter().flat_map(|word| [&word.form, "\t"]);
        self.forms.extend(forms);
        self.text
            .extend(tokens(&sentence).flat_map(|token| token.form.split_whitespace()));
        self.words += sentence.words.len();
        self.sentences.push(sentence);
        Ok(true)
    }

    /// How far this part reaches beside another. `None` if their texts differ.
    fn reach(&self, other: &Excerpt) -> Option<Ordering> {
        let compare = |one: &str, other: &str| {
            (one.starts_with(other) || other.starts_with(one)).then(|| one.len().cmp(&other.len()))
        };
        compare(&self.forms, &other.forms).or_else(|| compare(&self.text, &other.text))
    }
}

/// Replaces each file's part by its next. The first file is the gold one. Returns whether any has more.
///
/// Where the texts differ the stretch ends at once, and aligning it tells how.
pub fn advance(files: &mut [Sentences], parts: &mut [Excerpt]) -> Result<bool, Error> {
    let mut has_more = false;
    for (file, part) in files.iter_mut().zip(parts.iter_mut()) {
        *part = Excerpt {
            skipped: part.skipped + part.sentences.len(),
            ..Excerpt::default()
        };
        has_more |= part.grow(file)?;
    }
    loop {
        let behind = (1..parts.len()).find_map(|other| match parts[other].reach(&parts[0]) {
            Some(Ordering::Less) => Some(other),
            Some(Ordering::Greater) => Some(0),
            Some(Ordering::Equal) | None => None,
        });
        match behind {
            Some(side) if parts[side].grow(&mut files[side])? => {}
            _ => return Ok(has_more),
        }
    }
}
