//! The user's documents as components see them: which one is open, and how to open another.

use std::cell::{Cell, RefCell};

use gloo::timers::future::TimeoutFuture;
use tierline::analysis::Document;
use tierline::ranking::sort_by_rank;
use yew::prelude::*;

use super::keeper::{Keeper, Mishap};
use super::local::{Local, clock, recall, remember};
use super::shelf::{DocumentId, Listing};
use crate::browser;
use crate::edit::Draft;
use crate::shared::Shared;
use crate::ui::Notifier;

/// How long after an edit it is saved. Leaving the page saves at once.
const SAVE_AFTER_MS: u32 = 250;
const OPEN_DOCUMENT: &str = "open";

struct Inner {
    keeper: RefCell<Keeper<Local>>,
    /// How many documents have been opened; each gets an editor of its own.
    openings: Cell<u32>,
    saving_soon: Cell<bool>,
    /// Whether the user has been told that saving fails.
    warned: Cell<bool>,
    notifier: Notifier,
    changed: Callback<()>,
}

/// A handle on the stored documents. It differs from an earlier one when its fields do.
#[derive(Clone, PartialEq)]
pub(crate) struct Library {
    inner: Shared<Inner>,
    /// The open document.
    pub id: DocumentId,
    /// The browser refused the open document's latest version.
    pub unkept: bool,
}

/// There is none in an embedded page, which stores nothing.
#[hook]
pub(crate) fn use_library() -> Option<Library> {
    use_context()
}

impl Library {
    /// `changed` is called when [`Self::current`] would give another value.
    pub(crate) fn new(notifier: Notifier, changed: Callback<()>) -> Self {
        let inner = Inner {
            keeper: RefCell::new(Keeper::new(Local::new(), clock)),
            openings: Cell::default(),
            saving_soon: Cell::default(),
            warned: Cell::default(),
            notifier,
            changed,
        };
        Self {
            inner: Shared::new(inner),
            id: DocumentId::default(),
            unkept: false,
        }
    }

    pub(crate) fn current(&self) -> Self {
        let keeper = self.inner.keeper.borrow();
        Self {
            inner: self.inner.clone(),
            id: keeper.id.clone(),
            unkept: keeper.shelf.is_unkept(&keeper.id),
        }
    }

    /// The open document, with a number that changes when another is opened.
    pub(crate) fn opened(&self) -> (u32, Draft) {
        (
            self.inner.openings.get(),
            self.inner.keeper.borrow().latest.clone(),
        )
    }

    /// The latest first.
    pub fn list(&self) -> Vec<Listing> {
        self.inner.keeper.borrow().shelf.list()
    }

    pub fn text(&self, id: &DocumentId) -> Option<String> {
        self.inner.keeper.borrow().shelf.text(id)
    }

    /// Stores a document beside the others, and opens it.
    pub fn open_as_new(&self, document: Document) -> DocumentId {
        self.switch(|keeper, _| {
            keeper.open_new(document.into());
            true
        });
        self.current().id
    }

    /// As [`Self::open_as_new`], but an unchanged earlier copy is opened in place of another.
    pub fn open(&self, document: Document) {
        let draft = Draft::from(document);
        self.switch(|keeper, mishaps| {
            if !keeper
                .twin_of(&draft)
                .is_some_and(|twin| keeper.open(&twin, mishaps))
            {
                keeper.open_new(draft);
            }
            true
        });
    }

    /// Opens a `.tier` text. One with errors opens as far as it can be read, and its text waits
    /// in the text panel to be mended.
    pub fn open_text(&self, text: &str) {
        let (document, problems) = tierline::text::read(text);
        match problems.into_iter().find(tierline::Diagnostic::is_error) {
            None => self.open(document),
            Some(problem) => {
                self.open_as_new(document).keep_unfinished_text(Some(text));
                self.inner.notifier.report(problem);
            }
        }
    }

    /// Tells whether there is such a document.
    pub fn switch_to(&self, id: &DocumentId) -> bool {
        self.switch(|keeper, mishaps| keeper.open(id, mishaps))
    }

    /// Opens what this tab had open, or else what was saved last, if there is any.
    pub(crate) fn resume(&self) -> bool {
        let mut ids: Vec<_> = self.list().into_iter().map(|listing| listing.id).collect();
        let own = recall(OPEN_DOCUMENT);
        sort_by_rank(&mut ids, |id| (Some(&id.0) != own.as_ref()).into());
        ids.iter().any(|id| self.switch_to(id))
    }

    /// Deletes a document other than the open one, which may then find room.
    pub fn delete(&self, id: &DocumentId) {
        self.inner.keeper.borrow_mut().shelf.remove(id);
        self.save();
    }

    /// Takes the editor's latest version, and saves it shortly.
    pub(crate) fn follow(&self, draft: &Draft) {
        self.inner.keeper.borrow_mut().follow(draft);
        if !self.inner.keeper.borrow().has_changes() || self.inner.saving_soon.replace(true) {
            return;
        }
        let this = self.clone();
        wasm_bindgen_futures::spawn_local(async move {
            TimeoutFuture::new(SAVE_AFTER_MS).await;
            while !this.inner.keeper.borrow_mut().prepare() {
                browser::breathe().await;
            }
            this.inner.saving_soon.set(false);
            this.save();
        });
    }

    /// Another tab's version of the open document, if this tab should take it.
    pub(crate) fn catch_up(&self) -> Option<Draft> {
        self.inner.keeper.borrow_mut().catch_up()
    }

    /// Saves now, and tells whether closing the tab would lose nothing.
    pub(crate) fn save(&self) -> bool {
        self.act(Keeper::save);
        !self.inner.keeper.borrow().shelf.has_unkept()
    }

    fn switch(&self, open: impl FnOnce(&mut Keeper<Local>, &mut Vec<Mishap>) -> bool) -> bool {
        self.act(|keeper, mishaps| {
            keeper.save(mishaps);
            let opened = open(keeper, mishaps);
            keeper.save(mishaps);
            self.inner
                .openings
                .update(|count| count + u32::from(opened));
            opened
        })
    }

    fn act<T>(&self, act: impl FnOnce(&mut Keeper<Local>, &mut Vec<Mishap>) -> T) -> T {
        let mut mishaps = Vec::new();
        let outcome = act(&mut self.inner.keeper.borrow_mut(), &mut mishaps);
        let now = self.current();
        for mishap in mishaps {
            if !(matches!(mishap, Mishap::Unkept(_)) && self.inner.warned.replace(true)) {
                self.inner.notifier.report(mishap);
            }
        }
        self.inner.warned.update(|warned| warned && now.unkept);
        remember(OPEN_DOCUMENT, Some(&now.id.0));
        self.inner.changed.emit(());
        outcome
    }
}
