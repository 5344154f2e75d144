//! Limits on constructions that can blow up.

use std::cell::Cell;

/// The most states that a machine may have, also while it is built.
pub const MAX_STATES: usize = 500_000;
/// The most transitions that a machine may have, also while it is built.
pub const MAX_TRANSITIONS: usize = 8_000_000;
/// The most symbols that a machine may name.
pub const MAX_SYMBOLS: usize = 20_000;
/// The steps in a default [`Budget`]. A step is about one transition looked at.
pub const MAX_WORK: usize = 100_000_000;

/// The limit that a construction ran into. It reads on from "the rule needs".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLarge {
    /// [`MAX_STATES`]
    #[error("a machine of more than {MAX_STATES} states")]
    States,
    /// [`MAX_TRANSITIONS`]
    #[error("a machine of more than {MAX_TRANSITIONS} transitions")]
    Transitions,
    /// [`MAX_SYMBOLS`]
    #[error("more than {MAX_SYMBOLS} different symbols")]
    Symbols,
    /// The [`Budget`] is spent.
    #[error("a machine that takes more than {0} steps to build")]
    Work(usize),
}

/// The work that some constructions may do between them.
#[derive(Debug)]
pub struct Budget {
    steps: usize,
    spent: Cell<usize>,
}

impl Budget {
    /// A budget of this many steps.
    pub const fn new(steps: usize) -> Self {
        Self {
            steps,
            spent: Cell::new(0),
        }
    }

    /// Records some steps, and fails if they were more than was left.
    pub fn spend(&self, steps: usize) -> Result<(), TooLarge> {
        self.charge(steps);
        if self.spent.get() > self.steps {
            return Err(TooLarge::Work(self.steps));
        }
        Ok(())
    }

    /// Records some steps. If they were too many, the next [`Self::spend`] fails.
    pub fn charge(&self, steps: usize) {
        self.spent.set(self.spent.get().saturating_add(steps));
    }

    /// The steps taken so far.
    pub fn spent(&self) -> usize {
        self.spent.get()
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(MAX_WORK)
    }
}
