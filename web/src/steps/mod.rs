//! The analysis's steps: a column of cards, each edited in place.

mod card;
mod options;

use gloo::timers::callback::Timeout;
use tierline::analysis::{Constraint, Step, StepKind};
use tierline::rule::{Association, Rule};
use yew::prelude::*;

pub(crate) use options::switch_controls;

use crate::browser;
use crate::slot::{Mount, Slot};
use crate::ui::{Icon, Menu, problem};
use crate::workspace::{use_editor, use_problems};

/// How many new cards are drawn between two frames.
const CARDS_AT_ONCE: usize = 4;

/// A number that climbs to `count` in steps, so that a long analysis never holds up the page.
#[hook]
fn use_gradually(count: usize) -> usize {
    let drawn = use_state_eq(|| 0);
    let (now, setter) = (count.min(*drawn + CARDS_AT_ONCE), drawn.setter());
    use_effect_with(now, move |&now| {
        let timer = Timeout::new(0, move || setter.set(now));
        || drop(timer)
    });
    now
}

#[component]
pub(crate) fn Steps() -> Html {
    let (editor, problems) = (use_editor(), use_problems());
    let steps = &editor.grammar().steps;
    let count = steps.len();
    let mounted = use_gradually(count);
    let actions = editor.actions.clone();
    let add = Callback::from(move |kind: StepKind| {
        actions.edit(|document| document.steps.push(Step::new("", kind).into()));
        actions.choose_step(count);
        browser::focus_soon(format!("#step-{count} .step-name"));
    });
    let offer = |name: &str, about: &str, kind: StepKind| {
        html! {
            <button type="button" onclick={add.reform(move |_| kind.clone())}><span>{ name }<small>{ about }</small></span></button>
        }
    };
    html! {
        <section class="steps" aria-labelledby="steps-heading">
            <div class="section-head">
                <h2 id="steps-heading">{ "Rules" }</h2>
                <Mount slot={Slot::StepsTools} />
            </div>
            <div>{ for problems.declarations.iter().map(problem) }</div>
            if steps.is_empty() {
                <p class="empty">{ "No rules yet, so each word comes out as it goes in." }</p>
            }
            <ol class="cards">
                for (index, step) in steps.iter().enumerate().take(mounted) {
                    <card::Card key={index} {index} step={step.clone()} last={index + 1 == count} inventory={editor.inventory().clone()}
                        chosen={editor.session.chosen_step() == Some(index)} problems={problems.of_step(index)} />
                }
            </ol>
            <div class="add-step">
                <button type="button" class="outlined" onclick={add.reform(|_| StepKind::Rule(Rule::default()))}>
                    { Icon::Add.html() }{ "Add a rule" }
                </button>
                <Menu label="Other steps">
                    { offer("Association", "Links floating tones to free vowels", StepKind::Associate(Association::default())) }
                    { offer("Constraint", "A diagram of what may not occur", StepKind::Constraint(Constraint::default())) }
                    { offer("Rewrite rules", "On the segments, as in foma or xfst", StepKind::Rewrite(String::new())) }
                    { offer("Two-level rules", "On the segments, as in twolc", StepKind::TwoLevel(String::new())) }
                </Menu>
            </div>
        </section>
    }
}
