//! What each part of a pack is worth on dev, as Markdown tables.

use super::auto::{FACTORIZATIONS, Stages, after};
use super::factors::{self, Settings};
use super::sample::{Sample, accuracy};
use crate::correct::draft::Draft;
use crate::correct::options::Method;
use crate::correct::patch::{self, Solver};
use crate::correct::rerank::LIST_LENGTH;
use crate::correct::{FACTOR_SECTIONS, map, revisit};
use crate::features::Table;
use crate::parse::factors::Factors;
use crate::parse::lattice::{Lattice, Width};
use crate::sentence::Sentence;
use anyhow::Result;

pub fn write(
    train: &[Sample],
    dev: &[Sample],
    stages: &Stages,
    settings: &Settings,
) -> Result<String> {
    let mut lines = vec![
        "| factorization | unlabelled features | UAS | LAS | prepositions | conjunctions |"
            .to_owned(),
    ];
    lines.push("| --- | --- | --- | --- | --- | --- |".into());
    let none = Factors {
        table: Table::new(&[]),
        ..stages.factors[0].clone()
    };
    lines.push(format!("| network alone | | {} |", attachment(dev, &none)?));
    for ((factorization, name), with) in FACTORIZATIONS
        .into_iter()
        .zip(FACTOR_SECTIONS)
        .zip(&stages.factors)
    {
        let without = factors::parser(train, dev, factorization, false, settings);
        lines.push(format!("| {name} | no | {} |", attachment(dev, &without)?));
        lines.push(format!("| {name} | yes | {} |", attachment(dev, with)?));
    }
    lines.extend(["".into(), "| system | LAS |".into(), "| --- | --- |".into()]);
    lines.extend(
        ablation(dev, stages)
            .into_iter()
            .map(|(name, score)| format!("| {name} | {score:.2} |")),
    );
    lines.push(format!("\nChosen on dev: `{:?}`\n", stages.tuning));
    Ok(lines.join("\n"))
}

/// UAS and LAS, then the UAS of prepositional phrases and of conjuncts.
fn attachment(dev: &[Sample], factors: &Factors) -> Result<String> {
    let parse = |sample: &Sample| {
        Some((
            sample.reference.clone(),
            revisit::sentence(&Draft::new(&sample.reading, None, factors)?),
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

fn ablation(dev: &[Sample], stages: &Stages) -> Vec<(String, f32)> {
    let (pipeline, tuning) = (stages.pipeline(), &stages.tuning);
    let (factors, bonus) = (pipeline.factors, tuning.bonuses[0]);
    let run = |step: &(dyn Fn(&mut Draft) + Send + Sync)| after(dev, factors, bonus, step);
    let oracle = |count: usize, width: Width, has_input: bool| {
        accuracy(dev, |sample| {
            let mut draft = Draft::new(
                &sample.reading,
                sample.prior(bonus).filter(|_| has_input),
                factors,
            )?;
            let trees = draft.best_trees(
                &Lattice::new(&sample.reading, draft.prior, width),
                count,
                factors,
            );
            draft.parse = trees
                .into_iter()
                .map(|tree| tree.1)
                .min_by(|one, other| sample.errors(one).total_cmp(&sample.errors(other)))?;
            Some(draft)
        })
    };
    let rows = [
        (
            "the parser alone",
            accuracy(dev, |sample| Draft::new(&sample.reading, None, factors)),
        ),
        ("with the input's bonus", run(&|_| {})),
        (
            "and patches chosen greedily",
            run(&|draft| patch::apply(draft, factors, tuning.mu, Solver::Greedy)),
        ),
        (
            "and patches chosen by the ILP",
            run(&|draft| patch::apply(draft, factors, tuning.mu, Solver::Ilp)),
        ),
        (
            "auto without the ILP",
            run(&|draft| revisit::apply(draft, pipeline.revisers, tuning.revisit_margin)),
        ),
        ("auto", run(&|draft| pipeline.run(Method::Auto, draft))),
        (
            "auto after reranking",
            run(&|draft| {
                [Method::Rerank, Method::Auto]
                    .into_iter()
                    .for_each(|method| pipeline.run(method, draft))
            }),
        ),
        ("patch", run(&|draft| pipeline.run(Method::Patch, draft))),
        ("rerank", run(&|draft| pipeline.run(Method::Rerank, draft))),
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
