//! The typeset page: the title and the rules on one side, and what they do on the other.

use yew::prelude::*;

use crate::browser;
use crate::derivation::Strip;
use crate::slot::{Mount, Slot};
use crate::steps::Steps;
use crate::store::use_library;
use crate::ui::{Field, note_lines};
use crate::words::{Palette, Words};
use crate::workspace::use_editor;

#[component]
pub(super) fn Sheet() -> Html {
    html! {
            <main class="sheet">
                <div class="grammar">
                    <Heading />
                    <Mount slot={Slot::Assignment} />
                    <Steps />
                </div>
                <div class="evidence">
                    <Strip />
                    <Panels />
                </div>
            </main>
    }
}

#[component]
fn Heading() -> Html {
    let editor = use_editor();
    let grammar = editor.grammar();
    let retitle = editor.actions.typing(|actions, text| {
        actions.edit(move |document| document.title = note_lines(&text).join(" "))
    });
    let annotate = editor
        .actions
        .typing(|actions, text| actions.edit(move |document| document.notes = note_lines(&text)));
    html! {
        <div class="heading">
            <h1 class="unseen">{ if grammar.title.is_empty() { "Untitled analysis" } else { &grammar.title } }</h1>
            <Field class="title bare" label="Title" value={grammar.title.clone()} placeholder="Untitled analysis" multiline=true oninput={retitle} />
            <Field class="notes bare" label="Notes on the analysis" value={grammar.notes.join("\n")} placeholder="Add a note" multiline=true oninput={annotate} />
        </div>
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Panel {
    Words,
    Text,
    Codes,
}

const PANELS: [(Panel, &str); 3] = [
    (Panel::Words, "Words"),
    (Panel::Text, "Text"),
    (Panel::Codes, "Codes"),
];

#[component]
fn Panels() -> Html {
    let library = use_library();
    let has_unfinished_text =
        || library.is_some_and(|library| library.id.unfinished_text().is_some());
    let shown = use_state_eq(|| {
        if has_unfinished_text() {
            Panel::Text
        } else {
            Panel::Words
        }
    });
    let palette = use_state_eq(|| false);
    let flip = palette.clone();
    let index = PANELS
        .iter()
        .position(|(panel, _)| *panel == *shown)
        .unwrap_or(0);
    let show = {
        let shown = shown.setter();
        Callback::from(move |index: usize| {
            shown.set(PANELS[index].0);
            browser::focus_soon(format!("#tab-{index}"));
        })
    };
    let onkeydown = crate::ui::filtered(&show, move |event: KeyboardEvent| {
        match event.key().as_str() {
            "ArrowRight" => Some((index + 1) % PANELS.len()),
            "ArrowLeft" => Some((index + PANELS.len() - 1) % PANELS.len()),
            _ => None,
        }
    });
    html! {
        <section class="panels" aria-label="Words, text and codes">
            <div class="panels-head">
            <div class="tabs" role="tablist" {onkeydown}>
                for (own, (_, name)) in PANELS.into_iter().enumerate() {
                    <button type="button" role="tab" id={format!("tab-{own}")} aria-selected={(own == index).to_string()}
                        aria-controls="panel" tabindex={if own == index { "0" } else { "-1" }} onclick={show.reform(move |_| own)}>{ name }</button>
                }
            </div>
            <button type="button" class="quiet" aria-pressed={palette.to_string()} onclick={move |_| flip.set(!*flip)}>
                <span class="specimen" aria-hidden="true">{ "ɛ́ŋ" }</span>{ "Letters" }
            </button>
            </div>
            <Palette open={*palette} />
            <div id="panel" class="panel" role="tabpanel" aria-labelledby={format!("tab-{index}")}>
                {match *shown {
                    Panel::Words => html! { <Words /> },
                    Panel::Text => html! { <Mount slot={Slot::Text} /> },
                    Panel::Codes => html! { <Mount slot={Slot::Codes} /> },
                }}
            </div>
        </section>
    }
}
