//! One step: its name, its diagram or script, its meaning in a sentence, and its options.

use tierline::analysis::{Noted, Step, StepKind};
use tierline::graph::Inventory;
use tierline::{Diagnostic, diagram};
use yew::prelude::*;

use super::options;
use crate::browser;
use crate::drawing::RuleEditor;
use crate::shared::Shared;
use crate::slot::{Mount, Slot};
use crate::ui::{Field, Icon, IconButton, Menu, note_lines, problem, prose};
use crate::workspace::{Actions, use_actions};

const FIRST_STROKES: &str = "Click a + for each node. Then drag from one row to another for a line, and click a line to make it fade in or out.";

/// Later cards get a field for their name only when chosen. Chromium's autofill looks over all
/// fields whenever one is added, and with a hundred that holds up the page.
const NAME_FIELDS: usize = 12;

#[derive(PartialEq, Properties)]
pub(super) struct CardProps {
    pub index: usize,
    pub step: Noted<Step>,
    pub last: bool,
    pub chosen: bool,
    pub inventory: Shared<Inventory>,
    pub problems: Vec<Diagnostic>,
}

#[component]
pub(super) fn Card(props: &CardProps) -> Html {
    let CardProps { index, step, .. } = props;
    let (index, actions, unfolded) = (*index, use_actions(), use_state(|| false));
    let choose = actions.callback(move |actions, ()| actions.choose_step(index));
    let rename = actions.typing(move |actions, name| {
        actions.edit_step(index, move |step| step.name = name.trim().into())
    });
    let annotate = actions.typing(move |actions, text| {
        actions.edit_step(index, move |step| step.notes = note_lines(&text))
    });
    let switch =
        actions.callback(move |actions, _| actions.edit_step(index, |step| step.off ^= true));
    let fold = {
        let unfolded = unfolded.clone();
        move |_| unfolded.set(!*unfolded)
    };
    let name_label = format!("Name of step {}", index + 1);
    let edit_name =
        Callback::from(move |()| browser::focus_soon(format!("#step-{index} input.step-name")));
    let is_skipped = !step.off && props.problems.iter().any(Diagnostic::is_error);
    html! {
        <li id={format!("step-{index}")} class={classes!("card", props.chosen.then_some("chosen"), step.off.then_some("off"))}
            aria-label={step.title().to_owned()} onfocusin={choose.reform(|_| ())} onpointerdown={choose.reform(|_| ())}>
            <div class="card-head">
                <span class="step-number" aria-hidden="true">{ index + 1 }</span>
                if props.chosen || index < NAME_FIELDS {
                    <Field class="step-name bare" label={name_label} value={step.name.clone()}
                        placeholder={Step::new("", step.kind.clone()).title().to_owned()} oninput={rename} />
                } else {
                    <button type="button" class="step-name bare" aria-label={name_label} onfocus={edit_name.reform(|_| ())} onpointerdown={edit_name.reform(|event: PointerEvent| event.prevent_default())}>{ step.title() }</button>
                }
                <button type="button" class="switch" role="switch" aria-checked={(!step.off).to_string()}
                    aria-label={format!("Run {}", step.title())} title="Switch this step on or off" onclick={switch}>
                    <span aria-hidden="true">{ if step.off { "off" } else { "on" } }</span>
                </button>
                { order_buttons(props, &actions) }
                <Menu label={format!("More for {}", step.title())} icon={Icon::More}>{ menu(index, &actions) }</Menu>
            </div>
            <div class="card-body">{ body(props, &actions) }</div>
            if !is_blank(step) {
                { for props.problems.iter().map(problem) }
            }
            if is_skipped && !is_blank(step) {
                <p class="aside">{ "The words run without this step until it is complete." }</p>
            }
            if *unfolded || !step.notes.is_empty() {
                <Field class="notes bare" label={format!("Notes on {}", step.title())} value={step.notes.join("\n")}
                    placeholder="Add a note" multiline=true oninput={annotate} />
            }
            <div class="card-foot">
                <button type="button" class="quiet fold" aria-expanded={unfolded.to_string()} onclick={fold}>
                    <span class="unseen">{ "Options: " }</span>{ options::summary(step) }{ Icon::Expand.html() }
                </button>
                <Mount slot={Slot::StepNotes { step: index }} />
            </div>
            if *unfolded {
                <div class="options">{ options::controls(index, step, &props.inventory, &actions) }</div>
            }
        </li>
    }
}

/// A step that has only just been added needs no scolding.
fn is_blank(step: &Step) -> bool {
    match &step.kind {
        StepKind::Rule(rule) => rule.rows.is_empty(),
        StepKind::Constraint(constraint) => constraint.pattern.rows.is_empty(),
        StepKind::Rewrite(text) | StepKind::TwoLevel(text) => text.trim().is_empty(),
        StepKind::Associate(_) => false,
    }
}

fn body(props: &CardProps, actions: &Actions) -> Html {
    let CardProps {
        index,
        step,
        inventory,
        ..
    } = props;
    let (index, label) = (*index, step.title().to_owned());
    let meaning = || {
        if is_blank(step) {
            return html! { <p class="meaning hint">{ FIRST_STROKES }</p> };
        }
        html! { <p class="meaning">{ prose(&diagram::meaning(step, inventory)) }</p> }
    };
    let drawing = |rule: &tierline::rule::Rule, constraint: bool| {
        let onchange = actions.callback(move |actions, (drawn, burst)| {
            actions.during(burst).edit_step(index, move |step| {
                options::drawing(step).map_or((), |rule| *rule = drawn)
            });
        });
        html! { <><RuleEditor rule={rule.clone()} inventory={inventory.clone()} {constraint} label={label.clone()} {onchange} />{ meaning() }</> }
    };
    let script = |text: &String, example: &'static str, kind: fn(String) -> StepKind| {
        let oninput = actions.typing(move |actions, text| {
            actions.edit_step(index, move |step| step.kind = kind(text))
        });
        html! { <Field class="script" label={format!("Rules of {label}")} value={text.clone()} placeholder={example} multiline=true {oninput} /> }
    };
    match &step.kind {
        StepKind::Rule(rule) => drawing(rule, false),
        StepKind::Constraint(constraint) => drawing(&constraint.pattern, true),
        StepKind::Associate(_) => meaning(),
        StepKind::Rewrite(text) => script(text, "n -> m || _ [p | b]", StepKind::Rewrite),
        StepKind::TwoLevel(text) => script(
            text,
            "Alphabet a m n p n:m ;\nRules\n\"Assimilation\" n:m <=> _ p ;",
            StepKind::TwoLevel,
        ),
    }
}

fn order_buttons(props: &CardProps, actions: &Actions) -> Html {
    let index = props.index;
    let button = |icon, way: &'static str, to: Option<usize>| {
        let onclick = actions.callback(move |actions, ()| {
            let Some(to) = to else { return };
            actions.edit(move |document| document.steps.swap(index, to));
            actions.choose_step(to);
            // The focus follows the step, to its name where it can move no further.
            browser::focus_soon(format!("#step-{to} .step-name"));
            browser::focus_soon(format!("#move-{to}-{way}"));
        });
        let label = format!("Move {} {way}", props.step.title());
        html! { <IconButton {icon} {label} id={format!("move-{index}-{way}")} disabled={to.is_none()} {onclick} /> }
    };
    html! {
        <span class="order">
            { button(Icon::Up, "up", index.checked_sub(1)) }
            { button(Icon::Down, "down", (!props.last).then_some(index + 1)) }
        </span>
    }
}

fn menu(index: usize, actions: &Actions) -> Html {
    let duplicate = actions.callback(move |actions, _| {
        actions.edit(move |document| document.steps.insert(index, document.steps[index].clone()));
    });
    let delete = actions.callback(move |actions, _| {
        actions.edit(move |document| drop(document.steps.remove(index)));
        browser::focus_soon(format!(
            "#step-{} .step-name, .steps:not(:has(.card)) .add-step button",
            index.saturating_sub(1)
        ));
    });
    html! {
        <>
            <Mount slot={Slot::StepMenu { step: index }} />
            <button type="button" onclick={duplicate}>{ "Duplicate" }</button>
            <button type="button" class="danger" onclick={delete}>{ "Delete step" }</button>
        </>
    }
}
