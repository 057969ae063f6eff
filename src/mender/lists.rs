//! N-best lists in a file: where each ends, and the comments that rank its trees.

use super::options::MAX_NBEST;
use crate::formats::conllu::{comment_value, decimal, metadata};
use crate::sentence::Sentence;
use std::ops::Range;

/// What is kept of a list, to tell whether the next tree belongs to it.
struct List {
    forms: Vec<String>,
    id: Option<String>,
    first_score: Option<f32>,
    first_arcs: Vec<(Option<usize>, String)>,
    last_rank: Option<u64>,
    length: usize,
}

fn arcs(tree: &Sentence) -> Vec<(Option<usize>, String)> {
    tree.words
        .iter()
        .map(|word| (word.head, word.deprel.clone()))
        .collect()
}

fn rank(tree: &Sentence) -> Option<u64> {
    metadata(tree, "rank")?.parse().ok()
}

impl List {
    fn starting_with(tree: &Sentence) -> Self {
        List {
            forms: tree.words.iter().map(|word| word.form.clone()).collect(),
            id: metadata(tree, "sent_id").map(String::from),
            first_score: score(tree),
            first_arcs: arcs(tree),
            last_rank: rank(tree),
            length: 1,
        }
    }

    /// A text may well repeat a sentence, so the same words are not enough.
    fn takes(&self, tree: &Sentence) -> bool {
        if !tree.words.iter().map(|word| &word.form).eq(&self.forms) {
            return false;
        }
        if let Some((last, rank)) = self.last_rank.zip(rank(tree)) {
            return rank > last;
        }
        let has_other_id = self
            .id
            .as_deref()
            .zip(metadata(tree, "sent_id"))
            .is_some_and(|(own, other)| own != other);
        let starts_again = self.first_score.is_some()
            && self.first_score == score(tree)
            && self.first_arcs == arcs(tree);
        !has_other_id && !starts_again
    }
}

/// Finds where lists begin, a tree at a time.
#[derive(Default)]
pub struct Boundaries {
    open: Option<List>,
}

impl Boundaries {
    /// Whether `tree` belongs to the list of the tree before. If not, it opens a new one.
    pub fn extends(&mut self, tree: &Sentence) -> bool {
        if let Some(list) = self.open.as_mut().filter(|list| list.takes(tree)) {
            (list.last_rank, list.length) = (rank(tree), list.length + 1);
            return true;
        }
        self.open = Some(List::starting_with(tree));
        false
    }

    /// Whether the last tree was past the most that a list may have.
    pub fn overflows(&self) -> bool {
        self.open
            .as_ref()
            .is_some_and(|list| list.length > MAX_NBEST)
    }
}

/// The notice for the first tree that is left out of a list.
pub fn too_long() -> String {
    format!("a list has over {MAX_NBEST} trees; the best of its first {MAX_NBEST} was taken")
}

/// The places of each list's trees.
pub fn split(trees: &[Sentence]) -> Vec<Range<usize>> {
    let (mut lists, mut boundaries) = (Vec::<Range<usize>>::new(), Boundaries::default());
    for (at, tree) in trees.iter().enumerate() {
        match (boundaries.extends(tree), lists.last_mut()) {
            (true, Some(list)) => list.end += 1,
            _ => lists.push(at..at + 1),
        }
    }
    lists
}

/// The tree's `# score =`, if that is a number.
pub fn score(tree: &Sentence) -> Option<f32> {
    metadata(tree, "score")?
        .parse()
        .ok()
        .filter(|score: &f32| score.is_finite())
}

pub fn drop_comments(tree: &mut Sentence) {
    tree.comments.retain(|comment| {
        ["rank", "score"]
            .iter()
            .all(|key| comment_value(comment, key).is_none())
    });
}

pub fn write_comments(tree: &mut Sentence, rank: usize, score: f32) {
    drop_comments(tree);
    tree.comments.extend([
        format!("# rank = {rank}"),
        format!("# score = {}", decimal(score, 4)),
    ]);
}
