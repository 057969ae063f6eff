//! Labels as the decoder weighs them: by their universal part, each with its likeliest subtype.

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

/// A universal label's atom, and the outputs and roles of its subtypes.
type Group = (u32, Vec<(usize, Option<Role>)>);

/// A network's labels, grouped by their universal part.
pub struct LabelSet {
    groups: Vec<Group>,
}

impl LabelSet {
    pub fn new(names: &[String]) -> Self {
        let mut groups: Vec<Group> = Vec::new();
        for (output, name) in names
            .iter()
            .enumerate()
            .filter(|(_, name)| universal(name) != ROOT)
        {
            let Label { atom, role, .. } = Label::new(name, 0.0);
            match groups.iter_mut().find(|group| group.0 == atom) {
                Some(group) => group.1.push((output, role)),
                None => groups.push((atom, vec![(output, role)])),
            }
        }
        LabelSet { groups }
    }

    /// The outputs of every subtype of the label that has `output`.
    pub fn subtypes(&self, output: usize) -> impl Iterator<Item = usize> {
        let group = self
            .groups
            .iter()
            .find(|group| group.1.iter().any(|member| member.0 == output));
        group
            .into_iter()
            .flat_map(|group| &group.1)
            .map(|member| member.0)
    }

    /// One label a group, for an arc that does not come from the root. `scores` follow `names`.
    pub fn weigh<'a>(&self, names: &'a [String], scores: &[f32]) -> Vec<Label<'a>> {
        const NEGLIGIBLE: f32 = 16.0;
        let outputs = self.groups.iter().flat_map(|group| &group.1);
        let best = outputs.fold(f32::NEG_INFINITY, |best, member| best.max(scores[member.0]));
        let weight = |score: f32| {
            if score > best - NEGLIGIBLE {
                libm::expf(score - best)
            } else {
                LEAST_BELIEF
            }
        };
        let label = |(atom, members): &Group| {
            let likeliest = members.iter().fold(members[0], |best, &next| {
                if scores[next.0] > scores[best.0] {
                    next
                } else {
                    best
                }
            });
            let belief = members.iter().map(|member| weight(scores[member.0])).sum();
            Label {
                name: &names[likeliest.0],
                atom: *atom,
                role: likeliest.1,
                belief,
            }
        };
        let mut labels: Vec<Label> = self.groups.iter().map(label).collect();
        let total: f32 = labels.iter().map(|label| label.belief).sum();
        labels.iter_mut().for_each(|label| label.belief /= total);
        if labels.is_empty() {
            labels.push(Label::new("dep", 1.0));
        }
        labels
    }
}
