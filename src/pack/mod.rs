//! The pack file: named sections behind a versioned, checksummed header. See `docs/packs.md`.

pub mod version_1;
#[cfg(feature = "train")]
mod writer;

#[cfg(feature = "train")]
pub use writer::{Writer, with_section};

use crate::checksum::crc32;
use crate::error::{Error, ErrorKind};
use flate2::bufread::DeflateDecoder;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

const MAGIC: &[u8; 8] = b"ARCMEND\0";
const VERSION: u32 = 2;
const HEADER_BYTES: usize = MAGIC.len() + 4 * 4;

/// The most that a pack may unpack to.
pub const MAX_UNPACKED_BYTES: usize = 128 << 20;

/// Why a pack cannot be loaded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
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

impl From<PackError> for Error {
    fn from(error: PackError) -> Self {
        Error::new(ErrorKind::Pack, None, error.to_string())
    }
}

/// A table that is stored in a pack.
pub trait Section: DeserializeOwned {
    /// Whether its sizes and indices agree, so that using it can neither panic nor hang.
    fn is_sound(&self) -> bool;
}

/// A pack whose checksum is right. Its sections are unpacked as they are asked for.
pub struct Reader {
    body: Vec<u8>,
    sections: Vec<Place>,
}

/// Where a section lies in the body.
struct Place {
    name: String,
    range: Range<usize>,
    /// `None` in format 1, whose body is compressed as a whole.
    unpacked_size: Option<usize>,
}

/// An entry of format 2's index.
#[derive(Serialize, Deserialize)]
struct Entry {
    name: String,
    packed_size: usize,
    unpacked_size: usize,
}

impl Reader {
    pub fn new(bytes: &[u8]) -> Result<Self, PackError> {
        let (version, packed, unpacked_size) = open(bytes)?;
        let body = match version {
            1 => inflate(packed, unpacked_size)?,
            _ => packed.to_vec(),
        };
        let (index, rest): (Vec<_>, _) = match version {
            1 => take_index(&body, |(name, size)| (name, size, None))?,
            _ => take_index(&body, |entry: Entry| {
                (entry.name, entry.packed_size, Some(entry.unpacked_size))
            })?,
        };
        let (mut end, mut room) = (body.len() - rest, unpacked_size);
        let mut sections = Vec::new();
        for (name, size, unpacked_size) in index {
            let start = end;
            (end, room) = (end.checked_add(size).filter(|&end| end <= body.len()))
                .zip(room.checked_sub(unpacked_size.unwrap_or(0)))
                .ok_or_else(|| corrupt("bad index"))?;
            sections.push(Place {
                name,
                range: start..end,
                unpacked_size,
            });
        }
        Ok(Reader { body, sections })
    }

    pub fn has(&self, name: &str) -> bool {
        self.sections.iter().any(|place| place.name == name)
    }

    fn bytes(&self, place: &Place) -> Result<Cow<'_, [u8]>, PackError> {
        let stored = &self.body[place.range.clone()];
        Ok(match place.unpacked_size {
            Some(size) => inflate(stored, size)?.into(),
            None => stored.into(),
        })
    }

    /// Decodes and checks a section that older packs lack.
    pub fn optional<T: Section>(&self, name: &str) -> Result<Option<T>, PackError> {
        self.has(name).then(|| self.section(name)).transpose()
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
        let place = self
            .sections
            .iter()
            .find(|place| place.name == name)
            .ok_or_else(|| corrupt(format!("no {name} table")))?;
        let section = decode(&self.bytes(place)?).filter(T::is_sound);
        section.ok_or_else(|| corrupt(format!("bad {name} table")))
    }
}

fn corrupt(cause: impl Into<String>) -> PackError {
    PackError::Corrupt(cause.into())
}

/// The entries at the start of a body, and how many bytes follow them.
fn take_index<Stored: DeserializeOwned, T>(
    body: &[u8],
    convert: impl Fn(Stored) -> T,
) -> Result<(Vec<T>, usize), PackError> {
    let (index, rest): (Vec<Stored>, _) =
        postcard::take_from_bytes(body).map_err(|_| corrupt("unreadable index"))?;
    Ok((index.into_iter().map(convert).collect(), rest.len()))
}

/// Checks the header, and returns the version, what follows the header and what that unpacks to.
fn open(bytes: &[u8]) -> Result<(u32, &[u8], usize), PackError> {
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
    Ok((version, packed, unpacked_size))
}

fn inflate(packed: &[u8], unpacked_size: usize) -> Result<Vec<u8>, PackError> {
    let mut body = Vec::with_capacity(unpacked_size + 1);
    match DeflateDecoder::new(packed)
        .take(unpacked_size as u64 + 1)
        .read_to_end(&mut body)
    {
        Ok(size) if size == unpacked_size => Ok(body),
        _ => Err(corrupt("it does not unpack to its stated size")),
    }
}
