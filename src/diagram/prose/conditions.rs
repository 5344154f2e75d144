//! What a rule looks for, as clauses: its rows, then its lines, then its circles and variables.

use super::english::{cardinal, list, list_with};
use super::names::{Names, boundary_noun, node_noun};
use crate::diagram::of_rule::shared_boundaries;
use crate::graph::TierId;
use crate::ranking::sort_by_rank;
use crate::rule::{BoundaryKind, Item, ItemRef, LineKind, Variable};

pub(super) fn clauses(names: &mut Names) -> Vec<String> {
    let mut rows: Vec<usize> = (0..names.rule.rows.len()).collect();
    sort_by_rank(&mut rows, |&row| {
        names.tier(row).map_or(0, |tier| tier.index() + 1)
    });
    let mut clauses = one_to_one(names).map_or_else(
        || {
            let order = (0..rows.len()).filter_map(|at| row(names, rows[at], &rows[..at]));
            [order.collect(), lines(names)].concat()
        },
        |clause| vec![clause],
    );
    let unmet = |at: &ItemRef| !names.is_met(*at) && !names.is_new(*at);
    let alone: Vec<ItemRef> = names.rule.items().map(|(at, _)| at).filter(unmet).collect();
    if !alone.is_empty() {
        let alone: Vec<String> = alone.into_iter().map(|at| names.mention(at)).collect();
        clauses.push(format!("there is {}", list(&alone)));
    }
    clauses.extend(variables(names));
    clauses
}

/// One clause for the commonest shape: two rows of like items, linked in pairs.
fn one_to_one(names: &mut Names) -> Option<String> {
    let lines = names.lines(|kind| kind != LineKind::FadingIn);
    let [nodes, anchors] = [0, 1].map(|end| lines.iter().map(|line| line[end]).collect::<Vec<_>>());
    let is_whole_row = |ends: &[ItemRef]| {
        let in_row = names
            .rule
            .items()
            .filter(|(at, _)| at.row == ends[0].row && !names.is_new(*at));
        let is_plain = |&at: &ItemRef| names.node(at).is_some_and(|node| !node.circled);
        are_alike(names, ends)
            && in_row.map(|(at, _)| at).eq(ends.iter().copied())
            && ends.iter().all(is_plain)
    };
    let rows = names
        .rule
        .rows
        .iter()
        .filter(|row| !row.items.is_empty())
        .count();
    if rows != 2 || !is_whole_row(&nodes) || !is_whole_row(&anchors) {
        return None;
    }
    let (nodes, anchors) = (repetition(names, &nodes)?, repetition(names, &anchors)?);
    Some(format!(
        "{nodes} in a row are linked, one each, to {anchors} in a row"
    ))
}

/// The order of a row's items. A single item has none, and is met in a later clause.
fn row(names: &mut Names, row: usize, earlier: &[usize]) -> Option<String> {
    let all = (0..names.rule.rows[row].items.len()).map(|item| ItemRef { row, item });
    let items: Vec<ItemRef> = all.filter(|&at| !names.is_new(at)).collect();
    let [first, .., last] = items[..] else {
        return None;
    };
    let shared = earlier
        .iter()
        .flat_map(|&other| shared_boundaries(names.rule, [row, other]));
    let shared: Vec<ItemRef> = shared.map(|[own, _]| own).collect();
    let (start, end) = (edge(names, first), edge(names, last));
    let (inner, edges, verb) = match (start, end) {
        (Some(a), Some(b)) if a == b && items.len() > 2 => (
            &items[1..items.len() - 1],
            &[first, last][..],
            ["consists of", "consist of"],
        ),
        (Some(_), None) => (&items[1..], &[first][..], ["begins with", "begin with"]),
        (None, Some(_)) => (
            &items[..items.len() - 1],
            &[last][..],
            ["ends in", "end in"],
        ),
        _ => return Some(succession(names, &items, &shared)),
    };
    for &at in edges {
        names.mention(at);
    }
    let unit = match (start.or(end)?, shared.contains(&edges[0])) {
        ("utterance", _) => "the utterance".into(),
        (unit, true) => format!("that {unit}"),
        (unit, false) => format!("a {unit}"),
    };
    let sequence = repetition(names, inner)
        .unwrap_or_else(|| list_with(&phrases(names, inner, &shared), "and then"));
    Some(match names.tier(row) {
        Some(TierId::SKELETON) => format!("{unit} {} {sequence}", verb[0]),
        tier => format!(
            "the {}s of {unit} {} {sequence}",
            node_noun(tier, names.inventory),
            verb[1]
        ),
    })
}

/// The unit of which an item is an edge.
fn edge(names: &Names, at: ItemRef) -> Option<&'static str> {
    match names.rule.item(at)? {
        Item::Boundary {
            starred: false,
            kind,
        } => match kind {
            BoundaryKind::Any => Some("morpheme"),
            BoundaryKind::Word => Some("word"),
            BoundaryKind::Utterance => Some("utterance"),
            BoundaryKind::Clitic => None,
        },
        _ => None,
    }
}

fn succession(names: &mut Names, items: &[ItemRef], shared: &[ItemRef]) -> String {
    if let Some(repeated) = repetition(names, items) {
        return format!("{repeated} stand in a row");
    }
    let phrases = phrases(names, items, shared);
    let verb = if phrases[0].starts_with("any number") {
        "are"
    } else {
        "is"
    };
    format!(
        "{} {verb} followed by {}",
        phrases[0],
        list_with(&phrases[1..], "and then")
    )
}

/// "Three vowels", if the items are all alike.
fn repetition(names: &mut Names, items: &[ItemRef]) -> Option<String> {
    are_alike(names, items).then(|| {
        phrases(names, items, &[]);
        format!(
            "{} {}",
            cardinal(items.len()),
            names.described(items[0]).plural()
        )
    })
}

fn are_alike(names: &Names, items: &[ItemRef]) -> bool {
    let is_single = |at| names.node(at).is_some_and(|node| !node.starred);
    let is_alike =
        |&at: &ItemRef| is_single(at) && names.described(at) == names.described(items[0]);
    items.len() > 1 && items.iter().all(is_alike)
}

fn phrases(names: &mut Names, items: &[ItemRef], shared: &[ItemRef]) -> Vec<String> {
    let phrase = |&at: &ItemRef| match (names.mention(at), names.rule.item(at)) {
        (_, Some(Item::Boundary { kind, .. })) if shared.contains(&at) => {
            format!("that same {}", boundary_noun(*kind))
        }
        (phrase, _) => phrase,
    };
    items.iter().map(phrase).collect()
}

fn lines(names: &mut Names) -> Vec<String> {
    let lines = names.lines(|kind| kind != LineKind::FadingIn);
    let is_circled = |names: &Names, at| names.node(at).is_some_and(|node| node.circled);
    let bears = |at: ItemRef| lines.iter().any(|line| line[1] == at);
    let of_node = |own: &[[ItemRef; 2]]| {
        let is_closed = is_circled(names, own[0][0]) && !bears(own[0][0]);
        (
            own[0][0],
            (
                own.iter().map(|line| line[1]).collect::<Vec<_>>(),
                is_closed,
            ),
        )
    };
    let nodes: Vec<_> = lines.chunk_by(|a, b| a[0] == b[0]).map(of_node).collect();
    let mut clauses = Vec::new();
    for alike in nodes.chunk_by(|a, b| a.1 == b.1) {
        let (anchors, is_closed) = &alike[0].1;
        let subjects: Vec<String> = alike.iter().map(|(node, _)| names.mention(*node)).collect();
        let anchors: Vec<String> = anchors
            .iter()
            .map(|&anchor| names.mention(anchor))
            .collect();
        let verb = ["is", "are both", "are all"][alike.len().min(3) - 1];
        let only = if *is_closed { "only " } else { "" };
        clauses.push(format!(
            "{} {verb} linked {only}to {}",
            list(&subjects),
            list(&anchors)
        ));
    }
    let other = if names.is_tonal() {
        "has no other tone"
    } else {
        "is linked to nothing else on these tiers"
    };
    let boxed = names
        .rule
        .items()
        .map(|(at, _)| at)
        .filter(|&at| is_circled(names, at) && bears(at));
    clauses.extend(boxed.map(|at| format!("{} {other}", names.definite(at))));
    clauses
}

/// The first node that gives a variable its value.
pub(super) fn bearer(names: &Names, name: &str) -> Option<ItemRef> {
    let bears = |item: &Item| {
        let variable = item.node().and_then(|node| node.variable.as_ref());
        variable.is_some_and(|variable| variable.name == name && !variable.negated)
    };
    names
        .rule
        .items()
        .find(|(_, item)| bears(item))
        .map(|(at, _)| at)
}

fn variables(names: &Names) -> Vec<String> {
    let clause = |(at, item): (ItemRef, &Item)| {
        let Variable { name, negated } = item.node()?.variable.as_ref()?;
        let first = bearer(names, name).filter(|&first| first != at)?;
        let subject = if item.is_starred() {
            format!("each of the {}", names.described(at).plural())
        } else {
            names.definite(at)
        };
        let relation = if *negated {
            "differs from"
        } else {
            "is the same as"
        };
        Some(format!("{subject} {relation} {}", names.definite(first)))
    };
    names.rule.items().filter_map(clause).collect()
}
