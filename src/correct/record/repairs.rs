//! What keeps a sentence from being a tagged, labelled tree.

use crate::sentence::tree::find_cycle;
use crate::sentence::{Sentence, Word, is_blank};

fn lacks_tags(sentence: &Sentence) -> bool {
    sentence.words.iter().any(|word| is_blank(&word.upos))
}

pub fn is_tagged_tree(sentence: &Sentence) -> bool {
    !lacks_tags(sentence) && sentence.tree().is_some()
}

/// Each fault, with what is done about it.
pub fn needed(sentence: &Sentence) -> Vec<&'static str> {
    let words = &sentence.words;
    let heads = words
        .iter()
        .map(|word| word.head.filter(|&head| head <= words.len()).unwrap_or(0));
    let heads: Vec<usize> = std::iter::once(0).chain(heads).collect();
    let count =
        |is_meant: &dyn Fn(&Word) -> bool| words.iter().filter(|word| is_meant(word)).count();
    let headless = count(&|word| word.head.is_none());
    let faults = [
        (
            headless == words.len(),
            "there was no tree, so the words were parsed",
        ),
        (
            headless > 0 && headless < words.len(),
            "some heads were missing, and were filled in",
        ),
        (
            count(&|word| word.head > Some(words.len())) > 0,
            "a head was out of range, and was replaced",
        ),
        (
            count(&|word| word.head == Some(0)) > 1,
            "there were several roots, and all but one were attached",
        ),
        (
            find_cycle(&heads).is_some(),
            "the heads made a cycle, which was broken",
        ),
        (
            count(&|word| word.head.is_some() && is_blank(&word.deprel)) > 0,
            "some labels were missing, and were filled in",
        ),
        (
            lacks_tags(sentence),
            "some tags were missing, and were filled in",
        ),
    ];
    faults
        .into_iter()
        .filter_map(|(is_found, repair)| is_found.then_some(repair))
        .collect()
}
