//! What `apply` and `parse` print for one word.

use rustc_hash::FxHashSet;
use tierline::Diagnostic;
use tierline::analysis::Analysis;
use tierline::graph::Graph;

use super::json;

/// What stands for no output, as in foma's `flookup`.
pub const NO_OUTPUT: &str = "+?";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// The input, a tab and an output, on a line for each output
    Text,
    /// A line for each word, with the tiers and lines of its outputs
    Json,
}

/// Writes the outputs of one word as they come.
pub struct Results<'a> {
    analysis: &'a Analysis,
    format: Format,
    input: &'a str,
    text: &'a mut String,
    /// Where the first output goes in `text`.
    start: usize,
    /// The forms after the first. Most words have none, so this allocates nothing.
    later: FxHashSet<String>,
}

impl<'a> Results<'a> {
    pub fn new(
        analysis: &'a Analysis,
        format: Format,
        input: &'a str,
        text: &'a mut String,
    ) -> Self {
        if format == Format::Json {
            text.push_str("{\"input\":");
            json::push_string(text, input);
            text.push_str(",\"outputs\":[");
        }
        let start = text.len();
        Self {
            analysis,
            format,
            input,
            text,
            start,
            later: FxHashSet::default(),
        }
    }

    /// Adds an output. Only a parse from a lexicon has a gloss.
    pub fn push(&mut self, form: &str, gloss: &str, graph: &Graph) {
        match self.format {
            Format::Text => self.push_text(form),
            Format::Json => {
                if self.text.len() > self.start {
                    self.text.push(',');
                }
                let structure =
                    (!self.analysis.is_plain()).then(|| (graph, self.analysis.inventory()));
                json::push_output(self.text, form, gloss, structure);
            }
        }
    }

    /// Adds an output in the format that needs no graph.
    pub fn push_text(&mut self, form: &str) {
        if !self.is_repeated(form) {
            self.push_line(form);
        }
    }

    /// Ends the word. With an error it has no outputs; if it `is_cut`, it has more than these.
    pub fn finish(mut self, is_cut: Result<bool, &Diagnostic>) {
        if is_cut.is_err() {
            self.text.truncate(self.start);
        }
        match (self.format, is_cut) {
            (Format::Text, _) if self.text.len() == self.start => self.push_line(NO_OUTPUT),
            (Format::Text, _) => {}
            (Format::Json, Ok(false)) => self.text.push_str("]}\n"),
            (Format::Json, Ok(true)) => self.text.push_str("],\"cut\":true}\n"),
            (Format::Json, Err(error)) => {
                self.text.push_str("],\"error\":");
                json::push_string(self.text, &error.message);
                self.text.push_str("}\n");
            }
        }
    }

    /// Different graphs may be pronounced alike. The rules of a plain file give each string once.
    fn is_repeated(&mut self, form: &str) -> bool {
        if self.text.len() == self.start || self.analysis.is_plain() {
            return false;
        }
        let first = self.text[self.start + self.input.len() + 1..]
            .lines()
            .next();
        first == Some(form) || !self.later.insert(form.to_owned())
    }

    fn push_line(&mut self, form: &str) {
        self.text.push_str(self.input);
        self.text.push('\t');
        self.text.push_str(form);
        self.text.push('\n');
    }
}
