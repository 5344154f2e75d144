//! The cells of a tape, and the letters that a rule's transducers tell apart.

use super::Symbol;
use crate::graph::{MAX_TIERS, NodeId, TierId};
use crate::lazy::Coded;

/// The most items of one rule.
pub const MAX_ITEMS: usize = 32;

/// An item of a rule. Items are numbered by tier, and in a tier from the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ItemId(pub u8);

impl ItemId {
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// Its bit in a set of items.
    pub const fn bit(self) -> u32 {
        1 << self.0
    }
}

/// A sign of one chart, that is, of a tier and its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// Half of a line. The other half is on the chart's other tape.
    Line,
    /// After a floating node, and at its place on the parent's tape.
    Place,
    // The rest live only between two machines of a chain.
    /// On both tapes: the loose nodes up to here go to this place.
    Gather,
    /// A floating node that waits for a new place.
    Loose,
    /// Half of a line whose other half is still to be printed.
    LooseLine,
    /// On the parent's tape: the next boundary is missing on the chart's tier.
    Adrift,
    /// The node before it gained or lost a line.
    Scar,
}

impl Mark {
    pub const ALL: [Self; 7] = [
        Self::Line,
        Self::Place,
        Self::Gather,
        Self::Loose,
        Self::LooseLine,
        Self::Adrift,
        Self::Scar,
    ];

    /// Whether it stands on both tapes of its chart.
    pub const fn is_paired(self) -> bool {
        matches!(self, Self::Line | Self::Place | Self::Gather)
    }
}

/// What a transducer sees of a cell. Those of the site carry their item: they are foreground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Letter {
    Node(Option<ItemId>),
    Boundary(Option<ItemId>),
    Mark(Mark, TierId),
}

const BOUNDARIES: u8 = MAX_ITEMS as u8 + 1;
const MARKS: u8 = 2 * BOUNDARIES;
const KINDS: u8 = Mark::ALL.len() as u8;
const _: () = assert!(MARKS as usize + (MAX_TIERS + 1) * KINDS as usize <= 256);

impl Letter {
    pub fn item(self) -> Option<ItemId> {
        match self {
            Self::Node(item) | Self::Boundary(item) => item,
            Self::Mark(..) => None,
        }
    }

    #[inline]
    fn from_code(code: u8) -> Self {
        let item = |code: u8| code.checked_sub(1).map(ItemId);
        match code {
            0..BOUNDARIES => Self::Node(item(code)),
            BOUNDARIES..MARKS => Self::Boundary(item(code - BOUNDARIES)),
            MARKS.. => {
                let (tier, kind) = ((code - MARKS) / KINDS, (code - MARKS) % KINDS);
                Self::Mark(Mark::ALL[usize::from(kind)], TierId::new(tier))
            }
        }
    }
}

impl Coded for Letter {
    #[inline]
    fn code(self) -> u8 {
        let number = |item: Option<ItemId>| item.map_or(0, |item| item.0 + 1);
        match self {
            Self::Node(item) => number(item),
            Self::Boundary(item) => BOUNDARIES + number(item),
            Self::Mark(mark, tier) => MARKS + tier.index() as u8 * KINDS + mark as u8,
        }
    }
}

/// A node, a boundary or a mark on a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// The symbol, above the eight bits of the letter's code.
    sign: u32,
    /// A boundary has one identity on all tapes. A mark has none.
    pub id: NodeId,
}

impl Cell {
    #[inline]
    pub fn new(letter: Letter, symbol: Symbol, id: NodeId) -> Self {
        let sign = symbol.0 << 8 | u32::from(letter.code());
        Self { sign, id }
    }

    #[inline]
    pub fn mark(mark: Mark, chart: TierId) -> Self {
        Self::new(
            Letter::Mark(mark, chart),
            Symbol::of_mark(mark, chart),
            NodeId(u32::MAX),
        )
    }

    /// A cell whose symbol is still to be filled in.
    pub fn blank(letter: Letter) -> Self {
        Self::new(letter, Symbol(0), NodeId(u32::MAX))
    }

    #[inline]
    pub fn letter(self) -> Letter {
        Letter::from_code(self.code())
    }

    #[inline]
    pub fn symbol(self) -> Symbol {
        Symbol(self.sign >> 8)
    }

    #[inline]
    pub fn is(self, letter: Letter) -> bool {
        self.code() == letter.code()
    }

    #[inline]
    pub fn is_node(self) -> bool {
        self.code() < BOUNDARIES
    }

    #[inline]
    pub fn is_boundary(self) -> bool {
        (BOUNDARIES..MARKS).contains(&self.code())
    }

    /// Whether it is a mark that an edit leaves on this chart until its nodes are settled.
    #[inline]
    pub fn unsettles(self, chart: TierId) -> bool {
        let code = |mark| Letter::Mark(mark, chart).code();
        (code(Mark::Gather)..=code(Mark::Adrift)).contains(&self.code())
    }

    /// The same node or boundary as an item of the site.
    #[inline]
    #[must_use]
    pub fn marked(self, item: ItemId) -> Self {
        let background = self.unmarked();
        Self {
            sign: background.sign + u32::from(item.0) + 1,
            ..background
        }
    }

    /// The same symbol with another identity.
    #[inline]
    #[must_use]
    pub fn identified(self, id: NodeId) -> Self {
        Self { id, ..self }
    }

    /// The same cell as background.
    #[inline]
    #[must_use]
    pub fn unmarked(self) -> Self {
        let item = match self.code() {
            code @ 0..BOUNDARIES => code,
            code @ BOUNDARIES..MARKS => code - BOUNDARIES,
            MARKS.. => 0,
        };
        Self {
            sign: self.sign - u32::from(item),
            ..self
        }
    }
}

impl Coded for Cell {
    #[inline]
    fn code(self) -> u8 {
        self.sign as u8
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_letter_has_its_own_code() {
        for code in 0..MARKS + (MAX_TIERS as u8 + 1) * KINDS {
            assert_eq!(Letter::from_code(code).code(), code);
        }
    }
}
