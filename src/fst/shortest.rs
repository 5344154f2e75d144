//! Listing a machine's paths, the shortest first.
//!
//! A best-first search that knows each state's distance from a final one, so it
//! never follows a path further than the longest that it lists.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::alphabet::Pair;
use super::machine::Fst;
use super::table::{StateId, Table};

/// Bounds the memory of a search; past it the listing is cut.
const MAX_PREFIXES: usize = 4_000_000;

/// The same for the pairs of the paths that it lists.
const MAX_LISTED: usize = 16_000_000;

/// The first items of a set that may be endless.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing<T> {
    /// The items, the shortest first.
    pub items: Vec<T>,
    /// Whether there are more.
    pub cut: bool,
}

impl<T> Listing<T> {
    /// The same listing, with each item changed.
    pub fn map<U>(self, change: impl FnMut(T) -> U) -> Listing<U> {
        Listing {
            items: self.items.into_iter().map(change).collect(),
            cut: self.cut,
        }
    }
}

impl<T> Default for Listing<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            cut: false,
        }
    }
}

/// A path's last transition, after the prefix with the number `before`.
struct Prefix {
    before: usize,
    pair: Pair,
    state: StateId,
    length: u32,
}

impl Table {
    pub fn shortest_paths(&self, limit: usize) -> Listing<Vec<Pair>> {
        let distances = self.transposed().distances();
        let mut prefixes = vec![Prefix {
            before: 0,
            pair: Pair::EPSILON,
            state: StateId::START,
            length: 0,
        }];
        // Among equally promising prefixes the newest goes on, so that paths get finished.
        let mut queue = BinaryHeap::from_iter(distances[0].map(|total| (Reverse(total), 0)));
        let (mut items, mut listed) = (Vec::new(), 0);
        while items.len() < limit
            && let Some((_, before)) = queue.pop()
        {
            let Prefix { state, length, .. } = prefixes[before];
            if self.finals[state.index()] {
                items.push(path_to(before, &prefixes));
                listed += length as usize;
            }
            for transition in self.leaving(state).iter().rev() {
                let (pair, state, length) = (transition.pair, transition.target, length + 1);
                let total = length + distances[state.index()].unwrap_or(0);
                queue.push((Reverse(total), prefixes.len()));
                prefixes.push(Prefix {
                    before,
                    pair,
                    state,
                    length,
                });
            }
            if prefixes.len() > MAX_PREFIXES || listed > MAX_LISTED {
                break;
            }
        }
        let cut = !queue.is_empty();
        Listing { items, cut }
    }
}

impl Fst {
    /// Up to `limit` paths, by their number of transitions.
    pub fn shortest_paths(&self, limit: usize) -> Listing<Vec<Pair>> {
        self.table.shortest_paths(limit)
    }

    /// Whether it has endlessly many paths.
    pub fn is_cyclic(&self) -> bool {
        let mut entries = vec![0_u32; self.states().len()];
        for transition in &self.table.transitions {
            entries[transition.target.index()] += 1;
        }
        let mut free: Vec<_> = self.states().filter(|s| entries[s.index()] == 0).collect();
        while let Some(state) = free.pop() {
            for transition in self.transitions(state) {
                entries[transition.target.index()] -= 1;
                if entries[transition.target.index()] == 0 {
                    free.push(transition.target);
                }
            }
        }
        entries.iter().any(|&count| count > 0)
    }
}

fn path_to(mut prefix: usize, prefixes: &[Prefix]) -> Vec<Pair> {
    let mut path = Vec::with_capacity(prefixes[prefix].length as usize);
    while prefix != 0 {
        path.push(prefixes[prefix].pair);
        prefix = prefixes[prefix].before;
    }
    path.reverse();
    path
}
