//! Writes findings as a table, or as annotations for GitHub Actions.

use crate::check::Finding;
use crate::error::printable;
use crate::sentence::BLANK;
use crate::view::Attachment;

const HEADER: &str = "confidence\tline\tsentence\tword\tarc\tsuggestion\trunner-up\tproposal\trule\tcontext\tcount\talso\t\
    file\tword-line\tcolumn\tvalue\texpected\twhy\tprecedents\tkeys\n";

fn head(finding: &Finding, head: usize) -> String {
    let named = finding.head_forms.iter().find(|(id, _)| *id == head);
    named.map_or(head.to_string(), |(_, form)| format!("{head} {form}"))
}

fn arc(finding: &Finding, arc: &Attachment) -> String {
    let head = arc.head.map_or(BLANK.into(), |id| head(finding, id));
    format!("{} of {head}", arc.deprel)
}

fn joined(items: impl Iterator<Item = String>, separator: &str) -> String {
    items.collect::<Vec<_>>().join(separator)
}

fn rules(finding: &Finding) -> String {
    let rules = finding.rules.iter();
    joined(
        rules.map(|broken| format!("{}: {}", broken.rule, broken.message)),
        " ",
    )
}

/// A place as `sentence#word`, after its file if `names_file`.
fn place(file: Option<&str>, sentence: &str, word: usize, names_file: bool) -> String {
    let file = file.filter(|_| names_file).map(|file| format!("{file}:"));
    format!("{}{sentence}#{word}", file.unwrap_or_default())
}

fn precedents(finding: &Finding, names_files: bool) -> String {
    let each = finding.precedents.iter().map(|it| {
        format!(
            "{} {}",
            place(it.file.as_deref(), &it.sentence, it.word, names_files),
            it.context
        )
    });
    joined(each, " | ")
}

pub fn table(findings: &[Finding], names_files: bool) -> String {
    let row = |finding: &Finding| {
        let spelled =
            |it: &Option<Attachment>| it.as_ref().map(|it| arc(finding, it)).unwrap_or_default();
        let also = finding.also.iter();
        let runner_up = (finding.runner_up)
            .map(|it| format!("{} ({:.2})", head(finding, it.head), it.probability));
        let cells = [
            format!("{:.2}", finding.confidence),
            finding.line.to_string(),
            finding.sentence.clone(),
            format!("{} {}", finding.word, finding.form),
            arc(finding, &finding.arc),
            spelled(&finding.suggestion),
            runner_up.unwrap_or_default(),
            spelled(&finding.proposal),
            rules(finding),
            finding.context.clone(),
            (1 + finding.also.len()).to_string(),
            joined(
                also.clone()
                    .map(|it| place(it.file.as_deref(), &it.sentence, it.word, names_files)),
                ", ",
            ),
            finding.file.clone().unwrap_or_default(),
            finding.word_line.to_string(),
            finding.column.into(),
            finding.value.clone(),
            finding.expected.clone().unwrap_or_default(),
            finding.reasons.join(" "),
            precedents(finding, names_files),
            joined(
                std::iter::once(finding.key)
                    .chain(also.map(|it| it.key))
                    .map(|key| key.to_string()),
                " ",
            ),
        ];
        cells.map(|cell| printable(&as_text(&cell))).join("\t") + "\n"
    };
    std::iter::once(HEADER.into())
        .chain(findings.iter().map(row))
        .collect()
}

/// Users' words never start a cell where a spreadsheet could take them for a formula.
fn as_text(cell: &str) -> String {
    match cell {
        "" => BLANK.into(),
        _ if cell.starts_with(['=', '+', '-', '@', '"']) => format!("'{cell}"),
        _ => cell.into(),
    }
}

/// One workflow command a row: an error for a broken rule, and otherwise a warning.
pub fn annotations(findings: &[Finding]) -> String {
    let annotation = |finding: &Finding| {
        let (given, expected) = match (&finding.proposal, &finding.expected) {
            (Some(proposal), _) => (arc(finding, &finding.arc), Some(arc(finding, proposal))),
            (None, expected) => (finding.value.clone(), expected.clone()),
        };
        let expected = expected
            .map(|expected| format!(", perhaps {expected}"))
            .unwrap_or_default();
        let lines = joined(
            finding.also.iter().map(|it| match &it.file {
                Some(file) if it.file != finding.file => format!("{file}:{}", it.word_line),
                _ => it.word_line.to_string(),
            }),
            ", ",
        );
        let labelled =
            |label: &str, text: String| (!text.is_empty()).then(|| format!("{label}{text}"));
        let parts = [
            Some(finding.context.clone()),
            labelled(&format!("{}: ", finding.column), given + &expected),
            labelled("", rules(finding)),
            labelled("", finding.reasons.join(" ")),
            labelled("Compare ", precedents(finding, false)),
            labelled("Also on lines ", lines),
            Some(joined(
                std::iter::once(finding.key)
                    .chain(finding.also.iter().map(|it| it.key))
                    .map(|key| key.to_string()),
                " ",
            )),
        ];
        let title = (finding.rules.first()).map_or_else(
            || format!("Doubtful {}", finding.column),
            |it| it.rule.into(),
        );
        let file = finding
            .file
            .as_deref()
            .map(|file| format!("file={},", property(file)));
        format!(
            "::{} {}line={},title={}::{}\n",
            if finding.rules.is_empty() {
                "warning"
            } else {
                "error"
            },
            file.unwrap_or_default(),
            finding.word_line,
            property(&title),
            joined(
                parts.into_iter().flatten().map(|part| message(&part)),
                "%0A"
            ),
        )
    };
    findings.iter().map(annotation).collect()
}

fn message(text: &str) -> String {
    printable(text).replace('%', "%25")
}

fn property(text: &str) -> String {
    message(text).replace(':', "%3A").replace(',', "%2C")
}
