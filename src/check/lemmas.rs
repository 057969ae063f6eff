//! The lemma that the rest of the file would give a word.

use super::sheet::Sheet;
use super::usage::{Among, Usage};
use crate::features::hash;
use crate::sentence::text::{fold, shared_start};
use crate::sentence::{Word, is_blank};

/// The word's lemma, for which its form stands in.
pub fn of(word: &Word) -> &str {
    if is_blank(&word.lemma) {
        &word.form
    } else {
        &word.lemma
    }
}

/// The ending that the form loses and the one that it gains to make its lemma, with a tab between.
pub fn change(word: &Word) -> String {
    let (form, lemma) = (fold(&word.form), fold(of(word)));
    let stem = shared_start(&form, &lemma);
    [&form[stem..], &lemma[stem..]].join("\t")
}

/// Another lemma than the given one.
pub struct Rival {
    pub lemma: String,
    /// How many words speak for it.
    pub count: u32,
}

pub fn rival(sheet: &Sheet, word: usize, usage: &Usage) -> Option<Rival> {
    let own = sheet.atoms(word).lemma;
    let circumstance = Among::LemmasOfForm.of(sheet, word);
    if let Some(&lemma) = (usage.options(circumstance).iter()).find(|&&lemma| lemma != own) {
        return Some(Rival {
            lemma: usage.text(lemma).into(),
            count: usage.count(circumstance, lemma),
        });
    }
    let form = &fold(&sheet.word(word).form);
    let by_analogy = [Among::ChangesOfEnding, Among::ChangesOfInflection].map(|among| {
        let circumstance = among.of(sheet, word);
        usage
            .options(circumstance)
            .iter()
            .filter_map(move |&change| {
                let (lost, gained) = usage.text(change).split_once('\t')?;
                let lemma = [form.strip_suffix(lost)?, gained].concat();
                (!lemma.is_empty() && hash(&lemma) != own).then(|| Rival {
                    lemma,
                    count: usage.count(circumstance, change),
                })
            })
    });
    let lemmas = Among::LemmasOfTag.of(sheet, word);
    (by_analogy.into_iter().flatten())
        .max_by_key(|rival| (usage.count(lemmas, hash(&rival.lemma)) > 0, rival.count))
}
