//! Labels as the decoder weighs them: by their universal part, each with its likeliest subtype.

use super::pairings::Pairings;
use crate::features::WordAtoms;
use crate::sentence::scheme::Role;
use crate::sentence::universal;

pub const ROOT: &str = "root";

/// The network's belief in a label that its treebank never used.
const UNKNOWN_BELIEF: f32 = 0.003;
/// Its least belief in any other, so that every label has a finite score.
const LEAST_BELIEF: f32 = 1e-7;

/// A label for one arc.
#[derive(Clone, Copy, Debug)]
pub struct Label<'a> {
    pub name: &'a str,
    /// The same for every subtype of a label.
    pub atom: u32,
    pub role: Option<Role>,
    /// The network's probability of the universal part, given the arc.
    pub belief: f32,
}

impl<'a> Label<'a> {
    pub fn new(name: &'a str, belief: f32) -> Self {
        Label {
            name,
            atom: WordAtoms::label(name),
            role: Role::of(name),
            belief,
        }
    }

    /// The label `name`, believed as much as its like among `labels`.
    pub fn among(name: &'a str, labels: &[Label]) -> Self {
        let label = Label::new(name, UNKNOWN_BELIEF);
        labels
            .iter()
            .find(|known| known.atom == label.atom)
            .map_or(label, |known| Label {
                belief: known.belief,
                ..label
            })
    }
}

/// One of the network's labels.
#[derive(Clone, Copy)]
struct Subtype {
    output: usize,
    role: Option<Role>,
}

/// A universal label.
struct Group {
    atom: u32,
    /// In the [`Pairings`].
    column: Option<usize>,
    subtypes: Vec<Subtype>,
}

/// A network's labels, grouped by their universal part.
pub struct LabelSet {
    /// Sorted.
    names: Vec<String>,
    groups: Vec<Group>,
}

fn likeliest(subtypes: impl Iterator<Item = Subtype>, scores: &[f32]) -> Option<Subtype> {
    subtypes.reduce(|best, next| {
        if scores[next.output] > scores[best.output] {
            next
        } else {
            best
        }
    })
}

impl LabelSet {
    pub fn new(names: &[String], pairings: &Pairings) -> Self {
        let mut groups: Vec<Group> = Vec::new();
        for (output, name) in names
            .iter()
            .enumerate()
            .filter(|(_, name)| universal(name) != ROOT)
        {
            let Label { atom, role, .. } = Label::new(name, 0.0);
            let subtype = Subtype { output, role };
            match groups.iter_mut().find(|group| group.atom == atom) {
                Some(group) => group.subtypes.push(subtype),
                None => groups.push(Group {
                    atom,
                    column: pairings.column(name),
                    subtypes: vec![subtype],
                }),
            }
        }
        LabelSet {
            names: names.to_vec(),
            groups,
        }
    }

    /// The likeliest other subtype of `name`, and its lead. `scores` is called only if there is one.
    pub fn best_subtype(
        &self,
        name: &str,
        scores: impl FnOnce() -> Vec<f32>,
    ) -> Option<(&str, f32)> {
        let own = self
            .names
            .binary_search_by(|known| known.as_str().cmp(name))
            .ok()?;
        let has_own = |group: &&Group| group.subtypes.iter().any(|subtype| subtype.output == own);
        let group = self
            .groups
            .iter()
            .find(has_own)
            .filter(|group| group.subtypes.len() > 1)?;
        let scores = scores();
        let others = group
            .subtypes
            .iter()
            .copied()
            .filter(|other| other.output != own);
        let best = likeliest(others, &scores)?.output;
        Some((&self.names[best], scores[best] - scores[own]))
    }

    /// The column in the [`Pairings`] of each label that [`weigh`](Self::weigh) gives, in its order.
    pub fn columns(&self) -> impl Iterator<Item = Option<usize>> {
        self.groups.iter().map(|group| group.column)
    }

    /// One label a group, for an arc that does not come from the root.
    pub fn weigh(&self, scores: &[f32]) -> Vec<Label<'_>> {
        const NEGLIGIBLE: f32 = 16.0;
        let subtypes = self.groups.iter().flat_map(|group| &group.subtypes);
        let best = subtypes.fold(f32::NEG_INFINITY, |best, subtype| {
            // `max` is a call in wasm.
            let score = scores[subtype.output];
            if score > best { score } else { best }
        });
        let weight = |score: f32| {
            if score > best - NEGLIGIBLE {
                libm::expf(score - best)
            } else {
                LEAST_BELIEF
            }
        };
        let mut labels = Vec::with_capacity(self.groups.len());
        labels.extend(self.groups.iter().filter_map(|group| {
            let Group { atom, subtypes, .. } = group;
            let Subtype { output, role } = likeliest(subtypes.iter().copied(), scores)?;
            let belief = subtypes
                .iter()
                .map(|subtype| weight(scores[subtype.output]))
                .sum();
            Some(Label {
                name: &self.names[output],
                atom: *atom,
                role,
                belief,
            })
        }));
        let total: f32 = labels.iter().map(|label| label.belief).sum();
        labels.iter_mut().for_each(|label| label.belief /= total);
        if labels.is_empty() {
            labels.push(Label::new("dep", 1.0));
        }
        labels
    }
}
