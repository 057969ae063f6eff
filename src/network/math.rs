//! Activations that give the same bits on every platform.

use std::ops::{Add, Div, Mul};
use wide::{CmpLt, f32x4};

/// One float, or four that are each treated as one would be. The wasm module is optimised for size, which
/// vectorises no loop, so the hot ones take four at a time themselves.
pub trait Real: Copy + From<f32> + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self> {
    /// Plain comparisons compile to vector instructions; `clamp` does not in wasm.
    fn within(self, limit: f32) -> Self;
}

impl Real for f32 {
    #[inline(always)]
    fn within(self, limit: f32) -> f32 {
        let x = if self < -limit { -limit } else { self };
        if limit < x { limit } else { x }
    }
}

impl Real for f32x4 {
    #[inline(always)]
    fn within(self, limit: f32) -> f32x4 {
        let (low, high) = (f32x4::splat(-limit), f32x4::splat(limit));
        let x = self.cmp_lt(low).blend(low, self);
        high.cmp_lt(x).blend(high, x)
    }
}

/// A Padé approximation, within 1e-4 of the real function.
#[inline(always)]
pub fn tanh<T: Real>(x: T) -> T {
    const SATURATED: f32 = 4.97;
    let (x, n) = (x.within(SATURATED), T::from);
    let square = x * x;
    let above = x * (n(135135.0) + square * (n(17325.0) + square * (n(378.0) + square)));
    above / (n(135135.0) + square * (n(62370.0) + square * (n(3150.0) + square * n(28.0))))
}

#[inline(always)]
pub fn sigmoid<T: Real>(x: T) -> T {
    let half = T::from(0.5);
    half + half * tanh(half * x)
}

/// Every width in the network is a multiple of eight.
#[inline(always)]
pub fn fours(values: &[f32]) -> &[[f32; 4]] {
    values.as_chunks().0
}

#[inline(always)]
pub fn fours_mut(values: &mut [f32]) -> &mut [[f32; 4]] {
    values.as_chunks_mut().0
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
