//! Word classes from plain words, by the predictive exchange algorithm (Uszkoreit and Brants 2008)
//! with a word's neighbours on both sides as its contexts.

use crate::features::{Key, Table, combine, hash};
use crate::sentence::Sentence;
use crate::sentence::text::fold;
use rustc_hash::FxHashMap;

/// A class is stored as a positive signed byte.
const CLASSES: usize = 127;
const MOST_WORDS: usize = 8000;
const LEAST_COUNT: u32 = 5;
const ROUNDS: usize = 6;

pub fn learn<'a>(sentences: impl Iterator<Item = &'a Sentence>) -> Table {
    let forms = |sentence: &'a Sentence| {
        sentence
            .words
            .iter()
            .map(|word| hash(&fold(&word.form)))
            .chain([0])
    };
    let text: Vec<Key> = std::iter::once(0)
        .chain(sentences.flat_map(forms))
        .collect();
    let mut counts: FxHashMap<Key, u32> = FxHashMap::default();
    text.iter()
        .filter(|&&form| form != 0)
        .for_each(|&form| *counts.entry(form).or_default() += 1);
    let mut words: Vec<(Key, u32)> = counts
        .into_iter()
        .filter(|&(_, count)| count >= LEAST_COUNT)
        .collect();
    words.sort_unstable_by_key(|&(form, count)| (std::cmp::Reverse(count), form));
    words.truncate(MOST_WORDS);
    let numbers: FxHashMap<Key, usize> = words.iter().map(|word| word.0).zip(0..).collect();

    let mut context_numbers = FxHashMap::default();
    let mut seen: Vec<Vec<usize>> = vec![Vec::new(); words.len()];
    for window in text.windows(3) {
        let Some(&word) = numbers.get(&window[1]) else {
            continue;
        };
        for (side, neighbour) in [(0, window[0]), (1, window[2])] {
            let (known, next) = (
                if numbers.contains_key(&neighbour) {
                    neighbour
                } else {
                    0
                },
                context_numbers.len(),
            );
            seen[word].push(*context_numbers.entry(combine(side, known)).or_insert(next));
        }
    }
    let tally = |mut seen: Vec<usize>| {
        seen.sort_unstable();
        seen.chunk_by(usize::eq)
            .map(|same| (same[0], same.len()))
            .collect()
    };
    let contexts: Vec<Vec<(usize, usize)>> = seen.into_iter().map(tally).collect();
    let classes = exchange(&contexts, context_numbers.len());
    Table::new(
        &words
            .iter()
            .zip(classes)
            .map(|(word, class)| (word.0, class as f32 + 1.0))
            .collect::<Vec<_>>(),
    )
}

/// Moves each word in turn to the class that makes its contexts likeliest.
fn exchange(words: &[Vec<(usize, usize)>], contexts: usize) -> Vec<usize> {
    let total = |word: &[(usize, usize)]| word.iter().map(|context| context.1).sum::<usize>();
    let all: usize = words.iter().map(|word| total(word)).sum();
    let entropy: Vec<f64> = (0..=all)
        .map(|count| count as f64 * libm::log(count.max(1) as f64))
        .collect();
    let (mut joint, mut sizes) = (vec![[0; CLASSES]; contexts], [0; CLASSES]);
    let mut classes: Vec<usize> = (0..words.len()).map(|word| word % CLASSES).collect();
    for round in 0..=ROUNDS {
        for (word, class) in words.iter().zip(&mut classes) {
            if round > 0 {
                word.iter()
                    .for_each(|&(context, count)| joint[context][*class] -= count);
                sizes[*class] -= total(word);
                let mut gains = sizes.map(|size| entropy[size] - entropy[size + total(word)]);
                for &(context, count) in word {
                    gains
                        .iter_mut()
                        .zip(&joint[context])
                        .for_each(|(gain, &has)| *gain += entropy[has + count] - entropy[has]);
                }
                *class = (0..CLASSES).fold(*class, |best, other| {
                    if gains[other] > gains[best] {
                        other
                    } else {
                        best
                    }
                });
            }
            word.iter()
                .for_each(|&(context, count)| joint[context][*class] += count);
            sizes[*class] += total(word);
        }
    }
    classes
}
