//! A rule's description at work: it scans a form, and lists the sites.

use std::sync::Arc;

use super::Direction;
use super::description::{Description, Sign, describe};
use super::pattern::Pattern;
use super::sight::Sight;
use super::sites::{Extent, Sites};
use super::tapes::{Alphabet, Cell, ItemId, MAX_ITEMS, Tapes};
use crate::graph::{Inventory, TierId};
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
        sites.clear(self.items.len());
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
            let key = precedence
                .iter()
                .map(|item| positions[item.index()] ^ mirror);
            sites.push(items.iter().map(|item| cell(item).id), key, extent);
        })?;
        fuel.burn(SITE_COST * sites.len())?;
        sites.sort();
        Ok(())
    }
}
