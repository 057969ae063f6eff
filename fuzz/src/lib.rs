//! What the fuzz targets share.

use arcmend::Mender;
use std::sync::LazyLock;

/// The small pack of the tests, which keeps each run short.
pub const PACK: &[u8] = include_bytes!("../../tests/fixtures/version-1.arcmend");

pub static MENDER: LazyLock<Mender> =
    LazyLock::new(|| Mender::from_bytes(PACK).expect("the fixture loads"));
