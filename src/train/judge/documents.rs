//! Makes up inputs such as users bring, of every size, from the observed trees.

use super::observed::{ObservedSet, ObservedTree, Version};
use super::recipe::{Size, Weights};
use fastrand::Rng;

/// The shares of its sentences in which a treebank has a slip, and those at which no person is that careless.
const SLIP_RATES: [f32; 5] = [0.0, 0.0, 0.03, 0.1, 0.12];
const SLOPPY_RATES: [f32; 2] = [0.7, 1.0];
/// The lengths, in sentences, of the blocks of a mixed document.
const BLOCKS: [usize; 5] = [8, 20, 50, 50, 120];
/// In each variant of a treebank, one kind of word in so many follows a made-up convention.
const VARIANTS: [u32; 4] = [20, 14, 10, 7];
const LEAST_MIXED_WORDS: usize = 300;

#[derive(Clone, Copy, PartialEq)]
pub enum Maker {
    People,
    /// People too. Much of what was changed since is a convention, so its outcomes are not learned.
    OldRelease,
    /// With the share of its disputes that it wins.
    Parser(f32),
}

/// A set's versions, and the variants that stand for parsers that we lack.
pub struct Stock {
    pub observed: ObservedSet,
    pub weight: f32,
    /// Each with its weight, and the share of its disputes that it wins.
    parsers: Vec<(f32, f32, Version)>,
    sloppy_wins: f32,
    /// The gold trees under made-up conventions.
    variants: Vec<Version>,
    /// The places of the sentences that the network gets wholly right.
    easy: Vec<usize>,
}

impl Stock {
    pub fn new(observed: ObservedSet, weight: f32, weights: &Weights) -> Self {
        let mut parsers = Vec::new();
        for (at, parsed) in observed.parsed.iter().enumerate() {
            let weight = if at == 0 { 1.0 } else { weights.further_parser };
            parsers.extend([
                (weight, parsed.clone()),
                (weight * weights.valid_parser, parsed.without_breaks()),
            ]);
        }
        parsers.push((weights.gold_tags, observed.gold_tagged.clone()));
        let parsers = parsers
            .into_iter()
            .map(|(weight, version)| (weight, version.wins(), version));
        Stock {
            parsers: parsers.collect(),
            variants: Vec::from(VARIANTS.map(|rarity| {
                let seed = observed.gold.0.len() as u32 * rarity;
                observed.gold.with_conventions(seed, rarity)
            })),
            easy: observed.gold.undisputed().collect(),
            sloppy_wins: observed.slipped.wins(),
            observed,
            weight,
        }
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Treebank,
    OtherConventions,
    OldRelease,
    Sloppy,
    Parser(usize),
    Mixed,
}

pub struct Document<'a> {
    /// The place of its set.
    pub set: usize,
    pub size: &'a Size,
    pub trees: Vec<(Maker, &'a ObservedTree)>,
}

/// The kinds of document that a set can make, each with its weight.
fn kinds(stock: &Stock, size: &Size, weights: &Weights) -> Vec<(Kind, f32)> {
    let has = |version: &Version| f32::from(!version.0.is_empty());
    let ObservedSet {
        gold,
        old,
        gold_tagged,
        ..
    } = &stock.observed;
    let may_mix = has(gold) * has(gold_tagged) * f32::from(size.words >= LEAST_MIXED_WORDS);
    let parsers = (0..)
        .zip(&stock.parsers)
        .map(|(at, (weight, _, version))| (Kind::Parser(at), weight * has(version)));
    let others = [
        (Kind::Treebank, weights.treebank * has(gold)),
        (
            Kind::OtherConventions,
            weights.other_conventions * has(gold),
        ),
        (Kind::OldRelease, weights.old_release * has(old)),
        (Kind::Sloppy, size.sloppy * has(gold)),
        (Kind::Mixed, weights.mixed * may_mix),
    ];
    parsers
        .chain(others)
        .map(|(kind, weight)| (kind, weight * stock.weight))
        .collect()
}

fn trees<'a>(
    stock: &'a Stock,
    kind: Kind,
    words: usize,
    weights: &Weights,
    random: &mut Rng,
) -> Vec<(Maker, &'a ObservedTree)> {
    let ObservedSet {
        gold, slipped, old, ..
    } = &stock.observed;
    let rates: &[f32] = if matches!(kind, Kind::Sloppy) {
        &SLOPPY_RATES
    } else {
        &SLIP_RATES
    };
    let (slip_rate, block) = (
        rates[random.usize(..rates.len())],
        BLOCKS[random.usize(..BLOCKS.len())],
    );
    let (start, mut trees, mut length) = (random.usize(..1 << 20), Vec::new(), 0);
    let may_be_easy = matches!(
        kind,
        Kind::Treebank | Kind::OtherConventions | Kind::Parser(0)
    );
    let is_easy = may_be_easy && !stock.easy.is_empty() && random.f32() < weights.easy;
    // Only the least size stands for lone sentences.
    while length < words || words > 1 && trees.len() < 2 {
        let at = start + trees.len();
        let at = if is_easy {
            stock.easy[at % stock.easy.len()]
        } else {
            at
        };
        let by_hand = if random.f32() < slip_rate {
            slipped
        } else {
            gold
        };
        let parser = |at: usize| (Maker::Parser(stock.parsers[at].1), &stock.parsers[at].2);
        let (maker, Version(version)) = match kind {
            Kind::Mixed if at / block % 2 == 0 => parser(0),
            Kind::Treebank | Kind::Mixed => (Maker::People, by_hand),
            Kind::OtherConventions => {
                (Maker::People, &stock.variants[start % stock.variants.len()])
            }
            Kind::OldRelease => (Maker::OldRelease, old),
            Kind::Sloppy => (Maker::Parser(stock.sloppy_wins), by_hand),
            Kind::Parser(at) => parser(at),
        };
        let tree = &version[at % version.len()];
        length += tree.outcomes.len();
        trees.push((maker, tree));
    }
    trees
}

/// Each is from half to twice as long as its size says.
pub fn draw<'a>(
    stocks: &'a [Stock],
    size: &'a Size,
    weights: &Weights,
    random: &mut Rng,
) -> Vec<Document<'a>> {
    let (mut choices, mut total) = (Vec::new(), 0.0);
    for (set, stock) in stocks.iter().enumerate() {
        for (kind, weight) in kinds(stock, size, weights)
            .into_iter()
            .filter(|&(_, weight)| weight > 0.0)
        {
            total += weight;
            choices.push((total, set, kind));
        }
    }
    let document = |_| {
        let point = random.f32() * total;
        let (_, set, kind) = choices[choices.partition_point(|&(sum, ..)| sum < point)];
        let words = (size.words as f32 * (2.0 * random.f32() - 1.0).exp2()).max(1.0);
        Document {
            set,
            size,
            trees: trees(&stocks[set], kind, words as usize, weights, random),
        }
    };
    (0..size.documents).map(document).collect()
}
