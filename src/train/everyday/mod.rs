//! Makes the short, plain sentences that treebanks lack, from the clauses of their long ones.

mod crop;
mod inflect;
mod swap;
#[cfg(test)]
mod tests;

use crate::annotate::lemmatizer::capitalize;
use crate::sentence::Sentence;
use crop::Clause;
use fastrand::Rng;
use std::collections::BTreeMap;
use swap::Swapper;

/// The share of the sentences in which words are exchanged for others.
const SWAPPED_SHARE: f32 = 0.65;
/// A kind of clause that is rarer than this is likely a labelling error.
const LEAST_CLAUSES: usize = 20;
/// Draws that give no sentence are given up after this many for each word that is wanted.
const MOST_DRAWS: usize = 4;

/// Items that are drawn in proportion to a power of their counts, so that rare ones come up more often.
struct Urn<T> {
    items: Vec<T>,
    running_totals: Vec<f64>,
}

impl<T> Urn<T> {
    fn new(counted: impl IntoIterator<Item = (T, usize)>, power: f64) -> Self {
        let mut total = 0.0;
        let add = |(item, count)| {
            total += libm::pow(count as f64, power);
            (item, total)
        };
        let (items, running_totals) = counted.into_iter().map(add).unzip();
        Urn {
            items,
            running_totals,
        }
    }

    fn draw(&self, random: &mut Rng) -> Option<&T> {
        let point = random.f64() * self.running_totals.last()?;
        let at = self.running_totals.partition_point(|&total| total < point);
        self.items.get(at)
    }
}

/// About `words` words of sentences. There are none unless `sources` have UD's labels and features.
pub fn sentences(sources: &[&Sentence], words: usize, seed: u64) -> Vec<Sentence> {
    let trees = sources
        .iter()
        .filter_map(|&sentence| Some((sentence, sentence.tree()?)));
    let trees: Vec<_> = trees.collect();
    let mut kinds: BTreeMap<_, Vec<Clause>> = BTreeMap::new();
    for (sentence, tree) in &trees {
        for clause in tree
            .words()
            .filter_map(|head| Clause::at(sentence, tree, head))
        {
            kinds.entry(clause.kind()).or_default().push(clause);
        }
    }
    let common = kinds.values().filter(|all| all.len() >= LEAST_CLAUSES);
    let kinds = Urn::new(common.map(|all| (all, all.len())), 0.6);
    let mut ends = sources.iter().filter_map(|sentence| sentence.words.last());
    let Some(stop) = ends.find(|word| word.form == "." && word.deprel == "punct") else {
        return Vec::new();
    };

    let (swapper, mut random) = (Swapper::new(&trees), Rng::with_seed(seed));
    let (mut made, mut words_made) = (Vec::new(), 0);
    for _ in 0..words * MOST_DRAWS {
        let Some(clauses) = kinds.draw(&mut random).filter(|_| words_made < words) else {
            break;
        };
        let Some(mut sentence) = clauses[random.usize(..clauses.len())].crop(stop, &mut random)
        else {
            continue;
        };
        if random.f32() < SWAPPED_SHARE {
            swapper.swap(&mut sentence, &mut random);
        }
        sentence.words[0].form = capitalize(&sentence.words[0].form, [true]);
        words_made += sentence.words.len();
        made.push(sentence);
    }
    made
}
