//! Tells where one n-best list ends and the next begins.

use super::tree::Tree;

/// What stood between a tree and the one before it.
#[derive(Default)]
pub struct Preamble {
    pub comments: Vec<String>,
    pub has_blank: bool,
    /// From a heading, as is the score.
    pub rank: Option<usize>,
    pub score: Option<f64>,
}

#[derive(Default)]
pub struct Lists {
    /// The words of the present list, its first tree, and its length so far.
    forms: Vec<String>,
    first_tree: String,
    length: usize,
    /// Whether the last tree took several lines, after which many writers leave a blank one.
    was_indented: bool,
    /// Whether two trees of a list have come without a blank line between them.
    are_dense: bool,
}

impl Lists {
    /// The tree's place in its list, from 1.
    pub fn rank(&mut self, tree: &Tree, preamble: &Preamble, is_indented: bool) -> usize {
        let forms = || tree.words.iter().map(|word| &word.form);
        let spaces_trees = (is_indented || self.was_indented) && !self.are_dense;
        // A corpus may repeat a sentence, and its parser then repeats the tree.
        let is_repeat = tree.score.is_none() && tree.text == self.first_tree;
        let continues = forms().eq(&self.forms)
            && preamble.rank.map_or(
                !is_repeat && (spaces_trees || !preamble.has_blank),
                |rank| rank > 1,
            );
        self.was_indented = is_indented;
        if continues {
            self.are_dense |= !preamble.has_blank;
            self.length += 1;
        } else {
            self.forms = forms().cloned().collect();
            self.first_tree.clone_from(&tree.text);
            self.length = 1;
        }
        self.length
    }
}
