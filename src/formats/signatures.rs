//! Knows from its bytes a file that is not text, or whose text is garbled.

use crate::error::Error;

pub const MOJIBAKE: &str = "letters such as \"Ã©\" suggest UTF-8 that was opened in another encoding and saved again; \
    they are kept as they are, so go back to the original file if you can";

const UNPACK: &str = "unpack it first (only gzip is read directly)";
const SAVE_AS_TEXT: &str = "save it as plain or tab-separated text";

/// The first bytes of a kind of file, its name and the cure.
const SIGNATURES: [(&[u8], &str, &str); 10] = [
    (
        b"PK\x03\x04",
        "a zip archive or an Office file",
        "unpack it, or save it as tab-separated text",
    ),
    (b"\xd0\xcf\x11\xe0", "an old Office file", SAVE_AS_TEXT),
    (b"%PDF-", "a PDF", SAVE_AS_TEXT),
    (b"{\\rtf", "an RTF document", SAVE_AS_TEXT),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"BZh91AY", "a bzip2 archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a zstd archive", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"\x1f\x8b", "gzipped twice", "unpack it once"),
    (
        b"ARCMEND\0",
        "a pack",
        "give it as the model, not as the input",
    ),
];

/// Refuses a known kind of file that is not text, from its first bytes.
pub fn signature(start: &[u8]) -> Option<Error> {
    let is_tar = start.contains(&0) && matches!(start.get(257..263), Some(b"ustar\0" | b"ustar "));
    let known = SIGNATURES
        .iter()
        .find(|(signature, ..)| start.starts_with(signature));
    known
        .map(|&(_, what, cure)| not_text(what, cure))
        .or_else(|| is_tar.then(|| not_text("a tar archive", UNPACK)))
}

pub fn is_full_of_controls(start: &[u8]) -> bool {
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 14..=26 | 28..=31);
    let controls = start.iter().filter(is_control).count();
    controls > 16 && controls * 20 > start.len()
}

pub fn binary() -> Error {
    not_text("binary data", "give a text file")
}

fn not_text(what: &str, cure: &str) -> Error {
    Error::at(1, format!("the input is {what}, not text; {cure}"))
}

/// Whether common accented letters appear as the two characters of their UTF-8 bytes.
pub fn is_mojibake(text: &str) -> bool {
    !text.is_ascii()
        && [
            "Ã©", "Ã¨", "Ã«", "Ã¡", "Ã\u{ad}", "Ă©", "Ăˇ", "Ă\u{ad}", "â€™",
        ]
        .iter()
        .any(|pair| text.contains(pair))
}
