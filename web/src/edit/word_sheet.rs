//! A word while it is drawn. A graph cannot be ill formed, so each stroke is made on loose
//! parts, which are then built into a new graph or refused. Nodes keep their identities.

use tierline::graph::{
    Boundary, Graph, GraphBuilder, IllFormed, Inventory, Line, NodeId, Place, TierId,
};
use tierline::rule::ItemRef;

use super::gesture::Stroke;
use super::rule_sheet::{Refusal, refuse};

pub(crate) struct WordSheet<'a> {
    original: &'a Graph,
    inventory: &'a Inventory,
    /// By tier number.
    tiers: Vec<LooseTier>,
    tags: Vec<(usize, String)>,
}

struct LooseTier {
    id: TierId,
    parent: Option<TierId>,
    nodes: Vec<LooseNode>,
    lines: Vec<Line>,
}

struct LooseNode {
    label: String,
    id: Option<NodeId>,
    /// Where it floats, or would float without its lines.
    place: Place,
}

impl<'a> WordSheet<'a> {
    pub fn new(graph: &'a Graph, inventory: &'a Inventory) -> Self {
        let ids = [TierId::SKELETON]
            .into_iter()
            .chain(graph.tiers().map(|(id, _)| id));
        Self {
            original: graph,
            inventory,
            tiers: ids.map(|id| LooseTier::new(graph, id)).collect(),
            tags: graph
                .tags()
                .map(|(morpheme, tag)| (morpheme, tag.into()))
                .collect(),
        }
    }

    pub fn stroke(&mut self, stroke: Stroke<ItemRef>) -> Result<(), Refusal> {
        match stroke {
            Stroke::Join(ends) => {
                let (row, line) = self.line(ends)?;
                self.tiers[row].lines.push(line);
            }
            // A word's lines are of one kind, so a click only selects.
            Stroke::Cycle(_) => {}
            Stroke::Erase(ends) => {
                let (row, line) = self.line(ends)?;
                self.tiers[row].lines.retain(|other| *other != line);
            }
            Stroke::Insert(at, label) => {
                let usual = self
                    .inventory
                    .symbols(self.tiers[at.row].id)
                    .first()
                    .map_or("a", |label| label);
                self.shift(at, 1);
                let node = LooseNode {
                    label: String::new(),
                    id: None,
                    place: Place::default(),
                };
                self.tiers[at.row].nodes.insert(at.item, node);
                self.relabel(at, label.unwrap_or_else(|| usual.into()));
            }
            Stroke::Relabel(at, label) => self.relabel(at, label),
            Stroke::Remove(at) => {
                self.relabel(at, String::new());
                self.tiers[at.row].lines.retain(|line| line.node != at.item);
                for tier in self.children(at.row) {
                    tier.lines.retain(|line| line.anchor != at.item);
                }
                self.tiers[at.row].nodes.remove(at.item);
                self.shift(at, -1);
            }
        }
        Ok(())
    }

    /// Moves a floating node past one node of the tier that it links to.
    pub fn nudge(&mut self, at: ItemRef, by: isize) {
        let place = &mut self.tiers[at.row].nodes[at.item].place;
        place.gap = place.gap.saturating_add_signed(by);
    }

    /// The tag of the morpheme that this segment is in.
    pub fn tag(&self, segment: usize) -> &str {
        let morpheme = self.morpheme(segment);
        self.tags
            .iter()
            .find(|(own, _)| *own == morpheme)
            .map_or("", |(_, tag)| tag)
    }

    pub fn set_tag(&mut self, segment: usize, tag: String) {
        let morpheme = self.morpheme(segment);
        self.tags.retain(|(own, _)| *own != morpheme);
        self.tags
            .extend((!tag.is_empty()).then_some((morpheme, tag)));
    }

    /// The word, if it is well formed and its spelling reads back as it is drawn.
    pub fn finish(self) -> Result<Graph, Refusal> {
        let graph = self.build().or_else(|fault| match fault {
            IllFormed::Crossing(..) => refuse("That line would cross another one."),
            _ => refuse("A boundary has no lines."),
        })?;
        for (id, tier) in graph.tiers() {
            let name = self.inventory.tier_name(id);
            let symbols = self.inventory.symbols(id);
            let mut labels = tier.nodes().iter().map(|node| node.label());
            if let Some(label) =
                labels.find(|label| !symbols.is_empty() && !self.inventory.has_symbol(id, label))
            {
                return refuse(format!(
                    "`{name}` has no symbol `{label}`. It has `{}`.",
                    symbols.join(" ")
                ));
            }
            let anchors = graph
                .tier(tier.parent().unwrap_or(TierId::SKELETON))
                .nodes();
            let mut linked = tier.lines().iter().map(|line| anchors[line.anchor].label());
            if let Some(label) = linked.find(|label| !self.inventory.is_anchor(id, label)) {
                return refuse(format!(
                    "`{name}` does not link to `{label}`. Settings says what it links to."
                ));
            }
        }
        match self.inventory.read(&self.inventory.spell(&graph)) {
            Ok(read) if read == graph => Ok(graph),
            Ok(_) => refuse("That word has no spelling that would read back as it is drawn."),
            Err(problem) => refuse(format!("That word cannot be spelled: {}.", problem.message)),
        }
    }

    fn build(&self) -> Result<Graph, IllFormed> {
        let mut builder = GraphBuilder::like(self.original);
        builder.number_after(self.original);
        for tier in &self.tiers {
            for node in &tier.nodes {
                match (tier.id, boundary(&node.label)) {
                    (TierId::SKELETON, Some(boundary)) => builder.boundary(boundary),
                    (TierId::SKELETON, None) => builder.segment(&node.label),
                    _ => builder.node(tier.id, &node.label, node.place),
                };
                node.id.inspect(|&id| builder.identify(tier.id, id));
            }
            for line in &tier.lines {
                builder.link(tier.id, line.node, line.anchor);
            }
        }
        for (morpheme, tag) in &self.tags {
            builder.tag(*morpheme, tag);
        }
        builder.finish()
    }

    /// The row that holds a line between these nodes, and the line.
    fn line(&self, [a, b]: [ItemRef; 2]) -> Result<(usize, Line), Refusal> {
        let (node, anchor) = (a.max(b), a.min(b));
        if self.tiers[node.row].parent != Some(self.tiers[anchor.row].id) {
            let [a, b] = [node, anchor].map(|at| self.inventory.tier_name(self.tiers[at.row].id));
            return refuse(format!("`{a}` does not link to `{b}`."));
        }
        Ok((
            node.row,
            Line {
                node: node.item,
                anchor: anchor.item,
            },
        ))
    }

    /// Tags follow their morphemes when a boundary comes or goes.
    fn relabel(&mut self, at: ItemRef, label: String) {
        let is_boundary = |label: &str| isize::from(at.row == 0 && boundary(label).is_some());
        let node = &mut self.tiers[at.row].nodes[at.item];
        let added = is_boundary(&label) - is_boundary(&node.label);
        node.label = label;
        if added != 0 {
            let split = self.morpheme(at.item);
            for (morpheme, _) in self
                .tags
                .iter_mut()
                .filter(|(morpheme, _)| *morpheme > split)
            {
                *morpheme = morpheme.saturating_add_signed(added);
            }
            self.tags.dedup_by_key(|(morpheme, _)| *morpheme);
        }
    }

    fn morpheme(&self, segment: usize) -> usize {
        let before = self.tiers[0].nodes.iter().take(segment);
        before
            .filter(|node| boundary(&node.label).is_some())
            .count()
    }

    fn children(&mut self, row: usize) -> impl Iterator<Item = &mut LooseTier> {
        self.tiers
            .iter_mut()
            .filter(move |tier| tier.parent.map(TierId::index) == Some(row))
    }

    /// Moves what points at this node, or at a later one of its tier.
    fn shift(&mut self, from: ItemRef, by: isize) {
        let shift = |position: &mut usize, least: usize| {
            if *position >= least {
                *position = position.saturating_add_signed(by);
            }
        };
        self.tiers[from.row]
            .lines
            .iter_mut()
            .for_each(|line| shift(&mut line.node, from.item));
        for tier in self.children(from.row) {
            tier.lines
                .iter_mut()
                .for_each(|line| shift(&mut line.anchor, from.item));
            tier.nodes
                .iter_mut()
                .for_each(|node| shift(&mut node.place.gap, from.item + 1));
        }
    }
}

impl LooseTier {
    fn new(graph: &Graph, id: TierId) -> Self {
        let (tier, morphemes) = (graph.tier(id), graph.morphemes(id));
        let loosen = |(position, node): (usize, &tierline::graph::Node)| LooseNode {
            label: node.label().into(),
            id: Some(node.id()),
            place: node.place().unwrap_or(Place {
                gap: tier
                    .lines_of(position)
                    .first()
                    .map_or(0, |line| line.anchor + 1),
                morpheme: morphemes[position],
            }),
        };
        Self {
            id,
            parent: tier.parent(),
            nodes: tier.nodes().iter().enumerate().map(loosen).collect(),
            lines: tier.lines().to_vec(),
        }
    }
}

fn boundary(label: &str) -> Option<Boundary> {
    [Boundary::Morpheme, Boundary::Clitic, Boundary::Word]
        .into_iter()
        .find(|kind| kind.label() == label)
}

#[cfg(test)]
mod tests {
    use super::Stroke::*;
    use super::*;

    const fn tone(item: usize) -> ItemRef {
        ItemRef { row: 1, item }
    }

    const fn segment(item: usize) -> ItemRef {
        ItemRef { row: 0, item }
    }

    fn drawn(form: &str, stroke: Stroke<ItemRef>) -> Result<Graph, Refusal> {
        let inventory = Inventory::default();
        let graph = inventory.read(form).unwrap();
        let mut sheet = WordSheet::new(&graph, &inventory);
        sheet.stroke(stroke)?;
        sheet.finish()
    }

    #[test]
    fn strokes_give_the_words_that_one_would_type() {
        let cases = [
            ("bába", Join([tone(0), segment(3)]), "bábá"),
            ("bába", Erase([tone(0), segment(1)]), "baᴴba"),
            ("bábà", Remove(segment(1)), "bᴴbà"),
            ("bábá", Insert(tone(1), Some("L".into())), "bábáᴸ"),
            ("bá", Relabel(tone(0), "L".into()), "bà"),
            (
                "ba-ká::X",
                Insert(segment(1), Some("=".into())),
                "b=a-ká::X",
            ),
            ("ba-ká::X", Remove(segment(2)), "baká::X"),
        ];
        for (form, stroke, expected) in cases {
            assert_eq!(
                drawn(form, stroke),
                Ok(Inventory::default().read(expected).unwrap()),
                "{expected}"
            );
        }
    }

    #[test]
    fn an_ill_formed_word_is_refused_with_its_reason() {
        let cases = [
            ("bábàba", Join([tone(0), segment(5)]), "cross"),
            ("bába", Join([tone(0), segment(2)]), "does not link to `b`"),
            ("bá", Relabel(tone(0), "Q".into()), "no symbol `Q`"),
        ];
        for (form, stroke, reason) in cases {
            let Refusal(said) = drawn(form, stroke).unwrap_err();
            assert!(said.contains(reason), "{said}");
        }
    }
}
