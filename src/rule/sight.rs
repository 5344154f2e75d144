//! How far a description can see, and so how much of a long form its machines must be shown.

use std::ops::Range;

use super::description::rows_are_tied;
use super::matcher::Matcher;
use super::pattern::{Pattern, Test};
use super::tapes::{Alphabet, Letter, Mark, Phrase};
use crate::graph::TierId;

#[derive(Clone, Debug)]
pub struct Sight {
    /// Each row, with the most nodes that lie between one of its items and its end.
    /// There is no such bound if a row can match anywhere in the word, whatever the others do.
    rows: Vec<(TierId, Option<usize>)>,
    /// How many word boundaries one row can pass, if there is a bound.
    words: Option<usize>,
    /// The tiers, as bits, whose nodes need not be shown with all their lines.
    pub abridged: u32,
}

impl Sight {
    pub fn of(pattern: &Pattern) -> Self {
        let is_tied = rows_are_tied(pattern);
        let row = |tier| {
            let others = pattern.matched(tier).len().checked_sub(1)?;
            Some((tier, is_tied.then_some(others)))
        };
        let charts = pattern.geometry.charts();
        Self {
            rows: pattern.geometry.tiers().filter_map(row).collect(),
            words: pattern.reach(),
            abridged: charts
                .filter(|chart| is_tied && ignores_far_lines(pattern, *chart))
                .fold(0, |bits, chart| bits | 1 << chart.index()),
        }
    }

    /// Whether a match keeps to some part of a long word.
    pub fn is_near(&self) -> bool {
        self.rows.iter().all(|(_, nodes)| nodes.is_some())
    }

    /// Whether a match keeps to some part of a long utterance.
    pub fn is_bounded(&self) -> bool {
        self.is_near() || self.words.is_some()
    }
}

/// Whether all that the rule asks of a chart's nodes, and does to them, is at its own segments.
///
/// This is what keeps spreading from costing the whole span for each new line.
fn ignores_far_lines(pattern: &Pattern, chart: TierId) -> bool {
    let is_spread = |item| {
        let mut shown = pattern.lines.iter().filter(|line| line.is_shown());
        matches!(pattern[item].test, Test::Node(_))
            && !pattern[item].deleted
            && pattern[item].becomes.is_none()
            && pattern[item].tag.is_none()
            && shown.any(|line| line.node == item)
    };
    let mut row = pattern.row(chart);
    pattern.geometry.parent(chart) == TierId::SKELETON
        && pattern.geometry.children(chart).next().is_none()
        && !pattern.limits_lines()
        && pattern.row(TierId::SKELETON).any(|it| pattern.is_node(it))
        && row.next().is_none_or(is_spread)
        && row.next().is_none()
}

/// Finds the stretches of a phrase that belong together.
pub struct Lookout<'a> {
    pub phrase: &'a Phrase,
    pub alphabet: &'a Alphabet,
    /// As [`Sight::abridged`], for all the descriptions that will look.
    pub abridged: u32,
}

impl Lookout<'_> {
    /// All the stretches that a match with a part in these may have parts in.
    pub fn around(&self, stretches: Range<usize>, matcher: &Matcher) -> Range<usize> {
        // A line leads from row to row, perhaps into another stretch, and each row reaches on from there.
        let rows = &matcher.sight.rows;
        rows.iter().fold(self.whole(stretches), |seen, _| {
            let reaches = rows.iter().map(|row| self.reach(&seen, *row, matcher));
            self.whole(reaches.fold(seen.clone(), hull))
        })
    }

    /// These stretches and as many more as a machine needs, to treat their nodes rightly.
    ///
    /// An abridged node shows one line beyond them, so that it neither seems to end nor floats.
    pub fn frame(&self, stretches: Range<usize>) -> Range<usize> {
        let core = self.whole(stretches);
        let has_line = |stretch: &usize, tier| {
            let mut cells = self.phrase.cells(*stretch, tier).iter();
            cells.any(|cell| cell.is(Letter::Mark(Mark::Line, tier)))
        };
        let before = |tier| (0..core.start).rfind(|it| has_line(it, tier));
        let after = |tier| (core.end..self.phrase.count()).find(|it| has_line(it, tier));
        let earlier = self.phrase.spanned(core.start).filter_map(before);
        let beyond = earlier.chain(self.phrase.spanned(core.end).filter_map(after));
        self.whole(beyond.map(|it| it..it + 1).fold(core.clone(), hull))
    }

    /// These stretches and as many more as keep together the lines of each node that is not abridged.
    fn whole(&self, Range { mut start, mut end }: Range<usize>) -> Range<usize> {
        let parts = |stretch| {
            let mut tiers = self.phrase.spanned(stretch);
            tiers.any(|tier| self.abridged & 1 << tier.index() == 0)
        };
        end = end.min(self.phrase.count());
        while parts(start) {
            start -= 1;
        }
        while parts(end) {
            end += 1;
        }
        start..end
    }

    /// How far one row can reach out of some stretches.
    fn reach(
        &self,
        from: &Range<usize>,
        (tier, nodes): (TierId, Option<usize>),
        matcher: &Matcher,
    ) -> Range<usize> {
        // Each way is a stretch, and the one whose first boundary must be passed to get there.
        let count = |ways: &mut dyn Iterator<Item = (usize, usize)>| {
            let mut nodes = nodes.unwrap_or(usize::MAX);
            let mut words = matcher.sight.words.unwrap_or(usize::MAX);
            let enters = |&(stretch, gate): &(usize, usize)| {
                let gate = self.phrase.cells(gate, tier)[0].symbol();
                let left = words.checked_sub(usize::from(self.alphabet.ends_word(gate)));
                let Some(left) = left.filter(|_| nodes > 0) else {
                    return false;
                };
                let cells = self.phrase.cells(stretch, tier).iter();
                let items = cells.filter(|cell| matcher.is_item_if_passed(tier, **cell));
                (words, nodes) = (left, nodes.saturating_sub(items.count()));
                true
            };
            ways.take_while(enters).count()
        };
        let before = count(&mut (0..from.start).rev().map(|it| (it, it + 1)));
        let after = count(&mut (from.end..self.phrase.count()).map(|it| (it, it)));
        from.start - before..from.end + after
    }
}

/// The least range that covers both.
pub fn hull(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}
