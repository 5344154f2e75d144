//! From the tapes of one word on one tier straight to its surface form.
//!
//! Without a downstep, each segment is spelled by its own tones alone. How is learnt from the full
//! writer, which takes all other forms.

use rustc_hash::FxHashMap;

use super::{Alphabet, Letter, Mark, Meaning, Symbol, Tapes};
use crate::graph::{Downstep, GraphBuilder, Inventory, Label, Place, TierId};

const TONES: TierId = TierId::new(1);
/// The most spellings that are remembered.
const MAX_SPELLINGS: usize = 4096;

/// A segment, then its tones. A mark's symbol fills the rest.
type Toned = [Symbol; 4];

#[derive(Default)]
pub struct PlainWriter {
    /// By symbol, the character that a segment with no tone is spelled as, if that is known.
    bare: Vec<Option<char>>,
    spellings: FxHashMap<Toned, Label>,
}

impl PlainWriter {
    /// Appends the surface form. If it is not plain this gives none, and may have appended a part.
    pub fn write(
        &mut self,
        form: &Tapes,
        inventory: &Inventory,
        alphabet: &Alphabet,
        out: &mut String,
    ) -> Option<()> {
        let ([skeleton, tones], false) = (&form.tapes[..], form.is_phrase) else {
            return None;
        };
        let [line, place] = [Mark::Line, Mark::Place].map(|mark| Letter::Mark(mark, TONES));
        let filler = Symbol::of_mark(Mark::Line, TONES);
        let (mut tones, mut tone) = (tones.iter(), filler);
        // The tone that has the other half of the skeleton's next mark.
        let mut next_tone = || loop {
            match tones.next()? {
                cell if cell.is_node() => tone = cell.symbol(),
                cell if cell.is_boundary() => {}
                _ => return Some(tone),
            }
        };
        let (mut toned, mut length) = ([filler; 4], 0);
        for cell in skeleton {
            if cell.is(line) {
                *toned.get_mut(length)? = next_tone()?;
                length += 1;
            } else if cell.is(place) {
                let is_low =
                    matches!(alphabet.meaning(next_tone()?), Meaning::Label(it) if it == "L");
                (!is_low || inventory.switches().downstep == Downstep::None).then_some(())?;
            } else {
                match self.bare.get(toned[0].index()) {
                    _ if length == 0 => {}
                    Some(Some(letter)) if length == 1 => out.push(*letter),
                    _ => match self.spellings.get(&toned) {
                        Some(spelling) => out.push_str(spelling),
                        None => out.push_str(&self.learn(toned, inventory, alphabet)?),
                    },
                }
                toned = [cell.symbol(), filler, filler, filler];
                length = usize::from(cell.is_node());
            }
        }
        Some(())
    }

    #[cold]
    fn learn(
        &mut self,
        toned: Toned,
        inventory: &Inventory,
        alphabet: &Alphabet,
    ) -> Option<String> {
        (self.spellings.len() < MAX_SPELLINGS).then_some(())?;
        let mut labels = toned.iter().map_while(|it| match alphabet.meaning(*it) {
            Meaning::Label(label) => Some(label),
            _ => None,
        });
        let mut builder = GraphBuilder::new(inventory.parents());
        // A surface form loses a space at its end.
        builder.segment(labels.next().filter(|label| !label.contains(' '))?);
        let mut is_bare = true;
        for tone in labels {
            let node = builder.node(TONES, tone, Place::default());
            builder.link(TONES, node, 0);
            is_bare = false;
        }
        let spelling = inventory.surface(&builder.finish().ok()?);
        if is_bare {
            self.bare.resize(alphabet.len(), None);
            self.bare[toned[0].index()] = spelling.parse().ok();
        }
        self.spellings.insert(toned, Label::new(&spelling));
        Some(spelling)
    }
}
