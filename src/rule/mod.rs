//! Drawn rules: what they say, the machines that they compile to, and how those are run.
//!
//! A [`Rule`] resolves to a `pattern`. From that come the automaton of its
//! `description`, with which a `matcher` lists the `sites`, and the chain of transducers of its
//! `change`, which applies at one. The `driver` takes the sites in order, and
//! in a long form runs the machines on a `window`. A `memo` keeps what they made of short ones.

mod association;
mod change;
mod description;
mod drawing;
mod driver;
mod inverse;
mod limit;
mod machine;
mod matcher;
mod memo;
mod optional;
mod pattern;
mod program;
mod show;
mod sight;
mod sites;
mod switches;
mod tapes;
mod window;

pub use drawing::{
    Apply, BoundaryKind, Change, Direction, Domain, Item, ItemRef, LineKind, Mode, NodeItem, Row,
    Rule, RuleLine, SEGMENTS, Target, Variable,
};
pub(crate) use driver::Driver;
pub use driver::Shortcuts;
pub(crate) use inverse::Inverse;
pub(crate) use limit::fuel_for;
pub use limit::{Limit, MAX_OUTPUTS};
pub use machine::Obstacle;
pub(crate) use machine::{Context, Guard, RuleMachine};
pub(crate) use matcher::Matcher;
pub use pattern::MAX_LINES;
pub(crate) use pattern::Pattern;
pub(crate) use program::{Machines, Program};
pub use show::ShownMachine;
pub(crate) use sites::Sites;
pub use switches::{Association, Conflicts, LineRange, Order, RuleSwitches};
pub use tapes::MAX_ITEMS;
pub(crate) use tapes::{Alphabet, Geometry, Packed, PlainReader, PlainWriter, Tapes};
