//! Whether a pack suits the input's language and annotation scheme.

use super::cues::{Cues, LANGUAGES};
use crate::correct::model::{Info, Model};
use crate::formats::convert::{UNIVERSAL_LABELS, is_universal};
use crate::sentence::scheme::Scheme;
use crate::sentence::text::fold;
use crate::sentence::{BLANK, Sentence, universal};
use rustc_hash::FxHashSet;

/// How many words it takes to refuse an input, rather than warn about it.
const ENOUGH_WORDS: usize = 100;

/// Up to this many words, a text is also judged by how its words are spelled.
const FEW_WORDS: usize = 40;

pub struct Misfit {
    /// The cause and the cure.
    pub message: String,
    pub is_certain: bool,
}

/// Lists, headlines and old spelling lack a pack's common words too, so their absence alone is only
/// ever a warning. It takes another language's function words to be certain.
pub fn language(model: &Model, window: &[Sentence]) -> Option<Misfit> {
    let info = &model.info;
    let forms = window
        .iter()
        .flat_map(|sentence| &sentence.words)
        .map(|word| &word.form);
    let words: Vec<String> = forms
        .filter(|form| form.contains(char::is_alphabetic))
        .map(|form| fold(form))
        .collect();
    let own = LANGUAGES.iter().find(|cues| cues.code == info.language);
    let pack = own.map_or(format!("\"{}\"", info.language), |cues| cues.name.into());
    let cure = "choose the pack of its language";
    let looks_like =
        |name| format!("the text looks like {name}, but the pack's language is {pack}; {cure}");
    if words.len() <= FEW_WORDS
        && let Some(other) = own.and_then(|own| likelier(model, own, window))
    {
        return Some(Misfit {
            message: looks_like(other.name),
            is_certain: false,
        });
    }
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
    let own_markers = own.map_or(known / 3, |cues| {
        words.iter().filter(|word| cues.is_marker(word)).count()
    });
    let others = LANGUAGES.iter().filter(|cues| cues.code != info.language);
    let ((total, kinds), name) = others
        .map(|cues| (evidence(cues.markers), cues.name))
        .max()?;
    if kinds >= 3 && total * 16 >= words.len() && total > own_markers {
        return Some(Misfit {
            message: looks_like(name),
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

/// The language that a few words fit better than the pack's own, if many of them are strange to the pack.
fn likelier(model: &Model, own: &Cues, window: &[Sentence]) -> Option<&'static Cues> {
    let (mut words, mut strange) = (Vec::new(), 0);
    for (at, word) in window
        .iter()
        .flat_map(|sentence| sentence.words.iter().enumerate())
    {
        // The pack may have cut the words wrongly, so they are cut again. Names belong to no language.
        let is_name = at > 0
            && word.form.starts_with(char::is_uppercase)
            && word.form.contains(char::is_lowercase);
        let folded = fold(&word.form);
        let parts = folded
            .split('-')
            .flat_map(|part| part.split_inclusive('\''));
        for part in parts.filter(|part| !is_name && part.starts_with(char::is_alphabetic)) {
            let is_strange =
                part.chars().all(char::is_alphabetic) && !model.tokenizer.vocabulary.knows(part);
            strange += usize::from(is_strange);
            words.push((part.to_owned(), is_strange));
        }
    }
    let weigh = |cues: &Cues| -> usize {
        words
            .iter()
            .map(|(word, is_strange)| cues.weigh(word, *is_strange))
            .sum()
    };
    let best = LANGUAGES.iter().rev().max_by_key(|cues| weigh(cues))?;
    // Each word that the pack knows speaks for its language too.
    let for_own = weigh(own) + (words.len() - strange) / 2;
    (words.len() >= 2 && strange * 3 >= words.len() && weigh(best) >= for_own + 3).then_some(best)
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
