//! Sorting short lists with little code.

/// Sorts by a rank, and keeps the order of equals.
///
/// Each other way to sort is compiled anew for every use, which costs the page about a kilobyte of
/// download. With one type of key, all uses share their code.
pub fn sort_by_rank<T>(items: &mut [T], rank: impl FnMut(&T) -> usize) {
    items.sort_by_cached_key(rank);
}
