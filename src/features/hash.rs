//! Hashes that are the same on every platform. Packs depend on them, so they never change.

/// A hashed feature.
pub type Key = u32;

/// The value of an atom that is a text.
pub const fn hash(text: &str) -> u32 {
    let bytes = text.as_bytes();
    let (mut state, mut at) = (0xcbf2_9ce4_8422_2325_u64, 0);
    while at < bytes.len() {
        state = (state ^ bytes[at] as u64).wrapping_mul(0x0100_0000_01b3);
        at += 1;
    }
    finish(state)
}

/// One value for an ordered pair of values or keys.
#[inline]
pub const fn combine(first: u32, second: u32) -> u32 {
    finish(absorb(absorb(1, first), second))
}

#[inline]
pub(super) const fn absorb(state: u64, value: u32) -> u64 {
    (state.rotate_left(29) ^ value as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline]
pub(super) const fn finish(state: u64) -> u32 {
    ((state ^ (state >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_those_that_packs_were_trained_with() {
        assert_eq!(
            [hash(""), hash("přes"), combine(1, 2), combine(2, 1)],
            [4257085100, 25520041, 3201380068, 1748159125]
        );
    }

    #[test]
    fn small_values_do_not_collide() {
        let keys: std::collections::BTreeSet<_> =
            (0..10_000).map(|at| combine(at / 100, at % 100)).collect();
        assert_eq!(keys.len(), 10_000);
    }
}
