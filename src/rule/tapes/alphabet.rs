//! Numbers for all that can stand on a tape. The alphabet grows as words bring new labels.

use super::{Cell, Mark};
use crate::graph::{Boundary, Label, TierId};
use crate::lazy::Interner;

/// What a cell holds, by its number in an [`Alphabet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub(super) u32);

impl Symbol {
    /// The symbol of a line or a place. The other marks are never described, and share them.
    pub(super) fn of_mark(mark: Mark, chart: TierId) -> Self {
        Self(2 * chart.index() as u32 + u32::from(mark != Mark::Line))
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A boundary, or an edge of the utterance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edge {
    Start,
    Inner(Boundary),
    End,
    /// Where the driver has cut a long word. Rules cannot see it.
    Seam,
}

impl Edge {
    /// Those that a graph can have.
    pub const ALL: [Self; 5] = [
        Self::Start,
        Self::End,
        Self::Inner(Boundary::Morpheme),
        Self::Inner(Boundary::Clitic),
        Self::Inner(Boundary::Word),
    ];

    /// Whether a word starts or ends here.
    pub const fn ends_word(self) -> bool {
        matches!(self, Self::Start | Self::End | Self::Inner(Boundary::Word))
    }

    const fn number(self) -> u32 {
        match self {
            Self::Start => 0,
            Self::End => 1,
            Self::Inner(boundary) => 2 + boundary as u32,
            Self::Seam => 5,
        }
    }
}

/// What a symbol stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    Label(Label),
    /// With the tags of the morpheme that it opens.
    Boundary(Edge, Vec<Label>),
    Mark(Mark, TierId),
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    meanings: Interner<Meaning>,
    /// The first of the untagged boundaries.
    edges: u32,
    /// The symbol of each ASCII letter that has one; zero is a mark's.
    ascii: [u32; 128],
}

impl Alphabet {
    /// An alphabet for this many tapes, with no labels yet.
    pub fn new(tapes: usize) -> Self {
        let mut meanings = Interner::default();
        for chart in (0..=u8::MAX).take(tapes).map(TierId::new) {
            meanings.number(&Meaning::Mark(Mark::Line, chart));
            meanings.number(&Meaning::Mark(Mark::Place, chart));
        }
        let edges = meanings.len() as u32;
        for edge in Edge::ALL.into_iter().chain([Edge::Seam]) {
            meanings.number(&Meaning::Boundary(edge, Vec::new()));
        }
        Self {
            meanings,
            edges,
            ascii: [0; 128],
        }
    }

    #[inline]
    pub fn label(&mut self, label: &Label) -> Symbol {
        match label.as_bytes() {
            &[letter] if self.ascii[usize::from(letter & 0x7f)] != 0 => {
                Symbol(self.ascii[usize::from(letter & 0x7f)])
            }
            _ => self.look_up(label),
        }
    }

    fn look_up(&mut self, label: &Label) -> Symbol {
        let number = self.meanings.number(&Meaning::Label(label.clone()));
        if let &[letter] = label.as_bytes() {
            self.ascii[usize::from(letter & 0x7f)] = number;
        }
        Symbol(number)
    }

    #[inline]
    pub fn boundary(&mut self, edge: Edge, tags: &[(usize, Label)]) -> Symbol {
        if tags.is_empty() {
            return Symbol(self.edges + edge.number());
        }
        let tags = tags.iter().map(|(_, tag)| tag.clone()).collect();
        Symbol(self.meanings.number(&Meaning::Boundary(edge, tags)))
    }

    /// A seam in the morpheme that this boundary opens, which passes its tags on.
    pub fn seam(&mut self, opening: Symbol) -> Symbol {
        let tags = match self.meaning(opening) {
            Meaning::Boundary(_, tags) => tags.clone(),
            _ => Vec::new(),
        };
        Symbol(self.meanings.number(&Meaning::Boundary(Edge::Seam, tags)))
    }

    /// The kind of boundary that a cell is, if it is one.
    #[inline]
    pub fn edge(&self, cell: Cell) -> Option<Edge> {
        match cell.is_boundary().then(|| self.meaning(cell.symbol()))? {
            Meaning::Boundary(edge, _) => Some(*edge),
            _ => None,
        }
    }

    /// Whether a stretch of a phrase starts or ends at this cell.
    #[inline]
    pub fn cuts(&self, cell: Cell) -> bool {
        self.edge(cell)
            .is_some_and(|edge| edge.ends_word() || edge == Edge::Seam)
    }

    #[inline]
    pub fn meaning(&self, symbol: Symbol) -> &Meaning {
        &self.meanings[symbol.0]
    }

    /// Whether a word starts or ends at a cell with this symbol.
    #[inline]
    pub fn ends_word(&self, symbol: Symbol) -> bool {
        matches!(self.meaning(symbol), Meaning::Boundary(edge, _) if edge.ends_word())
    }

    /// Every symbol from this number on.
    pub fn symbols_from(&self, first: usize) -> impl Iterator<Item = (Symbol, &Meaning)> {
        (first as u32..)
            .map(Symbol)
            .zip(&self.meanings.values()[first..])
    }

    pub fn len(&self) -> usize {
        self.meanings.len()
    }
}
