//! Says how far a document was believed, and why.

use super::evidence::{Evidence, Verdicts};
use super::weights::WEAK;
use crate::correct::options::Trust;
use crate::error::counted;
use serde::Serialize;

/// How far the input's arcs were believed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Judgement {
    /// The chance that the input is right where it differs from arcmend's own parse: near 1 for a
    /// treebank, and near 0.1 for a weak parser.
    pub belief: f32,
    /// What made the input: `people`, `parser`, `mixed` for some of each, or `unsure`.
    pub source: &'static str,
    /// The same in a few plain words, with what was done about it.
    pub message: String,
    /// The counts behind it, in a sentence or two.
    pub details: String,
}

impl Judgement {
    /// `None` if the input has had no arc.
    pub(crate) fn of(evidence: &Evidence, trust: Trust) -> Option<Judgement> {
        let total = &evidence.total;
        if total.words == 0.0 {
            return None;
        }
        let Verdicts {
            people,
            unsure,
            good_parser,
            weak_parser,
        } = evidence.verdicts;
        let (guarded, parsed) = (people + unsure, good_parser + weak_parser);
        // A parser wins a dispute only where the network errs, so one that disputes far more than that is weak.
        let most_won = match guarded == 0 && parsed > 1 {
            true => (total.expected_errors + 1.0) / (total.disputes + 1.0),
            false => 1.0,
        };
        let slips = "only plain slips were changed";
        let weighed = "each arc was weighed against ours";
        let (source, verdict, treatment) = match (guarded, parsed) {
            (_, 0) if people >= unsure => ("people", "This looks like people's work".into(), slips),
            (_, 0) => (
                "unsure",
                "It is not clear what made these trees".into(),
                slips,
            ),
            (0, 1) => (
                "parser",
                "One sentence says little about what made it".into(),
                weighed,
            ),
            (0, _) if good_parser > weak_parser && most_won >= WEAK => (
                "parser",
                "This looks like a good parser's output".into(),
                weighed,
            ),
            (0, _) => (
                "parser",
                "This looks like a weaker parse than ours".into(),
                "it was corrected freely",
            ),
            _ => (
                "mixed",
                format!(
                    "This looks like a parser's output in {}, and may be people's work in {guarded}",
                    counted(parsed, "sentence")
                ),
                "only plain slips were changed in those",
            ),
        };
        let message = match trust {
            Trust::Auto if unsure * 10 > people => {
                format!("{verdict}, so {treatment}. Low trust (--trust low) would change more.")
            }
            Trust::Auto => format!("{verdict}, so {treatment}."),
            Trust::Low => format!("{verdict}. It was given low trust."),
            Trust::Medium => format!("{verdict}. It was given medium trust."),
            Trust::High => format!("{verdict}. It was given high trust."),
        };
        let count = |count: f32, noun: &str| counted((count + 0.5) as usize, noun);
        let details = format!(
            "The trees differ from our own parse on {} of {}, among which our parse would have about {}. They have {} of the rules.",
            total.disputes as usize,
            count(total.words, "word"),
            count(total.expected_errors, "error"),
            count(total.breaks, "break"),
        );
        Some(Judgement {
            belief: (evidence.believed_words / total.words).min(most_won),
            source,
            message,
            details,
        })
    }
}
