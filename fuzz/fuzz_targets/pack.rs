//! A damaged pack is refused, or else works without a panic.
//!
//! The input is tried as a pack, and as a list of changes to a sound pack's tables. The changed pack
//! gets a fresh checksum, or no change would get past the header.
#![no_main]

use arcmend::{Mender, Method, Options};
use arcmend_fuzz::PACK;
use flate2::Compression;
use flate2::read::{DeflateDecoder, DeflateEncoder};
use std::io::Read;
use std::sync::LazyLock;

/// The magic and the version come first, then the two sizes and the checksum.
const VERSION_END: usize = 12;
const HEADER_END: usize = 24;

static TABLES: LazyLock<Vec<u8>> =
    LazyLock::new(|| all_of(DeflateDecoder::new(&PACK[HEADER_END..])));

fn all_of(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).expect("memory can be read");
    bytes
}

fn seal(tables: &[u8]) -> Vec<u8> {
    let packed = all_of(DeflateEncoder::new(tables, Compression::none()));
    let fields = [
        packed.len() as u32,
        tables.len() as u32,
        crc32fast::hash(&packed),
    ];
    [
        &PACK[..VERSION_END],
        fields.map(u32::to_le_bytes).as_flattened(),
        &packed,
    ]
    .concat()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Mender::from_bytes(bytes);
    let mut tables = TABLES.clone();
    for &[low, middle, high, value] in bytes.as_chunks::<4>().0 {
        let at = u32::from_le_bytes([low, middle, high, 0]) as usize % tables.len();
        tables[at] = value;
    }
    let Ok(mender) = Mender::from_bytes(&seal(&tables)) else {
        return;
    };
    let Ok(parsed) = mender.parse(
        "Zoë didn't see owls and bats in May.".as_bytes(),
        &Options::default(),
    ) else {
        return;
    };
    for method in [
        Method::Auto,
        Method::Neighborhood,
        Method::Maxent,
        Method::Rerank,
        Method::Patch,
    ] {
        let _ = mender.correct(
            parsed.conllu().as_bytes(),
            &Options::default().method(method).explain(true),
        );
    }
});
