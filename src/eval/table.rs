//! An evaluation as text.

use super::Evaluation;
use super::change::Change;
use super::scores::{Attachment, Scores};
use crate::error::printable;
use std::fmt::{Display, Formatter, Result};

fn share(value: Option<f64>) -> String {
    value.map_or("-".into(), |value| format!("{value:.2}"))
}

fn row(out: &mut Formatter, name: &str, cells: impl IntoIterator<Item = impl Display>) -> Result {
    write!(out, "{:<26}", printable(name))?;
    cells
        .into_iter()
        .try_for_each(|cell| write!(out, " {cell:>9}"))?;
    writeln!(out)
}

impl Display for Evaluation {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let systems: Vec<&Scores> = [&self.system].into_iter().chain(&self.baseline).collect();
        overall(out, &systems)?;
        if let Some(change) = &self.change {
            changes(out, change)?;
        }
        let headings = &["words", "UAS", "LAS", "base UAS", "base LAS"][..1 + 2 * systems.len()];
        writeln!(out)?;
        row(out, "Construction", headings)?;
        for (index, (name, _)) in self.system.groups.named().into_iter().enumerate().skip(1) {
            attachments(
                out,
                name,
                systems.iter().map(|scores| scores.groups.named()[index].1),
            )?;
        }
        writeln!(out)?;
        row(out, "Oracle UAS by distance", 1..=4)?;
        for (name, group) in self.system.groups.named() {
            row(
                out,
                name,
                [group.uas]
                    .into_iter()
                    .chain(group.oracle.values().copied())
                    .map(share),
            )?;
        }
        writeln!(out)?;
        row(out, "Relation", headings)?;
        // The gold file alone decides which relations there are.
        self.system.relations.keys().try_for_each(|name| {
            attachments(
                out,
                name,
                systems.iter().map(|scores| &scores.relations[name]),
            )
        })
    }
}

fn overall(out: &mut Formatter, systems: &[&Scores]) -> Result {
    row(
        out,
        &format!("{} words", systems[0].words),
        &["system", "baseline"][..systems.len()],
    )?;
    let mut measure = |name, value: fn(&Scores) -> Option<f64>| {
        row(out, name, systems.iter().map(|it| share(value(it))))
    };
    measure("UAS", |scores| Some(scores.uas))?;
    measure("LAS", |scores| Some(scores.las))?;
    measure("UPOS", |scores| Some(scores.upos))?;
    measure("FEATS", |scores| Some(scores.feats))?;
    measure("lemmas", |scores| Some(scores.lemma))?;
    measure("frames", |scores| scores.frames.accuracy)?;
    measure("selectional constraints", |scores| {
        scores.constraints.accuracy
    })?;
    if systems.iter().any(|scores| scores.word_f1 < 100.0) {
        measure("words (all are F1)", |scores| Some(scores.word_f1))?;
    }
    if let Some(confidence) = &systems[0].confidence {
        row(
            out,
            "calibration error",
            [format!("{:.4}", confidence.calibration_error)],
        )?;
        row(
            out,
            "errors in least sure tenth",
            [share(confidence.errors_in_least_confident_tenth)],
        )?;
    }
    Ok(())
}

fn changes(out: &mut Formatter, change: &Change) -> Result {
    writeln!(
        out,
        "\n{}% of the words changed",
        share(change.words_changed)
    )?;
    for (name, counts) in [
        ("UAS", &change.groups.all.uas),
        ("LAS", &change.groups.all.las),
    ] {
        let (won, lost, moved) = (
            counts.wrong_to_right,
            counts.right_to_wrong,
            counts.wrong_to_wrong,
        );
        let chance = if counts.p_value < 0.0001 {
            "< 0.0001".into()
        } else {
            format!("= {:.4}", counts.p_value)
        };
        writeln!(
            out,
            "{name}: {won} wrong to right, {lost} right to wrong, {moved} wrong to wrong; McNemar p {chance}"
        )?;
    }
    writeln!(out)?;
    row(out, "Errors removed (%)", ["UAS", "LAS"])?;
    for (name, group) in change.groups.named() {
        row(
            out,
            name,
            [group.uas.errors_removed, group.las.errors_removed].map(share),
        )?;
    }
    row(
        out,
        "frames",
        [None, change.frame_errors_removed].map(share),
    )?;
    row(
        out,
        "selectional constraints",
        [None, change.constraint_errors_removed].map(share),
    )
}

fn attachments<'a>(
    out: &mut Formatter,
    name: &str,
    systems: impl Iterator<Item = &'a Attachment> + Clone,
) -> Result {
    let words = systems.clone().take(1).map(|group| group.words.to_string());
    row(
        out,
        name,
        words.chain(systems.flat_map(|group| [group.uas, group.las]).map(share)),
    )
}
