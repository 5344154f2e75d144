//! Seams, which cut a long word into stretches for the time of one rule.
//!
//! A seam stands on every tape, so the machines keep it in step as they do any boundary. But no
//! rule can match it, and every row passes over it.

use super::{Alphabet, Cell, Geometry, Letter, Scan, Tapes};
use crate::graph::{NodeId, TierId};

/// No site names a seam, so they all share an identity.
const SEAM: NodeId = NodeId(u32::MAX - 3);

impl Cell {
    #[inline]
    pub(super) fn is_seam(self) -> bool {
        self.id == SEAM
    }
}

impl Tapes {
    /// Whether some word has more cells on the skeleton than this.
    #[inline]
    pub fn has_word_over(&self, cells: usize, alphabet: &Alphabet) -> bool {
        let skeleton = self.tape(TierId::SKELETON);
        let ends_word = |cell: &Cell| cell.is_boundary() && alphabet.ends_word(cell.symbol());
        skeleton.len() > cells && skeleton.split(ends_word).any(|word| word.len() > cells)
    }

    /// This form with a seam after each so many segments of a word.
    #[must_use]
    pub fn seamed(&self, segments: usize, geometry: &Geometry, alphabet: &mut Alphabet) -> Self {
        let mut seamed = Self::default();
        seamed.follow(self);
        seamed.is_phrase = true;
        let mut heads: Vec<_> = self.tapes.iter().map(|tape| tape.iter()).collect();
        let (mut scan, mut run, mut opening) = (Some(Scan::start()), 0, self.tapes[0][0]);
        while let Some(here) = scan
            && let Some(cell) = heads[here.tape.index()].next()
        {
            if here.tape == TierId::SKELETON && cell.is_boundary() {
                opening = *cell;
                run *= usize::from(!alphabet.ends_word(cell.symbol()));
            } else if here.tape == TierId::SKELETON && cell.is_node() {
                if run == segments {
                    let symbol = alphabet.seam(opening.symbol());
                    let seam = Cell::new(Letter::Boundary(None), symbol, SEAM);
                    seamed.tapes.iter_mut().for_each(|tape| tape.push(seam));
                    run = 0;
                }
                run += 1;
            }
            seamed.tapes[here.tape.index()].push(*cell);
            scan = here.step(geometry, cell.letter()).map(|(next, _)| next);
        }
        seamed
    }

    /// Becomes a seamed form without its seams.
    pub fn unseam(&mut self, seamed: &Self) {
        self.reset(seamed.tapes.len());
        for (tape, cells) in self.tapes.iter_mut().zip(&seamed.tapes) {
            tape.extend(cells.iter().filter(|cell| !cell.is_seam()));
        }
        self.next_id = seamed.next_id;
    }
}
