//! The visual code (Yli-Jyrä 2015, sections 4.1 and 6.2), for words and for rules.
//!
//! The paper's symbols are boxes: a tone, a mark and a vowel from top to bottom.
//! Here each box is read downwards, and spaces stand between the boxes:
//!
//! | column | meaning |
//! |---|---|
//! | `H\|a` | `H` and `a`, linked; neither has a later line |
//! | `/a` | `a`, linked to the next top node |
//! | `H\` | `H`, linked to the next bottom node |
//! | `.b`, `H.` | an unlinked node |
//! | `-b`, `H-` | an unlinked node between two lines of one node |

mod item;
mod read_rule;
mod word;
mod write_rule;

pub use read_rule::{MAX_RULE_CODE_BYTES, decode_rule};
pub use word::{Packed, decode, encode};
pub use write_rule::encode_rule;

use super::cursor::Cursor;
use super::symbol::{Awaited, Symbol};
use crate::Diagnostic;
use crate::ranking::sort_by_rank;
use crate::rule::{LineKind, SEGMENTS};

const COLUMNS: &str = "a column is one of `H|a`, `/a`, `H\\`, `.a`, `H.`, `-a`, `H-`";

/// The heading of the line that gives the order of a rule's rows.
const ROWS: &str = "rows";

/// What follows the mark of a rule's line.
const fn fading_mark(kind: LineKind) -> &'static str {
    match kind {
        LineKind::Solid => "",
        LineKind::FadingOut => "~",
        LineKind::FadingIn => "+",
    }
}

/// The rows of a rule as its lines of code imply them, given each mention's name and
/// whether it is empty: in the order of mention, and last the segments if there are any.
fn implied_rows<'a>(mentions: impl Iterator<Item = (&'a str, bool)>) -> Vec<&'a str> {
    let mut names = Vec::new();
    for (name, is_empty) in mentions {
        if !(names.contains(&name) || name == SEGMENTS && is_empty) {
            names.push(name);
        }
    }
    sort_by_rank(&mut names, |name| (*name == SEGMENTS).into());
    names
}

/// Reads the mark of a column.
fn read_mark(cursor: &mut Cursor, has_top: bool) -> Result<Symbol, Diagnostic> {
    let mark = cursor.peek();
    let Some(symbol) = mark.and_then(|mark| Symbol::marked(mark, has_top)) else {
        let wanted = if has_top {
            "`|`, `\\`, `.` or `-` after a label"
        } else {
            "a column"
        };
        return Err(cursor.expected(wanted).with_hint(COLUMNS));
    };
    cursor.bump();
    Ok(symbol)
}

/// Reads the columns of a line, each with `column`, and checks that they are code words.
fn read_line(
    cursor: &mut Cursor,
    mut column: impl FnMut(&mut Cursor, Awaited) -> Result<Symbol, Diagnostic>,
) -> Result<(Vec<Symbol>, Vec<usize>), Diagnostic> {
    let (mut symbols, mut offsets) = (Vec::new(), Vec::new());
    let mut awaited = Awaited::Nothing;
    while cursor.line_goes_on() {
        let start = cursor.offset();
        let symbol = column(cursor, awaited)?;
        if !cursor.is_at_break() {
            return Err(cursor
                .expected("a space after the column")
                .with_hint(COLUMNS));
        }
        awaited = (awaited.after(symbol)).map_err(|fault| cursor.error_at(start, fault))?;
        symbols.push(symbol);
        offsets.push(start);
    }
    match symbols.iter().rposition(|symbol| symbol.has_line()) {
        Some(last) if awaited != Awaited::Nothing => Err(cursor
            .error_at(offsets[last], "this line never reaches its other end")
            .with_hint("the last line of a group is written `H|a`")),
        _ => Ok((symbols, offsets)),
    }
}
