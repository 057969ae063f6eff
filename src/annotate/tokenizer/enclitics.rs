//! Pronouns that are written as one token with their verb, as in `dárselo`, `deu-lhe` and `farlo`. A treebank has
//! too few of them to learn from, so a recipe lists the parts.

use super::multiwords::{Expansion, MAX_BYTES};
use crate::sentence::text::{fold, unaccented};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

const MOST_PRONOUNS: usize = 2;
/// A verb with fewer letters must be a known one.
const LEAST_UNKNOWN_VERB: usize = 5;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Enclitics {
    pub pronouns: BTreeSet<String>,
    /// Those that end many other words too, and so come off known verbs alone.
    pub doubtful: BTreeSet<String>,
    /// The endings of the verb forms that take them without a hyphen.
    pub verb_endings: BTreeSet<String>,
    /// Whether a pronoun puts an accent on its verb, which then marks any known word as one.
    pub adds_accent: bool,
    /// Words that only seem to end in a pronoun, such as `parte`.
    pub wholes: BTreeSet<String>,
    /// Tokens that no rule covers, with their words.
    pub contractions: BTreeMap<String, Vec<String>>,
}

fn expansion(spelling: &str, words: Vec<String>) -> Expansion {
    Expansion {
        spelling: spelling.into(),
        is_ending: false,
        words,
        is_ambiguous: false,
    }
}

impl Enclitics {
    /// `knows` tells whether the training text had a word.
    pub fn expand(&self, form: &str, knows: impl Fn(&str) -> bool) -> Option<Expansion> {
        if form.len() > MAX_BYTES || self.pronouns.is_empty() && self.contractions.is_empty() {
            return None;
        }
        let folded = fold(form);
        let words = match self.contractions.get(&*folded) {
            Some(words) => words.clone(),
            None if self.wholes.contains(&*folded) => return None,
            None => self.cut(&folded, MOST_PRONOUNS, &knows)?,
        };
        Some(expansion(&folded, words)).filter(Expansion::is_sound)
    }

    /// The verb and at most `count` pronouns.
    fn cut(&self, token: &str, count: usize, knows: &dyn Fn(&str) -> bool) -> Option<Vec<String>> {
        let with = |pronoun: &String| {
            let rest = token.strip_suffix(&**pronoun).filter(|_| count > 0)?;
            let bare = rest.strip_suffix('-');
            let verb = || match bare {
                Some(verb) => verb.ends_with(char::is_alphabetic).then(|| verb.into()),
                None => self.verb(rest, self.doubtful.contains(pronoun), knows),
            };
            let further = self.cut(bare.unwrap_or(rest), count - 1, knows);
            let mut words = further.or_else(|| Some(vec![verb()?]))?;
            words.push(pronoun.clone());
            Some(words)
        };
        self.pronouns.iter().find_map(with)
    }

    /// The verb as it is spelled alone, if `written` is one.
    fn verb(
        &self,
        written: &str,
        is_doubtful: bool,
        knows: &dyn Fn(&str) -> bool,
    ) -> Option<String> {
        let plain = match self.adds_accent {
            true => without_stress(written),
            false => written.into(),
        };
        let has_ending = || {
            let bare = unaccented(written);
            self.verb_endings.iter().any(|end| bare.ends_with(&**end))
        };
        let is_plausible = !is_doubtful && written.chars().count() >= LEAST_UNKNOWN_VERB;
        let is_verb = match has_ending() {
            true => is_plausible || knows(&plain),
            false => plain != written && knows(&plain),
        };
        is_verb.then_some(plain)
    }
}

/// The accents of `oír` and `reír` are their own.
fn without_stress(written: &str) -> String {
    let plain = |letter| match letter {
        'á' => 'a',
        'é' => 'e',
        'í' if !(written.ends_with("oír") || written.ends_with("eír")) => 'i',
        'ó' => 'o',
        'ú' => 'u',
        other => other,
    };
    written.chars().map(plain).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(enclitics: &Enclitics, text: &str) -> String {
        let knows = |word: &str| ["dar", "par", "sienta", "oír", "decir"].contains(&word);
        let words = |form: &str| match enclitics.expand(form, knows) {
            Some(found) => found.words.join("+"),
            None => form.into(),
        };
        text.split(' ').map(words).collect::<Vec<_>>().join(" ")
    }

    fn list(words: &str) -> BTreeSet<String> {
        words.split(' ').map(String::from).collect()
    }

    #[test]
    fn pronouns_come_off_verbs_and_off_nothing_else() {
        let spanish = Enclitics {
            pronouns: list("se te lo la nos"),
            doubtful: list("te nos"),
            verb_endings: list("ar er ir ando"),
            adds_accent: true,
            wholes: list("parte"),
            contractions: [("dilo".into(), vec!["di".into(), "lo".into()])].into(),
        };
        assert_eq!(
            cut(
                &spanish,
                "Dárselo darte regarla mirándolo siéntate oírlo decírtelo dilo"
            ),
            "dar+se+lo dar+te regar+la mirando+lo sienta+te oír+lo decir+te+lo di+lo"
        );
        let others = "parte perla cuadernos comparte película sientate lo";
        assert_eq!(cut(&spanish, others), others);
    }

    #[test]
    fn a_hyphen_is_sign_enough_and_is_no_word() {
        let portuguese = Enclitics {
            pronouns: list("o lo se lhe"),
            ..Enclitics::default()
        };
        assert_eq!(
            cut(&portuguese, "fazê-lo viu-o dá-se-lhe bolo -se guarda-sol"),
            "fazê+lo viu+o dá+se+lhe bolo -se guarda-sol"
        );
    }
}
