//! Chooses each doubtful tag again, now that the arcs at its word are known.

use crate::correct::draft::Draft;
use crate::network::math::argmax;
use crate::parse::pairings::End;
use crate::parse::tag_odds::{OUT_OF_THE_RUNNING, TagChance, clash};

/// The tree has had its chance to give way, so a clash now counts for more.
const CLASH_WEIGHT: f32 = 3.0;

pub fn apply(draft: &mut Draft) {
    let reading = draft.reading;
    if reading.grammar.pairings.classes.is_empty() {
        return;
    }
    for word in draft.parse.tree.words() {
        if draft.may_retag(word)
            && reading.tagged.pinned_tag(word).is_none()
            && let Some(upos) = best_tag(draft, word)
            && upos != reading.tagged.word(word).upos
        {
            draft.retag(word, reading.tagged_as(word, upos));
        }
    }
}

/// `None` where the network's tag is beyond doubt.
fn best_tag<'a>(draft: &Draft<'a>, word: usize) -> Option<&'a str> {
    let (reading, pairings) = (draft.reading, &draft.reading.grammar.pairings);
    let arcs = || {
        let below = draft
            .parse
            .tree
            .children(word)
            .map(|child| (End::Head, child));
        below.chain([(End::Dependent, word)])
    };
    let is_pinned = |id: usize| reading.pinned_label(id).is_some();
    let reach = match arcs().any(|(_, id)| is_pinned(id)) {
        true => f32::INFINITY,
        false if reading.tag_lead(word) < OUT_OF_THE_RUNNING => OUT_OF_THE_RUNNING,
        false => return None,
    };
    let merit = |(_, tag): &(&str, TagChance)| {
        let gains = arcs().map(|(end, id)| {
            let column = pairings.column(draft.parse.link(id).label.name);
            let lift = pairings.lift(end, tag.class, column);
            // A pinned label is news to the network.
            CLASH_WEIGHT * clash(lift) + if is_pinned(id) { lift } else { 0.0 }
        });
        tag.score + gains.sum::<f32>()
    };
    let chances = reading.tag_chances(word, reach);
    let merits: Vec<f32> = chances.iter().map(merit).collect();
    chances.get(argmax(&merits)).map(|&(upos, _)| upos)
}
