//! Finding the paths that read a word, depth first and without allocation.
//!
//! The search keeps no record of where it has been, which makes it fast on the
//! machines that rules compile to. On an epsilon cycle, or where dead ends
//! multiply, it runs out of steps and says so; composition then gives the answer.

use std::ops::Range;

use super::alphabet::{Pair, Symbol};
use super::machine::Fst;
use super::table::StateId;

/// The most cells in an index. A larger machine is searched by bisection.
const MAX_INDEX: usize = 1 << 22;

/// A machine, indexed by the symbols of its upper side.
#[derive(Clone, Debug)]
pub(crate) struct Walker {
    machine: Fst,
    /// For each state and symbol, its first transition that reads that symbol or a later one.
    index: Vec<u32>,
    width: usize,
}

/// Transitions yet to be tried, after a path of `depth` pairs.
#[derive(Clone, Debug)]
struct Branch {
    transitions: Range<usize>,
    /// The symbols read, theirs included.
    position: usize,
    depth: usize,
}

/// The memory of a search, to be used again.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trail {
    path: Vec<Pair>,
    branches: Vec<Branch>,
    /// The steps left, which several searches may share.
    steps: usize,
}

impl Trail {
    /// Allows the steps that an ordinary word of this length needs, many times over.
    pub fn allow(&mut self, symbols: usize) {
        // The outputs that these steps can find must fit in memory.
        self.steps = 4096 + (64 * symbols).min((1 << 20) + 4 * symbols);
    }
}

impl Walker {
    pub fn new(machine: Fst) -> Self {
        let width = machine.alphabet().width();
        let mut index = Vec::new();
        if machine.states().len().saturating_mul(width) <= MAX_INDEX {
            for state in machine.states() {
                let row = state.index() * width;
                let range = machine.table.range(state);
                for (at, transition) in range.clone().zip(machine.transitions(state)) {
                    index.resize(row + transition.pair.upper.index() + 1, at as u32);
                }
                index.resize(row + width, range.end as u32);
            }
            index.push(machine.transition_count() as u32);
        }
        Self {
            machine,
            index,
            width,
        }
    }

    pub fn machine(&self) -> &Fst {
        &self.machine
    }

    /// Visits every path that reads `input`. False if the steps ran out first.
    pub fn walk<T>(
        &self,
        input: &[T],
        symbol: impl Fn(&T) -> Symbol,
        trail: &mut Trail,
        mut visit: impl FnMut(&[Pair]),
    ) -> bool {
        trail.path.clear();
        trail.branches.clear();
        let (mut state, mut position) = (StateId::START, 0);
        while trail.steps > 0 {
            trail.steps -= 1;
            let depth = trail.path.len();
            let branch = |transitions, position| Branch {
                transitions,
                position,
                depth,
            };
            let inserting = self.reading(state, Symbol::EPSILON);
            if !inserting.is_empty() {
                trail.branches.push(branch(inserting, position));
            }
            let mut next = match input.get(position) {
                Some(item) => branch(self.reading(state, symbol(item)), position + 1),
                None => branch(0..0, position),
            };
            if position == input.len() && self.machine.is_final(state) {
                trail.steps = trail.steps.saturating_sub(depth / 4);
                visit(&trail.path);
            }
            if next.transitions.is_empty() {
                let Some(earlier) = trail.branches.pop() else {
                    return true;
                };
                next = earlier;
                trail.path.truncate(next.depth);
            }
            let taken = self.machine.table.transitions[next.transitions.start];
            (state, position) = (taken.target, next.position);
            trail.path.push(taken.pair);
            next.transitions.start += 1;
            if !next.transitions.is_empty() {
                trail.branches.push(next);
            }
        }
        false
    }

    #[inline]
    fn reading(&self, state: StateId, symbol: Symbol) -> Range<usize> {
        // The two wildcards are neighbours, and an unknown symbol meets both.
        let end = symbol.index() + 1 + usize::from(symbol == Symbol::UNKNOWN);
        if self.index.is_empty() {
            let first = self.machine.table.range(state).start;
            let leaving = self.machine.transitions(state);
            let before = |index| leaving.partition_point(|t| t.pair.upper.index() < index);
            return first + before(symbol.index())..first + before(end);
        }
        let row = state.index() * self.width;
        self.index[row + symbol.index()] as usize..self.index[row + end] as usize
    }
}
