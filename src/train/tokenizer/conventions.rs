//! The `[tokenizer]` table of a recipe, and the conventions that it makes.

use crate::annotate::tokenizer::conventions::Conventions;
use crate::annotate::tokenizer::enclitics::{Enclitics, Verbs};
use crate::sentence::Sentence;
use crate::sentence::text::fold;
use crate::train::lemmatizer::FormList;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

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
    pub enclitics: EncliticsRecipe,
}

/// See [`Enclitics`]. A contraction is written `zum>zu+dem`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct EncliticsRecipe {
    pub pronouns: String,
    pub doubtful: String,
    pub verb_endings: String,
    pub adds_accent: bool,
    pub wholes: String,
    pub contractions: String,
    /// How an infinitive's ending becomes that of a form which takes pronouns, as in `are>a`. The list of forms must bear it out.
    pub hosts: String,
    pub never_after_commands: String,
    pub split_endings: String,
}

/// The forms that take pronouns, of the verbs that the texts use.
fn hosts(changes: &str, texts: [&[Sentence]; 2], forms: &FormList) -> BTreeSet<String> {
    let words = texts
        .into_iter()
        .flatten()
        .flat_map(|sentence| &sentence.words);
    let verbs = words.filter(|word| word.upos == "VERB" && !changes.is_empty());
    let used: FxHashSet<String> = verbs.map(|word| fold(&word.form)).collect();
    let lemmas: FxHashSet<&str> = used
        .iter()
        .flat_map(|form| forms.lemmas(form, "VERB"))
        .collect();
    let mut hosts = BTreeSet::new();
    for (old, new) in changes
        .split_whitespace()
        .filter_map(|it| it.split_once('>'))
    {
        let host = |lemma: &&str| {
            let form = [lemma.strip_suffix(old)?, new].concat();
            let is_listed = forms.lemmas(&form, "VERB").next().is_some();
            is_listed.then_some(form)
        };
        hosts.extend(lemmas.iter().filter_map(host));
    }
    hosts
}

fn list(words: &str) -> BTreeSet<String> {
    words.split_whitespace().map(String::from).collect()
}

/// A word that the treebank leaves whole stays so, unless it also cuts that word. So does a listed
/// word that only looks like a verb with a pronoun, such as `portale`.
fn enclitics(
    recipe: &EncliticsRecipe,
    [gold, silver]: [&[Sentence]; 2],
    forms: &FormList,
) -> Enclitics {
    let contraction = |item: &str| {
        let (token, words) = item.split_once('>')?;
        Some((token.into(), words.split('+').map(String::from).collect()))
    };
    let mut enclitics = Enclitics {
        pronouns: list(&recipe.pronouns),
        doubtful: list(&recipe.doubtful),
        verb_endings: list(&recipe.verb_endings),
        adds_accent: recipe.adds_accent,
        wholes: list(&recipe.wholes),
        contractions: (recipe
            .contractions
            .split_whitespace()
            .filter_map(contraction))
        .collect(),
        verbs: Verbs {
            hosts: hosts(&recipe.hosts, [gold, silver], forms),
            never_after_commands: list(&recipe.never_after_commands),
            split_endings: list(&recipe.split_endings),
        },
    };
    let is_mistaken = |form: &str, lemma: &str| {
        enclitics.expand(form, |_| false).is_some_and(|cut| {
            let verb = &cut.words[0];
            enclitics.verbs.hosts.contains(verb) && forms.lemmas(verb, "VERB").all(|it| it != lemma)
        })
    };
    let listed = forms.iter().filter(|_| !recipe.hosts.is_empty());
    let mistaken = listed.filter(|row| is_mistaken(&row.form, &row.lemma));
    let mistaken: Vec<String> = mistaken.map(|row| row.form.to_string()).collect();
    enclitics.wholes.extend(mistaken);
    let tokens = gold.iter().flat_map(|sentence| &sentence.multiwords);
    let cut: BTreeSet<_> = tokens.map(|token| fold(&token.form)).collect();
    let words = gold.iter().flat_map(|sentence| &sentence.words);
    let wholes: Vec<_> = (words.map(|word| fold(&word.form)))
        .filter(|form| !cut.contains(form) && enclitics.expand(form, |_| true).is_some())
        .collect();
    enclitics.wholes.extend(wholes);
    enclitics
}

#[derive(Default)]
struct Uses {
    all: u32,
    last: u32,
}

pub fn learn(
    settings: &TokenizerRecipe,
    gold: &[Sentence],
    silver: &[Sentence],
    forms: &FormList,
) -> Conventions {
    let mut counts: FxHashMap<String, Uses> = FxHashMap::default();
    for sentence in gold.iter().chain(silver) {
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
    Conventions {
        leading: list(&settings.leading),
        trailing: list(&settings.trailing),
        before_numbers: list(&settings.before_numbers),
        keeps_stop: settings.keeps_stop,
        clitics: list(&settings.clitics),
        compounds: list(&settings.compounds),
        never_last: counts.into_keys().collect(),
        enclitics: enclitics(&settings.enclitics, [gold, silver], forms),
    }
}
