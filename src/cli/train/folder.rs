//! The folder in which finished stages are kept.

use crate::train::cache::Store;
use anyhow::{Context, Result};
use std::io::Write;
use std::path::PathBuf;

pub struct Folder(pub PathBuf);

impl Default for Folder {
    fn default() -> Self {
        let variable = |name: &str| {
            std::env::var_os(name)
                .filter(|value| !value.is_empty())
                .map(PathBuf::from)
        };
        let caches = (variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA")))
            .or_else(|| Some(std::env::home_dir()?.join(".cache")))
            .unwrap_or_else(std::env::temp_dir);
        Folder(caches.join("arcmend/train"))
    }
}

impl Store for Folder {
    fn get(&self, name: &str) -> Option<Vec<u8>> {
        std::fs::read(self.0.join(name)).ok()
    }

    fn put(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let write = || -> Result<()> {
            std::fs::create_dir_all(&self.0)?;
            let mut file = tempfile::NamedTempFile::new_in(&self.0)?;
            file.write_all(bytes)?;
            file.persist(self.0.join(name))?;
            Ok(())
        };
        write().with_context(|| {
            let place = self.place(name);
            format!("cannot write the cache file {place}; choose another folder with --cache")
        })
    }

    fn remove(&self, name: &str) {
        _ = std::fs::remove_file(self.0.join(name));
    }

    fn place(&self, name: &str) -> String {
        self.0.join(name).display().to_string()
    }
}
