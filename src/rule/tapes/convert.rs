//! From a graph to tapes and back, in linear time.

use super::{Alphabet, Cell, Edge, Letter, Mark, Meaning, Tapes};
use crate::graph::{
    Boundary, Graph, Label, Line, MAX_TIERS, Node, NodeId, Place, Standing, Tier, TierId,
};

/// The identities of the utterance's edges, which a graph does not list.
pub(super) const START: NodeId = NodeId(u32::MAX - 1);
pub(super) const END: NodeId = NodeId(u32::MAX - 2);

impl Tapes {
    /// Becomes the code of a graph.
    pub fn encode(&mut self, graph: &Graph, alphabet: &mut Alphabet) {
        self.reset(graph.tiers.len());
        (self.next_id, self.is_phrase) = (0, false);
        let mut encoder = Encoder {
            graph,
            alphabet,
            out: self,
            progress: [Progress::default(); MAX_TIERS + 1],
            morphemes: 0,
            tags: &graph.tags,
        };
        encoder.boundary(Edge::Start, START, false);
        let mut busy = encoder.next_busy();
        for (position, node) in graph.segments().iter().enumerate() {
            encoder.out.note(node);
            match node.boundary() {
                Some(boundary) => {
                    encoder.boundary(Edge::Inner(boundary), node.id, position >= busy)
                }
                None if position < busy => encoder.bare_node(TierId::SKELETON, node),
                None => encoder.node(TierId::SKELETON, position),
            }
            if position >= busy {
                busy = encoder.next_busy();
            }
        }
        encoder.boundary(Edge::End, END, busy != usize::MAX);
    }

    #[inline]
    fn note(&mut self, node: &Node) {
        self.next_id = self.next_id.max(node.id.0.saturating_add(1));
        self.is_phrase |= node.boundary() == Some(Boundary::Word);
    }

    /// Writes this form into a graph that has its tiers.
    pub fn decode(&self, alphabet: &Alphabet, graph: &mut Graph) {
        graph.clear();
        for (tape, index) in self.tapes.iter().zip(0..) {
            decode_nodes(tape, TierId::new(index), alphabet, graph);
        }
        for index in 1..self.tapes.len() {
            let tier = &mut graph.tiers[index];
            let parent = tier.parent.unwrap_or(TierId::SKELETON);
            let chart = TierId::new(index as u8);
            decode_anchors(self.tape(parent), parent, chart, tier);
        }
        graph.settle();
    }
}

/// How much of a tier is on its tape.
#[derive(Clone, Copy, Default)]
struct Progress {
    nodes: usize,
    lines: usize,
}

struct Encoder<'a> {
    graph: &'a Graph,
    alphabet: &'a mut Alphabet,
    out: &'a mut Tapes,
    progress: [Progress; MAX_TIERS + 1],
    /// How many morphemes have been opened.
    morphemes: usize,
    tags: &'a [(usize, Label)],
}

impl Encoder<'_> {
    /// The first position of the skeleton at which a tier may have something to add.
    fn next_busy(&self) -> usize {
        let busy = |(tier, progress): (&Tier, &Progress)| match tier
            .nodes
            .get(progress.nodes)
            .and_then(Node::place)
        {
            Some(_) if tier.parent != Some(TierId::SKELETON) => 0,
            _ if tier.parent != Some(TierId::SKELETON) => usize::MAX,
            place => {
                let line = tier
                    .lines
                    .get(progress.lines)
                    .map_or(usize::MAX, |line| line.anchor);
                place.map_or(line, |place| place.gap.min(line))
            }
        };
        self.graph.tiers[1..]
            .iter()
            .zip(&self.progress[1..])
            .map(busy)
            .min()
            .unwrap_or(usize::MAX)
    }

    #[inline]
    fn bare_node(&mut self, tier: TierId, node: &Node) {
        let cell = Cell::new(
            Letter::Node(None),
            self.alphabet.label(&node.label),
            node.id,
        );
        self.out.tapes[tier.index()].push(cell);
        self.progress[tier.index()].nodes += 1;
    }

    /// A boundary on every tape. If the place is `busy`, floating nodes may come before it.
    #[inline]
    fn boundary(&mut self, edge: Edge, id: NodeId, busy: bool) {
        if busy {
            self.graph.tiers().for_each(|(tier, _)| self.floating(tier));
        }
        let count = self
            .tags
            .iter()
            .take_while(|(at, _)| *at == self.morphemes)
            .count();
        let tags;
        (tags, self.tags) = self.tags.split_at(count);
        let cell = Cell::new(
            Letter::Boundary(None),
            self.alphabet.boundary(edge, tags),
            id,
        );
        self.out.tapes.iter_mut().for_each(|tape| tape.push(cell));
        self.progress[0].nodes += usize::from(edge != Edge::Start);
        self.morphemes += 1;
    }

    /// A node, after the floating nodes that come before it and before the lines that reach it.
    fn node(&mut self, tier: TierId, position: usize) {
        let children = self
            .graph
            .tiers()
            .filter(|(_, child)| child.parent == Some(tier));
        for (child, _) in children.clone() {
            self.floating(child);
        }
        let node = &self.graph.tier(tier).nodes[position];
        self.out.note(node);
        self.bare_node(tier, node);
        for (child, own) in children {
            while let Some(line) = own.lines.get(self.progress[child.index()].lines)
                && line.anchor == position
            {
                for next in self.progress[child.index()].nodes..=line.node {
                    self.node(child, next);
                    if next < line.node {
                        self.pair(Mark::Place, child, tier);
                    }
                }
                self.pair(Mark::Line, child, tier);
                self.progress[child.index()].lines += 1;
            }
        }
    }

    /// The floating nodes of a tier whose place has been reached.
    #[inline]
    fn floating(&mut self, tier: TierId) {
        let own = self.graph.tier(tier);
        let parent = own.parent.unwrap_or(TierId::SKELETON);
        while let Some(place) = own
            .nodes
            .get(self.progress[tier.index()].nodes)
            .and_then(Node::place)
            && place.gap <= self.progress[parent.index()].nodes
            && place.morpheme < self.morphemes
        {
            self.node(tier, self.progress[tier.index()].nodes);
            self.pair(Mark::Place, tier, parent);
        }
    }

    fn pair(&mut self, mark: Mark, chart: TierId, parent: TierId) {
        self.out.tapes[chart.index()].push(Cell::mark(mark, chart));
        self.out.tapes[parent.index()].push(Cell::mark(mark, chart));
    }
}

/// Reads a tape's nodes, with their lines and places still unanchored.
fn decode_nodes(tape: &[Cell], tier: TierId, alphabet: &Alphabet, graph: &mut Graph) {
    let Graph { tiers, tags } = graph;
    let Tier { nodes, lines, .. } = &mut tiers[tier.index()];
    let mut morpheme = 0;
    for cell in tape {
        let mut push = |label, standing| {
            nodes.push(Node {
                label,
                id: cell.id,
                standing,
            })
        };
        match alphabet.meaning(cell.symbol()) {
            Meaning::Label(label) => push(label.clone(), Standing::Fixed),
            Meaning::Boundary(edge, opened) if tier == TierId::SKELETON => {
                if let Edge::Inner(boundary) = edge {
                    push(
                        Label::const_new(boundary.label()),
                        Standing::Boundary(*boundary),
                    );
                }
                tags.extend(opened.iter().map(|tag| (morpheme, tag.clone())));
                morpheme += 1;
            }
            Meaning::Mark(mark, chart) if *chart == tier => {
                let node = nodes.len() - 1;
                match mark {
                    Mark::Line => lines.push(Line { node, anchor: 0 }),
                    _ => nodes[node].standing = Standing::Floating(Place::default()),
                }
            }
            Meaning::Boundary(..) | Meaning::Mark(..) => {}
        }
    }
}

/// Finds the other half of each of a tier's marks on its parent's tape.
fn decode_anchors(tape: &[Cell], parent: TierId, chart: TierId, tier: &mut Tier) {
    let mut lines = tier.lines.iter_mut();
    let mut places = tier
        .nodes
        .iter_mut()
        .filter_map(|node| match &mut node.standing {
            Standing::Floating(place) => Some(place),
            _ => None,
        });
    let mut here = Place::default();
    for cell in &tape[1..] {
        if cell.is_node() {
            here.gap += 1;
        } else if cell.is_boundary() {
            here.gap += usize::from(parent == TierId::SKELETON);
            here.morpheme += 1;
        } else if cell.is(Letter::Mark(Mark::Line, chart)) {
            lines
                .next()
                .into_iter()
                .for_each(|line| line.anchor = here.gap - 1);
        } else if cell.is(Letter::Mark(Mark::Place, chart)) {
            places.next().into_iter().for_each(|place| *place = here);
        }
    }
}
