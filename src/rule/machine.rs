//! A compiled rule, and applying it at one site.

use std::sync::Arc;

use super::change::{Chain, NewNodes, Operation};
use super::matcher::Matcher;
use super::pattern::Pattern;
use super::sites::Sites;
use super::tapes::{Alphabet, Cell, Letter, MAX_ITEMS, Tapes};
use crate::graph::{Inventory, NodeId};
use crate::lazy::{Exhausted, Fuel};

/// Why a site is passed over although the rule's description matches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Obstacle {
    /// A line would cross another.
    Crossing,
    /// A node would have too few or too many lines.
    Range,
    /// It would break the constraint that is this step.
    Constraint(usize),
    /// It would change nothing.
    NoChange,
}

/// A constraint's automaton.
pub struct Guard {
    /// The constraint's position among the steps.
    pub step: usize,
    pub blocks: bool,
    pub matcher: Matcher,
}

/// What every machine of a step works with.
pub struct Context<'a> {
    pub alphabet: &'a mut Alphabet,
    pub inventory: &'a Inventory,
    /// The constraints that come before the step.
    pub guards: &'a mut [Guard],
    pub fuel: Fuel,
}

impl Context<'_> {
    pub fn list(
        &mut self,
        matcher: &mut Matcher,
        form: &Tapes,
        sites: &mut Sites,
    ) -> Result<(), Exhausted> {
        matcher.list(form, (self.alphabet, self.inventory), &mut self.fuel, sites)
    }

    /// The descriptions of the constraints that block.
    pub fn blocking(&self) -> impl Iterator<Item = &Matcher> {
        let blocking = self.guards.iter().filter(|guard| guard.blocks);
        blocking.map(|guard| &guard.matcher)
    }

    /// The first blocking constraint that `after` breaks at a place where `before` did not.
    fn newly_broken(&mut self, before: &Tapes, after: &Tapes) -> Result<Option<usize>, Exhausted> {
        for guard in self.guards.iter_mut().filter(|guard| guard.blocks) {
            let [mut old, mut new] = [(); 2].map(|()| Sites::default());
            let letters = (&*self.alphabet, self.inventory);
            guard
                .matcher
                .list(after, letters, &mut self.fuel, &mut new)?;
            if !new.is_empty() {
                guard
                    .matcher
                    .list(before, letters, &mut self.fuel, &mut old)?;
                self.fuel.burn(old.len() * new.len())?;
            }
            if new.iter().any(|site| !old.contains(site.nodes)) {
                return Ok(Some(guard.step));
            }
        }
        Ok(None)
    }
}

/// The description and the change of one rule, with the states built so far.
pub struct RuleMachine {
    pub matcher: Matcher,
    pub chain: Chain,
    pub(super) nodes: NewNodes,
    spare: [Tapes; 2],
}

impl RuleMachine {
    pub fn new(pattern: &Arc<Pattern>) -> Self {
        Self {
            matcher: Matcher::new(pattern),
            chain: Chain::new(pattern),
            nodes: [Cell::blank(Letter::Node(None)); MAX_ITEMS],
            spare: Default::default(),
        }
    }

    pub fn pattern(&self) -> &Pattern {
        &self.matcher.pattern
    }

    /// Applies the change at a site that matches, or leaves the form as it is and says why.
    pub fn attempt(
        &mut self,
        form: &mut Tapes,
        site: &[NodeId],
        context: &mut Context,
    ) -> Result<Option<Obstacle>, Exhausted> {
        self.attempt_watched(form, site, context, |_, _| {})
    }

    /// The same, while `watch` sees the input of each machine of the chain that runs.
    pub fn attempt_watched(
        &mut self,
        form: &mut Tapes,
        site: &[NodeId],
        context: &mut Context,
        watch: impl FnMut(usize, &Tapes),
    ) -> Result<Option<Obstacle>, Exhausted> {
        if self.chain.0.is_empty() {
            return Ok(Some(Obstacle::NoChange));
        }
        let Matcher { pattern, items, .. } = &self.matcher;
        form.mark_site(pattern, (items, site), context.alphabet, &mut self.nodes);
        let failed = self
            .chain
            .run(form, &self.nodes, &mut self.spare, &mut context.fuel, watch);
        let result = &mut self.spare[0];
        let obstacle = match failed? {
            Some(Operation::Trim(..) | Operation::Limits(_)) => Some(Obstacle::Range),
            Some(_) => Some(Obstacle::Crossing),
            None if result.reads_like(form) => Some(Obstacle::NoChange),
            None => context
                .newly_broken(form, result)?
                .map(Obstacle::Constraint),
        };
        if obstacle.is_none() {
            std::mem::swap(form, result);
        }
        form.unmark();
        Ok(obstacle)
    }
}
