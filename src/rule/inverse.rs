//! A rule undone at one site: its chain of transducers, inverted and run from the end.

use std::sync::Arc;

use super::change::{NewNodes, Operation, fresh};
use super::machine::Context;
use super::matcher::Matcher;
use super::pattern::{NewLabel, Pattern, PatternLine, Test};
use super::sites::Sites;
use super::tapes::{Cell, ItemId, Letter, MAX_ITEMS, Tapes, WellFormed};
use super::{Conflicts, Domain, LineKind};
use crate::graph::{Class, Label, NodeId, TierId};
use crate::lazy::{Automaton, Exhausted, Product, Runner};

/// What an inverted run costs for each cell beyond its moves, in scanned symbols.
const RUN_COST: usize = 10;

pub struct Inverse {
    /// The rule's own description.
    before: Matcher,
    /// What is left of that once the rule has applied.
    after: Matcher,
    chain: Vec<(Operation, Runner<Letter>)>,
    /// The items whose labels the rule loses, each with the labels that it may have had.
    lost: Vec<(ItemId, Vec<Label>)>,
}

impl Inverse {
    /// `labels` gives those that a lost node of a tier is assumed to have had one of.
    pub fn new<'a>(
        pattern: &Arc<Pattern>,
        context: &Context,
        labels: impl Fn(TierId) -> &'a [Label],
    ) -> Self {
        // Limits only block, and the forward run that confirms a parse checks them.
        let operations = Operation::plan(pattern)
            .into_iter()
            .filter(|op| !matches!(op, Operation::Limits(_)));
        let lost = |item: ItemId| {
            let own = &pattern[item];
            let is_lost = own.deleted || own.becomes.is_some() || pattern.survivor(item) != item;
            let Test::Node(class) = &own.test else {
                return None;
            };
            let fitting = labels(own.tier)
                .iter()
                .filter(|label| context.inventory.contains(class, label));
            is_lost.then(|| (item, fitting.cloned().collect()))
        };
        Self {
            before: Matcher::new(pattern),
            after: Matcher::new(&Arc::new(pattern.afterwards())),
            chain: operations
                .rev()
                .map(|operation| (operation, operation.machine(pattern, false)))
                .collect(),
            lost: pattern.ids().filter_map(lost).collect(),
        }
    }

    /// Whether it must know just where nodes float, to undo a delinking or an insertion.
    pub fn reads_places(&self) -> bool {
        let pattern = &self.before.pattern;
        let is_linked = |item| pattern.lines.iter().any(|line| line.node == item);
        self.chain.iter().any(|(operation, _)| match operation {
            Operation::Insert(item, _) => !is_linked(*item),
            Operation::Link(_) | Operation::Settle(_) | Operation::Relabel => false,
            Operation::Cut(chart) => {
                pattern
                    .lines_of(LineKind::FadingOut)
                    .any(|line| !pattern[line.node].deleted)
                    || pattern
                        .row(pattern.geometry.parent(*chart))
                        .any(|item| pattern[item].deleted)
            }
            _ => true,
        })
    }

    /// Calls `found` with each form that one application turns into this one.
    pub fn undo(
        &mut self,
        form: &Tapes,
        context: &mut Context,
        found: &mut Vec<Tapes>,
    ) -> Result<(), Exhausted> {
        let (mut sites, mut confirmed) = (Sites::default(), Sites::default());
        context.list(&mut self.after, form, &mut sites)?;
        for site in sites.iter() {
            let mut marked = form.clone();
            let mut nodes = [Cell::blank(Letter::Node(None)); MAX_ITEMS];
            marked.mark_site(
                &self.after.pattern,
                (&self.after.items, site.nodes),
                context.alphabet,
                &mut nodes,
            );
            let ids: Vec<NodeId> = self.lost.iter().map(|_| marked.new_id()).collect();
            let choices = self
                .lost
                .iter()
                .fold(1_usize, |all, (_, labels)| all.saturating_mul(labels.len()));
            for mut choice in 0..choices {
                for ((item, labels), id) in self.lost.iter().zip(&ids) {
                    let symbol = context.alphabet.label(&labels[choice % labels.len()]);
                    nodes[item.index()] = Cell::new(Letter::Node(Some(*item)), symbol, *id);
                    choice /= labels.len();
                }
                for mut earlier in self.run_back(&marked, &nodes, context)? {
                    let Some(site) = earlier.site_of(&self.before) else {
                        continue;
                    };
                    earlier.unmark();
                    context.list(&mut self.before, &earlier, &mut confirmed)?;
                    if confirmed.contains(&site) {
                        found.push(earlier);
                    }
                }
            }
        }
        Ok(())
    }

    fn run_back(
        &mut self,
        marked: &Tapes,
        nodes: &NewNodes,
        context: &mut Context,
    ) -> Result<Vec<Tapes>, Exhausted> {
        let pattern = &*self.before.pattern;
        let well_formed = Product(InPlace(pattern), WellFormed(&pattern.geometry));
        let mut forms = vec![marked.clone()];
        for (operation, machine) in &mut self.chain {
            let chart = operation.chart(pattern).or(match *operation {
                Operation::Settle(chart) => Some(chart),
                Operation::Insert(item, _) => Some(pattern[item].tier),
                _ => None,
            });
            let outputs = std::mem::take(&mut forms).into_iter();
            for output in outputs.flat_map(|form| form.mark_orders(&pattern.geometry, chart)) {
                context.fuel.burn(RUN_COST * output.len())?;
                let fresh = |letter| match letter {
                    Letter::Boundary(_) => Cell::blank(letter),
                    _ => fresh(nodes, letter),
                };
                let keep = |tapes| {
                    forms.push(
                        Tapes {
                            tapes,
                            ..Tapes::default()
                        }
                        .like(&output),
                    )
                };
                match operation {
                    Operation::Settle(_) => machine.run_inverted(
                        &output.tapes,
                        &InPlace(pattern),
                        fresh,
                        &mut context.fuel,
                        keep,
                    )?,
                    _ => machine.run_inverted(
                        &output.tapes,
                        &well_formed,
                        fresh,
                        &mut context.fuel,
                        keep,
                    )?,
                }
            }
            if !matches!(operation, Operation::Settle(_)) {
                forms.iter_mut().for_each(Tapes::copy_boundaries);
            }
        }
        Ok(forms)
    }
}

/// Accepts an item only on its own tier's tape.
struct InPlace<'a>(&'a Pattern);

impl Automaton<Letter> for InPlace<'_> {
    type State = ();

    fn start(&self) {}

    fn enter(&self, (): &(), tape: usize, letter: Letter) -> Option<()> {
        letter
            .item()
            .is_none_or(|item| self.0[item].tier.index() == tape)
            .then_some(())
    }

    fn is_final(&self, (): &()) -> bool {
        true
    }
}

impl Tapes {
    /// The marked cells, if every item of a site has one.
    fn site_of(&self, matcher: &Matcher) -> Option<Vec<NodeId>> {
        let id = |item: &ItemId| {
            let mut tape = self.tape(matcher.pattern[*item].tier).iter();
            tape.find(|cell| cell.letter().item() == Some(*item))
                .map(|cell| cell.id)
        };
        matcher.items.iter().map(id).collect()
    }
}

impl Pattern {
    /// A description that every result of this rule matches at the site. It may match more.
    fn afterwards(&self) -> Self {
        let mut after = self.clone();
        // A new line can move nodes past boundaries.
        after.apply.domain = Domain::Utterance;
        let places_a_node = |item| {
            self.insertions
                .iter()
                .any(|(_, placement)| placement.item() == item)
        };
        let keeps_boundaries = |tier| {
            tier == TierId::SKELETON
                || self
                    .row(tier)
                    .any(|item| matches!(self[item].test, Test::Boundary(_)) && places_a_node(item))
        };
        for (id, item) in self.ids().zip(&mut after.items) {
            item.test = match (item.becomes.take(), &item.test) {
                _ if item.deleted || self.survivor(id) != id => Test::Absent,
                (Some(NewLabel::Given(label)), _) => Test::Node(Class::of(&label)),
                (Some(NewLabel::CopyOf(_)), _) => Test::Node(Class::any()),
                (None, Test::Boundary(_)) if !keeps_boundaries(item.tier) => Test::Absent,
                (None, test) => test.clone(),
            };
            (item.sealed, item.tag, item.compared) = (0, None, None);
            item.bears.clear();
        }
        let is_left = |item| after[item].test != Test::Absent;
        let afterwards = |line: &PatternLine| {
            let kind = match line.kind {
                LineKind::FadingIn => LineKind::Solid,
                LineKind::Solid if self.conflicts == Conflicts::Block => LineKind::Solid,
                LineKind::FadingOut if self.merges.is_empty() => LineKind::FadingIn,
                _ => return None,
            };
            (is_left(line.node) && is_left(line.anchor)).then_some(PatternLine { kind, ..*line })
        };
        after.lines = self.lines.iter().filter_map(afterwards).collect();
        after
    }
}
