//! Trains the labeller, on trees as the correctors leave them.

use super::settings::LogLinearRecipe;
use super::trial::Trial;
use super::{log_linear, templates};
use crate::correct::revision::context::Context;
use crate::correct::revision::labeller::{Label, Labeller, Shortlists, needs_label};
use crate::correct::revision::maxent::Maxent;
use crate::correct::revision::neighborhood::NeighborhoodRanker;
use crate::correct::revision::scorer::{Scorer, class_keys};
use crate::correct::revision::view::View;
use crate::features::{Key, hash};
use crate::sentence::universal;
use crate::train::linear::Examples;
use std::collections::BTreeMap;

/// A label is shortlisted for a kind of position where it is right so often, and in such a share.
const SHORTLIST_COUNT: u32 = 3;
const SHORTLIST_SHARE: f32 = 0.01;
/// A kind of position must be this common to get a list.
const POSITION_COUNT: u32 = 8;
/// The subtypes' table is this many times smaller than the main one.
const SUBTYPE_SHRINK: usize = 12;

/// Given a word's view and its right label, the classes to choose among and whether each is right.
type Classes<'a> = &'a dyn Fn(&View, &str) -> Vec<(u32, bool)>;

/// The words with the right head in one revised tree, each with its weight and its right label.
struct Lesson<'a> {
    context: Context<'a>,
    words: Vec<(usize, f32, &'a str)>,
}

pub fn labeller(
    train: &[Trial],
    dev: &[Trial],
    rankers: &NeighborhoodRanker,
    maxent: &Maxent,
    settings: &LogLinearRecipe,
) -> Labeller {
    let lessons = [train, dev].map(|cases| {
        cases
            .iter()
            .flat_map(|case| lessons(case, rankers, maxent))
            .filter(|lesson| !lesson.words.is_empty())
            .collect::<Vec<_>>()
    });
    let shortlists = shortlists(inventory(train), &lessons[0]);
    let scorer = |name: &str, max_bytes: usize, classes: Classes| {
        let templates = templates::named(&[name]);
        let [examples, held_out] = lessons.each_ref().map(|lessons| {
            let mut examples = Examples::default();
            for (view, weight, deprel) in views(lessons) {
                let classes = classes(&view, deprel);
                if let Some(right) = classes
                    .iter()
                    .position(|class| class.1)
                    .filter(|_| classes.len() > 1)
                {
                    let keys: Vec<Key> = templates.keys(&view.values).collect();
                    classes.iter().for_each(|class| {
                        examples.add_candidate(class_keys(keys.iter().copied(), class.0), 0.0)
                    });
                    examples.end_choice(right, weight, 0);
                }
            }
            examples
        });
        Scorer {
            templates,
            table: log_linear(
                examples,
                &held_out,
                &LogLinearRecipe {
                    max_bytes,
                    ..*settings
                },
            ),
        }
    };
    let subtype_bytes = settings.max_bytes / SUBTYPE_SHRINK;
    let main = scorer(
        "label",
        settings.max_bytes - subtype_bytes,
        &|view, deprel| {
            let class = |label: usize| {
                (
                    shortlists.class(label),
                    shortlists.labels[label].name == universal(deprel),
                )
            };
            shortlists
                .candidates(view, shortlists.present(view))
                .into_iter()
                .map(class)
                .collect()
        },
    );
    let subtypes = scorer("subtype", subtype_bytes, &|_, deprel| {
        let label = shortlists
            .labels
            .iter()
            .filter(|label| label.name == universal(deprel));
        label
            .flat_map(|label| &label.variants)
            .map(|variant| (hash(variant), variant == deprel))
            .collect()
    });
    Labeller {
        shortlists,
        main,
        subtypes,
    }
}

/// The rankers' tree, then maxent's for the arcs that it alone finds, such as crossing ones.
fn lessons<'a>(case: &Trial<'a>, rankers: &NeighborhoodRanker, maxent: &Maxent) -> [Lesson<'a>; 2] {
    let [mut revised, mut chosen] = [(); 2].map(|()| Context::new(case.input, rankers.scheme));
    rankers.revise(&mut revised, case.visited.clone(), None, 0.0);
    maxent.revise(&mut chosen, &case.visited, 0.0);
    let (mut first, mut second) = (Vec::new(), Vec::new());
    for (word, weight) in case.words() {
        let (head, deprel) = (
            case.right_head(word),
            case.reference.word(word).deprel.as_str(),
        );
        if head == 0 || needs_label(deprel) {
            continue;
        }
        if revised.tree.head(word) == head {
            first.push((word, weight, deprel));
        } else if chosen.tree.head(word) == head {
            second.push((word, weight, deprel));
        }
    }
    [
        Lesson {
            context: revised,
            words: first,
        },
        Lesson {
            context: chosen,
            words: second,
        },
    ]
}

fn views<'a>(lessons: &'a [Lesson<'a>]) -> impl Iterator<Item = (View<'a>, f32, &'a str)> {
    lessons.iter().flat_map(|lesson| {
        lesson
            .words
            .iter()
            .map(|&(word, weight, deprel)| (View::present(&lesson.context, word), weight, deprel))
    })
}

/// The labels of the references, and those that only the inputs use, which are to be mended.
fn inventory(cases: &[Trial]) -> Vec<Label> {
    let mut counts: BTreeMap<&str, BTreeMap<&str, u32>> = BTreeMap::new();
    for (input, reference) in cases
        .iter()
        .flat_map(|case| case.input.words.iter().zip(&case.reference.words))
    {
        counts.entry(universal(&input.deprel)).or_default();
        *counts
            .entry(universal(&reference.deprel))
            .or_default()
            .entry(&reference.deprel)
            .or_default() += 1;
    }
    let label = |(name, counts): (&str, BTreeMap<&str, u32>)| Label {
        name: name.into(),
        variants: commonest(counts).into_iter().map(String::from).collect(),
    };
    counts
        .into_iter()
        .filter(|(name, _)| !needs_label(name))
        .take(u16::MAX.into())
        .map(label)
        .collect()
}

fn shortlists(labels: Vec<Label>, lessons: &[Lesson]) -> Shortlists {
    let positions = templates::named(&["label-positions"]);
    let mut counts: BTreeMap<Key, BTreeMap<u16, u32>> = BTreeMap::new();
    for (view, _, deprel) in views(lessons) {
        let Some(label) = labels
            .iter()
            .position(|label| label.name == universal(deprel))
        else {
            continue;
        };
        positions.keys(&view.values).for_each(|key| {
            *counts
                .entry(key)
                .or_default()
                .entry(label as u16)
                .or_default() += 1
        });
    }
    counts.retain(|_, counts| counts.values().sum::<u32>() >= POSITION_COUNT);
    let lists = counts
        .into_iter()
        .map(|(key, counts)| (key, commonest(counts)))
        .collect();
    Shortlists {
        labels,
        positions,
        lists,
    }
}

/// The commonest item, then the others that are common enough to shortlist.
fn commonest<T>(counts: BTreeMap<T, u32>) -> Vec<T> {
    let least = SHORTLIST_COUNT.max((counts.values().sum::<u32>() as f32 * SHORTLIST_SHARE) as u32);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts
        .into_iter()
        .enumerate()
        .filter(|&(at, (_, count))| at == 0 || count >= least)
        .map(|(_, (item, _))| item)
        .collect()
}
