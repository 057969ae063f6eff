//! What the network thinks of a word's old and new arc, in plain words.

use super::tree::Draft;
use crate::correct::odds::percent;
use crate::parse::labels::Label;

/// Adds to the reasons that the steps gave for `word`, or clears them if the input's arc stands.
pub fn complete(draft: &Draft, word: usize, reasons: &mut Vec<String>) {
    let (reading, link) = (draft.reading, draft.parse.link(word));
    let Some(prior) = draft
        .prior
        .filter(|prior| prior.label(link.head, word) != Some(link.label.name))
    else {
        return reasons.clear();
    };
    let head = |head: usize| {
        format!(
            "{} {}",
            reading.quote(head),
            percent(reading.marginals.get(head, word))
        )
    };
    let label = |label: Label| format!("{} {}", label.name, percent(label.belief));
    let beside = |rival: Option<String>| {
        rival
            .map(|rival| format!(", and {rival}"))
            .unwrap_or_default()
    };
    let old = prior.head(word);
    if old == Some(link.head) {
        let given = draft.given_label(link.head, word);
        let is_subtype = given.is_some_and(|given| given.atom == link.label.atom);
        if reasons.is_empty() || !is_subtype {
            reasons.push(format!(
                "As the label, the network gives {}{}.",
                label(link.label),
                beside(given.map(label))
            ));
        }
        return;
    }
    reasons.push(format!(
        "As the head, the network gives {}{}.",
        head(link.head),
        beside(old.map(head))
    ));
    if old.is_some_and(|old| old != 0 && draft.parse.tree.dominates(word, old)) {
        reasons.push(
            "The old head now lies below this word, so the old arc would close a cycle.".into(),
        );
    }
    if link.head != 0 && link.label.name != prior.input.word(word).deprel {
        reasons.push(format!(
            "Under the new head it gives the label {}.",
            label(link.label)
        ));
    }
}
