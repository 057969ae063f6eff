//! A score for every arc of a sentence.

/// The score of an arc that no tree may use.
pub const FORBIDDEN: f32 = f32::NEG_INFINITY;

/// A square table of scores: a row for each word, a column for each head. Row 0 is unused.
#[derive(Clone, Debug, PartialEq)]
pub struct ArcScores {
    size: usize,
    scores: Vec<f32>,
}

impl ArcScores {
    /// A table for a sentence of `words` words, with every arc forbidden.
    pub fn new(words: usize) -> Self {
        ArcScores {
            size: words + 1,
            scores: vec![FORBIDDEN; (words + 1) * (words + 1)],
        }
    }

    /// A table of `score(head, word)`. A word may not be its own head.
    #[cfg(test)]
    pub fn from_fn(words: usize, mut score: impl FnMut(usize, usize) -> f32) -> Self {
        let mut table = ArcScores::new(words);
        for word in 1..=words {
            for head in (0..=words).filter(|&head| head != word) {
                table.set(head, word, score(head, word));
            }
        }
        table
    }

    /// The numbers of the words.
    pub fn words(&self) -> std::ops::Range<usize> {
        1..self.size
    }

    pub fn get(&self, head: usize, word: usize) -> f32 {
        self.scores[word * self.size + head]
    }

    pub fn set(&mut self, head: usize, word: usize, score: f32) {
        self.scores[word * self.size + head] = score;
    }

    pub fn add(&mut self, head: usize, word: usize, amount: f32) {
        self.scores[word * self.size + head] += amount;
    }

    /// The scores of the heads of `word`.
    pub fn row(&self, word: usize) -> &[f32] {
        &self.scores[word * self.size..][..self.size]
    }

    pub fn row_mut(&mut self, word: usize) -> &mut [f32] {
        &mut self.scores[word * self.size..][..self.size]
    }

    pub fn forbid(&mut self, head: usize, word: usize) {
        self.set(head, word, FORBIDDEN);
    }

    /// Forbids every other head of `word`.
    pub fn force(&mut self, head: usize, word: usize) {
        let kept = self.get(head, word);
        self.row_mut(word).fill(FORBIDDEN);
        self.set(head, word, kept);
    }

    /// The sum of the scores of a tree's arcs.
    pub fn total(&self, heads: &[usize]) -> f32 {
        self.words().map(|word| self.get(heads[word], word)).sum()
    }
}
