//! A pack's sections, loaded and checked.

use super::info::Info;
use super::list_ranker::ListRanker;
use super::tables::Tables;
use crate::annotate::{Lemmatizer, Tokenizer};
use crate::correct::judge::Judge;
use crate::correct::revision::Reviser;
use crate::network::Network;
use crate::pack::{PackError, Reader};
use crate::parse::encoder::Encoder;

pub struct Model {
    pub info: Info,
    pub tokenizer: Tokenizer,
    pub encoder: Encoder,
    pub tables: Tables,
    pub list_ranker: Option<ListRanker>,
    pub reviser: Reviser,
    pub judge: Judge,
}

impl Model {
    pub fn from_bytes(bytes: &[u8]) -> Result<Model, PackError> {
        let pack = Reader::new(bytes)?;
        let info: Info = pack.section("info")?;
        let network = Network::new(
            pack.section("network")?,
            pack.optional("keying")?.unwrap_or_default(),
            pack.optional("precision")?.unwrap_or_default(),
        );
        Ok(Model {
            tokenizer: Tokenizer::read(&pack)?,
            encoder: Encoder::new(
                network,
                Lemmatizer::read(&pack)?,
                pack.section("lexicon")?,
                info.scheme,
            ),
            tables: Tables::read(&pack, &info)?,
            reviser: pack.section("correctors")?,
            judge: Judge::shipped(),
            list_ranker: pack.optional(ListRanker::SECTION)?,
            info,
        })
    }
}
