//! Keeps the result of each training stage on disk, so that an interrupted run resumes.

use anyhow::{Context, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::Write;
use std::path::{Path, PathBuf};

/// The file of one stage's result.
pub struct Slot(pub PathBuf);

impl Slot {
    /// `None` where the file is missing or damaged: the stage then runs again.
    pub fn load<T: DeserializeOwned>(&self) -> Option<T> {
        let bytes = std::fs::read(&self.0).ok()?;
        let (body, checksum) = bytes.split_last_chunk()?;
        (crc32fast::hash(body).to_le_bytes() == *checksum).then(|| postcard::from_bytes(body).ok())?
    }

    pub fn store(&self, value: &impl Serialize) -> Result<()> {
        let mut bytes = postcard::to_allocvec(value)?;
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        let write = || -> Result<()> {
            let folder = self.0.parent().unwrap_or(Path::new("."));
            std::fs::create_dir_all(folder)?;
            let mut file = tempfile::NamedTempFile::new_in(folder)?;
            file.write_all(&bytes)?;
            file.persist(&self.0)?;
            Ok(())
        };
        write().with_context(|| {
            format!("cannot write the cache file {}; choose another folder with --cache", self.0.display())
        })
    }
}
