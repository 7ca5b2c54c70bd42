//! One sort for all pictures, since each generic one is compiled anew in a solver's first build.

/// Ascending by `key`, with equals left in their order.
pub fn sort(items: &mut [usize], key: &dyn Fn(usize) -> f64) {
    items.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
}
