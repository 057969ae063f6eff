//! `arcmend fit-judge`: a tool for arcmend's own developers, which `models/fit-judge` runs.

use super::files::Output;
use super::train::{folder::Folder, terminal::Terminal};
use crate::correct::judge::Judge;
use crate::correct::model::Model;
use crate::formats::conllu;
use crate::train::cache::Cache;
use crate::train::corpus;
use crate::train::judge::{JudgeRecipe, Material, Set};
use crate::{Mender, Options, Trust, evaluate};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

/// The sets are left out in this many groups.
const FOLDS: usize = 4;
/// The size of a document.
const SMALL_FILE_WORDS: usize = 450;

#[derive(clap::Args)]
pub struct Args {
    recipe: PathBuf,
    /// The folder that the recipe's files are in
    #[arg(long)]
    data: PathBuf,
    /// The folder with each language's pack
    #[arg(long)]
    packs: PathBuf,
    /// Where what the packs make of the sets is kept. Empty it when the judge's code changes what it is told
    #[arg(long)]
    cache: PathBuf,
    #[arg(short, long)]
    output: PathBuf,
    /// Print the scores of each set in small files, under a judge that has not seen it
    #[arg(long)]
    left_out: bool,
}

pub fn run(args: Args) -> Result<()> {
    let recipe = JudgeRecipe::read(&args.recipe, &args.data)?;
    let mut output = Output::create(Some(&args.output))?;
    let pack = |language: &str| {
        let path = args.packs.join(format!("{language}.arcmend"));
        std::fs::read(&path).with_context(|| format!("cannot read {}", path.display()))
    };
    let fold = |first: usize| (first..recipe.sets.len()).step_by(FOLDS).collect();
    let folds = (0..FOLDS).filter(|_| args.left_out).map(fold);
    let left_out: Vec<Vec<usize>> = std::iter::once(Vec::new()).chain(folds).collect();
    let (store, watcher) = (&Folder(args.cache.clone()), &Terminal::new()?);
    let judges = Material::gather(&recipe, pack, Cache { store, watcher })?.fit(&left_out);
    output.write(&(serde_json::to_string(&judges[0])? + "\n"))?;
    output.finish()?;

    let sets = recipe.sets.iter().enumerate();
    for (at, set) in sets.filter(|(_, set)| args.left_out && !set.is_model_labelled) {
        report(&recipe, set, &pack(&set.language)?, &judges[1 + at % FOLDS])?;
    }
    Ok(())
}

fn small_files(path: &Path) -> Result<Vec<String>> {
    let (mut files, mut words) = (vec![String::new()], 0);
    for sentence in corpus::read(path)? {
        if words >= SMALL_FILE_WORDS {
            files.push(String::new());
            words = 0;
        }
        words += sentence.words.len();
        files
            .last_mut()
            .into_iter()
            .for_each(|file| conllu::write(&sentence, file));
    }
    Ok(files)
}

/// Prints a row of the table of small files in `docs/accuracy.md`.
fn report(recipe: &JudgeRecipe, set: &Set, pack: &[u8], judge: &Judge) -> Result<()> {
    let Some(parsed) = set.parsed.first() else {
        return Ok(());
    };
    let mut model = Model::from_bytes(pack)?;
    model.judge = judge.clone();
    let mender = Mender::of(model);
    let mend = |files: &[String], trust| {
        let options = Options::default().trust(trust).force(true);
        let each = files
            .iter()
            .map(|file| mender.correct(file.as_bytes(), &options));
        each.collect::<Result<crate::Document, _>>()
    };
    let (gold, parsed) = (
        small_files(&recipe.path(&set.gold))?,
        small_files(&recipe.path(parsed))?,
    );
    let kept = mend(&gold, Trust::Auto)?;
    let changed = 100.0 * kept.edit_count() as f32 / kept.word_count() as f32;
    let las = |trust| {
        anyhow::Ok(
            evaluate(
                gold.concat().as_bytes(),
                mend(&parsed, trust)?.conllu().as_bytes(),
                None,
            )?
            .las(),
        )
    };
    println!(
        "| {} | {changed:.2}% | {:.2} | {:.2} |",
        set.name,
        las(Trust::Auto)?,
        las(Trust::Low)?
    );
    Ok(())
}
