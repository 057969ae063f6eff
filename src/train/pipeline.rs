//! The stages that make a pack from nothing, in their order.

use super::cache::{Cache, fingerprint};
use super::data::{Data, Inputs};
use super::recipe::Recipe;
use super::sample::Sample;
use super::{
    auto, classes, correctors, everyday, jackknife, lemmatizer, lexicon, network, pairings, report,
    tokenizer,
};
use crate::annotate::{Lemmatizer, Tokenizer};
use crate::correct::model::{Model, Tables};
use crate::correct::revision::Reviser;
use crate::features::Table;
use crate::network::Network;
use crate::network::stored::StoredNetwork;
use crate::pack::Writer;
use crate::parse::encoder::{Encoder, Shown};
use crate::parse::labels::LabelSet;
use crate::parse::reading::Grammar;
use crate::rules::RuleSet;
use crate::sentence::Sentence;
use anyhow::Result;
use std::cell::LazyCell;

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

pub fn train(recipe: &Recipe, inputs: Inputs, cache: Cache, wants_report: bool) -> Result<Trained> {
    let data = &Data::new(recipe, inputs, cache.watcher)?;
    let stages = Stages {
        recipe,
        data,
        cache,
        text_key: fingerprint(&(), &[&data.gold, &data.silver])?,
    };
    let (tokenizer, lemmas) = (stages.tokenizer()?, stages.lemmatizer()?);
    let words = Words {
        lemmatizer: lemmas.lemmatizer(),
        classes: stages.classes()?,
    };
    let (network, encoder) = stages.encoder("network", &data.gold, &recipe.network, &words)?;
    let folds = stages.folds(&words)?;
    let opinions = Opinions::new(data, &encoder, &folds);
    let correctors = stages.correctors(&opinions)?;
    let samples = LazyCell::new(|| opinions.samples(&encoder));
    let tables = stages.tables(&opinions, || &samples)?;
    let report = wants_report
        .then(|| report::write(&samples.train, &samples.dev, &tables, &recipe.factors))
        .transpose()?;

    let mut pack = Writer::default();
    pack.add("info", &data.info)?;
    tokenizer.write(&mut pack)?;
    lemmas.write(&mut pack)?;
    network::write(&mut pack, &network, network::KEYING)?;
    pack.add("lexicon", &encoder.grammar.lexicon)?;
    pack.add("pairings", &encoder.grammar.pairings)?;
    tables.write(&mut pack)?;
    pack.add("correctors", &correctors)?;
    let pack = pack.finish()?;
    let model = Model::from_bytes(&pack)?;
    model.encoder().and(model.reviser())?;
    Ok(Trained { pack, report })
}

/// Each is looked up in the cache under all that goes into it.
struct Stages<'a> {
    recipe: &'a Recipe,
    data: &'a Data,
    cache: Cache<'a>,
    /// Of the gold and the silver trees.
    text_key: u64,
}

/// The tables that every network's [`Encoder`] shares.
struct Words {
    lemmatizer: Lemmatizer,
    classes: Table,
}

/// A part of the treebank, and a network that was trained on the rest.
type Fold<'a> = (&'a [Sentence], Encoder);

impl<'a> Stages<'a> {
    fn tokenizer(&self) -> Result<Tokenizer> {
        let Data {
            gold,
            silver,
            forms,
            ..
        } = self.data;
        if self.data.is_pooled {
            let learn = |_: super::Meter| Ok(tokenizer::for_any_language(gold));
            return self.cache.stage("tokenizer-of-all", self.text_key, learn);
        }
        let learn = |_: super::Meter| Ok(tokenizer::train(gold, silver));
        Ok(Tokenizer {
            conventions: tokenizer::conventions::learn(&self.recipe.tokenizer, gold, silver, forms),
            ..self.cache.stage("tokenizer", self.text_key, learn)?
        })
    }

    fn lemmatizer_key(&self) -> Result<u64> {
        let newer = self.data.newer_silver_count;
        let settings = (&self.recipe.lemmatizer, &self.data.forms);
        fingerprint(&(self.text_key, newer, settings), &[])
    }

    fn lemmatizer(&self) -> Result<lemmatizer::Trained> {
        let (data, settings) = (self.data, &self.recipe.lemmatizer);
        self.cache.stage("lemmatizer", self.lemmatizer_key()?, |_| {
            let newer = data.newer_silver_count;
            Ok(lemmatizer::train(
                &data.gold,
                &data.silver,
                newer,
                &data.forms,
                settings,
            ))
        })
    }

    /// The sentences whose words are worth tables. Those of many languages together are not.
    fn of_one_language<'s>(&'s self, gold: &'s [Sentence]) -> impl Iterator<Item = &'s Sentence> {
        (gold.iter().chain(&self.data.silver)).filter(|_| !self.data.is_pooled)
    }

    fn classes(&self) -> Result<Table> {
        self.cache.stage("classes", self.text_key, |_| {
            Ok(classes::learn(self.of_one_language(&self.data.gold)))
        })
    }

    /// A network and a lexicon that have seen `gold` and the silver text.
    fn encoder(
        &self,
        name: &str,
        gold: &[Sentence],
        settings: &network::NetworkRecipe,
        words: &Words,
    ) -> Result<(StoredNetwork, Encoder)> {
        let (data, scheme) = (self.data, self.data.info.scheme);
        let (newer, older) = data.silver.split_at(data.newer_silver_count);
        let key = fingerprint(&(settings, &data.start), &[gold, newer, older])?;
        let checkpoint = self.cache.slot("checkpoint", key);
        let mut stored = network::quantise(self.cache.stage(name, key, |meter| {
            let sources: Vec<&Sentence> = gold.iter().chain(newer).collect();
            let words = super::word_count(sources.iter().copied());
            let wanted = (words as f32 * settings.cropped) as usize;
            let corpus = network::Corpus {
                gold,
                silver: newer,
                older_silver: older,
                everyday: &everyday::sentences(&sources, wanted, settings.seed),
            };
            network::train(corpus, data.start.as_ref(), settings, &checkpoint, meter)
        })?);
        checkpoint.clear();
        if data.is_pooled {
            super::pooled::drop_rare_bundles(&mut stored.tags, gold);
        }
        let network = Network::new(stored.clone(), network::KEYING, network::PRECISION);
        let pairings = pairings::count(gold);
        let grammar = Grammar {
            labels: LabelSet::new(network.labels(), &pairings),
            pairings,
            lexicon: lexicon::mine(self.of_one_language(gold), scheme, words.classes.clone()),
            scheme,
        };
        let encoder = Encoder::new(network, words.lemmatizer.clone(), grammar);
        Ok((stored, encoder))
    }

    /// None, where there are references that the main network has not seen.
    fn folds(&self, words: &Words) -> Result<Vec<Fold<'a>>> {
        let (Data { gold, silver, .. }, recipe) = (self.data, self.recipe);
        let seen = (recipe.network).words_to_see(super::word_count(gold.iter().chain(silver)));
        let settings = network::NetworkRecipe {
            words: Some((seen as f32 * FOLD_EFFORT) as usize),
            ..recipe.network.clone()
        };
        let folds = (0..recipe.folds).filter(|_| self.data.references.is_empty());
        let train = |fold: usize| {
            let (part, rest) = jackknife::split(gold, fold, recipe.folds);
            let name = format!("fold-{}", fold + 1);
            Ok((part, self.encoder(&name, &rest, &settings, words)?.1))
        };
        folds.map(train).collect()
    }

    fn correctors(&self, opinions: &Opinions) -> Result<Reviser> {
        let (settings, scheme) = (&self.recipe.correctors, self.data.info.scheme);
        let key = fingerprint(&(settings, scheme), &opinions.corpora())?;
        self.cache.stage("correctors", key, |meter| {
            let pairs: Vec<_> = opinions.unseen.iter().flat_map(Unseen::pairs).collect();
            let dev: Vec<_> = opinions.dev_parsed.iter().zip(&self.data.dev).collect();
            correctors::train(&pairs, &dev, scheme, settings, meter)
        })
    }

    /// The samples take long to read, so they are asked for only if the cache has no tables.
    fn tables<'s>(
        &self,
        opinions: &Opinions,
        samples: impl FnOnce() -> &'s Samples<'s>,
    ) -> Result<Tables> {
        let (data, recipe) = (self.data, self.recipe);
        let rules = RuleSet::obeyed_by(&data.gold);
        // The samples hold the lemmatizer's lemmas and the network's scores.
        let readings = (self.lemmatizer_key()?, &data.start, &recipe.network);
        let settings = (readings, rules, &recipe.factors, &recipe.revisers);
        let key = fingerprint(&settings, &opinions.corpora())?;
        self.cache.stage("factors", key, |meter| {
            let Samples { train, dev } = samples();
            auto::train(train, dev, data.info.scheme, rules, recipe, meter)
        })
    }
}

/// Sentences that `encoder` never saw, and the trees that parsers gave them.
struct Unseen<'a> {
    encoder: &'a Encoder,
    references: &'a [Sentence],
    parsed: Vec<std::borrow::Cow<'a, [Sentence]>>,
}

impl<'a> Unseen<'a> {
    /// With the encoder's own trees, which stand in for a parser's.
    fn jackknifed(encoder: &'a Encoder, references: &'a [Sentence]) -> Self {
        Unseen {
            encoder,
            references,
            parsed: vec![jackknife::parse(encoder, references).into()],
        }
    }

    fn pairs(&self) -> impl Iterator<Item = correctors::Pair<'_>> {
        (self.parsed.iter()).flat_map(|parsed| parsed.iter().zip(self.references))
    }
}

/// The out-of-sample trees from which all that follows the network learns.
struct Opinions<'a> {
    data: &'a Data,
    unseen: Vec<Unseen<'a>>,
    /// Empty, or one for each dev tree.
    dev_parsed: Vec<Sentence>,
}

struct Samples<'a> {
    /// To learn from.
    train: Vec<Sample<'a>>,
    /// To choose the settings.
    dev: Vec<Sample<'a>>,
}

impl<'a> Opinions<'a> {
    fn new(data: &'a Data, encoder: &'a Encoder, folds: &'a [Fold]) -> Self {
        let unseen = if !data.pairs.is_empty() {
            vec![Unseen {
                encoder,
                references: &data.references,
                parsed: data.pairs.iter().map(|one| one[..].into()).collect(),
            }]
        } else if folds.is_empty() {
            vec![Unseen::jackknifed(encoder, &data.references)]
        } else {
            let read = |(part, encoder): &'a Fold| Unseen::jackknifed(encoder, part);
            folds.iter().map(read).collect()
        };
        let dev_parsed = match data.pairs.is_empty() && data.dev_parsed.is_empty() {
            true => jackknife::parse(unseen[0].encoder, &data.dev),
            false => data.dev_parsed.clone(),
        };
        Opinions {
            data,
            unseen,
            dev_parsed,
        }
    }

    fn corpora(&self) -> Vec<&[Sentence]> {
        let parts = (self.unseen.iter())
            .flat_map(|part| (part.parsed.iter().map(|one| &**one)).chain([part.references]));
        parts.chain([&*self.data.dev, &self.dev_parsed]).collect()
    }

    /// The parsers take turns as a sample's input, and one turn is our own parser's, with no input. A
    /// jackknifed tree is no second opinion on the network that made it, so those samples have none.
    fn samples<'s>(&'s self, encoder: &'s Encoder) -> Samples<'s> {
        let mut train = Vec::new();
        for part in &self.unseen {
            let input = |at: usize| {
                let parsed = part.parsed.get(at % (part.parsed.len() + 1));
                (parsed.filter(|_| !self.data.pairs.is_empty())).map(|parsed| &parsed[at])
            };
            let count =
                super::sentences_within(part.references, MOST_SAMPLE_WORDS / self.unseen.len());
            let pairs = (0..count).map(|at| (&part.references[at], input(at)));
            train.extend(Sample::read(part.encoder, Shown::Forms, pairs));
        }
        let dev = self.data.dev.iter().enumerate();
        let dev = dev.map(|(at, gold)| (gold, self.dev_parsed.get(at)));
        let mut dev = Sample::read(encoder, Shown::Forms, dev);
        if dev.is_empty() {
            let mut turns = (0..HELD_OUT_EVERY).cycle();
            (train, dev) = train.into_iter().partition(|_| turns.next() != Some(0));
        }
        Samples { train, dev }
    }
}
