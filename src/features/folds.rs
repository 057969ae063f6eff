//! Cross-validation in one run: eight log-linear models that learn side by side, by AdaGrad.
//!
//! Each model is a lane of a vector, and is kept from one fold of the examples. A lookup finds a
//! feature's weight in all of them, so the eight cost little more than one.

use super::Key;
use crate::network::math::{four, log_softmax};
use bytemuck::must_cast;
use wide::f32x4;

pub const FOLDS: usize = 8;
const RATE: f32 = 0.1;
/// What AdaGrad's sums of squares start from, so that a feature's first example moves it less.
const INERTIA: f32 = 0.1;
/// An error in a probability that is smaller than this is not worth an update.
const NEGLIGIBLE: f32 = 0.004;

type Lanes = [f32x4; 2];

/// The candidates for one answer, with their features.
#[derive(Default)]
pub struct Question {
    /// Each of these is joined with every candidate's class.
    pub shared: Vec<Key>,
    own: Vec<Key>,
    candidates: Vec<Answer>,
}

struct Answer {
    class: Key,
    base: f32,
    /// Where its features end in `own`.
    end: usize,
}

impl Question {
    pub fn clear(&mut self) {
        self.shared.clear();
        self.own.clear();
        self.candidates.clear();
    }

    /// Adds a candidate, with the features that it alone has and a fixed part of its score.
    pub fn add(&mut self, class: Key, own: impl IntoIterator<Item = Key>, base: f32) {
        self.own.extend(own);
        let end = self.own.len();
        self.candidates.push(Answer { class, base, end });
    }

    #[inline(always)]
    fn each_key(&self, candidate: usize, mut take: impl FnMut(Key)) {
        let Answer { class, end, .. } = self.candidates[candidate];
        let start = candidate
            .checked_sub(1)
            .map_or(0, |before| self.candidates[before].end);
        for &key in &self.shared {
            take(key.wrapping_add(class));
        }
        for &key in &self.own[start..end] {
            take(key);
        }
    }
}

/// Keys that collide share a weight, so the memory is fixed.
pub struct Folds {
    weights: Vec<Lanes>,
    squares: Vec<Lanes>,
    scores: Vec<[f32; FOLDS]>,
}

impl Folds {
    /// Has 2 to the power of `bits` weights.
    pub fn new(bits: u32) -> Self {
        Folds {
            weights: vec![[f32x4::ZERO; 2]; 1 << bits],
            squares: vec![[f32x4::ZERO; 2]; 1 << bits],
            scores: Vec::new(),
        }
    }

    fn score(&self, question: &Question, candidate: usize) -> [f32; FOLDS] {
        let mask = self.weights.len() - 1;
        let mut sums = [four(question.candidates[candidate].base); 2];
        question.each_key(candidate, |key| {
            let weights = &self.weights[key as usize & mask];
            sums = [sums[0] + weights[0], sums[1] + weights[1]];
        });
        must_cast(sums)
    }

    /// Each candidate's probability, by the model that is kept from `fold`.
    pub fn chances(&self, question: &Question, fold: usize) -> Vec<f32> {
        let candidates = 0..question.candidates.len();
        let mut scores: Vec<f32> = candidates
            .map(|candidate| self.score(question, candidate)[fold])
            .collect();
        log_softmax(&mut scores);
        scores.into_iter().map(libm::expf).collect()
    }

    /// Teaches every model but that of `fold` that candidate number `right` is the right one.
    pub fn learn(&mut self, question: &Question, right: usize, fold: usize) {
        let mut scores = std::mem::take(&mut self.scores);
        scores.clear();
        scores.extend((0..question.candidates.len()).map(|at| self.score(question, at)));
        for lane in 0..FOLDS {
            into_slopes(&mut scores, lane, (lane != fold).then_some(right));
        }
        let mask = self.weights.len() - 1;
        for (candidate, &slopes) in scores.iter().enumerate() {
            if slopes == [0.0; FOLDS] {
                continue;
            }
            let slopes: Lanes = must_cast(slopes);
            question.each_key(candidate, |key| {
                let at = key as usize & mask;
                let (weights, squares) = (&mut self.weights[at], &mut self.squares[at]);
                for half in 0..2 {
                    squares[half] += slopes[half] * slopes[half];
                    weights[half] -=
                        four(RATE) * slopes[half] / (squares[half] + four(INERTIA)).sqrt();
                }
            });
        }
        self.scores = scores;
    }
}

/// Replaces one lane's scores by the slopes of the log loss, or by 0 where there is no right answer to learn.
fn into_slopes(scores: &mut [[f32; FOLDS]], lane: usize, right: Option<usize>) {
    /// This far below the best, a candidate's probability is negligible.
    const FAR: f32 = 8.0;
    let Some(right) = right else {
        return scores.iter_mut().for_each(|score| score[lane] = 0.0);
    };
    let (mut best, mut total) = (f32::MIN, 0.0);
    for score in scores.iter() {
        if score[lane] > best {
            best = score[lane];
        }
    }
    for score in scores.iter_mut() {
        let gap = score[lane] - best;
        score[lane] = if gap < -FAR { 0.0 } else { libm::expf(gap) };
        total += score[lane];
    }
    for (at, score) in scores.iter_mut().enumerate() {
        let slope = score[lane] / total - f32::from(at == right);
        score[lane] = if slope.abs() < NEGLIGIBLE { 0.0 } else { slope };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::hash;

    fn question(cue: &str) -> Question {
        let mut question = Question::default();
        question.shared.push(hash(cue));
        ["yes", "no"]
            .into_iter()
            .for_each(|class| question.add(hash(class), [], 0.0));
        question
    }

    #[test]
    fn a_model_learns_the_odds_and_nothing_from_its_own_fold() {
        let mut folds = Folds::new(10);
        for at in 0..4000 {
            folds.learn(
                &question("common"),
                usize::from(at % 4 == 0),
                at / 4 % FOLDS,
            );
            folds.learn(&question("private"), 0, 3);
        }
        assert!((folds.chances(&question("common"), 3)[0] - 0.75).abs() < 0.02);
        assert!(folds.chances(&question("private"), 2)[0] > 0.95);
        let unseen = folds.chances(&question("private"), 3);
        assert_eq!(unseen[0], unseen[1]);
    }
}
