//! Reads a recipe, and the files that it names.

use crate::train::corpus::{Treebank, Trees};
use crate::train::data::Inputs;
use crate::train::lemmatizer::FormList;
use crate::train::recipe::Recipe;
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

/// The packs are relative to the recipe's folder, and so is the data unless `data` names another.
pub fn read_recipe(path: &Path, data: Option<&Path>) -> Result<Recipe> {
    let text = std::fs::read_to_string(path)
        .with_context(|| format!("cannot read the recipe {}", path.display()))?;
    let mut recipe: Recipe = toml::from_str(&text).with_context(|| {
        format!(
            "{} is not a recipe; a treebank goes after --train",
            path.display()
        )
    })?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let lists = recipe
        .train
        .iter_mut()
        .chain(&mut recipe.silver)
        .chain(&mut recipe.older_silver)
        .chain(&mut recipe.pairs);
    for file in lists
        .chain(&mut recipe.dev)
        .chain(&mut recipe.forms)
        .chain(&mut recipe.dev_parsed)
        .chain(&mut recipe.pairs_reference)
        .chain(&mut recipe.lists)
        .chain(&mut recipe.lists_reference)
    {
        *file = data.unwrap_or(folder).join(&file);
    }
    recipe.output = recipe.output.map(|output| folder.join(output));
    recipe.start = recipe.start.map(|start| folder.join(start));
    Ok(recipe)
}

pub fn read_treebank(path: &Path, trees: Trees) -> Result<Treebank> {
    let (name, file) = (
        path.display().to_string(),
        crate::cli::files::open(Some(path))?,
    );
    Treebank::read(name, file, trees, |notice| crate::cli::tell(notice))
}

fn read_forms(path: &Path) -> Result<FormList> {
    FormList::read(&crate::cli::files::read_text(path)?).with_context(|| path.display().to_string())
}

pub fn read_inputs(recipe: &Recipe) -> Result<Inputs> {
    let read = |path: &PathBuf| read_treebank(path, Trees::Dependencies);
    let all = |paths: &[PathBuf]| paths.iter().map(read).collect::<Result<Vec<_>>>();
    let optional = |path: &Option<PathBuf>| path.as_ref().map(read).transpose();
    let pack = |path: &Path| {
        anyhow::Ok((
            path.display().to_string(),
            crate::cli::args::read_pack(path)?,
        ))
    };
    Ok(Inputs {
        start: recipe.start.as_deref().map(pack).transpose()?,
        forms: (recipe.forms.as_deref()).map_or(Ok(FormList::default()), read_forms)?,
        train: all(&recipe.train)?,
        silver: all(&recipe.silver)?,
        older_silver: all(&recipe.older_silver)?,
        dev: optional(&recipe.dev)?,
        dev_parsed: optional(&recipe.dev_parsed)?,
        pairs_reference: optional(&recipe.pairs_reference)?,
        pairs: all(&recipe.pairs)?,
    })
}
