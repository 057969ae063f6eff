//! What came of learning, in figures and in words.

use super::held_out::Split;
use super::kinship::Kinship;
use crate::error::counted;
use crate::train::word_count;
use serde::Serialize;

/// With fewer held-out words, the summary warns that its figures are rough.
const FEW_WORDS: usize = 400;

/// The percentage of the held-out words whose head and universal label are right.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Scores {
    /// From the words alone.
    pub las: f32,
    pub las_given_tags: f32,
}

#[derive(Clone, Copy, Serialize)]
pub struct Size {
    pub trees: usize,
    pub words: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub given: Size,
    /// Less than was given, where that was too much.
    pub used: Size,
    pub held_out: Size,
    pub before: Scores,
    pub after: Scores,
    /// If not, the pack is the one that learning began with.
    pub is_better: bool,
    pub summary: String,
}

impl Report {
    pub(super) fn new(
        [trees, words]: [usize; 2],
        split: &Split,
        before: Scores,
        after: Scores,
        kinship: Kinship,
    ) -> Report {
        let [used, held_out] = [&split.trees, split.held_out()].map(|trees| Size {
            trees: trees.len(),
            words: word_count(trees),
        });
        let mut report = Report {
            given: Size { trees, words },
            used,
            held_out,
            before,
            after,
            is_better: after.las >= before.las
                && after.las + after.las_given_tags >= before.las + before.las_given_tags,
            summary: String::new(),
        };
        report.summary = report.sentences(kinship).join(" ");
        report
    }

    fn sentences(&self, kinship: Kinship) -> Vec<String> {
        let size = |size: Size| {
            format!(
                "{} ({})",
                counted(size.trees, "tree"),
                counted(size.words, "word")
            )
        };
        let (before, after, used) = (self.before, self.after, size(self.used));
        let mut sentences = vec![
            match self.used.trees < self.given.trees {
                true => format!(
                    "Of {}, a sample of {used} was used; `arcmend train` can use them all.",
                    size(self.given)
                ),
                false => format!("There were {used} to learn from."),
            },
            format!(
                "On {} that were held out, {:.0}% of the words got the right head and label before learning, and {:.0}% after.",
                size(self.held_out),
                before.las,
                after.las
            ),
            format!(
                "Given the words' tags, it was {:.0}% before and {:.0}% after.",
                before.las_given_tags, after.las_given_tags
            ),
        ];
        let remarks = [
            (
                self.held_out.words < FEW_WORDS,
                "With so few words held out, these figures are rough.",
            ),
            (
                self.is_better,
                "The new pack has since learned the held-out trees too.",
            ),
            (
                !self.is_better,
                "That is no better, so the pack is the one that learning began with, unchanged.",
            ),
            (
                self.is_better && !kinship.has_scheme,
                "The trees are in another scheme than the old pack's, and the new pack gives their labels alone.",
            ),
        ];
        sentences.extend(
            remarks
                .iter()
                .filter(|remark| remark.0)
                .map(|remark| remark.1.into()),
        );
        sentences
    }
}
