//! Exchanges a sentence's nouns, adjectives and verbs for others that fit the same place.
//!
//! The network then meets rare verbs, and words such as *hunts* that are mostly nouns, where only a verb can stand.

use super::Urn;
use super::inflect::{Inflector, Tag};
use crate::sentence::tree::Tree;
use crate::sentence::{BLANK, Sentence, universal};
use crate::train::sample::weight;
use fastrand::Rng;
use std::collections::BTreeMap;

const VERB_CHANCE: f32 = 0.8;
const OTHER_CHANCE: f32 = 0.5;
/// A word that was seen once may be a labelling error.
const LEAST_USES: usize = 2;

/// What two verbs must share for one to replace the other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Valency<'a> {
    is_transitive: bool,
    has_recipient: bool,
    is_reflexive: bool,
    aspect: Option<&'a str>,
}

impl<'a> Valency<'a> {
    /// `None` where the construction is the verb's own, as with a particle or a clause.
    fn of(sentence: &'a Sentence, tree: &Tree, verb: usize) -> Option<Self> {
        let labels = || {
            tree.children(verb)
                .map(|word| sentence.word(word).deprel.as_str())
        };
        let has = |names: &[&str]| labels().any(|label| names.contains(&label));
        let is_own = has(&[
            "xcomp",
            "ccomp",
            "compound:prt",
            "expl",
            "expl:comp",
            "obj:lvc",
            "aux:caus",
        ]);
        (!is_own).then(|| Valency {
            is_transitive: has(&["obj", "aux:pass", "expl:pass"]),
            has_recipient: has(&["iobj", "obl:arg"]),
            is_reflexive: has(&["expl:pv"]),
            aspect: sentence.word(verb).feature("Aspect"),
        })
    }
}

pub struct Swapper<'a> {
    /// Nouns and adjectives.
    forms: BTreeMap<Tag<'a>, Urn<&'a str>>,
    lemmas: BTreeMap<Valency<'a>, Urn<&'a str>>,
    inflector: Inflector<'a>,
}

type Counts<'a, K> = BTreeMap<K, BTreeMap<&'a str, usize>>;

fn count<'a, K: Ord>(counts: &mut Counts<'a, K>, key: K, text: &'a str) {
    *counts.entry(key).or_default().entry(text).or_default() += 1;
}

fn urns<K: Ord>(counts: Counts<'_, K>) -> BTreeMap<K, Urn<&str>> {
    let urn = |(key, counts): (K, BTreeMap<_, _>)| {
        let repeated = counts.into_iter().filter(|&(_, uses)| uses >= LEAST_USES);
        (key, Urn::new(repeated, 0.4))
    };
    counts.into_iter().map(urn).collect()
}

impl<'a> Swapper<'a> {
    pub fn new(trees: &[(&'a Sentence, Tree)]) -> Self {
        let (mut forms, mut lemmas, mut verb_forms) = (Counts::new(), Counts::new(), Counts::new());
        for (sentence, tree) in trees {
            for (id, word) in (1..).zip(&sentence.words) {
                let is_plain =
                    word.form.chars().skip(1).all(char::is_lowercase) && word.form.len() > 2;
                match word.upos.as_str() {
                    _ if !is_plain || word.feats == BLANK || weight(word) < 1.0 => {}
                    "NOUN" | "ADJ" if word.form.starts_with(char::is_lowercase) => {
                        count(&mut forms, Tag::of(word), &word.form);
                    }
                    "VERB" if word.lemma != BLANK => {
                        count(
                            &mut verb_forms,
                            (Tag::of(word), word.lemma.as_str()),
                            &word.form,
                        );
                        if let Some(valency) = Valency::of(sentence, tree, id) {
                            count(&mut lemmas, valency, &word.lemma);
                        }
                    }
                    _ => {}
                }
            }
        }
        Swapper {
            forms: urns(forms),
            lemmas: urns(lemmas),
            inflector: Inflector::new(verb_forms),
        }
    }

    /// Changes forms only: the network reads no lemma.
    pub fn swap(&self, sentence: &mut Sentence, random: &mut Rng) {
        let Some(tree) = sentence.tree() else { return };
        for id in tree.words() {
            if let Some(form) = self.other_form(sentence, &tree, id, random) {
                sentence.words[id - 1].form = form;
            }
        }
    }

    fn other_form(
        &self,
        sentence: &Sentence,
        tree: &Tree,
        id: usize,
        random: &mut Rng,
    ) -> Option<String> {
        let word = sentence.word(id);
        let has_case = || {
            tree.children(id)
                .any(|child| sentence.word(child).deprel == "case")
        };
        // Only its meaning tells a bare oblique, such as `Monday`, from an object.
        let is_free = match universal(&word.deprel) {
            "nsubj" | "obj" | "amod" | "root" => word.deprel != "obj:lvc",
            _ => has_case(),
        };
        if word.upos == "VERB" && word.deprel != "amod" && random.f32() < VERB_CHANCE {
            let lemma = self
                .lemmas
                .get(&Valency::of(sentence, tree, id)?)?
                .draw(random)?;
            self.inflector.form(lemma, Tag::of(word))
        } else if is_free && random.f32() < OTHER_CHANCE {
            Some(self.forms.get(&Tag::of(word))?.draw(random)?.to_string())
        } else {
            None
        }
    }
}
