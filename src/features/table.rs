//! A read-only table of 8-bit weights behind hashed keys.

use super::Key;
use crate::pack::Section;
use serde::{Deserialize, Serialize};

const SLOTS: usize = 4;

/// Four fingerprints and their weights, a byte each, filled from the low end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Bucket {
    fingerprints: u32,
    weights: u32,
}

/// Weights by key, at about two bytes each in a pack.
///
/// Only a byte of each key is kept, so about one absent key in 200 finds another's weight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Table {
    buckets: Vec<Bucket>,
    /// What a stored 1 is worth.
    unit: f32,
}

impl Table {
    /// The sum of the weights of `keys`. It is summed in integers, so their order does not matter.
    #[inline]
    pub fn score(&self, keys: impl IntoIterator<Item = Key>) -> f32 {
        keys.into_iter()
            .fold(0i32, |sum, key| sum.wrapping_add(self.stored(key).into())) as f32
            * self.unit
    }

    /// The weight of one key: 0 if it is absent.
    pub fn weight(&self, key: Key) -> f32 {
        self.score([key])
    }

    #[inline]
    fn stored(&self, key: Key) -> i8 {
        let bucket = self.buckets[bucket_of(key, self.buckets.len())];
        let difference = bucket.fingerprints ^ ((key & 0xff) * 0x0101_0101);
        // The lowest set bit marks the first equal byte; with none, the shift clears every weight.
        let equal = difference.wrapping_sub(0x0101_0101) & !difference & 0x8080_8080;
        (u64::from(bucket.weights) >> (equal.trailing_zeros() & !7)) as i8
    }

    /// Quantises `weights`, which come most important first: of the few that collide, the first stays.
    #[cfg(any(test, feature = "train"))]
    pub fn new(weights: &[(Key, f32)]) -> Table {
        let largest = weights
            .iter()
            .fold(f32::MIN_POSITIVE, |largest, (_, weight)| {
                largest.max(weight.abs())
            });
        let mut table = Table {
            buckets: vec![Bucket::default(); weights.len() * 3 / 4 + 1],
            unit: largest / 127.0,
        };
        for &(key, weight) in weights {
            let (at, stored) = (
                bucket_of(key, table.buckets.len()),
                (weight / table.unit).round() as i8,
            );
            if stored != 0 && table.stored(key) == 0 && table.buckets[at].len() < SLOTS {
                table.buckets[at].push(key as u8, stored as u8);
            }
        }
        table
    }

    /// This table with `changes` added to its weights, most important first. Its keys are lost, so it cannot be built
    /// again: each bucket is repeated instead, which leaves its keys where they are looked for and makes room.
    #[cfg(feature = "train")]
    pub fn amended(&self, changes: &[(Key, f32)]) -> Table {
        let repeats = 1 + 2 * changes.len() / self.buckets.len();
        let sums: Vec<_> = (changes
            .iter()
            .map(|&(key, change)| (key, self.weight(key) + change)))
        .collect();
        let unit = (sums.iter()).fold(self.unit, |unit, (_, sum)| unit.max(sum.abs() / 127.0));
        let level = |weight: f32| (weight / unit).round() as i8;
        let mut slots: Vec<Vec<(u8, i8)>> = vec![Vec::new(); self.buckets.len() * repeats];
        let put = |slots: &mut Vec<(u8, i8)>, fingerprint: u8, weight: f32| {
            if slots.iter().all(|slot| slot.0 != fingerprint) {
                slots.push((fingerprint, level(weight)));
            }
        };
        for (key, sum) in sums {
            let at = bucket_of(key, slots.len());
            put(&mut slots[at], key as u8, sum);
        }
        let fill = |(at, mut slots): (usize, Vec<(u8, i8)>)| {
            let old = self.buckets[at / repeats];
            let entries = old
                .fingerprints
                .to_le_bytes()
                .into_iter()
                .zip(old.weights.to_le_bytes());
            for (fingerprint, weight) in entries.take(old.len()) {
                put(&mut slots, fingerprint, f32::from(weight as i8) * self.unit);
            }
            slots.sort_by_key(|slot| std::cmp::Reverse(slot.1.unsigned_abs()));
            let mut bucket = Bucket::default();
            for &(fingerprint, weight) in slots.iter().filter(|slot| slot.1 != 0).take(SLOTS) {
                bucket.push(fingerprint, weight as u8);
            }
            bucket
        };
        Table {
            buckets: slots.into_iter().enumerate().map(fill).collect(),
            unit,
        }
    }
}

#[inline]
fn bucket_of(key: Key, buckets: usize) -> usize {
    ((u64::from(key) * buckets as u64) >> 32) as usize
}

impl Bucket {
    /// No stored weight is 0, so the weights tell how many slots are taken.
    fn len(self) -> usize {
        SLOTS - self.weights.leading_zeros() as usize / 8
    }

    fn push(&mut self, fingerprint: u8, weight: u8) {
        let shift = 8 * self.len();
        self.fingerprints |= u32::from(fingerprint) << shift;
        self.weights |= u32::from(weight) << shift;
    }
}

/// A table without its empty slots, and with like bytes together, which compresses best.
#[derive(Serialize, Deserialize)]
struct Stored {
    unit: f32,
    /// The lengths of the buckets.
    #[serde(with = "serde_bytes")]
    lengths: Vec<u8>,
    #[serde(with = "serde_bytes")]
    fingerprints: Vec<u8>,
    #[serde(with = "serde_bytes")]
    weights: Vec<u8>,
}

impl From<Table> for Stored {
    fn from(Table { buckets, unit }: Table) -> Stored {
        let taken = |bytes: fn(&Bucket) -> u32| {
            buckets
                .iter()
                .flat_map(|bucket| bytes(bucket).to_le_bytes().into_iter().take(bucket.len()))
                .collect()
        };
        Stored {
            unit,
            lengths: buckets.iter().map(|bucket| bucket.len() as u8).collect(),
            fingerprints: taken(|bucket| bucket.fingerprints),
            weights: taken(|bucket| bucket.weights),
        }
    }
}

impl TryFrom<Stored> for Table {
    type Error = &'static str;

    fn try_from(
        Stored {
            unit,
            lengths,
            fingerprints,
            weights,
        }: Stored,
    ) -> Result<Table, Self::Error> {
        const CAUSE: &str = "the weights do not fill their buckets";
        let mut entries = fingerprints.into_iter().zip(weights);
        let mut buckets = vec![Bucket::default(); lengths.len()];
        for (bucket, length) in buckets.iter_mut().zip(lengths) {
            for _ in 0..length {
                let (fingerprint, weight) = entries
                    .next()
                    .filter(|_| bucket.len() < SLOTS)
                    .ok_or(CAUSE)?;
                bucket.push(fingerprint, weight);
            }
        }
        if buckets.is_empty() || entries.next().is_some() {
            Err(CAUSE)
        } else {
            Ok(Table { buckets, unit })
        }
    }
}

impl Section for Table {
    fn is_sound(&self) -> bool {
        (0.0..1e6).contains(&self.unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::combine;

    fn weights() -> Vec<(Key, f32)> {
        (0..20_000)
            .map(|at| (combine(at, 0), (at % 41) as f32 / 10.0 - 2.05))
            .collect()
    }

    #[test]
    fn keys_find_their_weights_and_absent_keys_seldom_find_one() {
        let table = Table::new(&weights());
        let lost = weights()
            .iter()
            .filter(|&&(key, weight)| (table.weight(key) - weight).abs() > 0.01)
            .count();
        let phantoms = (0..20_000)
            .filter(|&at| table.weight(combine(at, 1)) != 0.0)
            .count();
        assert!(
            lost < 400 && phantoms < 140,
            "{lost} lost, {phantoms} phantoms"
        );
        assert!(
            weights()[..200]
                .iter()
                .all(|&(key, weight)| (table.weight(key) - weight).abs() < 0.01)
        );
    }

    #[test]
    fn a_table_survives_storage() {
        for table in [Table::new(&weights()), Table::new(&[])] {
            let read: Table =
                postcard::from_bytes(&postcard::to_allocvec(&table).unwrap()).unwrap();
            assert!(read.is_sound() && read == table);
        }
    }

    #[test]
    fn lengths_that_disagree_with_the_weights_are_refused() {
        for lengths in [vec![], vec![4], vec![5], vec![3, 3]] {
            assert!(
                Table::try_from(Stored {
                    unit: 1.0,
                    lengths,
                    fingerprints: vec![1; 5],
                    weights: vec![1; 5]
                })
                .is_err()
            );
        }
    }
}
