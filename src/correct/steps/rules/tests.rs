//! The search against brute force.

use super::options;
use super::search::{Choices, Options, mend};
use crate::parse::labels::Label;
use crate::parse::lattice::Link;
use crate::rules::{Node, RuleSet};
use crate::sentence::tree::is_tree;
use crate::sentence::{Sentence, Word};
use fastrand::Rng;

const LABELS: [&str; 10] = [
    "nsubj", "obj", "punct", "case", "conj", "obl", "cop", "det", "nmod", "fixed",
];
const TAGS: [&str; 5] = ["NOUN", "PUNCT", "AUX", "DET", "ADP"];

/// Each word's links and tags, with costs.
struct Table {
    links: Vec<Options<Link<'static>>>,
    tags: Vec<Options<Word>>,
}

fn copy<T: Clone>(options: &Options<T>) -> Options<T> {
    Options {
        items: options.items.clone(),
        costs: options.costs.clone(),
    }
}

impl Choices<'static> for Table {
    fn link(&self, word: usize) -> Link<'static> {
        self.links[word - 1].items[0]
    }

    fn tags(&self, word: usize) -> &Word {
        &self.tags[word - 1].items[0]
    }

    fn links(&self, word: usize) -> Options<Link<'static>> {
        copy(&self.links[word - 1])
    }

    fn taggings(&self, word: usize) -> Options<Word> {
        copy(&self.tags[word - 1])
    }
}

/// The cost is kept in each link's score and each tagging's form.
fn random_table(random: &mut Rng, words: usize) -> Table {
    let mut order: Vec<usize> = (1..=words).collect();
    random.shuffle(&mut order);
    let mut table = Table {
        links: Vec::new(),
        tags: Vec::new(),
    };
    for word in 1..=words {
        let place = order.iter().position(|&other| other == word).unwrap();
        let present = if place == 0 {
            0
        } else {
            order[random.usize(..place)]
        };
        let heads = [present, present]
            .into_iter()
            .chain([(); 2].map(|()| (word + random.usize(1..=words)) % (words + 1)));
        let mut links = (0..).zip(heads).map(|(at, head)| {
            let label = Label::new(
                if head == 0 {
                    "root"
                } else {
                    LABELS[random.usize(..LABELS.len())]
                },
                1.0,
            );
            Link {
                head,
                label,
                score: if at == 0 { 0.0 } else { 0.1 + random.f32() },
            }
        });
        table.links.push(options(
            links.next().unwrap(),
            links.map(|link| (link, link.score)),
        ));
        let [present, other] = [0.0, 0.1 + random.f32()].map(|cost| {
            (
                Word {
                    upos: TAGS[random.usize(..TAGS.len())].into(),
                    ..Word::new(cost.to_string())
                },
                cost,
            )
        });
        table.tags.push(options(present.0, [other].into_iter()));
    }
    table
}

/// `None` unless they make a tree that keeps every rule.
fn cost(choice: &[(Link, &Word)]) -> Option<f32> {
    let heads: Vec<usize> = std::iter::once(0)
        .chain(choice.iter().map(|(link, _)| link.head))
        .collect();
    let nodes = choice
        .iter()
        .map(|(link, tags)| Node::new(tags, link.head, link.label.name));
    let is_valid = is_tree(&heads) && RuleSet::ALL.check(nodes).is_empty();
    is_valid.then(|| {
        choice
            .iter()
            .map(|(link, tags)| link.score + tags.form.parse::<f32>().unwrap())
            .sum()
    })
}

#[test]
fn the_search_finds_what_brute_force_finds() {
    let (mut mended, mut hopeless) = (0, 0);
    for seed in 0..300 {
        let words = 3 + seed as usize % 2;
        let table = random_table(&mut Rng::with_seed(seed), words);
        let all = (0..8usize.pow(words as u32)).filter_map(|code| {
            let pick = |at: usize| {
                (
                    table.links[at].items[code >> (3 * at) & 3],
                    &table.tags[at].items[code >> (3 * at + 2) & 1],
                )
            };
            cost(&(0..words).map(pick).collect::<Vec<_>>())
        });
        let best = all.reduce(f32::min);
        let sentence = Sentence {
            words: vec![Word::new("w"); words],
            ..Sentence::default()
        };
        let Some(mending) = mend(&sentence, &table, RuleSet::ALL) else {
            assert_eq!(best, Some(0.0), "seed {seed}");
            continue;
        };
        let found = (1..).zip(&mending.changes).map(|(word, change)| {
            let (link, tags) = change
                .as_ref()
                .map_or((None, None), |change| (change.link, change.tags.as_ref()));
            (
                link.unwrap_or(table.link(word)),
                tags.unwrap_or(table.tags(word)),
            )
        });
        let found: Vec<_> = found.collect();
        assert!(
            is_tree(&[vec![0], found.iter().map(|(link, _)| link.head).collect()].concat()),
            "seed {seed}"
        );
        assert_eq!(mending.is_whole, best.is_some(), "seed {seed}");
        match best {
            Some(best) => {
                assert!((cost(&found).unwrap() - best).abs() < 1e-4, "seed {seed}");
                mended += 1;
            }
            None => hopeless += 1,
        }
    }
    assert!(mended > 100 && hopeless > 5, "{mended} and {hopeless}");
}

/// Without a bound on its effort, the search spends a minute on this, and changes 75 words in place of 40.
#[test]
fn the_search_gives_up_on_a_tangled_run_on_and_leaves_a_tree() {
    const WORDS: usize = 600;
    let mut random = Rng::with_seed(1);
    let mut table = random_table(&mut random, WORDS);
    // Every word may become a subject or an object of the first few, so that all the cuts share slots.
    for (word, links) in (1..).zip(&mut table.links).skip(20) {
        let mut link = |head| Link {
            head,
            label: Label::new(LABELS[random.usize(..2)], 1.0),
            score: 0.1 + random.f32(),
        };
        let present = link(links.items[0].head);
        let others = (0..6).map(|step| link(1 + (word + 3 * step) % 20));
        *links = options(present, others.map(|link| (link, link.score)));
    }
    let sentence = Sentence {
        words: vec![Word::new("w"); WORDS],
        ..Sentence::default()
    };
    let mending = mend(&sentence, &table, RuleSet::ALL).unwrap();
    let heads = (1..).zip(&mending.changes).map(|(word, change)| {
        let link = change.as_ref().and_then(|change| change.link);
        link.unwrap_or(table.link(word)).head
    });
    assert!(is_tree(
        &std::iter::once(0).chain(heads).collect::<Vec<_>>()
    ));
    assert!(!mending.is_whole && mending.changes.iter().any(Option::is_some));
    let changed = mending.changes.iter().flatten().count();
    assert!(changed < 55, "{changed} words changed");
}
