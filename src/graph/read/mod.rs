//! Reading a word as it is typed: accents, melodies, brackets, braces, boundaries and tags.

pub(super) mod assembly;
pub(super) mod symbols;
pub(super) mod unit;
mod warnings;

use assembly::{Assembly, Autosegment, Join, Misfit};
use unit::{Unit, UnitCache, anchor_bits, segment_len};
pub use warnings::deceptive_characters;
pub(crate) use warnings::may_deceive;

use super::letters::{floating_tone, is_invisible, is_syntax, normalized};
use super::{Boundary, Graph, Inventory, TierId};
use crate::Diagnostic;

/// The most bytes of one word or utterance.
pub const MAX_WORD_BYTES: usize = 500_000;

impl Inventory {
    /// Reads a word or an utterance. An error gives its column.
    pub fn read(&self, text: &str) -> Result<Graph, Diagnostic> {
        self.read_noting(text, &mut Vec::new())
    }

    /// Reads a word, and adds to `warnings` whatever in it may mislead.
    pub fn read_noting(
        &self,
        text: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Graph, Diagnostic> {
        let mut graph = self.empty_graph();
        Reader::default().read(self, text, &mut graph, warnings)?;
        Ok(graph)
    }
}

/// Reads the words of one inventory, and remembers their segments.
#[derive(Debug, Default)]
pub(crate) struct Reader {
    units: UnitCache,
}

impl Reader {
    /// Reads into a graph that has the inventory's tiers.
    pub fn read(
        &mut self,
        inventory: &Inventory,
        text: &str,
        graph: &mut Graph,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        if text.len() > MAX_WORD_BYTES {
            let message = format!("the word is longer than {MAX_WORD_BYTES} bytes");
            return Err(Diagnostic::error(message).with_hint("put each phrase on its own line"));
        }
        let visible: String;
        let mut text = text;
        if may_deceive(text) {
            warnings.extend(deceptive_characters(text).into_iter().take(MAX_WARNINGS));
            visible = text.chars().filter(|c| !is_invisible(*c)).collect();
            text = &visible;
        }
        let mut word = Word {
            text,
            rest: text.trim_start_matches(is_word_edge),
            out: Assembly::new(inventory, graph),
            bracket: None,
            warnings,
        };
        word.read(&mut self.units)?;
        graph.settle();
        Ok(())
    }
}

/// The most warnings of one kind on one word.
const MAX_WARNINGS: usize = 8;

fn is_word_edge(c: char) -> bool {
    c == '#' || c.is_whitespace()
}

/// An open `[` or `(`.
struct Bracket<'a> {
    tone: Autosegment,
    /// The text from the bracket on.
    from: &'a str,
    /// The last anchor inside it.
    anchor: Option<usize>,
}

struct Word<'a> {
    text: &'a str,
    rest: &'a str,
    out: Assembly<'a>,
    bracket: Option<Bracket<'a>>,
    warnings: &'a mut Vec<Diagnostic>,
}

impl<'a> Word<'a> {
    fn read(&mut self, units: &mut UnitCache) -> Result<(), Diagnostic> {
        while let Some(c) = self.rest.chars().next() {
            let from = self.rest;
            let read = if c == ':' && from.starts_with("::") {
                self.tag()
            } else if is_syntax(c) {
                self.rest = &from[c.len_utf8()..];
                self.sign(c, from)
            } else {
                let typed;
                (typed, self.rest) = from.split_at(segment_len(self.out.inventory, from));
                self.segment(units.get(self.out.inventory, typed), typed, from)
            };
            if let Err(error) = read {
                return Err(if error.column.is_some() {
                    error
                } else {
                    self.place(error, from)
                });
            }
        }
        let Some(bracket) = &self.bracket else {
            return Ok(());
        };
        let error = Diagnostic::error("this bracket is not closed")
            .with_hint("brackets span a tone: `b[aba]` is H and `b(aba)` is L");
        Err(self.place(error, bracket.from))
    }

    fn place(&self, diagnostic: Diagnostic, from: &str) -> Diagnostic {
        let before = &self.text[..self.text.len() - from.len()];
        diagnostic.at_column(before.chars().count() + 1)
    }

    fn sign(&mut self, sign: char, from: &'a str) -> Result<(), Diagnostic> {
        match sign {
            '-' | '‐' | '‑' | '–' | '−' => self.out.boundary(Boundary::Morpheme),
            '=' => self.out.boundary(Boundary::Clitic),
            '|' => self.melodies()?,
            '{' => self.braces()?,
            '[' => self.open("H", from)?,
            '(' => self.open("L", from)?,
            ']' => self.close("H")?,
            ')' => self.close("L")?,
            _ if is_word_edge(sign) => {
                self.rest = self.rest.trim_start_matches(is_word_edge);
                if !self.rest.is_empty() {
                    self.out.boundary(Boundary::Word);
                }
            }
            _ => {
                let tone = floating_tone(sign).ok_or_else(|| {
                    Diagnostic::error(format!("`{}` has no meaning here", sign.escape_debug()))
                        .with_hint("remove it")
                })?;
                self.add(&self.tone(tone, Join::Floating)?)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn segment(&mut self, unit: &Unit, typed: &str, from: &str) -> Result<(), Diagnostic> {
        if unit.stray_accent && self.warnings.len() < MAX_WARNINGS {
            self.warnings
                .push(self.place(warnings::stray_accent(typed), from));
        }
        let nodes = &unit.autosegments[..];
        if !unit.long {
            return self.bear(unit, nodes);
        }
        // The last of several tones goes to the second mora; all else spans both.
        let tones = self.out.inventory.tone_tier;
        let contour = nodes.iter().filter(|node| Some(node.tier) == tones).count() > 1;
        let (first, last) = nodes.split_at(nodes.len() - usize::from(contour));
        self.bear(unit, first)?;
        let spans = |node: &&Autosegment| {
            self.out.inventory.parent(node.tier) == Some(TierId::SKELETON)
                && !(contour && Some(node.tier) == tones)
        };
        let same = |node: &Autosegment| Autosegment::new(node.tier, &node.label, Join::Same);
        let second: Vec<_> = first
            .iter()
            .filter(spans)
            .map(same)
            .chain(last.to_vec())
            .collect();
        self.bear(unit, &second)
    }

    #[inline]
    fn bear(&mut self, unit: &Unit, nodes: &[Autosegment]) -> Result<(), Diagnostic> {
        self.out.segment(&unit.label, unit.anchor_of);
        if let Some(bracket) = &mut self.bracket
            && unit.anchor_of & 1 << bracket.tone.tier.index() != 0
        {
            let anchor = self.out.graph.segments().len() - 1;
            self.out
                .link(&bracket.tone, anchor)
                .map_err(|misfit| misfit.of(&bracket.tone))?;
            bracket.tone.join = Join::Same;
            bracket.anchor = Some(anchor);
        }
        nodes.iter().try_for_each(|node| self.add(node))
    }

    fn add(&mut self, node: &Autosegment) -> Result<(), Diagnostic> {
        if self
            .bracket
            .as_ref()
            .is_some_and(|bracket| bracket.tone.tier == node.tier)
        {
            return Err(
                Diagnostic::error(format!("`{}` is inside another tone", node.label))
                    .with_hint("close the bracket first; a contour is `[a)` or `(a]`"),
            );
        }
        self.out.autosegment(node).map_err(|misfit| misfit.of(node))
    }

    fn tone(&self, tone: &str, join: Join) -> Result<Autosegment, Diagnostic> {
        let inventory = self.out.inventory;
        let tier = inventory
            .tone_tier
            .filter(|tier| inventory.has_symbol(*tier, tone));
        tier.map(|tier| Autosegment::new(tier, tone, join))
            .ok_or_else(|| {
                Diagnostic::error(format!("this writes the tone {tone}, which no tier has"))
                    .with_hint("add `tier tones = H M L on V`, or remove the sign")
            })
    }

    fn open(&mut self, tone: &str, from: &'a str) -> Result<(), Diagnostic> {
        if self.bracket.is_some() {
            return Err(Diagnostic::error("a bracket opens inside another")
                .with_hint("close the first; a contour is `[a)` or `(a]`"));
        }
        self.bracket = Some(Bracket {
            tone: self.tone(tone, Join::Apart)?,
            from,
            anchor: None,
        });
        Ok(())
    }

    fn close(&mut self, tone: &str) -> Result<(), Diagnostic> {
        let Bracket {
            tone: first,
            anchor,
            ..
        } = self.bracket.take().ok_or_else(|| {
            Diagnostic::error("this bracket closes nothing")
                .with_hint("brackets span a tone: `b[aba]` is H and `b(aba)` is L")
        })?;
        if anchor.is_none() {
            self.add(&self.tone(&first.label, Join::Floating)?)?;
        }
        match anchor {
            _ if first.label == tone => {}
            None => self.add(&self.tone(tone, Join::Floating)?)?,
            Some(anchor) => {
                let second = self.tone(tone, Join::Apart)?;
                self.out
                    .link(&second, anchor)
                    .map_err(|misfit| misfit.of(&second))?;
            }
        }
        self.out.twins.node(first.tier, false);
        Ok(())
    }

    /// One melody a tier, after the first `|`.
    fn melodies(&mut self) -> Result<(), Diagnostic> {
        let inventory = self.out.inventory;
        for tier in inventory.tiers() {
            let ends = |rest: &str| rest.starts_with("::") || rest.starts_with(is_syntax);
            while !self.rest.is_empty() && !ends(self.rest) {
                let Some((label, len)) = symbols::symbol(inventory, tier, self.rest) else {
                    let error = symbols::unknown(inventory, Some(tier), self.rest);
                    return Err(self.place(error, self.rest));
                };
                self.rest = &self.rest[len..];
                self.rest = self.rest.strip_prefix(['.', ',']).unwrap_or(self.rest);
                self.add(&Autosegment::new(tier, &label, Join::Floating))?;
            }
            match self.rest.strip_prefix('|') {
                Some(rest) => self.rest = rest,
                None => return Ok(()),
            }
        }
        let count = inventory.tiers().count();
        Err(Diagnostic::error(format!(
            "there are more melodies than the {count} of the tiers"
        ))
        .with_hint("declare a tier for each, as in `tier root on C` and `tier vowels on V`"))
    }

    fn braces(&mut self) -> Result<(), Diagnostic> {
        let inventory = self.out.inventory;
        loop {
            self.rest = self.rest.trim_start_matches([' ', ',']);
            if let Some(rest) = self.rest.strip_prefix('}') {
                self.rest = rest;
                return Ok(());
            } else if self.rest.is_empty() {
                return Err(Diagnostic::error("this brace is not closed")
                    .with_hint("write linked tones as in `ba{HLHL}`"));
            } else if let Some((label, len)) = self.rest.strip_prefix('=').and_then(symbols::quoted)
            {
                self.out.segment(&label, anchor_bits(inventory, &label));
                self.rest = &self.rest[1 + len..];
                continue;
            }
            let last = self
                .out
                .graph
                .segments()
                .last()
                .filter(|node| node.boundary().is_none());
            let segment = last.map_or("", |node| node.label());
            let anchor_of = last.map_or(0, |_| anchor_bits(inventory, segment));
            let (node, len) = symbols::braced(inventory, anchor_of, self.rest)
                .map_err(|error| self.place(error, self.rest))?;
            let on_skeleton = inventory.parent(node.tier) == Some(TierId::SKELETON);
            let stray = on_skeleton && anchor_of & 1 << node.tier.index() == 0;
            if stray && node.join != Join::Floating && self.warnings.len() < MAX_WARNINGS {
                let warning = warnings::stray_line(segment, inventory.tier_name(node.tier));
                self.warnings.push(self.place(warning, self.rest));
            }
            self.rest = &self.rest[len..];
            self.add(&node)?;
        }
    }

    fn tag(&mut self) -> Result<(), Diagnostic> {
        let text = &self.rest[2..];
        let end = text
            .char_indices()
            .find(|(at, c)| is_syntax(*c) || text[*at..].starts_with("::"));
        let tag;
        (tag, self.rest) = text.split_at(end.map_or(text.len(), |(at, _)| at));
        if tag.is_empty() {
            return Err(Diagnostic::error("`::` has no tag after it")
                .with_hint("write a tag as in `ó::AUG-mu-ti`, and length as `ː`"));
        }
        self.out
            .graph
            .tags
            .push((self.out.morpheme, normalized(tag)));
        Ok(())
    }
}

impl Misfit {
    fn of(self, node: &Autosegment) -> Diagnostic {
        let label = &node.label;
        match self {
            Self::NoAnchor => Diagnostic::error(format!("`{label}` has nothing to link to"))
                .with_hint(format!(
                    "put it after its anchor, or let it float: `{{({label})}}`"
                )),
            Self::NothingToContinue => {
                Diagnostic::error(format!("`~{label}` goes on from an earlier `{label}`"))
                    .with_hint("there is none just before it on its tier: remove the `~`")
            }
        }
    }
}
