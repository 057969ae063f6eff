//! Adapts a pack to a few trees: see `docs/learning.md`.

mod course;
mod held_out;
mod kinship;
mod report;

pub use report::Report;

use super::network::{self, Adaptation, Start};
use super::{Watcher, data, lemmatizer, lexicon, pairings, tokenizer, word_count};
use crate::correct::model::{Info, Model, Tables};
use crate::correct::revision::Reviser;
use crate::error::{Error, ErrorKind, counted};
use crate::features::Table;
use crate::network::Network;
use crate::network::stored::StoredNetwork;
use crate::pack::{Reader, Writer};
use crate::parse::encoder::Encoder;
use crate::parse::labels::LabelSet;
use crate::parse::reading::Grammar;
use crate::rules::RuleSet;
use crate::sentence::Sentence;
use anyhow::Result;
use held_out::{HeldOut, Split};
use kinship::Kinship;

const LEAST_TREES: usize = 10;
/// Of more words, a sample is learned.
const MOST_WORDS: usize = 50_000;
/// The share of the course that is done without the held-out trees. The score is taken there.
const MEASURED_AT: f32 = 0.8;
/// In the rest of it, they are shown so many times for once of the others.
const CATCHING_UP_TURNS: usize = 3;
/// Progress is reported in so many parts.
const PARTS: usize = 1000;

pub struct Learned {
    pub pack: Vec<u8>,
    pub report: Report,
}

/// `trees` must each be one labelled tree.
pub fn learn(pack: &[u8], trees: Vec<Sentence>, watcher: &dyn Watcher) -> Result<Learned> {
    let advance = |done: f32| watcher.advance("learning", (done * PARTS as f32) as usize, PARTS);
    let model = Model::from_bytes(pack).map_err(Error::from)?;
    let encoder = model.encoder().map_err(Error::from)?;
    let given = [trees.len(), word_count(&trees)];
    let split = Split::new(trees, MOST_WORDS);
    if split.distinct < LEAST_TREES {
        let message = format!(
            "there are only {}, and learning needs {LEAST_TREES} at least; annotate some more",
            counted(split.distinct, "different tree")
        );
        return Err(Error::new(ErrorKind::Input, None, message).into());
    }
    advance(0.0)?;
    let (reader, held_out) = (Reader::new(pack)?, HeldOut(split.held_out()));
    let before = held_out.scores(encoder, &model.tables);
    let mut pupil = Pupil::new(&model, &reader, &split.trees)?;

    let start = Start::read(&reader)?;
    let known = pupil.kinship.known(&start.network, &split.trees);
    let pace = course::pace(pupil.kinship, word_count(&split.trees));
    let mut adaptation = Adaptation::new(&start, &known, &split.trees, pace);
    if !pupil.kinship.has_language {
        adaptation.begin_forms_as_tags(&split.turns(0));
    }
    adaptation.learn(&split.turns(0), 0.0..MEASURED_AT, advance)?;

    let mut network = adaptation.network();
    let temperatures = held_out.temperatures(&network, start.keying);
    temperatures.apply(&mut network);
    let encoder = pupil.encoder(network, &start, split.seen())?;
    let after = held_out.scores(&encoder, &pupil.tables);
    let report = Report::new(given, &split, before, after, pupil.kinship);
    if !report.is_better {
        let pack = pack.to_vec();
        return Ok(Learned { pack, report });
    }
    pupil.tables.tuning.calibration = held_out.calibration(&encoder, &pupil.tables);
    drop(encoder);

    adaptation.learn(&split.turns(CATCHING_UP_TURNS), MEASURED_AT..1.0, advance)?;
    let mut network = adaptation.network();
    temperatures.apply(&mut network);
    let pack = pupil.pack(&network, &start, &split)?;
    Ok(Learned { pack, report })
}

/// The pack that is being adapted, but for its network.
struct Pupil<'a> {
    old: &'a Model,
    reader: &'a Reader,
    kinship: Kinship,
    info: Info,
    tables: Tables,
}

impl<'a> Pupil<'a> {
    fn new(old: &'a Model, reader: &'a Reader, trees: &[Sentence]) -> Result<Self> {
        let own = data::describe(trees, &[])?;
        let kinship = Kinship::of(&old.info, &own, trees);
        let mut tables = Tables::read(reader, &old.info)?;
        tables.tuning.rules = RuleSet::obeyed_by(trees);
        if !kinship.suits() {
            tables.forget();
        }
        Ok(Pupil {
            info: kinship.info(&old.info, own),
            old,
            reader,
            kinship,
            tables,
        })
    }

    fn grammar(&self, labels: &[String], trees: &[Sentence]) -> Result<Grammar> {
        let (old, scheme) = (&self.old.encoder()?.grammar, self.info.scheme);
        let (pairings, lexicon) = match self.kinship.suits() {
            true => (old.pairings.clone(), old.lexicon.clone()),
            false => (
                pairings::count(trees),
                lexicon::mine(trees.iter(), scheme, Table::new(&[])),
            ),
        };
        Ok(Grammar {
            labels: LabelSet::new(labels, &pairings),
            pairings,
            lexicon,
            scheme,
        })
    }

    fn lemmatizer(&self, trees: &[Sentence]) -> Result<lemmatizer::Trained> {
        Ok(match self.kinship.has_language {
            true => lemmatizer::Trained::read(self.reader)?.amended(trees),
            false => lemmatizer::train(trees, &[], 0, &Default::default(), &Default::default()),
        })
    }

    fn encoder(
        &self,
        network: StoredNetwork,
        start: &Start,
        trees: &[Sentence],
    ) -> Result<Encoder> {
        let grammar = self.grammar(&network.labels, trees)?;
        let lemmatizer = self.lemmatizer(trees)?.lemmatizer();
        let network = Network::new(network, start.keying, network::PRECISION);
        Ok(Encoder::new(network, lemmatizer, grammar))
    }

    fn pack(&self, network: &StoredNetwork, start: &Start, split: &Split) -> Result<Vec<u8>> {
        let (trees, mut pack) = (&split.trees, Writer::default());
        pack.add("info", &self.info)?;
        let (old, has_language) = (&self.old.tokenizer, self.kinship.has_language);
        tokenizer::adapt(old, &split.in_order(), has_language).write(&mut pack)?;
        self.lemmatizer(trees)?.write(&mut pack)?;
        network::write(&mut pack, network, start.keying)?;
        let grammar = self.grammar(&network.labels, trees)?;
        pack.add("lexicon", &grammar.lexicon)?;
        pack.add("pairings", &grammar.pairings)?;
        self.tables.write(&mut pack)?;
        if self.kinship.suits() {
            pack.copy(self.reader, &["correctors", "list-ranker"])?;
        } else {
            let mut reviser: Reviser = self.old.reviser()?.clone();
            reviser.abstain();
            pack.add("correctors", &reviser)?;
        }
        pack.finish()
    }
}
