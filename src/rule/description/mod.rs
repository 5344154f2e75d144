//! The automaton of a rule's structural description (Wiebe 1992, section 6.3.1).
//!
//! ```text
//! (Row₀ ⊗ Row₁ ⊗ …) × Pairs × Lines × Ties × Variables
//! ```
//!
//! It accepts tapes on which the cells of one match are marked with their items.
//! `Pairs` gives all the factors one scanning pattern, so their product is their
//! intersection.

mod lines;
mod row;
mod ties;
mod variables;

use std::sync::Arc;

use self::lines::Lines;
use self::row::Row;
use self::ties::Ties;
pub use self::ties::rows_are_tied;
use self::variables::Variables;
use super::pattern::{Pattern, Test};
use super::tapes::{Edge, Geometry, ItemId, Letter, Mark, Meaning, Scan, Symbol};
use crate::graph::{Inventory, TierId};
use crate::lazy::{Automaton, DisjointProduct, Marked, Product};

/// All that a description needs to know of a symbol. Symbols alike in this share a transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    Node {
        /// The items, as bits, that its label fits.
        fits: u32,
        /// The skeleton's row passes over it.
        skipped: bool,
        /// Its label, if a variable may have to remember it.
        label: Option<Symbol>,
    },
    Boundary {
        edge: Edge,
        /// The items whose tag the next morpheme has.
        tagged: u32,
    },
    Mark(Mark, TierId),
}

impl Sign {
    pub fn of(symbol: Symbol, meaning: &Meaning, pattern: &Pattern, inventory: &Inventory) -> Self {
        let items = |test: &dyn Fn(ItemId) -> bool| {
            pattern
                .ids()
                .filter(|item| test(*item))
                .fold(0, |bits, item| bits | item.bit())
        };
        match meaning {
            Meaning::Label(label) => {
                let fits = items(&|item| match &pattern[item].test {
                    Test::Node(class) => {
                        let mut classes = pattern[item].bears.iter().chain([class]);
                        classes.all(|class| inventory.contains(class, label))
                    }
                    _ => false,
                });
                Self::Node {
                    fits,
                    skipped: !inventory.contains(&pattern.visible, label),
                    label: (fits & Variables::items(pattern) != 0).then_some(symbol),
                }
            }
            Meaning::Boundary(edge, tags) => Self::Boundary {
                edge: *edge,
                tagged: items(&|item| pattern[item].tag.as_ref().is_some_and(|t| tags.contains(t))),
            },
            Meaning::Mark(mark, chart) => Self::Mark(*mark, *chart),
        }
    }

    fn letter(self) -> Letter {
        match self {
            Self::Node { .. } => Letter::Node(None),
            Self::Boundary { .. } => Letter::Boundary(None),
            Self::Mark(mark, chart) => Letter::Mark(mark, chart),
        }
    }
}

pub type Description =
    Product<DisjointProduct<Row>, Product<Pairs, Product<Lines, Product<Ties, Variables>>>>;

pub fn describe(pattern: &Arc<Pattern>) -> Description {
    let rows = pattern
        .geometry
        .tiers()
        .map(|tier| Row::new(pattern, tier))
        .collect();
    let ties = Product(Ties::new(pattern), Variables::new(pattern));
    let lines = Product(Lines::new(pattern), ties);
    Product(
        DisjointProduct(rows),
        Product(Pairs(pattern.geometry.clone()), lines),
    )
}

/// The scanning pattern, as a factor.
pub struct Pairs(Geometry);

impl Automaton<Marked<Sign>> for Pairs {
    type State = Scan;

    fn start(&self) -> Scan {
        Scan::start()
    }

    fn enter(&self, from: &Scan, tape: usize, read: Marked<Sign>) -> Option<Scan> {
        let (next, _) = from.step(&self.0, read.symbol.letter())?;
        (from.tape.index() == tape).then_some(next)
    }

    fn is_final(&self, state: &Scan) -> bool {
        state.is_final()
    }

    fn next_tape(&self, state: &Scan) -> Option<usize> {
        Some(state.tape.index())
    }
}
