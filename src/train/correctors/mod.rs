//! Trains neighborhood correction, maxent and the labeller from a parser's trees and reference ones.

mod heads;
mod labels;
mod settings;
mod templates;
#[cfg(test)]
mod tests;
mod trial;
mod tuning;

pub use settings::{RankerRecipe, ReviserRecipe};

use super::Meter;
use super::linear::{self, Examples, Selection};
use crate::correct::revision::context::Context;
use crate::correct::revision::neighborhood::{NeighborhoodRanker, Opinion};
use crate::correct::revision::reviser::{HeadModel, Reviser};
use crate::features::Table;
use crate::sentence::Sentence;
use crate::sentence::scheme::Scheme;
use anyhow::Result;
use settings::LogLinearRecipe;
use trial::Trial;

/// A parser's sentence, and the reference for the same words.
pub type Pair<'a> = (&'a Sentence, &'a Sentence);

/// Trains the correctors that see only the input tree. Pairs that are not two trees of one length
/// are passed over. Margins and confidence are tuned on `dev`, or else on a tenth of `pairs`.
pub fn train<'a>(
    pairs: &[Pair<'a>],
    dev: &[Pair<'a>],
    scheme: Scheme,
    settings: &ReviserRecipe,
    meter: Meter,
) -> Result<Reviser> {
    let cases = |pairs: &[Pair<'a>]| {
        pairs
            .iter()
            .filter_map(|pair| Trial::new(pair.0, pair.1, None))
            .collect()
    };
    let (mut train, mut dev) = trial::split(cases(pairs), cases(dev));
    let screen = heads::screen(
        &train,
        &dev,
        scheme,
        &settings.screen,
        settings.screen_recall,
    );
    for case in train.iter_mut().chain(&mut dev) {
        case.visited = screen.passes(&screen.doubts(&Context::new(case.input, scheme)));
    }
    meter.advance(1, 5)?;
    let rankers = heads::rankers(&train, &dev, scheme, &settings.neighborhood);
    meter.advance(2, 5)?;
    let maxent = heads::maxent(&train, &dev, scheme, &settings.maxent);
    meter.advance(3, 5)?;
    let labeller = labels::labeller(&train, &dev, &rankers, &maxent, &settings.labeller);
    meter.advance(4, 5)?;
    let untuned = Reviser {
        screen,
        neighborhood: rankers,
        maxent,
        labeller,
        margins: Default::default(),
    };
    let margins = [HeadModel::Neighborhood, HeadModel::Maxent]
        .map(|corrector| tuning::tune(&untuned, corrector, &dev));
    Ok(Reviser { margins, ..untuned })
}

/// Trains rankers for [`NeighborhoodRanker::revisit`], each pair with the second opinion on its first sentence.
/// Their weight beside the opinion's is fitted on `dev`, or else on a tenth of `pairs`.
pub fn train_rankers<'a, O: Opinion>(
    pairs: &'a [(Pair<'a>, O)],
    dev: &'a [(Pair<'a>, O)],
    scheme: Scheme,
    settings: &RankerRecipe,
) -> NeighborhoodRanker {
    let cases = |pairs: &'a [(Pair<'a>, O)]| {
        pairs
            .iter()
            .filter_map(|((input, reference), opinion)| Trial::new(input, reference, Some(opinion)))
            .collect()
    };
    let (train, dev) = trial::split(cases(pairs), cases(dev));
    heads::rankers(&train, &dev, scheme, settings)
}

fn log_linear(examples: Examples, held_out: &Examples, settings: &LogLinearRecipe) -> Table {
    let selected = examples.select(&Selection {
        min_count: settings.min_count,
        reduce_below: 0,
        subsets: &[],
    });
    linear::tempered_table(
        linear::fit(&selected, settings.variance, settings.iterations),
        settings.max_bytes,
        held_out,
    )
}
