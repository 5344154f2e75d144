//! The analyses that come with Tierline: every `.tier` file in `static/gallery`.

use crate::analysis::Document;
use crate::text;

/// An analysis of the gallery.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    /// Its file's name, without `.tier`.
    pub name: &'static str,
    /// Its `.tier` text.
    pub text: &'static str,
}

impl Example {
    /// Its text, read.
    pub fn document(&self) -> Document {
        text::read(self.text).0
    }

    /// Its title, found without reading the rest.
    pub fn title(&self) -> &'static str {
        let mut lines = self.text.lines();
        let title = lines.find_map(|line| line.strip_prefix("title "));
        title.map_or(self.name, str::trim)
    }
}

/// What a first visit opens on. The page has it before the rest of the gallery is loaded.
pub const FIRST: Example = Example {
    name: "kerewe",
    text: include_str!("../static/gallery/kerewe.tier"),
};

/// Every example, in the order of their names.
pub fn all() -> &'static [Example] {
    include!(concat!(env!("OUT_DIR"), "/gallery.rs"))
}

/// The example of this name.
pub fn named(name: &str) -> Option<&'static Example> {
    let mut examples = all().iter();
    examples.find(|example| example.name.eq_ignore_ascii_case(name))
}
