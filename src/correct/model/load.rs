//! A pack's sections, loaded and checked. The two largest parts wait until a method needs them.

use super::info::Info;
use super::list_ranker::ListRanker;
use super::tables::Tables;
use crate::annotate::{Lemmatizer, Tokenizer};
use crate::correct::judge::Judge;
use crate::correct::revision::Reviser;
use crate::network::Network;
use crate::pack::{PackError, Reader};
use crate::parse::encoder::Encoder;
use crate::parse::labels::LabelSet;
use crate::parse::reading::Grammar;
use std::sync::OnceLock;

pub struct Model {
    pub info: Info,
    pub tokenizer: Tokenizer,
    pub tables: Tables,
    pub list_ranker: Option<ListRanker>,
    pub judge: Judge,
    pack: Reader,
    encoder: OnceLock<Result<Encoder, PackError>>,
    reviser: OnceLock<Result<Reviser, PackError>>,
}

impl Model {
    pub fn from_bytes(bytes: &[u8]) -> Result<Model, PackError> {
        let pack = Reader::new(bytes)?;
        let info: Info = pack.section("info")?;
        Ok(Model {
            tokenizer: Tokenizer::read(&pack)?,
            tables: Tables::read(&pack, &info)?,
            judge: Judge::shipped(),
            list_ranker: pack.optional(ListRanker::SECTION)?,
            info,
            pack,
            encoder: OnceLock::new(),
            reviser: OnceLock::new(),
        })
    }

    /// This and [`reviser`](Self::reviser) fail only for a pack that was badly made, since its checksum was right.
    pub fn encoder(&self) -> Result<&Encoder, PackError> {
        let loaded = self.encoder.get_or_init(|| self.read_encoder());
        loaded.as_ref().map_err(Clone::clone)
    }

    pub fn reviser(&self) -> Result<&Reviser, PackError> {
        let loaded = self.reviser.get_or_init(|| self.pack.section("correctors"));
        loaded.as_ref().map_err(Clone::clone)
    }

    fn read_encoder(&self) -> Result<Encoder, PackError> {
        let pack = &self.pack;
        let network = Network::new(
            pack.section("network")?,
            pack.optional("keying")?.unwrap_or_default(),
            pack.optional("precision")?.unwrap_or_default(),
        );
        let pairings = pack.optional("pairings")?.unwrap_or_default();
        let grammar = Grammar {
            labels: LabelSet::new(network.labels(), &pairings),
            pairings,
            lexicon: pack.section("lexicon")?,
            scheme: self.info.scheme,
        };
        Ok(Encoder::new(network, Lemmatizer::read(pack)?, grammar))
    }
}
