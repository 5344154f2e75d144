//! The messages about one text, of which there may not be too many.

use super::lines::Line;
use crate::Diagnostic;
use crate::ranking::sort_by_rank;

/// After this many errors, reading stops. Warnings past this many are dropped.
pub const MAX_DIAGNOSTICS: usize = 100;

#[derive(Default)]
pub(super) struct Report {
    diagnostics: Vec<Diagnostic>,
    errors: usize,
}

impl Report {
    /// Returns whether there is room for more.
    pub(super) fn add(&mut self, diagnostic: Diagnostic) -> bool {
        let warnings = self.diagnostics.len() - self.errors;
        if !self.is_full() && (diagnostic.is_error() || warnings < MAX_DIAGNOSTICS) {
            self.errors += usize::from(diagnostic.is_error());
            self.diagnostics.push(diagnostic);
        }
        !self.is_full()
    }

    pub(super) fn add_all(&mut self, diagnostics: Vec<Diagnostic>, line: &Line) {
        for diagnostic in diagnostics {
            self.add(diagnostic.at_line(line.number));
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.errors >= MAX_DIAGNOSTICS
    }

    pub(super) fn finish(mut self) -> Vec<Diagnostic> {
        sort_by_rank(&mut self.diagnostics, |it| it.line.unwrap_or(0));
        if self.is_full() {
            let error = Diagnostic::error(format!("reading stopped at {MAX_DIAGNOSTICS} errors"))
                .with_hint("check that this is a `.tier` file, and not a word list");
            self.diagnostics.push(error);
        }
        self.diagnostics
    }
}
