//! The driver above a rule's machines, which orders sites and iterates (Wiebe 1992, section 6.3.2).

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::machine::{Context, RuleMachine};
use super::pattern::Test;
use super::sight::hull;
use super::sites::{Site, Sites};
use super::tapes::{ItemId, Tapes};
use super::window::Window;
use super::{Direction, Limit, Mode};
use crate::graph::NodeId;

/// How many segments of a long word lie between two seams.
const STRETCH: usize = 8;
/// A word is long if its skeleton has more cells than this.
const LONG: usize = 96;

/// How work is saved. Results do not depend on it, which tests check by choosing another way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shortcuts {
    /// Memos for short forms, and windows for long ones.
    #[default]
    Usual,
    /// No memos, and in every word a seam after each so many segments.
    Seams(usize),
    /// Every word is read as a graph, and the machines run on the whole of it.
    None,
}

/// The memory that drivers work in. All rules share it, so that it stays in the cache.
#[derive(Debug, Default)]
pub struct Driver {
    pub shortcuts: Shortcuts,
    pub(super) sites: Sites,
    /// The sites of the window as it is now.
    pub(super) current: Sites,
    window: Window,
    /// For `once`: the words that have had their site.
    served: Vec<bool>,
    /// In a phrase, the nodes that this pass has deleted.
    gone: FxHashSet<NodeId>,
}

impl Driver {
    /// Applies an obligatory rule, and says whether it changed the form.
    pub fn apply(
        &mut self,
        rule: &mut RuleMachine,
        form: &mut Tapes,
        context: &mut Context,
    ) -> Result<bool, Limit> {
        let (stretch, long) = match self.shortcuts {
            Shortcuts::Usual => (STRETCH, LONG),
            Shortcuts::Seams(stretch) => (stretch.max(1), 0),
            Shortcuts::None => (0, usize::MAX),
        };
        let repeats = rule.pattern().apply.mode == Mode::Repeat;
        if !form.has_word_over(long, context.alphabet) || repeats && !rule.matcher.sight.is_near() {
            return self.drive(rule, form, false, context);
        }
        let mut seamed = form.seamed(stretch, &rule.pattern().geometry, context.alphabet);
        let changed = self.drive(rule, &mut seamed, true, context)?;
        form.unseam(&seamed);
        Ok(changed)
    }

    fn drive(
        &mut self,
        rule: &mut RuleMachine,
        form: &mut Tapes,
        is_seamed: bool,
        context: &mut Context,
    ) -> Result<bool, Limit> {
        context.list(&mut rule.matcher, form, &mut self.sites)?;
        if self.sites.is_empty() {
            return Ok(false);
        }
        let repeats = rule.pattern().apply.mode == Mode::Repeat;
        let cut =
            self.shortcuts != Shortcuts::None && (!repeats || rule.matcher.sight.is_bounded());
        self.window.open(form, context.alphabet, cut);
        let changed = if repeats {
            self.repeat(rule, context)
        } else {
            self.pass(rule, is_seamed, context)
        };
        self.window.close(form);
        changed
    }

    /// Takes the sites of the input in order, each if it still matches.
    fn pass(
        &mut self,
        rule: &mut RuleMachine,
        is_seamed: bool,
        context: &mut Context,
    ) -> Result<bool, Limit> {
        let Self {
            sites,
            current,
            window,
            served,
            gone,
            ..
        } = self;
        let once = rule.pattern().apply.mode == Mode::Once;
        served.clear();
        gone.clear();
        // After a change, a site may match with other boundaries of its word than at first.
        let mut tests = rule.pattern().items.iter().map(|item| &item.test);
        let may_shift = is_seamed && tests.any(|test| matches!(test, Test::Boundary(_)));
        // The stretches that have changed lie within this.
        let mut changed: Option<Range<usize>> = None;
        let mut is_listed = false;
        for site in sites.iter() {
            let home = site.extent.home;
            if served.get(home) == Some(&true) {
                continue;
            } else if window.is_cut() {
                if site.nodes.iter().any(|node| gone.contains(node)) {
                    continue;
                }
                is_listed &= !show_site(window, rule, &site, may_shift, context)?;
            }
            let shown = window.stretches();
            if changed
                .as_ref()
                .is_some_and(|other| other.start < shown.end && shown.start < other.end)
            {
                if !std::mem::replace(&mut is_listed, true) {
                    context.list(&mut rule.matcher, &window.tapes, current)?;
                }
                context.fuel.burn(current.len())?;
                if !current.contains(site.nodes) {
                    continue;
                }
            }
            if rule
                .attempt(&mut window.tapes, site.nodes, context)?
                .is_some()
            {
                continue;
            }
            window.keep(context.alphabet);
            is_listed = false;
            changed = Some(changed.into_iter().fold(shown, hull));
            if once {
                served.resize(served.len().max(home + 1), false);
                served[home] = true;
            }
            if window.is_cut() {
                let pattern = rule.pattern();
                let goes = |item: ItemId| pattern[item].deleted || pattern.survivor(item) != item;
                let nodes = rule.matcher.items.iter().zip(site.nodes);
                gone.extend(
                    nodes
                        .filter(|(item, _)| goes(**item))
                        .map(|(_, node)| *node),
                );
            }
        }
        Ok(changed.is_some())
    }

    /// Applies the rule at its first site until there is none.
    ///
    /// In a phrase it goes a few stretches at a time, and after a change steps back only as far as
    /// the rule can see.
    fn repeat(&mut self, rule: &mut RuleMachine, context: &mut Context) -> Result<bool, Limit> {
        let Self { sites, window, .. } = self;
        let count = window.count();
        let backward = rule.pattern().apply.direction == Direction::RightToLeft;
        let mirror = |range: Range<usize>| {
            if backward {
                count - range.end..count - range.start
            } else {
                range
            }
        };
        let mut watch = Watch::default();
        let (mut done, mut changed) = (0, false);
        while done < count {
            // All that the next stretch can see is taken with it, so that nothing is listed often.
            let seen = window.around(mirror(done..done + 1), &rule.matcher, context);
            let next = mirror(seen).end;
            let due = mirror(done..next);
            let seen = window.around(due.clone(), &rule.matcher, context);
            let shown = window.frame(seen, &rule.matcher, context);
            window.show(shown.clone());
            if changed || window.is_cut() {
                context.list(&mut rule.matcher, &window.tapes, sites)?;
            }
            watch.reach(done, &window.tapes);
            let is_due =
                |site: &Site| due.contains(&(shown.start + site.extent.lead).min(count - 1));
            let mut applied = false;
            for site in sites.iter().filter(is_due) {
                applied = rule
                    .attempt(&mut window.tapes, site.nodes, context)?
                    .is_none();
                if applied {
                    break;
                }
            }
            if applied {
                window.keep(context.alphabet);
                watch.count(&window.tapes)?;
                let affected = window.around(shown, &rule.matcher, context);
                done = mirror(window.frame(affected, &rule.matcher, context)).start;
                changed = true;
            } else {
                done = next;
            }
        }
        Ok(changed)
    }
}

/// Shows the stretches of a site, and says whether the window moved.
fn show_site(
    window: &mut Window,
    rule: &RuleMachine,
    site: &Site,
    may_shift: bool,
    context: &mut Context,
) -> Result<bool, Limit> {
    let Range { start, end } = site.extent.stretches;
    let (mut margin, mut moved) = (0, false);
    loop {
        let near = start.saturating_sub(margin)..end + margin;
        moved |= window.show(window.frame(near, &rule.matcher, context));
        context.fuel.burn(window.tapes.len())?;
        // An earlier site may have moved a node into another stretch.
        let mut nodes = rule.matcher.items.iter().zip(site.nodes);
        let is_shown =
            |(item, node): (&ItemId, &NodeId)| window.tapes.has(rule.pattern()[*item].tier, *node);
        if window.stretches().len() == window.count() || nodes.all(is_shown) {
            break;
        }
        margin = 2 * margin + 1;
    }
    // A node that was found at the edge of the window needs a frame of its own.
    if may_shift || margin > 0 {
        let seen = match may_shift {
            true => window.around(window.stretches(), &rule.matcher, context),
            false => window.stretches(),
        };
        moved |= window.show(window.frame(seen, &rule.matcher, context));
    }
    Ok(moved)
}

/// Notices when `repeat` does not end.
#[derive(Default)]
struct Watch {
    /// The stretches that have been begun since the furthest was.
    begun: Range<usize>,
    /// The size that the window had when each of them first was.
    cells: usize,
    applications: usize,
}

impl Watch {
    fn reach(&mut self, done: usize, window: &Tapes) {
        if done >= self.begun.end {
            *self = Self {
                begun: done..done + 1,
                cells: window.len(),
                applications: 0,
            };
        } else if done < self.begun.start {
            self.begun.start = done;
            self.cells += window.len();
        }
    }

    /// A rule that ends can at most move each node past each other one.
    fn count(&mut self, window: &Tapes) -> Result<(), Limit> {
        self.applications += 1;
        if window.len() > 16 * self.cells + 256 {
            Err(Limit::Growth)
        } else if self.applications <= 64 + self.cells.saturating_mul(self.cells) / 2 {
            Ok(())
        } else if window.len() > 2 * self.cells + 64 {
            Err(Limit::Growth)
        } else {
            Err(Limit::Cycle)
        }
    }
}
