//! Writes our own lemmas and tags into a sentence.

use super::word::Record;
use crate::sentence::{BLANK, Sentence, Word, is_blank};

/// Whether a word goes out with our own part of speech.
pub fn are_ours(word: &Word, pinned: Option<&str>, retag: bool) -> bool {
    retag || is_blank(&word.upos) || pinned.is_some_and(|pinned| pinned != word.upos)
}

/// Fills the blank columns of the words without UPOS, and every column of the words to be retagged.
pub fn write(sentence: &mut Sentence, tagged: &Sentence, records: &[Record], retag: bool) {
    for (id, (word, record)) in (1..).zip(sentence.words.iter_mut().zip(records)) {
        if !are_ours(word, tagged.pinned_tag(id), retag) {
            continue;
        }
        let ours = record.retagged.as_deref().unwrap_or(tagged.word(id));
        let overwrites = retag || !is_blank(&word.upos);
        let columns = [
            &mut word.lemma,
            &mut word.upos,
            &mut word.xpos,
            &mut word.feats,
        ];
        // A pack without lemmas or XPOS has nothing to put in their place.
        let ours = [
            (&ours.lemma, false),
            (&ours.upos, true),
            (&ours.xpos, false),
            (&ours.feats, true),
        ];
        for (column, (ours, may_be_blank)) in columns.into_iter().zip(ours) {
            if is_blank(column) || overwrites && (may_be_blank || !is_blank(ours)) {
                column.clone_from(ours);
            }
        }
    }
}

/// Leaves nothing of the sentence's own lemmas and tags.
pub fn replace(sentence: &mut Sentence, tagged: &Sentence, records: &[Record]) {
    for word in &mut sentence.words {
        BLANK.clone_into(&mut word.lemma);
        BLANK.clone_into(&mut word.xpos);
    }
    write(sentence, tagged, records, true);
}
