//! Resolving declarations into an [`Inventory`], one at a time, with what is wrong with each.

use super::inventory::{MAX_TIERS, Spelling, TierSpec};
use super::letters::{is_mark, is_syntax, letters, normalized, split_accents};
use super::{
    Class, ClassDeclaration, Inventory, Label, SpellDeclaration, SpellingSwitches, TierDeclaration,
    TierId,
};
use crate::Diagnostic;
use crate::ranking::sort_by_rank;

/// The words that start a statement or a line of a rule.
const KEYWORDS: [&str; 17] = [
    "tierline",
    "title",
    "note",
    "class",
    "tier",
    "spell",
    "set",
    "rule",
    "associate",
    "rewrite",
    "twolevel",
    "word",
    "segments",
    "line",
    "link",
    "delink",
    "merge",
];

/// The most members of one class.
const MAX_MEMBERS: usize = 2000;

/// An inventory in the making. Declare classes, then tiers, then letters.
#[derive(Debug)]
pub struct InventoryDraft {
    inventory: Inventory,
    problems: Vec<Diagnostic>,
}

impl InventoryDraft {
    /// Starts with no classes and no tiers.
    pub fn new(switches: SpellingSwitches) -> Self {
        Self {
            inventory: Inventory {
                vowels: None,
                classes: Vec::new(),
                listings: Vec::new(),
                tiers: Vec::new(),
                spellings: Vec::new(),
                multigraphs: Vec::new(),
                tone_tier: None,
                switches,
            },
            problems: Vec::new(),
        }
    }

    /// What was wrong with the declarations since the last call.
    pub fn take_problems(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.problems)
    }

    /// Adds a class.
    pub fn class(&mut self, declaration: &ClassDeclaration) {
        let name = declaration.name.as_str();
        if !matches!(name, "V" | "C") && !self.may_name("class", name) {
            return;
        }
        let replaced = name == "V" && self.inventory.vowels.is_some();
        if replaced || self.inventory.class_names().any(|other| other == name) {
            let message = format!("the class `{name}` is declared twice");
            return self.error(message, "list all of its members in one `class` line");
        }
        let (mut class, mut listing) = (Class::default(), Vec::new());
        for member in &declaration.members {
            if let Some(named) = self
                .inventory
                .class(member)
                .filter(|_| member != name || name == "V")
            {
                class.extend(&named);
                listing.extend_from_slice(self.inventory.listed(member));
            } else {
                class.extend(&Class::of(&normalized(member)));
                listing.push(normalized(member));
            }
            if listing.len() > MAX_MEMBERS {
                let message = format!("the class `{name}` has more than {MAX_MEMBERS} members");
                return self.error(message, "list letters, not whole words");
            }
        }
        self.inventory.listings.push((name.to_owned(), listing));
        if name == "V" {
            self.inventory.vowels = Some(class);
            return;
        }
        if name == "C" {
            class.extend(&Class::of("C"));
        }
        self.inventory.classes.push((name.to_owned(), class));
    }

    /// Adds a tier.
    pub fn tier(&mut self, declaration: &TierDeclaration) {
        let TierDeclaration { name, symbols, on } = declaration;
        if self.inventory.tiers.len() == MAX_TIERS {
            let message = format!("an analysis may have at most {MAX_TIERS} tiers");
            return self.error(
                message,
                "put features that never differ in place on one tier",
            );
        } else if !self.may_name("tier", name) {
            return;
        } else if self.inventory.tier_named(name).is_some() {
            let message = format!("the tier `{name}` is declared twice");
            return self.error(message, "give each tier its own name");
        }
        for symbol in symbols {
            self.may_name("symbol", symbol);
        }
        let mut spec = TierSpec {
            name: name.clone(),
            symbols: symbols.iter().map(|symbol| normalized(symbol)).collect(),
            parent: TierId::SKELETON,
            anchors: Class::any(),
            slot: None,
        };
        match (self.inventory.tier_named(on), self.inventory.class(on)) {
            (Some(parent), _) => spec.parent = parent,
            (None, Some(_)) if symbols.is_empty() && letters(on).count() == 1 => {
                spec.anchors = Class::of(on);
                spec.slot = Some(Label::new(on));
            }
            (None, Some(class)) => spec.anchors = class,
            (None, None) => self.error(
                format!("the tier `{name}` is on `{on}`, which is no class and no earlier tier"),
                format!("write `on V`, or declare `{on}` above this line"),
            ),
        }
        self.inventory.tiers.push(spec);
    }

    /// Adds a letter.
    pub fn spell(&mut self, declaration: &SpellDeclaration) {
        let letter = normalized(&declaration.letter);
        if letter.is_empty() || letter.contains(is_syntax) {
            let message = format!("`{letter}` cannot be a letter of a word");
            return self.error(message, "spell it without spaces, boundaries or brackets");
        }
        if self
            .inventory
            .spellings
            .iter()
            .any(|other| other.letter == letter)
        {
            let message = format!("the letter `{letter}` is spelled twice");
            return self.error(message, "keep one `spell` line for each letter");
        }
        let found = declaration
            .autosegments
            .iter()
            .map(|symbol| self.autosegment(symbol));
        let Some(mut autosegments) = found.collect::<Option<Vec<_>>>() else {
            return;
        };
        sort_by_rank(&mut autosegments, |(tier, _)| tier.index());
        let spelling = Spelling {
            letter,
            segment: normalized(&declaration.segment),
            autosegments,
        };
        self.check_bearers(&spelling);
        self.inventory.spellings.push(spelling);
    }

    /// The inventory, with whatever was declared soundly.
    pub fn finish(self) -> Inventory {
        let mut inventory = self.inventory;
        inventory.tone_tier = tone_tier(&inventory);
        let is_symbol = |label: &&str| inventory.tiers().any(|t| inventory.has_symbol(t, label));
        let spelled = inventory
            .spellings
            .iter()
            .map(|spelling| spelling.letter.as_str());
        let labels = inventory.named_segments().filter(|label| !is_symbol(label));
        let split = labels
            .chain(spelled)
            .map(|label| letters(label).map(Label::new).collect());
        let mut multigraphs: Vec<Vec<Label>> = split.filter(|l: &Vec<_>| l.len() > 1).collect();
        multigraphs.sort_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
        multigraphs.dedup();
        inventory.multigraphs = multigraphs;
        inventory
    }

    fn autosegment(&mut self, written: &str) -> Option<(TierId, Label)> {
        let inventory = &self.inventory;
        let qualified = written.split_once(':').and_then(|(name, symbol)| {
            let tier = inventory
                .tier_named(name)
                .filter(|tier| *tier != TierId::SKELETON)?;
            let fits = inventory.symbols(tier).is_empty() || inventory.has_symbol(tier, symbol);
            fits.then(|| (tier, normalized(symbol)))
        });
        let label = normalized(written);
        let holders = inventory
            .tiers()
            .filter(|tier| inventory.has_symbol(*tier, &label));
        match holders.collect::<Vec<_>>()[..] {
            _ if qualified.is_some() => return qualified,
            [tier] => return Some((tier, label)),
            [] => self.error(
                format!("`{label}` is a symbol of no tier"),
                format!("list it on a tier, as in `tier feature = {label} on V`"),
            ),
            [first, ..] => {
                let hint = format!("say which, as in `{}:{label}`", inventory.tier_name(first));
                self.error(format!("`{label}` is a symbol of several tiers"), hint);
            }
        }
        None
    }

    /// Checks that each autosegment of a letter has something to link to.
    fn check_bearers(&mut self, spelling: &Spelling) {
        let Spelling {
            letter, segment, ..
        } = spelling;
        for (tier, label) in &spelling.autosegments {
            let parent = self.inventory.parent(*tier).unwrap_or(TierId::SKELETON);
            let name = self.inventory.tier_name(*tier);
            let (cause, hint) = if parent == TierId::SKELETON {
                if self.inventory.is_anchor(*tier, segment) {
                    continue;
                }
                let hint = format!("add `{segment}` to the class that `{name}` is on");
                (format!("`{segment}` is no anchor of `{name}`"), hint)
            } else if spelling
                .autosegments
                .iter()
                .any(|(other, _)| *other == parent)
            {
                continue;
            } else {
                let parent = self.inventory.tier_name(parent);
                let hint = format!("add a symbol of `{parent}` to this line");
                (format!("`{name}` links to `{parent}`"), hint)
            };
            self.error(format!("`{letter}` cannot bear `{label}`: {cause}"), hint);
        }
    }

    fn may_name(&mut self, what: &str, name: &str) -> bool {
        let reserved = matches!(name, "V" | "C" | "X" | "T" | "0" | "∅" | "" | "apply");
        let taken = reserved || KEYWORDS.contains(&name);
        if taken {
            self.error(
                format!("`{name}` cannot name a {what}: the notation uses it"),
                "choose a name other than V, C, X, T, 0 and the keywords",
            );
        }
        !taken
    }

    fn error(&mut self, message: String, hint: impl Into<String>) {
        self.problems
            .push(Diagnostic::error(message).with_hint(hint));
    }
}

impl Inventory {
    /// A warning if words can never have a segment with this label, since its accent is a tone.
    pub fn accent_warning(&self, label: &str) -> Option<Diagnostic> {
        let tones = self.tone_tier?;
        let (plain, accents) = split_accents(label, |tone| self.has_symbol(tones, tone));
        let is_letter = plain.chars().any(|c| !is_mark(c));
        (is_letter && !accents.is_empty() && self.is_anchor(tones, &plain)).then(|| {
            Diagnostic::warning(format!(
                "no segment is `{label}`: its accent is read as a tone"
            ))
            .with_hint(format!(
                "write `{plain}`, and show the tone on its own tier"
            ))
        })
    }
}

/// The tier called `tones`, or else the first with H or L that no letter spells.
fn tone_tier(inventory: &Inventory) -> Option<TierId> {
    let has_tones = |tier: &TierId| {
        inventory.parent(*tier) == Some(TierId::SKELETON)
            && ["H", "M", "L"]
                .iter()
                .any(|tone| inventory.has_symbol(*tier, tone))
    };
    let spelled = |tier: &TierId| {
        let mut all = inventory
            .spellings
            .iter()
            .flat_map(|spelling| &spelling.autosegments);
        all.any(|(other, _)| other == tier)
    };
    let mut candidates = inventory.tiers().filter(has_tones);
    let named = candidates
        .clone()
        .find(|tier| inventory.tier_name(*tier).starts_with("tone"));
    named.or_else(|| candidates.find(|tier| !spelled(tier)))
}
