//! CRC-32, as packs use it.

/// The checksum of some bytes whose checksum was `before` (0 for none), followed by `bytes`.
pub fn crc32(before: u32, bytes: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(before);
    hasher.update(bytes);
    hasher.finalize()
}
