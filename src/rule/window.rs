//! The part of a form that the machines run on.
//!
//! In a long form that is the stretches around one site, so that a pass takes
//! time in proportion to the form's length.

use std::ops::Range;

use super::machine::Context;
use super::matcher::Matcher;
use super::sight::{Lookout, hull};
use super::tapes::{Alphabet, Phrase, Tapes};

#[derive(Debug, Default)]
pub struct Window {
    pub tapes: Tapes,
    phrase: Phrase,
    /// The stretches in `tapes`, if the form has been cut.
    stretches: Option<Range<usize>>,
}

impl Window {
    /// Takes a form, until [`Self::close`]. Unless it is `cut`, the window is all of it.
    pub fn open(&mut self, form: &mut Tapes, alphabet: &Alphabet, cut: bool) {
        self.stretches = (cut && form.is_phrase).then_some(0..0);
        if self.is_cut() {
            self.phrase.cut(form, alphabet);
        } else {
            std::mem::swap(&mut self.tapes, form);
        }
    }

    pub fn close(&mut self, form: &mut Tapes) {
        if self.is_cut() {
            self.phrase.get(0..self.phrase.count(), form);
        } else {
            std::mem::swap(&mut self.tapes, form);
        }
    }

    pub fn is_cut(&self) -> bool {
        self.stretches.is_some()
    }

    /// How many stretches there are; one if the form is not cut.
    pub fn count(&self) -> usize {
        if self.is_cut() {
            self.phrase.count()
        } else {
            1
        }
    }

    /// The stretches that it shows.
    pub fn stretches(&self) -> Range<usize> {
        self.stretches.clone().unwrap_or(0..1)
    }

    /// All the stretches that a site with a part in these may have parts in.
    pub fn around(
        &self,
        stretches: Range<usize>,
        rule: &Matcher,
        context: &Context,
    ) -> Range<usize> {
        self.lookout(rule, context)
            .map_or(0..1, |lookout| lookout.around(stretches, rule))
    }

    /// What must be shown to apply a rule within these stretches, and to see what blocks it.
    pub fn frame(
        &self,
        stretches: Range<usize>,
        rule: &Matcher,
        context: &Context,
    ) -> Range<usize> {
        self.lookout(rule, context).map_or(0..1, |lookout| {
            let seen = |guard| lookout.around(stretches.clone(), guard);
            lookout.frame(context.blocking().map(seen).fold(stretches.clone(), hull))
        })
    }

    /// Shows what [`Self::frame`] gave, and says whether it had to move.
    pub fn show(&mut self, stretches: Range<usize>) -> bool {
        let moves = self
            .stretches
            .as_ref()
            .is_some_and(|shown| *shown != stretches);
        if moves {
            self.phrase.get(stretches.clone(), &mut self.tapes);
            self.stretches = Some(stretches);
        }
        moves
    }

    /// Keeps a change to the stretches that it shows.
    pub fn keep(&mut self, alphabet: &Alphabet) {
        if let Some(stretches) = self.stretches.clone() {
            self.phrase.put(stretches, &self.tapes, alphabet);
        }
    }

    fn lookout<'a>(&'a self, rule: &Matcher, context: &'a Context) -> Option<Lookout<'a>> {
        self.is_cut().then(|| Lookout {
            phrase: &self.phrase,
            alphabet: context.alphabet,
            abridged: context
                .blocking()
                .fold(rule.sight.abridged, |bits, it| bits & it.sight.abridged),
        })
    }
}
