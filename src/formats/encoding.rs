//! The encodings that a user may name: every label of the WHATWG Encoding Standard, and a few more.

use super::codepage::CodePage;
use super::wide::Wide;
use crate::error::{Error, ErrorKind, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Wide(Wide),
    Page(&'static CodePage),
    EastAsian(EastAsian),
}

impl Encoding {
    /// Finds an encoding by its name, in any case and with or without hyphens.
    pub fn named(name: &str) -> Result<Encoding, Error> {
        let plain = name
            .replace(|mark: char| !mark.is_ascii_alphanumeric(), "")
            .to_ascii_lowercase();
        let label = match plain.as_str() {
            "utf8sig" | "ascii" => "UTF-8",
            "utf16" | "utf16le" => "UTF-16LE",
            "utf16be" => "UTF-16BE",
            "utf32" | "utf32le" => "UTF-32LE",
            "utf32be" => "UTF-32BE",
            "ansi" => "windows-1252",
            "latin9" => "ISO-8859-15",
            "koi8r" => "KOI8-R",
            "macroman" => "macintosh",
            "xmacce" | "maccentraleurope" => "x-mac-ce",
            "ibm850" | "cp850" => "IBM850",
            "ibm852" | "cp852" => "IBM852",
            "cp932" => "Shift_JIS",
            "cp936" => "GBK",
            "cp949" => "EUC-KR",
            _ => name,
        };
        let spellings = [
            label,
            &label.replace('_', "-"),
            &plain.replace("windows", "windows-"),
        ];
        let standard = spellings
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label(label.as_bytes()));
        let wide = |unit_bytes, big_endian| {
            Ok(Encoding::Wide(Wide {
                unit_bytes,
                big_endian,
            }))
        };
        let refuse = |message| Err(Error::new(ErrorKind::Options, None, message));
        match standard.map_or(label, |encoding| encoding.name()) {
            "UTF-8" => Ok(Encoding::Utf8),
            "UTF-16LE" => wide(2, false),
            "UTF-16BE" => wide(2, true),
            "UTF-32LE" => wide(4, false),
            "UTF-32BE" => wide(4, true),
            "replacement" => refuse(format!(
                "the Encoding Standard has no decoder for {}; convert the file to UTF-8, as with iconv",
                quoted(name)
            )),
            known => match (CodePage::named(known), standard) {
                (Some(page), _) => Ok(Encoding::Page(page)),
                (None, Some(encoding)) => Ok(Encoding::EastAsian(EastAsian(encoding))),
                (None, None) => refuse(format!(
                    "unknown encoding {}; use a name that browsers know, such as UTF-8, windows-1250, \
                     ISO-8859-9 or Shift_JIS",
                    quoted(name)
                )),
            },
        }
    }
}

/// A legacy encoding of Chinese, Japanese or Korean. None hides a line end inside a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EastAsian(&'static encoding_rs::Encoding);

impl EastAsian {
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// The last place in the bytes that is surely between two characters.
    pub fn last_gap(self, bytes: &[u8]) -> Option<usize> {
        let lowest_trailing_byte = if self.0.is_ascii_compatible() {
            b'0'
        } else {
            b'!'
        };
        let stands_alone = |&byte: &u8| byte < lowest_trailing_byte && byte != b'\x1b';
        bytes.iter().rposition(stands_alone).map(|at| at + 1)
    }

    /// `None` if the bytes are not in this encoding.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn decode(self, bytes: &[u8]) -> Option<String> {
        self.0
            .decode_without_bom_handling_and_without_replacement(bytes)
            .map(String::from)
    }

    /// The host's decoder follows the same standard, and keeps the tables out of the module.
    #[cfg(target_arch = "wasm32")]
    pub fn decode(self, bytes: &[u8]) -> Option<String> {
        use wasm_bindgen::prelude::*;

        #[wasm_bindgen]
        extern "C" {
            type TextDecoder;
            #[wasm_bindgen(constructor, catch)]
            fn new(label: &str, options: &JsValue) -> Result<TextDecoder, JsValue>;
            #[wasm_bindgen(method, catch)]
            fn decode(this: &TextDecoder, bytes: &[u8]) -> Result<String, JsValue>;
        }

        let options = js_sys::JSON::parse(r#"{"fatal":true}"#).ok()?;
        let decoder = TextDecoder::new(self.name(), &options).ok()?;
        decoder.decode(bytes).ok()
    }
}
