//! Carries out marked edits, in one scan from the left.
//!
//! Segments are written as they are read. A tone is written at its first line, or
//! where it floats, and that may be before or after it is read. So the writer
//! holds a few tones back, or guesses a few ahead, and a wrong guess leads nowhere.
//! It also guesses which tones end up floating, and which line is a tone's last.

mod lines;
mod nodes;
mod numbered;

pub(super) use numbered::{WriterId, Writers};

use smallvec::SmallVec;

use super::plan::{Edit, Plan};
use super::token::{Sign, Token, Tokens};

/// How many tones may lie between a tone's old place and its new one, itself included.
pub const REACH: i8 = 2;

/// A tone's place in its tier: 0 is the last one read, 2 the next, and 1 between them.
type Position = i8;

/// What becomes of a tone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Outcome {
    Linked(Token),
    Floating(Token),
    Merged,
    Deleted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Held {
    position: Position,
    outcome: Outcome,
    /// Whether the place where it would float is behind.
    due: bool,
}

/// The last segment that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Anchor {
    /// It has no line yet.
    Free,
    /// Floating tones were moved in front of it, so it must get a line.
    Promised,
    /// It has a line to the tone that is open, if one is.
    Lined,
    Deleted,
    /// It can get no line any more.
    #[default]
    Closed,
}

/// The last tone that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Current {
    /// It was the last token, so it floats in the input unless a line comes next.
    Fresh(Fate),
    Settled(Fate),
    /// It has lost what was guessed to be its last line.
    #[default]
    Spent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Fate {
    Linked,
    /// It will float, and its place is still to come.
    Unplaced,
    Placed,
    Deleted,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Writer {
    held: SmallVec<[Held; 2]>,
    ahead: SmallVec<[Outcome; 2]>,
    /// The tone that was written last, if it gets another line.
    open: Option<Position>,
    /// Whether that tone has a line to the last segment.
    joined: bool,
    /// New lines of the last segment, and their tones if those are new too.
    pending: SmallVec<[(Position, Option<Sign>); 2]>,
    /// The edit, by its number, that waits for the next token.
    edit: Option<usize>,
    anchor: Anchor,
    current: Current,
}

/// A writer after some steps, and what it has written in them.
#[derive(Clone, Debug)]
pub(super) struct Branch {
    pub writer: Writer,
    pub written: SmallVec<[Token; 4]>,
}

type Branches = Vec<Branch>;

fn then(branches: Branches, step: impl FnMut(Branch) -> Branches) -> Branches {
    branches.into_iter().flat_map(step).collect()
}

impl Writer {
    /// Whether nothing is left to write, and no guess is left to confirm.
    pub fn is_done(&self) -> bool {
        let is_placed = self.current != Current::Settled(Fate::Unplaced);
        is_placed && self.held.is_empty() && self.ahead.is_empty() && self.open.is_none()
    }
}

impl Branch {
    /// Writes the floating tones that nothing holds back any more.
    fn release(&mut self) {
        while let (None, Some(held)) = (self.writer.open, self.writer.held.first()) {
            match held.outcome {
                Outcome::Floating(tone) if held.due => {
                    self.written.push(tone);
                    if self.writer.anchor == Anchor::Free {
                        self.writer.anchor = Anchor::Closed;
                    }
                }
                Outcome::Merged | Outcome::Deleted => {}
                _ => return,
            }
            self.writer.held.remove(0);
        }
    }

    /// The tone that was read last floats here, unless it has been forced along already.
    fn place_current(&mut self) {
        if let Some(held) = self.writer.held.iter_mut().find(|held| held.position == 0) {
            held.due = true;
        }
        self.release();
    }
}

/// The steps of a [`Writer`] for one rule.
pub(super) struct Steps<'a> {
    plan: &'a Plan,
    tokens: &'a Tokens,
    /// What a tone that is not read yet may turn out to be.
    guesses: Vec<Outcome>,
    /// How many tones may be guessed.
    lead: usize,
}

impl<'a> Steps<'a> {
    /// For strings that have only these tokens.
    pub fn new(plan: &'a Plan, tokens: &'a Tokens, read: &[Token]) -> Self {
        let items = read.iter().map(|token| token.items).collect();
        let tones = tokens.all().filter(|tone| {
            matches!(tone.sign, Sign::Tone(_)) && tone.items.within(items) == tone.items
        });
        let mut guesses: Vec<_> = tones
            .flat_map(|tone| [Outcome::Linked(tone), Outcome::Floating(tone)])
            .collect();
        for edit in &plan.edits {
            match edit {
                Edit::Merge(_) if !guesses.contains(&Outcome::Merged) => {
                    guesses.push(Outcome::Merged)
                }
                Edit::Delete(_) if !guesses.contains(&Outcome::Deleted) => {
                    guesses.push(Outcome::Deleted)
                }
                _ => {}
            }
        }
        let unlinks = plan
            .edits
            .iter()
            .any(|edit| matches!(edit, Edit::Cut(_) | Edit::Delete(_)));
        let offsets = read.iter().map(|token| match token.sign {
            Sign::Edit(_, offset) => offset,
            _ => 0,
        });
        let lead = if unlinks {
            REACH
        } else {
            offsets.max().unwrap_or(0)
        };
        Self {
            plan,
            tokens,
            guesses,
            lead: lead.unsigned_abs().into(),
        }
    }
}
