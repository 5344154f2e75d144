//! A step as the rules that it runs: one if it is drawn, several for the association convention.

use std::sync::Arc;

use super::association::Convention;
use super::driver::{Driver, Shortcuts};
use super::machine::{Context, RuleMachine};
use super::memo::{Memo, Recall};
use super::pattern::Pattern;
use super::tapes::Tapes;
use super::{Association, Limit, MAX_OUTPUTS, Rule, RuleSwitches};
use crate::Diagnostic;
use crate::graph::{Inventory, TierId};

/// A compiled step, which threads may share.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program(Vec<Round<Arc<Pattern>>>);

/// Rules that run one after the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Round<R = Arc<Pattern>> {
    pub rules: Vec<R>,
    /// They run again as long as one of them changes the form.
    pub until_stable: bool,
}

impl Program {
    pub fn of_rule(
        rule: &Rule,
        inventory: &Inventory,
        switches: RuleSwitches,
        problems: &mut Vec<Diagnostic>,
    ) -> Self {
        let Some(pattern) = Pattern::new(rule, inventory, switches, problems) else {
            return Self::default();
        };
        if !pattern.changes_anything() {
            let warning = Diagnostic::warning("the rule changes nothing");
            problems.push(
                warning.with_hint("give it a fading line, or insert, change or delete a node"),
            );
            return Self::default();
        }
        Self(vec![Round {
            rules: vec![Arc::new(pattern)],
            until_stable: false,
        }])
    }

    pub fn of_association(
        association: &Association,
        inventory: &Inventory,
        switches: RuleSwitches,
    ) -> Result<Self, Diagnostic> {
        let is_meant = |tier: &TierId| {
            association
                .tier
                .as_ref()
                .is_none_or(|name| name == inventory.tier_name(*tier))
        };
        let convention = |tier| {
            Convention {
                association,
                inventory,
                switches,
                tier,
            }
            .rounds()
        };
        let rounds: Vec<_> = inventory
            .tiers()
            .filter(is_meant)
            .flat_map(convention)
            .collect();
        match &association.tier {
            Some(name) if rounds.is_empty() => {
                let names: Vec<_> = inventory
                    .tiers()
                    .map(|tier| inventory.tier_name(tier))
                    .collect();
                Err(
                    Diagnostic::error(format!("there is no tier `{name}` to associate"))
                        .with_hint(format!("name one of {}, or none", names.join(", "))),
                )
            }
            _ => Ok(Self(rounds)),
        }
    }
}

/// A program's machines, which one thread builds up as it runs them.
pub struct Machines {
    pub(super) rounds: Vec<Round<RuleMachine>>,
    /// An optional rule has none: which of its outputs are the same depends on the very labels.
    memo: Option<Memo>,
}

impl Machines {
    pub fn new(program: &Program) -> Self {
        let build = |round: &Round| Round {
            rules: round.rules.iter().map(RuleMachine::new).collect(),
            until_stable: round.until_stable,
        };
        Self {
            rounds: program.0.iter().map(build).collect(),
            memo: None,
        }
    }

    /// Starts an empty memo, as one of this many steps that have one.
    pub fn remember(&mut self, steps: usize) {
        let is_optional = self.rules().any(|rule| rule.pattern().apply.optional);
        self.memo = (!is_optional).then(|| Memo::among(steps));
    }

    pub fn rules(&mut self) -> impl DoubleEndedIterator<Item = &mut RuleMachine> {
        self.rounds.iter_mut().flat_map(|round| &mut round.rules)
    }

    /// Replaces each form by its outputs, and says whether anything changed.
    pub fn apply(
        &mut self,
        forms: &mut Vec<Tapes>,
        driver: &mut Driver,
        context: &mut Context,
    ) -> Result<bool, Limit> {
        let (Some(memo), [form], Shortcuts::Usual) =
            (&mut self.memo, &mut forms[..], driver.shortcuts)
        else {
            return self.run(forms, driver, context);
        };
        if memo.lags(context) {
            let rules = self.rounds.iter().flat_map(|round| &round.rules);
            memo.learn(
                &rules.map(RuleMachine::pattern).collect::<Vec<_>>(),
                context,
            );
        }
        let is_new = match memo.recall(form) {
            Recall::Known(changed) => return Ok(changed),
            Recall::New => true,
            Recall::Ignored => false,
        };
        let changed = self.run(forms, driver, context)?;
        if let Some(memo) = self.memo.as_mut().filter(|_| is_new) {
            memo.record(forms.first().filter(|_| changed));
        }
        Ok(changed)
    }

    fn run(
        &mut self,
        forms: &mut Vec<Tapes>,
        driver: &mut Driver,
        context: &mut Context,
    ) -> Result<bool, Limit> {
        let mut changed = false;
        for round in &mut self.rounds {
            loop {
                let mut moved = false;
                for rule in &mut round.rules {
                    moved |= apply_rule(rule, forms, driver, context)?;
                }
                changed |= moved;
                if !(moved && round.until_stable) {
                    break;
                }
            }
        }
        Ok(changed)
    }
}

fn apply_rule(
    rule: &mut RuleMachine,
    forms: &mut Vec<Tapes>,
    driver: &mut Driver,
    context: &mut Context,
) -> Result<bool, Limit> {
    if !rule.pattern().apply.optional {
        return forms.iter_mut().try_fold(false, |changed, form| {
            Ok(driver.apply(rule, form, context)? | changed)
        });
    }
    let inputs = std::mem::take(forms);
    for form in &inputs {
        forms.extend(driver.apply_optionally(rule, form, context)?);
        if forms.len() > MAX_OUTPUTS {
            return Err(Limit::Outputs);
        }
    }
    Ok(forms.len() > inputs.len())
}
