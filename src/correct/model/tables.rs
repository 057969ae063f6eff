//! The weights and settings of the steps that follow the network.

use super::info::Info;
use super::tuning::Tuning;
use crate::correct::options::Factorization;
use crate::correct::revision::NeighborhoodRanker;
use crate::pack::{PackError, Reader};
use crate::parse::factors::Factors;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Tables {
    /// In the order of [`Factorization::ALL`].
    pub factorizations: [Factors; 4],
    pub reranker: Factors,
    /// Neighborhood correction within `auto`.
    pub revisit_ranker: NeighborhoodRanker,
    pub tuning: Tuning,
}

impl Tables {
    /// `None` takes the pack's own choice.
    pub fn factors(&self, factorization: Option<Factorization>) -> &Factors {
        &self.factorizations[factorization.unwrap_or(self.tuning.factorization) as usize]
    }

    pub fn read(pack: &Reader, info: &Info) -> Result<Tables, PackError> {
        let [edge, sibling, grandparent, grand_sibling] =
            Factorization::ALL.map(|factorization| pack.section(factorization.name()));
        Ok(Tables {
            factorizations: [edge?, sibling?, grandparent?, grand_sibling?],
            reranker: pack.section("reranker")?,
            revisit_ranker: pack.section("revisers")?,
            tuning: Tuning::read(pack, info)?,
        })
    }

    /// Drops the weights, which were for another language or scheme. The network then decides alone.
    #[cfg(feature = "train")]
    pub fn forget(&mut self) {
        self.factorizations.fill_with(Factors::none);
        self.reranker = Factors::none();
        self.tuning.mu = 1.0;
        self.revisit_ranker.table = crate::features::Table::new(&[]);
    }

    #[cfg(feature = "train")]
    pub fn write(&self, pack: &mut crate::pack::Writer) -> anyhow::Result<()> {
        for (factorization, factors) in Factorization::ALL.iter().zip(&self.factorizations) {
            pack.add(factorization.name(), factors)?;
        }
        pack.add("reranker", &self.reranker)?;
        pack.add("revisers", &self.revisit_ranker)?;
        pack.add_settings("settings", &self.tuning)
    }
}
