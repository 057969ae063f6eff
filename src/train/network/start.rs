//! Starts training from the network of a pack, in place of random weights.

use super::examples::{Inventory, features};
use super::matrix::Matrix;
use super::weights::{Affine, Weights};
use crate::network::embeddings::Embeddings;
use crate::network::stored::{StoredLayer, StoredNetwork};
use crate::network::tags::TagSet;
use crate::network::vocabulary::{Keying, Keys, ROOT_KEY, SLOTS};
use crate::pack::{PackError, Reader};
use crate::sentence::universal;
use std::collections::BTreeMap;

/// The network that training goes on from.
#[derive(serde::Serialize)]
pub struct Start {
    pub network: StoredNetwork,
    pub keying: Keying,
}

impl Start {
    pub fn read(pack: &Reader) -> Result<Start, PackError> {
        Ok(Start {
            network: pack.section("network")?,
            keying: pack.optional("keying")?.unwrap_or_default(),
        })
    }

    /// This network, for an inventory that extends its own. Outputs are matched by name, and a new subtype begins
    /// as its universal label. All else that is new begins at zero.
    pub fn carried_over(&self, inventory: &Inventory) -> Weights {
        let (old, mut layers) = (&self.network, self.network.layers.map(floats));
        let old_names: BTreeMap<_, _> = output_names(&old.tags)
            .into_iter()
            .map(|(at, name)| (name, at))
            .collect();
        let names = output_names(&inventory.tags);
        let outputs = (0..inventory.tags.outputs).map(|at| old_names.get(names.get(&at)?).copied());
        layers.tags = picked(&layers.tags, outputs);
        let place = |label: &str| old.labels.iter().position(|known| known == label);
        let labels = inventory.labels.iter();
        layers.labels = picked(
            &layers.labels,
            labels.map(|label| place(label).or_else(|| place(universal(label)))),
        );

        let shape = crate::network::layers::Shape::from(old.shape);
        let stored = Embeddings::new(old.embeddings.clone(), shape.embedding, self.keying);
        let mut embeddings = Matrix::zeros(inventory.keys.len(), shape.embedding);
        for (row, &key) in inventory.keys.iter().enumerate() {
            stored.add(key, embeddings.row_mut(row));
        }
        Weights {
            shape,
            embeddings,
            layers,
        }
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

/// What each output stands for: a column's name and its value, which is empty for a feature's absence.
fn output_names(tags: &TagSet) -> BTreeMap<usize, (&str, &str)> {
    let upos = tags.upos.iter().map(|tag| ("UPOS", tag.as_str()));
    let xpos = tags.xpos.iter().map(|tag| ("XPOS", tag.as_str()));
    let mut names: BTreeMap<_, _> = upos.chain(xpos).enumerate().collect();
    for bundle in tags.bundles.iter().flatten() {
        // A bundle's outputs are in the order of its features' names.
        let sorted: BTreeMap<_, _> = features(&bundle.feats).rev().collect();
        for ((name, value), &(present, absent)) in sorted.into_iter().zip(&bundle.outputs) {
            names.extend([(present.into(), (name, value)), (absent.into(), (name, ""))]);
        }
    }
    names
}

/// A layer of the given outputs of another, and of zeros where there is none.
fn picked(layer: &Affine, outputs: impl ExactSizeIterator<Item = Option<usize>>) -> Affine {
    let mut new = Affine::zeros(layer.weights.rows, outputs.len());
    for (to, from) in outputs
        .enumerate()
        .filter_map(|(to, from)| Some((to, from?)))
    {
        new.bias[to] = layer.bias[from];
        (0..layer.weights.rows)
            .for_each(|row| new.weights.row_mut(row)[to] = layer.weights.row(row)[from]);
    }
    new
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
