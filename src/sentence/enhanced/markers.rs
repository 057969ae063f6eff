//! What an enhanced label adds to a basic one: the `in` of `obl:in`, the `v:loc` of `nmod:v:loc`, the `and` of `conj:and`.
//!
//! Treebanks spell these in their own ways, so a suffix is taken from the old graph where it can be, and goes
//! wherever its preposition or conjunction goes.

use super::graph::Edge;
use crate::sentence::{Sentence, universal};

/// For each word, the function words that its enhanced label would name. `arcs[0]` is unused.
pub fn markers(arcs: &[Edge]) -> Vec<Vec<usize>> {
    let relation = |word: usize| universal(&arcs[word].label);
    let mut markers = vec![Vec::new(); arcs.len()];
    for (word, arc) in arcs.iter().enumerate().skip(1) {
        if let ("case" | "mark", "nmod" | "obl" | "acl" | "advcl") | ("cc", "conj") =
            (relation(word), relation(arc.head))
        {
            markers[arc.head].push(word);
        }
    }
    // In "owls, bats and moths", "and" speaks for "bats" too.
    let mut later = vec![Vec::new(); arcs.len()];
    for word in (1..arcs.len())
        .rev()
        .filter(|&word| relation(word) == "conj")
    {
        let shared = &mut later[arcs[word].head];
        if markers[word].is_empty() {
            markers[word].clone_from(shared);
        } else {
            shared.clone_from(&markers[word]);
        }
    }
    markers
}

/// Subtypes that say what a suffix would, and so take none.
const BARE_SUBTYPES: [&str; 3] = [":poss", ":relcl", ":agent"];

fn takes_suffix(label: &str) -> bool {
    matches!(universal(label), "nmod" | "obl" | "acl" | "advcl" | "conj")
}

/// A suffix in the old graph.
struct Known<'a> {
    word: usize,
    basic: &'a str,
    markers: &'a [usize],
    suffix: &'a str,
}

/// Gives basic labels their suffixes, as one sentence's graph did.
pub struct Speller<'a> {
    sentence: &'a Sentence,
    known: Vec<Known<'a>>,
}

impl<'a> Speller<'a> {
    pub fn new(sentence: &'a Sentence) -> Self {
        let known = Vec::new();
        Speller { sentence, known }
    }

    /// Notes that `word`, with this basic label and these markers, had the label `enhanced`.
    pub fn learn(&mut self, word: usize, basic: &'a str, markers: &'a [usize], enhanced: &'a str) {
        let suffix = enhanced.strip_prefix(basic);
        let suffix = suffix.and_then(|rest| rest.strip_prefix(':'));
        if let Some(suffix) = suffix.filter(|_| takes_suffix(basic)) {
            self.known.push(Known {
                word,
                basic,
                markers,
                suffix,
            });
        }
    }

    /// The enhanced label of `word`, now that it has this basic label and these markers.
    pub fn spell(&self, word: usize, basic: &str, markers: &[usize]) -> String {
        let has_subtype = universal(basic) != basic;
        let fits = |known: &&Known| {
            let has_marker = match known.markers {
                // A bare case, as in `nmod:gen`, is the word's own.
                [] => known.word == word && markers.is_empty(),
                old => old.iter().all(|marker| markers.contains(marker)),
            };
            let is_conjunct = |label| universal(label) == "conj";
            // A word keeps its own suffix under a new subtype. For another's, only the graph can tell.
            let is_kept =
                known.word == word && !BARE_SUBTYPES.iter().any(|bare| basic.ends_with(bare));
            has_marker
                && is_conjunct(known.basic) == is_conjunct(basic)
                && (!has_subtype || known.basic == basic || is_kept)
        };
        let known = self.known.iter().filter(fits);
        let suffix = match known.min_by_key(|known| known.word != word) {
            Some(known) => Some(known.suffix),
            None if !has_subtype && self.uses_lemmas() => self.lemma(markers),
            None => None,
        };
        match suffix.filter(|_| takes_suffix(basic)) {
            Some(suffix) => format!("{basic}:{suffix}"),
            None => basic.into(),
        }
    }

    /// Whether the graph shows that a suffix is its marker's lemma and no more.
    fn uses_lemmas(&self) -> bool {
        let is_lemma = |known: &Known| self.lemma(known.markers) == Some(known.suffix);
        self.known.iter().any(is_lemma)
    }

    /// The lemma of a lone marker of one word, if it can stand in a label.
    fn lemma(&self, markers: &[usize]) -> Option<&'a str> {
        let &[marker] = markers else { return None };
        let (word, next) = (self.sentence.word(marker), self.sentence.words.get(marker));
        let is_fit = matches!(word.upos.as_str(), "ADP" | "SCONJ" | "CCONJ" | "PART")
            && !word.lemma.is_empty()
            && word.lemma.chars().all(char::is_lowercase)
            && next.is_none_or(|next| next.head != Some(marker));
        is_fit.then_some(word.lemma.as_str())
    }
}
