//! An analysis that is ready to run.

use std::sync::Arc;

use super::compile::{Compiled, Compiler, Script, ScriptKind};
use super::{Document, Step, StepKind};
use crate::Diagnostic;
use crate::graph::Inventory;
use crate::rewrite::Cascade;
use crate::text::MAX_DIAGNOSTICS;
use crate::twolevel::Grammar;

/// The most steps of one analysis.
pub const MAX_STEPS: usize = 2000;

/// A compiled analysis. Clones are cheap, and threads may share one.
///
/// An [`Engine`](crate::Engine) runs it.
#[derive(Clone, Debug)]
pub struct Analysis(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    document: Document,
    inventory: Inventory,
    steps: Vec<Compiled>,
    warnings: Vec<Diagnostic>,
    is_plain: bool,
}

impl Analysis {
    /// Compiles the text of a `.tier` file.
    ///
    /// # Errors
    ///
    /// All of the text's errors at once, with its warnings, in the order of their lines.
    ///
    /// ```
    /// let errors = tierline::Analysis::from_text("rule Lowering\n  tones H>Q").unwrap_err();
    /// assert_eq!(errors[0].line, Some(2));
    /// ```
    pub fn from_text(text: &str) -> Result<Self, Vec<Diagnostic>> {
        let (document, problems) = crate::text::read(text);
        Self::compile(document, None, problems)
    }

    /// Compiles a foma, xfst or twolc script. Its words are plain strings, with empty graphs.
    ///
    /// # Errors
    ///
    /// The script's errors, with its warnings.
    ///
    /// ```
    /// use tierline::{Analysis, Engine, ScriptKind};
    ///
    /// let analysis = Analysis::plain(ScriptKind::Rewrite, "N -> m || _ p").unwrap();
    /// assert_eq!(Engine::new(&analysis).apply("kaNpat")?[0].surface, "kampat");
    /// # Ok::<(), tierline::Diagnostic>(())
    /// ```
    pub fn plain(kind: ScriptKind, source: &str) -> Result<Self, Vec<Diagnostic>> {
        let script = Script::new(kind, source, None)?;
        let step = match kind {
            ScriptKind::Rewrite => StepKind::Rewrite(source.to_owned()),
            ScriptKind::TwoLevel => StepKind::TwoLevel(source.to_owned()),
        };
        Ok(Self(Arc::new(Parts {
            document: Document {
                steps: vec![Step::new("", step).into()],
                ..Document::default()
            },
            inventory: Inventory::default(),
            warnings: script.warnings.clone(),
            steps: vec![Compiled::Script(Arc::new(script))],
            is_plain: true,
        })))
    }

    /// What may be wrong with it, although it runs.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// The name of a tier of its graphs.
    pub fn tier_name(&self, tier: crate::TierId) -> &str {
        self.inventory().tier_name(tier)
    }
}

#[doc(hidden)]
impl Analysis {
    /// Compiles a document.
    pub fn new(document: Document) -> Result<Self, Vec<Diagnostic>> {
        Self::compile(document, None, Vec::new())
    }

    /// Compiles an edited document, without compiling its unchanged scripts again.
    pub fn revise(&self, document: Document) -> Result<Self, Vec<Diagnostic>> {
        Self::compile(
            document,
            Some(self).filter(|earlier| !earlier.is_plain()),
            Vec::new(),
        )
    }

    fn compile(
        document: Document,
        earlier: Option<&Self>,
        mut problems: Vec<Diagnostic>,
    ) -> Result<Self, Vec<Diagnostic>> {
        if let Some(step) = document.steps.get(MAX_STEPS) {
            let error =
                Diagnostic::error(format!("an analysis may have at most {MAX_STEPS} steps"));
            return Err(vec![
                error.with_hint("split it into two files").at(step.origin),
            ]);
        }
        let (inventory, declared) = document.inventory();
        problems.extend(declared);
        let earlier = earlier.filter(|earlier| *earlier.inventory() == inventory);
        let compiler = Compiler {
            inventory: &inventory,
            switches: document.switches,
            earlier: earlier.map_or(&[], Self::steps),
        };
        let mut steps = Vec::new();
        for step in &document.steps {
            let (compiled, found) = if step.off {
                (Compiled::Off, Vec::new())
            } else {
                compiler.step(step)
            };
            steps.push(compiled);
            problems.extend(found);
        }
        for slot in &document.lexicon {
            let errors = slot
                .morphemes
                .iter()
                .filter_map(|m| Some((m, inventory.read(&m.form).err()?)));
            problems.extend(errors.map(|(morpheme, mut error)| {
                error.message = format!("in the morpheme `{}`: {}", morpheme.form, error.message);
                error.column = None;
                error.at(slot.origin)
            }));
        }
        problems.sort_by_key(|problem| problem.line);
        problems.dedup();
        // As many errors and warnings as the reader gives, with its last word.
        let mut counts = [0; 2];
        problems.retain(|problem| {
            let count = &mut counts[usize::from(problem.is_error())];
            *count += 1;
            *count <= MAX_DIAGNOSTICS + 1
        });
        if problems.iter().any(Diagnostic::is_error) {
            return Err(problems);
        }
        Ok(Self(Arc::new(Parts {
            document,
            inventory,
            steps,
            warnings: problems,
            is_plain: false,
        })))
    }

    /// What it was compiled from.
    pub fn document(&self) -> &Document {
        &self.0.document
    }

    /// Its classes, tiers and letters.
    pub fn inventory(&self) -> &Inventory {
        &self.0.inventory
    }

    /// Whether it is a plain script, whose words are strings.
    pub fn is_plain(&self) -> bool {
        self.0.is_plain
    }

    /// The transducers of a `rewrite` or `twolevel` step that is on.
    pub fn cascade(&self, step: usize) -> Option<&Cascade> {
        self.script(step).map(Script::cascade)
    }

    /// The grammar of a `twolevel` step that is on.
    pub fn two_level(&self, step: usize) -> Option<&Grammar> {
        self.script(step)?.grammar()
    }

    /// Whether a word's outputs are just the expected forms, however those were typed.
    pub fn is_expected(&self, outputs: &[impl AsRef<str>], expected: &[impl AsRef<str>]) -> bool {
        use unicode_normalization::UnicodeNormalization;
        let same = |a: &str, b: &str| match self.is_plain() {
            true => a.nfc().eq(b.nfc()),
            false => self.inventory().same_surface(a, b),
        };
        outputs
            .iter()
            .all(|a| expected.iter().any(|b| same(a.as_ref(), b.as_ref())))
            && expected
                .iter()
                .all(|b| outputs.iter().any(|a| same(a.as_ref(), b.as_ref())))
    }

    pub(super) fn steps(&self) -> &[Compiled] {
        &self.0.steps
    }

    fn script(&self, step: usize) -> Option<&Script> {
        match self.steps().get(step)? {
            Compiled::Script(script) => Some(script),
            _ => None,
        }
    }
}

/// The errors and warnings of one step, even if it is off. A drawn script's lines count from its first.
pub fn check_step(document: &Document, index: usize) -> Vec<Diagnostic> {
    let (inventory, _) = document.inventory();
    let compiler = Compiler {
        inventory: &inventory,
        switches: document.switches,
        earlier: &[],
    };
    document
        .steps
        .get(index)
        .map(|step| compiler.step(step).1)
        .unwrap_or_default()
}
