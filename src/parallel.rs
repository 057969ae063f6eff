//! Work on all cores where the build has threads, with the same result as on one.

/// Maps in order, on rayon's pool where there is one.
pub fn map<T: Send, R: Send>(items: Vec<T>, job: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "threads")]
    {
        use rayon::prelude::*;
        items.into_par_iter().map(job).collect()
    }
    #[cfg(not(feature = "threads"))]
    items.into_iter().map(job).collect()
}
