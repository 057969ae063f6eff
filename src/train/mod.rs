//! Makes packs from treebanks. Native only. See `docs/training.md`.

mod auto;
pub mod cache;
mod classes;
mod corpus;
mod correctors;
mod data;
mod decision_list;
mod everyday;
mod factors;
mod jackknife;
pub mod judge;
mod lemmatizer;
mod lexicon;
mod linear;
pub mod lists;
mod network;
mod pairings;
pub mod recipe;
mod report;
mod sample;
pub mod spelling;
mod tokenizer;

use crate::annotate::Lemmatizer;

use crate::features::Table;
use crate::network::Network;
use crate::network::stored::StoredNetwork;
use crate::pack::Writer;
use crate::parse::encoder::Encoder;
use crate::parse::labels::LabelSet;
use crate::parse::reading::Grammar;
use crate::rules::RuleSet;
use crate::sentence::Sentence;
use anyhow::Result;
use cache::{Cache, fingerprint};
use data::Data;
use recipe::Recipe;
use sample::Sample;
use std::io::Write;

/// A jackknife network sees this share of the words that the main one does.
const FOLD_EFFORT: f32 = 0.25;
/// Out-of-sample readings are held in memory, so no more words than this are read.
const MOST_SAMPLE_WORDS: usize = 300_000;
/// Without dev trees, one sample in so many chooses the settings.
const HELD_OUT_EVERY: usize = 6;

pub struct Trained {
    pub pack: Vec<u8>,
    /// What each part is worth on dev, if that was asked for.
    pub report: Option<String>,
}

fn tell(message: impl std::fmt::Display) {
    _ = writeln!(
        std::io::stderr(),
        "{}",
        crate::error::printable(&message.to_string())
    );
}

/// The tables that every network's [`Encoder`] shares.
struct Shared<'a> {
    data: &'a Data,
    cache: &'a Cache,
    lemmatizer: Lemmatizer,
    classes: Table,
    start: Option<network::Start>,
}

impl Shared<'_> {
    /// A network and a lexicon that have seen `gold` and the silver text.
    fn encoder(
        &self,
        name: &str,
        gold: &[Sentence],
        settings: &network::NetworkRecipe,
    ) -> Result<(StoredNetwork, Encoder)> {
        let (silver, scheme) = (&self.data.silver, self.data.info.scheme);
        let (newer, older) = silver.split_at(self.data.newer_silver_count);
        let key = fingerprint(&(settings, &self.start), &[gold, newer, older])?;
        let checkpoint = self.cache.slot("checkpoint", key);
        let stored = network::quantise(self.cache.stage(name, key, |bar| {
            let sources: Vec<&Sentence> = gold.iter().chain(newer).collect();
            let words: usize = sources.iter().map(|sentence| sentence.words.len()).sum();
            let wanted = (words as f32 * settings.cropped) as usize;
            let everyday = everyday::sentences(&sources, wanted, settings.seed);
            let corpus = network::Corpus {
                gold,
                silver: newer,
                older_silver: older,
                everyday: &everyday,
            };
            network::train(corpus, self.start.as_ref(), settings, &checkpoint, bar)
        })?);
        _ = std::fs::remove_file(checkpoint.0);
        let network = Network::new(stored.clone(), network::KEYING, network::PRECISION);
        let pairings = pairings::count(gold);
        let grammar = Grammar {
            labels: LabelSet::new(network.labels(), &pairings),
            pairings,
            lexicon: lexicon::mine(gold.iter().chain(silver), scheme, self.classes.clone()),
            scheme,
        };
        Ok((
            stored,
            Encoder::new(network, self.lemmatizer.clone(), grammar),
        ))
    }
}

/// Sentences that `encoder` never saw, and the trees that other parsers gave them.
struct Unseen<'a> {
    encoder: &'a Encoder,
    references: &'a [Sentence],
    parsed: Vec<&'a [Sentence]>,
}

impl<'a> Unseen<'a> {
    fn pairs(&self) -> impl Iterator<Item = correctors::Pair<'a>> {
        self.parsed
            .iter()
            .flat_map(|parsed| parsed.iter().zip(self.references))
    }
}

pub fn train(recipe: &Recipe, cache: &Cache, wants_report: bool) -> Result<Trained> {
    recipe.check()?;
    let start = recipe
        .start
        .as_deref()
        .map(network::Start::read)
        .transpose()?;
    let data = &Data::read(recipe)?;
    let (gold, silver, scheme) = (&data.gold[..], &data.silver[..], data.info.scheme);
    let text_key = fingerprint(&(), &[gold, silver])?;
    let tokenizer = cache.stage("tokenizer", text_key, |_| {
        Ok(tokenizer::train(gold, silver))
    })?;
    let newer = data.newer_silver_count;
    let key = fingerprint(&(text_key, newer, &recipe.lemmatizer), &[])?;
    let lemmas = cache.stage("lemmatizer", key, |_| {
        Ok(lemmatizer::train(gold, silver, newer, &recipe.lemmatizer))
    })?;
    let classes = cache.stage("classes", text_key, |_| {
        Ok(classes::learn(gold.iter().chain(silver)))
    })?;
    let shared = Shared {
        data,
        cache,
        lemmatizer: lemmas.lemmatizer(),
        classes,
        start,
    };
    let (network, encoder) = shared.encoder("network", gold, &recipe.network)?;

    let mut folds = Vec::new();
    for fold in (0..recipe.folds).filter(|_| data.pairs.is_empty()) {
        let (part, rest) = jackknife::split(gold, fold, recipe.folds);
        let words = recipe.network.words_to_see(
            gold.iter()
                .chain(silver)
                .map(|sentence| sentence.words.len())
                .sum(),
        );
        let settings = network::NetworkRecipe {
            words: Some((words as f32 * FOLD_EFFORT) as usize),
            ..recipe.network.clone()
        };
        let (_, encoder) = shared.encoder(&format!("fold-{}", fold + 1), &rest, &settings)?;
        folds.push((jackknife::parse(&encoder, part), part, encoder));
    }
    let given = Unseen {
        encoder: &encoder,
        references: &data.references,
        parsed: data.pairs.iter().map(Vec::as_slice).collect(),
    };
    let jackknifed = folds.iter().map(|(parsed, references, encoder)| Unseen {
        encoder,
        references,
        parsed: vec![parsed],
    });
    let unseen: Vec<Unseen> = jackknifed.chain([given]).collect();
    let own_dev = folds
        .first()
        .filter(|_| data.dev_parsed.is_empty())
        .map(|(.., encoder)| jackknife::parse(encoder, &data.dev));
    let dev_parsed = own_dev.as_deref().unwrap_or(&data.dev_parsed);

    let corpora: Vec<&[Sentence]> = unseen
        .iter()
        .flat_map(|part| part.parsed.iter().copied().chain([part.references]))
        .chain([&data.dev[..], dev_parsed])
        .collect();
    let correctors = cache.stage(
        "correctors",
        fingerprint(&recipe.correctors, &corpora)?,
        |_| {
            let pairs: Vec<_> = unseen.iter().flat_map(Unseen::pairs).collect();
            Ok(correctors::train(
                &pairs,
                &dev_parsed.iter().zip(&data.dev).collect::<Vec<_>>(),
                scheme,
                &recipe.correctors,
            ))
        },
    )?;
    let samples = std::cell::LazyCell::new(|| {
        let dev = data
            .dev
            .iter()
            .enumerate()
            .map(|(at, gold)| (gold, dev_parsed.get(at)));
        hold_out(
            samples(&unseen, !data.pairs.is_empty()),
            Sample::read(&encoder, dev),
        )
    });
    let rules = RuleSet::obeyed_by(gold);
    let key = fingerprint(
        &(
            text_key,
            &shared.start,
            rules,
            &recipe.network,
            &recipe.factors,
            &recipe.revisers,
        ),
        &corpora,
    )?;
    let tables = cache.stage("factors", key, |bar| {
        Ok(auto::train(
            &samples.train,
            &samples.dev,
            scheme,
            rules,
            recipe,
            bar,
        ))
    })?;
    let report = wants_report
        .then(|| report::write(&samples.train, &samples.dev, &tables, &recipe.factors))
        .transpose()?;

    let mut pack = Writer::default();
    pack.add("info", &data.info)?;
    pack.add("tokenizer", &tokenizer)?;
    let conventions = tokenizer::conventions::learn(&recipe.tokenizer, gold, silver);
    pack.add("conventions", &conventions)?;
    pack.add("lemmatizer", &lemmas.rules)?;
    if let Some(dictionary) = &lemmas.dictionary {
        pack.add("dictionary", dictionary)?;
    }
    pack.add("network", &network)?;
    pack.add("keying", &network::KEYING)?;
    pack.add("precision", &network::PRECISION)?;
    pack.add("lexicon", &encoder.grammar.lexicon)?;
    pack.add("pairings", &encoder.grammar.pairings)?;
    tables.write(&mut pack)?;
    pack.add("correctors", &correctors)?;

    let pack = pack.finish()?;
    let model = crate::correct::model::Model::from_bytes(&pack)?;
    model.encoder().and(model.reviser())?;
    Ok(Trained { pack, report })
}

/// The parsers take turns as a sample's input, and one turn is our own parser's, with no input. A
/// jackknifed tree is no second opinion on the network that made it, so those samples have none.
fn samples<'a>(unseen: &[Unseen<'a>], has_inputs: bool) -> Vec<Sample<'a>> {
    let mut samples = Vec::new();
    let share = MOST_SAMPLE_WORDS
        / unseen
            .iter()
            .filter(|part| !part.references.is_empty())
            .count()
            .max(1);
    for part in unseen {
        let input = |at: usize| {
            part.parsed
                .get(at % (part.parsed.len() + 1))
                .filter(|_| has_inputs)
                .map(|parsed| &parsed[at])
        };
        let mut words = 0;
        let pairs = part
            .references
            .iter()
            .enumerate()
            .take_while(|(_, reference)| {
                words += reference.words.len();
                words <= share
            });
        samples.extend(Sample::read(
            part.encoder,
            pairs.map(|(at, reference)| (reference, input(at))),
        ));
    }
    samples
}

struct Samples<'a> {
    /// To learn from.
    train: Vec<Sample<'a>>,
    /// To choose the settings.
    dev: Vec<Sample<'a>>,
}

fn hold_out<'a>(train: Vec<Sample<'a>>, dev: Vec<Sample<'a>>) -> Samples<'a> {
    if !dev.is_empty() {
        return Samples { train, dev };
    }
    let mut turns = (0..HELD_OUT_EVERY).cycle();
    let (train, dev) = train.into_iter().partition(|_| turns.next() != Some(0));
    Samples { train, dev }
}
