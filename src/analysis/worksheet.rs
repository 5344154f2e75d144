//! A table of words that remembers their forms between steps, so that after an
//! edit only that step and the later ones run again.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Analysis, Engine};
use crate::Diagnostic;
use crate::rule::{Packed, Tapes};

/// About how many forms all the rows keep together, which is some 100 MB of ordinary words.
const KEPT_FORMS: usize = 300_000;

/// What an analysis makes of one row.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// Its distinct surface forms.
    pub surfaces: Vec<String>,
    /// Why it has none, if it cannot be read or passes a limit.
    pub error: Option<Diagnostic>,
    /// What may mislead in its spelling.
    pub warnings: Vec<Diagnostic>,
    /// The steps that changed it.
    pub changed_by: Vec<usize>,
    /// The constraints that its outputs break, as positions among the steps.
    pub breaks: Vec<usize>,
    /// The first step that ran to get this. The forms before it were remembered.
    pub resumed_at: usize,
}

/// The forms of a row as they stand before each of a run of steps.
#[derive(Debug)]
struct Checkpoint {
    first: usize,
    last: usize,
    forms: SmallVec<[Packed; 1]>,
}

#[derive(Debug)]
struct Row {
    word: String,
    checkpoints: Vec<Checkpoint>,
    changed_by: Vec<usize>,
    warnings: Vec<Diagnostic>,
}

/// Words under an analysis that keeps changing.
#[derive(Debug)]
pub struct Worksheet {
    engine: Engine,
    /// The engine's generation that the checkpoints are of.
    generation: usize,
    rows: Vec<Row>,
    /// The step that was edited last, and so is likely to be edited next.
    focus: usize,
}

impl Worksheet {
    /// A table with no words.
    pub fn new(analysis: &Analysis) -> Self {
        Self {
            engine: Engine::new(analysis),
            generation: 0,
            rows: Vec::new(),
            focus: 0,
        }
    }

    /// Its engine, for derivations and parses.
    pub fn engine(&mut self) -> &mut Engine {
        &mut self.engine
    }

    /// Changes to another analysis, and gives the first step that must run again.
    pub fn revise(&mut self, analysis: &Analysis) -> usize {
        let edited = self.engine.revise(analysis);
        for row in &mut self.rows {
            row.checkpoints
                .retain(|checkpoint| checkpoint.first <= edited);
            if let Some(checkpoint) = row.checkpoints.last_mut() {
                checkpoint.last = checkpoint.last.min(edited);
            }
        }
        self.focus = edited;
        edited
    }

    /// Replaces some rows by others. A range past the end stops at the end.
    pub fn splice(&mut self, rows: Range<usize>, words: impl IntoIterator<Item = String>) {
        let end = rows.end.min(self.rows.len());
        let row = |word| Row {
            word,
            checkpoints: Vec::new(),
            changed_by: Vec::new(),
            warnings: Vec::new(),
        };
        self.rows
            .splice(rows.start.min(end)..end, words.into_iter().map(row));
    }

    /// The word of each row.
    pub fn words(&self) -> impl ExactSizeIterator<Item = &str> {
        self.rows.iter().map(|row| row.word.as_str())
    }

    /// Runs one row as far as it has not run yet.
    pub fn outcome(&mut self, index: usize) -> Option<Outcome> {
        if std::mem::replace(&mut self.generation, self.engine.generation) != self.engine.generation
        {
            self.rows.iter_mut().for_each(|row| row.checkpoints.clear());
        }
        let room = KEPT_FORMS / self.rows.len().max(1);
        let row = self.rows.get_mut(index)?;
        let mut outcome = Outcome::default();
        outcome.error = row
            .run(&mut self.engine, room, self.focus, &mut outcome)
            .err();
        outcome.warnings.clone_from(&row.warnings);
        outcome.changed_by.clone_from(&row.changed_by);
        Some(outcome)
    }
}

impl Row {
    /// It keeps `room` checkpoints, and one for the `focus` besides.
    fn run(
        &mut self,
        engine: &mut Engine,
        room: usize,
        focus: usize,
        outcome: &mut Outcome,
    ) -> Result<(), Diagnostic> {
        let mut add = |surface: &str| {
            if !outcome.surfaces.iter().any(|other| other == surface) {
                outcome.surfaces.push(surface.to_owned());
            }
        };
        if engine.analysis().is_plain() {
            return engine.each_surface(&self.word, add);
        }
        let start = self.resume(engine)?;
        // Whether the last checkpoint has the forms in hand.
        let mut is_kept = !self.checkpoints.is_empty();
        for step in start..=engine.steps.len() {
            if !is_kept && (self.checkpoints.len() < room || step == focus) {
                let forms = engine.forms.iter().map(Packed::new).collect();
                self.checkpoints.truncate(room);
                self.checkpoints.push(Checkpoint {
                    first: step,
                    last: step,
                    forms,
                });
                is_kept = true;
            }
            if let Some(checkpoint) = self.checkpoints.last_mut().filter(|_| is_kept) {
                checkpoint.last = step;
            }
            if step < engine.steps.len() && engine.run(step, &self.word)? {
                self.changed_by.push(step);
                is_kept = false;
            }
        }
        engine.spell_out(&mut add);
        for form in &engine.forms {
            outcome.breaks.extend(
                engine
                    .steps
                    .breaches(form)?
                    .iter()
                    .map(|breach| breach.step),
            );
        }
        outcome.breaks.sort_unstable();
        outcome.breaks.dedup();
        outcome.resumed_at = start;
        Ok(())
    }

    /// Gives the engine the latest forms that still hold, and says which step is next.
    fn resume(&mut self, engine: &mut Engine) -> Result<usize, Diagnostic> {
        let next = self
            .checkpoints
            .last()
            .map_or(0, |checkpoint| checkpoint.last);
        self.changed_by.retain(|step| *step < next);
        if let Some(checkpoint) = self.checkpoints.last() {
            engine
                .forms
                .resize_with(checkpoint.forms.len(), Tapes::default);
            checkpoint
                .forms
                .iter()
                .zip(&mut engine.forms)
                .for_each(|(packed, form)| packed.unpack(form));
        } else {
            let loaded = engine.load(&self.word);
            self.warnings = engine.take_warnings();
            loaded?;
        }
        Ok(next)
    }
}
