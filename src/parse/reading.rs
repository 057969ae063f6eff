//! What the network and the lexicon make of a sentence's words, before any tree is chosen.

use super::labels::{Label, LabelSet, ROOT};
use super::marginals::marginals;
use super::pairings::{End, Pairings};
use super::tag_odds::{OUT_OF_THE_RUNNING, TagChance, TagOdds};
use super::{ArcScores, FORBIDDEN, pins};
use crate::features::WordAtoms;
use crate::lexicon::{Lexicon, Words};
use crate::sentence::scheme::{Kind, Scheme};
use crate::sentence::{Sentence, Word};

/// A label below this is not worth weighing against the tags.
const NEGLIGIBLE_BELIEF: f32 = 0.002;

/// What a pack knows of its language beside the network.
pub struct Grammar {
    pub labels: LabelSet,
    pub pairings: Pairings,
    pub lexicon: Lexicon,
    pub scheme: Scheme,
}

/// What is asked of the network later, and only for some arcs and words.
pub trait Encoded: Send + Sync {
    /// The word with its likeliest lemma and tags, given its part of speech if that is fixed.
    fn tagged(&self, word: usize, form: &str, upos: Option<&str>) -> Word;

    /// The word's likeliest features as this part of speech.
    fn feats_as<'t>(&'t self, word: usize, upos: &'t str) -> &'t str;

    /// A score for each label of the [`LabelSet`], in its order.
    fn label_scores(&self, head: usize, word: usize) -> Vec<f32>;

    /// The log-odds by which the word's part of speech leads the next best.
    fn tag_lead(&self, word: usize) -> f32;

    /// Each part of speech with its score, in log-odds.
    fn tag_scores(&self, word: usize) -> Vec<(&str, f32)>;
}

/// One sentence's tags and scores. It depends on the forms, the pins and any tags that were shown.
pub struct Reading<'a> {
    pub grammar: &'a Grammar,
    pub(super) encoded: Box<dyn Encoded + 'a>,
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
    /// From the first word. Empty where the pack has no pairings.
    tag_odds: Vec<TagOdds>,
}

impl<'a> Reading<'a> {
    /// Fails, with the reason, where the pins of `tagged` contradict each other.
    pub fn new(
        grammar: &'a Grammar,
        tagged: Sentence,
        mut scores: ArcScores,
        encoded: Box<dyn Encoded + 'a>,
    ) -> Result<Self, String> {
        pins::apply(&tagged.pins, &mut scores)?;
        let (atoms, kinds) = (WordAtoms::all(&tagged), Kind::all(&tagged));
        let classes = atoms
            .iter()
            .map(|word| grammar.lexicon.class(word))
            .collect();
        let mut reading = Reading {
            grammar,
            encoded,
            tagged,
            marginals: ArcScores::new(0),
            scores,
            atoms,
            kinds,
            classes,
            tag_odds: Vec::new(),
        };
        if !grammar.pairings.classes.is_empty() {
            let words = reading.scores.words();
            reading.tag_odds = words.map(|word| reading.odds_of_tags(word)).collect();
            reading.follow_pinned_tags();
        }
        reading.marginals = marginals(&reading.scores);
        Ok(reading)
    }

    fn odds_of_tags(&self, word: usize) -> TagOdds {
        let own = self.tagged.word(word);
        let class = self.grammar.pairings.class(&own.upos, &own.feats);
        let is_pinned = self.tagged.pinned_tag(word).is_some();
        if !is_pinned && self.encoded.tag_lead(word) >= OUT_OF_THE_RUNNING {
            return TagOdds::Sure(class);
        }
        let chances = self.tag_chances(word, OUT_OF_THE_RUNNING);
        let chances = chances.into_iter().map(|(_, chance)| chance).collect();
        match is_pinned {
            true => TagOdds::Pinned(class, chances),
            false => TagOdds::Open(chances),
        }
    }

    /// The parts of speech that the network puts less than `reach` behind its best.
    pub fn tag_chances(&self, word: usize, reach: f32) -> Vec<(&str, TagChance)> {
        let scores = self.tag_scores(word);
        let best = scores.iter().fold(
            f32::MIN,
            |best, tag| if tag.1 > best { tag.1 } else { best },
        );
        let near = scores.into_iter().filter(|tag| tag.1 > best - reach);
        let chance = |(upos, score)| {
            let class = (self.grammar.pairings).class(upos, self.encoded.feats_as(word, upos));
            (
                upos,
                TagChance {
                    class,
                    score: score - best,
                },
            )
        };
        near.map(chance).collect()
    }

    /// Moves each arc that touches a pinned tag by how much likelier that tag makes its labels.
    fn follow_pinned_tags(&mut self) {
        if self.tagged.pins.is_empty() {
            return;
        }
        for word in self.scores.words() {
            for head in 0..self.scores.words().end {
                if self.has_pinned_tag(head, word) && self.scores.get(head, word) > FORBIDDEN {
                    let labels = self.labels_under_tags(head, word);
                    let mass = labels.iter().map(|label| label.belief).sum();
                    self.scores.add(head, word, libm::logf(mass));
                }
            }
        }
    }

    /// The odds of the tags at the ends of an arc. The root has none.
    fn ends(&self, head: usize, word: usize) -> impl Iterator<Item = (End, &TagOdds)> {
        let ends = [(End::Dependent, word), (End::Head, head)].into_iter();
        ends.filter_map(|(end, id)| Some((end, self.tag_odds.get(id.checked_sub(1)?)?)))
    }

    fn has_pinned_tag(&self, head: usize, word: usize) -> bool {
        (self.ends(head, word)).any(|(_, odds)| matches!(odds, TagOdds::Pinned(..)))
    }

    pub fn words(&self) -> Words<'_> {
        Words {
            atoms: &self.atoms,
            kinds: &self.kinds,
        }
    }

    /// From 1 for a toss-up between two parts of speech, down to near 0.
    pub fn tag_doubt(&self, word: usize) -> f32 {
        if word == 0 {
            0.0
        } else {
            1.0 / (1.0 + self.encoded.tag_lead(word))
        }
    }

    pub fn tag_lead(&self, word: usize) -> f32 {
        self.encoded.tag_lead(word)
    }

    pub fn tag_scores(&self, word: usize) -> Vec<(&str, f32)> {
        self.encoded.tag_scores(word)
    }

    /// The word with the lemma and tags that it would have as this part of speech.
    pub fn tagged_as(&self, word: usize, upos: &str) -> Word {
        self.encoded
            .tagged(word, &self.tagged.word(word).form, Some(upos))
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
    pub fn labels(&self, head: usize, word: usize) -> Vec<Label<'a>> {
        let mut labels = self.labels_under_tags(head, word);
        // What a pinned tag says of the arc as a whole is in its score already.
        if self.has_pinned_tag(head, word) {
            let total: f32 = labels.iter().map(|label| label.belief).sum();
            labels.iter_mut().for_each(|label| label.belief /= total);
        }
        labels
    }

    /// The network's labels, each weighed by how it goes with the tags at both ends.
    fn labels_under_tags(&self, head: usize, word: usize) -> Vec<Label<'a>> {
        let Grammar {
            labels: all,
            pairings,
            ..
        } = self.grammar;
        let is_pinned = self.has_pinned_tag(head, word);
        let weigh = |label: &mut Label, column| {
            if is_pinned || label.belief > NEGLIGIBLE_BELIEF {
                let ends = self.ends(head, word);
                let gain: f32 = ends
                    .map(|(end, odds)| odds.gain(pairings, end, column))
                    .sum();
                label.belief *= if gain == 0.0 { 1.0 } else { libm::expf(gain) };
            }
        };
        if head == 0 {
            let mut root = Label::new(ROOT, 1.0);
            weigh(&mut root, pairings.column(ROOT));
            return vec![root];
        }
        let mut labels = all.weigh(&self.encoded.label_scores(head, word));
        (labels.iter_mut().zip(all.columns())).for_each(|(label, column)| weigh(label, column));
        labels
    }

    /// The likeliest other subtype of the label `name` on an arc, and its lead over `name` in log-odds.
    pub fn best_subtype(&self, head: usize, word: usize, name: &str) -> Option<(&'a str, f32)> {
        self.grammar
            .labels
            .best_subtype(name, || self.encoded.label_scores(head, word))
    }

    /// A word as a reason names it.
    pub fn quote(&self, word: usize) -> String {
        self.tagged.quote(word)
    }
}
