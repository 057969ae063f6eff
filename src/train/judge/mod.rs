//! Fits the judge, which is one for all languages. See "The judge" in `docs/training.md`.

mod documents;
mod fit;
mod observe;
mod observed;
mod oddities;
mod perceptron;
mod recipe;
mod slips;
mod telltales;

pub use recipe::{JudgeRecipe, Set};

use super::cache::{Cache, fingerprint};
use crate::checksum::crc32;
use crate::correct::judge::Judge;
use crate::correct::judge::oddities::Oddities;
use crate::correct::judge::telltales::Telltales;
use crate::correct::model::Model;
use anyhow::Result;
use documents::Stock;
use fit::Lesson;

/// What the packs make of a recipe's sets.
pub struct Material<'a> {
    recipe: &'a JudgeRecipe,
    shapes: (Oddities, Telltales),
    stocks: Vec<Stock>,
}

impl<'a> Material<'a> {
    /// `pack` gives the bytes of a language's pack. The networks run only for what `cache` lacks.
    pub fn gather(
        recipe: &'a JudgeRecipe,
        pack: impl Fn(&str) -> Result<Vec<u8>>,
        cache: Cache,
    ) -> Result<Self> {
        let oddities = cache.stage("oddities", fingerprint(&recipe.oddities, &[])?, |_| {
            oddities::learn(recipe)
        })?;
        let telltales = cache.stage("telltales", fingerprint(&recipe.telltales, &[])?, |_| {
            telltales::learn(recipe)
        })?;
        let shapes = (oddities, telltales);
        let stock = |set: &Set| {
            let pack = pack(&set.language)?;
            let inputs = (
                crc32(0, &pack),
                &set.gold,
                &set.parsed,
                &set.old,
                recipe.seed,
                &shapes,
            );
            let observed = cache.stage(&set.name, fingerprint(&inputs, &[])?, |_| {
                observe::observe(recipe, set, &Model::from_bytes(&pack)?, &shapes)
            })?;
            Ok(Stock::new(observed, set.weight, &recipe.weights))
        };
        let stocks = recipe.sets.iter().map(stock).collect::<Result<_>>()?;
        Ok(Material {
            recipe,
            shapes,
            stocks,
        })
    }

    /// A judge for each list of the places of the sets that it must not see.
    pub fn fit(&self, left_out: &[Vec<usize>]) -> Vec<Judge> {
        let Material {
            recipe,
            shapes,
            stocks,
        } = self;
        let mut random = fastrand::Rng::with_seed(recipe.seed);
        let documents = recipe
            .sizes
            .iter()
            .flat_map(|size| documents::draw(stocks, size, &recipe.weights, &mut random));
        let lessons = crate::parallel::map(documents.zip(0..).collect(), |(document, seed)| {
            Lesson::new(document, seed)
        });
        let without = |sets: &Vec<usize>| {
            let kept = lessons
                .iter()
                .filter(|lesson| !sets.contains(&lesson.document.set));
            fit::fit(recipe, &kept.collect::<Vec<_>>(), shapes)
        };
        left_out.iter().map(without).collect()
    }
}
