//! Finds students' links in whatever a teacher pastes: mails, a spreadsheet's columns, a chat.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{Answer, Exercise};
use crate::Diagnostic;
use crate::text::link;

/// The most links that are marked at once.
pub const MAX_LINKS: usize = 1000;

const CHECKSUM_DIGITS: usize = 8;

/// One link among many.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PastedLink {
    /// The line of the pasted text on which its fragment starts, counted from 1.
    pub line: usize,
    /// Its fragment, or what there is of it.
    pub fragment: String,
}

impl PastedLink {
    /// The answer that it holds.
    ///
    /// # Errors
    /// If it is cut, damaged or newer, or is not an answer's link.
    pub fn answer(&self) -> Result<Answer, Diagnostic> {
        let mistaken_for = match link::kind(&self.fragment).as_deref() {
            Some(Exercise::KIND) => "the exercise's own link",
            Some(link::ANALYSIS) => "a link from “Share”, which has no name in it",
            _ => return Answer::from_link(&self.fragment),
        };
        Err(Diagnostic::error(format!("this is {mistaken_for}"))
            .with_hint("ask the student for the link that “Hand in” gives"))
    }
}

/// Every link in a text, in order. One that stands twice, as in a quoted reply, is listed once.
///
/// # Errors
/// If there are more than [`MAX_LINKS`].
pub fn find_links(text: &str) -> Result<Vec<PastedLink>, Diagnostic> {
    let (joined, line_starts) = join_lines(text);
    let (mut links, mut seen) = (Vec::new(), FxHashSet::default());
    for start in 0..joined.len() {
        let follows_hash = joined[..start].ends_with('#');
        if !follows_hash && line_starts.binary_search(&start).is_err() {
            continue;
        }
        let Some(fragment) = fragment_at(&joined[start..], follows_hash) else {
            continue;
        };
        if seen.insert(fragment) {
            let line = line_starts.partition_point(|&line_start| line_start <= start);
            links.push(PastedLink {
                line,
                fragment: fragment.into(),
            });
        }
        if links.len() > MAX_LINKS {
            let message = format!("at most {MAX_LINKS} links can be marked at once");
            return Err(Diagnostic::error(message).with_hint("paste them in parts"));
        }
    }
    Ok(links)
}

/// The text in ASCII, without what wrapping and quoting put into a link, and where each line starts in it.
fn join_lines(text: &str) -> (String, Vec<usize>) {
    let (mut joined, mut line_starts) = (String::new(), Vec::new());
    for line in text.replace("\r\n", "\n").split(['\n', '\r']) {
        line_starts.push(joined.len());
        // Mail filters put the whole address, escaped, inside one of their own.
        let line = line.replace("%23", "#");
        joined.extend(line.chars().filter(|&c| c.is_ascii_graphic() && c != '>'));
    }
    (joined, line_starts)
}

/// The fragment that a text starts with, if it starts with one.
fn fragment_at(text: &str, follows_hash: bool) -> Option<&str> {
    /// With no `#` before it, less than this is likelier to be prose, such as "answer 1."
    const LEAST_BARE_DATA: usize = 40;

    let kinds = [Answer::KIND, Exercise::KIND, link::ANALYSIS];
    let version = kinds.iter().find_map(|kind| text.strip_prefix(kind))?;
    let dotted = version.trim_start_matches(|c: char| c.is_ascii_digit());
    let data = dotted
        .strip_prefix('.')
        .filter(|_| dotted.len() < version.len())?;
    let after_data =
        data.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_');
    let is_checksum = |digits: &str| digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let checksum = after_data
        .strip_prefix('.')
        .and_then(|rest| rest.get(..CHECKSUM_DIGITS));
    match checksum.filter(|digits| is_checksum(digits)) {
        Some(_) => Some(&text[..text.len() - after_data.len() + 1 + CHECKSUM_DIGITS]),
        None if follows_hash || data.len() - after_data.len() >= LEAST_BARE_DATA => {
            Some(&text[..text.len() - after_data.len()])
        }
        None => None,
    }
}
