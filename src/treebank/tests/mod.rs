mod examples;
mod laws;
mod solved;

use super::Treebank;
use super::edit::{Edit, Operation, Place};
use super::output::Layer;
use super::revision::Decision;
use crate::{Mender, Options};

/// A sentence whose cells are parted by spaces.
fn table(rows: &str) -> String {
    let lines = rows.trim().lines().map(str::trim);
    let tabbed = |line: &str| match line.starts_with('#') {
        true => format!("{line}\n"),
        false => line.replace(' ', "\t") + "\n",
    };
    lines.map(tabbed).collect::<String>() + "\n"
}

fn open(input: &str, mender: Option<&Mender>, options: &Options) -> Treebank {
    let mut treebank = Treebank::open(input.into(), mender, options).unwrap();
    while treebank.advance().unwrap() {}
    treebank.update();
    treebank
}

fn bare(input: &str) -> Treebank {
    open(input, None, &Options::default())
}

fn arc(word: usize, head: Option<usize>, deprel: Option<&str>) -> Operation {
    Operation::Decide(vec![Decision {
        head,
        deprel: deprel.map(String::from),
        ..Decision::on(word)
    }])
}

impl Treebank {
    /// Returns the remarks, or the refusal.
    fn perform(&mut self, original: usize, operation: Operation) -> Result<Vec<String>, String> {
        let place = Place { original, piece: 0 };
        let refusal = self
            .apply(&[Edit::Sentence(place, operation)])
            .refusals
            .pop();
        refusal.map_or(Ok(self.update().remarks), Err)
    }

    fn shown(&self) -> String {
        self.write(Layer::Shown, None)
    }
}

/// The lines of `after` that `before` does not have.
fn news(before: &str, after: &str) -> Vec<String> {
    let fresh = after
        .lines()
        .filter(|line| !before.lines().any(|old| old == *line));
    fresh.map(|line| line.replace('\t', " ")).collect()
}
