//! Activations that give the same bits on every platform.

use bytemuck::must_cast;
use wide::{CmpGt, f32x4};

/// The wasm module is optimised for size, which vectorises no loop and leaves `f32x4::splat` as a call. So
/// the hot loops take four floats at a time themselves, and spread a number with this.
#[inline(always)]
pub fn four(x: f32) -> f32x4 {
    must_cast([x, x, x, x])
}

/// The Padé approximation of tanh, within 1e-4 of the real function, for one float or for four.
macro_rules! pade {
    ($x:expr, $number:path) => {{
        let x = $x;
        let square = x * x;
        let above = x
            * ($number(135135.0)
                + square * ($number(17325.0) + square * ($number(378.0) + square)));
        above
            / ($number(135135.0)
                + square * ($number(62370.0) + square * ($number(3150.0) + square * $number(28.0))))
    }};
}

/// Past this, the approximation would leave the range of tanh.
const SATURATED: f32 = 4.97;

#[inline(always)]
pub fn tanh4(x: f32x4) -> f32x4 {
    // These differ between platforms only for NaN, which a sound pack cannot produce.
    pade!(x.fast_max(four(-SATURATED)).fast_min(four(SATURATED)), four)
}

#[inline(always)]
pub fn sigmoid4(x: f32x4) -> f32x4 {
    four(0.5) + four(0.5) * tanh4(four(0.5) * x)
}

/// Plain comparisons let the compiler vectorise training's loops, as `clamp` does not.
#[cfg(feature = "train")]
#[inline(always)]
pub fn tanh(x: f32) -> f32 {
    let x = if x < -SATURATED { -SATURATED } else { x };
    let x = if SATURATED < x { SATURATED } else { x };
    pade!(x, f32::from)
}

#[cfg(feature = "train")]
#[inline(always)]
pub fn sigmoid(x: f32) -> f32 {
    0.5 + 0.5 * tanh(0.5 * x)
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

/// [`relu`] over a multiple of four values.
pub fn rectify(values: &mut [f32]) {
    for values in fours_mut(values) {
        let x = f32x4::new(*values);
        *values = must_cast(x & x.cmp_gt(f32x4::ZERO));
    }
}

#[inline(always)]
pub fn relu(x: f32) -> f32 {
    if 0.0 < x { x } else { 0.0 }
}

/// The position of the first greatest value.
pub fn argmax(values: &[f32]) -> usize {
    let first = (0, f32::NEG_INFINITY);
    values
        .iter()
        .enumerate()
        .fold(
            first,
            |best, (at, &value)| if value > best.1 { (at, value) } else { best },
        )
        .0
}

/// Turns scores into log-probabilities.
pub fn log_softmax(scores: &mut [f32]) {
    /// Terms further below the greatest than this cannot change an `f32` sum.
    const NEGLIGIBLE: f32 = 17.0;
    let greatest = scores[argmax(scores)];
    let counted = scores
        .iter()
        .filter(|&&score| score > greatest - NEGLIGIBLE);
    let total = greatest + libm::logf(counted.map(|&score| libm::expf(score - greatest)).sum());
    scores.iter_mut().for_each(|score| *score -= total);
}
