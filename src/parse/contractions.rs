//! Contractions that the input leaves whole, such as spaCy's `do` and `della`. The network reads the
//! words that they stand for, and one of those then speaks for each.

use super::reading::{Encoded, Reading};
use super::{ArcScores, FORBIDDEN};
use crate::network::math::argmax;
use crate::sentence::{MAX_WORDS, Sentence, Word};
use std::ops::Range;

/// A sentence as the network is to read it.
pub struct Split {
    sentence: Sentence,
    /// For the root and each word of the whole sentence, the numbers of its parts.
    parts: Vec<Range<usize>>,
}

impl Split {
    /// `contractions` has the number and the parts of each, in order. `None` if there are none.
    pub fn new(whole: &Sentence, contractions: Vec<(usize, Vec<String>)>) -> Option<Split> {
        let mut contractions = contractions.into_iter().peekable();
        contractions.peek()?;
        let (mut sentence, mut parts) = (Sentence::default(), Vec::new());
        parts.push(0..1);
        for (id, word) in (1..).zip(&whole.words) {
            let first = sentence.words.len() + 1;
            match contractions.next_if(|(at, _)| *at == id) {
                Some((_, forms)) => sentence.words.extend(forms.into_iter().map(Word::new)),
                None => sentence.words.push(word.clone()),
            }
            parts.push(first..sentence.words.len() + 1);
        }
        (sentence.words.len() <= MAX_WORDS).then_some(Split { sentence, parts })
    }

    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// The reading of the whole sentence, from that of the split one.
    pub fn join<'a>(&self, split: Reading<'a>, whole: &Sentence) -> Result<Reading<'a>, String> {
        // The first part whose head is in another token: the preposition of `do`, and the pronoun of `dele`.
        let speaker = |parts: &Range<usize>| {
            let is_attached_outside =
                |&part: &usize| part == 0 || !parts.contains(&argmax(split.marginals.row(part)));
            parts
                .clone()
                .find(is_attached_outside)
                .unwrap_or(parts.start)
        };
        let speakers: Vec<usize> = self.parts.iter().map(speaker).collect();
        let mut scores = ArcScores::new(whole.words.len());
        for word in scores.words() {
            for (head, parts) in self
                .parts
                .iter()
                .enumerate()
                .filter(|&(head, _)| head != word)
            {
                let arcs = parts
                    .clone()
                    .map(|part| split.scores.get(part, speakers[word]));
                scores.set(head, word, arcs.fold(FORBIDDEN, f32::max));
            }
        }
        let forms = speakers[1..]
            .iter()
            .map(|&part| self.sentence.word(part).form.clone());
        let joined = Joined {
            forms: forms.collect(),
            speakers,
            split: split.encoded,
        };
        let words = (1..)
            .zip(&whole.words)
            .map(|(id, word)| joined.tagged(id, &word.form, whole.pinned_tag(id)));
        let tagged = Sentence {
            words: words.collect(),
            pins: whole.pins.clone(),
            ..Sentence::default()
        };
        Reading::new(split.grammar, tagged, scores, Box::new(joined))
    }
}

struct Joined<'a> {
    split: Box<dyn Encoded + 'a>,
    /// For the root and each word, the part that speaks for it.
    speakers: Vec<usize>,
    /// Those parts' forms, from the first word.
    forms: Vec<String>,
}

impl Encoded for Joined<'_> {
    fn tagged(&self, word: usize, form: &str, upos: Option<&str>) -> Word {
        Word {
            form: form.into(),
            ..self
                .split
                .tagged(self.speakers[word], &self.forms[word - 1], upos)
        }
    }

    fn feats_as<'t>(&'t self, word: usize, upos: &'t str) -> &'t str {
        self.split.feats_as(self.speakers[word], upos)
    }

    fn label_scores(&self, head: usize, word: usize) -> Vec<f32> {
        self.split
            .label_scores(self.speakers[head], self.speakers[word])
    }

    fn tag_lead(&self, word: usize) -> f32 {
        self.split.tag_lead(self.speakers[word])
    }

    fn tag_scores(&self, word: usize) -> Vec<(&str, f32)> {
        self.split.tag_scores(self.speakers[word])
    }
}
