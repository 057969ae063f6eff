//! What is kept of a constituency tree until it has been turned into dependencies.

use super::{Multiword, Sentence, Word};
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Constituents {
    /// The word numbers of each phrase of several tokens. Each comes after those inside it.
    pub spans: Vec<Range<usize>>,
    /// The tree's place in its n-best list, from 1.
    pub rank: usize,
    /// Its parser's score, higher being better.
    pub score: Option<f64>,
}

impl Sentence {
    /// Makes a multiword token of word `id` of a constituency tree. Tokens must be split from left to right.
    ///
    /// The new words are no phrase together: in `du port`, each of `de` and `le` depends on `port`.
    pub fn split_leaf(&mut self, id: usize, forms: &[String]) {
        let added = forms.len() - 1;
        let shift = |place: &mut usize| *place += if *place > id { added } else { 0 };
        for span in self
            .constituents
            .iter_mut()
            .flat_map(|tree| &mut tree.spans)
        {
            [&mut span.start, &mut span.end].into_iter().for_each(shift);
        }
        let token = Multiword::new(id, id + added, &self.word(id).form);
        self.multiwords.push(token);
        self.words.splice(id - 1..id, forms.iter().map(Word::new));
    }
}
