//! Fits the weights that tell a word's language. `models/fit-spelling` gathers the texts.

use crate::language::spelling::{
    COLUMNS, KNOWN, OTHER, ROWS, STEP, has_known_script, rows, softmax, words,
};
use crate::sentence::text::{fold, unaccented};
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use std::collections::BTreeMap;
use std::path::Path;

const DRAWS: usize = 16_000_000;
const RATE: f32 = 0.25;
/// A word is drawn by this power of its count, so that rarer ones are learned too.
const FLATTENING: f32 = 0.85;
/// The share of our languages' words that are typed without accents.
const UNACCENTED: f32 = 0.04;

/// The words of one text, with the running sum of their weights.
struct Text(Vec<(f32, String)>);

impl Text {
    fn read(path: &Path) -> Result<Text> {
        let text = std::fs::read_to_string(path)
            .with_context(|| format!("cannot read {}", path.display()))?;
        let mut counts = BTreeMap::<String, f32>::new();
        for word in words(&text).filter(|word| has_known_script(word)) {
            *counts.entry(fold(word)).or_default() += 1.0;
        }
        ensure!(
            !counts.is_empty(),
            "{} has no word in Latin or Cyrillic letters",
            path.display()
        );
        let mut sum = 0.0;
        let weigh = |(word, count): (String, f32)| {
            sum += f64::from(count.powf(FLATTENING));
            (sum as f32, word)
        };
        Ok(Text(counts.into_iter().map(weigh).collect()))
    }

    fn draw(&self, random: &mut Rng) -> &str {
        let point = random.f32() * self.0[self.0.len() - 1].0;
        &self.0[self.0.partition_point(|(sum, _)| *sum < point)].1
    }
}

fn read_folder(folder: &Path) -> Result<Vec<Text>> {
    let entries = folder
        .read_dir()
        .with_context(|| format!("cannot read {}", folder.display()))?;
    let mut paths = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    ensure!(!paths.is_empty(), "{} holds no text", folder.display());
    paths.sort();
    paths.iter().map(|path| Text::read(path)).collect()
}

fn any_word<'a>(texts: &'a [Text], random: &mut Rng) -> &'a str {
    texts[random.u32(..texts.len() as u32) as usize].draw(random)
}

/// A word and its class, from each group in turn. In one more turn it is a garbled word of a known
/// language, which teaches that a language's letters alone do not make a word one of its own.
fn example(groups: &[Vec<Text>], draw: usize, random: &mut Rng) -> (usize, String) {
    let turn = draw % (groups.len() + 1);
    let Some(texts) = groups.get(turn) else {
        let texts = &groups[random.u32(..COLUMNS as u32) as usize];
        let [word, other] = [(); 2].map(|()| any_word(texts, random));
        let mut spare = other.chars().rev().cycle();
        let garble = |letter| spare.next().filter(|_| random.bool()).unwrap_or(letter);
        return (
            OTHER,
            word.chars()
                .chain(other.chars().take(2))
                .map(garble)
                .collect(),
        );
    };
    let word = any_word(texts, random);
    match turn < OTHER && random.f32() < UNACCENTED {
        true => (turn, unaccented(word).into()),
        false => (turn.min(OTHER), word.into()),
    }
}

fn steps(weight: f32) -> i32 {
    // The cast rounds down, since the sum is positive.
    (weight / STEP + 8.5) as i32 - 8
}

/// `folder` has a folder of texts for each known language, one called `near` for their closest
/// relatives and one called `far` for the rest. Returns the bytes of `models/spelling.bin`.
pub fn fit(folder: &Path) -> Result<Vec<u8>> {
    let names = KNOWN.iter().map(|(code, _)| *code).chain(["near", "far"]);
    let groups = names
        .map(|name| read_folder(&folder.join(name)))
        .collect::<Result<Vec<_>>>()?;
    let mut weights = vec![[0.0f32; COLUMNS]; ROWS];
    let mut squares = vec![[1.0f32; COLUMNS]; ROWS];
    let (mut random, mut active) = (Rng::with_seed(1), Vec::new());
    for draw in 0..DRAWS {
        let (class, word) = example(&groups, draw, &mut random);
        active.clear();
        rows(&word, |row| active.push(row));
        // The weights are rounded here too, so that they learn to make up for it.
        let mut sums = [0; COLUMNS];
        for &row in &active {
            (sums.iter_mut().zip(weights[row])).for_each(|(sum, weight)| *sum += steps(weight));
        }
        let chances = softmax(sums);
        let rate = RATE * (1.0 - draw as f32 / DRAWS as f32);
        for &row in &active {
            for column in 0..COLUMNS {
                let error = chances[column] - f32::from(column == class);
                squares[row][column] += error * error;
                let weight = weights[row][column] - rate * error / squares[row][column].sqrt();
                weights[row][column] = weight.clamp(-8.0 * STEP, 7.0 * STEP);
            }
        }
    }
    let pairs = weights.as_flattened().chunks_exact(2);
    Ok(pairs
        .map(|pair| (steps(pair[0]) + 8 + 16 * (steps(pair[1]) + 8)) as u8)
        .collect())
}
