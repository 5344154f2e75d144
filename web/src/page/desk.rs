//! The editor on the user's own documents: it opens what the address names, and saves each edit.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use tierline::gallery;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::features::{Features, FeaturesProps};
use super::{bar::Bar, route, sheet::Sheet};
use crate::edit::Action;
use crate::engine::Client;
use crate::store::Library;
use crate::ui::{Notifier, use_notifier};
use crate::words::Importer;
use crate::workspace::{Actions, Workspace, use_editor};
use crate::{browser, insight, teach};

#[component]
pub(super) fn Desk(&FeaturesProps { features }: &FeaturesProps) -> Html {
    let (notifier, redraw) = (use_notifier(), use_force_update());
    let engine = (*use_memo((), |()| Client::default())).clone();
    let library = use_memo((), |()| {
        let library = Library::new(
            notifier.clone(),
            Callback::from(move |()| redraw.force_update()),
        );
        if !follow_address(&library, &notifier, features) && !library.resume() {
            library.open(gallery::FIRST.document());
        }
        library
    });
    let library = library.current();
    use_effect_with(features, {
        let library = library.clone();
        move |&features| {
            // The address may have changed while what it names could not be opened.
            if route::needs_features(&browser::fragment()) {
                follow_address(&library, &notifier, features);
            }
            let listeners = watch_the_tab(&library, notifier, features);
            || drop(listeners)
        }
    });
    let (opening, draft) = library.opened();
    // The workspace reads its draft once, so a later one need not draw it again.
    let draft = (*use_memo(opening, |_| draft)).clone();
    let workspace = html! {
        <Workspace key={opening} {draft} {engine}>
            <Autosave library={library.clone()} />
            <Importer><insight::Provider><Bar /><Sheet /></insight::Provider></Importer>
        </Workspace>
    };
    html! { <ContextProvider<Library> context={library}>{ for [workspace].into_iter() }</ContextProvider<Library>> }
}

/// Opens the analysis that the address names, and tells whether there was one.
fn follow_address(library: &Library, notifier: &Notifier, features: Option<Features>) -> bool {
    let fragment = browser::fragment();
    match features {
        None if route::needs_features(&fragment) => return false,
        Some(features) if teach::is_task(&fragment) => {
            return (features.open_task)(library, notifier);
        }
        _ => {}
    }
    if fragment.is_empty() {
        return false;
    }
    // The address would go on naming a version that the next edit leaves behind.
    if !fragment.starts_with("present/") {
        browser::clear_fragment();
    }
    route::linked(&fragment, features)
        .map(|document| library.open(document))
        .map_err(|fault| notifier.report(fault))
        .is_ok()
}

fn watch_the_tab(
    library: &Library,
    notifier: Notifier,
    features: Option<Features>,
) -> [EventListener; 4] {
    let [followed, hidden, closed, left] = std::array::from_fn(|_| library.clone());
    [
        EventListener::new(&window(), "hashchange", move |_| {
            _ = follow_address(&followed, &notifier, features)
        }),
        EventListener::new(&document(), "visibilitychange", move |_| _ = hidden.save()),
        EventListener::new(&window(), "pagehide", move |_| _ = closed.save()),
        EventListener::new_with_options(
            &window(),
            "beforeunload",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                if !left.save() {
                    event.prevent_default();
                }
            },
        ),
    ]
}

#[derive(PartialEq, Properties)]
struct AutosaveProps {
    library: Library,
}

/// Ties the editor to the stored document, and to the keys that act on the whole of it.
#[component]
fn Autosave(AutosaveProps { library }: &AutosaveProps) -> Html {
    let (editor, notifier) = (use_editor(), use_notifier());
    let (followed, library) = (library.clone(), library.clone());
    use_effect_with(editor.draft().clone(), move |draft| {
        followed.follow(draft);
        let title = &draft.grammar.title;
        document().set_title(&if title.is_empty() {
            "Tierline".into()
        } else {
            format!("{title} · Tierline")
        });
    });
    use_effect_with(editor.actions.clone(), move |actions| {
        let (replacing, undoing) = (actions.clone(), actions.clone());
        let other_tabs = EventListener::new(&window(), "storage", move |_| {
            if let Some(draft) = library.catch_up() {
                replacing.replace(draft);
                notifier.say("Updated with changes from another tab.");
            }
        });
        let options = EventListenerOptions::enable_prevent_default();
        let keys = EventListener::new_with_options(&document(), "keydown", options, move |event| {
            undo_key(event.unchecked_ref(), &undoing)
        });
        || drop((other_tabs, keys))
    });
    Html::default()
}

/// In a text field these keys stay the browser's.
fn undo_key(event: &KeyboardEvent, actions: &Actions) {
    let in_field = || {
        event
            .target_dyn_into::<Element>()
            .is_some_and(|it| it.matches("textarea, input:not([type=checkbox])") == Ok(true))
    };
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() || in_field() {
        return;
    }
    match (event.key().to_lowercase().as_str(), event.shift_key()) {
        ("z", false) => actions.act(Action::Undo),
        ("z", true) | ("y", false) => actions.act(Action::Redo),
        _ => return,
    }
    event.prevent_default();
}
