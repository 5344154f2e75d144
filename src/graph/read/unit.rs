//! Cutting a word into segments, and what each one as typed stands for.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::assembly::{Autosegment, Join};
use crate::graph::letters::{
    is_length, is_mark, is_syntax, letter_len, normalized, split_accents, tones_of,
};
use crate::graph::{Inventory, Label, TierId, Units};

/// The most kinds of segment that are remembered.
const CACHE_SIZE: usize = 4096;

/// A segment as typed: its label, and what its accents and its letter add.
#[derive(Clone, Debug, Default)]
pub(in crate::graph) struct Unit {
    pub label: Label,
    pub autosegments: SmallVec<[Autosegment; 2]>,
    /// A bit for each tier that it is an anchor of.
    pub anchor_of: u32,
    /// It is a long vowel that counts as two moras.
    pub long: bool,
    /// It has an acute or a grave, but bears no tone.
    pub stray_accent: bool,
}

impl Unit {
    pub fn new(inventory: &Inventory, typed: &str) -> Self {
        let tones = inventory.tone_tier;
        let is_tone = |tone: &str| tones.is_some_and(|tier| inventory.has_symbol(tier, tone));
        let (plain, accents) = split_accents(typed, is_tone);
        let mut unit = Self::spelled(inventory, &plain);
        if let Some(tier) = tones.filter(|_| !accents.is_empty()) {
            if inventory.is_anchor(tier, &unit.label) {
                let tone = |label: &&str| Autosegment::new(tier, label, Join::Twin);
                unit.autosegments.extend(accents.iter().map(tone));
            } else {
                unit = Self::spelled(inventory, &normalized(typed));
                let level = |c| matches!(tones_of(c), Some("H" | "L"));
                let declared = inventory.named_segments().any(|label| label == unit.label);
                let marks = unicode_normalization::UnicodeNormalization::nfd(typed);
                unit.stray_accent = !declared && marks.into_iter().any(level);
            }
        }
        if inventory.switches.units == Units::Moras
            && let Some(short) = unit.label.strip_suffix(['ː', ':'])
            && inventory.is_vowel(short)
        {
            unit.label = Label::new(short);
            unit.long = true;
        }
        unit.anchor_of = anchor_bits(inventory, &unit.label);
        unit
    }

    /// A letter without accents, through the `spell` statement for it or for its short form.
    fn spelled(inventory: &Inventory, letter: &str) -> Self {
        let find = |letter: &str| inventory.spellings.iter().find(|s| s.letter == letter);
        let Some(spelling) = find(letter).or_else(|| find(letter.trim_end_matches(is_length)))
        else {
            return Self {
                label: Label::new(letter),
                ..Self::default()
            };
        };
        let all = &spelling.autosegments;
        let autosegment = |(tier, label): &(TierId, Label)| {
            // Two nodes with the same label may differ in what links to them.
            let bears = all
                .iter()
                .any(|(other, _)| inventory.parent(*other) == Some(*tier));
            Autosegment::new(*tier, label, if bears { Join::Apart } else { Join::Twin })
        };
        Self {
            label: spelling.segment.clone() + &letter[spelling.letter.len()..],
            autosegments: all.iter().map(autosegment).collect(),
            ..Self::default()
        }
    }
}

/// A bit for each tier on the skeleton that may link to this label.
pub(in crate::graph) fn anchor_bits(inventory: &Inventory, label: &str) -> u32 {
    let tiers = inventory.children(TierId::SKELETON);
    let anchored = tiers.filter(|tier| inventory.is_anchor(*tier, label));
    anchored.fold(0, |bits, tier| bits | 1 << tier.index())
}

/// The length in bytes of the segment that starts `text`.
#[inline]
pub(crate) fn segment_len(inventory: &Inventory, text: &str) -> usize {
    let mut len = multigraph_len(inventory, text);
    if inventory.switches.units == Units::Syllables {
        let is_vowel = |typed: &str| {
            !typed.starts_with(is_syntax)
                && !typed.is_empty()
                && inventory.is_vowel(&split_accents(typed, |_| true).0)
        };
        let mut vowel = is_vowel(&text[..len]);
        while vowel && !text[len..].starts_with("::") {
            let next = multigraph_len(inventory, &text[len..]);
            vowel = is_vowel(&text[len..len + next]);
            len += if vowel { next } else { 0 };
        }
    }
    len
}

/// The length of the longest declared label that starts `text`, or else of its first letter.
#[inline]
pub(in crate::graph) fn multigraph_len(inventory: &Inventory, text: &str) -> usize {
    let covers = |letters: &Vec<Label>| {
        letters.iter().try_fold(0, |at, wanted| {
            let typed = &text[at..at + letter_len(&text[at..])];
            is_letter(typed, wanted).then_some(at + typed.len())
        })
    };
    (inventory.multigraphs.iter().find_map(covers)).unwrap_or_else(|| letter_len(text))
}

/// Whether a typed letter is the wanted one, with accents or trailing marks.
fn is_letter(typed: &str, wanted: &str) -> bool {
    let fits = |letter: &str| {
        letter
            .strip_prefix(wanted)
            .is_some_and(|r| r.chars().all(is_mark))
    };
    fits(typed)
        || !typed.is_ascii()
            && (fits(&normalized(typed)) || fits(&split_accents(typed, |_| true).0))
}

/// The units met so far, since a word list has few kinds of segment.
#[derive(Debug)]
pub(super) struct UnitCache {
    units: Vec<Unit>,
    /// For each ASCII letter, one more than its index.
    ascii: [u16; 128],
    others: FxHashMap<Label, u16>,
}

impl Default for UnitCache {
    fn default() -> Self {
        Self {
            units: Vec::new(),
            ascii: [0; 128],
            others: FxHashMap::default(),
        }
    }
}

impl UnitCache {
    #[inline]
    pub fn get(&mut self, inventory: &Inventory, typed: &str) -> &Unit {
        let known = match typed.as_bytes() {
            &[letter] => self.ascii[usize::from(letter & 0x7f)],
            _ => self.others.get(typed).copied().unwrap_or(0),
        };
        let number = if known == 0 {
            self.learn(inventory, typed)
        } else {
            known
        };
        &self.units[usize::from(number - 1)]
    }

    #[cold]
    fn learn(&mut self, inventory: &Inventory, typed: &str) -> u16 {
        if self.units.len() == CACHE_SIZE {
            *self = Self::default();
        }
        self.units.push(Unit::new(inventory, typed));
        let number = self.units.len() as u16;
        match typed.as_bytes() {
            &[letter] => self.ascii[usize::from(letter & 0x7f)] = number,
            _ => drop(self.others.insert(Label::new(typed), number)),
        }
        number
    }
}
