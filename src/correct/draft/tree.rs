//! The draft itself: the present tree, the links that it could take, and who changed what.

use crate::correct::judge::Chances;
use crate::correct::record::{Record, WeighedPatch, tags};
use crate::features::WordAtoms;
use crate::parse::climb::{Shares, climb};
use crate::parse::factors::Factors;
use crate::parse::kbest::best_parses;
use crate::parse::labels::Label;
use crate::parse::lattice::{Lattice, Link, Parse, Scored, best_first};
use crate::parse::prior::Prior;
use crate::parse::reading::Reading;
use crate::sentence::{Sentence, Word};

/// The name of the decoder as a step.
const NETWORK: &str = "network";

#[derive(Clone)]
pub struct Draft<'a> {
    pub reading: &'a Reading<'a>,
    pub factors: &'a Factors,
    pub prior: Option<Prior<'a>>,
    /// The judge's verdict on each word. Empty where nothing was judged.
    pub chances: &'a [Option<Chances<'a>>],
    /// The sentence that the tree will be written into, and whether its tags may change.
    pub words: &'a Sentence,
    pub retag: bool,
    pub lattice: Lattice<'a>,
    pub parse: Parse<'a>,
    pub shares: Shares<'a>,
    /// For each word, the weight of the chosen patches that hold its arc.
    pub patch_weights: Vec<f32>,
    /// Steps fill in each record's step and reasons; `finish` does the rest.
    pub(super) records: Vec<Record>,
    /// Collects what the ILP weighs, where the caller wants to see it.
    pub patches: Option<Vec<WeighedPatch>>,
}

impl<'a> Draft<'a> {
    /// The parser's best tree. `None` only where a pack's scores are not numbers.
    #[cfg(any(test, feature = "train"))]
    pub fn new(
        reading: &'a Reading,
        prior: Option<Prior<'a>>,
        factors: &'a Factors,
    ) -> Option<Self> {
        Draft::within(
            Lattice::new(reading, prior, crate::parse::lattice::Width::NARROW),
            reading,
            prior,
            factors,
        )
    }

    /// The same, from a lattice that has the prior's bonuses.
    pub fn within(
        lattice: Lattice<'a>,
        reading: &'a Reading,
        prior: Option<Prior<'a>>,
        factors: &'a Factors,
    ) -> Option<Self> {
        let first_order = lattice.best()?;
        let (parse, shares) = climb(&lattice, first_order.clone(), |parses| {
            factors.scores(reading, parses)
        });
        let records = vec![
            Record {
                step: NETWORK,
                ..Record::default()
            };
            shares.len()
        ];
        let mut draft = Draft {
            reading,
            factors,
            prior,
            chances: &[],
            words: &reading.tagged,
            retag: true,
            lattice,
            parse: first_order,
            patch_weights: vec![0.0; shares.len()],
            shares,
            records,
            patches: None,
        };
        draft.adopt_by_factors(parse, NETWORK, factors);
        Some(draft)
    }

    /// The best tree of a lattice over the same words.
    pub fn decode(&self, lattice: &Lattice<'a>) -> Option<Parse<'a>> {
        let (parse, _) = climb(lattice, lattice.best()?, |parses| {
            self.factors.scores(self.reading, parses)
        });
        Some(parse)
    }

    /// Takes another tree, and notes `reason` for each word that it changes.
    pub fn adopt(
        &mut self,
        parse: Parse<'a>,
        step: &'static str,
        reason: impl Fn(usize) -> Option<String>,
    ) {
        for word in self.parse.differences(&parse) {
            let record = &mut self.records[word - 1];
            record.step = step;
            record.reasons = self.prior.and_then(|_| reason(word)).into_iter().collect();
        }
        self.parse = parse;
    }

    /// Takes a tree that `factors` prefer, with their reasons.
    pub fn adopt_by_factors(&mut self, parse: Parse<'a>, step: &'static str, factors: &Factors) {
        let (reading, pair) = (self.reading, [parse.clone(), self.parse.clone()]);
        self.adopt(parse, step, |word| factors.reason(reading, &pair, word));
    }

    /// Gives `word` another subtype of its label.
    pub fn relabel(&mut self, word: usize, name: &'a str, reason: String) {
        let link = *self.parse.link(word);
        self.parse = self.parse.with(&[(
            word,
            Link {
                label: Label::new(name, link.label.belief),
                ..link
            },
        )]);
        self.records[word - 1] = Record {
            step: NETWORK,
            reasons: vec![reason],
            ..Record::default()
        };
    }

    /// Whether the word goes out with our own tags.
    pub fn may_retag(&self, word: usize) -> bool {
        tags::are_ours(
            self.words.word(word),
            self.reading.tagged.pinned_tag(word),
            self.retag,
        )
    }

    /// The word with the tags that it would go out with now.
    pub fn tags(&self, word: usize) -> &Word {
        match self.records[word - 1].retagged.as_deref() {
            Some(tags) => tags,
            None if self.may_retag(word) => self.reading.tagged.word(word),
            None => self.words.word(word),
        }
    }

    pub fn retag(&mut self, word: usize, tags: Word) {
        self.records[word - 1].retagged = Some(Box::new(tags));
    }

    pub fn was_changed_by(&self, word: usize, step: &str) -> bool {
        self.records[word - 1].step == step
    }

    /// The present tree and the best of `lattice`, `count` in all, best first. With a prior, the
    /// input's tree comes too.
    pub fn best_trees(&self, lattice: &Lattice<'a>, count: usize) -> Vec<Scored<'a>> {
        let mut trees = vec![self.parse.clone()];
        let add = |trees: &mut Vec<Parse<'a>>, parse: Parse<'a>| {
            if trees
                .iter()
                .all(|other| other.differences(&parse).next().is_some())
            {
                trees.push(parse);
            }
        };
        best_parses(lattice, count)
            .into_iter()
            .for_each(|parse| add(&mut trees, parse));
        trees.truncate(count);
        if let Some(input) = self
            .prior
            .and_then(|prior| Parse::of(prior.input, self.reading, Some(prior)))
        {
            add(&mut trees, input);
        }
        let added = self.factors.scores(self.reading, &trees);
        let scored = trees.into_iter().zip(&added).map(|(parse, own)| Scored {
            score: parse.score() + own - added[0],
            parse,
        });
        best_first(scored, |tree| tree.score)
    }

    /// The input's label, if the input has this arc.
    pub fn given_label(&self, head: usize, word: usize) -> Option<Label<'a>> {
        let atom = WordAtoms::label(self.prior?.label(head, word)?);
        self.lattice
            .links(word)
            .iter()
            .find(|link| link.head == head && link.label.atom == atom)
            .map(|link| link.label)
    }

    /// The present tree as a sentence, under our own tags.
    pub fn sentence(&self) -> Sentence {
        let mut sentence = self.reading.tagged.clone();
        for (id, word) in (1..).zip(&mut sentence.words) {
            let link = self.parse.link(id);
            (word.head, word.deprel) = (Some(link.head), link.label.name.into());
        }
        sentence
    }
}
