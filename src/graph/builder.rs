//! The only way to put a graph together by hand, so that an ill-formed one cannot exist.

use super::structure::{Boundary, Graph, Label, Line, Node, NodeId, Place, Standing, TierId};
use crate::ranking::sort_by_rank;

/// Why some nodes and lines are no graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IllFormed {
    /// A tier's parent does not come before it, or a node is on a tier that is not there.
    #[error("a tier is missing, or links to one that does not come before it")]
    Tiers,
    /// A line ends on a boundary or on no node at all.
    #[error("a line ends on a boundary, or on no node")]
    Dangling(TierId, Line),
    /// Two lines of this tier cross.
    #[error("two lines cross")]
    Crossing(TierId, Line, Line),
}

/// Collects nodes from the left and lines in any order.
#[derive(Clone, Debug)]
pub struct GraphBuilder {
    graph: Graph,
    next_id: u32,
    strayed: bool,
}

impl GraphBuilder {
    /// Starts a graph whose tiers, after the skeleton, have these parents.
    pub fn new(parents: impl IntoIterator<Item = TierId>) -> Self {
        Self {
            graph: Graph::empty(parents),
            next_id: 0,
            strayed: false,
        }
    }

    /// Starts a graph with the tiers of another, and no nodes.
    pub fn like(graph: &Graph) -> Self {
        Self::new(graph.tiers.iter().filter_map(|tier| tier.parent))
    }

    /// Adds a segment, and gives its position.
    pub fn segment(&mut self, label: &str) -> usize {
        self.push(TierId::SKELETON, label, Standing::Fixed)
    }

    /// Adds a boundary, and gives its position among the segments.
    pub fn boundary(&mut self, boundary: Boundary) -> usize {
        let standing = Standing::Boundary(boundary);
        self.push(TierId::SKELETON, boundary.label(), standing)
    }

    /// Adds an autosegment, and gives its position. If it gets no line, it
    /// floats as near to `place` as the lines around it allow.
    pub fn node(&mut self, tier: TierId, label: &str, place: Place) -> usize {
        self.strayed |= tier == TierId::SKELETON;
        self.push(tier, label, Standing::Floating(place))
    }

    /// Gives the last node of a tier an identity, in place of a new one.
    pub fn identify(&mut self, tier: TierId, id: NodeId) {
        let tier = self.graph.tiers.get_mut(tier.index());
        if let Some(node) = tier.and_then(|tier| tier.nodes.last_mut()) {
            node.id = id;
            self.next_id = self.next_id.max(id.0.saturating_add(1));
        }
    }

    /// Keeps new identities clear of those in `graph`.
    pub fn number_after(&mut self, graph: &Graph) {
        let ids = graph.tiers.iter().flat_map(|tier| &tier.nodes);
        let free = ids.map(|node| node.id.0.saturating_add(1)).max();
        self.next_id = self.next_id.max(free.unwrap_or(0));
    }

    /// Adds a line from a node of `tier` to a node of its parent. Twice is as once.
    pub fn link(&mut self, tier: TierId, node: usize, anchor: usize) {
        match self.graph.tiers.get_mut(tier.index()) {
            Some(tier) if tier.parent.is_some() => tier.lines.push(Line { node, anchor }),
            _ => self.strayed = true,
        }
    }

    /// Tags the morpheme that has this many boundaries before it.
    pub fn tag(&mut self, morpheme: usize, tag: &str) {
        self.graph.tags.push((morpheme, tag.into()));
    }

    /// The graph, if its lines are well formed.
    pub fn finish(self) -> Result<Graph, IllFormed> {
        let mut graph = self.graph;
        let ordered = |(id, tier): (TierId, &super::Tier)| tier.parent < Some(id);
        if self.strayed || graph.tiers.len() > 256 || !graph.tiers().all(ordered) {
            return Err(IllFormed::Tiers);
        }
        for tier in &mut graph.tiers {
            tier.lines.sort_unstable();
            tier.lines.dedup();
        }
        check_lines(&graph)?;
        for tier in &mut graph.tiers {
            for line in &tier.lines {
                tier.nodes[line.node].standing = Standing::Fixed;
            }
        }
        let boundaries = graph.segments().iter().filter_map(Node::boundary).count();
        graph.tags.retain(|(morpheme, _)| *morpheme <= boundaries);
        sort_by_rank(&mut graph.tags, |(morpheme, _)| *morpheme);
        graph.settle();
        Ok(graph)
    }

    fn push(&mut self, tier: TierId, label: &str, standing: Standing) -> usize {
        let Some(tier) = self.graph.tiers.get_mut(tier.index()) else {
            self.strayed = true;
            return 0;
        };
        tier.nodes.push(Node {
            label: Label::new(label),
            id: NodeId(self.next_id),
            standing,
        });
        self.next_id = self.next_id.saturating_add(1);
        tier.nodes.len() - 1
    }
}

fn check_lines(graph: &Graph) -> Result<(), IllFormed> {
    for (id, tier) in graph.tiers() {
        let anchors = graph.tier(tier.parent.ok_or(IllFormed::Tiers)?).nodes();
        let dangles = |line: &&Line| {
            let anchor = anchors.get(line.anchor);
            line.node >= tier.nodes.len() || anchor.is_none_or(|node| node.boundary().is_some())
        };
        if let Some(line) = tier.lines.iter().find(dangles) {
            return Err(IllFormed::Dangling(id, *line));
        }
        if let Some([a, b]) = tier
            .lines
            .array_windows()
            .find(|[a, b]| a.anchor > b.anchor)
        {
            return Err(IllFormed::Crossing(id, *a, *b));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const TONES: TierId = TierId::new(1);

    fn three_vowels_and(tones: &[(&str, usize)]) -> GraphBuilder {
        let mut builder = GraphBuilder::new([TierId::SKELETON]);
        for _ in 0..3 {
            builder.segment("a");
        }
        for &(label, gap) in tones {
            builder.node(TONES, label, Place { gap, morpheme: 0 });
        }
        builder
    }

    #[test]
    fn crossing_lines_are_refused() {
        let mut builder = three_vowels_and(&[("H", 0), ("L", 0)]);
        builder.link(TONES, 0, 1);
        builder.link(TONES, 1, 0);
        assert!(matches!(builder.finish(), Err(IllFormed::Crossing(..))));
    }

    #[test]
    fn a_line_to_a_boundary_is_refused() {
        let mut builder = three_vowels_and(&[("H", 0)]);
        let boundary = builder.boundary(Boundary::Word);
        builder.link(TONES, 0, boundary);
        assert!(matches!(builder.finish(), Err(IllFormed::Dangling(..))));
    }

    #[test]
    fn a_line_forces_a_floating_node_along_and_no_further() {
        let mut builder = three_vowels_and(&[("L", 3), ("H", 3), ("L", 3)]);
        builder.link(TONES, 1, 1);
        let graph = builder.finish().unwrap();
        let gaps = graph
            .tier(TONES)
            .nodes()
            .iter()
            .map(|n| n.place().map(|p| p.gap));
        assert_eq!(gaps.collect::<Vec<_>>(), [Some(1), None, Some(3)]);
    }
}
