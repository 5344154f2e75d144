//! What holds rows together besides lines: shared boundaries, and the word that
//! rows match in when nothing else ties them.

use super::Sign;
use crate::graph::TierId;
use crate::lazy::{Automaton, Marked};
use crate::rule::pattern::{Pattern, Placement, Test};
use crate::rule::tapes::ItemId;
use crate::rule::{BoundaryKind, Domain};

pub struct Ties {
    /// Each two items, as bits, that are one boundary.
    shared: Vec<u32>,
    /// The groups of tied rows, if there are several.
    groups: Vec<Group>,
    domain: Domain,
}

/// Rows that lines or boundaries tie together.
#[derive(Clone, Copy)]
enum Group {
    /// It is in the words of these nodes.
    Nodes(u32),
    /// It has only boundaries, and is in the word where it puts a node beside one.
    Beside(Placement),
    /// It has only these boundaries, and is in the words on both sides.
    Boundaries(u32),
}

/// Sets of items. A check waits until a boundary has been scanned on every tape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    seen: u32,
    /// Those seen before the boundary in hand, if it ends the domain.
    before: Option<u32>,
}

impl Ties {
    pub fn new(pattern: &Pattern) -> Self {
        let shared = shared_boundaries(pattern);
        let rows = tied_rows(pattern, &shared);
        let is_loose = rows.len() > 1 && pattern.apply.domain != Domain::Utterance;
        Self {
            shared,
            groups: rows
                .iter()
                .filter(|_| is_loose)
                .map(|row| Group::of(pattern, *row))
                .collect(),
            domain: pattern.apply.domain,
        }
    }

    fn holds(&self, state: &State) -> bool {
        let parts = |before| {
            self.groups
                .iter()
                .any(|group| group.is_behind(before, state.seen))
                && self
                    .groups
                    .iter()
                    .any(|group| group.is_ahead(before, state.seen))
        };
        self.shared
            .iter()
            .all(|pair| [0, *pair].contains(&(state.seen & pair)))
            && !state.before.is_some_and(parts)
    }
}

impl Group {
    fn of(pattern: &Pattern, items: u32) -> Self {
        let nodes = pattern.ids().filter(|item| pattern.is_node(*item));
        let mut placements = pattern.insertions.iter().map(|(_, placement)| *placement);
        match nodes.fold(0, |bits, item| bits | item.bit()) & items {
            0 => (placements.find(|placement| items & placement.item().bit() != 0))
                .map_or(Self::Boundaries(items), Self::Beside),
            nodes => Self::Nodes(nodes),
        }
    }

    /// Whether it lies wholly before a boundary, given the items seen before and with that.
    fn is_behind(self, before: u32, with: u32) -> bool {
        match self {
            Self::Nodes(nodes) => with & nodes == nodes,
            Self::Beside(Placement::Before(item)) => with & item.bit() != 0,
            Self::Beside(placement) => before & placement.item().bit() != 0,
            Self::Boundaries(items) => before & items == items,
        }
    }

    fn is_ahead(self, before: u32, with: u32) -> bool {
        match self {
            Self::Nodes(items) | Self::Boundaries(items) => with & items == 0,
            Self::Beside(_) => !self.is_behind(before, with),
        }
    }
}

impl Automaton<Marked<Sign>> for Ties {
    type State = State;

    fn start(&self) -> State {
        State::default()
    }

    fn enter(&self, from: &State, tape: usize, read: Marked<Sign>) -> Option<State> {
        let mut state = *from;
        if self.shared.is_empty() && self.groups.is_empty() {
            return Some(state);
        } else if tape == 0 {
            self.holds(from).then_some(())?;
            let ends =
                matches!(read.symbol, Sign::Boundary { edge, .. } if self.domain.ends_at(edge));
            state.before = (ends && !self.groups.is_empty()).then_some(from.seen);
        }
        state.seen |= read.mark.map_or(0, |item| ItemId(item).bit());
        Some(state)
    }

    fn is_final(&self, state: &State) -> bool {
        self.holds(state)
    }
}

/// Whether lines or shared boundaries tie all of a pattern's rows together.
pub fn rows_are_tied(pattern: &Pattern) -> bool {
    tied_rows(pattern, &shared_boundaries(pattern)).len() <= 1
}

/// The items, as bits, of each group of rows that are tied together.
fn tied_rows(pattern: &Pattern, shared: &[u32]) -> Vec<u32> {
    let mut rows: Vec<u32> = pattern
        .geometry
        .tiers()
        .map(|t| fixed_items(pattern, t))
        .collect();
    let shown = pattern.lines.iter().filter(|line| line.is_shown());
    for tie in shown
        .map(|line| line.node.bit() | line.anchor.bit())
        .chain(shared.iter().copied())
    {
        let tied = rows
            .extract_if(.., |row| *row & tie != 0)
            .fold(0, |all, row| all | row);
        rows.push(tied);
    }
    rows.retain(|items| *items != 0);
    rows
}

/// The items of a row that match just one cell.
fn fixed_items(pattern: &Pattern, tier: TierId) -> u32 {
    let fixed = pattern
        .matched(tier)
        .into_iter()
        .filter(|item| !pattern[*item].starred);
    fixed.fold(0, |bits, item| bits | item.bit())
}

/// Where two rows write one boundary symbol equally often, those are the same boundaries.
fn shared_boundaries(pattern: &Pattern) -> Vec<u32> {
    let mut shared = Vec::new();
    for kind in BoundaryKind::ALL {
        let is_kind =
            |item: &ItemId| pattern[*item].test == Test::Boundary(kind) && !pattern[*item].starred;
        let written = |tier| pattern.row(tier).filter(is_kind).collect::<Vec<_>>();
        let rows: Vec<_> = pattern.geometry.tiers().map(written).collect();
        for (index, row) in rows.iter().enumerate() {
            let earlier = rows[..index].iter().find(|other| other.len() == row.len());
            shared.extend(
                row.iter()
                    .zip(earlier.into_iter().flatten())
                    .map(|(a, b)| a.bit() | b.bit()),
            );
        }
    }
    shared
}
