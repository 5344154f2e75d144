//! The small parts that every feature builds its controls from. None knows the document.

mod clipboard;
mod dialog;
mod field;
mod icon;
mod lens;
mod menu;
mod message;
mod notices;

pub(crate) use dialog::{Dialog, DialogButton, use_close_dialog};
pub(crate) use field::{Field, Typed, checkbox, note_lines, select, toggle};
pub(crate) use icon::{Icon, IconButton};
pub(crate) use lens::{Lens, filtered};
pub(crate) use menu::Menu;
pub(crate) use message::{counted, grouped, problem, prose, sentence};
pub(crate) use notices::{Notices, Notifier, use_notifier};
