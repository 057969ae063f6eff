//! An ILP over slots that each take one of their options, under cuts that forbid combinations.

use microlp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem, SolveOptions, Variable};
use std::collections::BTreeMap;

/// The search is bounded by nodes, not by time, so that every machine gives the same answer.
const MOST_NODES: u64 = 300;
/// A slot's options are told apart by the bits of a word.
pub const MOST_OPTIONS: usize = u64::BITS as usize;

/// Holds where a slot takes one of these options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    pub slot: usize,
    pub options: u64,
}

impl Literal {
    pub fn new(slot: usize, holds: impl Iterator<Item = bool>) -> Self {
        let options = (0..)
            .zip(holds)
            .fold(0, |set, (option, holds)| set | u64::from(holds) << option);
        Literal { slot, options }
    }

    fn has(self, option: usize) -> bool {
        self.options >> option & 1 == 1
    }
}

/// Not all of `grounds` may hold, unless one of `excuses` does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cut {
    pub grounds: Vec<Literal>,
    pub excuses: Vec<Literal>,
}

impl Cut {
    fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.grounds.iter().chain(&self.excuses)
    }

    pub fn touches(&self, slot: usize) -> bool {
        self.literals().any(|literal| literal.slot == slot)
    }

    /// Whether taking this option is enough to satisfy the cut.
    fn is_lifted_by(&self, slot: usize, option: usize) -> bool {
        self.grounds
            .iter()
            .any(|ground| ground.slot == slot && !ground.has(option))
            || self
                .excuses
                .iter()
                .any(|excuse| excuse.slot == slot && excuse.has(option))
    }
}

/// The last cut, and the others that share a slot with it or with one of those.
pub fn tangle(cuts: &[Cut]) -> Vec<&Cut> {
    let mut others: Vec<&Cut> = cuts.iter().collect();
    let (mut tangle, mut next) = (Vec::from_iter(others.pop()), 0);
    while let Some(&cut) = tangle.get(next) {
        tangle.extend(others.extract_if(.., |other| {
            cut.literals().any(|literal| other.touches(literal.slot))
        }));
        next += 1;
    }
    tangle
}

/// An option that is worth a variable.
struct Contender {
    option: usize,
    /// For each cut.
    lifts: Vec<bool>,
    variable: Variable,
}

/// The cheapest option for each slot of `cuts` that satisfies them all, by slot. Each slot's costs
/// rise. `None` if there is no such choice, or none was found within the bound.
pub fn cheapest<'c>(
    cuts: &[&Cut],
    costs: impl Fn(usize) -> &'c [f32],
) -> Option<BTreeMap<usize, usize>> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let slots = cuts
        .iter()
        .flat_map(|cut| cut.literals())
        .map(|literal| (literal.slot, Vec::new()));
    let mut slots: BTreeMap<usize, Vec<Contender>> = slots.collect();
    for (&slot, contenders) in &mut slots {
        for (option, &cost) in costs(slot).iter().enumerate() {
            let lifts: Vec<bool> = cuts
                .iter()
                .map(|cut| cut.is_lifted_by(slot, option))
                .collect();
            // A variable costs far more than this test: most options do no more than a cheaper one.
            let does_as_much = |cheaper: &Contender| {
                cheaper
                    .lifts
                    .iter()
                    .zip(&lifts)
                    .all(|(cheaper, own)| cheaper >= own)
            };
            if !contenders.iter().any(does_as_much) {
                contenders.push(Contender {
                    option,
                    lifts,
                    variable: problem.add_binary_var(cost.into()),
                });
            }
        }
        problem.add_constraint(sum(contenders.iter()), ComparisonOp::Eq, 1.0);
    }
    for at in 0..cuts.len() {
        let mut lifting = slots
            .values()
            .flatten()
            .filter(|contender| contender.lifts[at])
            .peekable();
        lifting.peek()?;
        problem.add_constraint(sum(lifting), ComparisonOp::Ge, 1.0);
    }
    let mut options = SolveOptions::default();
    options.node_limit = Some(MOST_NODES);
    let solution = problem.solve_with(options).ok()?.into_solution().ok()?;
    let taken = |(&slot, contenders): (&usize, &Vec<Contender>)| {
        Some((
            slot,
            contenders
                .iter()
                .find(|contender| solution.var_value(contender.variable) > 0.5)?
                .option,
        ))
    };
    slots.iter().map(taken).collect()
}

fn sum<'c>(contenders: impl Iterator<Item = &'c Contender>) -> LinearExpr {
    contenders
        .map(|contender| (contender.variable, 1.0))
        .collect()
}
