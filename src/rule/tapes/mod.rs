//! A form as the machines read it: the multi-linear code (Wiebe 1992, chapter 4), a tape a tier.
//!
//! A node is followed by a mark for each of its lines, first those from the
//! tiers that link to it. Two additions keep the heads in step without counting.
//! Boundaries stand on every tape, among a node's marks where it spans one. A
//! floating node has a place mark, and another at its place on its parent's tape.

mod alphabet;
mod convert;
mod letter;
mod phrase;
mod plain_reader;
mod plain_writer;
mod scan;
mod seams;
mod variants;
mod well_formed;

pub use alphabet::{Alphabet, Edge, Meaning, Symbol};
pub use letter::{Cell, ItemId, Letter, MAX_ITEMS, Mark};
pub use phrase::Phrase;
pub use plain_reader::PlainReader;
pub use plain_writer::PlainWriter;
pub use scan::{Event, Geometry, Scan};
pub use well_formed::WellFormed;

use crate::graph::{NodeId, TierId};

/// One form.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Tapes {
    pub(super) tapes: Vec<Vec<Cell>>,
    /// An identity that no node of this form has had.
    pub(super) next_id: u32,
    /// Whether it may have a word boundary or a seam inside.
    pub(super) is_phrase: bool,
}

impl Tapes {
    /// How many cells it has.
    pub fn len(&self) -> usize {
        self.tapes.iter().map(Vec::len).sum()
    }

    pub fn tape(&self, tier: TierId) -> &[Cell] {
        &self.tapes[tier.index()]
    }

    pub fn new_id(&mut self) -> NodeId {
        self.next_id += 1;
        NodeId(self.next_id - 1)
    }

    /// Whether two forms have the same symbols, whatever their identities, items and seams.
    pub fn reads_like(&self, other: &Self) -> bool {
        let pairs = || self.tapes.iter().zip(&other.tapes);
        let symbols = |(a, b): (&Vec<Cell>, &Vec<Cell>)| {
            let [a, b] = [a, b].map(|tape| tape.iter().filter(|cell| !cell.is_seam()));
            a.zip(b).all(|(a, b)| a.symbol() == b.symbol())
        };
        pairs().all(|(a, b)| a.len() == b.len()) && pairs().all(symbols)
    }

    /// Makes every cell background.
    pub fn unmark(&mut self) {
        for tape in &mut self.tapes {
            tape.iter_mut().for_each(|cell| *cell = cell.unmarked());
        }
    }

    /// Whether no node of this chart waits for a place or a boundary.
    pub fn is_settled(&self, chart: TierId) -> bool {
        // Counting has no branch, and is faster than stopping early.
        let unsettled = |tape: &Vec<Cell>| tape.iter().filter(|cell| cell.unsettles(chart)).count();
        self.tapes.iter().map(unsettled).sum::<usize>() == 0
    }

    /// Gets ready to take a machine's output for this input.
    pub fn follow(&mut self, input: &Self) {
        self.tapes.resize_with(input.tapes.len(), Vec::new);
        (self.next_id, self.is_phrase) = (input.next_id, input.is_phrase);
    }

    /// The same form, whose new nodes will take no identity that `earlier` has used.
    #[must_use]
    pub fn succeeding(mut self, earlier: &Self) -> Self {
        self.next_id = self.next_id.max(earlier.next_id);
        self
    }

    pub fn has(&self, tier: TierId, id: NodeId) -> bool {
        self.tape(tier).iter().any(|cell| cell.id == id)
    }

    /// Empties it, and gives it this many tapes.
    fn reset(&mut self, tapes: usize) {
        self.tapes.resize_with(tapes, Vec::new);
        self.tapes.iter_mut().for_each(Vec::clear);
    }
}

impl Clone for Tapes {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    // Not derived, since this one must keep its memory.
    fn clone_from(&mut self, source: &Self) {
        self.tapes.clone_from(&source.tapes);
        self.next_id = source.next_id;
        self.is_phrase = source.is_phrase;
    }
}

/// A form in one allocation, for keeping.
#[derive(Clone, Debug)]
pub struct Packed {
    cells: Box<[Cell]>,
    next_id: u32,
    is_phrase: bool,
}

impl Packed {
    pub fn new(form: &Tapes) -> Self {
        Self {
            cells: form.tapes.concat().into(),
            next_id: form.next_id,
            is_phrase: form.is_phrase,
        }
    }

    pub fn unpack(&self, form: &mut Tapes) {
        // Every tape ends with the utterance's edge.
        let tapes = self
            .cells
            .split_inclusive(|cell| Some(cell) == self.cells.last());
        form.reset(tapes.clone().count());
        for (tape, cells) in form.tapes.iter_mut().zip(tapes) {
            tape.extend_from_slice(cells);
        }
        (form.next_id, form.is_phrase) = (self.next_id, self.is_phrase);
    }
}
