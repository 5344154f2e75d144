//! An utterance cut into stretches, so that a change costs the time of its own stretches only.
//!
//! A stretch is a word, or in a long word what lies between two seams.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Alphabet, Cell, Letter, Mark, Tapes};
use crate::graph::TierId;

#[derive(Debug, Default)]
pub struct Phrase {
    /// Each stretch with the boundary before it, then the last edge. Spare ones follow.
    stretches: Vec<Stretch>,
    count: usize,
    next_id: u32,
}

#[derive(Debug, Default)]
struct Stretch {
    tapes: Tapes,
    /// The nodes that have lines on both sides of its first boundary.
    spanning: SmallVec<[(TierId, Cell); 1]>,
}

impl Phrase {
    /// Becomes this utterance.
    pub fn cut(&mut self, utterance: &Tapes, alphabet: &Alphabet) {
        let skeleton = utterance.tape(TierId::SKELETON).iter();
        self.count = skeleton.filter(|cell| alphabet.cuts(**cell)).count() - 1;
        if self.stretches.len() <= self.count {
            self.stretches.resize_with(self.count + 1, Stretch::default);
        }
        self.stretches[0].spanning.clear();
        let end = &mut self.stretches[self.count];
        end.spanning.clear();
        end.tapes.reset(utterance.tapes.len());
        for (tape, whole) in end.tapes.tapes.iter_mut().zip(&utterance.tapes) {
            tape.extend(whole.last());
        }
        self.put(0..self.count, utterance, alphabet);
    }

    /// How many stretches there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// A stretch's cells on one tape, from the boundary before it. After the last comes the end.
    pub fn cells(&self, stretch: usize, tier: TierId) -> &[Cell] {
        self.stretches[stretch].tapes.tape(tier)
    }

    /// The tiers on which a node has lines on both sides of the start of a stretch.
    pub fn spanned(&self, stretch: usize) -> impl Iterator<Item = TierId> {
        self.stretches[stretch]
            .spanning
            .iter()
            .map(|(tier, _)| *tier)
    }

    /// Copies some stretches, with the boundaries at both of their ends.
    ///
    /// A node that begins before them stands at their start, with the lines that it has in them.
    pub fn get(&self, stretches: Range<usize>, window: &mut Tapes) {
        let closing = &self.stretches[stretches.end].tapes;
        window.reset(closing.tapes.len());
        for (index, tape) in window.tapes.iter_mut().enumerate() {
            for stretch in &self.stretches[stretches.clone()] {
                tape.extend_from_slice(&stretch.tapes.tapes[index]);
            }
            tape.push(closing.tapes[index][0]);
        }
        for (tier, node) in &self.stretches[stretches.start].spanning {
            window.tapes[tier.index()].insert(1, *node);
        }
        window.next_id = self.next_id;
        window.is_phrase = stretches.len() > 1;
    }

    /// Replaces what [`Self::get`] gave. No rule adds or removes a boundary.
    pub fn put(&mut self, stretches: Range<usize>, window: &Tapes, alphabet: &Alphabet) {
        self.next_id = window.next_id;
        let stretches = &mut self.stretches[stretches];
        for (index, stretch) in stretches.iter_mut().enumerate() {
            stretch.tapes.reset(window.tapes.len());
            stretch.spanning.retain(|_| index == 0);
        }
        for (tape, tier) in window.tapes.iter().zip((0..).map(TierId::new)) {
            // How many stretches are open, and how many were when the last node began or had a line.
            let (mut opened, mut reached, mut node) = (0, 0, tape[0]);
            for cell in &tape[..tape.len() - 1] {
                if alphabet.cuts(*cell) {
                    opened += 1;
                } else if cell.is(Letter::Mark(Mark::Line, tier)) {
                    for stretch in &mut stretches[reached..opened] {
                        stretch.spanning.push((tier, node));
                    }
                    reached = opened;
                } else if cell.is_node() {
                    (reached, node) = (opened, *cell);
                    if stretches[0].spanning.contains(&(tier, node)) {
                        continue;
                    }
                }
                stretches[opened - 1].tapes.tapes[tier.index()].push(*cell);
            }
        }
    }
}
