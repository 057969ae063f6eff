//! A comparison for people: a row for each column that differs, then the agreement.

use super::{Comparison, Difference, Version};
use crate::error::counted;
use crate::sentence::BLANK;
use std::fmt;

impl Version {
    fn cell(&self, column: &str) -> String {
        match column {
            "SENTENCE" => format!("word {} of sentence {}", self.id, self.sentence),
            "TOKEN" => self.token.as_deref().unwrap_or(BLANK).into(),
            "LEMMA" => self.lemma.clone(),
            "UPOS" => self.upos.clone(),
            "XPOS" => self.xpos.clone(),
            "FEATS" => self.feats.clone(),
            "HEAD" => self.head.map_or(BLANK.into(), |head| head.to_string()),
            "DEPREL" => self.deprel.clone(),
            "DEPS" => self.deps.clone(),
            "MISC" => self.misc.clone(),
            _ => self.form.clone(),
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "sentence\tword\tform\tcolumn\tA\tB")?;
        for Difference { columns, a, b } in &self.differences {
            let Some(word) = a.as_ref().or(b.as_ref()) else {
                continue;
            };
            let sentence = word.sent_id.clone().unwrap_or(word.sentence.to_string());
            for column in columns {
                let [a, b] =
                    [a, b].map(|side| side.as_ref().map_or(BLANK.into(), |side| side.cell(column)));
                writeln!(
                    out,
                    "{sentence}\t{}\t{}\t{column}\t{a}\t{b}",
                    word.id, word.form
                )?;
            }
        }
        let agreement = &self.agreement;
        let (differences, words) = (
            counted(self.differences.len(), "difference"),
            counted(agreement.words, "word"),
        );
        writeln!(
            out,
            "\n{differences}. Agreement on the {words} that both have:"
        )?;
        for (name, share, kappa) in [
            ("head and label", agreement.arc, None),
            ("head", agreement.head, None),
            ("label", agreement.deprel, agreement.kappa.deprel),
            ("UPOS", agreement.upos, agreement.kappa.upos),
            ("XPOS", agreement.xpos, None),
            ("features", agreement.feats, None),
            ("lemma", agreement.lemma, None),
        ] {
            let kappa = kappa.map_or(String::new(), |kappa| format!("  kappa {kappa:.3}"));
            writeln!(out, "  {name:15}{share:7.2}%{kappa}")?;
        }
        for (name, confusions) in [
            ("Labels", &agreement.confusions.deprel),
            ("Tags", &agreement.confusions.upos),
        ] {
            if !confusions.is_empty() {
                writeln!(out, "\n{name} most often confused, A's first:")?;
            }
            for confusion in confusions {
                writeln!(
                    out,
                    "{:7}  {} / {}",
                    confusion.count, confusion.a, confusion.b
                )?;
            }
        }
        Ok(())
    }
}
