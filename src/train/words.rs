//! Learns a pack's lemmas and its tokenizer's lists again, and keeps its network and all else.

use super::data::{Data, Inputs};
use super::recipe::Recipe;
use super::{Watcher, lemmatizer, tokenizer};
use crate::correct::model::Info;
use crate::pack::{Reader, Writer};
use anyhow::Result;

pub fn relearn(
    pack: &[u8],
    recipe: &Recipe,
    inputs: Inputs,
    watcher: &dyn Watcher,
) -> Result<Vec<u8>> {
    let (old, data) = (Reader::new(pack)?, Data::new(recipe, inputs, watcher)?);
    let (gold, silver, forms) = (&data.gold, &data.silver, &data.forms);
    let info = Info {
        credits: data.info.credits.clone(),
        ..old.section("info")?
    };
    let mut pack = Writer::default();
    pack.add("info", &info)?;
    tokenizer::conventions::learn(&recipe.tokenizer, gold, silver, forms).write(&mut pack)?;
    let newer = data.newer_silver_count;
    lemmatizer::train(gold, silver, newer, forms, &recipe.lemmatizer).write(&mut pack)?;
    pack.copy_the_rest(&old)?;
    pack.finish()
}
