//! Taking in what is pasted, dropped or opened anywhere on the page.

use std::cell::Cell;

use gloo::timers::future::TimeoutFuture;
use tierline::Diagnostic;
use tierline::analysis::{Step, StepKind};
use tierline::table::{MAX_TABLE_BYTES, Options};
use tierline::text::{link, tidy_script};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{ClipboardEvent, Element, FileList};
use yew::prelude::*;

use super::reading::{Content, Language, ReadFile, WordList};
use super::review::Reviewed;
use crate::browser;
use crate::edit::{Action, Edit};
use crate::engine::{Client, unpack_words};
use crate::shared::Shared;
use crate::store::{Library, use_library};
use crate::ui::{Notifier, counted, use_notifier};
use crate::workspace::{Actions, use_editor};

/// Reading that takes longer than this shows its progress.
const QUICK_MS: u32 = 300;

#[derive(Clone, PartialEq)]
pub(super) enum Stage {
    Idle,
    /// With the share that is done, in percent, once that is known.
    Busy(Option<usize>),
    Reviewing(Shared<Reviewed>),
}

#[derive(Clone, PartialEq)]
pub(super) struct Intake {
    stage: UseStateSetter<Stage>,
    /// Counts the imports, so that one that was cancelled or overtaken knows it.
    turn: Shared<Cell<u32>>,
    engine: Client,
    actions: Actions,
    library: Option<Library>,
    notifier: Notifier,
}

#[hook]
pub(super) fn use_intake(stage: UseStateSetter<Stage>) -> Intake {
    let editor = use_editor();
    Intake {
        stage,
        turn: use_memo((), |()| Cell::new(0)).into(),
        engine: editor.engine,
        actions: editor.actions,
        library: use_library(),
        notifier: use_notifier(),
    }
}

impl Intake {
    pub fn text(&self, text: &str) {
        match text.trim().split_once('#') {
            Some((_, fragment))
                if link::kind(text).is_some() && !text.trim().contains(['\t', ' ']) =>
            {
                _ = gloo::utils::window().location().set_hash(fragment)
            }
            _ => self.read(
                ReadFile {
                    options: Options::default(),
                    bytes: text.as_bytes().to_vec().into(),
                },
                false,
            ),
        }
    }

    pub fn files(&self, files: Option<FileList>) {
        let Some(files) = files else { return };
        let Some(file) = files.get(0).map(gloo::file::File::from) else {
            return;
        };
        if files.length() > 1 {
            self.notifier.report(
                Diagnostic::warning(format!("only `{}` is read", file.name()))
                    .with_hint("drop the other files one at a time"),
            );
        }
        if file.size() > MAX_TABLE_BYTES as u64 {
            let message = format!(
                "`{}` is larger than {} MB",
                file.name(),
                MAX_TABLE_BYTES >> 20
            );
            return self
                .notifier
                .report(Diagnostic::error(message).with_hint("split it, or use the command line"));
        }
        let this = self.clone();
        spawn_local(async move {
            let options = Options {
                file_name: file.name(),
                ..Options::default()
            };
            match gloo::file::futures::read_as_bytes(&file).await {
                Ok(bytes) => this.read(
                    ReadFile {
                        options,
                        bytes: bytes.into(),
                    },
                    false,
                ),
                Err(_) => this.notifier.report(
                    Diagnostic::error(format!("`{}` could not be read", file.name()))
                        .with_hint("it may be a folder, or have been moved"),
                ),
            }
        });
    }

    /// A table that leaves nothing in doubt is added at once, unless it is `under_review`.
    pub fn read(&self, file: ReadFile, under_review: bool) {
        let (this, timer, turn) = (self.clone(), self.clone(), self.next_turn());
        spawn_local(async move {
            TimeoutFuture::new(QUICK_MS).await;
            if timer.turn.get() == turn && !under_review {
                timer.stage.set(Stage::Busy(None));
            }
        });
        spawn_local(async move {
            let content = this.engine.ask(&file).await;
            if this.turn.get() != turn {
                return;
            }
            this.next_turn();
            match content {
                Ok(Content::Table(list))
                    if under_review
                        || list.count == 0
                        || !list.questions.is_empty()
                        || !list.problems.is_empty() =>
                {
                    this.stage
                        .set(Stage::Reviewing(Shared::new(Reviewed { file, list })));
                }
                Ok(Content::Table(list)) => this.add(&list, false),
                Ok(Content::Text(language, text, warning)) => {
                    this.cancel();
                    warning
                        .into_iter()
                        .for_each(|warning| this.notifier.report(warning));
                    this.open(language, &file.options.file_name, &text);
                }
                Err(failure) => {
                    this.cancel();
                    this.notifier.report(failure);
                }
            }
        });
    }

    /// Adds the words after the table's own, or in their place, as one undo step.
    pub fn add(&self, list: &WordList, replace: bool) {
        let (this, turn, batches) = (self.clone(), self.next_turn(), list.batches.clone());
        spawn_local(async move {
            let mut words = Vec::new();
            for (done, batch) in batches.iter().enumerate() {
                if done > 0 {
                    this.stage
                        .set(Stage::Busy(Some(100 * done / batches.len())));
                    browser::breathe().await;
                }
                words.extend(unpack_words(batch).map(|word| Shared::new(word.into())));
            }
            if this.turn.get() == turn {
                this.notifier
                    .say(format!("Added {}.", counted(words.len(), "word")));
                this.actions.act(Action::Edit(
                    Edit::Words(if replace { 0 } else { usize::MAX }..usize::MAX, words),
                    None,
                ));
            }
            this.cancel();
        });
    }

    pub fn cancel(&self) {
        self.next_turn();
        self.stage.set(Stage::Idle);
    }

    fn open(&self, language: Language, file_name: &str, text: &str) {
        let kind = match language {
            Language::Tier => {
                return self
                    .library
                    .iter()
                    .for_each(|library| library.open_text(text));
            }
            Language::Rewrite => StepKind::Rewrite(tidy_script(text)),
            Language::TwoLevel => StepKind::TwoLevel(tidy_script(text)),
        };
        let step = Step::new(file_name.split('.').next().unwrap_or_default(), kind);
        self.notifier
            .say(format!("Added `{file_name}` as the last step."));
        self.actions
            .edit(move |document| document.steps.push(step.into()));
    }

    fn next_turn(&self) -> u32 {
        self.turn.update(|turn| turn + 1);
        self.turn.get()
    }

    /// A field keeps what is pasted into it, unless that is a table and the field is a word's.
    pub fn paste(&self, event: &Event) {
        let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() else {
            return;
        };
        let text = data.get_data("text/plain").unwrap_or_default();
        let within = |selector| {
            event
                .target_dyn_into::<Element>()
                .is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
        };
        let is_table = text.trim().contains(['\n', '\r', '\t']);
        if within("dialog")
            || (within("input, textarea") && !(is_table && within(".word-table, .new-word")))
        {
            return;
        }
        event.prevent_default();
        if text.trim().is_empty() {
            self.files(data.files())
        } else {
            self.text(&text)
        }
    }

    /// The browser would otherwise leave the page to show a dropped file.
    pub fn drag(&self, event: &Event) {
        let data = event.unchecked_ref::<DragEvent>().data_transfer();
        let Some(data) = data.filter(|data| data.types().includes(&"Files".into(), 0)) else {
            return;
        };
        event.prevent_default();
        gloo::utils::body()
            .class_list()
            .toggle_with_force("dropping", event.type_() == "dragover")
            .ok();
        if event.type_() == "drop" {
            self.files(data.files());
        }
    }
}
