//! Integer matrix products. Every variant gives the same sums, since integer addition is exact.
//!
//! A panel holds [`LANES`] outputs. For each pair of inputs it has both weights of each output side
//! by side, which is the layout that the 16-bit dot product instructions want.

use bytemuck::must_cast;
use wide::i32x4;

/// The outputs of one panel.
pub const LANES: usize = 16;

/// A panel's weights for one pair of inputs.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Strip(pub [[i16; 2]; LANES]);

/// The low 16 bits of each number.
#[inline(always)]
pub fn low_halves(numbers: [i32x4; 2]) -> [i16; 8] {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return must_cast(
        std::arch::wasm32::i16x8_shuffle::<0, 2, 4, 6, 8, 10, 12, 14>(
            must_cast(numbers[0]),
            must_cast(numbers[1]),
        ),
    );
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    wide::i16x8::from_i32x8_truncate(must_cast(numbers)).to_array()
}

/// Calls `take` with each row and its sums, for `ROWS` inputs at once, which share each load of the weights.
#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
#[inline(always)]
pub fn multiply<'a, const ROWS: usize>(
    panel: &[Strip],
    input: impl Fn(usize) -> &'a [[i16; 2]],
    mut take: impl FnMut(usize, [i32x4; 4]),
) {
    for (row, sums) in fastest::<ROWS>(panel, std::array::from_fn(input))
        .into_iter()
        .enumerate()
    {
        take(row, must_cast(sums));
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
#[inline(always)]
fn fastest<const ROWS: usize>(
    panel: &[Strip],
    inputs: [&[[i16; 2]]; ROWS],
) -> [[i32; LANES]; ROWS] {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2(panel, inputs) };
    }
    portable(panel, inputs)
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
fn portable<const ROWS: usize>(
    panel: &[Strip],
    inputs: [&[[i16; 2]]; ROWS],
) -> [[i32; LANES]; ROWS] {
    inputs.map(|input| {
        let mut sums = [0; LANES];
        for (strip, &[first, second]) in panel.iter().zip(input) {
            for (sum, weights) in sums.iter_mut().zip(strip.0) {
                *sum += i32::from(weights[0]) * i32::from(first)
                    + i32::from(weights[1]) * i32::from(second);
            }
        }
        sums
    })
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2<const ROWS: usize>(panel: &[Strip], inputs: [&[[i16; 2]]; ROWS]) -> [[i32; LANES]; ROWS] {
    use bytemuck::cast;
    use std::arch::x86_64::{
        __m256i, _mm256_add_epi32, _mm256_madd_epi16, _mm256_set1_epi32, _mm256_setzero_si256,
    };
    let inputs = inputs.map(|input| &input[..panel.len()]);
    let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
    for (at, strip) in panel.iter().enumerate() {
        let weights: [__m256i; 2] = cast(strip.0);
        for (sums, input) in sums.iter_mut().zip(inputs) {
            let pair = _mm256_set1_epi32(cast(input[at]));
            for (sum, weights) in sums.iter_mut().zip(weights) {
                *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(weights, pair));
            }
        }
    }
    sums.map(cast)
}

/// The module is optimised for size, which unrolls no loop and moves an array with a slow `memory.copy`. So the
/// rows are spelled out, and their sums stay in registers.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
pub fn multiply<'a, const ROWS: usize>(
    panel: &[Strip],
    input: impl Fn(usize) -> &'a [[i16; 2]],
    mut take: impl FnMut(usize, [i32x4; 4]),
) {
    use std::arch::wasm32::{i32x4_add, i32x4_dot_i16x8, i32x4_splat, v128};

    #[inline(always)]
    fn step([a, b, c, d]: [v128; 4], weights: [v128; 4], pair: [i16; 2]) -> [v128; 4] {
        let pair = i32x4_splat(must_cast(pair));
        let add = |sum, weights| i32x4_add(sum, i32x4_dot_i16x8(weights, pair));
        [
            add(a, weights[0]),
            add(b, weights[1]),
            add(c, weights[2]),
            add(d, weights[3]),
        ]
    }

    const { assert!(ROWS <= 2) };
    let (first, last, zero) = (
        &input(0)[..panel.len()],
        &input(ROWS - 1)[..panel.len()],
        i32x4_splat(0),
    );
    let (mut upper, mut lower) = ([zero, zero, zero, zero], [zero, zero, zero, zero]);
    for at in 0..panel.len() {
        let weights = must_cast(panel[at].0);
        upper = step(upper, weights, first[at]);
        if ROWS == 2 {
            lower = step(lower, weights, last[at]);
        }
    }
    take(0, must_cast(upper));
    if ROWS == 2 {
        take(1, must_cast(lower));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_kernel_equals_the_portable_one() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pair = |limit: i16| [random.i16(-limit..=limit), random.i16(-limit..=limit)];
        let panel: Vec<_> = (0..37)
            .map(|_| Strip(std::array::from_fn(|_| pair(127))))
            .collect();
        let inputs: [Vec<_>; 3] = std::array::from_fn(|_| (0..37).map(|_| pair(4095)).collect());
        let inputs = inputs.each_ref().map(Vec::as_slice);
        assert_eq!(fastest(&panel, inputs), portable(&panel, inputs));
    }
}
