//! The `[tokenizer]` table of a recipe, and the conventions that it makes.

use crate::annotate::tokenizer::conventions::Conventions;
use crate::sentence::Sentence;
use crate::sentence::text::fold;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// A word is never last if it ends under one sentence in this many uses, and has that many.
const USES_FOR_AN_END: u32 = 300;

/// Lists of words with spaces between them; see [`Conventions`].
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct TokenizerRecipe {
    pub leading: String,
    pub trailing: String,
    pub before_numbers: String,
    pub keeps_stop: bool,
    pub clitics: String,
    pub compounds: String,
}

#[derive(Default)]
struct Uses {
    all: u32,
    last: u32,
}

pub fn learn<'a>(
    settings: &TokenizerRecipe,
    sentences: impl Iterator<Item = &'a Sentence>,
) -> Conventions {
    let mut counts: FxHashMap<String, Uses> = FxHashMap::default();
    for sentence in sentences {
        let words = sentence
            .words
            .iter()
            .rev()
            .filter(|word| word.form.contains(char::is_alphanumeric));
        for (from_end, word) in words.enumerate() {
            let uses = counts.entry(fold(&word.form)).or_default();
            uses.all += 1;
            uses.last += u32::from(from_end == 0);
        }
    }
    counts.retain(|_, uses| uses.all >= (uses.last + 1) * USES_FOR_AN_END);
    let list = |words: &str| words.split_whitespace().map(String::from).collect();
    Conventions {
        leading: list(&settings.leading),
        trailing: list(&settings.trailing),
        before_numbers: list(&settings.before_numbers),
        keeps_stop: settings.keeps_stop,
        clitics: list(&settings.clitics),
        compounds: list(&settings.compounds),
        never_last: counts.into_keys().collect(),
    }
}
