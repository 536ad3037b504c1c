//! The one place that knows whether there are threads.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// Applies `f` to every item, on rayon's threads if there are any, and keeps the order.
pub(crate) fn map<I: Send, O: Send>(
    items: &mut [I],
    f: impl Fn(&mut I) -> O + Send + Sync,
) -> Vec<O> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 && threads() > 1 {
        return items.par_iter_mut().with_max_len(1).map(f).collect();
    }
    items.iter_mut().map(f).collect()
}

/// How many items [`map`] runs at once. No result may depend on it.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}
