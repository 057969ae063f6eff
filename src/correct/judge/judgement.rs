//! Says how far a document was believed, and why.

use super::source::{Evidence, Tally};
use crate::correct::options::Trust;
use crate::error::counted;
use serde::Serialize;

/// With fewer words than this, a treebank and a parser look much alike.
const ENOUGH_WORDS: f32 = 200.0;

/// How far the input's arcs were believed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Judgement {
    /// The chance that the input is right where it differs from arcmend's own parse: near 1 for a
    /// treebank, and near 0.1 for a weak parser.
    pub belief: f32,
    /// The same in a sentence, with the grounds.
    pub message: String,
}

impl Judgement {
    /// `None` if the input has had no arc.
    pub(crate) fn of(evidence: &Evidence, trust: Trust) -> Option<Judgement> {
        let Tally {
            words,
            shape_breaks,
            tag_breaks,
            disputes,
            expected_errors,
            ..
        } = evidence.total;
        if words == 0.0 {
            return None;
        }
        let belief = evidence.believed_words / words;
        let (source, treatment) = match belief {
            0.9.. => ("a treebank", "nearly all of its arcs stand"),
            0.6.. => (
                "a better parse than ours",
                "only its plain errors are changed",
            ),
            0.35.. => (
                "a parse about as good as ours",
                "each arc is weighed against ours",
            ),
            _ => ("a weaker parse than ours", "it is overruled freely"),
        };
        let treatment = match trust {
            Trust::Auto => format!("so {treatment}"),
            Trust::Low => "but it gets low trust whatever it is".into(),
            Trust::Medium => "but it gets medium trust whatever it is".into(),
            Trust::High => "but it gets high trust whatever it is".into(),
        };
        let whole = |count: f32| (count + 0.5) as usize;
        let opening = if words < ENOUGH_WORDS {
            "From so few words, the input is guessed to be"
        } else {
            "The input looks like"
        };
        let message = format!(
            "{opening} {source}, {treatment}: it has {} of the rules, and differs from our own parse on {} of {}, where we expect {} of our own.",
            counted(whole(shape_breaks + tag_breaks), "break"),
            whole(disputes),
            counted(whole(words), "word"),
            counted(whole(expected_errors), "error"),
        );
        Some(Judgement { belief, message })
    }
}
