//! Mends a label's subtype, which the decoder does not weigh.

use crate::correct::draft::Draft;
use crate::correct::odds::{logistic, percent};

/// The log-odds, beyond the input's bonus, by which the network must prefer another subtype.
const MARGIN: f32 = 1.0;

/// Treebanks differ in their subtypes, so those of an input with a bonus of `trusted`
/// stand, as do those that the pack never saw.
pub fn apply(draft: &mut Draft, trusted: f32) {
    let Some(prior) = draft.prior.filter(|prior| prior.overall < trusted) else {
        return;
    };
    for word in draft.parse.tree.words() {
        let link = *draft.parse.link(word);
        let is_kept = prior.label(link.head, word) == Some(link.label.name);
        // A subtype follows from the head's part of speech, so a network that disputes that is no judge of it.
        if is_kept
            && link.head != 0
            && prior.input.word(link.head).upos == draft.reading.tagged.word(link.head).upos
            && draft.reading.pinned_label(word).is_none()
            && let Some((name, lead)) = draft.reading.best_subtype(link.head, word, link.label.name)
            && lead > prior.overall + MARGIN
        {
            let (old, share) = (link.label.name, percent(logistic(lead)));
            draft.relabel(
                word,
                name,
                format!("Between {name} and {old}, the network gives {name} {share}."),
            );
        }
    }
}
