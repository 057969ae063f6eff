//! Keeps the result of each training stage on disk, so that an interrupted run resumes.

use crate::checksum::crc32;
use crate::sentence::Sentence;
use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::hash::{Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};

/// The file of one stage's result.
pub struct Slot(pub PathBuf);

impl Slot {
    /// `None` where the file is missing or damaged: the stage then runs again.
    pub fn load<T: DeserializeOwned>(&self) -> Option<T> {
        let bytes = std::fs::read(&self.0).ok()?;
        let (body, checksum) = bytes.split_last_chunk()?;
        (crc32(0, body).to_le_bytes() == *checksum).then(|| postcard::from_bytes(body).ok())?
    }

    pub fn store(&self, value: &impl Serialize) -> Result<()> {
        let mut bytes = postcard::to_allocvec(value)?;
        bytes.extend(crc32(0, &bytes).to_le_bytes());
        let write = || -> Result<()> {
            let folder = self.0.parent().unwrap_or(Path::new("."));
            std::fs::create_dir_all(folder)?;
            let mut file = tempfile::NamedTempFile::new_in(folder)?;
            file.write_all(&bytes)?;
            file.persist(&self.0)?;
            Ok(())
        };
        write().with_context(|| {
            format!(
                "cannot write the cache file {}; choose another folder with --cache",
                self.0.display()
            )
        })
    }
}

/// A folder of results, each named after its stage and all that went into it.
pub struct Cache(pub PathBuf);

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

impl Cache {
    pub fn slot(&self, name: &str, fingerprint: u64) -> Slot {
        Slot(self.0.join(format!("{name}-{fingerprint:016x}")))
    }

    /// The stage's result from an earlier run, or else from `run`, which is given a progress bar.
    pub fn stage<T: Serialize + DeserializeOwned>(
        &self,
        name: &str,
        fingerprint: u64,
        run: impl FnOnce(&ProgressBar) -> Result<T>,
    ) -> Result<T> {
        let slot = self.slot(name, fingerprint);
        if let Some(result) = slot.load() {
            super::tell(format!("{name}: from the cache"));
            return Ok(result);
        }
        super::tell(format!(
            "{name}: training, to be kept as {}",
            slot.0.display()
        ));
        let bar = ProgressBar::no_length()
            .with_style(ProgressStyle::with_template("{wide_bar} {msg} {eta} left")?);
        let result = run(&bar)?;
        slot.store(&result)?;
        bar.finish_and_clear();
        super::tell(format!("{name}: done in {} s", bar.elapsed().as_secs()));
        Ok(result)
    }
}
