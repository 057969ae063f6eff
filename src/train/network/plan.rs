//! Which sentences the network sees, and in what order.

use super::NetworkRecipe;
use super::examples::Token;
use crate::train::shuffle;

/// Older silver trees fade from this share of the training on, so that the newer conventions win.
const OLDER_UNTIL: f32 = 0.6;

/// The trees to learn from, by how they were made.
#[derive(Clone, Copy, Default)]
pub struct Corpus<T> {
    pub gold: T,
    pub silver: T,
    pub older_silver: T,
    /// Cropped from the gold and the newer silver.
    pub everyday: T,
}

impl<T> Corpus<T> {
    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Corpus<U> {
        Corpus {
            gold: convert(self.gold),
            silver: convert(self.silver),
            older_silver: convert(self.older_silver),
            everyday: convert(self.everyday),
        }
    }

    pub fn parts(&self) -> [&T; 4] {
        [&self.gold, &self.silver, &self.older_silver, &self.everyday]
    }
}

/// A stretch of the training.
struct Phase {
    /// The share of the training that is done at its end.
    end: f32,
    /// How often a sentence is seen in one pass, on average.
    turns: Corpus<f32>,
}

fn phases(settings: &NetworkRecipe) -> [Phase; 3] {
    let (repeats, finish) = (settings.gold_repeats as f32, 1.0 - settings.gold_finish);
    let phase = |end, [gold, silver, older_silver, everyday]: [f32; 4]| Phase {
        end,
        turns: Corpus {
            gold,
            silver,
            older_silver,
            everyday,
        },
    };
    [
        phase(OLDER_UNTIL.min(finish), [repeats, 1.0, 0.6, 0.4]),
        phase(finish, [repeats, 1.0, 0.3, 0.3]),
        phase(1.0, [1.0, 0.08, 0.0, 0.04]),
    ]
}

/// Every shard of the run, in order. A shard holds sentences of like length.
pub fn plan<'a>(
    corpus: &'a Corpus<Vec<Vec<Token>>>,
    settings: &NetworkRecipe,
) -> Vec<Vec<&'a [Token]>> {
    let mut random = fastrand::Rng::with_seed(settings.seed);
    let labelled = [&corpus.gold, &corpus.silver, &corpus.older_silver];
    let corpus_words = labelled.into_iter().flatten().map(Vec::len).sum();
    // A small corpus needs more steps, not more passes.
    let shard_words = settings.shard_words.min(corpus_words / 64).max(32);
    let total = settings.words_to_see(corpus_words).div_ceil(shard_words);
    let mut shards: Vec<Vec<&[Token]>> = Vec::new();
    for phase in phases(settings) {
        let end = (total as f32 * phase.end) as usize;
        while shards.len() < end && !corpus.gold.is_empty() {
            let mut sentences: Vec<&[Token]> = Vec::new();
            for (part, &turns) in corpus.parts().into_iter().zip(phase.turns.parts()) {
                for tokens in part {
                    let times = turns as usize + usize::from(random.f32() < turns.fract());
                    sentences.extend(std::iter::repeat_n(&tokens[..], times));
                }
            }
            shards.extend(pass(sentences, shard_words, &mut random));
        }
        shards.truncate(end);
    }
    shards
}

/// The sentences in shards of about `shard_words`, in a random order.
pub fn pass<'a>(
    mut sentences: Vec<&'a [Token]>,
    shard_words: usize,
    random: &mut fastrand::Rng,
) -> Vec<Vec<&'a [Token]>> {
    shuffle(&mut sentences, random);
    sentences.sort_by_cached_key(|tokens| tokens.len() as u64 * random.u64(80..120));
    let (mut shards, mut words) = (Vec::<Vec<_>>::new(), 0);
    for tokens in sentences {
        match shards.last_mut().filter(|_| words < shard_words) {
            Some(shard) => shard.push(tokens),
            None => {
                shards.push(vec![tokens]);
                words = 0;
            }
        }
        words += tokens.len();
    }
    shuffle(&mut shards, random);
    shards
}
