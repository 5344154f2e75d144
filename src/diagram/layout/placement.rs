//! The place of every cell of a sketch.

use super::Options;
use super::sketch::{Link, Row, RowKind, Sketch};
use super::spacing::Spacing;
use super::stacking::Stack;
use crate::diagram::geometry::{Point, Rect};
use crate::ranking::sort_by_rank;
use crate::rule::ItemRef;

/// The height that is left for lines between two rows.
const LINES: f32 = 36.0;
/// The least room between a label and a line that passes it.
const CLEARANCE: f32 = 3.0;
/// Half the least width of a node that is meant for a finger.
const FINGER: f32 = 15.0;

pub(super) struct Placement {
    pub stack: Stack,
    pub rows: Vec<PlacedRow>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct PlacedRow {
    pub y: f32,
    /// The x of the left edge, of each cell's origin, and of the right edge.
    pub places: Vec<f32>,
    /// The box of each cell, about its origin.
    extents: Vec<Rect>,
    /// The box of the widest and tallest cells, about their origin.
    pub reach: Rect,
}

impl PlacedRow {
    fn new(row: &Row, options: Options) -> Self {
        let mut extents: Vec<Rect> = row.cells.iter().map(|cell| cell.bounds()).collect();
        if options.editable {
            let least = Rect::new(-FINGER, 0.0, FINGER, 0.0);
            extents
                .iter_mut()
                .for_each(|extent| *extent = extent.union(least));
        }
        let least = match row.kind {
            RowKind::Notes => Rect::default(),
            _ => Rect::new(0.0, -10.0, 0.0, 12.0),
        };
        let reach = extents.iter().copied().fold(least, Rect::union);
        Self {
            extents,
            reach,
            ..Self::default()
        }
    }

    pub fn bounds(&self, item: usize) -> Rect {
        self.extents[item].moved(self.places[item + 1], self.y)
    }

    /// The boxes of the cells that reach in between two values of x.
    fn within(&self, left: f32, right: f32) -> impl Iterator<Item = Rect> {
        let origins = &self.places[1..=self.extents.len()];
        let first = origins.partition_point(|x| x + self.reach.right < left);
        let end = origins.partition_point(|x| x + self.reach.left <= right);
        (first..end).map(|item| self.bounds(item))
    }
}

impl Placement {
    pub fn new(sketch: &Sketch, options: Options) -> Self {
        let rows = &sketch.rows;
        let mut placement = Self {
            stack: Stack::new(rows),
            rows: rows
                .iter()
                .map(|row| PlacedRow::new(row, options))
                .collect(),
        };
        placement.place_down(rows);
        placement.place_across(sketch, options);
        placement
    }

    pub fn origin(&self, at: ItemRef) -> Point {
        let row = &self.rows[at.row];
        Point::new(row.places[at.item + 1], row.y)
    }

    pub fn bounds(&self, at: ItemRef) -> Rect {
        self.rows[at.row].bounds(at.item)
    }

    /// A line's upper and lower end. They keep to the band between rows, where there are no labels.
    pub fn line(&self, mut ends: [ItemRef; 2]) -> [Point; 2] {
        sort_by_rank(&mut ends, |end| self.stack.level[end.row]);
        let [upper, lower] = ends.map(|end| (self.origin(end), self.rows[end.row].reach));
        [
            upper.0.moved(0.0, upper.1.bottom + 1.0),
            lower.0.moved(0.0, lower.1.top - CLEARANCE),
        ]
    }

    /// The stretches of a line, as shares of its length, that are behind labels of the rows it passes.
    pub fn hidden(&self, ends: [ItemRef; 2]) -> Vec<(f32, f32)> {
        let [from, to] = self.line(ends);
        let mut hidden = Vec::new();
        for row in self
            .stack
            .between(ends[0].row, ends[1].row)
            .iter()
            .map(|&row| &self.rows[row])
        {
            let x_at = |y: f32| from.towards(to, (row.y + y - from.y) / (to.y - from.y)).x;
            let (a, b) = (
                x_at(row.reach.top - CLEARANCE),
                x_at(row.reach.bottom + CLEARANCE),
            );
            let labels = row.within(a.min(b) - CLEARANCE, a.max(b) + CLEARANCE);
            hidden.extend(labels.filter_map(|label| label.grown(1.5, 1.5).crossing(from, to)));
        }
        hidden
    }

    /// Sets a row off from its parent by whichever of a few distances hides the fewest of its lines.
    fn set_off(
        &mut self,
        [row, parent]: [usize; 2],
        spacing: &Spacing,
        shift: f32,
        lines: &[Link],
    ) {
        let is_own =
            |ends: &[ItemRef; 2]| [[row, parent], [parent, row]].contains(&ends.map(|end| end.row));
        let mut place = |factor: &f32| {
            self.rows[row].places = spacing.place_over(&self.rows[parent].places, shift * factor);
            let own = lines.iter().map(|line| line.ends).filter(is_own);
            own.map(|ends| self.hidden(ends).len()).sum::<usize>()
        };
        let factors: &[f32] = if shift == 0.0 {
            &[]
        } else {
            &[1.0, -1.0, 1.4, -1.4, 1.8, -1.8]
        };
        let best = factors.iter().min_by_key(|factor| place(factor));
        place(best.unwrap_or(&0.0));
    }

    fn place_down(&mut self, rows: &[Row]) {
        let mut bottom = 0.0;
        for &index in &self.stack.order {
            let row = &mut self.rows[index];
            let space = if rows[index].kind == RowKind::Notes {
                5.0
            } else {
                LINES
            };
            row.y = bottom + space - row.reach.top;
            bottom = row.y + row.reach.bottom;
        }
    }

    fn place_across(&mut self, sketch: &Sketch, options: Options) {
        let rows = &sketch.rows;
        let (shifts, lanes) = self.perspective(rows);
        let spacing = |((row, placed), lane): ((&Row, &PlacedRow), f32)| {
            let space = match row.kind {
                _ if options.editable => 24.0,
                RowKind::Letters => 9.0,
                RowKind::Nodes if row.parent.is_none() => 20.0,
                RowKind::Nodes | RowKind::Notes => 13.0,
            };
            let extents: Vec<_> = placed
                .extents
                .iter()
                .map(|it| (-it.left, it.right))
                .collect();
            Spacing::new(row.spans.clone(), &extents, space + lane)
        };
        let mut spacings: Vec<_> = rows
            .iter()
            .zip(&self.rows)
            .zip(lanes)
            .map(spacing)
            .collect();
        for &index in self.stack.outward.iter().rev() {
            let pair = rows[index]
                .parent
                .map(|parent| spacings.get_disjoint_mut([index, parent]));
            if let Some(Ok([row, parent])) = pair {
                row.widen(parent);
            }
        }
        for index in self.stack.outward.clone() {
            match rows[index].parent {
                Some(parent) => self.set_off(
                    [index, parent],
                    &spacings[index],
                    shifts[index],
                    &sketch.lines,
                ),
                None => self.rows[index].places = spacings[index].place_alone(),
            }
        }
    }

    /// How far each row is set off from its parent, and the extra space that each
    /// leaves between its cells for the lines that pass.
    fn perspective(&self, rows: &[Row]) -> (Vec<f32>, Vec<f32>) {
        let (mut shifts, mut lanes) = (vec![0.0_f32; rows.len()], vec![0.0_f32; rows.len()]);
        for &index in &self.stack.outward {
            let row = &rows[index];
            let Some(parent) = row.parent.filter(|_| row.kind != RowKind::Notes) else {
                continue;
            };
            let far = self.stack.distance(index, parent);
            let passed = self.stack.between(index, parent);
            let mut shift = 0.0_f32;
            for &near in passed.iter().filter(|&&near| !rows[near].cells.is_empty()) {
                let clear = self.rows[near].reach.width() / 2.0 + 2.0 * CLEARANCE;
                shift = shift.max(clear * far / (self.stack.distance(near, parent) - 0.42));
                lanes[near] = lanes[near].max(clear + 10.0);
                if rows[parent].kind == RowKind::Nodes {
                    // No consonants part these anchors, so a line from one would meet the label of the next.
                    lanes[parent] = lanes[parent].max(2.0 * clear);
                }
            }
            // Far rows take turns to the right and to the left, so that their lines part.
            shifts[index] = if passed.len() % 2 == 1 { shift } else { -shift };
        }
        (shifts, lanes)
    }
}
