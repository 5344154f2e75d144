//! The places where a description matches, in the order in which a rule takes them.

use std::ops::Range;
use std::sync::Arc;

use super::Direction;
use super::description::{Description, Sign, describe};
use super::pattern::{Pattern, Placement};
use super::sight::Sight;
use super::tapes::{Alphabet, Cell, Edge, ItemId, MAX_ITEMS, Tapes};
use crate::graph::{Inventory, NodeId, TierId};
use crate::lazy::{Exhausted, Finder, Fuel, Reading};

/// What keeping and sorting a site costs, in scanned symbols.
const SITE_COST: usize = 60;

/// A description, with what it has learnt of the alphabet.
pub struct Matcher {
    pub pattern: Arc<Pattern>,
    pub sight: Sight,
    /// The items that make up a site.
    pub items: Vec<ItemId>,
    /// The same, in the order in which they decide which site comes first.
    precedence: Vec<ItemId>,
    finder: Finder<Sign, Description>,
    /// The finder's column for each symbol.
    columns: Vec<u32>,
    /// The starred items, as bits.
    stars: u32,
    /// For each tier but the skeleton, the fewest nodes that a match needs.
    fewest: Vec<usize>,
}

/// One match.
pub struct Site<'a> {
    /// The identity of each of [`Matcher::items`].
    pub nodes: &'a [NodeId],
    pub extent: &'a Extent,
}

/// Where in an utterance a site is.
#[derive(Clone, Debug)]
pub struct Extent {
    /// The stretches that its match has any part of.
    pub stretches: Range<usize>,
    /// The word, or the morpheme, that `once` counts it to.
    pub home: usize,
    /// The stretch of the item that orders it.
    pub lead: usize,
}

/// The sites of one scan. It keeps its memory from scan to scan.
#[derive(Debug, Default)]
pub struct Sites {
    width: usize,
    nodes: Vec<NodeId>,
    keys: Vec<u32>,
    extents: Vec<Extent>,
    order: Vec<usize>,
    stretches: Numbering,
    homes: Numbering,
}

impl Sites {
    pub fn iter(&self) -> impl Iterator<Item = Site<'_>> {
        self.order.iter().map(|index| Site {
            nodes: &self.nodes[index * self.width..][..self.width],
            extent: &self.extents[*index],
        })
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn is_empty(&self) -> bool {
        self.order.is_empty()
    }

    pub fn contains(&self, nodes: &[NodeId]) -> bool {
        self.iter().any(|site| site.nodes == nodes)
    }

    fn sort(&mut self) {
        let key = |index: &usize| &self.keys[index * self.width..][..self.width];
        self.order.extend(0..self.extents.len());
        if self.order.len() > 1 {
            self.order.sort_by(|a, b| key(a).cmp(key(b)));
            // A star can match in several ways, which make one site.
            self.order.dedup_by(|a, b| key(a) == key(b));
        }
    }
}

/// For each cell, the number of its stretch, word or morpheme. A boundary has that of the one that it opens.
#[derive(Debug, Default)]
struct Numbering(Vec<Vec<u32>>);

impl Numbering {
    fn count(&mut self, form: &Tapes, opens: impl Fn(&Cell) -> bool) {
        self.0.resize_with(form.tapes.len(), Vec::new);
        for (numbers, tape) in self.0.iter_mut().zip(&form.tapes) {
            let mut opened = 0;
            numbers.clear();
            numbers.push(0);
            numbers.extend(tape[1..].iter().map(|cell| {
                opened += u32::from(cell.is_boundary() && opens(cell));
                opened
            }));
        }
    }
}

impl Matcher {
    pub fn new(pattern: &Arc<Pattern>) -> Self {
        let items = pattern.site_items();
        let mut precedence = items.clone();
        if pattern.apply.direction == Direction::RightToLeft {
            precedence.sort_by_key(|item| (pattern[*item].tier, std::cmp::Reverse(*item)));
        }
        let marks = pattern
            .geometry
            .tiers()
            .map(|tier| pattern.row_range(tier))
            .collect();
        Self {
            pattern: Arc::clone(pattern),
            items,
            precedence,
            finder: Finder::new(describe(pattern), marks),
            columns: Vec::new(),
            sight: Sight::of(pattern),
            stars: pattern
                .ids()
                .filter(|item| pattern[*item].starred)
                .fold(0, |bits, item| bits | item.bit()),
            fewest: pattern
                .geometry
                .charts()
                .map(|tier| {
                    pattern
                        .row(tier)
                        .filter(|item| pattern.is_node(*item))
                        .count()
                })
                .collect(),
        }
    }

    /// Calls `found` with the marked cells of each match.
    pub fn scan(
        &mut self,
        form: &Tapes,
        (alphabet, inventory): (&Alphabet, &Inventory),
        fuel: &mut Fuel,
        found: impl FnMut(&[Reading]),
    ) -> Result<(), Exhausted> {
        self.keep_up(alphabet, inventory);
        let columns = &self.columns[..];
        self.finder.find(
            &form.tapes,
            |cell| columns[cell.symbol().index()],
            fuel,
            found,
        )
    }

    /// Whether a match that goes past this cell must spend an unstarred item on it.
    pub fn is_item_if_passed(&self, tier: TierId, cell: Cell) -> bool {
        let column = self.columns.get(cell.symbol().index());
        matches!(column.map(|column| self.finder.symbol(*column)), Some(Sign::Node { fits, skipped, .. })
            if fits & self.stars == 0 && !(skipped && tier == TierId::SKELETON))
    }

    #[inline]
    fn keep_up(&mut self, alphabet: &Alphabet, inventory: &Inventory) {
        if self.columns.len() < alphabet.len() {
            self.learn(alphabet, inventory);
        }
    }

    #[cold]
    fn learn(&mut self, alphabet: &Alphabet, inventory: &Inventory) {
        for (symbol, meaning) in alphabet.symbols_from(self.columns.len()) {
            let sign = Sign::of(symbol, meaning, &self.pattern, inventory);
            self.columns.push(self.finder.column(sign));
        }
    }

    /// Lists the sites of a form in order.
    pub fn list(
        &mut self,
        form: &Tapes,
        (alphabet, inventory): (&Alphabet, &Inventory),
        fuel: &mut Fuel,
        sites: &mut Sites,
    ) -> Result<(), Exhausted> {
        self.keep_up(alphabet, inventory);
        sites.width = self.items.len();
        sites.nodes.clear();
        sites.keys.clear();
        sites.extents.clear();
        sites.order.clear();
        let has_enough = |(tape, fewest): (&Vec<Cell>, &usize)| {
            tape.iter().filter(|cell| cell.is_node()).count() >= *fewest
        };
        if !form.tapes[1..].iter().zip(&self.fewest).all(has_enough) {
            return Ok(());
        }
        let Self {
            pattern,
            sight,
            items,
            precedence,
            finder,
            columns,
            ..
        } = self;
        let mirror = if pattern.apply.direction == Direction::RightToLeft {
            u32::MAX
        } else {
            0
        };
        let mut positions = [0; MAX_ITEMS];
        let column = |cell: &Cell| columns[cell.symbol().index()];
        finder.find(&form.tapes, column, fuel, |readings| {
            for reading in readings {
                positions[usize::from(reading.mark) % MAX_ITEMS] = reading.position;
            }
            let cell =
                |item: &ItemId| form.tape(pattern[*item].tier)[positions[item.index()] as usize];
            sites.nodes.extend(items.iter().map(|item| cell(item).id));
            sites.keys.extend(
                precedence
                    .iter()
                    .map(|item| positions[item.index()] ^ mirror),
            );
            let extent = match form.is_phrase || pattern.once_a_morpheme {
                true => sites.locate(
                    (pattern, sight),
                    form,
                    alphabet,
                    readings,
                    [items.first(), precedence.first()].map(Option::<&_>::copied),
                ),
                false => Extent {
                    stretches: 0..1,
                    home: 0,
                    lead: 0,
                },
            };
            sites.extents.push(extent);
        })?;
        fuel.burn(SITE_COST * sites.extents.len())?;
        sites.sort();
        Ok(())
    }
}

impl Sites {
    /// The extent of a match, given its first item and the one that orders it.
    fn locate(
        &mut self,
        (pattern, sight): (&Pattern, &Sight),
        form: &Tapes,
        alphabet: &Alphabet,
        readings: &[Reading],
        [first, leading]: [Option<ItemId>; 2],
    ) -> Extent {
        if self.extents.is_empty() {
            self.stretches.count(form, |cell| alphabet.cuts(*cell));
            let opens_home =
                |edge: Edge| edge.ends_word() || pattern.once_a_morpheme && edge != Edge::Seam;
            self.homes
                .count(form, |cell| alphabet.edge(*cell).is_some_and(opens_home));
        }
        // The units before and after a cell, which differ at a boundary between two.
        let around = |numbering: &Numbering, reading: &Reading| {
            let numbers = &numbering.0[pattern[ItemId(reading.mark)].tier.index()];
            let position = reading.position as usize;
            (
                numbers[position.saturating_sub(1)] as usize,
                numbers[position] as usize,
            )
        };
        let unit = |numbering: &Numbering, item: Option<ItemId>| {
            let reading = readings
                .iter()
                .find(|reading| Some(ItemId(reading.mark)) == item);
            let (before, after) = reading.map_or((0, 0), |reading| around(numbering, reading));
            if item.is_some_and(|item| pattern.places(Placement::Before(item))) {
                before
            } else {
                after
            }
        };
        // An abridged node may begin far from the segment that the match ties it to.
        let is_near = |reading: &&Reading| {
            sight.abridged & 1 << pattern[ItemId(reading.mark)].tier.index() == 0
        };
        let all = readings
            .iter()
            .filter(is_near)
            .map(|reading| around(&self.stretches, reading));
        let (start, last) = all.fold((usize::MAX, 0), |(a, b), (c, d)| (a.min(c), b.max(d)));
        let first_node = pattern.ids().find(|item| pattern.is_node(*item));
        Extent {
            stretches: start.min(last)..last + 1,
            home: unit(&self.homes, first_node.or(first)),
            lead: unit(&self.stretches, leading),
        }
    }
}
