//! The kernel for vectors of 128 bits: wasm's, NEON and SSE2.
//!
//! The module is optimised for size, which unrolls no loop. So the tiles are spelled out, and their sums stay in
//! registers.

use super::{GROUP, Packing, Strip, Sums};
use bytemuck::must_cast;
use wide::{i16x8, i32x4};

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
fn spread(unit: i32) -> i32x4 {
    must_cast([unit, unit, unit, unit])
}

#[inline(always)]
pub fn multiply<const ROWS: usize>(
    packing: Packing,
    panel: &[Strip],
    inputs: &[[i32; ROWS]],
    sums: &mut [Sums; ROWS],
) {
    match packing {
        Packing::Pairs => tile(pairs, panel, inputs.as_flattened(), sums),
        Packing::Quads => tile(quads, panel, inputs.as_flattened(), sums),
    }
}

#[inline(always)]
fn tile(
    dot: impl Fn(i32x4, i32x4, i32x4) -> i32x4 + Copy,
    panel: &[Strip],
    inputs: &[i32],
    sums: &mut [Sums],
) {
    if let Some(sums) = sums.first_chunk_mut() {
        half_for_group::<0>(dot, panel, inputs.as_chunks().0, sums);
        half_for_group::<2>(dot, panel, inputs.as_chunks().0, sums);
    } else {
        whole_for_one(dot, panel, inputs, &mut sums[0]);
    }
}

/// Sixteen registers have room for the sums of a group with half a panel.
#[inline(never)]
fn half_for_group<const FIRST: usize>(
    dot: impl Fn(i32x4, i32x4, i32x4) -> i32x4,
    panel: &[Strip],
    inputs: &[[i32; GROUP]],
    sums: &mut [Sums; GROUP],
) {
    macro_rules! rows {
        ($($row:literal $left:ident $right:ident),+) => {
            $(let (mut $left, mut $right) = (i32x4::ZERO, i32x4::ZERO);)+
            let inputs = &inputs[..panel.len()];
            for at in 0..panel.len() {
                let weights: Sums = must_cast(panel[at].0);
                $(
                    let input = spread(inputs[at][$row]);
                    $left = dot($left, weights[FIRST], input);
                    $right = dot($right, weights[FIRST + 1], input);
                )+
            }
            $((sums[$row][FIRST], sums[$row][FIRST + 1]) = ($left, $right);)+
        };
    }
    rows!(0 a b, 1 c d, 2 e f, 3 g h);
}

#[inline(never)]
fn whole_for_one(
    dot: impl Fn(i32x4, i32x4, i32x4) -> i32x4,
    panel: &[Strip],
    input: &[i32],
    sums: &mut Sums,
) {
    let [mut a, mut b, mut c, mut d] = [i32x4::ZERO; 4];
    let input = &input[..panel.len()];
    for at in 0..panel.len() {
        let (weights, input): (Sums, _) = (must_cast(panel[at].0), spread(input[at]));
        a = dot(a, weights[0], input);
        b = dot(b, weights[1], input);
        c = dot(c, weights[2], input);
        d = dot(d, weights[3], input);
    }
    *sums = [a, b, c, d];
}
