//! `arcmend fit-judge`: a tool for arcmend's own developers, which `models/fit-judge` runs.

use super::files::Output;
use crate::correct::judge::Judge;
use crate::correct::model::Model;
use crate::train::judge::{self, JudgeRecipe, WeighedPack};
use crate::{Mender, Options, evaluate};
use anyhow::{Context, Result};
use serde_json::Value;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    recipe: PathBuf,
    /// The folder that the recipe's files are in
    #[arg(long)]
    data: PathBuf,
    /// A shipped pack; repeat the flag for each language
    #[arg(long, required = true)]
    pack: Vec<PathBuf>,
    /// A pack such as a user would train on one small treebank
    #[arg(long)]
    small_pack: Vec<PathBuf>,
    #[arg(short, long)]
    output: PathBuf,
    /// Print the scores of each set under a judge that has not seen it
    #[arg(long)]
    left_out: bool,
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

fn load(path: &Path) -> Result<Model> {
    Model::from_bytes(&read(path)?).with_context(|| path.display().to_string())
}

pub fn run(args: Args) -> Result<()> {
    let recipe = JudgeRecipe::read(&args.recipe, &args.data)?;
    let mut output = Output::create(Some(&args.output))?;
    let models = args
        .pack
        .iter()
        .chain(&args.small_pack)
        .map(|path| load(path))
        .collect::<Result<Vec<_>>>()?;
    let weight = |at: usize| {
        if at < args.pack.len() {
            1.0
        } else {
            recipe.weights.small_pack
        }
    };
    let packs: Vec<_> = models
        .iter()
        .enumerate()
        .map(|(at, model)| {
            Ok(WeighedPack {
                model,
                encoder: model.encoder()?,
                weight: weight(at),
            })
        })
        .collect::<Result<_>>()?;
    let judges = judge::fit(&recipe, &packs, args.left_out)?;
    let (_, whole) = &judges[0];
    output.write(&(serde_json::to_string(whole)? + "\n"))?;
    output.finish()?;

    for set in recipe.sets.iter().filter(|_| args.left_out) {
        let unaware = judges
            .iter()
            .find(|(left_out, _)| left_out.as_ref() == Some(&set.name));
        let judge: &Judge = unaware.map_or(whole, |(_, judge)| judge);
        let Some((path, _)) = args
            .pack
            .iter()
            .zip(&models)
            .find(|(_, model)| model.info.language == set.language)
        else {
            continue;
        };
        let mut model = load(path)?;
        model.judge = judge.clone();
        let mender = Mender::of(model);
        let gold = read(&recipe.path(&set.gold))?;
        for file in std::iter::once(&set.gold).chain(&set.parsed) {
            let mended = mender.correct(
                &read(&recipe.path(file))?,
                &Options::default().confidence(true),
            )?;
            let scores = evaluate(&gold, mended.conllu().as_bytes(), None)?;
            let error =
                serde_json::from_str::<Value>(&scores.json())?["confidence"]["calibrationError"]
                    .as_f64();
            let belief = mended.judgement().map_or(0.0, |judgement| judgement.belief);
            println!(
                "{}\t{:.2}\t{:.3}\t{belief:.2}",
                file.display(),
                scores.las(),
                error.unwrap_or_default()
            );
        }
    }
    Ok(())
}
