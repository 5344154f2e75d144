//! From a plain word straight to tapes: letters with their accents, and morpheme boundaries.
//!
//! Nearly all of a dictionary is so written, and a graph on the way would double the time. What
//! each letter stands for is learnt from the full reader, which takes all other words.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::convert::{END, START};
use super::{Alphabet, Cell, Edge, Letter, Mark, Symbol, Tapes};
use crate::graph::letters::is_syntax;
use crate::graph::{
    Boundary, Inventory, Label, MAX_WORD_BYTES, Node, NodeId, TierId, Twins, may_deceive,
    segment_len,
};

const TONES: TierId = TierId::new(1);
/// The most letters that are remembered.
const MAX_LETTERS: usize = 4096;
/// Characters below this, which are those of up to two bytes, are found without hashing.
const TABLED: usize = 0x800;

/// One segment as it is typed.
struct Typed {
    segment: Symbol,
    is_anchor: bool,
    tones: SmallVec<[Symbol; 4]>,
}

#[derive(Default)]
pub struct PlainReader {
    /// None for a letter that is not plain.
    letters: Vec<Option<Typed>>,
    /// For each character that is a letter by itself, one more than its index.
    tabled: Vec<u16>,
    others: FxHashMap<Label, u16>,
}

impl PlainReader {
    /// Puts a word on tapes. If it is not plain this gives none, and leaves them in no useful state.
    pub fn read(
        &mut self,
        word: &str,
        inventory: &Inventory,
        alphabet: &mut Alphabet,
        form: &mut Tapes,
    ) -> Option<()> {
        (word.len() <= MAX_WORD_BYTES && inventory.tiers().count() == 1).then_some(())?;
        form.reset(2);
        let [skeleton, tones] = &mut form.tapes[..] else {
            return None;
        };
        let boundary = |edge, id, alphabet: &mut Alphabet| {
            Cell::new(Letter::Boundary(None), alphabet.boundary(edge, &[]), id)
        };
        let start = boundary(Edge::Start, START, alphabet);
        skeleton.push(start);
        tones.push(start);
        let mut ids = (0..).map(NodeId);
        let merges = inventory.switches().twins == Twins::Merged;
        // The last tone of the anchor before, which an equal one on this anchor would go on from.
        let (mut rest, mut twin) = (word, None);
        while let Some(first) = rest.chars().next() {
            if is_syntax(first) || first == ':' {
                let edge = Edge::Inner(match first {
                    '-' => Boundary::Morpheme,
                    '=' => Boundary::Clitic,
                    _ => return None,
                });
                let cell = boundary(edge, ids.next()?, alphabet);
                skeleton.push(cell);
                tones.push(cell);
                (rest, twin) = (&rest[1..], None);
                continue;
            }
            let letter;
            (letter, rest) = rest.split_at(segment_len(inventory, rest));
            let typed = self.typed(letter, first, inventory, alphabet)?;
            skeleton.push(Cell::new(Letter::Node(None), typed.segment, ids.next()?));
            for tone in &typed.tones {
                if twin.take() != Some(*tone) {
                    tones.push(Cell::new(Letter::Node(None), *tone, ids.next()?));
                }
                tones.push(Cell::mark(Mark::Line, TONES));
                skeleton.push(Cell::mark(Mark::Line, TONES));
            }
            if merges && typed.is_anchor {
                twin = typed.tones.last().copied();
            }
        }
        let end = boundary(Edge::End, END, alphabet);
        skeleton.push(end);
        tones.push(end);
        (form.next_id, form.is_phrase) = (ids.next()?.0, false);
        Some(())
    }

    #[inline]
    fn typed(
        &mut self,
        letter: &str,
        first: char,
        inventory: &Inventory,
        alphabet: &mut Alphabet,
    ) -> Option<&Typed> {
        let slot =
            Some(first as usize).filter(|it| *it < TABLED && letter.len() == first.len_utf8());
        let known = slot.map_or_else(|| self.others.get(letter), |slot| self.tabled.get(slot));
        let number = match known.copied() {
            None | Some(0) => self.learn(letter, slot, inventory, alphabet)?,
            Some(number) => number,
        };
        self.letters[usize::from(number - 1)].as_ref()
    }

    #[cold]
    fn learn(
        &mut self,
        letter: &str,
        slot: Option<usize>,
        inventory: &Inventory,
        alphabet: &mut Alphabet,
    ) -> Option<u16> {
        (self.letters.len() < MAX_LETTERS).then_some(())?;
        self.letters.push(Typed::new(letter, inventory, alphabet));
        let number = self.letters.len() as u16;
        self.tabled.resize(TABLED, 0);
        match slot {
            Some(slot) => self.tabled[slot] = number,
            None => drop(self.others.insert(letter.into(), number)),
        }
        Some(number)
    }
}

impl Typed {
    fn new(letter: &str, inventory: &Inventory, alphabet: &mut Alphabet) -> Option<Self> {
        let mut warnings = Vec::new();
        let graph = inventory.read_noting(letter, &mut warnings).ok()?;
        let ([segment], tones) = (graph.segments(), graph.tier(TONES).nodes()) else {
            return None;
        };
        let is_anchor = inventory.is_anchor(TONES, segment.label());
        let is_plain = warnings.is_empty()
            && !may_deceive(letter)
            && (is_anchor || tones.is_empty())
            && !tones.iter().any(Node::is_floating);
        is_plain.then(|| Self {
            segment: alphabet.label(&segment.label),
            is_anchor,
            tones: tones.iter().map(|it| alphabet.label(&it.label)).collect(),
        })
    }
}
