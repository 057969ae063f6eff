//! The sentences that a pack is trained on, checked and sorted by their use.

use super::corpus::Treebank;
use super::lemmatizer::FormList;
use super::network::Start;
use super::recipe::Recipe;
use super::{Watcher, pooled};
use crate::correct::model::Info;
use crate::formats::Notices;
use crate::formats::convert::{Converter, is_universal};
use crate::sentence::Sentence;
use crate::sentence::scheme::Scheme;
use crate::sentence::text::fold;
use anyhow::{Context, Result, bail, ensure};
use std::collections::{BTreeMap, BTreeSet};

const LEAST_SENTENCES: usize = 20;
/// A weaker labeller goes most wrong on short sentences, which it takes for headings.
const SHORTEST_OLDER: usize = 8;
const COMMON_WORDS: usize = 200;
const MOST_LABELS: usize = 1000;

/// What the files of a [`Recipe`] hold, under the same names.
pub struct Inputs {
    pub train: Vec<Treebank>,
    pub silver: Vec<Treebank>,
    pub older_silver: Vec<Treebank>,
    pub dev: Option<Treebank>,
    pub dev_parsed: Option<Treebank>,
    pub pairs_reference: Option<Treebank>,
    pub pairs: Vec<Treebank>,
    /// A pack, after its name.
    pub start: Option<(String, Vec<u8>)>,
    pub forms: FormList,
}

pub struct Data {
    pub gold: Vec<Sentence>,
    /// The newer trees, then the older.
    pub silver: Vec<Sentence>,
    pub newer_silver_count: usize,
    pub dev: Vec<Sentence>,
    /// Empty, or one for each of `dev`.
    pub dev_parsed: Vec<Sentence>,
    /// Trees that are in neither `gold` nor `silver`.
    pub references: Vec<Sentence>,
    /// For each parser, one for each of `references`.
    pub pairs: Vec<Vec<Sentence>>,
    pub start: Option<Start>,
    pub forms: FormList,
    /// Whether the trees are of many languages.
    pub is_pooled: bool,
    pub info: Info,
}

/// A parser's trees for the sentences that were kept of a reference, in the reference's scheme.
fn parsed(
    Treebank {
        name,
        sentences: all,
    }: Treebank,
    (references, is_kept): &(Vec<Sentence>, Vec<bool>),
    info: &Info,
) -> Result<Vec<Sentence>> {
    ensure!(
        all.len() == is_kept.len(),
        "{name} has {} sentences and its reference {}; parse the reference's own words",
        all.len(),
        is_kept.len()
    );
    let mut kept: Vec<Sentence> = all
        .into_iter()
        .zip(is_kept)
        .filter(|pair| *pair.1)
        .map(|pair| pair.0)
        .collect();
    if let Some(at) = kept
        .iter()
        .zip(references)
        .position(|(one, other)| one.words.len() != other.words.len())
    {
        bail!(
            "{name}: sentence {} has other words than its reference; parse the reference's own words",
            at + 1
        );
    }
    if is_universal(info.scheme, &info.labels) {
        let lines = vec![0; kept.len()];
        Converter::default().convert(&mut kept, &lines, &info.language, &mut Notices::default());
    }
    Ok(kept)
}

impl Data {
    pub fn new(recipe: &Recipe, inputs: Inputs, watcher: &dyn Watcher) -> Result<Data> {
        let start = inputs.start.map(|(name, pack)| {
            let start = crate::pack::Reader::new(&pack).and_then(|pack| Start::read(&pack));
            start.with_context(|| format!("cannot start from the pack {name}"))
        });
        let start = start.transpose()?;
        let trees = |treebanks: Vec<Treebank>| -> Result<Vec<_>> {
            treebanks
                .into_iter()
                .map(|one| one.trees(watcher))
                .collect()
        };
        let reference = |treebank: Option<Treebank>| -> Result<_> {
            let is_kept = treebank.as_ref().map(Treebank::usable).unwrap_or_default();
            Ok((trees(Vec::from_iter(treebank))?.concat(), is_kept))
        };
        let (dev, mut references) = (reference(inputs.dev)?, reference(inputs.pairs_reference)?);
        let gold;
        match recipe.pooled_words {
            Some(words) => [gold, references.0] = pooled::pool(trees(inputs.train)?, words),
            None => gold = trees(inputs.train)?.concat(),
        }
        let mut silver = trees(inputs.silver)?.concat();
        let newer_silver_count = silver.len();
        let older = trees(inputs.older_silver)?.into_iter().flatten();
        silver.extend(older.filter(|sentence| sentence.words.len() >= SHORTEST_OLDER));
        ensure!(
            gold.len() >= LEAST_SENTENCES,
            "the treebank has {} trees; training needs {LEAST_SENTENCES} at least",
            gold.len()
        );
        let mut info = Info {
            language: recipe.language.clone(),
            credits: recipe.credits.trim().into(),
            ..describe(&gold, &silver)?
        };
        if recipe.pooled_words.is_some() {
            // No text is foreign to it.
            (info.common_words, info.common_share) = (Vec::new(), 0.0);
        }
        Ok(Data {
            dev_parsed: (inputs.dev_parsed)
                .map_or(Ok(Vec::new()), |one| parsed(one, &dev, &info))?,
            pairs: (inputs.pairs.into_iter())
                .map(|one| parsed(one, &references, &info))
                .collect::<Result<_>>()?,
            gold,
            silver,
            newer_silver_count,
            dev: dev.0,
            references: references.0,
            start,
            forms: inputs.forms,
            is_pooled: recipe.pooled_words.is_some(),
            info,
        })
    }
}

/// What the trees say about their language and scheme.
pub fn describe(gold: &[Sentence], silver: &[Sentence]) -> Result<Info> {
    let words = || gold.iter().chain(silver).flat_map(|one| &one.words);
    let labels: BTreeSet<_> = words().map(|word| &word.deprel).collect();
    ensure!(
        labels.len() <= MOST_LABELS,
        "the treebank has over {MOST_LABELS} labels; check that its columns are in order"
    );
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    words()
        .filter(|word| word.form.contains(char::is_alphabetic))
        .for_each(|word| *counts.entry(fold(&word.form)).or_default() += 1);
    let total: usize = counts.values().sum();
    let mut common: Vec<_> = counts.into_iter().collect();
    common.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    common.truncate(COMMON_WORDS);
    // A word's first use says nothing of another text, and in a small treebank most uses are first ones.
    let recurring: usize = common.iter().map(|word| word.1 - 1).sum();
    Ok(Info {
        language: "und".into(),
        credits: String::new(),
        scheme: Scheme::detect(gold).unwrap_or(Scheme::ContentHead),
        labels: labels.into_iter().cloned().collect(),
        common_share: recurring as f32 / total.max(1) as f32,
        common_words: common.into_iter().map(|word| word.0).collect(),
    })
}
