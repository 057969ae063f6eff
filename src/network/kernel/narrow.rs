//! The kernel for vectors of 128 bits: wasm's, NEON and SSE2.
//!
//! The module is optimised for size, which unrolls no loop. So the tiles are spelled out, and their sums stay in
//! registers.

use super::{Packing, Strip, Sums};
use bytemuck::must_cast;
use wide::{i16x8, i32x4};

const ZEROS: Sums = [i32x4::ZERO; 4];

#[inline(always)]
fn pairs(sum: i32x4, weights: i32x4, input: i32x4) -> i32x4 {
    sum + must_cast::<_, i16x8>(weights).dot(must_cast(input))
}

/// Its result is the same on every engine, because the weights fit seven bits.
#[cfg(target_feature = "relaxed-simd")]
#[inline(always)]
fn quads(sum: i32x4, weights: i32x4, input: i32x4) -> i32x4 {
    use std::arch::wasm32::i32x4_relaxed_dot_i8x16_i7x16_add as dot;
    must_cast(dot(must_cast(input), must_cast(weights), must_cast(sum)))
}

#[cfg(not(target_feature = "relaxed-simd"))]
#[inline(always)]
fn quads(sum: i32x4, weights: i32x4, input: i32x4) -> i32x4 {
    let high = |bytes| must_cast(must_cast::<i32x4, i16x8>(bytes) >> 8);
    let low = |bytes| high(must_cast(must_cast::<i32x4, i16x8>(bytes) << 8));
    pairs(
        pairs(sum, low(weights), low(input)),
        high(weights),
        high(input),
    )
}

#[inline(always)]
fn step(dot: impl Fn(i32x4, i32x4, i32x4) -> i32x4, sums: Sums, weights: Sums, unit: i32) -> Sums {
    let input = must_cast([unit, unit, unit, unit]);
    [
        dot(sums[0], weights[0], input),
        dot(sums[1], weights[1], input),
        dot(sums[2], weights[2], input),
        dot(sums[3], weights[3], input),
    ]
}

/// Pairs each strip with a unit of each row. It only steps pointers: working addresses out from an index costs the
/// kernel a tenth.
#[inline(always)]
fn in_step<'a>(panel: &'a [Strip], rows: [&'a [i32]; 2]) -> impl Iterator<Item = (Sums, i32, i32)> {
    let (mut upper, mut lower) = (
        rows[0][..panel.len()].as_ptr(),
        rows[1][..panel.len()].as_ptr(),
    );
    panel.iter().map(move |strip| {
        // SAFETY: the slices above have a unit for each strip.
        unsafe {
            let units = (must_cast(strip.0), *upper, *lower);
            (upper, lower) = (upper.add(1), lower.add(1));
            units
        }
    })
}

#[inline(always)]
pub fn multiply<const ROWS: usize>(
    packing: Packing,
    panel: &[Strip],
    inputs: &[i32],
    sums: &mut [Sums; ROWS],
) {
    match packing {
        Packing::Pairs => tile(pairs, panel, inputs, sums),
        Packing::Quads => tile(quads, panel, inputs, sums),
    }
}

#[inline(always)]
fn tile(
    dot: impl Fn(i32x4, i32x4, i32x4) -> i32x4 + Copy,
    panel: &[Strip],
    inputs: &[i32],
    sums: &mut [Sums],
) {
    if let [first, second] = sums.as_chunks_mut().0 {
        two_rows(dot, panel, inputs, first);
        two_rows(dot, panel, &inputs[2 * panel.len()..], second);
    } else {
        one_row(dot, panel, inputs, &mut sums[0]);
    }
}

/// Sixteen registers have room for the sums of two inputs.
#[inline(never)]
fn two_rows(
    dot: impl Fn(i32x4, i32x4, i32x4) -> i32x4 + Copy,
    panel: &[Strip],
    inputs: &[i32],
    sums: &mut [Sums; 2],
) {
    let (mut upper, mut lower) = (ZEROS, ZEROS);
    for (weights, above, below) in in_step(panel, [inputs, &inputs[panel.len()..]]) {
        upper = step(dot, upper, weights, above);
        lower = step(dot, lower, weights, below);
    }
    *sums = [upper, lower];
}

#[inline(never)]
fn one_row(
    dot: impl Fn(i32x4, i32x4, i32x4) -> i32x4 + Copy,
    panel: &[Strip],
    input: &[i32],
    sums: &mut Sums,
) {
    let mut held = ZEROS;
    for (weights, unit, _) in in_step(panel, [input, input]) {
        held = step(dot, held, weights, unit);
    }
    *sums = held;
}
