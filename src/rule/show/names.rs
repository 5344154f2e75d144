//! What a reader is shown for a machine's letters and operations.

use crate::graph::TierId;
use crate::lazy::Marked;
use crate::rule::change::Operation;
use crate::rule::description::Sign;
use crate::rule::pattern::{Pattern, Test};
use crate::rule::tapes::{Alphabet, Cell, Edge, ItemId, Letter, Mark, Meaning};

/// A tape as a machine's labels name its cells, and as the word has them.
#[derive(Clone, Default)]
pub struct Written {
    pub names: Vec<String>,
    pub symbols: Vec<String>,
}

pub struct Names<'a> {
    pub pattern: &'a Pattern,
    pub alphabet: &'a Alphabet,
}

impl Names<'_> {
    /// An item's label, and its number in reading order if another has that label.
    fn of_item(&self, item: ItemId) -> String {
        let own = &self.pattern[item];
        let namesakes = self
            .pattern
            .items
            .iter()
            .filter(|other| other.name == own.name && !other.starred);
        match namesakes.clone().count() {
            _ if own.starred => format!("{}*", own.name),
            1 => own.name.clone(),
            _ => format!(
                "{}{}",
                own.name,
                namesakes.filter(|other| other.source <= own.source).count()
            ),
        }
    }

    pub fn of_letter(&self, letter: Letter) -> String {
        match letter {
            Letter::Node(Some(item)) | Letter::Boundary(Some(item)) => self.of_item(item),
            Letter::Node(None) => "node".to_owned(),
            Letter::Boundary(None) => "boundary".to_owned(),
            Letter::Mark(mark, chart) => {
                let sign = match mark {
                    Mark::Line => "",
                    Mark::Place => "•",
                    Mark::Gather => "gather ",
                    Mark::Loose => "loose •",
                    Mark::LooseLine => "loose ",
                    Mark::Adrift => "adrift ",
                    Mark::Scar => "changed ",
                };
                format!("{sign}{}", chart.index())
            }
        }
    }

    /// A name that tells a sign from every one that the description treats otherwise.
    pub fn of_sign(&self, tier: TierId, Marked { symbol, mark }: Marked<Sign>) -> Option<String> {
        let item = mark.map(ItemId);
        Some(match (symbol, item) {
            (Sign::Node { fits, .. }, Some(item)) if fits & item.bit() == 0 => return None,
            (
                Sign::Node {
                    label: Some(label), ..
                },
                Some(item),
            ) => {
                format!(
                    "{}={}",
                    self.of_item(item),
                    self.of_meaning(self.alphabet.meaning(label))
                )
            }
            (Sign::Node { .. }, Some(item)) => self.of_item(item),
            (Sign::Node { skipped: true, .. }, None) if tier == TierId::SKELETON => {
                "skipped".to_owned()
            }
            (Sign::Node { .. }, None) => "node".to_owned(),
            (Sign::Boundary { edge, tagged }, _) => {
                let tags = self.pattern.ids().filter(|item| tagged & item.bit() != 0);
                let tags: String = tags
                    .filter_map(|item| Some(format!(":{}", self.pattern[item].tag.as_ref()?)))
                    .collect();
                let role = item.map(|item| format!(" as {}", self.of_item(item)));
                format!("{}{tags}{}", edge_name(edge), role.unwrap_or_default())
            }
            (Sign::Mark(mark, chart), None) => self.of_letter(Letter::Mark(mark, chart)),
            (Sign::Mark(..), Some(_)) => return None,
        })
    }

    fn of_meaning(&self, meaning: &Meaning) -> String {
        match meaning {
            Meaning::Label(label) => label.to_string(),
            Meaning::Boundary(edge, _) => edge_name(*edge).to_owned(),
            Meaning::Mark(mark, chart) => self.of_letter(Letter::Mark(*mark, *chart)),
        }
    }

    pub fn tape(&self, cells: &[Cell], names: impl Iterator<Item = String>) -> Written {
        let symbol = |cell: &Cell| match cell.letter() {
            mark @ Letter::Mark(..) => self.of_letter(mark),
            _ => self.of_meaning(self.alphabet.meaning(cell.symbol())),
        };
        Written {
            names: names.collect(),
            symbols: cells.iter().map(symbol).collect(),
        }
    }

    /// A sign of each kind that a tier's tape can have, whatever the word.
    pub fn signs(&self, tier: TierId) -> Vec<Sign> {
        let pattern = self.pattern;
        let is_node = |item: &ItemId| matches!(pattern[*item].test, Test::Node(_));
        let fits = pattern
            .ids()
            .filter(is_node)
            .fold(0, |bits, item| bits | item.bit());
        let skips = pattern.visible != crate::graph::Class::any();
        let nodes = [(fits, false), (0, skips)].map(|(fits, skipped)| Sign::Node {
            fits,
            skipped,
            label: None,
        });
        let tags = pattern
            .ids()
            .filter(|item| pattern[*item].tag.is_some())
            .fold(0, |bits, item| bits | item.bit());
        let boundaries = Edge::ALL
            .into_iter()
            .flat_map(|edge| [0, tags].map(|tagged| Sign::Boundary { edge, tagged }));
        let charts = pattern
            .geometry
            .charts()
            .filter(|chart| [*chart, pattern.geometry.parent(*chart)].contains(&tier));
        let marks =
            charts.flat_map(|chart| [Mark::Line, Mark::Place].map(|mark| Sign::Mark(mark, chart)));
        nodes.into_iter().chain(boundaries).chain(marks).collect()
    }

    pub fn of_operation<'n>(
        &self,
        operation: Operation,
        tier: impl Fn(TierId) -> &'n str,
    ) -> String {
        let name = |item| self.of_item(item);
        match operation {
            Operation::Insert(item, _) => format!("Insert {}", name(item)),
            Operation::Cut(chart) => format!("Delink and delete on {}", tier(chart)),
            Operation::Relabel => "Change labels and delete segments".to_owned(),
            Operation::Absorb(chart, first) => {
                format!("Move lines of {} to {}", tier(chart), name(first))
            }
            Operation::Fuse(first) => format!("Merge into {}", name(first)),
            Operation::Uncross(chart) => {
                format!("Remove the lines of {} that would cross", tier(chart))
            }
            Operation::Link(line) => format!("Link {} to {}", name(line.node), name(line.anchor)),
            Operation::Trim(_, item, _) => format!("Remove the surplus lines of {}", name(item)),
            Operation::Limits(chart) => format!("Count the lines of {}", tier(chart)),
            Operation::Settle(chart) => format!("Settle what has moved on {}", tier(chart)),
        }
    }
}

fn edge_name(edge: Edge) -> &'static str {
    match edge {
        Edge::Start => "⋊",
        Edge::End => "⋉",
        Edge::Seam => "",
        Edge::Inner(boundary) => boundary.label(),
    }
}
