//! A stand-in for the network, and tables that say nothing until a test gives them a weight.

use crate::correct::model::{ByTrust, Tables, Tuning};
use crate::correct::options::Factorization;
use crate::correct::revision::NeighborhoodRanker;
use crate::features::{Atom, Table, Templates};
use crate::lexicon::Lexicon;
use crate::parse::ArcScores;
use crate::parse::factors::Factors;
use crate::parse::labels::LabelSet;
use crate::parse::pairings::Pairings;
use crate::parse::reading::{Encoded, Grammar, Reading};
use crate::rules::RuleSet;
use crate::sentence::scheme::Scheme;
use crate::sentence::{Sentence, Word};

/// Sorted, as a network's are.
pub const LABELS: [&str; 9] = [
    "amod",
    "case",
    "det",
    "nmod",
    "nsubj",
    "nsubj:pass",
    "obj",
    "obl",
    "punct",
];
/// The log-probability of whatever a test does not mention.
const UNMENTIONED: f32 = -14.0;

/// A sentence from words written `form/UPOS/head/label`.
pub fn sentence(text: &str) -> Sentence {
    let word = |text: &str| {
        let [form, upos, head, deprel] = text.split('/').collect::<Vec<_>>()[..] else {
            panic!("bad word {text}")
        };
        Word {
            upos: upos.into(),
            head: head.parse().ok(),
            deprel: deprel.into(),
            ..Word::new(form)
        }
    };
    Sentence {
        words: text.split(' ').map(word).collect(),
        ..Sentence::default()
    }
}

/// The probability that a word has this head and label.
#[derive(Clone, Copy)]
pub struct Belief {
    pub word: usize,
    pub head: usize,
    pub label: &'static str,
    pub probability: f32,
}

pub fn belief(word: usize, head: usize, label: &'static str, probability: f32) -> Belief {
    Belief {
        word,
        head,
        label,
        probability,
    }
}

struct Network {
    words: Vec<Word>,
    beliefs: Vec<Belief>,
}

impl Network {
    fn score(&self, is_meant: impl Fn(&Belief) -> bool) -> f32 {
        let meant = self.beliefs.iter().filter(|belief| is_meant(belief));
        meant
            .map(|belief| belief.probability)
            .sum::<f32>()
            .ln()
            .max(UNMENTIONED)
    }
}

impl Encoded for Network {
    fn tagged(&self, word: usize, _: &str, upos: Option<&str>) -> Word {
        let own = &self.words[word - 1];
        Word {
            upos: upos.unwrap_or(&own.upos).into(),
            ..own.clone()
        }
    }

    fn feats_as<'t>(&'t self, word: usize, _: &'t str) -> &'t str {
        &self.words[word - 1].feats
    }

    fn label_scores(&self, head: usize, word: usize) -> Vec<f32> {
        let score = |label| {
            self.score(|belief| (belief.word, belief.head, belief.label) == (word, head, label))
        };
        LABELS.map(score).to_vec()
    }

    fn tag_scores(&self, word: usize) -> Vec<(&str, f32)> {
        vec![(&self.words[word - 1].upos, 0.0), ("DET", -2.0)]
    }

    fn tag_lead(&self, _: usize) -> f32 {
        8.0
    }
}

/// A network that is sure of the tree of `tagged`, but for the words of which it has `doubts`.
pub fn reading<'a>(grammar: &'a Grammar, mut tagged: Sentence, doubts: &[Belief]) -> Reading<'a> {
    let sure = (1..)
        .zip(&tagged.words)
        .filter(|(id, _)| doubts.iter().all(|doubt| doubt.word != *id));
    let sure = sure.map(|(id, word)| {
        let label = LABELS.into_iter().find(|&label| label == word.deprel);
        belief(id, word.head.unwrap(), label.unwrap_or("root"), 1.0)
    });
    let network = Network {
        words: tagged.words.clone(),
        beliefs: sure.chain(doubts.iter().copied()).collect(),
    };
    let scores = ArcScores::from_fn(tagged.words.len(), |head, word| {
        network.score(|belief| (belief.word, belief.head) == (word, head))
    });
    for pin in &tagged.pins {
        let upos = &mut tagged.words[pin.word - 1].upos;
        pin.upos.iter().for_each(|pinned| upos.clone_from(pinned));
    }
    Reading::new(grammar, tagged, scores, Box::new(network)).unwrap()
}

pub fn no_weights() -> Table {
    Table::new(&[])
}

/// One template of one atom, and a weight for one of that atom's values.
pub fn one_weight<A: Atom>(atom: A, value: u32, weight: f32) -> (Templates<A>, Table) {
    let templates = Templates::new(0, [[atom]]);
    let key = templates.keys(&vec![value; A::COUNT]).next().unwrap();
    (templates, Table::new(&[(key, weight)]))
}

pub fn no_templates<A: Atom>() -> Templates<A> {
    Templates::new(0, Vec::<Vec<A>>::new())
}

pub fn grammar() -> Grammar {
    grammar_with(Pairings::default())
}

pub fn grammar_with(pairings: Pairings) -> Grammar {
    Grammar {
        labels: LabelSet::new(&LABELS.map(String::from), &pairings),
        pairings,
        lexicon: Lexicon {
            classes: no_weights(),
            associations: no_weights(),
            frames: no_weights(),
            constraints: no_weights(),
        },
        scheme: Scheme::ContentHead,
    }
}

pub fn tables() -> Tables {
    Tables {
        factorizations: Factorization::ALL.map(|_| Factors::none()),
        reranker: Factors::none(),
        revisit_ranker: NeighborhoodRanker {
            scheme: Scheme::ContentHead,
            templates: [(); 4].map(|()| no_templates()),
            table: no_weights(),
        },
        tuning: Tuning {
            factorization: Factorization::Edge,
            bonuses: ByTrust {
                low: 0.5,
                medium: 3.0,
                high: 10.0,
            },
            mu: 0.5,
            revisit_margin: 0.5,
            rerank_weight: 1.0,
            rules: RuleSet::NONE,
            calibration: std::array::from_fn(|sign| f32::from(sign == 1)),
        },
    }
}
