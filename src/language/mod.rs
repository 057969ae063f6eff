//! Tells the language of sentences: one of those that have a pack, or none of them.

pub mod spelling;

use crate::network::math::argmax;
use crate::sentence::Sentence;
use crate::sentence::text::fold;
use spelling::{COLUMNS, KNOWN, OTHER};

/// The share of a text's words, such as loans and misprints, that may be in any language.
const STRAYS: f32 = 0.04;
/// The same for capitalised words within a sentence, which are mostly names.
const STRAY_NAMES: f32 = 0.6;
/// The share of its words that an unknown relative has in common with a known language.
const SHARED: f32 = 0.6;
/// What is left of the expected language's chance for a word that its pack has never seen.
const UNSEEN: f32 = 0.5;
/// The log-odds against a lone sentence's being in another language than the expected one, and against
/// a change of language within a document. Each is for a known language, and then for an unknown one.
const SURPRISES: [f32; 2] = [2.0, 5.0];
const CHANGES: [f32; 2] = [6.0, 12.0];
/// Fewer words than this say no more than a lone sentence, however they are cut.
const FEW_WORDS: usize = 8;

/// Each known language, then any other, then a relative of each known one.
const GUESSES: usize = 2 * COLUMNS + 1;

/// A language that has a pack, or none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language(usize);

impl Language {
    pub const OTHER: Language = Language(OTHER);

    /// By a code such as `pt` or `pt-BR`.
    pub fn named(code: &str) -> Option<Language> {
        let main = code.split(['-', '_']).next();
        KNOWN
            .iter()
            .position(|(code, _)| Some(*code) == main)
            .map(Language)
    }

    /// `und` for none of ours.
    pub fn code(self) -> &'static str {
        KNOWN.get(self.0).map_or("und", |(code, _)| code)
    }

    pub fn name(self) -> Option<&'static str> {
        KNOWN.get(self.0).map(|(_, name)| *name)
    }
}

/// The words as they are written, so with contractions whole.
fn tokens(sentence: &Sentence) -> impl Iterator<Item = &str> {
    let mut multiwords = sentence.multiwords.iter().peekable();
    (1..).zip(&sentence.words).filter_map(move |(id, word)| {
        multiwords.next_if(|token| token.last < id);
        match multiwords.peek().filter(|token| token.first <= id) {
            Some(token) => (token.first == id).then_some(token.form.as_str()),
            None => Some(word.form.as_str()),
        }
    })
}

/// The log-likelihood of a sentence under each guess, but for a constant.
fn likelihoods(
    sentence: &Sentence,
    expected: Language,
    knows: impl Fn(&str) -> bool,
) -> [f32; GUESSES] {
    let is_code = |token: &&str| {
        token.contains(['/', '@', '_', '\\', '#'])
            || token.contains(|mark: char| mark.is_ascii_digit())
    };
    let words = tokens(sentence)
        .filter(|token| !is_code(token))
        .flat_map(spelling::words);
    let mut sums = [0.0; GUESSES];
    for (at, word) in words.enumerate() {
        let is_titled = word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
        let strays = if is_titled && at > 0 {
            STRAY_NAMES
        } else {
            STRAYS
        };
        let mut chances = spelling::chances(&fold(word));
        if word.starts_with(char::is_lowercase) && !knows(word) {
            let lost = (1.0 - UNSEEN) * chances[expected.0];
            chances[expected.0] -= lost;
            chances[OTHER] += lost;
        }
        let unknown = 0.5 * chances[OTHER] + 0.5 / chances.len() as f32;
        for (guess, sum) in sums.iter_mut().enumerate() {
            let chance = match chances.get(guess) {
                Some(&chance) => chance,
                None => SHARED * chances[guess - chances.len()] + (1.0 - SHARED) * unknown,
            };
            *sum += libm::logf((1.0 - strays) * chance + strays / chances.len() as f32);
        }
    }
    sums
}

/// The language of each of a document's sentences. Where the words leave it open, a sentence is in
/// that of its neighbours, and the document in the `expected` one, whose pack `knows` some words.
pub fn of_each(
    sentences: &[Sentence],
    expected: Language,
    knows: impl Fn(&str) -> bool,
) -> Vec<Language> {
    let cost = |costs: [f32; 2], guess: usize| costs[usize::from(guess >= OTHER)];
    let words: usize = sentences.iter().map(|sentence| sentence.words.len()).sum();
    let samples = if words < FEW_WORDS {
        1
    } else {
        sentences.len()
    };
    // Viterbi's algorithm. Each row has the best score of a path that ends in each guess.
    let mut scores: [f32; GUESSES] = std::array::from_fn(|guess| match guess == expected.0 {
        true => 0.0,
        false => -cost(SURPRISES, guess) / samples as f32,
    });
    let changed = |scores: &[f32; GUESSES], to: usize| {
        let from = argmax(scores);
        (from, scores[from] - cost(CHANGES, from.max(to)))
    };
    let mut rows = Vec::with_capacity(sentences.len());
    for sentence in sentences {
        let own = likelihoods(sentence, expected, &knows);
        scores =
            std::array::from_fn(|guess| scores[guess].max(changed(&scores, guess).1) + own[guess]);
        rows.push(scores);
    }
    let mut guess = argmax(&scores);
    let back = rows.iter().rev().map(|scores| {
        let (from, score) = changed(scores, guess);
        if score > scores[guess] {
            guess = from;
        }
        Language(guess.min(OTHER))
    });
    let mut languages: Vec<_> = back.collect();
    languages.reverse();
    languages
}

/// The language of most of the words, given that of each sentence.
pub fn commonest(sentences: &[Sentence], languages: &[Language]) -> Language {
    let mut words = [0.0; OTHER + 1];
    for (sentence, language) in sentences.iter().zip(languages) {
        words[language.0] += sentence.words.len() as f32;
    }
    Language(argmax(&words))
}
