//! Writes our own lemmas and tags into a sentence.

use crate::sentence::{BLANK, Sentence, is_blank};

/// Fills the blank columns of the words without UPOS or, with `retag`, every column of every word.
/// A word that is pinned to another tag than it has is retagged either way.
pub fn write(sentence: &mut Sentence, tagged: &Sentence, retag: bool) {
    for (id, (word, ours)) in (1..).zip(sentence.words.iter_mut().zip(&tagged.words)) {
        let retag = retag
            || tagged
                .pinned_tag(id)
                .is_some_and(|pinned| pinned != word.upos);
        if retag || is_blank(&word.upos) {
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
                if is_blank(column) || retag && (may_be_blank || !is_blank(ours)) {
                    column.clone_from(ours);
                }
            }
        }
    }
}

/// Leaves nothing of the sentence's own lemmas and tags.
pub fn replace(sentence: &mut Sentence, tagged: &Sentence) {
    for word in &mut sentence.words {
        BLANK.clone_into(&mut word.lemma);
        BLANK.clone_into(&mut word.xpos);
    }
    write(sentence, tagged, true);
}
