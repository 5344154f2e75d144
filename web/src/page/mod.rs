//! The page as a whole: what the address asks for, the bar, and the two columns.

mod bar;
mod desk;
mod features;
mod open;
mod route;
mod share;
mod sheet;
mod text_panel;

use yew::prelude::*;

use crate::browser;
use crate::engine::Client;
use crate::slot::{Filling, Mount, Slot};
use crate::ui::{Notices, problem};
use crate::workspace::Workspace;
use features::FeaturesProps;

#[component]
pub(crate) fn App() -> Html {
    html! { <Notices><Page /></Notices> }
}

#[component]
fn Page() -> Html {
    let (filling, features) = features::use_features();
    let must_wait = *use_memo((), |()| route::needs_features(&browser::fragment()));
    html! {
        <ContextProvider<Filling> context={filling}>
            if must_wait && features.is_none() {
                <main class="sheet"><Mount slot={Slot::Wait} /></main>
            } else if route::is_embedded() {
                <Embedded {features} />
            } else {
                <desk::Desk {features} />
            }
        </ContextProvider<Filling>>
    }
}

/// The linked analysis inside another site's page. Nothing is stored.
#[component]
fn Embedded(&FeaturesProps { features }: &FeaturesProps) -> Html {
    let engine = (*use_memo((), |()| Client::default())).clone();
    let linked = use_memo((), |()| {
        route::linked(&browser::fragment(), features).map(crate::edit::Draft::from)
    });
    match &*linked {
        Ok(draft) => {
            html! { <Workspace draft={draft.clone()} {engine}><Mount slot={Slot::Embed} /></Workspace> }
        }
        Err(fault) => html! { <main class="sheet">{ problem(fault) }</main> },
    }
}
