//! Writes out encoding_rs's single-byte tables. Calling any of its decoders would link the East
//! Asian ones into the wasm module too, which has no room for them.

use std::fmt::Write;

pub fn source() -> Result<String, std::fmt::Error> {
    let numbered = (2..=16).map(|part| format!("iso-8859-{part}"));
    let labels = numbered
        .chain((1250..=1258).map(|page| format!("windows-{page}")))
        .chain(
            "iso-8859-8-i windows-874 ibm866 koi8-r koi8-u macintosh x-mac-cyrillic x-user-defined"
                .split(' ')
                .map(String::from),
        );
    let mut encodings: Vec<_> = labels
        .filter_map(|label| encoding_rs::Encoding::for_label(label.as_bytes()))
        .collect();
    encodings.sort_by_key(|encoding| encoding.name());
    encodings.dedup();

    let high_bytes: Vec<u8> = (128..=255).collect();
    let mut pages = String::new();
    for encoding in encodings {
        let (upper_half, _) = encoding.decode_without_bom_handling(&high_bytes);
        let name = encoding.name();
        writeln!(
            pages,
            "CodePage {{ name: {name:?}, upper_half: {upper_half:?} }},"
        )?;
    }
    Ok(format!("&[{pages}]"))
}
