//! Saving the open document, without ever writing over what another tab saved.

use tierline::Diagnostic;
use tierline::text;

use super::record::{Record, Stamp};
use super::shelf::{Backend, DocumentId, Shelf, Unkept};
use crate::edit::{Draft, Entry};
use crate::shared::Shared;

/// Something about storage that the user must be told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mishap {
    Unkept(Unkept),
    /// Another tab saved the document first, so this tab's version became a copy.
    Forked,
    Damaged,
    Newer,
}

impl From<Mishap> for Diagnostic {
    fn from(mishap: Mishap) -> Self {
        match mishap {
            Mishap::Unkept(Unkept::Full) => {
                Self::error("the browser's storage is full, so your latest changes are not saved")
                    .with_hint(
                        "download this analysis from the File menu, or delete others under Open",
                    )
            }
            Mishap::Unkept(Unkept::Blocked) => Self::error(
                "the browser's storage is blocked, so your work lasts only while this tab is open",
            )
            .with_hint("download it from the File menu, or copy its link"),
            Mishap::Forked => Self::warning(
                "another tab changed this analysis too, so your version was saved as a copy",
            )
            .with_hint("both are under Open"),
            Mishap::Damaged => Self::warning(
                "a stored analysis is damaged, and what could be read of it was opened as a copy",
            )
            .with_hint("the original is untouched, and can be downloaded under Open"),
            Mishap::Newer => Self::error(
                "a stored analysis is from a newer release of Tierline, and was left untouched",
            )
            .with_hint("reload the page to get that release"),
        }
    }
}

/// The text of a word list, which is written a part at a time and kept while rules change.
#[derive(Default)]
struct WordsText {
    words: Shared<Vec<Entry>>,
    written: usize,
    text: String,
}

impl WordsText {
    /// Writes up to this many more words, and tells whether that was all.
    fn advance(&mut self, words: &Shared<Vec<Entry>>, most: usize) -> bool {
        if self.words != *words {
            *self = Self {
                words: words.clone(),
                ..Self::default()
            };
        }
        for word in words.iter().skip(self.written).take(most) {
            text::write_word(word, &mut self.text);
            self.written += 1;
        }
        self.written == words.len()
    }
}

pub(super) struct Keeper<B> {
    pub shelf: Shelf<B>,
    pub id: DocumentId,
    /// The version in the browser's storage that this tab's edits started from.
    base: Option<Stamp>,
    pub latest: Draft,
    /// What was last handed to the shelf.
    shelved: Option<Draft>,
    words: WordsText,
    /// The time, and a name that no document has.
    clock: fn() -> (Stamp, DocumentId),
}

impl<B: Backend> Keeper<B> {
    pub fn new(backend: B, clock: fn() -> (Stamp, DocumentId)) -> Self {
        let latest = Draft::default();
        Self {
            shelf: Shelf::new(backend),
            id: DocumentId::default(),
            base: None,
            shelved: Some(latest.clone()),
            latest,
            words: WordsText::default(),
            clock,
        }
    }

    pub fn has_changes(&self) -> bool {
        self.shelved.as_ref() != Some(&self.latest)
    }

    /// Makes this the open document, under a new name.
    pub fn open_new(&mut self, draft: Draft) {
        (self.id, self.base) = ((self.clock)().1, None);
        (self.latest, self.shelved) = (draft, None);
    }

    /// Opens a stored document, and tells whether there was one that could be opened.
    pub fn open(&mut self, id: &DocumentId, mishaps: &mut Vec<Mishap>) -> bool {
        match self.shelf.read(id) {
            Some(Record::Sound(document, _)) => {
                (self.id, self.base) = (id.clone(), self.shelf.stamp(id));
                self.latest = document.into();
                self.shelved = Some(self.latest.clone());
            }
            Some(Record::Damaged(mut document)) => {
                document.title = format!("{} (recovered)", document.title).trim().into();
                self.open_new(document.into());
                mishaps.push(Mishap::Damaged);
            }
            Some(Record::Newer) => {
                mishaps.push(Mishap::Newer);
                return false;
            }
            None => return false,
        }
        true
    }

    /// The stored document that says just what this one does, if there is one.
    pub fn twin_of(&self, draft: &Draft) -> Option<DocumentId> {
        let document = draft.document();
        let namesakes = self
            .shelf
            .list()
            .into_iter()
            .filter(|listing| listing.title == document.title);
        let is_twin = |id: &DocumentId| matches!(self.shelf.read(id), Some(Record::Sound(other, _)) if other == document);
        namesakes.map(|listing| listing.id).find(is_twin)
    }

    /// Takes up another tab's version, unless this tab has changes of its own.
    pub fn catch_up(&mut self) -> Option<Draft> {
        if self.has_changes()
            || self.shelf.is_unkept(&self.id)
            || !self.shelf.was_changed(&self.id, self.base)
        {
            return None;
        }
        let Record::Sound(document, stamp) = self.shelf.read(&self.id)? else {
            return None;
        };
        self.base = Some(stamp);
        self.latest = self.latest.revised_to(&document.into());
        self.shelved = Some(self.latest.clone());
        Some(self.latest.clone())
    }

    /// Takes the editor's draft. One that says the same as the saved one needs no saving.
    pub fn follow(&mut self, draft: &Draft) {
        self.latest = draft.clone();
        if self
            .shelved
            .as_ref()
            .is_some_and(|shelved| shelved.says_the_same(draft))
        {
            self.shelved = Some(draft.clone());
        }
    }

    /// Does a bounded part of the next saving's work, and tells whether the rest is quick.
    pub fn prepare(&mut self) -> bool {
        self.words.advance(&self.latest.words, 1000)
    }

    pub fn save(&mut self, mishaps: &mut Vec<Mishap>) {
        if !self.has_changes() && !self.shelf.is_unkept(&self.id) {
            return;
        }
        let (now, unused) = (self.clock)();
        if self.shelf.was_changed(&self.id, self.base) {
            (self.id, self.base) = (unused, None);
            mishaps.push(Mishap::Forked);
        }
        self.words.advance(&self.latest.words, usize::MAX);
        let text = [
            text::write(&self.latest.grammar).as_str(),
            "\n",
            &self.words.text,
        ]
        .concat();
        let stamp = now.max(Stamp(self.base.unwrap_or_default().0 + 1));
        match self.shelf.write(&self.id, stamp, &text) {
            Ok(()) => self.base = Some(stamp),
            Err(cause) => mishaps.push(Mishap::Unkept(cause)),
        }
        self.shelved = Some(self.latest.clone());
    }
}

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};
    use std::collections::BTreeMap;
    use std::rc::Rc;

    use super::*;

    /// Clones are tabs of one browser.
    #[derive(Clone, Default)]
    struct Memory {
        values: Rc<RefCell<BTreeMap<String, String>>>,
        full: Rc<Cell<bool>>,
    }

    impl Backend for Memory {
        fn keys(&self) -> Vec<String> {
            self.values.borrow().keys().cloned().collect()
        }

        fn get(&self, key: &str) -> Option<String> {
            self.values.borrow().get(key).cloned()
        }

        fn peek(&self, key: &str) -> Option<String> {
            self.get(key)
        }

        fn set(&mut self, key: &str, value: &str) -> Result<(), Unkept> {
            if self.full.get() {
                return Err(Unkept::Full);
            }
            self.values.borrow_mut().insert(key.into(), value.into());
            Ok(())
        }

        fn remove(&mut self, key: &str) {
            self.values.borrow_mut().remove(key);
        }
    }

    fn tab(memory: &Memory) -> Keeper<Memory> {
        thread_local!(static NOW: Cell<u64> = const { Cell::new(0) });
        Keeper::new(memory.clone(), || {
            NOW.set(NOW.get() + 1);
            (Stamp(NOW.get()), DocumentId(NOW.get().to_string()))
        })
    }

    fn retitle(tab: &mut Keeper<Memory>, title: &str) {
        tab.follow(
            &tab.latest
                .with_grammar(|document| document.title = title.into()),
        );
    }

    fn save(tab: &mut Keeper<Memory>) -> Vec<Mishap> {
        let mut mishaps = Vec::new();
        tab.save(&mut mishaps);
        mishaps
    }

    fn titles(tab: &Keeper<Memory>) -> Vec<String> {
        tab.shelf
            .list()
            .into_iter()
            .map(|listing| listing.title)
            .collect()
    }

    fn two_tabs_on_one_document(memory: &Memory) -> [Keeper<Memory>; 2] {
        let (mut first, mut second) = (tab(memory), tab(memory));
        first.open_new(text::read("title Old\nword ba").0.into());
        save(&mut first);
        assert!(second.open(&first.id, &mut Vec::new()));
        [first, second]
    }

    #[test]
    fn an_idle_tab_follows_the_other() {
        let [mut first, mut second] = two_tabs_on_one_document(&Memory::default());
        retitle(&mut first, "New");
        save(&mut first);
        assert_eq!(
            second.catch_up().unwrap().document(),
            first.latest.document()
        );
        assert!(!second.has_changes());
    }

    #[test]
    fn when_both_tabs_edit_both_versions_are_kept() {
        let [mut first, mut second] = two_tabs_on_one_document(&Memory::default());
        retitle(&mut first, "First");
        retitle(&mut second, "Second");
        assert_eq!(save(&mut first), []);
        assert_eq!(second.catch_up(), None);
        assert_eq!(save(&mut second), [Mishap::Forked]);
        assert_eq!(titles(&first), ["Second", "First"]);
    }

    #[test]
    fn a_full_store_keeps_the_old_version_and_later_takes_the_new() {
        let memory = Memory::default();
        let [mut first, second] = two_tabs_on_one_document(&memory);
        memory.full.set(true);
        retitle(&mut first, "New");
        assert_eq!(save(&mut first), [Mishap::Unkept(Unkept::Full)]);
        assert_eq!([titles(&first), titles(&second)], [["New"], ["Old"]]);
        memory.full.set(false);
        assert_eq!(save(&mut first), []);
        assert_eq!(titles(&second), ["New"]);
    }

    #[test]
    fn a_damaged_record_is_copied_and_left_alone() {
        let (mut memory, id) = (Memory::default(), DocumentId("x".into()));
        let damaged = "tierline-store 1 5 900\ntitle Cut\nwo";
        memory.set(&id.key(), damaged).unwrap();
        let (mut tab, mut mishaps) = (tab(&memory), Vec::new());
        assert!(tab.open(&id, &mut mishaps));
        tab.save(&mut mishaps);
        assert_eq!(mishaps, [Mishap::Damaged]);
        assert_eq!(tab.latest.grammar.title, "Cut (recovered)");
        assert_eq!(memory.get(&id.key()).unwrap(), damaged);
    }
}
