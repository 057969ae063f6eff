//! Whether a pack suits the input's language and annotation scheme.

use crate::correct::model::{Info, Model};
use crate::error::{Error, ErrorKind, Topic};
use crate::formats::Notices;
use crate::formats::convert::{UNIVERSAL_LABELS, is_universal};
use crate::language::{self, Language};
use crate::sentence::scheme::Scheme;
use crate::sentence::text::fold;
use crate::sentence::{BLANK, Foreign, Sentence, universal};
use rustc_hash::FxHashSet;

/// How many words it takes to refuse an input, rather than warn about it.
const ENOUGH_WORDS: usize = 100;

/// The code of a pack that serves every language.
const ALL_LANGUAGES: &str = "mul";

pub struct Misfit {
    topic: Topic,
    /// The cause and the cure.
    message: String,
    is_certain: bool,
}

impl Misfit {
    /// An error if it is certain and the run `may_stop`, and else a warning.
    pub fn report(self, may_stop: bool, line: usize, notices: &mut Notices) -> Result<(), Error> {
        let Misfit {
            topic,
            message,
            is_certain,
        } = self;
        if is_certain && may_stop {
            let message = format!("{message}, or set the force option to go on all the same");
            return Err(Error::new(ErrorKind::Misfit, Some(line), message));
        }
        notices.once(topic, line, &format!("warning: {message}"));
        Ok(())
    }
}

/// What of some sentences is not in a pack's language.
pub struct OtherLanguages {
    /// The language of most of the words, unless it is the pack's.
    pub whole: Option<Language>,
    /// The same for each sentence. Where the whole is in another language, so is every sentence.
    pub each: Vec<Option<Language>>,
}

/// Whether the sentences have under this share of the pack's common words that its own text would.
/// Lists, headlines and a few words lack them in any language, and so never do.
fn lacks_common_words(info: &Info, sentences: &[Sentence], share: f32) -> bool {
    let words = sentences.iter().flat_map(|sentence| &sentence.words);
    let words = words.filter(|word| word.form.contains(char::is_alphabetic));
    let words: Vec<String> = words.map(|word| fold(&word.form)).collect();
    let common: FxHashSet<&str> = info.common_words.iter().map(String::as_str).collect();
    let known = words.iter().filter(|word| common.contains(word.as_str()));
    (known.count() as f32) < share * info.common_share * words.len() as f32
        && words.len() >= 6 * sentences.len()
        && words.iter().collect::<FxHashSet<_>>().len() >= 30
}

/// Does the pack fit these words, and if not, which language is theirs?
pub fn languages(model: &Model, sentences: &[Sentence]) -> OtherLanguages {
    let info = &model.info;
    let own = Language::named(&info.language);
    let knows = |word: &str| own.is_none() || model.tokenizer.vocabulary.knows(word);
    let each = language::of_each(sentences, own.unwrap_or(Language::OTHER), knows);
    let commonest = language::commonest(sentences, &each);
    // The classifier may take a language that it does not know for a relative, so there the pack's own words decide.
    let is_foreign = match own {
        Some(own) => commonest != own,
        None if info.language == ALL_LANGUAGES => false,
        None if commonest == Language::OTHER => lacks_common_words(info, sentences, 0.25),
        None => lacks_common_words(info, sentences, 0.5),
    };
    let whole = Some(commonest).filter(|_| is_foreign && !sentences.is_empty());
    let other = |language: Language| {
        Some(language)
            .filter(|_| own.is_some_and(|own| own != language))
            .or(whole)
    };
    OtherLanguages {
        whole,
        each: each.into_iter().map(other).collect(),
    }
}

/// Marks the sentences that are not in the pack's language and, if it `protects` them, their trees.
/// Each run of them gets a notice, unless they are most of the window, which is then a misfit.
pub fn mark_foreign(
    model: &Model,
    window: &mut [Sentence],
    lines: &[usize],
    protects: bool,
    notices: &mut Notices,
) -> Option<Misfit> {
    let OtherLanguages { whole, each } = languages(model, window);
    for (sentence, language) in window.iter_mut().zip(each) {
        sentence.foreign = language.map(|language| Foreign {
            language: language.code(),
            is_protected: protects && sentence.words.iter().any(|word| word.head.is_some()),
        });
    }
    let code = &model.info.language;
    let pack = Language::named(code)
        .and_then(Language::name)
        .map_or(format!("\"{code}\""), String::from);
    let cause = |language: Option<Language>| match language.and_then(Language::name) {
        Some(name) => format!("looks like {name}, but the pack's language is {pack}"),
        None => format!("does not look like {pack}, the pack's language"),
    };
    let Some(language) = whole else {
        let mut at = 0;
        for run in window.chunk_by(|one, next| one.foreign == next.foreign) {
            if let Some(Foreign {
                language,
                is_protected,
            }) = run[0].foreign
            {
                let subject = match run.len() {
                    1 => "this sentence".into(),
                    count => format!("a passage of {count} sentences"),
                };
                let effect = if is_protected {
                    "; it is left as it came"
                } else {
                    ""
                };
                let message = format!("{subject} {}{effect}", cause(Language::named(language)));
                notices.each(Topic::OtherLanguage, lines[at], &message);
            }
            at += run.len();
        }
        return None;
    };
    let effect = match window.iter().any(Sentence::is_protected) {
        true => ", so no tree is changed",
        false => "",
    };
    let cure = match language {
        Language::OTHER => {
            "`check` finds errors in trees of any language, and `learn` makes a pack from them"
        }
        _ => "choose the pack of its language",
    };
    Some(Misfit {
        topic: Topic::OtherLanguage,
        message: format!("the text {}{effect}; {cure}", cause(whole)),
        is_certain: window
            .iter()
            .map(|sentence| sentence.words.len())
            .sum::<usize>()
            >= ENOUGH_WORDS,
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
        .filter(|sentence| !sentence.is_protected())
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
            topic: Topic::OtherScheme,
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
        topic: Topic::OtherScheme,
        message,
        is_certain: false,
    })
}
