//! Averaged passive-aggressive ranking over stored choices.

use super::Learned;
use super::averaged::Averaged;
use super::examples::Selected;

const SEED: u64 = 1;

/// Learns to score each right candidate `margin` above the best of the others.
pub fn rank(selected: &Selected, epochs: u32, aggressiveness: f32, margin: f32) -> Vec<Learned> {
    let examples = &selected.examples;
    let mut averaged = Averaged::new(selected.features.len(), aggressiveness);
    let mut order: Vec<_> = examples.choices.iter().collect();
    let mut random = fastrand::Rng::with_seed(SEED);
    for _ in 0..epochs {
        random.shuffle(&mut order);
        for choice in &order {
            let score = |candidate: usize| {
                examples.base(candidate) + averaged.score(examples.features(candidate))
            };
            let rivals = choice
                .candidates
                .clone()
                .filter(|&candidate| candidate != choice.right);
            if let Some((rival, best)) = rivals
                .map(|rival| (rival, score(rival)))
                .max_by(|a, b| a.1.total_cmp(&b.1))
            {
                let shortfall = margin + best - score(choice.right);
                if shortfall > 0.0 {
                    averaged.update(
                        examples.features(choice.right),
                        examples.features(rival),
                        shortfall,
                        choice.weight,
                    );
                }
            }
            averaged.step();
        }
    }
    selected.learned(averaged.average())
}
