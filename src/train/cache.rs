//! Keeps the result of each training stage, so that an interrupted run resumes.

use super::{Meter, Watcher};
use crate::checksum::crc32;
use crate::sentence::Sentence;
use anyhow::Result;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::hash::{Hash, Hasher};

/// Where bytes are kept between runs.
pub trait Store {
    fn get(&self, name: &str) -> Option<Vec<u8>>;
    /// Keeps all of the bytes or none.
    fn put(&self, name: &str, bytes: &[u8]) -> Result<()>;
    fn remove(&self, name: &str);
    /// Where the user finds them.
    fn place(&self, name: &str) -> String;
}

/// The place of one stage's result.
pub struct Slot<'a> {
    store: &'a dyn Store,
    name: String,
}

impl Slot<'_> {
    /// `None` where the result is missing or damaged: the stage then runs again.
    pub fn load<T: DeserializeOwned>(&self) -> Option<T> {
        let bytes = self.store.get(&self.name)?;
        let (body, checksum) = bytes.split_last_chunk()?;
        (crc32(0, body).to_le_bytes() == *checksum).then(|| postcard::from_bytes(body).ok())?
    }

    pub fn store(&self, value: &impl Serialize) -> Result<()> {
        let mut bytes = postcard::to_allocvec(value)?;
        bytes.extend(crc32(0, &bytes).to_le_bytes());
        self.store.put(&self.name, &bytes)
    }

    pub fn clear(&self) {
        self.store.remove(&self.name);
    }

    /// One that keeps nothing.
    #[cfg(test)]
    pub fn nowhere() -> Slot<'static> {
        struct Nowhere;
        impl Store for Nowhere {
            fn get(&self, _: &str) -> Option<Vec<u8>> {
                None
            }
            fn put(&self, _: &str, _: &[u8]) -> Result<()> {
                Ok(())
            }
            fn remove(&self, _: &str) {}
            fn place(&self, name: &str) -> String {
                name.into()
            }
        }
        Slot {
            store: &Nowhere,
            name: String::new(),
        }
    }
}

/// Results, each named after its stage and all that went into it.
#[derive(Clone, Copy)]
pub struct Cache<'a> {
    pub store: &'a dyn Store,
    pub watcher: &'a dyn Watcher,
}

/// A short name for a stage's settings and inputs.
pub fn fingerprint(settings: &impl Serialize, corpora: &[&[Sentence]]) -> Result<u64> {
    let mut hasher = rustc_hash::FxHasher::default();
    (env!("CARGO_PKG_VERSION"), postcard::to_allocvec(settings)?).hash(&mut hasher);
    for corpus in corpora {
        corpus.len().hash(&mut hasher);
        for sentence in *corpus {
            sentence.comments.hash(&mut hasher);
            sentence.multiwords.iter().for_each(|token| {
                (token.first, token.last, &token.form, &token.misc).hash(&mut hasher)
            });
            for word in &sentence.words {
                (
                    word.head,
                    [
                        &word.form,
                        &word.lemma,
                        &word.upos,
                        &word.xpos,
                        &word.feats,
                        &word.deprel,
                        &word.misc,
                    ],
                )
                    .hash(&mut hasher);
            }
        }
    }
    Ok(hasher.finish())
}

impl<'a> Cache<'a> {
    pub fn slot(self, name: &str, fingerprint: u64) -> Slot<'a> {
        Slot {
            store: self.store,
            name: format!("{name}-{fingerprint:016x}"),
        }
    }

    /// The stage's result from an earlier run, or else from `run`.
    pub fn stage<T: Serialize + DeserializeOwned>(
        self,
        stage: &str,
        fingerprint: u64,
        run: impl FnOnce(Meter) -> Result<T>,
    ) -> Result<T> {
        let (slot, watcher) = (self.slot(stage, fingerprint), self.watcher);
        if let Some(result) = slot.load() {
            watcher.tell(&format!("{stage}: from the cache"));
            return Ok(result);
        }
        let place = self.store.place(&slot.name);
        watcher.tell(&format!("{stage}: training, to be kept as {place}"));
        watcher.advance(stage, 0, 1)?;
        let result = run(Meter { watcher, stage })?;
        slot.store(&result)?;
        Ok(result)
    }
}
