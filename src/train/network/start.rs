//! Starts training from the network of a pack, in place of random weights.

use super::examples::Inventory;
use super::matrix::Matrix;
use super::weights::{Affine, Weights};
use crate::network::embeddings::Embeddings;
use crate::network::stored::{StoredLayer, StoredNetwork};
use crate::network::vocabulary::{Keying, Keys, ROOT_KEY, SLOTS};
use crate::pack::Reader;
use anyhow::{Context, Result};
use std::path::Path;

/// The network that training goes on from.
#[derive(serde::Serialize)]
pub struct Start {
    pub network: StoredNetwork,
    pub keying: Keying,
}

impl Start {
    pub fn read(path: &Path) -> Result<Start> {
        let read = || -> Result<Start> {
            let pack = Reader::new(&std::fs::read(path)?)?;
            Ok(Start {
                network: pack.section("network")?,
                keying: pack.optional("keying")?.unwrap_or_default(),
            })
        };
        read().with_context(|| format!("cannot start from the pack {}", path.display()))
    }

    /// Overwrites the weights that this network has too. Its tag and label layers are of use only for the same
    /// tags and labels.
    pub fn fill(&self, weights: &mut Weights, inventory: &Inventory) {
        let (old, tags) = (&self.network, &inventory.tags);
        let fresh = std::mem::replace(&mut weights.layers, old.layers.map(floats));
        if (&old.tags.upos, &old.tags.xpos, old.tags.outputs)
            != (&tags.upos, &tags.xpos, tags.outputs)
        {
            weights.layers.tags = fresh.tags;
        }
        if old.labels != inventory.labels {
            weights.layers.labels = fresh.labels;
        }
        self.fill_embeddings(&mut weights.embeddings, inventory);
    }

    /// The keys may differ, so each row becomes the mean of what its words had in its slot, less what their
    /// other row there gives.
    fn fill_embeddings(&self, table: &mut Matrix, inventory: &Inventory) {
        let old = Embeddings::new(self.network.embeddings.clone(), table.columns, self.keying);
        let mut uses = vec![0.0; table.rows];
        table.scale(0.0);
        for fills_accents in [false, true] {
            for spelling in &inventory.spellings {
                let keys = Keys::of(&spelling.form, self.keying);
                for slot in 0..SLOTS {
                    let (plain, accented) =
                        (spelling.rows.plain[slot], spelling.rows.accented[slot]);
                    let Some(row) = (if fills_accents { accented } else { plain }) else {
                        continue;
                    };
                    // A word with a row for its accents can make up for any plain row, so the others have the say.
                    let weight = spelling.uses * if accented.is_some() { 0.01 } else { 1.0 };
                    let mut wanted = vec![0.0; table.columns];
                    for key in [keys.plain[slot], keys.accented[slot]]
                        .into_iter()
                        .flatten()
                    {
                        old.add(key, &mut wanted);
                    }
                    if let Some(plain) = plain.filter(|_| fills_accents) {
                        let given = table.row(plain as usize);
                        wanted
                            .iter_mut()
                            .zip(given)
                            .for_each(|(wanted, given)| *wanted -= given);
                    }
                    uses[row as usize] += weight;
                    let share = weight / uses[row as usize];
                    for (mean, wanted) in table.row_mut(row as usize).iter_mut().zip(wanted) {
                        *mean += share * (wanted - *mean);
                    }
                }
            }
        }
        if let Some(root) = inventory.row(ROOT_KEY) {
            old.add(ROOT_KEY, table.row_mut(root as usize));
        }
    }
}

fn floats(layer: &StoredLayer) -> Affine {
    let (rows, columns) = (layer.scales.len(), layer.weights.len() / layer.scales.len());
    let value = |(at, &level): (usize, &u8)| f32::from(level as i8) * layer.scales[at / columns];
    let values = layer.weights.iter().enumerate().map(value).collect();
    Affine {
        weights: Matrix {
            rows,
            columns,
            values,
        }
        .transposed(),
        bias: layer.bias.clone(),
    }
}
