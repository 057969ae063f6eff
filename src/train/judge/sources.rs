//! The sources that the judge learns from: real ones, and variants that stand for those that we lack.

use super::recipe::JudgeRecipe;
use crate::correct::judge::comparison::{Comparison, GIVEN, Standing};
use crate::correct::judge::oddities::Oddities;
use crate::correct::judge::perceptron::OUTCOMES;
use crate::correct::model::Model;
use crate::features::WordAtoms;
use crate::formats::Notices;
use crate::formats::convert::Converter;
use crate::parse::encoder::Encoder;
use crate::parse::lattice::{Lattice, Width};
use crate::parse::prior::Prior;
use crate::parse::reading::Reading;
use crate::sentence::Sentence;
use crate::train::corpus;
use anyhow::Result;
use fastrand::Rng;
use std::collections::HashMap;
use std::path::Path;

/// The share of a flawed treebank's sentences that a weak parser made and nobody checked.
const UNCHECKED_SENTENCES: f32 = 0.06;
/// The shares of a lax treebank's words that break a rule of shape, and one of tags.
const LAX_BREAKS: [(bool, f32); 2] = [(false, 0.0004), (true, 0.001)];

/// A pack whose readings the judge learns from.
pub struct WeighedPack<'a> {
    pub model: &'a Model,
    pub encoder: &'a Encoder,
    pub weight: f32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Treebank,
    OldRelease,
    Parser,
    /// A parser whose output has been made to keep the rules.
    ValidParser,
}

pub struct Corpus {
    pub name: String,
    language: String,
    weight: f32,
    gold: Vec<Sentence>,
    parsed: Vec<Vec<Sentence>>,
    old: Option<Vec<Sentence>>,
}

/// A file as `correct` would see it, in UD.
fn read_in_scheme(path: &Path, language: &str) -> Result<Vec<Sentence>> {
    let mut sentences = corpus::read(path)?;
    let lines = vec![1; sentences.len()];
    Converter::default().convert(&mut sentences, &lines, language, &mut Notices::default());
    Ok(sentences)
}

/// The sets that may be fitted on.
pub fn read(recipe: &JudgeRecipe) -> Result<Vec<Corpus>> {
    let fitted = recipe.sets.iter().filter(|set| set.weight > 0.0);
    let corpora = fitted.map(|set| {
        let read = |file: &Path| read_in_scheme(&recipe.path(file), &set.language);
        Ok(Corpus {
            name: set.name.clone(),
            language: set.language.clone(),
            weight: set.weight,
            gold: read(&set.gold)?,
            parsed: set
                .parsed
                .iter()
                .map(|file| read(file))
                .collect::<Result<_>>()?,
            old: set.old.as_deref().map(read).transpose()?,
        })
    });
    corpora.collect()
}

/// One corpus as one pack reads it.
pub struct Readings<'a> {
    corpus: &'a Corpus,
    pack: &'a WeighedPack<'a>,
    readings: Vec<Result<Reading<'a>, String>>,
}

pub fn readings<'a>(corpora: &'a [Corpus], packs: &'a [WeighedPack]) -> Vec<Readings<'a>> {
    let pairs = corpora
        .iter()
        .flat_map(|corpus| packs.iter().map(move |pack| (corpus, pack)));
    let pairs = pairs.filter(|(corpus, pack)| corpus.language == pack.model.info.language);
    pairs
        .map(|(corpus, pack)| Readings {
            corpus,
            pack,
            readings: pack.encoder.read_all(&corpus.gold),
        })
        .collect()
}

#[derive(Clone)]
pub struct Specimen<'a> {
    pub set: &'a str,
    pub origin: Origin,
    pub weight: f32,
    pub comparisons: Vec<Comparison<'a>>,
    /// For each word of each sentence, the place of the contender that is right, or the last.
    pub outcomes: Vec<Vec<usize>>,
    /// Of the disputes that either side wins, the share that the source does.
    pub wins: f32,
}

fn forms(sentence: &Sentence) -> Vec<&str> {
    sentence
        .words
        .iter()
        .map(|word| word.form.as_str())
        .collect()
}

impl<'a> Readings<'a> {
    /// Sentences whose words are not those of a gold one are left out.
    fn source(
        &'a self,
        input: &'a [Sentence],
        origin: Origin,
        weight: f32,
        oddities: &Oddities,
    ) -> Specimen<'a> {
        let gold = &self.corpus.gold;
        let places: HashMap<_, _> = gold.iter().map(forms).zip(0..).collect();
        let compare = |(at, input): (usize, &'a Sentence)| {
            let is_aligned = gold.get(at).is_some_and(|gold| forms(gold) == forms(input));
            let at = if is_aligned {
                at
            } else {
                *places.get(&forms(input))?
            };
            let reading = self.readings[at].as_ref().ok()?;
            let lattice =
                Lattice::unfavoured(reading, Some(Prior::uniform(input, 0.0)), Width::NARROW);
            let comparison = Comparison::new(
                input,
                reading,
                &lattice,
                &self.pack.model.tables.tuning,
                oddities,
            );
            let outcomes = comparison
                .cases
                .iter()
                .zip(&gold[at].words)
                .map(|(case, right)| {
                    let right = (right.head, WordAtoms::label(&right.deprel));
                    let arcs = case.contenders.map(|contender| {
                        contender
                            .map(|contender| (Some(contender.link.head), contender.link.label.atom))
                    });
                    arcs.iter()
                        .position(|&arc| arc == Some(right))
                        .unwrap_or(OUTCOMES - 1)
                });
            let outcomes: Vec<usize> = outcomes.collect();
            Some((comparison, outcomes))
        };
        let (comparisons, outcomes): (Vec<_>, Vec<_>) =
            input.iter().enumerate().filter_map(compare).unzip();
        let cases = comparisons
            .iter()
            .flat_map(|sentence| &sentence.cases)
            .zip(outcomes.iter().flatten());
        let (mut won, mut lost) = (0.0, 0.0);
        for (case, &outcome) in cases.filter(|(case, _)| case.is_disputed()) {
            won += f32::from(outcome == GIVEN);
            lost += f32::from(outcome == case.ours);
        }
        let weight = weight * self.corpus.weight * self.pack.weight;
        Specimen {
            set: &self.corpus.name,
            origin,
            weight,
            comparisons,
            outcomes,
            wins: won / (won + lost).max(1.0),
        }
    }
}

impl<'a> Specimen<'a> {
    fn variant(&self, weight: f32, change: impl FnOnce(&mut Specimen<'a>)) -> Specimen<'a> {
        let mut variant = Specimen {
            weight: self.weight * weight,
            ..self.clone()
        };
        change(&mut variant);
        variant
    }

    fn cases(&mut self) -> impl Iterator<Item = &mut Standing<'a>> {
        self.comparisons
            .iter_mut()
            .flat_map(|sentence| &mut sentence.cases)
    }

    /// Its errors stay, which is harder than if they had been mended.
    fn hide_breaks(&mut self) {
        self.origin = Origin::ValidParser;
        self.cases()
            .for_each(|case| (case.shape_breaks, case.tag_breaks) = Default::default());
    }

    /// As in a treebank from before the newest rules.
    fn add_breaks(&mut self, random: &mut Rng) {
        for case in self.cases() {
            for (reads_tags, _) in LAX_BREAKS
                .into_iter()
                .filter(|&(_, share)| random.f32() < share)
            {
                let breaks = case.breaks(reads_tags);
                (breaks.blamed, breaks.is_ground) = (1.0, true);
            }
        }
    }

    fn take_tags(&mut self, other: &Specimen) {
        let others = other
            .comparisons
            .iter()
            .flat_map(|sentence| &sentence.cases);
        self.cases()
            .zip(others)
            .for_each(|(case, other)| case.tag_gap = other.tag_gap);
    }

    fn take_some_sentences(&mut self, other: &Specimen<'a>, random: &mut Rng) {
        let own = self.comparisons.iter_mut().zip(&mut self.outcomes);
        for ((comparison, outcomes), (other, others)) in
            own.zip(other.comparisons.iter().zip(&other.outcomes))
        {
            if random.f32() < UNCHECKED_SENTENCES {
                (*comparison, *outcomes) = (other.clone(), others.clone());
            }
        }
    }
}

pub fn compare<'a>(
    recipe: &JudgeRecipe,
    all: &'a [Readings<'a>],
    oddities: &Oddities,
) -> Vec<Specimen<'a>> {
    let (mut sources, mut random, weights) =
        (Vec::new(), Rng::with_seed(recipe.seed), &recipe.weights);
    for readings in all {
        let corpus = readings.corpus;
        let gold = readings.source(&corpus.gold, Origin::Treebank, weights.treebank, oddities);
        for (at, parsed) in corpus.parsed.iter().enumerate() {
            let parser = readings.source(parsed, Origin::Parser, 1.0, oddities);
            if at == 0 {
                sources.push(parser.variant(weights.gold_tags, |source| source.take_tags(&gold)));
                sources.push(gold.variant(weights.flawed_treebank, |source| {
                    source.take_some_sentences(&parser, &mut random)
                }));
            }
            sources.extend([
                parser.variant(weights.valid_parser, Specimen::hide_breaks),
                parser,
            ]);
        }
        sources.extend([
            gold.variant(weights.lax_treebank, |source| {
                source.add_breaks(&mut random)
            }),
            gold,
        ]);
        sources.extend(
            corpus
                .old
                .iter()
                .map(|old| readings.source(old, Origin::OldRelease, weights.old_release, oddities)),
        );
    }
    sources
}
