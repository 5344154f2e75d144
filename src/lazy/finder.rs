//! Every way to mark some tapes so that an automaton accepts them.
//!
//! The automaton reads marked symbols, as the thesis's reads foreground lines.
//! Erasing the marks from its labels (Wiebe 1992, section 6.3.5) leaves a
//! nondeterministic machine over plain tapes. With one scanning pattern that can
//! be determinized, here lazily and into a bounded cache. One forward scan tells
//! whether there is a marking, and walking back from its end lists them all.

use std::hash::Hash;
use std::ops::Range;

use super::{Automaton, Exhausted, Fuel, Heads, Interner, MAX_STATES, MAX_TAPES};

/// Above this many table entries, the cache is emptied before the next scan.
const CACHE_ENTRIES: usize = 1 << 18;
/// What building one transition costs beside following one, for each state in it and each mark.
const BUILD_COST: usize = 30;
const UNKNOWN: u32 = u32::MAX;

/// A symbol, with the mark that it carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Marked<S> {
    pub symbol: S,
    pub mark: Option<u8>,
}

/// A mark on a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    pub mark: u8,
    pub position: u32,
}

/// In an entry of the table: some member moves to another slot there, or takes a mark.
const EVENTFUL: u32 = 1 << 31;

/// How the member in a slot of one subset came from one of the subset before.
///
/// Slot 0 always has the member that no mark has led to.
#[derive(Clone, Copy, Debug)]
struct Descent {
    from: u32,
    to: u32,
    mark: Option<u8>,
}

/// An eventful step of a scan.
#[derive(Clone, Copy, Debug, Default)]
struct Step {
    entry: u32,
    position: u32,
}

/// A way back through a scan that is still to be taken.
#[derive(Clone, Copy, Debug)]
struct Fork {
    events: usize,
    slot: u32,
    /// How many marks it shares with the way that it leaves, and the one that it adds.
    kept: usize,
    reading: Option<Reading>,
}

/// A scan under way.
struct Progress {
    state: u32,
    heads: Heads,
    events: usize,
}

impl Progress {
    /// Scans to the end, or to an entry that is still to be built.
    fn advance<C>(
        &mut self,
        table: &[u32],
        tapes: &[Vec<C>],
        column: &impl Fn(&C) -> u32,
        trace: &mut [Step],
    ) -> Option<u32> {
        let (mut state, mut events) = (self.state, self.events);
        // A loop for each stretch on one tape lets the processor read cells ahead of the state.
        let missing = 'scan: loop {
            let tape = state % MAX_TAPES as u32;
            let (cells, mut position) = (&tapes[tape as usize][..], self.heads[tape as usize]);
            while state % MAX_TAPES as u32 == tape {
                let Some(cell) = cells.get(position as usize) else {
                    break 'scan None;
                };
                let entry = state.wrapping_add(column(cell).wrapping_sub(tape));
                let next = table[entry as usize];
                if next == UNKNOWN {
                    self.heads[tape as usize] = position;
                    break 'scan Some(entry);
                }
                trace[events] = Step { entry, position };
                events += usize::from(next & EVENTFUL != 0);
                (state, position) = (next & !EVENTFUL, position + 1);
            }
            self.heads[tape as usize] = position;
        };
        (self.state, self.events) = (state, events);
        missing
    }
}

/// A state of the automaton, and whether any mark led to it.
type Member<State> = (State, bool);

/// The automaton must accept any unmarked start of its tapes, as a description does.
pub struct Finder<S, A: Automaton<Marked<S>>> {
    automaton: A,
    /// The marks that each tape may carry.
    marks: Vec<Range<u8>>,
    symbols: Interner<S>,
    members: Interner<Member<A::State>>,
    subsets: Interner<Vec<u32>>,
    /// For each subset, the slots of its final members.
    finals: Vec<Vec<u32>>,
    /// A row a subset and a column a symbol. An entry is a row's offset plus its tape.
    table: Vec<u32>,
    /// For each entry, its part of `descents`.
    ancestry: Vec<Range<u32>>,
    descents: Vec<Descent>,
    /// The width of a row is two to this power.
    width: u32,
    trace: Vec<Step>,
    forks: Vec<Fork>,
    readings: Vec<Reading>,
}

impl<S: Copy + Eq + Hash, A: Automaton<Marked<S>>> Finder<S, A> {
    pub fn new(automaton: A, marks: Vec<Range<u8>>) -> Self {
        let mut finder = Self {
            automaton,
            marks,
            symbols: Interner::default(),
            members: Interner::default(),
            subsets: Interner::default(),
            finals: Vec::new(),
            table: Vec::new(),
            ancestry: Vec::new(),
            descents: Vec::new(),
            width: MAX_TAPES.ilog2(),
            trace: Vec::new(),
            forks: Vec::new(),
            readings: Vec::new(),
        };
        finder.forget();
        finder
    }

    /// The number by which [`Self::find`] knows a symbol.
    pub fn column(&mut self, symbol: S) -> u32 {
        let column = self.symbols.number(&symbol);
        if column >> self.width != 0 {
            self.width += 1;
            self.forget();
        }
        column
    }

    pub fn symbol(&self, column: u32) -> S {
        self.symbols[column]
    }

    /// Calls `found` with the marks of each accepted marking, the last scanned first.
    pub fn find<C>(
        &mut self,
        tapes: &[Vec<C>],
        column: impl Fn(&C) -> u32,
        fuel: &mut Fuel,
        found: impl FnMut(&[Reading]),
    ) -> Result<(), Exhausted> {
        if self.table.len() > CACHE_ENTRIES {
            self.forget();
        }
        let cells = tapes.iter().map(Vec::len).sum();
        fuel.burn(cells)?;
        if self.trace.len() <= cells {
            self.trace.resize(cells + 1, Step::default());
        }
        let mut scan = Progress {
            state: self.state(0),
            heads: [0; MAX_TAPES],
            events: 0,
        };
        while let Some(entry) = scan.advance(&self.table, tapes, &column, &mut self.trace) {
            self.build(entry, scan.state as usize % MAX_TAPES, fuel)?;
        }
        let subset = (scan.state >> self.width) as usize;
        if self.finals[subset].is_empty() {
            return Ok(());
        }
        self.walk_back(subset, scan.events, fuel, found)
    }

    fn walk_back(
        &mut self,
        subset: usize,
        events: usize,
        fuel: &mut Fuel,
        mut found: impl FnMut(&[Reading]),
    ) -> Result<(), Exhausted> {
        let Self {
            forks, readings, ..
        } = self;
        forks.clear();
        forks.extend(self.finals[subset].iter().map(|slot| Fork {
            events,
            slot: *slot,
            kept: 0,
            reading: None,
        }));
        while let Some(mut at) = forks.pop() {
            readings.truncate(at.kept);
            readings.extend(at.reading);
            let start = at.events;
            while at.slot != 0 {
                at.events -= 1;
                let Step { entry, position } = self.trace[at.events];
                let Range { start, end } = self.ancestry[entry as usize];
                let mut ways = self.descents[start as usize..end as usize]
                    .iter()
                    .filter(|way| way.to == at.slot);
                let fork = |way: &Descent| Fork {
                    events: at.events,
                    slot: way.from,
                    kept: readings.len(),
                    reading: way.mark.map(|mark| Reading { mark, position }),
                };
                let Some(first) = ways.next().map(fork) else {
                    break;
                };
                ways.for_each(|way| forks.push(fork(way)));
                at = first;
                if let Some(reading) = at.reading {
                    readings.push(reading);
                }
            }
            fuel.burn(start - at.events + 8 * readings.len())?;
            found(readings);
        }
        Ok(())
    }

    #[cold]
    fn build(&mut self, entry: u32, tape: usize, fuel: &mut Fuel) -> Result<(), Exhausted> {
        let subset = self.subsets[entry >> self.width].clone();
        let symbol = self.symbols[entry & ((1 << self.width) - 1)];
        fuel.burn(BUILD_COST * subset.len() * (1 + self.marks[tape].len()))?;
        if self.members.len().max(self.table.len() / 64) > MAX_STATES {
            return Err(Exhausted::States);
        }
        let start = self.descents.len();
        let mut target = Interner::default();
        // Unmarked symbols first, so that most steps leave every member in its slot.
        for mark in std::iter::once(None).chain(self.marks[tape].clone().map(Some)) {
            for (from, member) in (0..).zip(&subset) {
                let (state, marked) = &self.members[*member];
                if let Some(next) = self.automaton.enter(state, tape, Marked { symbol, mark }) {
                    let to =
                        target.number(&self.members.number(&(next, *marked || mark.is_some())));
                    self.descents.push(Descent { from, to, mark });
                }
            }
        }
        let is_eventful = self.descents[start..]
            .iter()
            .any(|way| way.from != way.to || way.mark.is_some());
        let subset = self.subset(&target.values().to_vec());
        self.ancestry[entry as usize] = start as u32..self.descents.len() as u32;
        self.table[entry as usize] = self.state(subset) | if is_eventful { EVENTFUL } else { 0 };
        Ok(())
    }

    fn subset(&mut self, members: &Vec<u32>) -> u32 {
        let number = self.subsets.number(members);
        if number as usize == self.finals.len() {
            let is_final =
                |(_, member): &(u32, &u32)| self.automaton.is_final(&self.members[**member].0);
            self.finals.push(
                (0..)
                    .zip(members)
                    .filter(is_final)
                    .map(|(slot, _)| slot)
                    .collect(),
            );
            self.table.resize(self.finals.len() << self.width, UNKNOWN);
            self.ancestry.resize(self.table.len(), 0..0);
        }
        number
    }

    /// A subset's row, plus the tape that all of its members scan next.
    fn state(&self, subset: u32) -> u32 {
        let member = self.subsets[subset].first();
        let tape = member.and_then(|member| self.automaton.next_tape(&self.members[*member].0));
        (subset << self.width) + tape.unwrap_or(0) as u32
    }

    fn forget(&mut self) {
        self.members = Interner::default();
        self.subsets = Interner::default();
        self.finals.clear();
        self.table.clear();
        self.ancestry.clear();
        self.descents.clear();
        let start = self.members.number(&(self.automaton.start(), false));
        self.subset(&vec![start]);
    }
}
