//! What a diagram shows, for someone who hears it read out.

use rustc_hash::FxHashMap;

use super::english::{list, ordinal, sentence};
use crate::diagram::overlay::{MergedLine, MergedNode, MergedTier, Overlay};
use crate::diagram::scene::Fade;
use crate::diagram::tier_name;
use crate::graph::{Boundary, Graph, Inventory, Node, TierId};
use crate::ranking::sort_by_rank;

/// A consequence, which is told after its causes.
const LEFT_FLOATING: &str = "is left floating";

/// The segments, then each tier's nodes with their anchors, then the tags.
pub fn describe_word(graph: &Graph, inventory: &Inventory) -> String {
    let segments: Vec<&str> = graph.segments().iter().map(spoken_label).collect();
    let mut sentences = vec![format!("segments: {}", or_none(segments.join(", ")))];
    for (id, tier) in graph.tiers() {
        let parent = graph.tier(tier.parent().unwrap_or(TierId::SKELETON));
        let anchors = names(parent.nodes().iter());
        let describe = |(position, node): (usize, &Node)| match node.place() {
            Some(place) => format!(
                "floating {} {}",
                node.label(),
                match place.gap {
                    0 => "at the start".into(),
                    gap => format!("after {}", anchors[gap - 1]),
                }
            ),
            None => {
                let own = tier
                    .lines_of(position)
                    .iter()
                    .map(|line| anchors[line.anchor].clone());
                format!(
                    "{} linked to {}",
                    node.label(),
                    list(&own.collect::<Vec<_>>())
                )
            }
        };
        let nodes: Vec<String> = tier.nodes().iter().enumerate().map(describe).collect();
        sentences.push(format!(
            "{}: {}",
            tier_name(inventory, id),
            or_none(nodes.join("; "))
        ));
    }
    let tag = |(morpheme, tag)| format!("the {} morpheme is tagged {tag}", ordinal(morpheme + 1));
    sentences.extend(graph.tags().map(tag));
    sentences
        .iter()
        .map(|text| sentence(text))
        .collect::<Vec<_>>()
        .join(" ")
}

/// What differs between two forms of a derivation.
pub fn describe_change(before: &Graph, after: &Graph) -> String {
    let overlay = Overlay::new(before, after);
    let named = |tier: &MergedTier| names(tier.nodes.iter().map(|node| node.earliest()));
    let names: Vec<Vec<String>> = overlay.tiers.iter().map(named).collect();
    let mut events = Vec::new();
    for (tier, own) in overlay.tiers.iter().zip(&names) {
        events.extend(
            tier.nodes
                .iter()
                .zip(own)
                .filter_map(|(node, name)| node_event(*node, name)),
        );
        let Some(parent) = tier.parent else { continue };
        events.extend(
            tier.lines
                .iter()
                .filter_map(|MergedLine { line, fade, .. }| {
                    let verb = match (fade, tier.nodes[line.node]) {
                        (Fade::None, _) | (_, MergedNode::Lost(_)) => return None,
                        (Fade::In, _) => "is linked to",
                        (Fade::Out, _) => "is delinked from",
                    };
                    Some(format!(
                        "{} {verb} {}",
                        own[line.node],
                        names[parent.index()][line.anchor]
                    ))
                }),
        );
    }
    sort_by_rank(&mut events, |event| event.ends_with(LEFT_FLOATING).into());
    if events.is_empty() {
        "Nothing changes.".into()
    } else {
        sentence(&events.join("; "))
    }
}

fn node_event(node: MergedNode, name: &str) -> Option<String> {
    match node {
        MergedNode::New(..) => Some(format!("{name} is inserted")),
        MergedNode::Lost(_) => Some(format!("{name} is deleted")),
        MergedNode::Kept(old, _, new) if old.label() != new.label() => {
            Some(format!("{name} becomes {}", spoken_label(new)))
        }
        MergedNode::Kept(old, _, new) => {
            (new.is_floating() && !old.is_floating()).then(|| format!("{name} {LEFT_FLOATING}"))
        }
    }
}

fn or_none(text: String) -> String {
    if text.is_empty() { "none".into() } else { text }
}

fn spoken_label(node: &Node) -> &str {
    match node.boundary() {
        Some(Boundary::Morpheme) => "morpheme boundary",
        Some(Boundary::Clitic) => "clitic boundary",
        Some(Boundary::Word) => "word boundary",
        None => node.label(),
    }
}

/// "The u" for a label that occurs once, and "the second a" for one that recurs.
fn names<'a>(nodes: impl Iterator<Item = &'a Node>) -> Vec<String> {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    let count = |label| {
        (
            label,
            *counts
                .entry(label)
                .and_modify(|count| *count += 1)
                .or_insert(1),
        )
    };
    let numbered: Vec<_> = nodes.map(spoken_label).map(count).collect();
    let name = |(label, number)| match counts[label] {
        1 => format!("the {label}"),
        _ => format!("the {} {label}", ordinal(number)),
    };
    numbered.into_iter().map(name).collect()
}
