//! The rule compiler of Yli-Jyrä 2013 (section 5.3), for sites that are taken in order.
//!
//! The paper puts a diamond at one change, subtracts the strings in which the
//! rule allows it, and hides the diamond: what is left are the strings to rule
//! out (`CR`). An obligatory rule also rules out those that change too little
//! (`COERCE`). Here the diamond is on a site, and a site is allowed when it is
//! *ready*: it still matches, and is not blocked, after the sites before it. That
//! keeps the engine's answer where sites overlap, which the paper leaves open.

use smallvec::SmallVec;

use super::edit::Edits;
use super::site::Matcher;
use super::token::{Built, Sign, Token, Tokens};
use super::writer::{Steps, WriterId, Writers};
use crate::fst::{Fst, Pair, StateId, Symbol, TooLarge};
use crate::graph::Boundary;
use crate::rule::{Direction, Mode};

/// Where a scan is, with respect to the site in focus.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Left,
    /// In the slot of its key.
    Own,
    Right,
}

impl Phase {
    fn after(self, sign: Sign) -> Self {
        match (self, sign) {
            (_, Sign::Focus) => Self::Own,
            (Self::Own, _) if !sign.is_marker() => Self::Right,
            _ => self,
        }
    }
}

/// One pass of a rule over a word.
pub(super) struct Pass<'a> {
    matcher: Matcher<'a>,
    /// The words with one site in focus, and its items marked.
    sites: &'a Fst,
    /// The words with any of their sites taken.
    choices: Fst,
    edits: Edits<'a>,
    /// The side of a site on which those before it are.
    earlier: Phase,
}

impl<'a> Pass<'a> {
    pub fn new(matcher: Matcher<'a>, sites: &'a Fst, words: &Fst) -> Result<Self, TooLarge> {
        let tokens = matcher.tokens;
        let all = tokens.fill_slots(words, &[Sign::Taken])?;
        let focused = tokens.focus(&all)?;
        let keys = tokens.bare(sites)?;
        let stray = tokens.minus(
            &focused,
            &tokens.filter(&focused, &keys, |sign| sign != Sign::Taken)?,
        )?;

        let choices = tokens.minus(&all, &tokens.map(&stray, |token| Some(token.unfocused()))?)?;
        Ok(Self {
            matcher,
            sites,
            edits: Edits::new(matcher, sites, &choices)?,
            choices,
            earlier: match matcher.plan.apply.direction {
                Direction::LeftToRight => Phase::Left,
                Direction::RightToLeft => Phase::Right,
            },
        })
    }

    /// The words with the sites taken that the rule takes. `unblocked` has the sites that can apply.
    pub fn taken(&self, unblocked: &Fst) -> Built {
        let Matcher { plan, tokens } = self.matcher;
        let with_choices = |sites: &Fst| {
            let all = tokens.fill_slots(sites, &[Sign::Taken])?;
            tokens.filter(&all, &self.choices, |sign| sign != Sign::Focus)
        };
        let spots = with_choices(&tokens.bare(self.sites)?)?;
        let ready = self.ready(&spots, &with_choices(self.sites)?, unblocked)?;
        let follows_focus = |&focused: &bool, token: Token| {
            (!focused || token.sign == Sign::Taken).then_some(token.sign == Sign::Focus)
        };
        let taken = tokens.scan(&spots, false, follows_focus, |_| true)?;
        let rule_out =
            |all: &Fst, faults: Fst| tokens.minus(all, &tokens.hide(&faults, Sign::Focus)?);
        let optional = rule_out(&self.choices, tokens.minus(&taken, &ready)?)?;
        if plan.apply.optional {
            return Ok(optional);
        }
        rule_out(&optional, tokens.minus(&ready, &taken)?)
    }

    /// The `spots` whose site is ready. `marked` has the same strings with their items marked.
    fn ready(&self, spots: &Fst, marked: &Fst, unblocked: &Fst) -> Built {
        let Matcher { plan, tokens } = self.matcher;
        let is_later =
            |phase: Phase, token: Token| token.sign == Sign::Taken && phase != self.earlier;
        let step = |&phase: &Phase, token: Token| {
            (!is_later(phase, token)).then(|| phase.after(token.sign))
        };
        let so_far = self
            .edits
            .mark(&tokens.scan(marked, Phase::Left, step, |_| true)?)?;
        let ready = self.rewritten_into(&so_far, unblocked)?;
        let step = |&(phase, state): &(Phase, StateId), token: Token| {
            let next = if is_later(phase, token) {
                state
            } else {
                ready.step(state, tokens.copy(Some(token)))?
            };
            Some((phase.after(token.sign), next))
        };
        let ready = tokens.scan(spots, (Phase::Left, StateId::START), step, |&(_, state)| {
            ready.is_final(state)
        })?;
        if plan.apply.mode == Mode::Once {
            self.first_in_word(&ready)
        } else {
            Ok(ready)
        }
    }

    fn first_in_word(&self, spots: &Fst) -> Built {
        let step = |&(phase, focus, rival): &(Phase, bool, bool), token: Token| {
            let (focus, rival) = match token.sign {
                Sign::Boundary(Some(Boundary::Word)) => (false, false),
                sign => (
                    focus || sign == Sign::Focus,
                    rival || sign == Sign::Taken && phase == self.earlier,
                ),
            };
            (!focus || !rival).then_some((phase.after(token.sign), focus, rival))
        };
        self.matcher
            .tokens
            .scan(spots, (Phase::Left, false, false), step, |_| true)
    }

    fn writers(&self, edited: &Fst) -> Writers<'a> {
        let Matcher { plan, tokens } = self.matcher;
        let read: Vec<_> = edited
            .pairs()
            .filter_map(|pair| tokens.token(pair.upper))
            .collect();
        Writers::new(Steps::new(plan, tokens, &read))
    }

    /// The strings of `edited` that become one of `results`, without their edits and items.
    fn rewritten_into(&self, edited: &Fst, results: &Fst) -> Built {
        let (tokens, mut writers) = (self.matcher.tokens, self.writers(edited));
        let start = (StateId::START, WriterId::default(), StateId::START);
        tokens.explore(start, |(at, writer, result), moves| {
            for (token, target) in tokens.leaving(edited, *at) {
                let kept = (!matches!(token.sign, Sign::Edit(..))).then(|| token.sign.into());
                for (writer, written) in writers.read(*writer, token, &tokens.budget) {
                    let next = written.iter().try_fold(*result, |state, &token| {
                        results.step(state, tokens.copy(Some(token)))
                    });
                    moves.extend(next.map(|next| (tokens.copy(kept), (target, *writer, next))));
                }
            }
            edited.is_final(*at) && writers.is_done(*writer) && results.is_final(*result)
        })
    }

    /// From the words with sites taken to what those make of them.
    pub fn rewriting(&self, taken: &Fst) -> Built {
        let edited = self.edits.mark(taken)?;
        let (tokens, mut writers) = (self.matcher.tokens, self.writers(&edited));
        // A step may write several tokens, so a state has the pairs that are still due, last first.
        tokens.explore(
            (StateId::START, WriterId::default(), Due::new()),
            |(at, writer, due), moves| {
                if let Some((&pair, rest)) = due.split_last() {
                    moves.push((pair, (*at, *writer, Due::from_slice(rest))));
                    return false;
                }
                for (token, target) in tokens.leaving(&edited, *at) {
                    for (writer, written) in writers.read(*writer, token, &tokens.budget) {
                        let mut due = pairs(tokens, token, written);
                        moves.push((due.pop().unwrap_or(Pair::EPSILON), (target, *writer, due)));
                    }
                }
                edited.is_final(*at) && writers.is_done(*writer)
            },
        )
    }
}

type Due = SmallVec<[Pair; 4]>;

/// One step as pairs, last first. A segment is paired with what it becomes, so that its letter can be kept.
fn pairs(tokens: &Tokens, read: Token, written: &[Token]) -> Due {
    let is_tonal = |token: &Token| matches!(token.sign, Sign::Tone(_) | Sign::Line);
    let added = |&token| Pair::new(Symbol::EPSILON, tokens.symbol(token));
    let mut pairs: Due = written.iter().rev().map(added).collect();
    match (read.sign, written.last()) {
        (Sign::Edit(..), _) => {}
        (_, Some(last)) if !is_tonal(last) => pairs[0].upper = tokens.symbol(read),
        _ => pairs.insert(0, Pair::new(tokens.symbol(read), Symbol::EPSILON)),
    }
    pairs
}
