//! Pronouns that are written as one token with their verb, as in `dárselo`, `deu-lhe` and `farlo`. A treebank has
//! too few of them to learn from, so a recipe lists the parts.

use super::multiwords::{Expansion, MAX_BYTES};
use crate::pack::Section;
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
    /// From a section of its own, which older packs lack.
    #[serde(skip)]
    pub verbs: Verbs,
}

/// The verb forms that no ending gives away: the `verbs` section of a pack.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Verbs {
    /// Those that take pronouns, such as `porta` in `portami` and `portar` in `portarmi`.
    pub hosts: BTreeSet<String>,
    /// The pronouns that would make another form of the same verb out of a command, as `vi` does in `portavi`.
    pub never_after_commands: BTreeSet<String>,
    /// The endings that a pronoun goes before, as in `dar-te-ia`.
    pub split_endings: BTreeSet<String>,
}

impl Section for Verbs {
    fn is_sound(&self) -> bool {
        true
    }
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
            None => {
                (self.cut_within(&folded)).or_else(|| self.cut(&folded, MOST_PRONOUNS, &knows))?
            }
        };
        Some(expansion(&folded, words)).filter(Expansion::is_sound)
    }

    /// The verb that a pronoun has split, whole again, and that pronoun.
    fn cut_within(&self, token: &str) -> Option<Vec<String>> {
        let (rest, ending) = token.rsplit_once('-')?;
        let (stem, pronoun) = rest.split_once('-')?;
        if !self.verbs.split_endings.contains(ending) || !self.pronouns.contains(pronoun) {
            return None;
        }
        // Before `lo`, the stem gives up its `r` for an accent: `fá-lo-ei`.
        let (last, _) = stem.char_indices().next_back()?;
        let stem = match stem.ends_with('r') {
            true => stem.into(),
            false => [&stem[..last], &unaccented(&stem[last..]), "r"].concat(),
        };
        Some(vec![stem + ending, pronoun.into()])
    }

    /// The verb and at most `count` pronouns.
    fn cut(&self, token: &str, count: usize, knows: &dyn Fn(&str) -> bool) -> Option<Vec<String>> {
        let with = |pronoun: &String| {
            let rest = token.strip_suffix(&**pronoun).filter(|_| count > 0)?;
            let bare = rest.strip_suffix('-');
            let verb = || match bare {
                Some(verb) => verb.ends_with(char::is_alphabetic).then(|| verb.into()),
                None => self.verb(rest, pronoun, knows),
            };
            let further = self.cut(bare.unwrap_or(rest), count - 1, knows);
            let mut words = further.or_else(|| Some(vec![verb()?]))?;
            words.push(pronoun.clone());
            Some(words)
        };
        self.pronouns.iter().find_map(with)
    }

    /// The verb as it is spelled alone, if `written` is one.
    fn verb(&self, written: &str, pronoun: &str, knows: &dyn Fn(&str) -> bool) -> Option<String> {
        let plain = match self.adds_accent {
            true => without_stress(written),
            false => written.into(),
        };
        let has_ending = || {
            let bare = unaccented(written);
            self.verb_endings.iter().any(|end| bare.ends_with(&**end))
        };
        let is_host = self.verbs.hosts.contains(&plain);
        let is_plausible =
            !self.doubtful.contains(pronoun) && written.chars().count() >= LEAST_UNKNOWN_VERB;
        let is_verb = match has_ending() {
            true => is_plausible || is_host || knows(&plain),
            false if self.adds_accent => plain != written && (is_host || knows(&plain)),
            false => is_host && !self.verbs.never_after_commands.contains(pronoun),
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
            verbs: Verbs::default(),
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
    fn a_listed_command_takes_pronouns_and_a_split_verb_is_made_whole() {
        let enclitics = Enclitics {
            pronouns: list("mi lo vi me lhe"),
            verbs: Verbs {
                hosts: list("porta"),
                never_after_commands: list("vi"),
                split_endings: list("á ei"),
            },
            ..Enclitics::default()
        };
        assert_eq!(
            cut(
                &enclitics,
                "Portami portamelo portavi salami enviar-lhe-á fá-lo-ei pé-de-á"
            ),
            "porta+mi porta+me+lo portavi salami enviará+lhe farei+lo pé-de-á"
        );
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
