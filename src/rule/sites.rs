//! The places where a description matches, in the order in which a rule takes them.

use std::ops::Range;

use super::pattern::{Pattern, Placement};
use super::sight::Sight;
use super::tapes::{Alphabet, Cell, Edge, ItemId, Tapes};
use crate::graph::NodeId;
use crate::lazy::Reading;

/// One match.
pub struct Site<'a> {
    /// The identity of each of the matcher's items.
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

    /// Empties it, for sites of this many items.
    pub(super) fn clear(&mut self, width: usize) {
        self.width = width;
        self.nodes.clear();
        self.keys.clear();
        self.extents.clear();
        self.order.clear();
    }

    /// Adds a match. [`Self::sort`] will order it by its `key`.
    #[inline]
    pub(super) fn push(
        &mut self,
        nodes: impl Iterator<Item = NodeId>,
        key: impl Iterator<Item = u32>,
        extent: Extent,
    ) {
        self.nodes.extend(nodes);
        self.keys.extend(key);
        self.order.push(self.extents.len());
        self.extents.push(extent);
    }

    pub(super) fn sort(&mut self) {
        let key = |index: &usize| &self.keys[index * self.width..][..self.width];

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

impl Sites {
    /// The extent of a match, given its first item and the one that orders it.
    pub(super) fn locate(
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
