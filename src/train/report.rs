//! What each part of a pack is worth on dev, as Markdown tables.

use super::auto::after;
use super::factors::{self, FactorRecipe};
use super::sample::{Sample, accuracy};
use crate::correct::draft::Draft;
use crate::correct::model::Tables;
use crate::correct::options::Factorization;
use crate::correct::steps::patch::Solver;
use crate::correct::steps::rerank::LIST_LENGTH;
use crate::correct::steps::{Step, keep_rules, patch, pool_best_trees, rerank, revisit};
use crate::parallel::map;
use crate::parse::factors::Factors;
use crate::parse::lattice::{Lattice, Width};
use crate::sentence::Sentence;
use anyhow::Result;

pub fn write(
    train: &[Sample],
    dev: &[Sample],
    tables: &Tables,
    settings: &FactorRecipe,
) -> Result<String> {
    let mut lines = vec![
        "| factorization | unlabelled features | UAS | LAS | prepositions | conjunctions |"
            .to_owned(),
    ];
    lines.push("| --- | --- | --- | --- | --- | --- |".into());
    let none = Factors::none();
    lines.push(format!("| network alone | | {} |", attachment(dev, &none)?));
    for (factorization, with) in Factorization::ALL.into_iter().zip(&tables.factorizations) {
        let name = factorization.name();
        let without = factors::parser(train, dev, factorization, false, settings);
        lines.push(format!("| {name} | no | {} |", attachment(dev, &without)?));
        lines.push(format!("| {name} | yes | {} |", attachment(dev, with)?));
    }
    lines.extend(["".into(), "| system | LAS |".into(), "| --- | --- |".into()]);
    lines.extend(
        ablation(dev, tables)
            .into_iter()
            .map(|(name, score)| format!("| {name} | {score:.2} |")),
    );
    lines.push(format!("\nChosen on dev: `{:?}`\n", tables.tuning));
    Ok(lines.join("\n"))
}

/// UAS and LAS, then the UAS of prepositional phrases and of conjuncts.
fn attachment(dev: &[Sample], factors: &Factors) -> Result<String> {
    let parse = |sample: &Sample| {
        Some((
            sample.reference.clone(),
            Draft::new(&sample.reading, None, factors)?.sentence(),
        ))
    };
    let (gold, system): (Vec<Sentence>, Vec<Sentence>) = map(dev.iter().collect(), parse)
        .into_iter()
        .flatten()
        .unzip();
    let scores = crate::eval::score(&gold, &system, None)?.system;
    let [phrases, conjuncts] = [
        scores.groups.prepositional_phrases,
        scores.groups.coordination,
    ]
    .map(|group| group.uas.unwrap_or(0.0));
    Ok(format!(
        "{:.2} | {:.2} | {phrases:.1} | {conjuncts:.1}",
        scores.uas, scores.las
    ))
}

fn ablation(dev: &[Sample], tables: &Tables) -> Vec<(String, f32)> {
    let (factors, bonus) = (tables.factors(None), tables.tuning.bonuses.low);
    let run = |steps: &[Step]| {
        after(dev, factors, bonus, |draft| {
            steps.iter().for_each(|step| step(draft, tables))
        })
    };
    let oracle = |count: usize, width: Width, has_input: bool| {
        accuracy(dev, |sample| {
            let mut draft = Draft::new(
                &sample.reading,
                sample.prior(bonus).filter(|_| has_input),
                factors,
            )?;
            let trees = draft.best_trees(&Lattice::new(&sample.reading, draft.prior, width), count);
            draft.parse = trees
                .into_iter()
                .map(|tree| tree.parse)
                .min_by(|one, other| sample.errors(one).total_cmp(&sample.errors(other)))?;
            Some(draft)
        })
    };
    let rows = [
        (
            "the parser alone",
            accuracy(dev, |sample| Draft::new(&sample.reading, None, factors)),
        ),
        ("with the input's bonus", run(&[])),
        (
            "and patches chosen greedily",
            run(&[|draft, tables| patch::apply(draft, tables.tuning.mu, Solver::Greedy)]),
        ),
        ("and patches chosen by the ILP", run(&[patch])),
        ("auto without patches", run(&[revisit, keep_rules])),
        ("auto without the rules", run(&[patch, revisit])),
        (
            "auto without neighborhood correction",
            run(&[patch, keep_rules]),
        ),
        ("auto", run(&[patch, revisit, keep_rules])),
        (
            "auto after reranking",
            run(&[rerank, patch, revisit, keep_rules]),
        ),
        ("patch", run(&[pool_best_trees, patch, keep_rules])),
        ("rerank", run(&[rerank, keep_rules])),
        (
            "oracle of the reranker's list",
            oracle(LIST_LENGTH, Width::NARROW, true),
        ),
    ];
    let oracles = [10, 50, 100].map(|count| {
        (
            format!("oracle of the {count} best"),
            oracle(count, Width::WIDE, false),
        )
    });
    rows.into_iter()
        .map(|(name, score)| (name.into(), score))
        .chain(oracles)
        .collect()
}
