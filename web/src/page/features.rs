//! The features, which are a WebAssembly module of their own that loads after the first diagram.
//!
//! The build moves into that module all code and data that only [`features`] leads to.

use gloo::timers::future::TimeoutFuture;
use tierline::Diagnostic;
use tierline::gallery::{self, Example};
use yew::prelude::*;

use super::{open, share, text_panel::TextPanel};
use crate::slot::{Filling, Slot};
use crate::store::Library;
use crate::ui::{Notifier, use_notifier};
use crate::{insight, publish, settings, teach, theory, words};

/// How long to wait before loading is tried again.
const RETRY_MS: u32 = 3000;

/// The ways into the later module.
#[derive(Clone, Copy)]
pub(super) struct Features {
    fill: fn(Slot) -> Html,
    /// Opens the lesson or exercise that the address names, and tells whether it could.
    pub open_task: fn(&Library, &Notifier) -> bool,
    pub example: fn(&str) -> Option<&'static Example>,
}

impl PartialEq for Features {
    /// There is only one such value.
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct FeaturesProps {
    /// None until they have been loaded.
    pub features: Option<Features>,
}

#[cfg(feature = "split")]
async fn load() -> Option<Features> {
    features().await.ok()
}

#[cfg(not(feature = "split"))]
async fn load() -> Option<Features> {
    Some(features())
}

#[cfg_attr(
    feature = "split",
    wasm_split_helpers::wasm_split(features, fallible, return_wrapper(
        let it = _; { Ok(it) } -> Result<Features, wasm_split_helpers::SplitLoaderError>
    ))
)]
fn features() -> Features {
    Features {
        fill,
        open_task: teach::open_task,
        example: gallery::named,
    }
}

fn fill(slot: Slot) -> Html {
    match slot {
        Slot::FileMenu => html! { <publish::FileMenu /> },
        Slot::BarStart => html! { <teach::Toolbar /> },
        Slot::BarEnd => html! { <publish::Toolbar /> },
        Slot::Open => html! { <open::Open /> },
        Slot::Share => html! { <share::Share /> },
        Slot::Assignment => html! { <teach::Assignment /> },
        Slot::StepsTools => html! { <><insight::StepsTools /><settings::SettingsButton /></> },
        Slot::StepMenu { step } => html! {
            <><insight::StepMenu {step} /><theory::StepMenu {step} /><publish::StepMenu {step} /></>
        },
        Slot::StepNotes { step } => html! { <insight::StepNotes {step} /> },
        Slot::WordTools => html! { <><insight::WordTools /><publish::WordTools /></> },
        Slot::WordNotes => html! { <insight::WordNotes /> },
        Slot::IdleStage { step, rule, way } => html! { <insight::IdleStep {step} {rule} {way} /> },
        Slot::TableMenu => html! { <publish::TableMenu /> },
        Slot::Parser => html! { <words::Parser /> },
        Slot::Text => html! { <TextPanel /> },
        Slot::Codes => html! { <theory::Panel /> },
        Slot::Wait => Html::default(),
        Slot::Embed => html! { <publish::Embed /> },
    }
}

fn missing() -> Diagnostic {
    Diagnostic::error("a part of the editor could not be loaded, so some tools are missing")
        .with_hint("your work is safe; they appear once the network is back, or after a reload")
}

/// Loads the features once the page has been drawn, and tries again for as long as that fails.
#[hook]
pub(super) fn use_features() -> (Filling, Option<Features>) {
    let (state, notifier) = (use_state_eq(|| (Filling::Loading, None)), use_notifier());
    let setter = state.setter();
    use_effect_with((), move |()| {
        wasm_bindgen_futures::spawn_local(async move {
            let mut has_failed = false;
            let features = loop {
                if let Some(features) = load().await {
                    break features;
                }
                if !std::mem::replace(&mut has_failed, true) {
                    setter.set((Filling::Failed(missing()), None));
                    notifier.report(missing());
                }
                TimeoutFuture::new(RETRY_MS).await;
            };
            notifier.withdraw(missing());
            setter.set((Filling::Ready(features.fill.into()), Some(features)));
        });
    });
    (*state).clone()
}
