//! Single-byte code pages, and the guess between them.
//!
//! The tables are spelled out because the usual crate would bring its East Asian ones into the
//! wasm module.

#[derive(Debug, PartialEq, Eq)]
pub struct CodePage {
    pub name: &'static str,
    aliases: &'static str,
    /// The characters of bytes 128 to 255.
    upper_half: &'static str,
}

pub static PAGES: [CodePage; 13] = [
    CodePage {
        name: "windows-1252",
        aliases: "cp1252 latin1 iso88591 ansi",
        upper_half: "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ\u{a0}¡¢£¤¥¦§¨©ª«¬\u{ad}®¯°±²³´µ¶\
            ·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
    },
    CodePage {
        name: "windows-1250",
        aliases: "cp1250",
        upper_half: "€\u{81}‚\u{83}„…†‡\u{88}‰Š‹ŚŤŽŹ\u{90}‘’“”•–—\u{98}™š›śťžź\u{a0}ˇ˘Ł¤Ą¦§¨©Ş«¬\u{ad}®Ż°±˛ł´µ¶\
            ·¸ąş»Ľ˝ľżŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙",
    },
    CodePage {
        name: "ISO-8859-2",
        aliases: "latin2",
        upper_half: "\u{80}\u{81}\u{82}\u{83}\u{84}\u{85}\u{86}\u{87}\u{88}\u{89}\u{8a}\u{8b}\u{8c}\u{8d}\u{8e}\
            \u{8f}\u{90}\u{91}\u{92}\u{93}\u{94}\u{95}\u{96}\u{97}\u{98}\u{99}\u{9a}\u{9b}\u{9c}\u{9d}\
            \u{9e}\u{9f}\u{a0}Ą˘Ł¤ĽŚ§¨ŠŞŤŹ\u{ad}ŽŻ°ą˛ł´ľśˇ¸šşťź˝žżŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâă\
            äĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙",
    },
    CodePage {
        name: "ISO-8859-15",
        aliases: "latin9",
        upper_half: "\u{80}\u{81}\u{82}\u{83}\u{84}\u{85}\u{86}\u{87}\u{88}\u{89}\u{8a}\u{8b}\u{8c}\u{8d}\u{8e}\
            \u{8f}\u{90}\u{91}\u{92}\u{93}\u{94}\u{95}\u{96}\u{97}\u{98}\u{99}\u{9a}\u{9b}\u{9c}\u{9d}\
            \u{9e}\u{9f}\u{a0}¡¢£€¥Š§š©ª«¬\u{ad}®¯°±²³Žµ¶·ž¹º»ŒœŸ¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâã\
            äåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
    },
    CodePage {
        name: "macintosh",
        aliases: "macroman",
        upper_half: "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø¿¡¬√ƒ≈∆«»…\u{a0}ÀÃÕŒœ–—“”‘\
            ’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\u{f8ff}ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ",
    },
    CodePage {
        name: "x-mac-ce",
        aliases: "maccentraleurope",
        upper_half: "ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅņŃ¬√ńŇ∆«»…\u{a0}ňŐÕőŌ–—“”‘\
            ’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ",
    },
    CodePage {
        name: "IBM850",
        aliases: "cp850",
        upper_half: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘\
            ┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}",
    },
    CodePage {
        name: "IBM852",
        aliases: "cp852",
        upper_half: "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘\
            ┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{ad}˝˛ˇ˘§÷¸°¨˙űŘř■\u{a0}",
    },
    CodePage {
        name: "windows-1251",
        aliases: "cp1251",
        upper_half: "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u{98}™љ›њќћџ\u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕїАБВГДЕЖЗИЙК\
            ЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя",
    },
    CodePage {
        name: "KOI8-R",
        aliases: "",
        upper_half: "─│┌┐└┘├┤┬┴┼▀▄█▌▐░▒▓⌠■∙√≈≤≥\u{a0}⌡°²·÷═║╒ё╓╔╕╖╗╘╙╚╛╜╝╞╟╠╡Ё╢╣╤╥╦╧╨╩╪╫╬©юабцдефгхийклмнопярст\
            ужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ",
    },
    CodePage {
        name: "windows-1253",
        aliases: "cp1253",
        upper_half: "€\u{81}‚ƒ„…†‡\u{88}‰\u{8a}‹\u{8c}\u{8d}\u{8e}\u{8f}\u{90}‘’“”•–—\u{98}™\u{9a}›\u{9c}\u{9d}\
            \u{9e}\u{9f}\u{a0}΅Ά£¤¥¦§¨©\u{fffd}«¬\u{ad}®―°±²³΄µ¶·ΈΉΊ»Ό½ΎΏΐΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ\u{fffd}ΣΤΥ\
            ΦΧΨΩΪΫάέήίΰαβγδεζηθικλμνξοπρςστυφχψωϊϋόύώ\u{fffd}",
    },
    CodePage {
        name: "windows-1254",
        aliases: "cp1254 latin5",
        upper_half: "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}\u{8e}\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}\u{9e}Ÿ\u{a0}¡¢£¤¥¦§¨©ª«¬\
            \u{ad}®¯°±²³´µ¶·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏĞÑÒÓÔÕÖ×ØÙÚÛÜİŞßàáâãäåæçèéêëìíîïğñòóôõö÷øùúûüışÿ",
    },
    CodePage {
        name: "windows-1257",
        aliases: "cp1257",
        upper_half: "€\u{81}‚\u{83}„…†‡\u{88}‰\u{8a}‹\u{8c}¨ˇ¸\u{90}‘’“”•–—\u{98}™\u{9a}›\u{9c}¯˛\u{9f}\u{a0}\
            \u{fffd}¢£¤\u{fffd}¦§Ø©Ŗ«¬\u{ad}®Æ°±²³´µ¶·ø¹ŗ»¼½¾æĄĮĀĆÄÅĘĒČÉŹĖĢĶĪĻŠŃŅÓŌÕÖ×ŲŁŚŪÜŻŽßąįāćäåęē\
            čéźėģķīļšńņóōõö÷ųłśūüżž˙",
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
    /// Finds a page by its name, in any case and with or without hyphens.
    pub fn named(name: &str) -> Option<&'static CodePage> {
        let name = plain_name(name);
        let answers = |page: &&CodePage| page.aliases.split_whitespace().any(|alias| alias == name);
        PAGES
            .iter()
            .find(|page| plain_name(page.name) == name || answers(page))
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
                let text = page.decode(&high);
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
            .map_or(&PAGES[0], |(.., page)| page)
    }

    pub fn decode(&self, bytes: &[u8]) -> String {
        let letter = |&byte: &u8| match byte.checked_sub(128) {
            Some(index) => self
                .upper_half
                .chars()
                .nth(index.into())
                .unwrap_or(char::REPLACEMENT_CHARACTER),
            None => byte.into(),
        };
        bytes.iter().map(letter).collect()
    }
}

/// An encoding's name in lower case, without its punctuation.
pub fn plain_name(name: &str) -> String {
    name.chars()
        .filter(char::is_ascii_alphanumeric)
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_page_covers_the_upper_half() {
        assert!(
            PAGES
                .iter()
                .all(|page| page.upper_half.chars().count() == 128)
        );
    }

    #[test]
    fn the_language_and_the_letters_choose_the_page() {
        let read = |language, bytes| CodePage::guess(language, bytes).decode(bytes);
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
