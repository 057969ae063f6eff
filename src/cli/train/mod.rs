//! `arcmend train`.

pub mod folder;
pub mod inputs;
pub mod terminal;

use super::files::Output;
use crate::train::cache::Cache;
use crate::train::corpus::Trees;
use crate::train::lists::add_ranker;
use crate::train::pipeline::{Trained, train};
use crate::train::recipe::Recipe;
use anyhow::{Context, Result};
use folder::Folder;
use inputs::{read_inputs, read_recipe, read_treebank};
use std::path::PathBuf;
use terminal::Terminal;

#[derive(clap::Args)]
pub struct Args {
    /// A TOML file with the data and the settings; flags override it
    #[arg(required_unless_present_any = ["train", "base"])]
    recipe: Option<PathBuf>,
    /// The treebank; repeat the flag for several files
    #[arg(long, value_name = "FILE")]
    train: Vec<PathBuf>,
    /// Gold trees on which settings are chosen [default: part of the training pairs]
    #[arg(long, value_name = "FILE")]
    dev: Option<PathBuf>,
    /// Your parser's trees for the words of --dev
    #[arg(long, value_name = "FILE")]
    dev_parsed: Option<PathBuf>,
    /// Trees that a stronger parser made; may be repeated
    #[arg(long, value_name = "FILE")]
    silver: Vec<PathBuf>,
    /// Your parser's trees for the words of --pairs-reference, in place of jackknifing; may be repeated
    #[arg(long, value_name = "FILE")]
    pairs: Vec<PathBuf>,
    /// Reference trees that neither your parser nor this training has seen
    #[arg(long, value_name = "FILE")]
    pairs_reference: Option<PathBuf>,
    /// A pack whose network is trained further, in place of a random one
    #[arg(long, value_name = "PACK")]
    start: Option<PathBuf>,
    /// A constituency parser's n-best lists, from which to learn to rerank such lists
    #[arg(long, value_name = "FILE")]
    lists: Option<PathBuf>,
    /// The gold trees of the sentences of --lists
    #[arg(long, value_name = "FILE")]
    lists_reference: Option<PathBuf>,
    /// Train nothing but the reranker of --lists, and add it to a copy of this pack
    #[arg(long, value_name = "PACK", conflicts_with_all = ["train", "report"])]
    base: Option<PathBuf>,
    /// With --base: learn its lemmas and its tokenizer's lists again from the recipe
    #[arg(long, hide = true, requires_all = ["base", "recipe"])]
    words_only: bool,
    /// The language code to record in the pack
    #[arg(short, long, value_name = "CODE")]
    lang: Option<String>,
    /// Where the pack goes
    #[arg(short, long, value_name = "PACK", required_unless_present = "recipe")]
    output: Option<PathBuf>,
    /// The folder that the recipe's data files are in [default: the recipe's own]
    #[arg(long, value_name = "FOLDER", requires = "recipe")]
    data: Option<PathBuf>,
    /// Where finished stages are kept, so that a run resumes [default: arcmend in your cache folder]
    #[arg(long, value_name = "FOLDER")]
    cache: Option<PathBuf>,
    /// Also write what each part of the pack is worth on dev, as Markdown
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// How many cores to use; the pack is the same for any number [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=super::args::MAX_THREADS))]
    threads: Option<u16>,
}

pub fn run(args: Args) -> Result<()> {
    let base = args
        .recipe
        .as_deref()
        .map_or(Ok(Recipe::default()), |path| {
            read_recipe(path, args.data.as_deref())
        })?;
    let list =
        |given: Vec<PathBuf>, base: Vec<PathBuf>| if given.is_empty() { base } else { given };
    let recipe = Recipe {
        language: args.lang.unwrap_or(base.language),
        output: args.output.or(base.output),
        train: list(args.train, base.train),
        start: args.start.or(base.start),
        dev: args.dev.or(base.dev),
        dev_parsed: args.dev_parsed.or(base.dev_parsed),
        silver: list(args.silver, base.silver),
        pairs: list(args.pairs, base.pairs),
        pairs_reference: args.pairs_reference.or(base.pairs_reference),
        lists: args.lists.or(base.lists),
        lists_reference: args.lists_reference.or(base.lists_reference),
        ..base
    };
    let lists = recipe.lists.as_ref().zip(recipe.lists_reference.as_ref());
    anyhow::ensure!(
        lists.is_some()
            || args.words_only
            || (args.base.is_none() && recipe.lists.is_none() && recipe.lists_reference.is_none()),
        "a reranker needs both a parser's lists (--lists) and their gold trees (--lists-reference)"
    );
    let path = recipe
        .output
        .as_deref()
        .context("the recipe names no `output`; add one, or give -o PACK")?;
    // Opened first, so that a path that cannot be written is found before the training, not after.
    let mut pack = Output::create(Some(path))?;
    anyhow::ensure!(
        !pack.is_terminal(),
        "a pack is not text; give a file with -o"
    );
    let report = args
        .report
        .as_deref()
        .map(|path| Output::create(Some(path)))
        .transpose()?;
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(args.threads.map_or(0, usize::from))
        .build()?;
    let (store, terminal) = (args.cache.map(Folder).unwrap_or_default(), Terminal::new()?);
    let mut trained = match &args.base {
        Some(path) => {
            let mut pack = super::args::read_pack(path)?;
            if args.words_only {
                let inputs = read_inputs(&Recipe {
                    start: None,
                    ..recipe.clone()
                })?;
                pack = crate::train::words::relearn(&pack, &recipe, inputs, &terminal)?;
            }
            Trained { pack, report: None }
        }
        None => pool.install(|| {
            recipe.check()?;
            let cache = Cache {
                store: &store,
                watcher: &terminal,
            };
            train(&recipe, read_inputs(&recipe)?, cache, args.report.is_some())
        })?,
    };
    if let Some((lists, reference)) = lists {
        let references = read_treebank(reference, Trees::Dependencies)?;
        let lists = read_treebank(lists, Trees::Constituents)?;
        trained.pack = pool.install(|| add_ranker(&trained.pack, lists, references, &terminal))?;
    }
    drop(terminal);
    pack.write_bytes(&trained.pack)?;
    pack.finish()?;
    super::tell(format!(
        "wrote {} ({} bytes)",
        path.display(),
        trained.pack.len()
    ));
    report
        .zip(trained.report)
        .map_or(Ok(()), |(mut file, text)| {
            file.write(&text).and_then(|()| file.finish())
        })
}
