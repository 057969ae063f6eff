//! Finds the shapes that parsers make and annotators do not.

use super::recipe::JudgeRecipe;
use crate::correct::judge::oddities::{LEAST_ODDITY, Oddities, shapes};
use crate::features::Key;
use crate::train::corpus;
use anyhow::Result;
use std::collections::BTreeMap;
use std::path::PathBuf;

const LEAST_COUNT: f32 = 6.0;

#[derive(Default)]
struct Counts {
    shapes: BTreeMap<Key, f32>,
    words: f32,
}

impl Counts {
    fn of(recipe: &JudgeRecipe, files: &[PathBuf]) -> Result<Counts> {
        let mut counts = Counts::default();
        for file in files {
            for sentence in corpus::read(&recipe.path(file))? {
                counts.words += sentence.words.len() as f32;
                shapes(&sentence, |_, shape| {
                    *counts.shapes.entry(shape).or_default() += 1.0
                });
            }
        }
        Ok(counts)
    }

    fn rate(&self, shape: Key) -> f32 {
        (self.shapes.get(&shape).unwrap_or(&0.0) + 1.0) / self.words
    }
}

pub fn learn(recipe: &JudgeRecipe) -> Result<Oddities> {
    let files = &recipe.oddities;
    let treebanks = Counts::of(recipe, &files.treebanks)?;
    let (parsed, references) = (
        Counts::of(recipe, &files.parsed)?,
        Counts::of(recipe, &files.references)?,
    );
    let mut oddities = Oddities::default();
    for (&shape, _) in parsed
        .shapes
        .iter()
        .filter(|(_, count)| **count >= LEAST_COUNT)
    {
        // The references show what is only the genre's. A model made them, so they count by half.
        let strength =
            (parsed.rate(shape) / treebanks.rate(shape).max(references.rate(shape) / 2.0)).ln();
        if strength > LEAST_ODDITY {
            oddities.shapes.push(shape);
            oddities.strengths.push((10.0 * strength).round() as u8);
        }
    }
    Ok(oddities)
}
