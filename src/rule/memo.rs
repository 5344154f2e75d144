//! What a step's machines have made of each shape of word, in a bounded cache.
//!
//! To one step most symbols are alike: a tone rule cannot tell `kubála` from `mutíni`. Its machines
//! go through the same states on both, and print the cells that they scan in the same order. So
//! once they have run on a shape, that order is all that the next word of the shape needs.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::description::Sign;
use super::machine::Context;
use super::pattern::{NewLabel, Pattern};
use super::tapes::{Cell, Meaning, Symbol, Tapes};
use crate::graph::NodeId;
use crate::lazy::Interner;

/// How many shapes all the steps of an analysis remember together: about 5 MB.
const SHAPES: usize = 1 << 16;
/// A longer form seldom meets its like.
const MAX_CELLS: usize = 96;
/// The kind of all the symbols for which there is no number left.
const UNSORTED: u8 = u8::MAX;

/// Symbols of one kind have the same signs, and the same symbol here if that matters.
type Kind = (Vec<Sign>, Option<Symbol>);

/// A cell of an output that is not in the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Printed {
    Mark(Cell),
    /// With the identity of the input's cell at this position.
    Relabelled(Cell, u8),
    /// With the identity that is this far past the input's last.
    Inserted(Cell, u32),
}

/// What an output has that its input has not. Many shapes share one.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Additions {
    printed: Vec<Printed>,
    new_ids: u32,
}

/// A shape that has been met. It is small, so that the table stays in the processor's cache.
#[derive(Clone, Copy)]
struct Entry {
    /// Its place in [`Memo::rows`].
    start: u32,
    /// The number of its additions; none if the step leaves it alone.
    additions: Option<u32>,
}

/// What a memo knows of a form.
pub enum Recall {
    /// The form is now its output. This says whether that is a change.
    Known(bool),
    /// The machines must run, and [`Memo::record`] wants their output.
    New,
    /// The machines must run.
    Ignored,
}

#[derive(Default)]
pub struct Memo {
    capacity: usize,
    kinds: Interner<Kind>,
    /// The kind of each symbol.
    kind_of: Vec<u8>,
    entries: HashTable<Entry>,
    /// Rows of bytes, each after its length. An entry has one for its shape, and if the step
    /// changes that, one for each tape, which gives a position in `cells` for each cell.
    rows: Vec<u8>,
    additions: Interner<Additions>,
    /// How often it has known a form since it was emptied.
    hits: usize,
    /// For how many more forms it stays out of the way, because it knew too few.
    rest: usize,
    /// The last form's shape, its cells, and its first unused identity.
    shape: Vec<u8>,
    cells: Vec<Cell>,
    next_id: u32,
}

impl Memo {
    /// A memo for one of this many steps.
    pub fn among(steps: usize) -> Self {
        Self {
            capacity: (SHAPES / steps.max(4)).max(32),
            ..Self::default()
        }
    }

    /// Whether the alphabet has symbols that [`Self::learn`] has not seen.
    #[inline]
    pub fn lags(&self, context: &Context) -> bool {
        self.kind_of.len() < context.alphabet.len()
    }

    /// Sorts new symbols by all that the step's rules and the constraints before it can tell.
    #[cold]
    pub fn learn(&mut self, rules: &[&Pattern], context: &Context) {
        let guards = context.blocking().map(|matcher| &*matcher.pattern);
        let patterns: Vec<_> = rules.iter().copied().chain(guards).collect();
        for (symbol, meaning) in context.alphabet.symbols_from(self.kind_of.len()) {
            let sign = |pattern: &&Pattern| Sign::of(symbol, meaning, pattern, context.inventory);
            let signs: Vec<_> = patterns.iter().map(sign).collect();
            let mut readers = patterns.iter().zip(&signs);
            let is_printed = readers.any(|(pattern, sign)| may_print(pattern, meaning, *sign));
            let kind = (signs, is_printed.then_some(symbol));
            let number = match self.kinds.len() < usize::from(UNSORTED) {
                true => Some(self.kinds.number(&kind)),
                false => self.kinds.get(&kind),
            };
            self.kind_of.push(number.map_or(UNSORTED, |n| n as u8));
        }
    }

    pub fn recall(&mut self, form: &mut Tapes) -> Recall {
        if self.rest > 0 || form.len() > MAX_CELLS {
            self.rest = self.rest.saturating_sub(1);
            return Recall::Ignored;
        }
        self.shape.clear();
        for tape in &form.tapes {
            let kind = |cell: &Cell| self.kind_of[cell.symbol().index()];
            self.shape.extend(tape.iter().map(kind));
        }
        let is_it = |entry: &Entry| row(&self.rows[entry.start as usize..]).0 == self.shape;
        let known = self.entries.find(hash(&self.shape), is_it).copied();
        self.hits += usize::from(known.is_some());
        if known.is_some_and(|entry| entry.additions.is_none()) {
            return Recall::Known(false);
        }
        self.cells.clear();
        form.tapes.iter().for_each(|tape| self.cells.extend(tape));
        self.next_id = form.next_id;
        let Some(Entry {
            start,
            additions: Some(additions),
        }) = known
        else {
            return match self.shape.contains(&UNSORTED) {
                true => Recall::Ignored,
                false => Recall::New,
            };
        };
        let additions = &self.additions[additions];
        for printed in &additions.printed {
            self.cells.push(match *printed {
                Printed::Mark(cell) => cell,
                Printed::Relabelled(cell, at) => cell.identified(self.cells[usize::from(at)].id),
                Printed::Inserted(cell, after) => cell.identified(NodeId(form.next_id + after)),
            });
        }
        let (_, mut rest) = row(&self.rows[start as usize..]);
        for tape in &mut form.tapes {
            let order;
            (order, rest) = row(rest);
            tape.clear();
            tape.extend(order.iter().map(|at| self.cells[usize::from(*at)]));
        }
        form.next_id += additions.new_ids;
        Recall::Known(true)
    }

    /// Keeps what the machines made of the form that was [`Recall::New`]; none if they left it alone.
    pub fn record(&mut self, output: Option<&Tapes>) {
        // Within this, every position fits a byte.
        if output.is_some_and(|output| output.len() + MAX_CELLS > usize::from(u8::MAX)) {
            return;
        }
        if self.entries.len() == self.capacity {
            if std::mem::take(&mut self.hits) < self.capacity {
                self.rest = 16 * self.capacity;
            }
            self.entries.clear();
            self.rows.clear();
            self.additions = Interner::default();
        }
        let start = self.rows.len() as u32;
        self.rows.push(self.shape.len() as u8);
        self.rows.extend(&self.shape);
        let additions = output.map(|output| self.record_tapes(output));
        let rehash = |entry: &Entry| hash(row(&self.rows[entry.start as usize..]).0);
        self.entries
            .insert_unique(hash(&self.shape), Entry { start, additions }, rehash);
    }

    /// Adds the rows of an output's tapes, and gives the number of its additions.
    fn record_tapes(&mut self, output: &Tapes) -> u32 {
        let mut all = Vec::new();
        for tape in &output.tapes {
            self.rows.push(tape.len() as u8);
            for cell in tape {
                let is_mark = !cell.is_node() && !cell.is_boundary();
                let printed = match self.cells.iter().position(|it| it.id == cell.id) {
                    _ if is_mark => Printed::Mark(*cell),
                    Some(at) if self.cells[at] == *cell => {
                        self.rows.push(at as u8);
                        continue;
                    }
                    Some(at) => Printed::Relabelled(cell.identified(NodeId(0)), at as u8),
                    None => Printed::Inserted(cell.identified(NodeId(0)), cell.id.0 - self.next_id),
                };
                let twin = all.iter().position(|it| *it == printed);
                self.rows
                    .push((self.cells.len() + twin.unwrap_or(all.len())) as u8);
                all.extend(twin.is_none().then_some(printed));
            }
        }
        self.additions.number(&Additions {
            printed: all,
            new_ids: output.next_id - self.next_id,
        })
    }
}

/// The first row, and the rest.
fn row(rows: &[u8]) -> (&[u8], &[u8]) {
    rows[1..].split_at(usize::from(rows[0]))
}

fn hash(shape: &[u8]) -> u64 {
    FxBuildHasher.hash_one(shape)
}

/// Whether a rule writes this label, or copies it. It then matters which label it is: writing
/// `a` over `a` is no change.
fn may_print(pattern: &Pattern, meaning: &Meaning, sign: Sign) -> bool {
    let (Meaning::Label(label), Sign::Node { fits, .. }) = (meaning, sign) else {
        return false;
    };
    let mut written = pattern.items.iter().filter_map(|it| it.becomes.as_ref());
    written.any(|new| match new {
        NewLabel::Given(given) => given == label,
        NewLabel::CopyOf(source) => fits & source.bit() != 0,
    })
}
