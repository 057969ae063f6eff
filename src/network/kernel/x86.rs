//! The kernels for AVX2 and VNNI. They differ in one step: the dot product of a unit.

use super::{Packing, Strip, Sums};
use bytemuck::must_cast;
use std::arch::is_x86_feature_detected as has;
use std::arch::x86_64::{
    __m256i, _mm256_add_epi32 as add, _mm256_dpbusd_avx_epi32, _mm256_dpbusd_epi32,
    _mm256_madd_epi16 as pairs, _mm256_maddubs_epi16, _mm256_set1_epi16, _mm256_set1_epi32,
};

type Kernel<const ROWS: usize> = unsafe fn(&[Strip], &[i32], &mut [Sums; ROWS]);

macro_rules! kernel {
    ($name:ident, $features:literal, $dot:expr) => {
        #[target_feature(enable = $features)]
        fn $name<const ROWS: usize>(panel: &[Strip], inputs: &[i32], sums: &mut [Sums; ROWS]) {
            let mut held = [[_mm256_set1_epi32(0); 2]; ROWS];
            let rows: [_; ROWS] =
                std::array::from_fn(|row| &inputs[row * panel.len()..][..panel.len()]);
            for (at, strip) in panel.iter().enumerate() {
                let weights: [__m256i; 2] = must_cast(strip.0);
                for (sums, row) in held.iter_mut().zip(rows) {
                    for (sum, weights) in sums.iter_mut().zip(weights) {
                        *sum = $dot(*sum, weights, _mm256_set1_epi32(row[at]));
                    }
                }
            }
            *sums = held.map(must_cast);
        }
    };
}

kernel!(avx2_pairs, "avx2", |sum, weights, input| add(
    sum,
    pairs(weights, input)
));
kernel!(avx2_quads, "avx2", |sum, weights, input| add(
    sum,
    pairs(_mm256_maddubs_epi16(weights, input), _mm256_set1_epi16(1))
));
kernel!(avx_vnni, "avx2,avxvnni", _mm256_dpbusd_avx_epi32);
kernel!(avx512_vnni, "avx512vl,avx512vnni", _mm256_dpbusd_epi32);

/// The kernels that this processor can run, quickest first.
#[inline(always)]
pub fn available<const ROWS: usize>(packing: Packing) -> impl Iterator<Item = Kernel<ROWS>> {
    let is_quads = packing == Packing::Quads;
    let kernels: [(bool, Kernel<ROWS>); 4] = [
        (is_quads && has!("avxvnni"), avx_vnni),
        (
            is_quads && has!("avx512vl") && has!("avx512vnni"),
            avx512_vnni,
        ),
        (is_quads, avx2_quads),
        (!is_quads, avx2_pairs),
    ];
    kernels
        .into_iter()
        .filter_map(|(fits, kernel)| (fits && has!("avx2")).then_some(kernel))
}
