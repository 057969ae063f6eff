//! A full-form dictionary: the lemmas that each form may have, with their parts of speech.

use crate::sentence::text::fold;
use anyhow::{Result, bail};
use serde::Serialize;

/// Both words are folded.
#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Listed {
    upos: Box<str>,
    pub form: Box<str>,
    pub lemma: Box<str>,
}

#[derive(Default, Serialize)]
pub struct FormList {
    rows: Vec<Listed>,
    /// The places of the rows, in the order of their tags and lemmas.
    #[serde(skip)]
    by_lemma: Vec<usize>,
}

/// Dictionaries do not tell auxiliaries from verbs.
fn listed_tag(upos: &str) -> &str {
    if upos == "AUX" { "VERB" } else { upos }
}

impl FormList {
    /// Each line has a form, its lemma and its UPOS, with tabs between them.
    pub fn read(text: &str) -> Result<FormList> {
        let mut rows = Vec::new();
        for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty()) {
            match line.split('\t').collect::<Vec<_>>()[..] {
                [form, lemma, upos] if !lemma.is_empty() && !lemma.contains(char::is_control) => {
                    rows.push(Listed {
                        upos: listed_tag(upos).into(),
                        form: fold(form).into(),
                        lemma: fold(lemma).into(),
                    });
                }
                _ => {
                    bail!("line {number}: write a form, its lemma and its UPOS, with tabs between")
                }
            }
        }
        rows.sort_unstable();
        rows.dedup();
        let mut by_lemma: Vec<usize> = (0..rows.len()).collect();
        by_lemma.sort_by_key(|&at| (&rows[at].upos, &rows[at].lemma));
        Ok(FormList { rows, by_lemma })
    }

    pub fn iter(&self) -> impl Iterator<Item = &Listed> {
        self.rows.iter()
    }

    pub fn lemmas<'l>(&'l self, form: &'l str, upos: &'l str) -> impl Iterator<Item = &'l str> {
        let wanted = (listed_tag(upos), form);
        let key = |row: &'l Listed| (&*row.upos, &*row.form);
        let first = (self.rows).partition_point(|row| (&*row.upos, &*row.form) < wanted);
        let rows = self.rows[first..].iter();
        rows.take_while(move |row| key(row) == wanted)
            .map(|row| &*row.lemma)
    }

    pub fn forms<'l>(&'l self, lemma: &'l str, upos: &'l str) -> impl Iterator<Item = &'l str> {
        let wanted = (listed_tag(upos), lemma);
        let key = |at: usize| (&*self.rows[at].upos, &*self.rows[at].lemma);
        let first = self.by_lemma.partition_point(|&at| key(at) < wanted);
        let places = self.by_lemma[first..].iter();
        places
            .take_while(move |&&at| key(at) == wanted)
            .map(|&at| &*self.rows[at].form)
    }

    pub fn has_lemma(&self, lemma: &str, upos: &str) -> bool {
        self.forms(lemma, upos).next().is_some()
    }
}
