//! From a document to its `.tier` text.

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::declarations::{class_text, slot_text, spell_text, tier_text};
use super::drawing::block_lines;
use super::keywords::TierNames;
use super::quoting::{free_text, read_name, read_note};
use super::reader::FORMAT;
use super::script::tidy_script;
use super::switches::{NAMES, association_text, default_text, value_text};
use super::word::word_text;
use crate::document::{Document, Noted, Slot, Step, StepKind, Word};
use crate::graph::SpellingSwitches;
use crate::ranking::sort_by_rank;
use crate::rule::Rule;

const INDENT: &str = "  ";

/// The width of the first word of a line in a block, so that the items line up.
const KEYWORD_WIDTH: usize = 9;

/// The `.tier` text of a document.
pub fn write(document: &Document) -> String {
    let mut writer = Writer::new(document);
    writer.line("tierline", &FORMAT.to_string());
    if !document.title.is_empty() {
        writer.line("title", &free_text(&document.title, read_name));
    }
    writer.notes(&document.notes);
    writer.paragraph();
    writer.statements("class", &document.classes, class_text);
    writer.statements("tier", &document.tiers, tier_text);
    writer.statements("spell", &document.spells, spell_text);
    writer.switches(document);
    for step in &document.steps {
        writer.paragraph();
        writer.step(step);
        writer.notes(&step.notes);
    }
    for slot in &document.lexicon {
        writer.paragraph();
        writer.slot(slot);
        writer.notes(&slot.notes);
    }
    writer.paragraph();
    writer.statements("word", &document.words, word_text);
    writer.finish()
}

/// The text of one step, without its notes, as it would stand in this document.
pub fn write_step(document: &Document, step: &Step) -> String {
    let mut writer = Writer::new(document);
    writer.step(step);
    writer.finish()
}

/// Appends a word's lines, its notes included, as [`write`] ends a text with them.
pub fn write_word(word: &Noted<Word>, text: &mut String) {
    let mut writer = Writer::new(&Document::default());
    writer.statements("word", std::slice::from_ref(word), word_text);
    text.push_str(&writer.finish());
}

struct Writer {
    text: String,
    tiers: TierNames,
}

impl Writer {
    fn new(document: &Document) -> Self {
        Self {
            text: String::new(),
            tiers: TierNames::new(document.tiers.iter().map(|tier| tier.name.clone())),
        }
    }

    fn finish(mut self) -> String {
        if self.text.ends_with("\n\n") {
            self.text.pop();
        }
        if is_nfc(&self.text) {
            self.text
        } else {
            self.text.nfc().collect()
        }
    }

    fn paragraph(&mut self) {
        if !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    fn line(&mut self, keyword: &str, rest: &str) {
        let space = if rest.is_empty() { "" } else { " " };
        self.text.extend([keyword, space, rest, "\n"]);
    }

    fn indented(&mut self, text: &str) {
        let indent = if text.is_empty() { "" } else { INDENT };
        self.text.extend([indent, text, "\n"]);
    }

    fn block_line(&mut self, keyword: &str, rest: &str) {
        self.indented(format!("{keyword:KEYWORD_WIDTH$} {rest}").trim_end());
    }

    fn notes<'a>(&mut self, notes: impl IntoIterator<Item = &'a String>) {
        for note in notes {
            self.line("note", &free_text(note, read_note));
        }
    }

    fn statements<T>(&mut self, keyword: &str, statements: &[Noted<T>], text: fn(&T) -> String) {
        for statement in statements {
            self.line(keyword, &text(statement));
            self.notes(&statement.notes);
        }
    }

    fn switches(&mut self, document: &Document) {
        let notes = &document.switch_notes;
        let first_note = |name: &str| notes.iter().position(|(switch, _)| switch == name);
        let mut names = NAMES;
        sort_by_rank(&mut names, |name| first_note(name).map_or(0, |at| at + 1));
        for name in names {
            let value = value_text(name, &document.spelling, &document.switches);
            // A note keeps its `set` line in the text, even at the default value.
            let default = || first_note(name).map(|_| default_text(name).into());
            if let Some(value) = value.or_else(default) {
                self.line("set", &format!("{name} {value}"));
                self.notes(
                    notes
                        .iter()
                        .filter(|(s, _)| s == name)
                        .map(|(_, note)| note),
                );
            }
        }
    }

    fn step(&mut self, step: &Step) {
        if step.off {
            self.text += "off ";
        }
        let name = free_text(&step.name, read_name);
        match &step.kind {
            StepKind::Rule(rule) => self.drawing("rule", &name, rule, false),
            StepKind::Constraint(constraint) => {
                self.drawing("constraint", &name, &constraint.pattern, constraint.blocks);
            }
            StepKind::Rewrite(script) => self.script("rewrite", &name, script),
            StepKind::TwoLevel(script) => self.script("twolevel", &name, script),
            StepKind::Associate(association) => {
                self.line("associate", &association_text(association, &self.tiers));
                if !name.is_empty() {
                    self.block_line("name", &name);
                }
            }
        }
        for name in NAMES {
            if let Some(value) = value_text(name, &SpellingSwitches::default(), &step.switches) {
                self.block_line("set", &format!("{name} {value}"));
            }
        }
    }

    fn drawing(&mut self, keyword: &str, name: &str, rule: &Rule, blocks: bool) {
        self.line(keyword, name);
        for (keyword, rest) in block_lines(rule, blocks, &self.tiers) {
            self.block_line(&keyword, &rest);
        }
    }

    fn script(&mut self, keyword: &str, name: &str, script: &str) {
        self.line(keyword, name);
        for line in tidy_script(script).lines() {
            self.indented(line);
        }
    }

    fn slot(&mut self, slot: &Slot) {
        self.line("lexicon", &slot_text(slot));
        for morpheme in &slot.morphemes {
            self.indented(&word_text(&Word {
                form: morpheme.form.clone(),
                expected: Vec::new(),
                gloss: morpheme.gloss.clone(),
            }));
        }
    }
}
