//! UD version 1 to version 2.

use super::arcs::Arcs;
use crate::sentence::{Sentence, universal};

/// The name in version 2 of a label that version 1 had.
pub fn new_name(label: &str) -> Option<&'static str> {
    Some(match universal(label) {
        "dobj" => "obj",
        "nsubjpass" => "nsubj:pass",
        "csubjpass" => "csubj:pass",
        "auxpass" => "aux:pass",
        "neg" => "advmod",
        "mwe" => "fixed",
        "name" | "foreign" => "flat",
        "remnant" => "orphan",
        _ => return None,
    })
}

pub fn rename(sentence: &mut Sentence) {
    for word in &mut sentence.words {
        if let Some(label) = new_name(&word.deprel) {
            word.deprel = if word.deprel == "neg" && word.upos == "DET" {
                "det"
            } else {
                label
            }
            .into();
        }
    }
}

/// Renames labels, splits `obl` from `nmod`, and moves what stands between conjuncts to the later one.
pub fn convert(sentence: &mut Sentence) {
    rename(sentence);
    let Some(mut arcs) = Arcs::new(sentence) else {
        return;
    };
    arcs.move_conjunctions();
    for id in arcs.ids() {
        let (head, label) = (arcs.head(id), arcs.label(id).to_owned());
        let modifies_predicate = matches!(arcs.upos(head), "VERB" | "AUX" | "ADJ" | "ADV");
        if let Some(subtype) = label
            .strip_prefix("nmod")
            .filter(|&subtype| modifies_predicate && subtype != ":poss")
        {
            arcs.relabel(id, &format!("obl{subtype}"));
        }
        if label == "punct" && head < id && arcs.is(id, ", ;") {
            let sibling = (id + 1..arcs.ids().end).find(|&later| arcs.head(later) == head);
            if let Some(conjunct) = sibling.filter(|&sibling| arcs.label(sibling) == "conj") {
                arcs.attach(id, conjunct);
            }
        }
    }
}
