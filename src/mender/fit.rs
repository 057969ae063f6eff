//! Whether a pack suits the input's language and annotation scheme.

use crate::correct::model::Info;
use crate::formats::convert::{UNIVERSAL_LABELS, is_universal};
use crate::sentence::scheme::Scheme;
use crate::sentence::text::fold;
use crate::sentence::{BLANK, Sentence, universal};
use rustc_hash::FxHashSet;

/// How many words it takes to refuse an input, rather than warn about it.
const ENOUGH_WORDS: usize = 100;

/// Languages, each with function words that few of the others have.
const LANGUAGES: [(&str, &str, &str); 11] = [
    (
        "en",
        "English",
        "the and of with that this was were are have has you not from they she it for which but his her",
    ),
    (
        "fr",
        "French",
        "le les est et une dans pour pas qui sur avec sont nous vous au du des ce cette il elle je l' d' à été",
    ),
    (
        "cs",
        "Czech",
        "že je se na v jsem jsou byl byla bylo jako ale pro které který také jeho nebo při podle už když ve ze",
    ),
    (
        "de",
        "German",
        "der die das und ist nicht ein eine mit von den dem sich auf für auch wird sind ich zu im",
    ),
    (
        "es",
        "Spanish",
        "el los las y del por con una es para su como pero más está fue sus al",
    ),
    (
        "it",
        "Italian",
        "di che è per della gli sono anche più nel alla delle dei con questo",
    ),
    (
        "pt",
        "Portuguese",
        "não uma com os da em para é são mais foi ao dos também",
    ),
    (
        "nl",
        "Dutch",
        "het een van niet zijn voor met op dat ook wordt naar ik aan",
    ),
    (
        "pl",
        "Polish",
        "się nie w jest że przez był była jego oraz są lub też już",
    ),
    (
        "sk",
        "Slovak",
        "sa som sú bol bola ako pre ktoré ktorý aj alebo pri podľa keď vo zo",
    ),
    ("ru", "Russian", "и в не на что с он как это по но из она"),
];

pub struct Misfit {
    /// The cause and the cure.
    pub message: String,
    pub is_certain: bool,
}

/// Lists, headlines and old spelling lack a pack's common words too, so their absence alone is only
/// ever a warning. It takes another language's function words to be certain.
pub fn language(info: &Info, window: &[Sentence]) -> Option<Misfit> {
    let forms = window
        .iter()
        .flat_map(|sentence| &sentence.words)
        .map(|word| &word.form);
    let words: Vec<String> = forms
        .filter(|form| form.contains(char::is_alphabetic))
        .map(|form| fold(form))
        .collect();
    let common: FxHashSet<&str> = info.common_words.iter().map(String::as_str).collect();
    let known = words
        .iter()
        .filter(|word| common.contains(word.as_str()))
        .count();
    let expected = words.len() as f32 * info.common_share;
    if known as f32 >= 0.7 * expected {
        return None;
    }
    // Each language is judged by the markers that the pack does not know.
    let evidence = |markers: &str| {
        let counts = markers.split(' ').filter(|marker| !common.contains(marker));
        let counts = counts.map(|marker| words.iter().filter(|word| *word == marker).count());
        counts.fold((0, 0), |(total, kinds), count| {
            (total + count, kinds + usize::from(count > 0))
        })
    };
    let own = LANGUAGES.iter().find(|(code, ..)| *code == info.language);
    let own_markers = own.map_or(known / 3, |(.., markers)| {
        words
            .iter()
            .filter(|word| markers.split(' ').any(|marker| marker == *word))
            .count()
    });
    let others = LANGUAGES.iter().filter(|(code, ..)| *code != info.language);
    let ((total, kinds), name) = others
        .map(|(_, name, markers)| (evidence(markers), name))
        .max()?;
    let pack = own.map_or(format!("\"{}\"", info.language), |(_, name, _)| {
        (*name).into()
    });
    let cure = "choose the pack of its language";
    if kinds >= 3 && total * 16 >= words.len() && total > own_markers {
        let message =
            format!("the text looks like {name}, but the pack's language is {pack}; {cure}");
        return Some(Misfit {
            message,
            is_certain: words.len() >= ENOUGH_WORDS && kinds >= 6 && total > 2 * own_markers,
        });
    }
    let is_prose =
        words.len() >= 6 * window.len() && words.iter().collect::<FxHashSet<_>>().len() >= 30;
    let message = format!(
        "hardly any words are common in the pack's language, {pack}; if it is another, {cure}"
    );
    (is_prose && (known as f32) < 0.25 * expected).then_some(Misfit {
        message,
        is_certain: false,
    })
}

pub fn scheme(info: &Info, window: &[Sentence]) -> Option<Misfit> {
    let mut known: FxHashSet<&str> = info.labels.iter().map(|label| universal(label)).collect();
    known.extend(
        UNIVERSAL_LABELS
            .iter()
            .filter(|_| is_universal(info.scheme, &info.labels)),
    );
    let labels = window
        .iter()
        .flat_map(|sentence| &sentence.words)
        .map(|word| universal(&word.deprel));
    let labels: Vec<&str> = labels.filter(|&label| label != BLANK).collect();
    let foreign: Vec<&str> = labels
        .iter()
        .copied()
        .filter(|label| !known.contains(label))
        .collect();
    let cure = "parse the words anew with `parse`, or train a pack on this scheme";
    if foreign.len() * 8 > labels.len() {
        let mut examples: Vec<&str> = Vec::new();
        for label in &foreign {
            if examples.len() < 4 && !examples.contains(label) {
                examples.push(label);
            }
        }
        let is_certain =
            labels.len() >= ENOUGH_WORDS && examples.len() == 4 && foreign.len() * 5 > labels.len();
        let examples = crate::error::quoted(&examples.join(", "));
        let message = format!(
            "labels such as {examples} are from another annotation scheme than the pack's; {cure}"
        );
        return Some(Misfit {
            message,
            is_certain,
        });
    }
    let prepositions = window
        .iter()
        .flat_map(|sentence| &sentence.words)
        .filter(|word| word.upos == "ADP" && word.head.is_some());
    let found = Scheme::detect(window)
        .filter(|&found| found != info.scheme && prepositions.count() >= 10)?;
    let role = if found == Scheme::FunctionHead {
        "head their objects"
    } else {
        "depend on their objects"
    };
    let message =
        format!("prepositions {role} here, unlike in the pack's annotation scheme; {cure}");
    Some(Misfit {
        message,
        is_certain: false,
    })
}
