//! Integer matrix products. Every variant gives the same sums, since integer addition is exact.
//!
//! A panel holds [`LANES`] outputs. For each pair of inputs it has both weights of each output side
//! by side, which is the layout that the 16-bit dot product instructions want.

/// The outputs of one panel.
pub const LANES: usize = 16;

/// A panel's weights for one pair of inputs.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Strip(pub [[i16; 2]; LANES]);

/// The low 16 bits of each number.
#[inline(always)]
pub fn low_halves(numbers: [wide::i32x4; 2]) -> [i16; 8] {
    use bytemuck::must_cast;
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return must_cast(std::arch::wasm32::i16x8_shuffle::<0, 2, 4, 6, 8, 10, 12, 14>(
        must_cast(numbers[0]),
        must_cast(numbers[1]),
    ));
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    wide::i16x8::from_i32x8_truncate(must_cast(numbers)).to_array()
}

/// The sums of a panel for `ROWS` inputs at once, which share each load of the weights.
#[inline(always)]
pub fn multiply<const ROWS: usize>(panel: &[Strip], inputs: [&[[i16; 2]]; ROWS]) -> [[i32; LANES]; ROWS] {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    return wasm(panel, inputs);
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2(panel, inputs) };
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    portable(panel, inputs)
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
fn portable<const ROWS: usize>(panel: &[Strip], inputs: [&[[i16; 2]]; ROWS]) -> [[i32; LANES]; ROWS] {
    inputs.map(|input| {
        let mut sums = [0; LANES];
        for (strip, &[first, second]) in panel.iter().zip(input) {
            for (sum, weights) in sums.iter_mut().zip(strip.0) {
                *sum += i32::from(weights[0]) * i32::from(first) + i32::from(weights[1]) * i32::from(second);
            }
        }
        sums
    })
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2<const ROWS: usize>(panel: &[Strip], inputs: [&[[i16; 2]]; ROWS]) -> [[i32; LANES]; ROWS] {
    use bytemuck::cast;
    use std::arch::x86_64::{__m256i, _mm256_add_epi32, _mm256_madd_epi16, _mm256_set1_epi32, _mm256_setzero_si256};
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

/// The module is optimised for size, which unrolls no loop, so the sums are spelled out to stay in registers.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
fn wasm<const ROWS: usize>(panel: &[Strip], inputs: [&[[i16; 2]]; ROWS]) -> [[i32; LANES]; ROWS] {
    use bytemuck::must_cast;
    use std::arch::wasm32::{i32x4_add, i32x4_dot_i16x8, i32x4_splat, v128};

    #[inline(always)]
    fn step([a, b, c, d]: [v128; 4], weights: [v128; 4], pair: [i16; 2]) -> [v128; 4] {
        let pair = i32x4_splat(must_cast(pair));
        let add = |sum, weights| i32x4_add(sum, i32x4_dot_i16x8(weights, pair));
        [add(a, weights[0]), add(b, weights[1]), add(c, weights[2]), add(d, weights[3])]
    }

    const { assert!(ROWS <= 2) };
    let (first, last) = (&inputs[0][..panel.len()], &inputs[ROWS - 1][..panel.len()]);
    if ROWS == 1 {
        let mut sums = [i32x4_splat(0); 4];
        for at in 0..panel.len() {
            sums = step(sums, must_cast(panel[at].0), first[at]);
        }
        return [must_cast(sums); ROWS];
    }
    let mut sums = [[i32x4_splat(0); 4]; 2];
    for at in 0..panel.len() {
        let weights = must_cast(panel[at].0);
        sums = [step(sums[0], weights, first[at]), step(sums[1], weights, last[at])];
    }
    let mut rows = [must_cast(sums[0]); ROWS];
    rows[ROWS - 1] = must_cast(sums[ROWS - 1]);
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_kernel_equals_the_portable_one() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pair = |limit: i16| [random.i16(-limit..=limit), random.i16(-limit..=limit)];
        let panel: Vec<_> = (0..37).map(|_| Strip(std::array::from_fn(|_| pair(127)))).collect();
        let inputs: [Vec<_>; 3] = std::array::from_fn(|_| (0..37).map(|_| pair(4095)).collect());
        let inputs = inputs.each_ref().map(Vec::as_slice);
        assert_eq!(multiply(&panel, inputs), portable(&panel, inputs));
    }
}
