//! From underlying forms to surface forms.

use super::Analysis;
use super::steps::{Failure, Steps};
use crate::Diagnostic;
use crate::fst::{Scratch, Side};
use crate::graph::{Graph, Reader};
use crate::rule::{Limit, MAX_OUTPUTS, PlainReader, PlainWriter, Shortcuts, Tapes};

/// An engine that has met this many labels starts afresh, so that no word list makes it grow without end.
const MAX_SYMBOLS: usize = 1 << 16;

/// One result of an analysis for a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output {
    /// What is pronounced.
    pub surface: String,
    /// Its tiers and lines.
    pub graph: Graph,
}

/// Runs an [`Analysis`]. It builds its machines as words need them, so keep one for each thread.
///
/// ```
/// use tierline::{Analysis, Engine};
///
/// let analysis = Analysis::from_text("associate left-to-right spread dump").unwrap();
/// let mut engine = Engine::new(&analysis);
/// assert_eq!(engine.apply("nyaha|LHL")?[0].surface, "nyàhâ");
/// # Ok::<(), tierline::Diagnostic>(())
/// ```
pub struct Engine {
    pub(super) steps: Steps,
    /// Counts the times that the symbols on its tapes have been renumbered.
    pub(super) generation: usize,
    pub(super) forms: Vec<Tapes>,
    reader: Reader,
    plain_reader: PlainReader,
    plain_writer: PlainWriter,
    graph: Graph,
    surface: String,
    warnings: Vec<Diagnostic>,
    scratch: Scratch,
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Engine").finish_non_exhaustive()
    }
}

impl Engine {
    /// An engine with nothing built yet.
    pub fn new(analysis: &Analysis) -> Self {
        Self {
            steps: Steps::new(analysis),
            generation: 0,
            forms: Vec::new(),
            reader: Reader::default(),
            plain_reader: PlainReader::default(),
            plain_writer: PlainWriter::default(),
            graph: analysis.inventory().empty_graph(),
            surface: String::new(),
            warnings: Vec::new(),
            scratch: Scratch::default(),
        }
    }

    /// The outputs of a word: one, unless a step is optional or rejects it.
    ///
    /// # Errors
    ///
    /// If the word cannot be read, or a step passes a limit on it.
    pub fn apply(&mut self, word: &str) -> Result<Vec<Output>, Diagnostic> {
        let mut outputs = Vec::new();
        self.apply_each(word, |surface, graph| {
            outputs.push(Output {
                surface: surface.to_owned(),
                graph: graph.clone(),
            });
        })?;
        Ok(outputs)
    }

    /// Shows each output of a word to `visit`. For most words this allocates nothing.
    ///
    /// # Errors
    ///
    /// As for [`Self::apply`].
    pub fn apply_each(
        &mut self,
        word: &str,
        mut visit: impl FnMut(&str, &Graph),
    ) -> Result<(), Diagnostic> {
        if let Some(cascade) = self
            .steps
            .analysis
            .cascade(0)
            .filter(|_| self.steps.analysis.is_plain())
        {
            let visit = |surface: &str| visit(surface, &self.graph);
            let cut =
                cascade.each_output(word, Side::Upper, MAX_OUTPUTS, &mut self.scratch, visit)?;
            return if cut {
                Err(self.steps.explain(Limit::Outputs.into(), 0, word))
            } else {
                Ok(())
            };
        }
        self.run_all(word)?;
        for index in 0..self.forms.len() {
            self.spell(index);
            visit(&self.surface, &self.graph);
        }
        Ok(())
    }
}

#[doc(hidden)]
impl Engine {
    /// As [`Self::apply_each`], but faster for building no graphs.
    pub fn each_surface(
        &mut self,
        word: &str,
        mut visit: impl FnMut(&str),
    ) -> Result<(), Diagnostic> {
        if self.analysis().is_plain() {
            return self.apply_each(word, |surface, _| visit(surface));
        }
        self.run_all(word)?;
        self.spell_out(visit);
        Ok(())
    }

    /// What it runs.
    pub fn analysis(&self) -> &Analysis {
        &self.steps.analysis
    }

    /// Changes to another analysis and keeps the machines of unchanged steps. Gives the first step that differs.
    pub fn revise(&mut self, analysis: &Analysis) -> usize {
        if analysis.inventory() == self.analysis().inventory()
            && analysis.is_plain() == self.analysis().is_plain()
        {
            return self.steps.revise(analysis);
        }
        self.restart(analysis);
        0
    }

    /// Chooses how work is saved, until the analysis is revised.
    pub fn set_shortcuts(&mut self, shortcuts: Shortcuts) {
        self.steps.driver.shortcuts = shortcuts;
    }

    /// What may mislead in the word that was read last.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.warnings)
    }

    /// The outputs of one step. Nodes keep their identities.
    pub fn step(&mut self, step: usize, graph: &Graph) -> Result<Vec<Graph>, Diagnostic> {
        let mut forms = vec![self.tapes_of(graph)?];
        self.steps
            .run(step, &mut forms)
            .map_err(|failure| self.explain(failure, step, graph))?;
        Ok(forms.iter().map(|form| self.steps.decode(form)).collect())
    }

    fn restart(&mut self, analysis: &Analysis) {
        *self = Self {
            generation: self.generation + 1,
            ..Self::new(analysis)
        };
    }

    fn run_all(&mut self, word: &str) -> Result<(), Diagnostic> {
        if self.steps.alphabet.len() > MAX_SYMBOLS {
            self.restart(&self.analysis().clone());
        }
        self.load(word)?;
        (0..self.steps.len()).try_for_each(|step| self.run(step, word).map(drop))
    }

    /// Reads a word, and makes it the only form.
    pub(super) fn load(&mut self, word: &str) -> Result<(), Diagnostic> {
        self.warnings.clear();
        self.forms.resize_with(1, Tapes::default);
        let Steps {
            analysis,
            alphabet,
            driver,
            ..
        } = &mut self.steps;
        let (inventory, form) = (analysis.inventory(), &mut self.forms[0]);
        if driver.shortcuts == Shortcuts::None
            || self
                .plain_reader
                .read(word, inventory, alphabet, form)
                .is_none()
        {
            self.reader
                .read(inventory, word, &mut self.graph, &mut self.warnings)?;
            form.encode(&self.graph, alphabet);
        }
        Ok(())
    }

    pub(super) fn run(&mut self, step: usize, word: &str) -> Result<bool, Diagnostic> {
        self.steps
            .run(step, &mut self.forms)
            .map_err(|failure| self.steps.explain(failure, step, word))
    }

    /// Shows the surface of each form.
    pub(super) fn spell_out(&mut self, mut visit: impl FnMut(&str)) {
        for index in 0..self.forms.len() {
            let (inventory, alphabet) = (self.steps.analysis.inventory(), &self.steps.alphabet);
            self.surface.clear();
            let (form, out) = (&self.forms[index], &mut self.surface);
            if self
                .plain_writer
                .write(form, inventory, alphabet, out)
                .is_none()
            {
                self.spell(index);
            }
            visit(&self.surface);
        }
    }

    /// Makes one form the graph and the surface in hand.
    fn spell(&mut self, form: usize) {
        self.forms[form].decode(&self.steps.alphabet, &mut self.graph);
        self.surface.clear();
        let inventory = self.steps.analysis.inventory();
        inventory.push_surface(&self.graph, &mut self.surface);
    }

    pub(super) fn tapes_of(&mut self, graph: &Graph) -> Result<Tapes, Diagnostic> {
        if !self.analysis().inventory().fits(graph) {
            return Err(
                Diagnostic::error("the word has other tiers than the analysis")
                    .with_hint("declare its tiers with `tier` lines, in the same order"),
            );
        }
        Ok(self.steps.encode(graph))
    }

    pub(super) fn explain(&self, failure: Failure, step: usize, graph: &Graph) -> Diagnostic {
        self.steps
            .explain(failure, step, &self.analysis().inventory().spell(graph))
    }
}
