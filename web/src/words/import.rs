//! The controls by which files and pasted text reach the intake, and what is shown meanwhile.

use gloo::events::{EventListener, EventListenerOptions};
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::intake::{Intake, Stage, use_intake};
use super::review::Review;
use crate::ui::use_close_dialog;
use crate::workspace::use_editor;

#[derive(PartialEq, Properties)]
pub(crate) struct ImporterProps {
    pub children: Html,
}

#[component]
pub(crate) fn Importer(props: &ImporterProps) -> Html {
    let (editor, stage) = (use_editor(), use_state_eq(|| Stage::Idle));
    let intake = use_intake(stage.setter());
    use_effect_with(intake.clone(), |intake| {
        let listeners = ["paste", "dragover", "dragleave", "drop"].map(|kind| {
            let (intake, options) = (
                intake.clone(),
                EventListenerOptions::enable_prevent_default(),
            );
            let handle = if kind == "paste" {
                Intake::paste
            } else {
                Intake::drag
            };
            EventListener::new_with_options(&gloo::utils::document(), kind, options, move |event| {
                handle(&intake, event)
            })
        });
        || drop(listeners)
    });
    // Words that are still being read were meant for this document, not for the next.
    let left = intake.clone();
    use_effect_with((), move |()| move || left.cancel());
    let cancelled = intake.clone();
    let onclose = Callback::from(move |()| cancelled.cancel());
    html! {
        <ContextProvider<Intake> context={intake.clone()}>
            { props.children.clone() }
            {match &*stage {
                Stage::Idle => Html::default(),
                Stage::Busy(percent) => html! {
                    // No modal dialog: opening one restyles the whole page, which is slow with many rules.
                    <div class="notice reading" role="status">
                        <label>{ "Reading words" }<progress max="100" value={percent.map(|it| it.to_string())} /></label>
                        <button type="button" class="quiet" onclick={onclose.reform(|_| ())}>{ "Cancel" }</button>
                    </div>
                },
                Stage::Reviewing(reviewed) => html! { <Review reviewed={reviewed.clone()} {intake} has_words={!editor.words().is_empty()} {onclose} /> },
            }}
        </ContextProvider<Intake>>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct FileButtonProps {
    pub label: AttrValue,
}

/// Takes an analysis, a script or a table of words, and closes the dialog that it stands in.
#[component]
pub(crate) fn FileButton(props: &FileButtonProps) -> Html {
    let (intake, close) = (use_context::<Intake>(), use_close_dialog());
    let onchange = close.reform(move |event: Event| {
        intake.iter().for_each(|intake| {
            intake.files(event.target_unchecked_into::<HtmlInputElement>().files())
        });
    });
    html! { <label class="button file-button">{ &props.label }<input type="file" class="unseen" {onchange} /></label> }
}

/// The body of the Import dialog.
#[component]
pub(super) fn Sources() -> Html {
    let (intake, close, area) = (use_context::<Intake>(), use_close_dialog(), use_node_ref());
    let pasted = area.clone();
    let read = close.reform(move |_| {
        if let Some((intake, area)) = intake.as_ref().zip(pasted.cast::<HtmlTextAreaElement>()) {
            intake.text(&area.value());
        }
    });
    html! {
        <>
            <p>{ "One word a line, or columns headed " }<i>{ "underlying" }</i>{ ", " }<i>{ "surface" }</i>{ " and " }<i>{ "gloss" }</i>{ "." }</p>
            <textarea ref={area} class="paste-area" aria-label="Words to import" spellcheck="false" autofocus=true />
            <p class="aside">{ "Files may be CSV, TSV, plain lists, xlsx, CLDF forms.csv, Toolbox or LIFT. You can also paste or drop them anywhere on the page." }</p>
            <div class="dialog-actions">
                <FileButton label="Choose a file…" />
                <button type="button" class="primary" onclick={read}>{ "Read the words" }</button>
            </div>
        </>
    }
}
