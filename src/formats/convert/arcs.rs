//! A tree under conversion, indexed by word number.

use crate::sentence::tree::find_cycle;
use crate::sentence::{Sentence, Word};
use std::cmp::Reverse;

pub struct Arcs<'a> {
    words: &'a mut [Word],
}

impl<'a> Arcs<'a> {
    /// `None` unless every word reaches the root.
    pub fn new(sentence: &'a mut Sentence) -> Option<Self> {
        let heads = sentence
            .words
            .iter()
            .map(|word| word.head.filter(|&head| head <= sentence.words.len()));
        let heads: Vec<usize> = [Some(0)].into_iter().chain(heads).collect::<Option<_>>()?;
        find_cycle(&heads).is_none().then_some(Arcs {
            words: &mut sentence.words,
        })
    }

    pub fn ids(&self) -> std::ops::Range<usize> {
        1..self.words.len() + 1
    }

    fn column(&self, id: usize, column: fn(&Word) -> &str) -> &str {
        self.words.get(id.wrapping_sub(1)).map_or("", column)
    }

    /// Like the other columns, empty for the root and past the end.
    pub fn label(&self, id: usize) -> &str {
        self.column(id, |word| &word.deprel)
    }

    pub fn upos(&self, id: usize) -> &str {
        self.column(id, |word| &word.upos)
    }

    pub fn xpos(&self, id: usize) -> &str {
        self.column(id, |word| &word.xpos)
    }

    pub fn form(&self, id: usize) -> &str {
        self.column(id, |word| &word.form)
    }

    /// Whether the word is, in any case, one of those listed with spaces between.
    pub fn is(&self, id: usize, forms: &str) -> bool {
        forms
            .split(' ')
            .any(|form| form.eq_ignore_ascii_case(self.form(id)))
    }

    pub fn is_nominal(&self, id: usize) -> bool {
        matches!(
            self.upos(id),
            "NOUN" | "PROPN" | "PRON" | "NUM" | "SYM" | "DET" | "X"
        )
    }

    pub fn is_verb(&self, id: usize) -> bool {
        matches!(self.upos(id), "VERB" | "AUX")
    }

    pub fn head(&self, id: usize) -> usize {
        self.words
            .get(id.wrapping_sub(1))
            .and_then(|word| word.head)
            .unwrap_or(0)
    }

    pub fn children(&self, head: usize) -> Vec<usize> {
        self.ids().filter(|&id| self.head(id) == head).collect()
    }

    /// The first dependent with one of the labels.
    pub fn child(&self, head: usize, labels: &[&str]) -> Option<usize> {
        self.ids()
            .find(|&id| self.head(id) == head && labels.contains(&self.label(id)))
    }

    pub fn depth(&self, id: usize) -> usize {
        std::iter::successors(Some(id), |&id| (id != 0).then(|| self.head(id))).count()
    }

    pub fn deepest_first(&self) -> Vec<usize> {
        let mut ids: Vec<usize> = self.ids().collect();
        ids.sort_by_cached_key(|&id| Reverse(self.depth(id)));
        ids
    }

    pub fn relabel(&mut self, id: usize, label: &str) {
        self.words[id - 1].deprel = label.into();
    }

    /// `head` must not lie below the word.
    pub fn attach(&mut self, id: usize, head: usize) {
        self.words[id - 1].head = Some(head);
    }

    /// Puts `child` in the place of its head, which becomes its dependent with `label` and hands over
    /// its other dependents, except those that are `fixed` to it.
    pub fn promote(&mut self, child: usize, label: &str) {
        let old = self.head(child);
        let (above, old_label) = (self.head(old), self.label(old).to_owned());
        for sibling in self.children(old) {
            if self.label(sibling) != "fixed" {
                self.attach(sibling, child);
            }
        }
        self.attach(child, above);
        self.relabel(child, &old_label);
        self.attach(old, child);
        self.relabel(old, label);
    }

    /// Hangs each word of a chain with this label from the chain's first word.
    pub fn flatten(&mut self, label: &str) {
        for id in self.ids() {
            while self.label(id) == label
                && self.label(self.head(id)) == label
                && self.head(self.head(id)) != 0
            {
                self.attach(id, self.head(self.head(id)));
            }
        }
    }

    /// Hangs every conjunction from the conjunct after it.
    pub fn move_conjunctions(&mut self) {
        for id in self.ids() {
            if self.label(id) == "cc" && self.head(id) < id {
                let is_conjunct = |&later: &usize| {
                    self.head(later) == self.head(id) && self.label(later) == "conj"
                };
                if let Some(conjunct) = (id + 1..self.ids().end).find(is_conjunct) {
                    self.attach(id, conjunct);
                }
            }
        }
    }
}
