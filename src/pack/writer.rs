//! Collects sections into a pack.

use super::{Entry, MAGIC, MAX_UNPACKED_BYTES, PackError, Reader, VERSION};
use crate::checksum::crc32;
use anyhow::{Result, ensure};
use flate2::Compression;
use flate2::bufread::DeflateEncoder;
use serde::Serialize;
use std::io::Read;

#[derive(Default)]
pub struct Writer {
    index: Vec<Entry>,
    packed: Vec<u8>,
}

impl Writer {
    pub fn add(&mut self, name: &str, section: &impl Serialize) -> Result<()> {
        self.add_bytes(name, &postcard::to_allocvec(section)?)
    }

    pub fn add_settings(&mut self, name: &str, settings: &impl Serialize) -> Result<()> {
        self.add_bytes(name, &serde_json::to_vec(settings)?)
    }

    /// Takes over those of the named sections that another pack has.
    pub fn copy(&mut self, from: &Reader, names: &[&str]) -> Result<()> {
        let mut places = (from.sections.iter()).filter(|place| names.contains(&&*place.name));
        places.try_for_each(|place| self.add_bytes(&place.name, &from.bytes(place)?))
    }

    /// Takes over each section of another pack whose name this one lacks.
    pub fn copy_the_rest(&mut self, from: &Reader) -> Result<()> {
        for place in &from.sections {
            if self.index.iter().all(|entry| entry.name != place.name) {
                self.add_bytes(&place.name, &from.bytes(place)?)?;
            }
        }
        Ok(())
    }

    fn add_bytes(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        let mut encoder = DeflateEncoder::new(bytes, Compression::best());
        self.index.push(Entry {
            name: name.into(),
            packed_size: encoder.read_to_end(&mut self.packed)?,
            unpacked_size: bytes.len(),
        });
        Ok(())
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        let size = self.index.iter().map(|entry| entry.unpacked_size).sum();
        ensure!(size <= MAX_UNPACKED_BYTES, PackError::TooLarge(size));
        let body = [postcard::to_allocvec(&self.index)?, self.packed].concat();
        let fields = [VERSION, body.len() as u32, size as u32, crc32(0, &body)];
        Ok([MAGIC, fields.map(u32::to_le_bytes).as_flattened(), &body].concat())
    }
}

/// The pack with this section in place of any of its name.
pub fn with_section(pack: &[u8], name: &str, section: &impl Serialize) -> Result<Vec<u8>> {
    let mut writer = Writer::default();
    writer.add(name, section)?;
    writer.copy_the_rest(&Reader::new(pack)?)?;
    writer.finish()
}
