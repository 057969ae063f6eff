//! Plants the slips of a tired annotator, of which real treebanks have too few known ones to learn from.

use crate::sentence::{Sentence, universal};
use fastrand::Rng;

/// The labels of each line are easily taken for one another.
const CONFUSABLE: [&[&str]; 7] = [
    &["nsubj", "obj", "iobj", "obl"],
    &["obl", "nmod", "appos", "conj"],
    &["ccomp", "xcomp", "advcl", "acl", "parataxis", "conj"],
    &["amod", "advmod", "det", "nummod", "compound"],
    &["case", "mark", "cc"],
    &["aux", "cop"],
    &["flat", "compound", "nmod", "fixed"],
];
/// How often a word is drawn before a sentence is given up.
const TRIES: usize = 20;

/// Each tree with one word under another head or label, where it has room for that. It stays a tree.
pub fn one_in_each(trees: &[Sentence], seed: u64) -> Vec<Sentence> {
    let mut random = Rng::with_seed(seed);
    let slipped = trees.iter().cloned().map(|mut sentence| {
        _ = (0..TRIES).find_map(|_| plant(&mut sentence, &mut random));
        sentence
    });
    slipped.collect()
}

fn plant(sentence: &mut Sentence, random: &mut Rng) -> Option<()> {
    let tree = sentence.tree()?;
    let word = random
        .choice(tree.words())
        .filter(|&word| tree.head(word) != 0)?;
    let label = universal(&sentence.word(word).deprel);
    let heads = tree
        .words()
        .filter(|&head| head != tree.head(word) && !tree.dominates(word, head));
    // A slip of the hand is any head or label; one of the mind is a near head that has dependents, or a like label.
    match random.u8(..6) {
        0 => sentence.words[word - 1].head = Some(random.choice(Vec::from_iter(heads))?),
        1 | 2 => {
            let heads = heads
                .filter(|&head| head.abs_diff(word) < 8 && tree.children(head).next().is_some());
            sentence.words[word - 1].head = Some(random.choice(Vec::from_iter(heads))?);
        }
        kind => {
            let lines = CONFUSABLE
                .iter()
                .filter(|line| kind == 3 || line.contains(&label));
            let labels = lines
                .flat_map(|line| *line)
                .filter(|&&other| other != label);
            sentence.words[word - 1].deprel = random.choice(Vec::from_iter(labels))?.to_string();
        }
    }
    Some(())
}
