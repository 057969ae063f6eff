//! Activations that give the same bits on every platform.

/// A Padé approximation, within 1e-4 of the real function.
#[inline(always)]
pub fn tanh(x: f32) -> f32 {
    const SATURATED: f32 = 4.97;
    // Plain comparisons compile to one vector instruction; `clamp` does not in wasm.
    let x = if x < -SATURATED { -SATURATED } else { x };
    let x = if SATURATED < x { SATURATED } else { x };
    let square = x * x;
    let above = x * (135135.0 + square * (17325.0 + square * (378.0 + square)));
    above / (135135.0 + square * (62370.0 + square * (3150.0 + square * 28.0)))
}

#[inline(always)]
pub fn sigmoid(x: f32) -> f32 {
    0.5 + 0.5 * tanh(0.5 * x)
}

#[inline(always)]
pub fn relu(x: f32) -> f32 {
    if 0.0 < x { x } else { 0.0 }
}

/// The position of the first greatest value.
pub fn argmax(values: &[f32]) -> usize {
    let first = (0, f32::NEG_INFINITY);
    values.iter().enumerate().fold(first, |best, (at, &value)| if value > best.1 { (at, value) } else { best }).0
}

/// Turns scores into log-probabilities.
pub fn log_softmax(scores: &mut [f32]) {
    /// Terms further below the greatest than this cannot change an `f32` sum.
    const NEGLIGIBLE: f32 = 17.0;
    let greatest = scores[argmax(scores)];
    let counted = scores.iter().filter(|&&score| score > greatest - NEGLIGIBLE);
    let total = greatest + libm::logf(counted.map(|&score| libm::expf(score - greatest)).sum());
    scores.iter_mut().for_each(|score| *score -= total);
}
