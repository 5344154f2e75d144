//! Writers by number, so that each step is worked out once and a state stays small.

use rustc_hash::FxHashMap;

use super::{Branch, Steps, Writer};
use crate::export::token::Token;
use crate::fst::Budget;
use crate::lazy::Interner;

/// What working out one branch costs, in the budget's steps.
const BRANCH_COST: usize = 120;

/// A writer's number. The default is the one that has read nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::export) struct WriterId(u32);

/// A writer after one step, and what it has written in that.
type Successor = (WriterId, Box<[Token]>);

pub(in crate::export) struct Writers<'a> {
    steps: Steps<'a>,
    writers: Interner<Writer>,
    successors: FxHashMap<(WriterId, Token), Vec<Successor>>,
}

impl<'a> Writers<'a> {
    pub fn new(steps: Steps<'a>) -> Self {
        let mut writers = Interner::default();
        writers.number(&Writer::default());
        Self {
            steps,
            writers,
            successors: FxHashMap::default(),
        }
    }

    pub fn read(&mut self, writer: WriterId, token: Token, budget: &Budget) -> &[Successor] {
        self.successors.entry((writer, token)).or_insert_with(|| {
            let branches = self.steps.read(&self.writers[writer.0], token);
            budget.charge(BRANCH_COST * (1 + branches.len()));
            let number = |branch: &Branch| {
                (
                    WriterId(self.writers.number(&branch.writer)),
                    branch.written[..].into(),
                )
            };
            branches.iter().map(number).collect()
        })
    }

    pub fn is_done(&self, writer: WriterId) -> bool {
        self.writers[writer.0].is_done()
    }
}
