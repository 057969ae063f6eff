//! Sorting for the code that goes into the wasm module, where each use of the standard sorts adds 4 KB.

/// Sorts by rising rank, and keeps ties in their order.
pub fn sort_by_rank<T>(items: &mut [T], rank: impl Fn(&T) -> u64) {
    let mut order: Vec<(u64, usize)> = items.iter().map(rank).zip(0..).collect();
    order.sort_unstable();
    for start in 0..order.len() {
        // Each cycle of the permutation is walked once, and leaves its places marked as done.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place].1, place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..60 {
            let mut items: Vec<(u64, usize)> =
                (0..length).map(|at| (random.u64(..9), at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by_rank(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
