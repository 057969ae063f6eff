//! Trains what follows the network: factors, reranker and neighborhood ranker, and the settings that join them.

use super::correctors::{RankerRecipe, train_rankers};
use super::linear::logistic;
use super::sample::{Sample, accuracy};
use super::{Meter, factors, recipe::Recipe};
use crate::correct::confidence::signs;
use crate::correct::draft::Draft;
use crate::correct::model::{ByTrust, Signs, Tables, Tuning};
use crate::correct::options::Factorization;
use crate::correct::revision::NeighborhoodRanker;
use crate::correct::steps::patch::{self, Solver};
use crate::correct::steps::rerank::{self, LIST_LENGTH};
use crate::correct::steps::revisit::{self, Doubts};

use crate::parallel::map;
use crate::parse::factors::Factors;
use crate::rules::RuleSet;
use crate::sentence::scheme::Scheme;
use anyhow::Result;

/// The share of a gold treebank's words that high trust may change.
const GOLD_CHANGES: f32 = 0.4;

/// The first of `options` with the best score.
fn best<T: Copy>(options: &[T], score: impl Fn(T) -> f32) -> T {
    options[crate::network::math::argmax(
        &options
            .iter()
            .map(|&option| score(option))
            .collect::<Vec<_>>(),
    )]
}

/// The LAS after `step`, which starts from the parser's tree under `bonus`.
pub fn after(
    dev: &[Sample],
    factors: &Factors,
    bonus: f32,
    step: impl Fn(&mut Draft) + Send + Sync,
) -> f32 {
    accuracy(dev, |sample| {
        let mut draft = Draft::new(&sample.reading, sample.prior(bonus), factors)?;
        step(&mut draft);
        Some(draft)
    })
}

/// Every weight comes from `train`; `dev` only chooses settings.
pub fn train(
    train: &[Sample],
    dev: &[Sample],
    scheme: Scheme,
    rules: RuleSet,
    recipe: &Recipe,
    meter: Meter,
) -> Result<Tables> {
    let advance = |done| meter.advance(done, 8);
    let all = map(Factorization::ALL.to_vec(), |factorization| {
        factors::parser(train, dev, factorization, true, &recipe.factors)
    });
    advance(4)?;
    let own =
        |factors: &Factors| accuracy(dev, |sample| Draft::new(&sample.reading, None, factors));
    let factorization = best(&Factorization::ALL, |factorization| {
        own(&all[factorization as usize])
    });
    let factors = &all[factorization as usize];

    let low = best(&[0.7, 0.4, 1.0, 1.4, 2.0], |bonus| {
        after(dev, factors, bonus, |_| {})
    });
    let mu = best(&[0.95, 0.9, 0.8, 0.65], |mu| {
        after(dev, factors, low, |draft| {
            patch::apply(draft, mu, Solver::Ilp)
        })
    });
    advance(5)?;
    let reranker = factors::reranker(train, factors, low, &recipe.factors);
    advance(6)?;
    let revisit_ranker = revisit_ranker(train, dev, factors, (low, mu), scheme, &recipe.revisers);
    advance(7)?;

    let keeps_gold = |&bonus: &f32| {
        let prior = |input| Some(crate::parse::prior::Prior::uniform(input, bonus));
        accuracy(dev, |sample| {
            Draft::new(&sample.reading, prior(sample.reference), factors)
        }) >= 100.0 - GOLD_CHANGES
    };
    let high = [7.0, 8.0, 9.0, 10.0, 11.0]
        .into_iter()
        .find(keeps_gold)
        .unwrap_or(12.0);
    let revisit_margin = best(&[1.0, 0.5, 0.2, 0.0], |margin| {
        after(dev, factors, low, |draft| {
            patch::apply(draft, mu, Solver::Ilp);
            revisit::apply(draft, &revisit_ranker, margin);
        })
    });
    let rerank_weight = best(&[0.5, 1.0, 2.0], |weight| {
        after(dev, factors, low, |draft| {
            let trees = draft.best_trees(&draft.lattice, LIST_LENGTH);
            rerank::apply(draft, &trees, &reranker, weight);
        })
    });
    let tuning = Tuning {
        factorization,
        bonuses: ByTrust {
            low,
            medium: 3.0,
            high,
        },
        mu,
        revisit_margin,
        rerank_weight,
        calibration: logistic(&outcomes(dev, factors)),
        rules,
    };
    let factorizations =
        Factorization::ALL.map(|factorization| all[factorization as usize].clone());
    Ok(Tables {
        factorizations,
        reranker,
        revisit_ranker,
        tuning,
    })
}

/// Trains neighborhood correction on the trees that it will meet: the parser's, after the ILP.
fn revisit_ranker(
    train: &[Sample],
    dev: &[Sample],
    factors: &Factors,
    (bonus, mu): (f32, f32),
    scheme: Scheme,
    settings: &RankerRecipe,
) -> NeighborhoodRanker {
    let [(train_drafts, train_doubts), (dev_drafts, dev_doubts)] = [train, dev].map(|samples| {
        let patched = |sample: &Sample| {
            let mut draft = Draft::new(&sample.reading, sample.prior(bonus), factors)?;
            patch::apply(&mut draft, mu, Solver::Ilp);
            Some((draft.sentence(), Doubts::new(&draft)))
        };
        let drafts = map(samples.iter().collect(), patched)
            .into_iter()
            .zip(samples);
        let drafts = drafts.filter_map(|(draft, sample)| {
            draft.map(|(input, doubts)| ((input, sample.reference), doubts))
        });
        drafts.unzip::<_, _, Vec<_>, Vec<_>>()
    });
    let [train_pairs, dev_pairs] =
        [(&train_drafts, train_doubts), (&dev_drafts, dev_doubts)].map(|(pairs, doubts)| {
            pairs
                .iter()
                .map(|(input, reference)| (input, *reference))
                .zip(doubts)
                .collect::<Vec<_>>()
        });
    train_rankers(&train_pairs, &dev_pairs, scheme, settings)
}

/// The signs of each link that the parser gives, and whether it is right.
pub fn outcomes(dev: &[Sample], factors: &Factors) -> Vec<(Signs, bool)> {
    let mut outcomes = Vec::new();
    for sample in dev {
        let Some(draft) = Draft::new(&sample.reading, None, factors) else {
            continue;
        };
        let is_right = draft
            .lattice
            .words()
            .map(|word| sample.is_right(word, draft.parse.link(word)));
        outcomes.extend(
            signs(&sample.reading, draft.parse.links())
                .into_iter()
                .zip(is_right),
        );
    }
    outcomes
}
