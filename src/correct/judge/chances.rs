//! The judge's verdict on one word, and the bonus that makes the decoder follow it.

use super::comparison::{Contender, GIVEN, MOVED, RELABELLED};
use super::perceptron::OUTCOMES;
use crate::correct::record::{Attachment, Dispute};
use crate::parse::lattice::Link;
use crate::parse::prior::Bonus;
use libm::{expf, logf};

/// Of the chance that no contender is right, the share of another link that a tree has needed.
const OUTSIDERS_SHARE: f32 = 0.4;
const LEAST_BONUS: f32 = -3.0;
const GREATEST_BONUS: f32 = 25.0;

pub struct Chances<'a> {
    pub contenders: [Option<Contender<'a>>; 3],
    /// That each contender is right, and that none is.
    pub chances: [f32; OUTCOMES],
    /// The place of the network's own choice.
    pub ours: usize,
    /// How many words of the window have the same dispute.
    pub repeats: f32,
}

impl Chances<'_> {
    /// The chance that `link` is right.
    pub fn of(&self, link: &Link) -> f32 {
        let place = self
            .contenders
            .iter()
            .position(|contender| contender.is_some_and(|contender| contender.link.is(link)));
        place.map_or(OUTSIDERS_SHARE * self.chances[OUTCOMES - 1], |place| {
            self.chances[place]
        })
    }

    pub fn dispute(&self) -> Option<Dispute> {
        let ours = self.contenders[self.ours]
            .filter(|_| self.ours != GIVEN)?
            .link;
        Some(Dispute {
            given_confidence: self.chances[GIVEN],
            ours: Attachment {
                head: Some(ours.head),
                deprel: ours.label.name.into(),
            },
        })
    }

    /// The bonus under which the input's link leads its rivals among `links` by the judge's own
    /// log-odds, plus `caution`. Where it has no rival, the bonus is `overall`.
    pub fn bonus(&self, links: &[Link], overall: f32, caution: f32) -> Bonus {
        let Some(Contender { link: given, .. }) = self.contenders[GIVEN] else {
            return Bonus::default();
        };
        let log_chance = |place: usize| {
            logf(self.chances[place].max(1e-9)) + if place == GIVEN { caution } else { 0.0 }
        };
        let relabelled = self.contenders[RELABELLED].map(|rival| rival.link.score);
        let label = relabelled.map_or(overall, |rival| {
            log_chance(GIVEN) - log_chance(RELABELLED) + rival - given.score
        });
        let label = label.clamp(LEAST_BONUS, GREATEST_BONUS);
        // What the best link to the input's head scores under that label bonus, as the lattice has it.
        let best = relabelled.map_or(given.score + label, |rival| rival.max(given.score + label));
        let staying = best - logf(1.0 + given.label.belief * (expf(label) - 1.0));
        let lead = log_chance(GIVEN).max(log_chance(RELABELLED)) - log_chance(MOVED);
        let head = links
            .iter()
            .find(|link| link.head != given.head)
            .map_or(overall, |moved| lead + moved.score - staying);
        Bonus {
            head: head.clamp(LEAST_BONUS, GREATEST_BONUS),
            label,
        }
    }
}
