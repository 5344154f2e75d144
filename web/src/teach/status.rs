//! The bar that keeps a learner's progress in sight while they draw.

use tierline::Diagnostic;
use tierline::teaching::{Progress, Tally};
use yew::prelude::*;

use crate::ui::{Icon, problem};

/// `outcome` is `None` until the first check has run.
pub(super) fn status(
    outcome: Option<Result<Progress, &Diagnostic>>,
    verdict: Html,
    buttons: Html,
) -> Html {
    let meters = match outcome {
        None => html! { <span class="meter">{ "Checking…" }</span> },
        Some(Err(fault)) => problem(fault),
        Some(Ok(Progress { shown, unseen })) => html! {
            <>
                { meter(shown, "in the table") }
                if unseen.total > 0 {
                    { meter(unseen, "unseen") }
                }
            </>
        },
    };
    html! {
        <div class="assignment-outcome">
            <div class="assignment-verdict" aria-live="polite">{ verdict }</div>
            <div class="assignment-status" role="group" aria-label="Progress">
                <div class="meters" role="status">{ meters }</div>
                <div class="buttons">{ buttons }</div>
            </div>
        </div>
    }
}

fn meter(tally: Tally, which: &str) -> Html {
    html! {
        <span class={classes!("meter", tally.is_full().then_some("full"))}>
            <span>
                { for tally.is_full().then(|| Icon::Tick.html()) }
                <b>{ tally.to_string() }</b>{ format!(" {which}") }<span class="unseen">{ " are right. " }</span>
            </span>
            <progress aria-hidden="true" value={tally.right.to_string()} max={tally.total.to_string()} />
        </span>
    }
}
