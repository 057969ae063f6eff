//! A tree on its way through the methods that ask the network, with a note of who changed what.

use super::confidence::{calibrated, candidates, signs};
use super::report::{Decision, WeighedPatch};
use super::tuning::Tuning;
use crate::features::WordAtoms;
use crate::parse::climb::{Shares, climb};
use crate::parse::factors::Factors;
use crate::parse::kbest::best_parses;
use crate::parse::labels::Label;
use crate::parse::lattice::{Lattice, Link, Parse, Prior, Width, best_few};
use crate::parse::reading::Reading;

pub struct Draft<'a> {
    pub reading: &'a Reading<'a>,
    pub prior: Option<Prior<'a>>,
    pub lattice: Lattice<'a>,
    pub parse: Parse<'a>,
    pub shares: Shares<'a>,
    /// For each word from the first, the last step that changed it, and why.
    notes: Vec<Option<(&'static str, Option<String>)>>,
    /// Collects what the ILP weighs, where the caller wants to see it.
    pub patches: Option<Vec<WeighedPatch>>,
}

/// A probability as a reason gives it.
pub fn percent(probability: f32) -> String {
    match (probability * 100.0 + 0.5) as u32 {
        0 => "under 1%".into(),
        100.. => "over 99%".into(),
        share => format!("{share}%"),
    }
}

impl<'a> Draft<'a> {
    /// The parser's best tree. `None` only where a pack's scores are not numbers.
    pub fn new(reading: &'a Reading, prior: Option<Prior<'a>>, factors: &Factors) -> Option<Self> {
        let lattice = Lattice::new(reading, prior, Width::NARROW);
        let first_order = lattice.best()?;
        let (parse, shares) = climb(&lattice, first_order.clone(), |parses| {
            factors.scores(reading, parses)
        });
        let notes = vec![None; shares.len()];
        let mut draft = Draft {
            reading,
            prior,
            lattice,
            parse: first_order,
            shares,
            notes,
            patches: None,
        };
        draft.adopt_by_factors(parse, "network", factors);
        Some(draft)
    }

    /// The best tree of a lattice, and the shares of its links.
    pub fn decode(
        reading: &Reading,
        lattice: &Lattice<'a>,
        factors: &Factors,
    ) -> Option<(Parse<'a>, Shares<'a>)> {
        Some(climb(lattice, lattice.best()?, |parses| {
            factors.scores(reading, parses)
        }))
    }

    /// Takes another tree, and notes `reason` for each word that it changes.
    pub fn adopt(
        &mut self,
        parse: Parse<'a>,
        method: &'static str,
        reason: impl Fn(usize) -> Option<String>,
    ) {
        for word in self.parse.differences(&parse) {
            self.notes[word - 1] = Some((method, self.prior.and_then(|_| reason(word))));
        }
        self.parse = parse;
    }

    /// Takes a tree that `factors` prefer, with their reasons.
    pub fn adopt_by_factors(&mut self, parse: Parse<'a>, method: &'static str, factors: &Factors) {
        let (reading, pair) = (self.reading, [parse.clone(), self.parse.clone()]);
        self.adopt(parse, method, |word| factors.reason(reading, &pair, word));
    }

    /// Gives `word` another subtype of its label.
    pub fn relabel(&mut self, word: usize, name: &'a str, reason: String) {
        let link = *self.parse.link(word);
        self.parse = self.parse.with(&[(
            word,
            Link {
                label: Label::new(name, link.label.belief),
                ..link
            },
        )]);
        self.notes[word - 1] = Some(("network", Some(reason)));
    }

    pub fn was_changed_by(&self, word: usize, method: &str) -> bool {
        self.notes[word - 1]
            .as_ref()
            .is_some_and(|note| note.0 == method)
    }

    /// The present tree and the best of `lattice`, `count` in all, best first. With a prior, the
    /// input's tree comes too.
    pub fn best_trees(
        &self,
        lattice: &Lattice<'a>,
        count: usize,
        factors: &Factors,
    ) -> Vec<(f32, Parse<'a>)> {
        let mut trees = vec![self.parse.clone()];
        let add = |trees: &mut Vec<Parse<'a>>, parse: Parse<'a>| {
            if trees
                .iter()
                .all(|other| other.differences(&parse).next().is_some())
            {
                trees.push(parse);
            }
        };
        best_parses(lattice, count)
            .into_iter()
            .for_each(|parse| add(&mut trees, parse));
        trees.truncate(count);
        if let Some(input) = self
            .prior
            .and_then(|prior| Parse::of(prior.input, self.reading, Some(prior)))
        {
            add(&mut trees, input);
        }
        let added = factors.scores(self.reading, &trees);
        let scored = trees
            .into_iter()
            .zip(&added)
            .map(|(parse, own)| (parse.score() + own - added[0], parse));
        best_few(scored, usize::MAX, |tree| tree.0)
    }

    /// The input's label, if the input has this arc.
    pub fn given_label(&self, head: usize, word: usize) -> Option<Label<'a>> {
        let atom = WordAtoms::label(self.prior?.label(head, word)?);
        self.lattice
            .links(word)
            .iter()
            .find(|link| link.head == head && link.label.atom == atom)
            .map(|link| link.label)
    }

    /// The verdict on each word.
    pub fn decisions(&self, tuning: &Tuning) -> Vec<Decision> {
        let decide = |(word, signs)| {
            let (link, candidates) = (self.parse.link(word), candidates(self, word));
            let is_settled =
                self.reading.is_head_pinned(word) && self.reading.pinned_label(word).is_some();
            let confidence = if is_settled {
                1.0
            } else {
                calibrated(&tuning.calibration, &signs)
            };
            let (method, reasons) = self.reasons(word);
            Decision {
                head: link.head,
                deprel: link.label.name.into(),
                confidence,
                candidates,
                method,
                reasons,
            }
        };
        self.parse
            .tree
            .words()
            .zip(signs(self))
            .map(decide)
            .collect()
    }

    fn reasons(&self, word: usize) -> (&'static str, Vec<String>) {
        let (reading, link) = (self.reading, self.parse.link(word));
        let (method, note) = self.notes[word - 1]
            .as_ref()
            .map_or(("network", None), |note| (note.0, note.1.as_ref()));
        let Some(prior) = self
            .prior
            .filter(|prior| prior.label(link.head, word) != Some(link.label.name))
        else {
            return (method, Vec::new());
        };
        let mut reasons: Vec<String> = note.cloned().into_iter().collect();
        let share = |head: usize| {
            format!(
                "{} {}",
                reading.quote(head),
                percent(reading.marginals.get(head, word))
            )
        };
        let label = |label: Label| format!("{} {}", label.name, percent(label.belief));
        match prior.head(word) {
            Some(old) if old == link.head => {
                let given = self.given_label(old, word);
                if note.is_some() && given.is_some_and(|given| given.atom == link.label.atom) {
                    return (method, reasons);
                }
                let rival = given.map(|old| format!(", and {}", label(old)));
                reasons.push(format!(
                    "As the label, the network gives {}{}.",
                    label(link.label),
                    rival.unwrap_or_default()
                ));
            }
            old => {
                let rival = old.map(|old| format!(", and {}", share(old)));
                reasons.push(format!(
                    "As the head, the network gives {}{}.",
                    share(link.head),
                    rival.unwrap_or_default()
                ));
                if old.is_some_and(|old| old != 0 && self.parse.tree.dominates(word, old)) {
                    reasons.push("The old head now lies below this word, so the old arc would close a cycle.".into());
                }
                if link.head != 0 && link.label.name != prior.input.word(word).deprel {
                    reasons.push(format!(
                        "Under the new head it gives the label {}.",
                        label(link.label)
                    ));
                }
            }
        }
        (method, reasons)
    }
}
