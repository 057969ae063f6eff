//! Unicode's normal form C, in which accents are joined to their letters.

/// The text in NFC, or `None` if it is so already.
pub fn compose(text: &str) -> Option<String> {
    // Latin and Cyrillic letters and common punctuation neither change nor join what precedes them.
    let is_settled =
        |letter| matches!(letter, ..'\u{300}' | '\u{400}'..='\u{482}' | '\u{2002}'..='\u{20cf}');
    if text.is_ascii() || text.chars().all(is_settled) {
        return None;
    }
    Some(normalize(text)).filter(|composed| composed != text)
}

#[cfg(not(target_arch = "wasm32"))]
fn normalize(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}

/// JavaScript has the tables already, and Unicode never changes a character's normal form.
#[cfg(target_arch = "wasm32")]
fn normalize(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_skips_nothing_that_would_change() {
        for text in ('\0'..'\u{2200}').map(|letter| format!("e{letter}и{letter}")) {
            assert_eq!(compose(&text).as_ref().unwrap_or(&text), &normalize(&text));
        }
    }
}
