//! The pack file: named sections behind a versioned, checksummed header. See `docs/packs.md`.

#[cfg(feature = "train")]
mod amend;
pub mod version_1;

#[cfg(feature = "train")]
pub use amend::with_section;

use crate::checksum::crc32;
use flate2::read::DeflateDecoder;
use serde::de::DeserializeOwned;
use std::io::Read;
use std::ops::Range;

const MAGIC: &[u8; 8] = b"ARCMEND\0";
const VERSION: u32 = 2;
const HEADER_BYTES: usize = MAGIC.len() + 4 * 4;

/// The most that a pack may unpack to.
pub const MAX_UNPACKED_BYTES: usize = 128 << 20;

/// Why a pack cannot be loaded.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PackError {
    /// The bytes do not start as a pack does.
    #[error("this is not an arcmend pack; give a file that `arcmend train` made")]
    NotAPack,
    /// The file ends early.
    #[error("the pack is truncated; download or copy it again")]
    Truncated,
    /// The checksum or a table is wrong.
    #[error("the pack is corrupt ({0}); download or train it again")]
    Corrupt(String),
    /// The pack has this format version, which is from a later release.
    #[error(
        "the pack has format version {0}, newer than this arcmend reads ({VERSION}); upgrade arcmend"
    )]
    Newer(u32),
    /// The pack claims to unpack to this many bytes.
    #[error(
        "the pack unpacks to {0} bytes, over the limit of {MAX_UNPACKED_BYTES}; train a smaller one"
    )]
    TooLarge(usize),
}

/// A table that is stored in a pack.
pub trait Section: DeserializeOwned {
    /// Whether its sizes and indices agree, so that using it can neither panic nor hang.
    fn is_sound(&self) -> bool;
}

/// An unpacked pack.
pub struct Reader {
    pub version: u32,
    body: Vec<u8>,
    sections: Vec<(String, Range<usize>)>,
}

impl Reader {
    pub fn new(bytes: &[u8]) -> Result<Self, PackError> {
        let (version, body) = unpack(bytes)?;
        let (lengths, rest): (Vec<(String, usize)>, _) =
            postcard::take_from_bytes(&body).map_err(|_| corrupt("unreadable index"))?;
        let mut end = body.len() - rest.len();
        let mut sections = Vec::new();
        for (name, length) in lengths {
            let start = end;
            end = end
                .checked_add(length)
                .filter(|&end| end <= body.len())
                .ok_or_else(|| corrupt("bad index"))?;
            sections.push((name, start..end));
        }
        Ok(Reader {
            version,
            body,
            sections,
        })
    }

    /// Decodes and checks a section that older packs lack.
    pub fn optional<T: Section>(&self, name: &str) -> Result<Option<T>, PackError> {
        let is_there = self.sections.iter().any(|(found, _)| found == name);
        is_there.then(|| self.section(name)).transpose()
    }

    /// Decodes and checks a section that every pack has.
    pub fn section<T: Section>(&self, name: &str) -> Result<T, PackError> {
        self.decode(name, |bytes| postcard::from_bytes(bytes).ok())
    }

    /// The same for a section in JSON, whose fields have names and so may be added to.
    pub fn settings<T: Section>(&self, name: &str) -> Result<T, PackError> {
        self.decode(name, |bytes| serde_json::from_slice(bytes).ok())
    }

    fn decode<T: Section>(
        &self,
        name: &str,
        decode: impl Fn(&[u8]) -> Option<T>,
    ) -> Result<T, PackError> {
        let (_, range) = self
            .sections
            .iter()
            .find(|(found, _)| found == name)
            .ok_or_else(|| corrupt(format!("no {name} table")))?;
        let section = decode(&self.body[range.clone()]).filter(T::is_sound);
        section.ok_or_else(|| corrupt(format!("bad {name} table")))
    }
}

fn corrupt(cause: impl Into<String>) -> PackError {
    PackError::Corrupt(cause.into())
}

fn unpack(bytes: &[u8]) -> Result<(u32, Vec<u8>), PackError> {
    if bytes.is_empty() || !MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) {
        return Err(PackError::NotAPack);
    }
    let (header, packed) = bytes
        .split_at_checked(HEADER_BYTES)
        .ok_or(PackError::Truncated)?;
    let (fields, _) = header[MAGIC.len()..].as_chunks::<4>();
    let [version, packed_size, unpacked_size, checksum] =
        std::array::from_fn(|at| u32::from_le_bytes(fields[at]));
    let unpacked_size = unpacked_size as usize;
    if version > VERSION {
        return Err(PackError::Newer(version));
    }
    if packed.len() < packed_size as usize {
        return Err(PackError::Truncated);
    }
    if unpacked_size > MAX_UNPACKED_BYTES {
        return Err(PackError::TooLarge(unpacked_size));
    }
    if version == 0 || packed.len() != packed_size as usize || crc32(0, packed) != checksum {
        return Err(corrupt("its checksum does not match"));
    }
    let mut body = Vec::with_capacity(unpacked_size + 1);
    match DeflateDecoder::new(packed)
        .take(unpacked_size as u64 + 1)
        .read_to_end(&mut body)
    {
        Ok(size) if size == unpacked_size => Ok((version, body)),
        _ => Err(corrupt("it does not unpack to its stated size")),
    }
}

/// Collects sections into a pack.
#[cfg(feature = "train")]
#[derive(Default)]
pub struct Writer {
    sections: Vec<(String, Vec<u8>)>,
}

#[cfg(feature = "train")]
impl Writer {
    pub fn add(&mut self, name: &str, section: &impl serde::Serialize) -> anyhow::Result<()> {
        self.sections
            .push((name.into(), postcard::to_allocvec(section)?));
        Ok(())
    }

    pub fn add_settings(
        &mut self,
        name: &str,
        settings: &impl serde::Serialize,
    ) -> anyhow::Result<()> {
        self.sections
            .push((name.into(), serde_json::to_vec(settings)?));
        Ok(())
    }

    pub fn finish(self) -> anyhow::Result<Vec<u8>> {
        let index: Vec<_> = self
            .sections
            .iter()
            .map(|(name, bytes)| (name, bytes.len()))
            .collect();
        let mut body = postcard::to_allocvec(&index)?;
        body.extend(self.sections.iter().flat_map(|(_, bytes)| bytes));
        anyhow::ensure!(
            body.len() <= MAX_UNPACKED_BYTES,
            PackError::TooLarge(body.len())
        );
        let mut packed = Vec::new();
        flate2::read::DeflateEncoder::new(&body[..], flate2::Compression::best())
            .read_to_end(&mut packed)?;
        let fields = [
            VERSION,
            packed.len() as u32,
            body.len() as u32,
            crc32(0, &packed),
        ];
        Ok([
            &MAGIC[..],
            fields.map(u32::to_le_bytes).as_flattened(),
            &packed,
        ]
        .concat())
    }
}
