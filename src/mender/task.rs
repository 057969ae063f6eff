//! What is done to the sentences of a window.

use super::lists;
use crate::correct::judge::{Evidence, Ruling};
use crate::correct::record::{Analysis, Refusal};
use crate::correct::{Compared, Corrector, Solved};
use crate::parallel::map;
use crate::sentence::Sentence;
use std::ops::Range;

/// Each tree of a list costs the square of its length, so lists are cut to this many such squares:
/// 1,000 trees of 150 words, or 22 of 1,000.
const MOST_LIST_WORK: usize = 22_500_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Correct,
    /// Choose from the user's own n-best lists.
    Rank,
    Parse,
    Nbest(usize),
}

/// What came of one sentence, or of one list.
#[derive(Default)]
pub struct Done {
    /// The place in the window of the sentence that the trees were written into.
    pub origin: usize,
    pub trees: Vec<Analysis>,
}

/// The most trees that a sentence of this length gets.
pub fn longest_list(words: usize) -> usize {
    MOST_LIST_WORK / (words * words).max(1)
}

impl Task {
    pub fn reads_trees(self) -> bool {
        matches!(self, Task::Correct | Task::Rank)
    }

    /// The places of each sentence or, when ranking, of each list.
    pub fn units(self, window: &[Sentence]) -> Vec<Range<usize>> {
        match self {
            Task::Rank => lists::split(window),
            _ => (0..window.len()).map(|at| at..at + 1).collect(),
        }
    }

    /// Does all for a window that needs no evidence from those before it.
    pub fn begin(
        self,
        corrector: &Corrector,
        mut window: Vec<Sentence>,
        units: &[Range<usize>],
    ) -> Work {
        let results = match self {
            Task::Correct => return Work::Compared(corrector.compare(window)),
            Task::Parse => one_tree_each(corrector.parse(&mut window)),
            Task::Nbest(count) => map(units.to_vec(), |unit| {
                nbest(corrector, &window, unit.start, count)
            }),
            Task::Rank => map(units.to_vec(), |unit| rank(corrector, &window, unit)),
        };
        Work::Finished(results, window)
    }
}

/// A window's task, as far as it goes without the judge.
pub enum Work {
    Compared(Compared),
    Finished(Vec<Result<Done, Refusal>>, Vec<Sentence>),
}

impl Work {
    pub fn judge(&self, corrector: &Corrector, evidence: &mut Evidence) -> Ruling {
        match self {
            Work::Compared(window) => corrector.judge(window, evidence),
            Work::Finished(..) => Ruling::default(),
        }
    }

    /// One result for each unit, and the window, in which a refused sentence has stayed.
    pub fn finish(
        self,
        corrector: &Corrector,
        ruling: &Ruling,
    ) -> (Vec<Result<Done, Refusal>>, Vec<Sentence>) {
        match self {
            Work::Finished(results, window) => (results, window),
            Work::Compared(window) => {
                let Solved { analyses, refused } = corrector.solve(window, ruling);
                (one_tree_each(analyses), refused)
            }
        }
    }
}

fn one_tree_each(analyses: Vec<Result<Analysis, Refusal>>) -> Vec<Result<Done, Refusal>> {
    let done = |(origin, analysis): (usize, Result<_, _>)| {
        Ok(Done {
            origin,
            trees: vec![analysis?],
        })
    };
    analyses.into_iter().enumerate().map(done).collect()
}

fn nbest(
    corrector: &Corrector,
    window: &[Sentence],
    origin: usize,
    count: usize,
) -> Result<Done, Refusal> {
    let words = &window[origin];
    let trees = corrector.nbest(words, count.min(longest_list(words.words.len())))?;
    let ranked = (1..).zip(trees).map(|(rank, (score, mut tree))| {
        lists::write_comments(&mut tree.sentence, rank, score);
        tree
    });
    Ok(Done {
        origin,
        trees: ranked.collect(),
    })
}

fn rank(corrector: &Corrector, window: &[Sentence], list: Range<usize>) -> Result<Done, Refusal> {
    let trees = &window[list.clone()];
    let (winner, mut best) =
        corrector.rank(trees, &trees.iter().map(lists::score).collect::<Vec<_>>())?;
    lists::drop_comments(&mut best.sentence);
    Ok(Done {
        origin: list.start + winner,
        trees: vec![best],
    })
}
