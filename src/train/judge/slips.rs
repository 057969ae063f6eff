//! Slips of the hand in right trees. Parsers make likely errors, so without these the judge would take every
//! unlikely arc of a treebank for a convention.

use crate::sentence::Sentence;
use fastrand::Rng;

const SLIPPED_SENTENCES: f32 = 0.05;
/// The share of the slips that are in the label, and not in the head.
const LABEL_SLIPS: f32 = 0.25;
const FARTHEST_SLIP: usize = 4;

pub fn planted(gold: &[Sentence], seed: u64) -> Vec<Sentence> {
    let (mut sentences, mut random) = (gold.to_vec(), Rng::with_seed(seed));
    for sentence in &mut sentences {
        if random.f32() < SLIPPED_SENTENCES {
            slip(sentence, &mut random);
        }
    }
    sentences
}

/// One word gets a head nearby, or another word's label.
fn slip(sentence: &mut Sentence, random: &mut Rng) -> Option<()> {
    let tree = sentence.tree()?;
    let attached: Vec<usize> = tree.words().filter(|&word| tree.head(word) > 0).collect();
    let word = *random.choice(&attached)?;
    if random.f32() < LABEL_SLIPS {
        let other = *random.choice(&attached)?;
        sentence.words[word - 1].deprel = sentence.word(other).deprel.clone();
    } else {
        let near = tree.words().filter(|&head| {
            head.abs_diff(word) <= FARTHEST_SLIP && head != word && !tree.dominates(word, head)
        });
        sentence.words[word - 1].head = Some(random.choice(near.collect::<Vec<_>>())?);
    }
    Some(())
}
