//! One row on its own tape: anything, then the row's items one after another, then anything.

use std::sync::Arc;

use super::Sign;
use crate::graph::{Boundary, TierId};
use crate::lazy::{Automaton, Marked};
use crate::rule::pattern::{Pattern, Placement, Test};
use crate::rule::tapes::{Edge, ItemId};
use crate::rule::{BoundaryKind, Domain};

pub struct Row {
    pattern: Arc<Pattern>,
    tier: TierId,
    items: Vec<ItemId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State {
    /// The first item that may still be scanned.
    next: usize,
    /// The items whose tag this morpheme has.
    tagged: u32,
}

impl Row {
    pub fn new(pattern: &Arc<Pattern>, tier: TierId) -> Self {
        Self {
            pattern: Arc::clone(pattern),
            tier,
            items: pattern.matched(tier),
        }
    }

    /// Whether a cell that is no item may stand between two items.
    fn passes_over(&self, sign: Sign) -> bool {
        match sign {
            Sign::Node { skipped, .. } => skipped && self.tier == TierId::SKELETON,
            Sign::Boundary { edge, .. } => !self.pattern.apply.domain.ends_at(edge),
            Sign::Mark(..) => true,
        }
    }

    fn fits(&self, item: ItemId, sign: Sign, state: State) -> bool {
        let pattern = &self.pattern;
        match (sign, &pattern[item].test) {
            (Sign::Node { fits, .. }, _) => {
                fits & item.bit() != 0
                    && (pattern[item].tag.is_none() || state.tagged & item.bit() != 0)
            }
            // Nothing can be inserted outside the utterance.
            (
                Sign::Boundary {
                    edge: Edge::Start, ..
                },
                _,
            ) if pattern.places(Placement::Before(item)) => false,
            (
                Sign::Boundary {
                    edge: Edge::End, ..
                },
                _,
            ) if pattern.places(Placement::After(item)) => false,
            (Sign::Boundary { edge, .. }, Test::Boundary(kind)) => kind.matches(edge),
            _ => false,
        }
    }
}

impl Automaton<Marked<Sign>> for Row {
    type State = State;

    fn start(&self) -> State {
        State { next: 0, tagged: 0 }
    }

    fn enter(&self, from: &State, _: usize, read: Marked<Sign>) -> Option<State> {
        let mut state = *from;
        if let Some(item) = read.mark.map(ItemId) {
            let is_star = |item: &ItemId| self.pattern[*item].starred;
            let rest = &self.items[from.next..];
            let ahead = rest.iter().position(|other| *other == item)?;
            if !rest[..ahead].iter().all(is_star) || !self.fits(item, read.symbol, *from) {
                return None;
            }
            state.next += ahead + usize::from(!is_star(&item));
        } else if (1..self.items.len()).contains(&from.next) && !self.passes_over(read.symbol) {
            return None;
        }
        if let Sign::Boundary { tagged, .. } = read.symbol {
            state.tagged = tagged;
        }
        state.tagged &= self.items[state.next..]
            .iter()
            .fold(0, |bits, item| bits | item.bit());
        Some(state)
    }

    fn is_final(&self, state: &State) -> bool {
        state.next == self.items.len()
    }
}

impl Domain {
    /// Whether a match stops at this boundary, unless the rule writes it.
    pub(super) fn ends_at(self, edge: Edge) -> bool {
        match self {
            Self::Morpheme => edge != Edge::Seam,
            Self::Word => edge.ends_word(),
            Self::Utterance => matches!(edge, Edge::Start | Edge::End),
        }
    }
}

impl BoundaryKind {
    fn matches(self, edge: Edge) -> bool {
        match self {
            Self::Any => edge != Edge::Seam,
            Self::Clitic => edge == Edge::Inner(Boundary::Clitic),
            Self::Word => edge.ends_word(),
            Self::Utterance => matches!(edge, Edge::Start | Edge::End),
        }
    }
}
