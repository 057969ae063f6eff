//! What a person should look at in a sentence.

use super::annotation::Annotation;
use super::arcs;
use super::revision::Decision;
use super::view::{SentenceView, WordView};
use crate::sentence::{Sentence, is_blank};
use serde::Serialize;

/// An arc less sure than this is worth a look.
const DOUBTFUL: f32 = 0.8;

/// A word that no decision has settled yet.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Finding {
    pub word: usize,
    /// Lower is worse.
    pub rank: f32,
    /// The columns in question, as they stand if nothing is proposed or the proposal is rejected.
    pub given: Decision,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proposed: Option<Decision>,
    /// The rules that the tree on show breaks here.
    pub broken: Vec<String>,
    /// The rules that the proposal helps to keep.
    pub mended: Vec<String>,
}

pub fn of(view: &SentenceView, tree: &Sentence, annotation: &Annotation) -> Vec<Finding> {
    let cycle = arcs::cycle(tree).unwrap_or_default();
    let analysis = annotation.analysis();
    let finding = |word: &WordView| {
        let id = word.id;
        let proposal = view.proposals.iter().find(|own| own.word == id);
        let own = view
            .rule_breaks
            .iter()
            .filter(|found| found.word == id && !found.mended);
        let mut broken = Vec::from_iter(own.map(|found| String::from(found.message)));
        if cycle.first() == Some(&id) {
            let words = Vec::from_iter(cycle.iter().map(|&id| tree.quote(id))).join(", ");
            broken.push(format!("The heads of {words} make a cycle."));
        }
        let mended = analysis.iter().flat_map(|analysis| &analysis.breaks);
        let mended = mended
            .filter(|found| proposal.is_some() && found.is_mended && found.arcs.contains(&id));
        let mended = Vec::from_iter(mended.map(|found| String::from(found.rule.sentence())));
        let confidence = word.confidence.unwrap_or(1.0);
        // The surer a proposal is, the likelier the input is wrong.
        let rank = match proposal.map(|own| own.confidence.unwrap_or(0.0)) {
            _ if !broken.is_empty() => confidence,
            Some(sure) if !mended.is_empty() => 3.0 - sure,
            Some(sure) => 5.0 - sure,
            None if confidence < DOUBTFUL => 6.0 + confidence,
            None => return None,
        };
        let proposed = proposal.zip(analysis).map(|(own, analysis)| {
            // A word that has no tag takes the engine's with its arc.
            let ours = Some(analysis.sentence.word(id)).filter(|_| is_blank(&word.upos));
            Decision {
                upos: ours.map(|ours| ours.upos.clone()),
                ..Decision::arc(id, own.to.head, &own.to.deprel)
            }
        });
        let given = match proposal {
            Some(own) => Decision::arc(id, own.from.head, &own.from.deprel),
            None => Decision::arc(id, word.head, &word.deprel),
        };
        Some(Finding {
            word: id,
            rank,
            given,
            proposed,
            broken,
            mended,
        })
    };
    let open = view
        .words
        .iter()
        .filter(|word| !annotation.is_arc_decided(word.id));
    open.filter_map(finding).collect()
}
