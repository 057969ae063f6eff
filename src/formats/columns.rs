//! The ten columns of CoNLL-U, and the names that other tools give them.

pub const ID: usize = 0;
pub const FORM: usize = 1;
pub const LEMMA: usize = 2;
pub const UPOS: usize = 3;
pub const XPOS: usize = 4;
pub const FEATS: usize = 5;
pub const HEAD: usize = 6;
pub const DEPREL: usize = 7;
pub const DEPS: usize = 8;
pub const MISC: usize = 9;

pub const NAMES: [&str; 10] = [
    "ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC",
];

/// The names of each column, best first, without case or punctuation.
const ALIASES: [&[&str]; 10] = [
    &["id", "tokenid", "wordid", "i", "index"],
    &["form", "word", "token", "text", "orth"],
    &["lemma"],
    &["upos", "upostag", "cpostag", "pos"],
    &["xpos", "xpostag", "postag", "tag"],
    &["feats", "feat", "features", "morph"],
    &[
        "head",
        "headid",
        "headtokenid",
        "headi",
        "headindex",
        "governor",
    ],
    &[
        "deprel",
        "dep",
        "rel",
        "relation",
        "dependencyrelation",
        "label",
    ],
    &["deps"],
    &["misc"],
];

/// For each of the ten columns, the position of the name that stands for it best.
pub fn locate<'a>(names: impl Iterator<Item = &'a str>) -> [Option<usize>; 10] {
    let mut best: [Option<(usize, usize)>; 10] = [None; 10];
    for (position, name) in names.enumerate() {
        let letters = name
            .chars()
            .filter(|letter| letter.is_alphanumeric())
            .map(|letter| letter.to_ascii_lowercase());
        let name: String = letters.collect();
        for (best, aliases) in best.iter_mut().zip(ALIASES) {
            let found = aliases
                .iter()
                .position(|&alias| alias == name)
                .map(|rank| (rank, position));
            *best = found.into_iter().chain(*best).min();
        }
    }
    best.map(|found| found.map(|(_, position)| position))
}

/// The places of the columns, if the line is a header that has none for the words.
pub fn header_without_words(line: &str) -> Option<[Option<usize>; 10]> {
    let places = locate(line.split([',', ';', '\t']));
    (places[FORM].is_none() && places.iter().flatten().count() >= 3).then_some(places)
}

pub fn is_universal_tag(tag: &str) -> bool {
    const TAGS: [&str; 17] = [
        "NOUN", "PUNCT", "VERB", "ADP", "DET", "PRON", "ADJ", "PROPN", "ADV", "AUX", "CCONJ",
        "PART", "NUM", "SCONJ", "INTJ", "SYM", "X",
    ];
    TAGS.contains(&tag)
}

/// A whole number, also as a spreadsheet writes it (`4.0`). It fits 32 bits on every platform.
pub fn number(cell: &str) -> Option<usize> {
    let digits = cell
        .strip_suffix(".0")
        .or(cell.strip_suffix(",0"))
        .unwrap_or(cell);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| {
        digits
            .parse::<u32>()
            .map_or(1 << 30, |value| value.min(1 << 30) as usize)
    })
}

/// Whether a HEAD cell says that there is no head.
pub fn is_no_head(cell: &str) -> bool {
    ["_", "", "-", "-1", "?", "na", "n/a", "nan", "none", "null"]
        .iter()
        .any(|word| cell.eq_ignore_ascii_case(word))
}

/// What an ID cell numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Id {
    Word(usize),
    /// A multiword token, by its first and last word.
    Range(usize, usize),
    /// An empty node, by the word before it and its place after that word.
    Empty(usize, usize),
}

impl Id {
    pub fn parse(cell: &str) -> Option<Id> {
        let pair = |separators: &[char]| {
            let (left, right) = cell.split_once(separators)?;
            number(left).zip(number(right))
        };
        (number(cell).map(Id::Word))
            .or_else(|| pair(&['-', '–']).map(|(first, last)| Id::Range(first, last)))
            .or_else(|| pair(&['.', ',']).map(|(word, place)| Id::Empty(word, place)))
    }

    /// The range that a spreadsheet took for a date: `3-Feb`, `2/3/2024` and `2024-02-03` were `2-3`.
    pub fn from_date(cell: &str) -> Option<Id> {
        const MONTHS: [&str; 12] = [
            "jan janv i",
            "feb févr ii",
            "mar mars iii",
            "apr avr iv",
            "may mai v",
            "jun juin vi",
            "jul juil vii",
            "aug août viii",
            "sep sept ix",
            "oct x",
            "nov xi",
            "dec déc xii",
        ];
        let month = |part: &str| {
            MONTHS
                .iter()
                .position(|names| names.split(' ').any(|name| name == part))
        };
        let cell = cell.to_lowercase();
        let parts = cell
            .split(['-', '/', '.', ' '])
            .filter(|part| !part.is_empty() && !part.contains(':'));
        let values: Vec<usize> = parts
            .map(|part| number(part).or(month(part).map(|at| at + 1)))
            .collect::<Option<_>>()?;
        let (one, other) = match values[..] {
            [one, other] if cell.contains(char::is_alphabetic) => (one, other),
            [1900..=2200, one, other] | [one, other, _] => (one, other),
            _ => return None,
        };
        (1..=4)
            .contains(&one.abs_diff(other))
            .then(|| Id::Range(one.min(other), one.max(other)))
    }

    /// The first word that the row covers or comes before.
    pub fn next_word(self) -> usize {
        match self {
            Id::Word(word) | Id::Range(word, _) => word,
            Id::Empty(word, _) => word + 1,
        }
    }
}
