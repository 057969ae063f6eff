//! Learns the parser's factors and the reranker, on sentences that the network never saw.

use super::linear::{self, Examples, Learner, Selection};
use super::sample::Sample;
use crate::correct::draft::Draft;
use crate::correct::options::Factorization;
use crate::correct::steps::rerank;
use crate::features::{Key, Templates};
use crate::network::math::argmax;
use crate::parallel::map;
use crate::parse::atoms::{PartAtom, is_from_unlabelled_text};
use crate::parse::climb::alternatives;
use crate::parse::factors::{Factors, Layout};
use crate::parse::lattice::{Lattice, Scored, Width};
use crate::parse::parts::Factor;
use serde::{Deserialize, Serialize};

/// The `[factors]` table of a recipe.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct FactorRecipe {
    /// Of the Gaussian prior on the factors' weights.
    pub variance: f32,
    pub iterations: u32,
    /// The most that one MIRA update moves a weight of the reranker.
    pub aggressiveness: f32,
    pub epochs: usize,
    /// The size of each table in the pack.
    pub max_bytes: usize,
}

impl Default for FactorRecipe {
    fn default() -> Self {
        FactorRecipe {
            variance: 0.02,
            iterations: 20,
            aggressiveness: 0.005,
            epochs: 4,
            max_bytes: 40_000,
        }
    }
}

#[rustfmt::skip]
fn parser_templates(factor: Factor) -> &'static [&'static [PartAtom]] {
    use PartAtom::*;
    match factor {
        Factor::Edge => &[
            &[Label, Distance], &[Label, Tag, HeadTag, Side], &[Label, Agreement, Side], &[Label, Between, Side],
            &[Label, Lemma], &[Label, HeadLemma, Side], &[Label, Fine], &[Lemma, HeadLemma],
            &[Class, HeadClass, Side], &[Label, Class], &[Label, HeadClass],
        ],
        Factor::Sibling => &[
            &[Label, SiblingLabel, Side], &[Label, SiblingLabel, HeadTag, Side], &[Tag, SiblingTag, HeadTag, Side],
            &[Label, SiblingLabel, SiblingDistance], &[Lemma, SiblingLabel, Side], &[Label, SiblingLemma, Side],
            &[Class, SiblingClass, Side],
        ],
        Factor::Grandparent => &[
            &[Label, HeadLabel, Side, GrandSide], &[Label, HeadLabel, HeadTag, GrandTag], &[Tag, HeadTag, GrandTag, Side, GrandSide],
            &[Lemma, HeadLabel, Side, GrandSide], &[Lemma, GrandTag, HeadLabel], &[Lemma, GrandLemma], &[MarkerTag, HeadLabel, GrandAgreement],
            &[Lemma, GrandClass], &[MarkerTag, HeadClass, GrandClass], &[MarkerTag, Association], &[MarkerTag, GovernorAssociation, GrandTag],
            &[MarkerTag, ObjectAssociation, HeadLabel],
        ],
        Factor::GrandSibling => &[
            &[Label, SiblingLabel, HeadLabel, Side, GrandSide], &[Tag, SiblingTag, HeadTag, GrandTag, Side], &[Lemma, SiblingLabel, HeadLabel],
        ],
        Factor::Crossing => &[&[], &[Label], &[SiblingLabel], &[Label, SiblingLabel]],
        Factor::Sisters => &[],
    }
}

/// Le Roux's unigram, bigram, linear-context, sibling and chain features. A wildcard is an atom left out.
#[rustfmt::skip]
fn reranker_templates(factor: Factor) -> &'static [&'static [PartAtom]] {
    use PartAtom::*;
    match factor {
        Factor::Edge => &[
            &[Label], &[Label, Form, Side], &[Label, Lemma, Tag], &[Label, Fine, Side], &[Label, HeadLemma], &[Label, HeadFine, Side],
            &[Label, Tag, HeadTag, Distance], &[Label, Lemma, HeadTag], &[Label, Tag, HeadLemma], &[Label, Lemma, HeadLemma],
            &[Tag, HeadTag, Between], &[Tag, HeadTag, Before, AfterHead], &[Tag, HeadTag, After, BeforeHead],
        ],
        Factor::Sisters => &[
            &[Label, SiblingLabel], &[Label, SiblingLabel, HeadFine, Side], &[Label, SiblingLabel, HeadLemma],
            &[Label, SiblingLabel, SiblingAgreement], &[Lemma, SiblingLabel, Side], &[Label, SiblingLemma, Side], &[Lemma, SiblingLemma],
        ],
        Factor::Grandparent => &[
            &[Label, HeadLabel], &[Label, HeadLabel, HeadFine], &[Lemma, HeadLabel, GrandTag], &[Lemma, HeadLabel, GrandLemma], &[Lemma, HeadLemma, HeadLabel],
        ],
        Factor::Crossing => &[&[]],
        Factor::Sibling | Factor::GrandSibling => &[],
    }
}

fn layout(
    factors: &[Factor],
    templates: fn(Factor) -> &'static [&'static [PartAtom]],
    unlabelled: bool,
) -> Layout {
    let is_wanted = |template: &&&[PartAtom]| {
        unlabelled || !template.iter().copied().any(is_from_unlabelled_text)
    };
    let of = |&factor: &Factor| {
        Templates::new(factor as u32, templates(factor).iter().filter(is_wanted))
    };
    Layout {
        factors: factors.to_vec(),
        templates: factors.iter().map(of).collect(),
    }
}

/// A log-linear choice among the alternatives that the decoder weighs, on top of the network's
/// scores. `unlabelled` adds the features that come from word classes and association scores.
pub fn parser(
    train: &[Sample],
    dev: &[Sample],
    factorization: Factorization,
    unlabelled: bool,
    settings: &FactorRecipe,
) -> Factors {
    use Factor::*;
    let factors: &[Factor] = match factorization {
        Factorization::Edge => &[Edge, Crossing],
        Factorization::Sibling => &[Edge, Crossing, Sibling],
        Factorization::Grandparent => &[Edge, Crossing, Grandparent],
        Factorization::GrandSibling => &[Edge, Crossing, Sibling, Grandparent, GrandSibling],
    };
    let layout = layout(factors, parser_templates, unlabelled);
    let [train, dev] = [train, dev].map(|samples| choices(samples, &layout));
    let selected = train.select(&Selection {
        min_count: 4,
        reduce_below: 0,
        subsets: &[],
    });
    let weights = linear::fit(&selected, settings.variance, settings.iterations);
    Factors {
        layout,
        table: linear::tempered_table(weights, settings.max_bytes, &dev),
    }
}

fn choices(samples: &[Sample], layout: &Layout) -> Examples {
    let mut examples = Examples::default();
    for sample in samples {
        let lattice = Lattice::new(&sample.reading, None, Width::NARROW);
        let Some(parse) = lattice.best() else {
            continue;
        };
        for word in lattice.words() {
            let options = alternatives(&lattice, &parse, word);
            let Some(right) = options
                .iter()
                .position(|option| sample.is_right(word, option.link(word)))
            else {
                continue;
            };
            for (keys, option) in layout
                .contrast(&sample.reading, &options)
                .into_iter()
                .zip(&options)
            {
                examples.add_candidate(keys, option.score() - parse.score());
            }
            examples.end_choice(right, sample.weight(word), 0);
        }
    }
    examples
}

/// A tree of an n-best list.
struct Entry {
    keys: Vec<Key>,
    score: f32,
    errors: f32,
}

pub fn reranker_layout() -> Layout {
    use Factor::*;
    layout(
        &[Edge, Sisters, Grandparent, Crossing],
        reranker_templates,
        true,
    )
}

/// Averaged MIRA over the parser's best trees and the input's.
pub fn reranker(
    train: &[Sample],
    parser: &Factors,
    bonus: f32,
    settings: &FactorRecipe,
) -> Factors {
    let layout = reranker_layout();
    let list = |sample: &Sample| -> Option<Vec<Entry>> {
        let draft = Draft::new(&sample.reading, sample.prior(bonus), parser)?;
        let mut trees = draft.best_trees(&draft.lattice, rerank::LIST_LENGTH);
        // The reranker's small weights never lift a tree from this far down.
        trees.truncate(trees.partition_point(|tree| tree.score > trees[0].score - 5.0));
        let features = rerank::features(&layout, &sample.reading, &trees).into_iter();
        Some(
            features
                .zip(&trees)
                .map(|(keys, Scored { score, parse })| Entry {
                    keys,
                    score: *score,
                    errors: sample.errors(parse),
                })
                .collect(),
        )
    };
    let lists: Vec<Vec<Entry>> = map(train.iter().collect(), list)
        .into_iter()
        .flatten()
        .collect();
    let mut learner = Learner::new(settings.aggressiveness);
    for list in std::iter::repeat_n(&lists, settings.epochs).flatten() {
        let scores: Vec<f32> = list
            .iter()
            .map(|entry| entry.score + learner.score(entry.keys.iter().copied()))
            .collect();
        let rights: Vec<f32> = list.iter().map(|entry| -entry.errors).collect();
        let (oracle, chosen) = (&list[argmax(&rights)], &list[argmax(&scores)]);
        match chosen.errors - oracle.errors {
            0.0 => learner.learn(&[], &[], 0.0, 0.0),
            loss => learner.learn(
                &oracle.keys,
                &chosen.keys,
                oracle.score - chosen.score,
                loss,
            ),
        }
    }
    Factors {
        layout,
        table: learner.table(settings.max_bytes),
    }
}
