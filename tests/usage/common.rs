//! What the tests of the reader, the command and the library share.

use std::path::PathBuf;

pub const CLEAN: &str = include_str!("../inputs/clean.conllu");

pub fn input(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests", "inputs", name]
        .iter()
        .collect()
}

/// The columns of each word of each sentence.
pub fn words(conllu: &str) -> Vec<Vec<Vec<&str>>> {
    let rows = |block| str::lines(block).map(|line| line.split('\t').collect::<Vec<_>>());
    conllu
        .split_terminator("\n\n")
        .map(|block| {
            rows(block)
                .filter(|row| row[0].parse::<usize>().is_ok())
                .collect()
        })
        .collect()
}

/// Each word's form, head and label.
pub fn arcs(conllu: &str) -> Vec<Vec<String>> {
    words(conllu)
        .iter()
        .map(|rows| {
            rows.iter()
                .map(|row| [row[1], row[6], row[7]].join(" "))
                .collect()
        })
        .collect()
}

/// Whether one word hangs from the root, and every word has a label and reaches it.
pub fn is_tree(rows: &[Vec<&str>]) -> bool {
    let head = |id: usize| rows.get(id.checked_sub(1)?)?[6].parse::<usize>().ok();
    let reaches_root = |id| {
        std::iter::successors(Some(id), |&id| head(id))
            .take(rows.len() + 1)
            .any(|id| id == 0)
    };
    rows.iter().filter(|row| row[6] == "0").count() == 1
        && rows
            .iter()
            .all(|row| row.len() == 10 && row[7] != "_" && (row[6] == "0") == (row[7] == "root"))
        && (1..=rows.len()).all(reaches_root)
}
