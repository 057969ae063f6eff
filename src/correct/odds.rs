//! Probabilities, log-odds, and how a reason gives them.

/// The probability that log-odds stand for.
pub fn logistic(log_odds: f32) -> f32 {
    1.0 / (1.0 + libm::expf(-log_odds))
}

/// The probability that a logistic model gives.
pub fn calibrated<const N: usize>(weights: &[f32; N], signs: &[f32; N]) -> f32 {
    logistic(
        weights
            .iter()
            .zip(signs)
            .map(|(weight, sign)| weight * sign)
            .sum(),
    )
}

/// Bounded, since no model here deserves to be quite sure.
pub fn log_odds(probability: f32) -> f32 {
    const LEAST: f32 = 0.002;
    libm::logf((probability + LEAST) / ((1.0 - probability).max(0.0) + LEAST))
}

/// A probability as a reason gives it.
pub fn percent(probability: f32) -> String {
    match (probability * 100.0 + 0.5) as u32 {
        0 => "under 1%".into(),
        100.. => "over 99%".into(),
        share => format!("{share}%"),
    }
}
