//! From a document's declarations to its inventory.

use super::{Document, Noted};
use crate::Diagnostic;
use crate::graph::{Inventory, InventoryDraft, MAX_TIERS, TierDeclaration};

/// The most classes of one analysis.
const MAX_CLASSES: usize = 500;
/// The most `spell` statements.
const MAX_LETTERS: usize = 2000;

impl Document {
    /// The classes, tiers and letters that are declared soundly, and what is wrong with the rest.
    pub fn inventory(&self) -> (Inventory, Vec<Diagnostic>) {
        let mut draft = InventoryDraft::new(self.spelling.clone());
        let (classes, more_classes) = limited(&self.classes, MAX_CLASSES, "classes");
        let (spells, more_letters) = limited(&self.spells, MAX_LETTERS, "`spell` lines");
        // The draft refuses the first tier too many, and one such error is enough.
        let tiers = &self.tiers[..self.tiers.len().min(MAX_TIERS + 1)];
        let mut problems = declare(&mut draft, classes, InventoryDraft::class);
        if self.tiers.is_empty() {
            draft.tier(&TierDeclaration::tones());
        }
        problems.extend(declare(&mut draft, tiers, InventoryDraft::tier));
        problems.extend(declare(&mut draft, spells, InventoryDraft::spell));
        problems.extend(more_classes.into_iter().chain(more_letters));
        let inventory = draft.finish();
        for class in classes {
            let accented = class
                .members
                .iter()
                .find_map(|label| inventory.accent_warning(label));
            problems.extend(accented.map(|warning| warning.at(class.origin)));
        }
        if let Some(tone) = &self.spelling.unmarked
            && !inventory
                .tiers()
                .any(|tier| inventory.has_symbol(tier, tone))
        {
            let error =
                Diagnostic::error(format!("`set unmarked {tone}` names no symbol of a tier"));
            problems.push(
                error
                    .with_hint("name a tone such as `L`, or write `none`")
                    .at(self.unmarked_origin),
            );
        }
        (inventory, problems)
    }
}

/// The declarations within a limit, and an error at the first beyond it.
fn limited<'a, T>(
    all: &'a [Noted<T>],
    most: usize,
    what: &str,
) -> (&'a [Noted<T>], Option<Diagnostic>) {
    let error = all.get(most).map(|first| {
        Diagnostic::error(format!("an analysis may have at most {most} {what}"))
            .with_hint("remove those that no rule or word needs")
            .at(first.origin)
    });
    (&all[..all.len().min(most)], error)
}

fn declare<T>(
    draft: &mut InventoryDraft,
    declarations: &[Noted<T>],
    add: fn(&mut InventoryDraft, &T),
) -> Vec<Diagnostic> {
    let mut problems = Vec::new();
    for declaration in declarations {
        add(draft, declaration);
        let found = draft.take_problems().into_iter();
        problems.extend(found.map(|problem| problem.at(declaration.origin)));
    }
    problems
}
