//! Integer matrix products. Every variant gives the same sums, since integer addition is exact.
//!
//! A panel holds [`LANES`] outputs. For each unit of inputs it has a unit of weights for each output, side by side,
//! which is the layout that the dot product instructions want. A unit is 32 bits.

mod narrow;
#[cfg(target_arch = "x86_64")]
mod x86;

use wide::i32x4;

/// The outputs of one panel.
pub const LANES: usize = 16;
/// How many inputs share a pass over the weights.
pub const GROUP: usize = 4;
/// What is added to a weight in [`Packing::Quads`], since the instructions want one side unsigned.
pub const QUAD_OFFSET: i32 = 64;

/// A panel's weights for one unit of inputs.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Strip(pub [i32; LANES]);

/// One input's sums with a panel.
pub type Sums = [i32x4; LANES / 4];

/// What a unit holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// Two numbers of 16 bits.
    Pairs,
    /// Four bytes: inputs from -127 to 127, or weights from 0 to 127.
    Quads,
}

impl Packing {
    /// The quickest here for inputs that fit a byte.
    pub fn for_bytes() -> Packing {
        #[cfg(target_arch = "x86_64")]
        let has_byte_products = std::arch::is_x86_feature_detected!("avx2");
        #[cfg(not(target_arch = "x86_64"))]
        let has_byte_products = cfg!(target_feature = "relaxed-simd");
        if has_byte_products {
            Packing::Quads
        } else {
            Packing::Pairs
        }
    }

    pub fn numbers(self) -> usize {
        match self {
            Packing::Pairs => 2,
            Packing::Quads => 4,
        }
    }
}

/// Sets `sums` to the products of a panel with `ROWS` inputs, which lie one after another. `ROWS` is 1 or [`GROUP`].
#[inline(always)]
pub fn multiply<const ROWS: usize>(
    packing: Packing,
    panel: &[Strip],
    inputs: &[i32],
    sums: &mut [Sums; ROWS],
) {
    #[cfg(target_arch = "x86_64")]
    if let Some(kernel) = x86::available(packing).next() {
        // SAFETY: the processor has the kernel's instructions.
        return unsafe { kernel(panel, inputs, sums) };
    }
    narrow::multiply(packing, panel, inputs, sums);
}

#[cfg(test)]
mod tests {
    use super::*;
    use bytemuck::must_cast;

    fn agrees_with_plain_sums<const ROWS: usize>(packing: Packing) {
        let mut random = fastrand::Rng::with_seed(1);
        // The first units are extremes, where a saturating instruction would show.
        let mut unit = |at: usize, least: i16| -> i32 {
            let (least, most) = match packing {
                Packing::Pairs => (-2047, 2047),
                Packing::Quads => (least, 127),
            };
            let [a, b, c, d] = [(); 4].map(|()| match at {
                0 => most,
                1 if least < 0 => least,
                _ => random.i16(least..=most),
            });
            match packing {
                Packing::Pairs => must_cast([a, b]),
                Packing::Quads => must_cast([a, b, c, d].map(|number| number as i8)),
            }
        };
        let numbers = |unit: i32| match packing {
            Packing::Pairs => must_cast::<_, [i16; 2]>(unit).map(i32::from).to_vec(),
            Packing::Quads => must_cast::<_, [i8; 4]>(unit).map(i32::from).to_vec(),
        };
        let panel: Vec<_> = (0..37)
            .map(|at| Strip([(); LANES].map(|()| unit(at / 2, 0))))
            .collect();
        let inputs: Vec<_> = (0..37)
            .map(|at| [(); ROWS].map(|()| unit(at, -127)))
            .collect();
        let mut wanted = [[0; LANES]; ROWS];
        for (strip, units) in panel.iter().zip(&inputs) {
            for (sums, &unit) in wanted.iter_mut().zip(units) {
                for (sum, weights) in sums.iter_mut().zip(strip.0) {
                    let both = numbers(unit).into_iter().zip(numbers(weights));
                    *sum += both.map(|(input, weight)| input * weight).sum::<i32>();
                }
            }
        }
        let inputs: Vec<i32> = (0..ROWS)
            .flat_map(|row| inputs.iter().map(move |units| units[row]))
            .collect();
        let check = |kernel: &dyn Fn(&mut [Sums; ROWS])| {
            let mut sums = [must_cast([7; LANES]); ROWS];
            kernel(&mut sums);
            assert_eq!(sums.map(must_cast::<Sums, [i32; LANES]>), wanted);
        };
        check(&|sums| narrow::multiply(packing, &panel, &inputs, sums));
        #[cfg(target_arch = "x86_64")]
        for kernel in x86::available(packing) {
            // SAFETY: the processor has the kernel's instructions.
            check(&|sums| unsafe { kernel(&panel, &inputs, sums) });
        }
    }

    #[test]
    fn every_kernel_of_this_processor_agrees_with_plain_sums() {
        for packing in [Packing::Pairs, Packing::Quads] {
            agrees_with_plain_sums::<1>(packing);
            agrees_with_plain_sums::<GROUP>(packing);
        }
    }
}
