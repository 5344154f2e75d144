//! What a step's machines have made of each shape of word, in a bounded cache.
//!
//! To one step most symbols are alike: a tone rule cannot tell `kubála` from `mutíni`. Its machines
//! go through the same states on both, and print the cells that they scan in the same order. So
//! once they have run on a shape, that order is all that the next word of the shape needs.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::description::Sign;
use super::machine::Context;
use super::pattern::{NewLabel, Pattern};
use super::tapes::{Cell, Meaning, Symbol, Tapes};
use crate::graph::NodeId;
use crate::lazy::Interner;

/// How many shapes all the steps of an analysis remember together: about 8 MB.
const SHAPES: usize = 1 << 16;
/// A longer form seldom meets its like.
const MAX_CELLS: usize = 96;
/// The kind of all the symbols for which there is no number left.
const UNSORTED: u8 = u8::MAX;

/// Symbols of one kind have the same signs, and the same symbol here if that matters.
type Kind = (Vec<Sign>, Option<Symbol>);

/// A cell of an output that is not in the input.
#[derive(Clone, Copy, PartialEq)]
enum Printed {
    Mark(Cell),
    /// With the identity of the input's cell at this position.
    Relabelled(Cell, u8),
    /// With the identity that is this far past the input's last.
    Inserted(Cell, u32),
}

/// How to make an output of its input.
struct Recipe {
    /// Where its tapes start in [`Memo::orders`].
    order: u32,
    printed: Range<u32>,
    new_ids: u32,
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
    /// With no recipe if the step leaves the shape alone.
    shapes: FxHashMap<SmallVec<[u8; 48]>, Option<Recipe>>,
    /// For each tape of each recipe: its length, then a position in `cells` for each of its cells.
    orders: Vec<u8>,
    printed: Vec<Printed>,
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
        let known = self.shapes.get(&self.shape[..]);
        self.hits += usize::from(known.is_some());
        if let Some(None) = known {
            return Recall::Known(false);
        }
        self.cells.clear();
        form.tapes.iter().for_each(|tape| self.cells.extend(tape));
        self.next_id = form.next_id;
        let Some(Some(recipe)) = known else {
            return match self.shape.contains(&UNSORTED) {
                true => Recall::Ignored,
                false => Recall::New,
            };
        };
        for printed in &self.printed[recipe.printed.start as usize..recipe.printed.end as usize] {
            self.cells.push(match *printed {
                Printed::Mark(cell) => cell,
                Printed::Relabelled(cell, at) => cell.identified(self.cells[usize::from(at)].id),
                Printed::Inserted(cell, after) => cell.identified(NodeId(form.next_id + after)),
            });
        }
        let mut rest = &self.orders[recipe.order as usize..];
        for tape in &mut form.tapes {
            let order;
            (order, rest) = rest[1..].split_at(usize::from(rest[0]));
            tape.clear();
            tape.extend(order.iter().map(|at| self.cells[usize::from(*at)]));
        }
        form.next_id += recipe.new_ids;
        Recall::Known(true)
    }

    /// Keeps what the machines made of the form that was [`Recall::New`]; none if they left it alone.
    pub fn record(&mut self, output: Option<&Tapes>) {
        // Within this, every position fits a byte.
        if output.is_some_and(|output| output.len() + MAX_CELLS > usize::from(u8::MAX)) {
            return;
        }
        if self.shapes.len() == self.capacity {
            if std::mem::take(&mut self.hits) < self.capacity {
                self.rest = 16 * self.capacity;
            }
            self.shapes.clear();
            self.orders.clear();
            self.printed.clear();
        }
        let recipe = output.map(|output| self.recipe(output));
        self.shapes.insert(self.shape[..].into(), recipe);
    }

    fn recipe(&mut self, output: &Tapes) -> Recipe {
        let (order, first) = (self.orders.len() as u32, self.printed.len());
        for tape in &output.tapes {
            self.orders.push(tape.len() as u8);
            for cell in tape {
                let printed = if !cell.is_node() && !cell.is_boundary() {
                    Printed::Mark(*cell)
                } else if let Some(at) = self.cells.iter().position(|it| it.id == cell.id) {
                    if self.cells[at] == *cell {
                        self.orders.push(at as u8);
                        continue;
                    }
                    Printed::Relabelled(*cell, at as u8)
                } else {
                    Printed::Inserted(*cell, cell.id.0 - self.next_id)
                };
                let twin = self.printed[first..].iter().position(|it| *it == printed);
                let index = twin.unwrap_or(self.printed.len() - first);
                self.printed.extend(twin.is_none().then_some(printed));
                self.orders.push((self.cells.len() + index) as u8);
            }
        }
        Recipe {
            order,
            printed: first as u32..self.printed.len() as u32,
            new_ids: output.next_id - self.next_id,
        }
    }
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
