//! What may mislead in a word that reads without error.

use unicode_normalization::UnicodeNormalization;

use crate::Diagnostic;
use crate::graph::letters::{is_invisible, latin_twin, split_accents};

/// A quick test: every character that deceives starts with one of these bytes.
pub(crate) fn may_deceive(text: &str) -> bool {
    text.bytes()
        .any(|byte| matches!(byte, 0xC2 | 0xCE..=0xD4 | 0xE2 | 0xEF))
}

/// Characters that cannot be seen, and Cyrillic or Greek ones that pass for Latin.
pub fn deceptive_characters(text: &str) -> Vec<Diagnostic> {
    if text.is_ascii() {
        return Vec::new();
    }
    let base = |c: char| std::iter::once(c).nfd().next().unwrap_or(c);
    let is_latin = text.chars().any(|c| base(c).is_ascii_alphabetic());
    let warn = |(index, c): (usize, char)| {
        let code = format!("U+{:04X}", u32::from(c));
        let warning = if is_invisible(c) {
            Diagnostic::warning(format!("the invisible character {code} is ignored"))
                .with_hint("retype the word to be rid of it")
        } else if is_latin && matches!(c, '\u{370}'..='\u{52F}') {
            let latin = latin_twin(base(c))?;
            let script = if c < '\u{400}' { "Greek" } else { "Cyrillic" };
            Diagnostic::warning(format!(
                "`{c}` is {script} ({code}), not the Latin `{latin}`"
            ))
            .with_hint(format!("type `{latin}` if you meant that letter"))
        } else {
            return None;
        };
        Some(warning.at_column(index + 1))
    };
    text.chars().enumerate().filter_map(warn).collect()
}

/// An acute or a grave on a letter that is no anchor.
pub(super) fn stray_accent(typed: &str) -> Diagnostic {
    let (letter, _) = split_accents(typed, |_| true);
    Diagnostic::warning(format!(
        "`{letter}` bears no tone, so the accent of `{typed}` is none"
    ))
    .with_hint(format!(
        "to make it bear tone, add `class TBU = V {letter}` and `tier tones = H M L on TBU`"
    ))
}

/// A line to a segment that is no anchor.
pub(super) fn stray_line(segment: &str, tier: &str) -> Diagnostic {
    Diagnostic::warning(format!(
        "`{segment}` is no anchor of `{tier}`, so rules pass over its line"
    ))
    .with_hint(format!(
        "add it to the class that `{tier}` is on, or move the braces"
    ))
}
