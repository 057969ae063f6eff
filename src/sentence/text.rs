//! The spelling under which words are looked up.

use std::borrow::Cow;

/// The dots inside a word in inclusive writing: `étudiant·e·s`.
pub const MIDDLE_DOTS: [char; 3] = ['·', '‧', '⋅'];

/// The German spellings of the same: `Lehrer:innen`, `Lehrer*in`, `Lehrer_innen`.
pub const GENDER_MARKS: [char; 3] = [':', '*', '_'];

/// A word in inclusive writing, before and after its first mark.
pub fn inclusive_parts(form: &str) -> Option<(&str, &str)> {
    let german = || {
        let (base, ending) = form.split_once(GENDER_MARKS)?;
        let is_noun = base.starts_with(char::is_uppercase) && base.ends_with(char::is_lowercase);
        (is_noun && matches!(ending, "in" | "innen")).then_some((base, ending))
    };
    form.split_once(MIDDLE_DOTS).or_else(german)
}

/// Without the marks that show a Cyrillic word's stress to learners.
pub fn unstressed(form: &str) -> Cow<'_, str> {
    const ACUTE: char = '\u{301}';
    if !form.contains(ACUTE) {
        return Cow::Borrowed(form);
    }
    let mut follows_vowel = false;
    let is_kept = |&letter: &char| {
        let is_vowel = "аеиоуыэюяіїєАЕИОУЫЭЮЯІЇЄ".contains(letter);
        !(std::mem::replace(&mut follows_vowel, is_vowel) && letter == ACUTE)
    };
    Cow::Owned(form.chars().filter(is_kept).collect())
}

/// `form` in lower case, with composed accents and straight quotes.
pub fn fold(form: &str) -> String {
    if form.is_ascii() {
        return form.to_ascii_lowercase();
    }
    let straight = |letter| match letter {
        '‘' | '’' | 'ʼ' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        _ => letter,
    };
    let letters = form.chars().flat_map(char::to_lowercase);
    let folded: String = letters.map(straight).collect();
    super::nfc::compose(&folded).unwrap_or(folded)
}

/// A folded form as it is typed on a keyboard without accents. Borrowed where it has none.
pub fn unaccented(folded: &str) -> Cow<'_, str> {
    let Some(first) = folded.find(|letter| without_accent(letter).is_some()) else {
        return Cow::Borrowed(folded);
    };
    let mut bare = String::from(&folded[..first]);
    for letter in folded[first..].chars() {
        match without_accent(letter) {
            Some(letters) => bare.push_str(letters),
            None => bare.push(letter),
        }
    }
    Cow::Owned(bare)
}

fn without_accent(letter: char) -> Option<&'static str> {
    Some(match letter {
        '\0'..='\u{7f}' => return None,
        'à' | 'á' | 'â' | 'ã' | 'ä' | 'å' | 'ă' | 'ą' => "a",
        'ç' | 'ć' | 'č' => "c",
        'ď' | 'đ' => "d",
        'è' | 'é' | 'ê' | 'ë' | 'ě' | 'ę' => "e",
        'ğ' => "g",
        'ì' | 'í' | 'î' | 'ï' | 'į' => "i",
        'ĺ' | 'ľ' | 'ł' => "l",
        'ñ' | 'ń' | 'ň' => "n",
        'ò' | 'ó' | 'ô' | 'õ' | 'ö' | 'ő' | 'ø' => "o",
        'ŕ' | 'ř' => "r",
        'ś' | 'š' | 'ş' | 'ș' => "s",
        'ť' | 'ţ' | 'ț' => "t",
        'ù' | 'ú' | 'û' | 'ü' | 'ů' | 'ű' | 'ų' => "u",
        'ý' | 'ÿ' => "y",
        'ź' | 'ž' | 'ż' => "z",
        'æ' => "ae",
        'œ' => "oe",
        'ё' => "е",
        '\u{300}'..='\u{36f}' => "",
        _ => return None,
    })
}

/// The length in bytes of what two words start with alike.
pub fn shared_start(one: &str, other: &str) -> usize {
    let pairs = one.chars().zip(other.chars());
    let alike = pairs.take_while(|(one, other)| one == other);
    alike.map(|(letter, _)| letter.len_utf8()).sum()
}

#[cfg(test)]
mod tests {
    use super::fold;

    #[test]
    fn spellings_of_one_word_fold_alike() {
        assert_eq!(fold("Zoe\u{308}’S"), "zoë's");
        assert_eq!(fold("R\u{30c}EKA"), fold("řeka"));
        assert_eq!(fold("\u{301}x"), "\u{301}x");
    }
}
