//! What the network and the lexicon make of a sentence's words, before any tree is chosen.

use super::labels::{Label, LabelSet, ROOT};
use super::marginals::marginals;
use super::{ArcScores, pins};
use crate::annotate::{Lemmatizer, first_word};
use crate::features::WordAtoms;
use crate::lexicon::{Lexicon, Words};
use crate::network::{Encoding, Network};
use crate::sentence::scheme::{Kind, Scheme};
use crate::sentence::{BLANK, Sentence, Word};

/// The tables that turn words into a [`Reading`].
pub struct Analyser {
    network: Network,
    labels: LabelSet,
    lemmatizer: Lemmatizer,
    pub lexicon: Lexicon,
    pub scheme: Scheme,
}

/// One sentence's tags and scores. It depends on the forms and the pins alone.
pub struct Reading<'a> {
    pub analyser: &'a Analyser,
    encoding: Encoding<'a>,
    /// The words with our own lemmas and tags, and the pins.
    pub tagged: Sentence,
    /// The log-probability of each head, word by word.
    pub scores: ArcScores,
    /// The probability of each arc over whole trees.
    pub marginals: ArcScores,
    /// These are by word number, with the root at 0.
    pub atoms: Vec<WordAtoms>,
    pub kinds: Vec<Kind>,
    pub classes: Vec<u32>,
}

impl Analyser {
    pub fn new(network: Network, lemmatizer: Lemmatizer, lexicon: Lexicon, scheme: Scheme) -> Self {
        Analyser {
            labels: LabelSet::new(network.labels()),
            network,
            lemmatizer,
            lexicon,
            scheme,
        }
    }

    #[cfg(feature = "train")]
    pub fn read(&self, sentence: &Sentence) -> Result<Reading<'_>, String> {
        self.read_together(&[sentence]).remove(0)
    }

    /// Quickest for a few sentences of like length. One fails, with the reason, only where its pins contradict
    /// each other.
    pub fn read_together(&self, sentences: &[&Sentence]) -> Vec<Result<Reading<'_>, String>> {
        let words: Vec<&[Word]> = sentences
            .iter()
            .map(|sentence| &sentence.words[..])
            .collect();
        let encodings = self.network.encode(&words).into_iter();
        encodings
            .zip(sentences)
            .map(|(encoding, sentence)| self.interpret(encoding, sentence))
            .collect()
    }

    fn interpret<'a>(
        &'a self,
        encoding: Encoding<'a>,
        sentence: &Sentence,
    ) -> Result<Reading<'a>, String> {
        let mut scores = ArcScores::new(sentence.words.len());
        encoding.score_arcs(|word, heads| scores.row_mut(word).copy_from_slice(heads));
        pins::apply(&sentence.pins, &mut scores)?;

        let first = first_word(&sentence.words);
        let words =
            sentence
                .words
                .iter()
                .zip(&encoding.tags)
                .enumerate()
                .map(|(at, (word, tags))| Word {
                    form: word.form.clone(),
                    lemma: self
                        .lemmatizer
                        .lemma(&word.form, tags.upos, tags.feats, at == first),
                    upos: tags.upos.into(),
                    xpos: tags.xpos.unwrap_or(BLANK).into(),
                    feats: tags.feats.into(),
                    // Empty strings are not allocated, and nothing reads these.
                    head: None,
                    deprel: String::new(),
                    deps: String::new(),
                    misc: String::new(),
                    span: None,
                });
        let tagged = Sentence {
            words: words.collect(),
            pins: sentence.pins.clone(),
            ..Sentence::default()
        };
        let (atoms, kinds) = (WordAtoms::all(&tagged), Kind::all(&tagged));
        let classes = atoms.iter().map(|word| self.lexicon.class(word)).collect();
        Ok(Reading {
            analyser: self,
            encoding,
            tagged,
            marginals: marginals(&scores),
            scores,
            atoms,
            kinds,
            classes,
        })
    }
}

impl Reading<'_> {
    pub fn words(&self) -> Words<'_> {
        Words {
            atoms: &self.atoms,
            kinds: &self.kinds,
        }
    }

    /// From 1 for a toss-up between two parts of speech, down to near 0.
    pub fn tag_doubt(&self, word: usize) -> f32 {
        word.checked_sub(1)
            .map_or(0.0, |at| 1.0 / (1.0 + self.encoding.tags[at].lead))
    }

    pub fn is_head_pinned(&self, word: usize) -> bool {
        self.tagged
            .pins
            .iter()
            .any(|pin| pin.word == word && pin.head.is_some())
    }

    pub fn pinned_label(&self, word: usize) -> Option<&str> {
        self.tagged
            .pins
            .iter()
            .filter(|pin| pin.word == word)
            .find_map(|pin| pin.deprel.as_deref())
    }

    /// The labels that an arc may have, in no order.
    pub fn labels(&self, head: usize, word: usize) -> Vec<Label<'_>> {
        if head == 0 {
            return vec![Label::new(ROOT, 1.0)];
        }
        self.analyser.labels.weigh(
            self.analyser.network.labels(),
            &self.encoding.score_labels(head, word),
        )
    }

    /// The likeliest other subtype of the label `name` on an arc, and its lead over `name` in log-odds.
    pub fn best_subtype(&self, head: usize, word: usize, name: &str) -> Option<(&str, f32)> {
        let names = self.analyser.network.labels();
        let own = names
            .binary_search_by(|known| known.as_str().cmp(name))
            .ok()?;
        let mut others = self
            .analyser
            .labels
            .subtypes(own)
            .filter(|&other| other != own);
        let first = others.next()?;
        let scores = self.encoding.score_labels(head, word);
        let best = others.fold(first, |best, next| {
            if scores[next] > scores[best] {
                next
            } else {
                best
            }
        });
        Some((&names[best], scores[best] - scores[own]))
    }

    /// A word as a reason names it.
    pub fn quote(&self, word: usize) -> String {
        self.tagged.quote(word)
    }
}
