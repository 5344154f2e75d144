//! What a rule does, as commands: insert, delink, spread, change, fuse, delete.

use super::conditions::bearer;
use super::english::{indefinite, list};
use super::names::Names;
use crate::ranking::sort_by_rank;
use crate::rule::{Change, ItemRef, LineKind, Target};

pub(super) fn commands(names: &Names) -> Vec<String> {
    let nodes = || {
        names
            .rule
            .items()
            .filter_map(|(at, item)| Some((at, &item.node()?.change)))
    };
    let insertions = nodes().filter_map(|(at, change)| match change {
        Change::Insert(target) => Some(insertion(names, at, target)),
        _ => None,
    });
    let replacements = nodes().filter_map(|(at, change)| {
        let into = match change {
            Change::Replace(_, Target::Label(label)) => names.label(at.row, label),
            Change::Replace(_, Target::Copy(name)) => copy(names, name),
            _ => return None,
        };
        Some(format!("change {} to {into}", names.definite(at)))
    });
    let merges = names.rule.merges.iter().filter_map(|&first| {
        let second = ItemRef {
            item: first.item.checked_add(1)?,
            ..first
        };
        names.rule.item(second)?;
        Some(format!(
            "fuse {} into {}",
            names.definite(second),
            names.definite(first)
        ))
    });
    let deleted = nodes().filter(|(_, change)| matches!(change, Change::Delete(_)));
    let deleted: Vec<String> = deleted.map(|(at, _)| names.definite(at)).collect();
    let deletion = (!deleted.is_empty()).then(|| format!("delete {}", list(&deleted)));
    insertions
        .chain(relinking(names))
        .chain(replacements)
        .chain(merges)
        .chain(deletion)
        .collect()
}

fn copy(names: &Names, variable: &str) -> String {
    let original = bearer(names, variable).map(|at| names.definite(at));
    format!(
        "a copy of {}",
        original.unwrap_or_else(|| format!("the node marked {variable}"))
    )
}

fn insertion(names: &Names, at: ItemRef, target: &Target) -> String {
    let new = match (target, names.noun(at).singular()) {
        (Target::Copy(name), _) => copy(names, name),
        (Target::Label(_), noun) if noun.starts_with('“') => noun,
        (Target::Label(_), noun) => indefinite(&noun),
    };
    let beside = |at: ItemRef| match names.rule.item(at) {
        Some(item) if item.is_starred() => format!("the {}", names.described(at).plural()),
        _ => names.definite(at),
    };
    let later =
        (at.item + 1..names.rule.rows[at.row].items.len()).map(|item| ItemRef { item, ..at });
    let place = match (
        at.item.checked_sub(1),
        later.into_iter().find(|&next| !names.is_new(next)),
    ) {
        (Some(item), _) => format!(" after {}", beside(ItemRef { item, ..at })),
        (None, Some(next)) => format!(" before {}", beside(next)),
        (None, None) => String::new(),
    };
    format!("insert {new}{place}")
}

/// For each node, the lines that it loses and gains, in the field's word for that.
fn relinking(names: &Names) -> Vec<String> {
    let [kept, lost, gained] = LineKind::ALL.map(|wanted| names.lines(|kind| kind == wanted));
    let mut nodes: Vec<ItemRef> = lost.iter().chain(&gained).map(|line| line[0]).collect();
    nodes.sort_unstable();
    nodes.dedup();
    // A line must go before another can take its place.
    sort_by_rank(&mut nodes, |&node| {
        usize::from(!lost.iter().any(|line| line[0] == node))
    });
    let command = |node: ItemRef| {
        let [kept, from, to] = [&kept, &lost, &gained].map(|lines| {
            let own = lines.iter().filter(|line| line[0] == node);
            list(&own.map(|line| names.definite(line[1])).collect::<Vec<_>>())
        });
        let node = names.definite(node);
        match (from.is_empty(), to.is_empty()) {
            (false, false) => format!("shift {node} from {from} to {to}"),
            (false, true) => format!("delink {node} from {from}"),
            (true, _) if kept.is_empty() => format!("link {node} to {to}"),
            (true, _) => format!("spread {node} to {to}"),
        }
    };
    nodes.into_iter().map(command).collect()
}
