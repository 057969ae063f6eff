//! The judge's verdict on one word, and the bonus that makes the decoder follow it.

use super::patterns::Patterns;
use super::perceptron::OUTCOMES;
use super::signs;
use super::standing::{Comparison, GIVEN, MOVED, RELABELLED};
use super::weights::{Belief, Judge, Weighing};
use crate::correct::record::{Attachment, Dispute};
use crate::network::math::argmax;
use crate::parse::lattice::{Lattice, Link};
use crate::parse::prior::Bonus;
use libm::{expf, logf};

/// Of the chance that no contender is right, the share of another link that a tree has needed.
const OUTSIDERS_SHARE: f32 = 0.4;
const LEAST_BONUS: f32 = -3.0;
const GREATEST_BONUS: f32 = 60.0;
/// A lead that only a pin, or the need to make a tree, overcomes.
const FIRM: f32 = 20.0;

pub struct Chances<'a> {
    /// With the network's own scores.
    pub contenders: [Option<Link<'a>>; 3],
    pub weighing: Weighing,
    /// The place of the network's own choice.
    pub ours: usize,
}

impl<'a> Chances<'a> {
    /// For each word from the first. `None` where the input has no arc to judge. `lattice` has no bonus yet.
    pub fn of_words(
        sentence: &Comparison,
        lattice: &Lattice<'a>,
        judge: &Judge,
        belief: &Belief,
        patterns: &Patterns,
    ) -> Vec<Option<Self>> {
        let words = sentence
            .standings
            .iter()
            .zip(signs::of_words(sentence, patterns));
        let weighed = lattice.words().zip(words).map(|(id, (word, signs))| {
            let link = |place: usize| {
                let is_meant = |link: &&Link| {
                    Some(link.head) == word.head(place) && link.label.atom == word.label(place)
                };
                lattice.links(id).iter().find(is_meant).copied()
            };
            word.is_evidence().then(|| Chances {
                contenders: std::array::from_fn(link),
                weighing: judge.weigh(signs, belief),
                ours: word.ours,
            })
        });
        weighed.collect()
    }

    /// The chance that `link` is right.
    pub fn of(&self, link: &Link) -> f32 {
        let chances = self.weighing.chances;
        let place = (self.contenders.iter())
            .position(|contender| contender.is_some_and(|contender| contender.is(link)));
        place.map_or(OUTSIDERS_SHARE * chances[OUTCOMES - 1], |place| {
            chances[place]
        })
    }

    pub fn dispute(&self) -> Option<Dispute> {
        let ours = self.contenders[self.ours].filter(|_| self.ours != GIVEN)?;
        Some(Dispute {
            given_confidence: self.weighing.chances[GIVEN],
            ours: Attachment {
                head: Some(ours.head),
                deprel: ours.label.name.into(),
            },
        })
    }

    /// The bonus under which the input's link leads its rivals among `links` by the log of the ratio
    /// of their worths, and firmly if it `is_guarded` and the best. Where it has no rival, the bonus is `overall`.
    pub fn bonus(&self, links: &[Link], overall: f32, is_guarded: bool) -> Bonus {
        let Some(given) = self.contenders[GIVEN] else {
            return Bonus::default();
        };
        let mut worths = self.weighing.worths.map(|worth| logf(worth.max(1e-9)));
        if is_guarded && argmax(&worths[..=MOVED]) == GIVEN {
            worths[GIVEN] += FIRM;
        }
        let relabelled = self.contenders[RELABELLED].map(|rival| rival.score);
        let label = relabelled.map_or(overall, |rival| {
            worths[GIVEN] - worths[RELABELLED] + rival - given.score
        });
        let label = label.clamp(LEAST_BONUS, GREATEST_BONUS);
        // What the best link to the input's head scores under that label bonus, as the lattice has it.
        let best = relabelled.map_or(given.score + label, |rival| rival.max(given.score + label));
        let staying = best - logf(1.0 + given.label.belief * (expf(label) - 1.0));
        let lead = worths[GIVEN].max(worths[RELABELLED]) - worths[MOVED];
        let moved = links.iter().find(|link| link.head != given.head);
        let head = moved.map_or(overall, |moved| lead + moved.score - staying);
        Bonus {
            head: head.clamp(LEAST_BONUS, GREATEST_BONUS),
            label,
        }
    }
}
