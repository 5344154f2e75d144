//! The words: their table, the ways in which they get into it, and parsing them back.

mod filter;
mod import;
mod intake;
mod palette;
mod parse;
mod reading;
mod review;
mod row;
mod status;
mod table;

use tierline::analysis::Word;
use tierline::text;
use unicode_normalization::UnicodeNormalization;
use web_sys::HtmlInputElement;
use yew::prelude::*;

pub(crate) use import::{FileButton, Importer};
pub(crate) use palette::Palette;
pub(crate) use parse::Parser;

use crate::engine::Jobs;
use crate::slot::{Mount, Slot};
use crate::ui::{DialogButton, Field, Icon, Menu, Typed, select, toggle};
use crate::workspace::{use_actions, use_editor};
use filter::{Filter, Kind};

pub(crate) fn register(jobs: &mut Jobs) {
    jobs.add::<reading::ReadFile>();
    jobs.add::<parse::Parse>();
}

#[component]
pub(crate) fn Words() -> Html {
    let (parsing, filter, actions) = (
        use_state_eq(|| false),
        use_state_eq(Filter::default),
        use_actions(),
    );
    let direction = |name: &'static str, reverse: bool| {
        let setter = parsing.setter();
        toggle(
            name,
            *parsing == reverse,
            &Callback::from(move |()| setter.set(reverse)),
        )
    };
    let search = {
        let filter = filter.clone();
        move |typed: Typed| {
            filter.set(Filter {
                text: typed.text,
                kind: filter.kind,
            })
        }
    };
    let narrow = {
        let filter = filter.clone();
        Callback::from(move |kind| {
            filter.set(Filter {
                kind,
                text: filter.text.clone(),
            })
        })
    };
    html! {
        <div class="words">
            <div class="words-tools">
                <span class="joined" role="group" aria-label="Direction">{ direction("Generate", false) }{ direction("Parse", true) }</span>
                if !*parsing {
                    <Field class="search" label="Filter the words" placeholder="Filter" value={filter.text.clone()} oninput={search} />
                    { select("Show", &filter.kind, Kind::NAMES, &narrow) }
                    <Menu label="More for the words" icon={Icon::More}>
                        <Mount slot={Slot::TableMenu} />
                        <button type="button" class="danger" onclick={actions.callback(|actions, _| actions.splice_words(0..usize::MAX, []))}>{ "Remove all words" }</button>
                    </Menu>
                }
            </div>
            if *parsing {
                <Mount slot={Slot::Parser} />
            } else {
                <status::Status />
                <table::Table filter={(*filter).clone()} />
                <NewWord />
            }
        </div>
    }
}

#[component]
fn NewWord() -> Html {
    let (editor, field) = (use_editor(), use_node_ref());
    let onsubmit = {
        let (field, count) = (field.clone(), editor.words().len());
        editor.actions.callback(move |actions, event: SubmitEvent| {
            event.prevent_default();
            let Some(field) = field.cast::<HtmlInputElement>() else {
                return;
            };
            let typed = tidy(&field.value());
            if !typed.is_empty() {
                let word = text::parse_word(&typed, &mut Vec::new()).unwrap_or(Word {
                    form: typed,
                    ..Word::default()
                });
                actions.splice_words(count..count, [word.into()]);
                actions.choose_word(count);
                field.set_value("");
            }
        })
    };
    html! {
        <div class="new-word">
            <form {onsubmit}>
                <input ref={field} id="new-word" aria-label="New word" placeholder="Type a word, or paste a table"
                    autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false" />
                <button type="submit">{ "Add" }</button>
            </form>
            <DialogButton label="Import…" title="Import words"><import::Sources /></DialogButton>
        </div>
    }
}

/// Typed text as the document keeps it.
fn tidy(typed: &str) -> String {
    typed.trim().nfc().collect()
}
