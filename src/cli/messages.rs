//! Messages on standard error: the file, the line, the cause and a hint.

use std::fmt::Write as _;
use std::io::{self, Write as _};

use tierline::Diagnostic;
use tierline::graph::{Graph, Inventory};
use tierline::text::excerpt;

use super::outcome::Stop;

/// A longer line of a file is not repeated under its message.
const MAX_QUOTED_CHARS: usize = 160;

/// What messages are about.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// The file, as the user named it.
    pub name: &'a str,
    /// Its text, if that is at hand.
    pub text: &'a str,
}

impl<'a> Place<'a> {
    /// The command line itself.
    pub const CALL: Place<'static> = Place::named("tierline");

    pub const fn named(name: &'a str) -> Self {
        Self { name, text: "" }
    }

    pub fn tell(self, diagnostic: &Diagnostic) {
        // If standard error is gone too, there is nobody left to tell.
        let _ = io::stderr().write_all(self.render(diagnostic).as_bytes());
    }

    pub fn tell_all<'d>(self, diagnostics: impl IntoIterator<Item = &'d Diagnostic>) {
        diagnostics
            .into_iter()
            .for_each(|diagnostic| self.tell(diagnostic));
    }

    /// Tells why the command cannot run.
    pub fn refuse(self, error: impl Into<Diagnostic>) -> Stop {
        self.tell(&error.into());
        Stop::Refused
    }

    fn render(self, diagnostic: &Diagnostic) -> String {
        let mut text = printable(self.name);
        for number in diagnostic
            .line
            .into_iter()
            .chain(diagnostic.line.and(diagnostic.column))
        {
            let _ = write!(text, ":{number}");
        }
        let severity = if diagnostic.is_error() {
            "error"
        } else {
            "warning"
        };
        let _ = writeln!(text, ": {severity}: {}", printable(&diagnostic.message));
        let line = diagnostic
            .line
            .and_then(|line| self.text.lines().nth(line.checked_sub(1)?));
        if let Some(line) = line.filter(|line| line.chars().nth(MAX_QUOTED_CHARS).is_none()) {
            let _ = writeln!(text, "    {}", printable(line.trim()));
        }
        if let Some(hint) = &diagnostic.hint {
            let _ = writeln!(text, "  hint: {}", printable(hint));
        }
        text
    }
}

/// A message about a word, with that word in it and the row that it came from as its place.
pub fn about_word(mut diagnostic: Diagnostic, word: &str, row: Option<usize>) -> Diagnostic {
    let mut subject = excerpt(word);
    match (diagnostic.line, diagnostic.column.take()) {
        (Some(line), _) => diagnostic.message += &format!(" (line {line} of the analysis)"),
        (None, Some(column)) => subject += &format!(", character {column}"),
        (None, None) => {}
    }
    // A step that meets a limit has named the word itself.
    if !diagnostic.message.ends_with(&subject) || !diagnostic.message.starts_with("the rule `") {
        diagnostic.message = format!("{subject}: {}", diagnostic.message);
    }
    diagnostic.line = row;
    diagnostic
}

/// Reads a word that was given as an argument, and tells what may mislead in it.
pub fn read_argument(word: &str, inventory: &Inventory) -> Result<Graph, Diagnostic> {
    let mut warnings = Vec::new();
    let graph = inventory.read_noting(word, &mut warnings);
    for warning in warnings {
        Place::CALL.tell(&about_word(warning, word, None));
    }
    graph
}

/// Tells why a word that was given as an argument cannot be processed.
pub fn bad_word(error: Diagnostic, word: &str) -> Stop {
    Place::CALL.tell(&about_word(error, word, None));
    Stop::BadWord
}

/// Text from a file cannot be allowed to steer the terminal.
pub fn printable(text: &str) -> String {
    let plain = |c: char| match c {
        '\t' | '\n' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(plain).collect()
}
