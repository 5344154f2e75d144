//! A rule while it is drawn: it has a row for every tier on show, even an empty one, and
//! takes strokes and marks. What could never be a rule is refused with a reason; the rest is
//! left to the engine's check, since a drawing passes through unfinished states.

use tierline::diagnostic::Origin;
use tierline::graph::{Inventory, TierId};
use tierline::ranking::sort_by_rank;
use tierline::rule::{
    BoundaryKind, Change, Item, ItemRef, LineKind, NodeItem, Row, Rule, RuleLine, SEGMENTS, Target,
};

use super::gesture::Stroke;

/// Why a stroke or a mark was not made, in a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal(pub String);

pub(super) fn refuse<T>(reason: impl Into<String>) -> Result<T, Refusal> {
    Err(Refusal(reason.into()))
}

#[derive(Clone)]
pub(crate) struct RuleSheet<'a> {
    pub rule: Rule,
    pub(super) inventory: &'a Inventory,
    /// A constraint only describes: its lines are solid.
    describes_only: bool,
}

impl<'a> RuleSheet<'a> {
    /// The rule with a row for the segments, and for each of these tiers.
    pub fn new<'t>(
        rule: &Rule,
        inventory: &'a Inventory,
        describes_only: bool,
        tiers: impl IntoIterator<Item = &'t str>,
    ) -> Self {
        let mut rule = rule.clone();
        for tier in tiers.into_iter().chain([SEGMENTS]) {
            if rule.rows.iter().all(|row| row.tier != tier) {
                rule.rows.push(Row {
                    tier: tier.into(),
                    ..Row::default()
                });
            }
        }
        let mut order: Vec<_> = (0..rule.rows.len()).collect();
        sort_by_rank(&mut order, |&row| {
            match inventory.tier_named(&rule.rows[row].tier) {
                Some(TierId::SKELETON) => usize::MAX,
                tier => tier.map_or(0, TierId::index),
            }
        });
        keep_rows(&mut rule, &order);
        Self {
            rule,
            inventory,
            describes_only,
        }
    }

    /// The rule without its empty rows.
    pub fn finish(mut self) -> Rule {
        let rows = &self.rule.rows;
        let filled: Vec<_> = (0..rows.len())
            .filter(|&row| !rows[row].items.is_empty())
            .collect();
        keep_rows(&mut self.rule, &filled);
        self.rule
    }

    pub fn tier(&self, row: usize) -> Option<TierId> {
        self.inventory.tier_named(&self.rule.rows[row].tier)
    }

    pub fn line(&self, ends: [ItemRef; 2]) -> Option<&RuleLine> {
        self.rule.lines.iter().find(|line| joins(line, ends))
    }

    /// The kinds that a line between these nodes can have, in the order in which it cycles.
    pub fn line_kinds(&self, ends: [ItemRef; 2]) -> &'static [LineKind] {
        let change = |at| {
            self.rule
                .item(at)
                .and_then(Item::node)
                .map(|node| &node.change)
        };
        let any = |test: fn(&Change) -> bool| ends.into_iter().filter_map(change).any(test);
        if self.describes_only {
            &[LineKind::Solid]
        } else if any(|change| matches!(change, Change::Insert(_))) {
            &[LineKind::FadingIn]
        } else if any(|change| matches!(change, Change::Delete(_))) {
            &[LineKind::Solid, LineKind::FadingOut]
        } else {
            &[LineKind::Solid, LineKind::FadingIn, LineKind::FadingOut]
        }
    }

    pub fn set_line(&mut self, ends: [ItemRef; 2], kind: LineKind) {
        for line in self.rule.lines.iter_mut().filter(|line| joins(line, ends)) {
            line.kind = kind;
        }
    }

    pub fn stroke(&mut self, stroke: Stroke<ItemRef>) -> Result<(), Refusal> {
        match stroke {
            Stroke::Join(ends) => return self.join(ends),
            Stroke::Cycle(ends) => {
                let (kinds, now) = (self.line_kinds(ends), self.line(ends).map(|line| line.kind));
                let next = kinds
                    .iter()
                    .position(|kind| Some(*kind) == now)
                    .map_or(0, |at| at + 1);
                self.set_line(ends, kinds[next % kinds.len()]);
            }
            Stroke::Erase(ends) => self.rule.lines.retain(|line| !joins(line, ends)),
            Stroke::Insert(at, label) => {
                let label = label.unwrap_or_else(|| self.usual_label(at.row).into());
                self.rule
                    .merges
                    .retain(|first| (first.row, first.item + 1) != (at.row, at.item));
                self.shift(at, 1);
                self.rule.rows[at.row]
                    .items
                    .insert(at.item, relabelled(None, &label));
            }
            Stroke::Relabel(at, label) => return self.relabel(at, &label),
            Stroke::Remove(at) => {
                self.rule.lines.retain(|line| !line.ends.contains(&at));
                self.rule.merges.retain(|&first| !merge_has(first, at));
                self.rule.rows[at.row].items.remove(at.item);
                self.shift(at, -1);
            }
        }
        Ok(())
    }

    /// Whether a line or a brace touches this item.
    pub(super) fn is_tied(&self, at: ItemRef) -> bool {
        self.rule.lines.iter().any(|line| line.ends.contains(&at))
            || self.rule.merges.iter().any(|&first| merge_has(first, at))
    }

    pub(super) fn usual_label(&self, row: usize) -> &'a str {
        match self.tier(row) {
            Some(TierId::SKELETON) => "V",
            tier => tier
                .and_then(|tier| self.inventory.symbols(tier).first())
                .map_or("T", |label| label),
        }
    }

    fn join(&mut self, mut ends: [ItemRef; 2]) -> Result<(), Refusal> {
        for item in ends.into_iter().filter_map(|at| self.rule.item(at)) {
            if item.node().is_none() {
                return refuse("A boundary has no lines.");
            } else if item.is_starred() {
                return refuse("An item that stands for any number of nodes has no lines.");
            }
        }
        let [a, b] = ends.map(|at| self.tier(at.row));
        let links_to = |tier: Option<TierId>, other| {
            tier.is_some_and(|tier| self.inventory.parent(tier) == other)
        };
        if links_to(b, a) {
            ends.reverse();
        } else if !links_to(a, b) {
            let [a, b] = ends.map(|at| &self.rule.rows[at.row].tier);
            return refuse(format!(
                "`{a}` does not link to `{b}`. Settings says what each tier links to."
            ));
        }
        self.rule.lines.push(RuleLine {
            kind: self.line_kinds(ends)[0],
            ends,
            origin: Origin::default(),
        });
        Ok(())
    }

    fn relabel(&mut self, at: ItemRef, label: &str) -> Result<(), Refusal> {
        let item = relabelled(self.rule.item(at), label);
        if item.node().is_none() && self.is_tied(at) {
            return refuse("A boundary has no lines. Remove this node's lines first.");
        }
        self.rule.rows[at.row].items[at.item] = item;
        Ok(())
    }

    /// Moves what points at this item, or at a later one of its row.
    fn shift(&mut self, from: ItemRef, by: isize) {
        for at in references(&mut self.rule).filter(|at| at.row == from.row && at.item >= from.item)
        {
            at.item = at.item.saturating_add_signed(by);
        }
    }
}

fn joins(line: &RuleLine, [a, b]: [ItemRef; 2]) -> bool {
    line.ends == [a, b] || line.ends == [b, a]
}

fn merge_has(first: ItemRef, at: ItemRef) -> bool {
    first.row == at.row && (first.item..=first.item + 1).contains(&at.item)
}

fn references(rule: &mut Rule) -> impl Iterator<Item = &mut ItemRef> {
    rule.lines
        .iter_mut()
        .flat_map(|line| &mut line.ends)
        .chain(&mut rule.merges)
}

/// Keeps these rows, in this order. Nothing may point into the others.
fn keep_rows(rule: &mut Rule, rows: &[usize]) {
    rule.rows = rows
        .iter()
        .map(|&row| std::mem::take(&mut rule.rows[row]))
        .collect();
    for at in references(rule) {
        at.row = rows.iter().position(|&row| row == at.row).unwrap_or(at.row);
    }
}

/// An item with the marks of the old one. A boundary's symbol makes it a boundary.
fn relabelled(old: Option<&Item>, label: &str) -> Item {
    let starred = old.is_some_and(Item::is_starred);
    if let Some(kind) = BoundaryKind::ALL
        .into_iter()
        .find(|kind| kind.symbol() == label)
    {
        return Item::Boundary { kind, starred };
    }
    let mut node = old.and_then(Item::node).cloned().unwrap_or(NodeItem {
        starred,
        ..NodeItem::new(Change::Keep(String::new()))
    });
    match &mut node.change {
        Change::Keep(own) | Change::Delete(own) | Change::Replace(own, _) => label.clone_into(own),
        Change::Insert(own) => *own = target(label),
    }
    Item::Node(node)
}

/// `@a` copies the node that carries the variable; anything else is a label.
pub(super) fn target(typed: &str) -> Target {
    match typed.strip_prefix('@') {
        Some(name) if !name.is_empty() => Target::Copy(name.into()),
        _ => Target::Label(typed.into()),
    }
}

/// The inverse of [`target`].
pub(crate) fn typed_target(target: &Target) -> String {
    match target {
        Target::Label(label) => label.clone(),
        Target::Copy(name) => format!("@{name}"),
    }
}

/// What [`Stroke::Relabel`] would be given to leave this item as it is.
pub(crate) fn typed_label(item: &Item) -> String {
    match item {
        Item::Boundary { kind, .. } => kind.symbol().into(),
        Item::Node(node) => match &node.change {
            Change::Keep(label) | Change::Delete(label) | Change::Replace(label, _) => {
                label.clone()
            }
            Change::Insert(target) => typed_target(target),
        },
    }
}
