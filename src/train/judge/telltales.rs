//! Fits the model that tells a parser's arcs from people's by their shapes alone.

use super::recipe::JudgeRecipe;
use crate::correct::judge::telltales::{STEP, Telltales, shapes};
use crate::correct::odds::logistic;
use crate::features::Key;
use crate::train::corpus;
use anyhow::Result;
use std::collections::BTreeMap;

const LEAST_COUNT: f32 = 12.0;
/// The precision of each weight's prior.
const PRIOR: f32 = 5.0;
const PASSES: usize = 30;
const MOMENTUM: f32 = 0.8;
/// A weight of fewer steps is not worth its room.
const LEAST_STEPS: i8 = 2;

/// Each word's shapes, by their places in `places`, and whether a parser made it.
type Words = Vec<(Vec<usize>, bool)>;

fn read(recipe: &JudgeRecipe, places: &mut BTreeMap<Key, usize>) -> Result<Words> {
    let mut words = Words::new();
    for group in &recipe.telltales {
        for file in &group.files {
            let end = words.len() + group.words;
            for sentence in corpus::read(&recipe.path(file))? {
                let first = words.len();
                if first >= end {
                    break;
                }
                words.resize(first + sentence.words.len(), (Vec::new(), group.is_parsed));
                shapes(&sentence, |word, shape| {
                    let next = places.len();
                    words[first + word - 1]
                        .0
                        .push(*places.entry(shape).or_insert(next));
                });
            }
        }
    }
    Ok(words)
}

/// Logistic regression by gradient descent, in which a rarer shape takes longer steps.
pub fn learn(recipe: &JudgeRecipe) -> Result<Telltales> {
    let mut places = BTreeMap::new();
    let words = read(recipe, &mut places)?;
    let [mut counts, mut weights, mut speeds] = [(); 3].map(|()| vec![0.0f32; places.len()]);
    words
        .iter()
        .flat_map(|(shapes, _)| shapes)
        .for_each(|&shape| counts[shape] += 1.0);
    for _ in 0..PASSES {
        let mut slopes: Vec<f32> = weights.iter().map(|weight| PRIOR * weight).collect();
        for (shapes, is_parsed) in &words {
            let error =
                logistic(shapes.iter().map(|&shape| weights[shape]).sum()) - f32::from(*is_parsed);
            shapes.iter().for_each(|&shape| slopes[shape] += error);
        }
        for shape in (0..places.len()).filter(|&shape| counts[shape] >= LEAST_COUNT) {
            speeds[shape] =
                MOMENTUM * speeds[shape] + slopes[shape] / (1.25 * counts[shape] + PRIOR);
            weights[shape] -= speeds[shape];
        }
    }
    let rounded = places
        .into_iter()
        .map(|(shape, at)| (shape, (weights[at] / STEP).round() as i8));
    let (shapes, weights) = rounded
        .filter(|(_, steps)| steps.abs() >= LEAST_STEPS)
        .unzip();
    Ok(Telltales { shapes, weights })
}
