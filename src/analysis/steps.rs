//! Running the steps of an analysis on tapes, with the machines that one thread has built.

use rustc_hash::FxHashSet;

use super::Analysis;
use super::compile::Compiled;
use super::parse::Inverses;
use crate::Diagnostic;
use crate::graph::{Graph, NodeId};

use crate::rule::{
    Alphabet, Context, Driver, Guard, Limit, MAX_OUTPUTS, Machines, Matcher, Sites, Tapes, fuel_for,
};

/// A place where a form breaks a constraint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breach {
    /// The constraint's position among the steps.
    pub step: usize,
    /// The nodes that match it.
    pub nodes: Vec<NodeId>,
}

/// Why a step gave no answer.
pub(super) enum Failure {
    Limit(Limit),
    Script(Diagnostic),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

pub(super) struct Steps {
    pub analysis: Analysis,
    pub alphabet: Alphabet,
    /// For each step that is drawn, its machines, once it has run.
    machines: Vec<Option<Machines>>,
    guards: Vec<Guard>,
    pub driver: Driver,
    pub inverses: Inverses,
}

impl Steps {
    pub fn new(analysis: &Analysis) -> Self {
        let guard = |(step, compiled): (usize, &Compiled)| match compiled {
            Compiled::Constraint { pattern, blocks } => Some(Guard {
                step,
                blocks: *blocks,
                matcher: Matcher::new(pattern),
            }),
            _ => None,
        };
        Self {
            analysis: analysis.clone(),
            alphabet: Alphabet::new(analysis.inventory().tiers().count() + 1),
            machines: analysis.steps().iter().map(|_| None).collect(),
            guards: analysis
                .steps()
                .iter()
                .enumerate()
                .filter_map(guard)
                .collect(),
            driver: Driver::default(),
            inverses: Inverses::default(),
        }
    }

    /// Changes to an analysis with the same inventory, and gives the first step that differs.
    pub fn revise(&mut self, analysis: &Analysis) -> usize {
        let mut old = std::mem::replace(self, Self::new(analysis));
        self.alphabet = old.alphabet;
        let (before, after) = (old.analysis.steps(), analysis.steps());
        for (machines, step) in self.machines.iter_mut().zip(after) {
            let mut kept = before.iter().zip(&mut old.machines);
            *machines = kept.find_map(|(other, built)| built.take_if(|_| other == step));
        }
        // What a step makes of a word depends on the constraints before it too.
        if old
            .guards
            .iter()
            .chain(&self.guards)
            .any(|guard| guard.blocks)
        {
            let kept = self.machines.iter_mut().flatten();
            kept.for_each(|machines| machines.remember(after.len()));
        }
        before.iter().zip(after).take_while(|(a, b)| a == b).count()
    }

    pub fn len(&self) -> usize {
        self.machines.len()
    }

    pub fn encode(&mut self, graph: &Graph) -> Tapes {
        let mut form = Tapes::default();
        form.encode(graph, &mut self.alphabet);
        form
    }

    pub fn decode(&self, form: &Tapes) -> Graph {
        let mut graph = self.analysis.inventory().empty_graph();
        form.decode(&self.alphabet, &mut graph);
        graph
    }

    /// What a step's machines work with, for forms of this many cells; its machines, if it is drawn; and the driver.
    pub fn parts(
        &mut self,
        step: usize,
        cells: usize,
    ) -> (Context<'_>, Option<&mut Machines>, &mut Driver) {
        let earlier = self.guards.partition_point(|guard| guard.step < step);
        let context = Context {
            alphabet: &mut self.alphabet,
            inventory: self.analysis.inventory(),
            guards: &mut self.guards[..earlier],
            fuel: fuel_for(cells),
        };
        let machines = match self.analysis.steps().get(step) {
            Some(Compiled::Drawn(program)) => {
                let count = self.machines.len();
                Some(self.machines[step].get_or_insert_with(|| {
                    let mut machines = Machines::new(program);
                    machines.remember(count);
                    machines
                }))
            }
            _ => None,
        };
        (context, machines, &mut self.driver)
    }

    /// Replaces each form by its outputs under one step, and says whether anything may have changed.
    pub fn run(&mut self, step: usize, forms: &mut Vec<Tapes>) -> Result<bool, Failure> {
        let changed = match self.parts(step, forms.first().map_or(0, Tapes::len)) {
            (mut context, Some(machines), driver) => machines.apply(forms, driver, &mut context)?,
            _ => self.rewrite(step, forms)?,
        };
        if changed && forms.len() > 1 {
            let mut seen = FxHashSet::default();
            forms.retain(|form| seen.insert(self.decode(form)));
        }
        Ok(changed)
    }

    fn rewrite(&mut self, step: usize, forms: &mut Vec<Tapes>) -> Result<bool, Failure> {
        let Some(cascade) = self.analysis.cascade(step) else {
            return Ok(false);
        };
        let mut changed = false;
        for form in std::mem::take(forms) {
            let graph = self.decode(&form);
            let outputs = cascade
                .apply(&graph, self.analysis.inventory())
                .map_err(Failure::Script)?;
            changed |= outputs != [graph];
            for graph in &outputs {
                let mut output = Tapes::default();
                output.encode(graph, &mut self.alphabet);
                forms.push(output.succeeding(&form));
            }
            if forms.len() > MAX_OUTPUTS {
                return Err(Limit::Outputs.into());
            }
        }
        Ok(changed)
    }

    /// Where a form breaks the constraints.
    pub fn breaches(&mut self, form: &Tapes) -> Result<Vec<Breach>, Diagnostic> {
        let mut breaches = Vec::new();
        let mut sites = Sites::default();
        for index in 0..self.guards.len() {
            let Guard { step, matcher, .. } = &mut self.guards[index];
            let (step, letters) = (*step, (&self.alphabet, self.analysis.inventory()));
            if let Err(exhausted) =
                matcher.list(form, letters, &mut fuel_for(form.len()), &mut sites)
            {
                let word = self.analysis.inventory().spell(&self.decode(form));
                return Err(self.explain(Limit::from(exhausted).into(), step, &word));
            }
            breaches.extend(sites.iter().map(|site| Breach {
                step,
                nodes: site.nodes.to_vec(),
            }));
        }
        Ok(breaches)
    }

    /// The error that names the step and the word.
    pub fn explain(&self, failure: Failure, step: usize, word: &str) -> Diagnostic {
        let title = self
            .analysis
            .document()
            .steps
            .get(step)
            .map_or("", |step| step.title());
        let word = crate::text::excerpt(word);
        match failure {
            Failure::Limit(limit) => limit.of(title, &word),
            Failure::Script(mut error) => {
                error.message = format!("in `{title}`, for {word}: {}", error.message);
                error
            }
        }
    }
}
