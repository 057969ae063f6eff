//! CRC-32, as gzip and packs use it. flate2's own has 16 KB of tables, which do not compress.

use crc::{CRC_32_ISO_HDLC, Crc};

static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// The checksum of some bytes whose checksum was `before` (0 for none), followed by `bytes`.
pub fn crc32(before: u32, bytes: &[u8]) -> u32 {
    let mut digest = CRC.digest_with_initial((!before).reverse_bits());
    digest.update(bytes);
    digest.finalize()
}
