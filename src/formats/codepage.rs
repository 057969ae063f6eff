//! Single-byte code pages, and the guess between them.

#[derive(Debug, PartialEq, Eq)]
pub struct CodePage {
    pub name: &'static str,
    /// The characters of bytes 128 to 255, with U+FFFD for those that have none.
    upper_half: &'static str,
}

/// Those of the Encoding Standard, which `build/` takes from encoding_rs.
static STANDARD_PAGES: &[CodePage] = include!(concat!(env!("OUT_DIR"), "/pages.rs"));

/// Pages of DOS and the old Macintosh that the standard leaves out.
static OLD_PAGES: [CodePage; 3] = [
    CodePage {
        name: "x-mac-ce",
        upper_half: "ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅņŃ¬√ńŇ∆«»…\u{a0}ňŐÕőŌ–—“”‘\
            ’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ",
    },
    CodePage {
        name: "IBM850",
        upper_half: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘\
            ┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}",
    },
    CodePage {
        name: "IBM852",
        upper_half: "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘\
            ┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{ad}˝˛ˇ˘§÷¸°¨˙űŘř■\u{a0}",
    },
];

/// Languages, the pages that their files come in (likeliest first), and their letters beyond ASCII.
const HABITS: [(&str, &str, &str); 7] = [
    (
        "cs sk",
        "windows-1250 ISO-8859-2 IBM852 x-mac-ce",
        "áäčďéěíĺľňóôŕřšťúůýž",
    ),
    ("pl", "windows-1250 ISO-8859-2 IBM852 x-mac-ce", "ąćęłńóśźż"),
    (
        "hr hu ro sl",
        "windows-1250 ISO-8859-2 IBM852",
        "áăâćčđéíîóöőşšţúüűž",
    ),
    (
        "be bg mk ru sr uk",
        "windows-1251 KOI8-R",
        "аеиіклмнопрстув",
    ),
    ("el", "windows-1253", ""),
    ("tr", "windows-1254", ""),
    ("et lt lv", "windows-1257", ""),
];
const WESTERN: (&str, &str) = (
    "windows-1252 macintosh IBM850 ISO-8859-15",
    "àâäáçéèêëíîïñóôöœùúûüßÉÀ«»°£€",
);

impl CodePage {
    /// Finds a page by its exact name.
    pub fn named(name: &str) -> Option<&'static CodePage> {
        let mut pages = STANDARD_PAGES.iter().chain(&OLD_PAGES);
        pages.find(|page| page.name == name)
    }

    /// The page, among those usual for the language, that makes most of the sample its letters.
    pub fn guess(language: &str, sample: &[u8]) -> &'static CodePage {
        let habit = HABITS
            .iter()
            .find(|(languages, ..)| languages.split(' ').any(|code| code == language));
        let (names, letters) = habit.map_or(WESTERN, |&(_, names, letters)| (names, letters));
        let high: Vec<u8> = sample
            .iter()
            .copied()
            .filter(|byte| !byte.is_ascii())
            .collect();
        let scored = names
            .split(' ')
            .filter_map(CodePage::named)
            .enumerate()
            .map(|(rank, page)| {
                let text = page.decode(&high).unwrap_or_default();
                let fits =
                    |letter: &char| letters.contains(*letter) || "’‘“”„–—…\u{a0}".contains(*letter);
                let is_capital =
                    |letter: &char| letter.to_lowercase().any(|small| letters.contains(small));
                let score =
                    2 * text.chars().filter(fits).count() + text.chars().filter(is_capital).count();
                // Windows is by far the commonest source, so another page must be clearly better.
                (
                    if rank == 0 {
                        score + score / 16 + 2
                    } else {
                        score
                    },
                    std::cmp::Reverse(rank),
                    page,
                )
            });
        scored
            .max_by_key(|&(score, rank, _)| (score, rank))
            .map_or(&STANDARD_PAGES[0], |(.., page)| page)
    }

    /// `None` if the page has no character for one of the bytes.
    pub fn decode(&self, bytes: &[u8]) -> Option<String> {
        if bytes.is_ascii() {
            return String::from_utf8(bytes.into()).ok();
        }
        let letters: Vec<char> = ('\0'..='\x7f').chain(self.upper_half.chars()).collect();
        let letter = |&byte: &u8| letters.get(usize::from(byte)).copied();
        bytes
            .iter()
            .map(|byte| letter(byte).filter(|&letter| letter != char::REPLACEMENT_CHARACTER))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_page_covers_the_upper_half() {
        assert!(
            STANDARD_PAGES
                .iter()
                .chain(&OLD_PAGES)
                .all(|page| page.upper_half.chars().count() == 128)
        );
    }

    #[test]
    fn the_language_and_the_letters_choose_the_page() {
        let read = |language, bytes| CodePage::guess(language, bytes).decode(bytes).unwrap();
        assert_eq!(
            read("cs", b"\x9elu\x9dou\xe8k\xfd k\xf9\xf2"),
            "žluťoučký kůň"
        );
        assert_eq!(
            read("cs", b"\xbelu\xbbou\xe8k\xfd k\xf9\xf2"),
            "žluťoučký kůň"
        );
        assert_eq!(
            read("fr", b"o\xf9 est l\x92\x9cuf, ch\xe8re"),
            "où est l’œuf, chère"
        );
        assert_eq!(read("fr", b"d\x8ej\x88 \x8et\x8e"), "déjà été");
        assert_eq!(read("en", b"it\x92s \x93so\x94"), "it’s “so”");
    }
}
