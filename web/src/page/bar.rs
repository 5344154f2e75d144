//! The bar at the top of the page.

use tierline::analysis::Document;
use tierline::text;
use yew::prelude::*;

use super::open;
use crate::edit::Action;
use crate::slot::{Mount, Slot};
use crate::store::use_library;
use crate::ui::{DialogButton, Icon, IconButton, Menu};
use crate::workspace::use_editor;

#[component]
pub(super) fn Bar() -> Html {
    let (editor, library) = (use_editor(), use_library());
    let Some(library) = library else {
        return Html::default();
    };
    let unkept = library.unkept;
    let start = {
        let library = library.clone();
        move |_| library.open(Document::default())
    };
    let copy = {
        let editor = editor.clone();
        move |_| {
            let title = format!("{} (copy)", editor.grammar().title).trim().into();
            library.open_as_new(Document {
                title,
                ..editor.document()
            });
        }
    };
    let download = {
        let editor = editor.clone();
        Callback::from(move |_| {
            open::download(&editor.grammar().title, &text::write(&editor.document()))
        })
    };
    html! {
        <header class="bar">
            <span class="wordmark">
                <svg viewBox="0 0 20 20" aria-hidden="true"><path d="M5 4v12" /><path class="new" d="m5 4 11 12" /><circle cx="5" cy="3.5" r="2" /><circle cx="5" cy="16.5" r="2" /><circle cx="16" cy="16.5" r="2" /></svg>
                <span>{ "Tierline" }</span>
            </span>
            <nav aria-label="Analyses">
                <DialogButton label="Open" wide=true><Mount slot={Slot::Open} /></DialogButton>
                <Menu label="File">
                    <button type="button" onclick={start}>{ "New analysis" }</button>
                    <button type="button" onclick={copy}>{ "Make a copy" }</button>
                    <button type="button" onclick={&download}>{ "Download as .tier" }</button>
                    <Mount slot={Slot::FileMenu} />
                </Menu>
                <Mount slot={Slot::BarStart} />
            </nav>
            <div class="bar-end">
                if unkept {
                    <button type="button" class="quiet unkept" onclick={download}>{ Icon::Warning.html() }{ "Not saved: download" }</button>
                }
                <IconButton icon={Icon::Undo} label="Undo" disabled={!editor.session.can_undo()}
                    onclick={editor.actions.callback(|actions, ()| actions.act(Action::Undo))} />
                <IconButton icon={Icon::Redo} label="Redo" disabled={!editor.session.can_redo()}
                    onclick={editor.actions.callback(|actions, ()| actions.act(Action::Redo))} />
                <Mount slot={Slot::BarEnd} />
                <DialogButton label="Share" icon={Icon::Share} class="primary"><Mount slot={Slot::Share} /></DialogButton>
            </div>
        </header>
    }
}
