//! Runs a pack over a set's files. This is the slow part of a fit, so its result is kept on disk.

use super::observed::{ObservedSet, ObservedTree, Version};
use super::recipe::{JudgeRecipe, Set};
use super::slips;
use crate::correct::judge::comparison::compare;
use crate::correct::judge::oddities::Oddities;
use crate::correct::judge::perceptron::OUTCOMES;
use crate::correct::judge::standing::Contender;
use crate::correct::judge::telltales::Telltales;
use crate::correct::model::Model;
use crate::features::WordAtoms;
use crate::formats::Notices;
use crate::formats::convert::Converter;
use crate::parallel::map;
use crate::parse::lattice::{Lattice, Width};
use crate::parse::prior::Prior;
use crate::sentence::{Sentence, Word};
use crate::train::corpus;
use anyhow::Result;
use std::collections::HashMap;
use std::path::Path;

/// Of a longer file, only the start is used.
const MOST_WORDS: usize = 26_000;

/// A file as `correct` would see it, in UD.
fn read_in_scheme(path: &Path, language: &str) -> Result<Vec<Sentence>> {
    let (mut sentences, mut words) = (corpus::read(path)?, 0);
    sentences.retain(|sentence| {
        words += sentence.words.len();
        words <= MOST_WORDS
    });
    let lines = vec![1; sentences.len()];
    Converter::default().convert(&mut sentences, &lines, language, &mut Notices::default());
    Ok(sentences)
}

fn forms(sentence: &Sentence) -> Vec<&str> {
    sentence
        .words
        .iter()
        .map(|word| word.form.as_str())
        .collect()
}

fn outcome(contenders: &[Option<Contender>], right: &Word) -> usize {
    let is_right = |contender: Contender| {
        Some(contender.head) == right.head && contender.label == WordAtoms::label(&right.deprel)
    };
    let place = contenders
        .iter()
        .position(|contender| contender.is_some_and(is_right));
    place.unwrap_or(OUTCOMES - 1)
}

pub fn observe(
    recipe: &JudgeRecipe,
    set: &Set,
    model: &Model,
    (oddities, telltales): &(Oddities, Telltales),
) -> Result<ObservedSet> {
    let read = |file: &Path| read_in_scheme(&recipe.path(file), &set.language);
    let gold = read(&set.gold)?;
    let readings = model.encoder()?.read_all(&gold);
    let places: HashMap<_, _> = gold.iter().map(forms).zip(0..).collect();
    // A sentence whose words are not those of a gold one is left out.
    let place = |at: usize, input: &Sentence| match gold.get(at) {
        Some(gold) if forms(gold) == forms(input) => Some(at),
        _ => places.get(&forms(input)).copied(),
    };
    let version = |inputs: &[Sentence]| {
        let trees = map(inputs.iter().enumerate().collect(), |(at, input)| {
            let at = place(at, input)?;
            let reading = readings[at].as_ref().ok()?;
            let lattice =
                Lattice::unfavoured(reading, Some(Prior::uniform(input, 0.0)), Width::NARROW);
            let comparison = compare(
                input,
                reading,
                &lattice,
                &model.tables.tuning,
                oddities,
                telltales,
            );
            let words = comparison.standings.iter().zip(&gold[at].words);
            let outcomes = words
                .map(|(word, right)| outcome(&word.contenders, right))
                .collect();
            Some(ObservedTree {
                comparison,
                outcomes,
            })
        });
        Version(trees.into_iter().flatten().collect())
    };

    let parsed = set
        .parsed
        .iter()
        .map(|file| read(file))
        .collect::<Result<Vec<_>>>()?;
    let mut gold_tagged = parsed.first().cloned().unwrap_or_default();
    for (at, sentence) in gold_tagged.iter_mut().enumerate() {
        let right = place(at, sentence).map_or(&[][..], |at| &gold[at].words);
        for (word, right) in sentence.words.iter_mut().zip(right) {
            *word = Word {
                head: word.head,
                deprel: word.deprel.clone(),
                ..right.clone()
            };
        }
    }
    let by_people = if set.is_model_labelled {
        &[]
    } else {
        &gold[..]
    };
    Ok(ObservedSet {
        gold: version(by_people),
        slipped: version(&slips::one_in_each(by_people, recipe.seed)),
        old: version(
            &set.old
                .as_deref()
                .map(read)
                .transpose()?
                .unwrap_or_default(),
        ),
        parsed: parsed.iter().map(|inputs| version(inputs)).collect(),
        gold_tagged: version(&gold_tagged),
    })
}
