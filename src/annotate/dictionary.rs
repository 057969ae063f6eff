//! The lemmas that the training text attests: the `dictionary` section of a pack.

use super::Lemmatizer;
use crate::features::{combine, hash};
use crate::pack::Section;
use crate::sentence::text::{fold, unaccented};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// The lemmas of one part of speech.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WordList {
    pub upos: String,
    /// A line for each, as it is written, after a digit: how many bytes it shares with the line before.
    /// Of lemmas that differ only in accents, the commonest comes first.
    pub lemmas: String,
    /// The numbers of the edits that its words take, commonest first.
    pub edits: Vec<u16>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoredDictionary {
    pub lists: Vec<WordList>,
    /// Rules for forms that have lost their accents, in a language that has many.
    pub unaccented: Option<Lemmatizer>,
}

impl Section for StoredDictionary {
    fn is_sound(&self) -> bool {
        let is_odd = |letter: char| letter.is_control() && letter != '\n';
        self.lists.iter().all(|list| !list.lemmas.contains(is_odd))
            && self.unaccented.iter().all(Lemmatizer::is_sound)
    }
}

/// A dictionary that is ready for use.
#[derive(Clone, Debug, PartialEq)]
pub struct Dictionary {
    stored: StoredDictionary,
    lemmas: Vec<String>,
    /// By [`key`]: where the lemmas that differ only in accents start.
    places: FxHashMap<u32, usize>,
    /// By [`ending_key`]: how the lemmas end.
    endings: FxHashSet<u32>,
}

fn ending_key(upos: &str, bare: &str) -> u32 {
    let last_two = bare.chars().rev().take(2);
    last_two.fold(hash(upos), |key, letter| combine(key, letter.into()))
}

fn key(upos: &str, bare: &str) -> u32 {
    combine(hash(upos), hash(bare))
}

impl Dictionary {
    pub fn new(mut stored: StoredDictionary) -> Self {
        let (mut lemmas, mut places) = (Vec::<String>::new(), FxHashMap::default());
        let mut endings = FxHashSet::default();
        for list in &mut stored.lists {
            for line in std::mem::take(&mut list.lemmas).lines() {
                let Some(lemma) = unpack(line, lemmas.last().map_or("", String::as_str)) else {
                    continue;
                };
                let folded = fold(&lemma);
                let bare = unaccented(&folded);
                places.entry(key(&list.upos, &bare)).or_insert(lemmas.len());
                endings.insert(ending_key(&list.upos, &bare));
                lemmas.push(lemma);
            }
        }
        Dictionary {
            stored,
            lemmas,
            places,
            endings,
        }
    }

    /// How a folded lemma is written. If it `may_lack_accents`, the commonest that differs only in them will do.
    pub fn find(&self, upos: &str, lemma: &str, may_lack_accents: bool) -> Option<&str> {
        let bare = unaccented(lemma);
        let mut commonest = None;
        for written in &self.lemmas[*self.places.get(&key(upos, &bare))?..] {
            let folded = fold(written);
            if folded == lemma {
                return Some(written);
            } else if unaccented(&folded) != bare {
                break;
            }
            commonest.get_or_insert(written.as_str());
        }
        commonest.filter(|_| may_lack_accents)
    }

    /// Whether any lemma of this part of speech ends as this folded one does.
    pub fn has_ending_of(&self, upos: &str, lemma: &str) -> bool {
        self.endings.contains(&ending_key(upos, &unaccented(lemma)))
    }

    pub fn edits(&self, upos: &str) -> &[u16] {
        let list = self.stored.lists.iter().find(|list| list.upos == upos);
        list.map_or(&[], |list| &list.edits)
    }

    pub fn unaccented_rules(&self) -> Option<&Lemmatizer> {
        self.stored.unaccented.as_ref()
    }
}

fn unpack(line: &str, before: &str) -> Option<String> {
    let (shared, rest) = line.split_at_checked(1)?;
    let lemma = [before.get(..shared.parse().ok()?)?, rest].concat();
    (!lemma.is_empty() && lemma.trim() == lemma).then_some(lemma)
}
