//! The faults beside the tree that language models and hand edits leave in a sentence.

use crate::error::{Topic, quoted};
use crate::formats::validity::Validator;
use crate::formats::{Line, Notices, conllu};
use crate::sentence::Sentence;
use crate::sentence::split::split_bytes;
use std::cmp::Ordering;

/// Sorts the features, and says where the rows do not spell the text.
pub fn apply(sentence: &mut Sentence, line: usize, notices: &mut Notices) {
    for word in &mut sentence.words {
        if let Some(sorted) = sorted(&word.feats) {
            word.feats = sorted;
            notices.once(
                Topic::Repaired,
                line,
                "features were sorted by name, as CoNLL-U wants",
            );
        }
    }
    if let Some(text) = conllu::metadata(sentence, "text") {
        let forms: Vec<&str> = conllu::tokens(sentence).map(|token| token.form).collect();
        if let Some(message) = mismatch(text, &forms) {
            notices.each(Topic::TextMismatch, line, &message);
        }
    }
}

/// Says which of the validator's demands each corrected sentence, by itself, still misses. It comes with its line in the input.
pub fn name_invalid<'s>(
    sentences: impl Iterator<Item = (usize, &'s Sentence)>,
    notices: &mut Notices,
) {
    let mut said = Vec::new();
    for (line, sentence) in sentences {
        let (mut validator, mut written) = (Validator::default(), String::new());
        conllu::write(sentence, &mut written);
        for text in written.lines() {
            validator.take(&Line {
                number: line,
                text: text.into(),
                end: "\n",
                is_cut: false,
            });
        }
        for fault in validator.faults() {
            // Bare rows are a fragment, which owes no comments.
            let is_owed = fault.column != "comment" || !sentence.comments.is_empty();
            if is_owed && !said.contains(&fault.rule) {
                said.push(fault.rule);
                let value = match fault.value.as_str() {
                    "" => String::new(),
                    value => format!(" at {}", quoted(value)),
                };
                let message = format!(
                    "the output is not valid CoNLL-U{value}. {} `arcmend check` lists each place",
                    fault.message
                );
                notices.always(Topic::Invalid, Some(line), message);
            }
        }
    }
}

fn without_case(one: &&str, other: &&str) -> Ordering {
    let [one, other] = [one, other].map(|text| text.bytes().map(|byte| byte.to_ascii_lowercase()));
    one.cmp(other)
}

/// `None` if they are in order, or are not UD's features at all.
fn sorted(feats: &str) -> Option<String> {
    let items = || split_bytes(feats, b'|');
    let is_feature = |item: &str| item.starts_with(char::is_uppercase) && item.contains('=');
    if items().is_sorted_by(|one, next| without_case(one, next).is_le()) || !items().all(is_feature)
    {
        return None;
    }
    let mut items: Vec<&str> = items().collect();
    items.sort_by(without_case);
    Some(items.join("|"))
}

/// Takes the forms off one end of the text for as long as they match. Returns how many went, and the
/// rest, as they were at the last boundary of a word: "a" is not the start of a missing "about".
fn strip<'t, 'f>(
    text: &'t str,
    forms: impl Iterator<Item = &'f &'f str>,
    take: impl Fn(&'t str, &str) -> Option<(&'t str, bool)>,
) -> (usize, &'t str) {
    let (mut rest, mut settled) = (text, (0, text));
    for (count, form) in (1..).zip(forms) {
        let Some((left, is_within_word)) = take(rest, form) else {
            break;
        };
        rest = left.trim();
        if !is_within_word {
            settled = (count, rest);
        }
    }
    settled
}

fn mismatch(text: &str, forms: &[&str]) -> Option<String> {
    let meets = |before: &str, after: &str| {
        before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
    };
    let (first, rest) = strip(text, forms.iter(), |text, form| {
        text.strip_prefix(form)
            .map(|rest| (rest, meets(form, rest)))
    });
    let (last, rest) = strip(rest, forms[first..].iter().rev(), |text, form| {
        text.strip_suffix(form)
            .map(|rest| (rest, meets(rest, form)))
    });
    let rows = forms[first..forms.len() - last].join(" ");
    let [text, written] = [rest, &rows].map(quoted);
    Some(match (rest.is_empty(), rows.is_empty()) {
        _ if rest.split_whitespace().eq(rows.split_whitespace()) => return None,
        (_, true) => format!("{text} is in the # text but in no row; add a row for it"),
        (true, _) => {
            format!("{written} is in the rows but not in the # text; delete it, or add it there")
        }
        _ => format!("the rows have {written} where the # text has {text}; make them agree"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_an_added_and_a_changed_word_are_named() {
        let said = |text, rows: &str| {
            mismatch(text, &rows.split(' ').collect::<Vec<_>>()).unwrap_or_default()
        };
        assert_eq!(said("I don't know.", "I do n't know ."), "");
        assert!(
            said("Talk about a dog.", "Talk a dog .").starts_with("\"about\" is in the # text")
        );
        assert!(said("It is.", "It is is .").starts_with("\"is\" is in the rows"));
        assert!(
            said("Il parle du chat", "Il parle de le chat")
                .contains("\"de le\" where the # text has \"du\"")
        );
    }

    #[test]
    fn features_are_sorted_as_the_validator_sorts_them() {
        assert_eq!(
            sorted("NumType=Card|Number=Sing").unwrap(),
            "Number=Sing|NumType=Card"
        );
        for kept in ["_", "Number=Sing|Number[psor]=Plur", "sg|masc"] {
            assert_eq!(sorted(kept), None);
        }
    }
}
