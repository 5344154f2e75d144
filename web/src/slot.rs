//! The places in the page that features fill, once their code has been loaded.
//!
//! The parts of the page name a [`Slot`] and never a feature, so the first diagram does not wait
//! for any feature's code.

use tierline::Diagnostic;
use yew::prelude::*;

use crate::ui::problem;

/// A step is an index into the document's steps.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Slot {
    FileMenu,
    /// In the bar, after the File menu.
    BarStart,
    /// In the bar, before Share.
    BarEnd,
    /// The body of the Open dialog.
    Open,
    /// The body of the Share dialog.
    Share,
    /// Between the title and the rules.
    Assignment,
    StepsTools,
    StepMenu {
        step: usize,
    },
    StepNotes {
        step: usize,
    },
    WordTools,
    WordNotes,
    /// A stage of the derivation in which nothing happens.
    IdleStage {
        step: usize,
        /// The name of one rule, if the step is a cascade.
        rule: Option<String>,
        /// Which of the derivation's paths is on show.
        way: usize,
    },
    TableMenu,
    Parser,

    Text,
    Codes,
    /// Shown in place of the editor until it can open what the address names.
    Wait,
    Embed,
}

impl Slot {
    /// Whether the user would be left looking at nothing if it stayed empty.
    fn stands_alone(&self) -> bool {
        matches!(
            self,
            Self::Open
                | Self::Share
                | Self::Text
                | Self::Parser
                | Self::Codes
                | Self::Wait
                | Self::Embed
        )
    }
}

/// How far the features' code has come. It is context for every [`Mount`].
#[derive(Clone, Default, PartialEq)]
pub(crate) enum Filling {
    #[default]
    Loading,
    Failed(Diagnostic),
    Ready(Callback<Slot, Html>),
}

#[derive(PartialEq, Properties)]
pub(crate) struct MountProps {
    pub slot: Slot,
}

#[component]
pub(crate) fn Mount(MountProps { slot }: &MountProps) -> Html {
    match use_context::<Filling>().unwrap_or_default() {
        Filling::Ready(fill) => fill.emit(slot.clone()),
        _ if !slot.stands_alone() => Html::default(),
        Filling::Loading => html! { <p class="empty" aria-busy="true">{ "Loading…" }</p> },
        Filling::Failed(fault) => problem(&fault),
    }
}
