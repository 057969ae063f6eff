//! The boundary around the network: words go in, and a [`Reading`] comes out.

use super::ArcScores;
use super::reading::{Encoded, Grammar, Reading};
use crate::annotate::{Lemmas, Lemmatizer};
use crate::network::vocabulary::GivenTags;
use crate::network::{Encoding, Network};
use crate::sentence::{BLANK, Sentence, Word, is_blank};
use std::borrow::Borrow;

/// What a network that reads tags is shown of a sentence. It always sees the pinned tags.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shown {
    Forms,
    /// Also UPOS and FEATS, where a word has them.
    Tags,
}

impl Shown {
    fn tags(self, sentence: &Sentence, id: usize) -> Option<GivenTags<'_>> {
        let Word { upos, feats, .. } = sentence.word(id);
        let own = (self == Shown::Tags && !is_blank(upos)).then_some(GivenTags { upos, feats });
        match sentence.pinned_tag(id) {
            Some(upos) if own.is_none_or(|own| own.upos != upos) => {
                Some(GivenTags { upos, feats: BLANK })
            }
            _ => own,
        }
    }
}

pub struct Encoder {
    network: Network,
    lemmatizer: Lemmatizer,
    pub grammar: Grammar,
}

impl Encoder {
    pub fn new(network: Network, lemmatizer: Lemmatizer, grammar: Grammar) -> Self {
        Encoder {
            network,
            lemmatizer,
            grammar,
        }
    }

    /// Reads the forms of each sentence. One fails, with the reason, only where its pins contradict each other.
    pub fn read_all(
        &self,
        sentences: &[impl Borrow<Sentence>],
    ) -> Vec<Result<Reading<'_>, String>> {
        self.read_each(sentences, Shown::Forms, |_, reading| reading)
    }

    /// Gives `take` each sentence's place and reading, while that is still in the processor's cache.
    pub fn read_each<'a, T: Send>(
        &'a self,
        sentences: &[impl Borrow<Sentence>],
        shown: Shown,
        take: impl Fn(usize, Result<Reading<'a>, String>) -> T + Send + Sync,
    ) -> Vec<T> {
        let sentences: Vec<&Sentence> = sentences.iter().map(Borrow::borrow).collect();
        let words: Vec<&[Word]> = sentences.iter().map(|one| &one.words[..]).collect();
        let given = |at: usize, id| shown.tags(sentences[at], id);
        self.network.encode(&words, given, |at, encoding| {
            take(at, self.interpret(encoding, sentences[at]))
        })
    }

    fn interpret<'a>(
        &'a self,
        encoding: Encoding<'a>,
        sentence: &Sentence,
    ) -> Result<Reading<'a>, String> {
        let mut scores = ArcScores::new(sentence.words.len());
        encoding.score_arcs(|word, heads| scores.row_mut(word).copy_from_slice(heads));

        let encoded = NetworkOutput {
            encoding,
            lemmas: Lemmas::new(&self.lemmatizer, &sentence.words),
        };
        let words = (1..)
            .zip(&sentence.words)
            .map(|(id, word)| encoded.tagged(id, &word.form, sentence.pinned_tag(id)));
        let tagged = Sentence {
            words: words.collect(),
            pins: sentence.pins.clone(),
            ..Sentence::default()
        };
        Reading::new(&self.grammar, tagged, scores, Box::new(encoded))
    }
}

struct NetworkOutput<'a> {
    encoding: Encoding<'a>,
    lemmas: Lemmas<'a>,
}

impl Encoded for NetworkOutput<'_> {
    fn tagged(&self, word: usize, form: &str, upos: Option<&str>) -> Word {
        let tags = upos.map_or(self.encoding.tags[word - 1], |upos| {
            self.encoding.tags_as(word, upos)
        });
        Word {
            form: form.into(),
            lemma: self.lemmas.lemma(word - 1, form, tags.upos, tags.feats),
            upos: tags.upos.into(),
            xpos: tags.xpos.unwrap_or(BLANK).into(),
            feats: tags.feats.into(),
            // Empty strings are not allocated, and nothing reads these.
            head: None,
            deprel: String::new(),
            deps: String::new(),
            misc: String::new(),
            span: None,
        }
    }

    fn feats_as<'t>(&'t self, word: usize, upos: &'t str) -> &'t str {
        self.encoding.tags_as(word, upos).feats
    }

    fn label_scores(&self, head: usize, word: usize) -> Vec<f32> {
        self.encoding.score_labels(head, word)
    }

    fn tag_scores(&self, word: usize) -> Vec<(&str, f32)> {
        self.encoding.upos_scores(word).collect()
    }

    fn tag_lead(&self, word: usize) -> f32 {
        self.encoding.tags[word - 1].lead
    }
}
