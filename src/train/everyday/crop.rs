//! Cuts a clause down to its predicate and bare arguments.
//!
//! *They say that the old owl in the barn hunts at night* gives *the owl hunts .*

use crate::sentence::tree::Tree;
use crate::sentence::{BLANK, Sentence, Word, universal};
use crate::train::sample::weight;
use fastrand::Rng;

const MOST_WORDS: usize = 10;

/// A finite clause that could stand alone.
pub struct Clause<'a> {
    sentence: &'a Sentence,
    tree: &'a Tree,
    head: usize,
    /// The word that has the tense and the mood.
    finite: &'a Word,
    subject: Option<usize>,
}

/// What tells a rare kind of clause, such as a command or a question, from a common one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind<'a> {
    feats: &'a str,
    is_question: bool,
    subject_upos: Option<&'a str>,
}

fn is_finite(word: &Word) -> bool {
    // The Slavic past tense is a participle.
    word.feature("VerbForm") == Some("Fin")
        || word.feature("Tense") == Some("Past") && word.feature("Voice") == Some("Act")
}

fn asks_or_relates(word: &Word) -> bool {
    word.feature("PronType")
        .is_some_and(|kind| kind.contains("Int") || kind.contains("Rel"))
}

/// How likely a dependent is to stay with its head.
fn chance(word: &Word, is_under_predicate: bool) -> f32 {
    let negates =
        word.feature("Polarity") == Some("Neg") || word.feature("PronType") == Some("Neg");
    match (universal(&word.deprel), word.deprel.as_str()) {
        ("nsubj" | "obj" | "iobj" | "xcomp" | "aux" | "cop" | "expl", _) => 1.0,
        ("det" | "case" | "nummod" | "fixed" | "flat", _) => 1.0,
        (_, "compound:prt" | "nmod:poss") => 1.0,
        ("mark", _) if !is_under_predicate => 1.0,
        ("advmod", _) if negates || asks_or_relates(word) => 1.0,
        (_, "obl:arg" | "obl:agent") => 0.75,
        ("amod" | "compound", _) => 0.5,
        ("obl" | "advmod", _) => 0.35,
        ("nmod", _) => 0.15,
        _ => 0.0,
    }
}

impl<'a> Clause<'a> {
    pub fn at(sentence: &'a Sentence, tree: &'a Tree, head: usize) -> Option<Self> {
        let label = |word: usize| universal(&sentence.word(word).deprel);
        if !matches!(
            label(head),
            "root" | "conj" | "ccomp" | "advcl" | "parataxis"
        ) {
            return None;
        }
        let children = || tree.children(head);
        let auxiliaries = children().filter(|&word| matches!(label(word), "aux" | "cop"));
        let mut verbs = auxiliaries.chain([head]).map(|word| sentence.word(word));
        let finite = verbs.find(|word| is_finite(word))?;
        let subject = children().find(|&word| label(word) == "nsubj");
        let mood = finite.feature("Mood");
        let is_whole = label(head) == "root" || subject.is_some() || mood == Some("Imp");
        let needs_a_clause = children().any(|word| matches!(label(word), "ccomp" | "csubj"));
        (is_whole && !needs_a_clause && mood != Some("Sub")).then_some(Clause {
            sentence,
            tree,
            head,
            finite,
            subject,
        })
    }

    pub fn kind(&self) -> Kind<'a> {
        Kind {
            feats: &self.finite.feats,
            is_question: self.own_end().is_some_and(|end| end.form == "?"),
            subject_upos: self
                .subject
                .map(|word| self.sentence.word(word).upos.as_str()),
        }
    }

    /// The question or exclamation mark of a main clause.
    fn own_end(&self) -> Option<&'a Word> {
        let last = self.sentence.words.last()?;
        (self.tree.head(self.head) == 0 && matches!(last.form.as_str(), "?" | "!")).then_some(last)
    }

    /// The clause as a sentence, with some of its modifiers. `None` where that would not read well, or
    /// where its labeller was unsure.
    pub fn crop(&self, stop: &Word, random: &mut Rng) -> Option<Sentence> {
        let mut kept = vec![self.head];
        let mut next = 0;
        while let Some(&head) = kept.get(next) {
            for child in self.tree.children(head) {
                let word = self.sentence.word(child);
                if word.form == "-" || word.deprel == "goeswith" {
                    return None;
                }
                if random.f32() < chance(word, head == self.head) {
                    kept.push(child);
                }
            }
            next += 1;
        }
        kept.sort_unstable();
        if !self.reads_well(&kept) {
            return None;
        }
        let number = |word: usize| kept.binary_search(&word).map_or(0, |at| at + 1);
        let copy = |word: &Word, head: usize| Word {
            head: Some(head),
            deprel: if head == 0 { "root" } else { &word.deprel }.into(),
            misc: BLANK.into(),
            ..word.clone()
        };
        let words = kept
            .iter()
            .map(|&word| copy(self.sentence.word(word), number(self.tree.head(word))));
        let end = copy(self.own_end().unwrap_or(stop), number(self.head));
        Some(Sentence {
            words: words.chain([end]).collect(),
            ..Sentence::default()
        })
    }

    fn reads_well(&self, kept: &[usize]) -> bool {
        let (first, is_main) = (kept[0], self.tree.head(self.head) == 0);
        let before = &self.sentence.words[..first - 1];
        // What came first may have drawn the verb or a clitic before the subject.
        let starts_well = before.iter().all(|word| word.deprel == "punct") && is_main
            || self.subject.map_or(first == self.head, |subject| {
                self.tree.dominates(subject, first)
            });
        let mut words = kept.iter().map(|&word| self.sentence.word(word));
        (2..=MOST_WORDS).contains(&kept.len())
            && starts_well
            && words.all(|word| weight(word) == 1.0 && (is_main || !asks_or_relates(word)))
    }
}
