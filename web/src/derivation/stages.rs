//! The stages of one path. A step that changed the form gets a diagram; a run of steps that did
//! not gets one narrow list.

use tierline::analysis::{Breach, Derivation, Stage};
use tierline::diagram::{self, Options, Part};
use tierline::graph::{Graph, TierId};
use tierline::rule::ItemRef;
use yew::prelude::*;

use crate::browser;
use crate::drawing::DiagramView;
use crate::slot::{Mount, Slot};
use crate::ui::{Icon, counted};
use crate::workspace::Editor;

/// A longer run of idle steps is folded away.
const MOST_IDLE_SHOWN: usize = 3;

/// Until there is a derivation, the word stands alone.
pub(super) fn stages(
    editor: &Editor,
    word: &Graph,
    derivation: Option<&Derivation>,
    way: usize,
) -> Html {
    let (mut before, breaches) =
        derivation.map_or((word, &[][..]), |it| (&it.underlying, &it.breaches));
    let mut drawn = vec![figure(
        editor,
        html! { "Underlying" },
        None,
        before,
        breaches,
    )];
    let path = derivation.and_then(|derivation| derivation.paths.get(way));
    let stages = path.map_or(&[][..], |path| &path.stages);
    for run in stages.chunk_by(|a, b| !a.changed && !b.changed) {
        drawn.push(match run {
            [stage] if stage.changed => {
                let before = std::mem::replace(&mut before, &stage.graph);
                figure(
                    editor,
                    step_link(editor, stage.step, stage.rule.as_deref()),
                    Some(before),
                    &stage.graph,
                    &stage.breaches,
                )
            }
            _ => idle(editor, run, way),
        });
    }
    drawn.extend(path.and_then(|path| path.rejected_by).map(|step| html! {
        <div class="stage">{ step_link(editor, step, None) }<p class="broken">{ Icon::Cross.html() }{ "has no output for it" }</p><Mount slot={Slot::IdleStage { step, rule: None, way }} /></div>
    }));
    drawn.into_iter().collect()
}

fn figure(
    editor: &Editor,
    caption: Html,
    before: Option<&Graph>,
    graph: &Graph,
    breaches: &[Breach],
) -> Html {
    let inventory = editor.inventory();
    let diagram = match before {
        Some(before) => diagram::change(before, graph, inventory, Options::default()),
        None => diagram::word(graph, inventory, Options::default()),
    };
    let mut broken: Vec<_> = breaches.iter().map(|breach| breach.step).collect();
    broken.dedup();
    html! {
        <figure class="stage">
            <figcaption>
                { caption }
                for step in broken {
                    <p class="broken">{ Icon::Warning.html() }{ format!("breaks {}", title(editor, step)) }</p>
                }
            </figcaption>
            <DiagramView {diagram} lit={offenders(graph, breaches)} animated={before.is_some()} />
            <p class="form">{ inventory.surface(graph) }</p>
        </figure>
    }
}

/// The nodes that break constraints.
fn offenders(graph: &Graph, breaches: &[Breach]) -> Vec<Part> {
    let tiers = [TierId::SKELETON]
        .into_iter()
        .chain(graph.tiers().map(|(id, _)| id));
    let nodes = tiers.flat_map(|tier| {
        graph
            .tier(tier)
            .nodes()
            .iter()
            .enumerate()
            .map(move |(item, node)| {
                (
                    ItemRef {
                        row: tier.index(),
                        item,
                    },
                    node.id(),
                )
            })
    });
    nodes
        .filter(|(_, id)| breaches.iter().any(|breach| breach.nodes.contains(id)))
        .map(|(at, _)| Part::Node(at))
        .collect()
}

fn idle(editor: &Editor, run: &[Stage], way: usize) -> Html {
    let line = |stage: &Stage| {
        html! {
            <li>
                { step_link(editor, stage.step, stage.rule.as_deref()) }
                <span class="aside">{ "does not apply" }</span>
                <Mount slot={Slot::IdleStage { step: stage.step, rule: stage.rule.clone(), way }} />
            </li>
        }
    };
    let list = html! { <ul>{ for run.iter().map(line) }</ul> };
    html! {
        <div class="stage idle">
            if run.len() > MOST_IDLE_SHOWN {
                <details><summary>{ format!("{} do not apply", counted(run.len(), "rule")) }</summary>{ list }</details>
            } else {
                { list }
            }
        </div>
    }
}

fn title(editor: &Editor, step: usize) -> &str {
    editor
        .grammar()
        .steps
        .get(step)
        .map_or("", |step| step.title())
}

/// `rule` names one of the rules of a cascade.
fn step_link(editor: &Editor, step: usize, rule: Option<&str>) -> Html {
    let onclick =
        move |_| browser::focus_soon(format!("#step-{step} :is(.surface, .script, .fold)"));
    let class = classes!(
        "step-link",
        (editor.session.chosen_step() == Some(step)).then_some("chosen")
    );
    html! {
        <button type="button" {class} title="Go to this step" {onclick}>
            <span class="step-number">{ step + 1 }</span>{ rule.unwrap_or_else(|| title(editor, step)) }
        </button>
    }
}
