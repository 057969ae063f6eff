//! Fits the judge, which is one for all languages. See "The judge" in `docs/training.md`.

mod oddities;
mod perceptron;
mod recipe;
mod sources;

pub use recipe::JudgeRecipe;
pub use sources::WeighedPack;

use super::linear::logistic_weighed;
use crate::correct::judge::comparison::{Comparison, GIVEN};
use crate::correct::judge::patterns::Patterns;
use crate::correct::judge::source::{Inputs, SourceModel, SourceSigns, Tally, WINDOW_WORDS};
use crate::correct::judge::weights::possible;
use crate::correct::judge::{Judge, signs};

use crate::parallel::map;
use anyhow::Result;
use perceptron::Example;
use sources::{Origin, Specimen};

/// The lengths of input that the judge must serve, in words, each with its weight. 1 is a sentence.
const SIZES: [(usize, f32); 5] = [
    (1, 2.0),
    (30, 0.4),
    (120, 0.6),
    (600, 1.0),
    (WINDOW_WORDS, 2.0),
];
/// A source with a smaller share of the disputes is a weak parser.
const WEAK: f32 = 0.3;
/// The share of the words without a doubt that are sampled, at a weight to make up for the others.
const EASY_SHARE: f32 = 0.12;

/// A judge fitted on every set and then, if asked for, one without each set that is fitted on.
pub fn fit(
    recipe: &JudgeRecipe,
    packs: &[WeighedPack],
    leaves_out: bool,
) -> Result<Vec<(Option<String>, Judge)>> {
    let oddities = oddities::learn(recipe)?;
    let corpora = sources::read(recipe)?;
    let readings = sources::readings(&corpora, packs);
    let sources = sources::compare(recipe, &readings, &oddities);
    let names = corpora
        .iter()
        .filter(|_| leaves_out)
        .map(|corpus| Some(corpus.name.clone()));
    Ok(map(
        std::iter::once(None).chain(names).collect(),
        |left_out| {
            let kept: Vec<&Specimen> = sources
                .iter()
                .filter(|source| Some(source.set) != left_out.as_deref())
                .collect();
            let source = fit_source(recipe, &kept);
            let words =
                perceptron::fit(&examples(recipe, &kept, &source), recipe.steps, recipe.seed);
            (
                left_out,
                Judge {
                    source,
                    caution: recipe.caution,
                    restraint: recipe.restraint,
                    words,
                    oddities: oddities.clone(),
                },
            )
        },
    ))
}

/// One stretch of a source, as if it were the whole input.
struct Stretch<'s, 'a> {
    sentences: std::ops::Range<usize>,
    comparisons: Vec<&'s Comparison<'a>>,
    patterns: Patterns,
}

impl Stretch<'_, '_> {
    fn signs(&self) -> SourceSigns {
        Tally::of(&self.comparisons, &self.patterns).signs()
    }
}

fn stretches<'s, 'a>(
    source: &'s Specimen<'a>,
    size: usize,
) -> impl Iterator<Item = Stretch<'s, 'a>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let mut words = 0;
        let end = (start..source.comparisons.len()).find(|&at| {
            words += source.comparisons[at].cases.len();
            // Only the shortest size stands for lone sentences.
            words >= size && (size == 1 || at > start)
        })? + 1;
        let sentences = std::mem::replace(&mut start, end)..end;
        let comparisons: Vec<_> = source.comparisons[sentences.clone()].iter().collect();
        let mut patterns = Patterns::default();
        patterns.advance(&comparisons, 0.0);
        Some(Stretch {
            sentences,
            comparisons,
            patterns,
        })
    })
}

/// Whoever brings one sentence suspects it, so treebanks weigh less there.
fn weight(recipe: &JudgeRecipe, source: &Specimen, (size, size_weight): (usize, f32)) -> f32 {
    let suspicion = if size == 1 && source.origin == Origin::Treebank {
        recipe.lone_treebank
    } else {
        1.0
    };
    source.weight * size_weight * suspicion
}

fn fit_source(recipe: &JudgeRecipe, sources: &[&Specimen]) -> SourceModel {
    const MOST_STRETCHES: usize = 300;
    let mut seen = Vec::new();
    for &source in sources
        .iter()
        .filter(|source| source.origin != Origin::OldRelease)
    {
        for size @ (words, _) in SIZES {
            let signs: Vec<_> = stretches(source, words)
                .take(MOST_STRETCHES)
                .map(|stretch| stretch.signs())
                .collect();
            let weight = weight(recipe, source, size) / signs.len() as f32;
            seen.extend(signs.into_iter().map(|signs| (source, signs, weight)));
        }
    }
    let fit = |inputs: fn(&SourceSigns) -> Inputs, target: fn(&Specimen) -> Option<f32>| {
        let outcomes = seen
            .iter()
            .filter_map(|(source, signs, weight)| Some((inputs(signs), target(source)?, *weight)));
        logistic_weighed(&outcomes.collect::<Vec<_>>(), recipe.source_penalty)
    };
    let mut model = SourceModel {
        cleanness: fit(SourceSigns::of_cleanness, |source| {
            (source.origin != Origin::ValidParser)
                .then(|| (source.origin == Origin::Treebank).into())
        }),
        soundness: fit(SourceSigns::of_soundness, |source| match source.origin {
            Origin::Treebank => Some(1.0),
            _ => (source.wins < WEAK).then_some(0.0),
        }),
        skill: fit(SourceSigns::of_skill, |source| {
            (source.origin != Origin::Treebank).then_some(source.wins)
        }),
    };
    // The second input is the constant for a whole window.
    model.cleanness[1] += recipe.cleanness_shift;
    model.soundness[1] += recipe.soundness_shift;
    model
}

fn examples(recipe: &JudgeRecipe, sources: &[&Specimen], model: &SourceModel) -> Vec<Example> {
    let (mut examples, mut random) = (Vec::new(), fastrand::Rng::with_seed(recipe.seed));
    for source in sources {
        let words: usize = source.outcomes.iter().map(Vec::len).sum();
        for size @ (stretch_words, _) in SIZES {
            let rate = recipe.words_a_weight * weight(recipe, source, size) / words as f32;
            for stretch in stretches(source, stretch_words) {
                let belief = model.believe(stretch.signs());
                for (sentence, outcomes) in stretch
                    .comparisons
                    .iter()
                    .zip(&source.outcomes[stretch.sentences.clone()])
                {
                    let signs = signs::of_words(sentence, &belief, &stretch.patterns);
                    for ((case, signs), &outcome) in sentence.cases.iter().zip(signs).zip(outcomes)
                    {
                        let is_easy = case.ours == GIVEN && case.probability(GIVEN) > 0.97;
                        let chance = (rate * if is_easy { EASY_SHARE } else { 1.0 }).min(1.0);
                        if case.is_evidence && random.f32() < chance {
                            examples.push(Example {
                                signs,
                                possible: possible(case),
                                outcome,
                                weight: rate / chance,
                            });
                        }
                    }
                }
            }
        }
    }
    examples
}
