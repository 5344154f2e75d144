//! A word as one chart for each tier, a line each, in any code for two tiers.
//!
//! With several tiers a line starts with a heading: `tones:` for a tier on the
//! segments, `register on tones:` for one on another tier.

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::assemble::assemble;
use super::chart::{Bottom, Chart, View};
use super::columns::{Encoded, NodeRef};
use super::cursor::Cursor;
use super::label;
use super::tiers::Tiers;
use crate::Diagnostic;
use crate::graph::{Graph, GraphBuilder, Label};
use crate::rule::SEGMENTS;

/// What a line of code says that it is about.
pub(super) struct Heading {
    pub top: Label,
    pub bottom: Option<Label>,
    /// A further word before the colon.
    pub phase: Option<Label>,
}

impl Heading {
    pub fn write(out: &mut String, top: &str, bottom: Option<&str>, phase: Option<&str>) {
        label::write(out, top);
        if let Some(bottom) = bottom.filter(|name| *name != SEGMENTS) {
            out.push_str(" on ");
            label::write(out, bottom);
        }
        if let Some(phase) = phase {
            out.push(' ');
            out.push_str(phase);
        }
        out.push(':');
    }

    /// Reads a heading, if the line has one.
    pub fn read(cursor: &mut Cursor) -> Option<Self> {
        let mut ahead = *cursor;
        let word = |ahead: &mut Cursor| {
            let found = ahead.line_goes_on() && label::comes_next(ahead);
            found.then(|| label::read(ahead).ok()).flatten()
        };
        let top = word(&mut ahead)?;
        let (mut bottom, mut phase) = (None, word(&mut ahead));
        if phase.as_deref() == Some("on") {
            bottom = Some(word(&mut ahead)?);
            phase = word(&mut ahead);
        }
        (ahead.eat(":") && ahead.is_at_break()).then(|| {
            *cursor = ahead;
            Self { top, bottom, phase }
        })
    }
}

/// A chart that was read, with the offset in the text of each of its symbols.
pub(super) struct Read {
    pub chart: Chart,
    pub offsets: Vec<usize>,
    /// Where its line ends.
    pub end: usize,
}

impl Read {
    pub fn new(chart: Chart, offsets: Vec<usize>) -> Self {
        Self {
            chart,
            offsets,
            end: 0,
        }
    }
}

/// Writes each chart of a word with `code`.
pub(super) fn write(
    graph: &Graph,
    tiers: &Tiers,
    mut code: impl FnMut(&View, &mut Encoded<NodeRef>),
) -> Encoded<NodeRef> {
    let mut out = Encoded::default();
    for (id, tier) in graph.tiers() {
        if id.index() > 1 {
            out.text.push('\n');
        }
        let view = View::of(graph, id);
        if graph.tiers().nth(1).is_some() {
            let parent = tier.parent().map(|parent| tiers.name(parent));
            Heading::write(&mut out.text, tiers.name(id), parent, None);
            if !view.chart.symbols.is_empty() {
                out.space();
            }
        }
        out.columns.reserve(view.chart.symbols.len());
        code(&view, &mut out);
    }
    out
}

/// Reads a word, each of its charts with `code`.
pub(super) fn read(
    text: &str,
    tiers: &Tiers,
    code: impl Fn(&mut Cursor) -> Result<Read, Diagnostic>,
) -> Result<Graph, Diagnostic> {
    let mut cursor = Cursor::new(text);
    let charts = read_charts(&mut cursor, tiers, code)?;
    let builder = GraphBuilder::new(tiers.iter().map(|(_, parent)| parent));
    assemble(builder, tiers, &charts, &cursor, |_, _| {})
}

/// The charts of a text, by tier. A tier that has none has no nodes.
pub(super) fn read_charts(
    cursor: &mut Cursor,
    tiers: &Tiers,
    code: impl Fn(&mut Cursor) -> Result<Read, Diagnostic>,
) -> Result<Vec<Option<Read>>, Diagnostic> {
    let mut charts: Vec<Option<Read>> = tiers.iter().map(|_| None).collect();
    let mut next = 0;
    while cursor.text_goes_on() {
        let start = cursor.offset();
        if let Some(heading) = Heading::read(cursor) {
            next = find(tiers, &heading).map_err(|message| cursor.error_at(start, message))?;
        }
        let Some(slot @ None) = charts.get_mut(next) else {
            let error = cursor.error_at(start, "this line is one too many");
            return Err(error.with_hint("a code has one line for each tier"));
        };
        let mut read = code(cursor)?;
        read.end = cursor.offset();
        normalize(&mut read.chart);
        *slot = Some(read);
        next += 1;
    }
    Ok(charts)
}

fn find(tiers: &Tiers, heading: &Heading) -> Result<usize, String> {
    let name = &heading.top;
    let Some((tier, parent)) = tiers.iter().find(|(tier, _)| tiers.name(*tier) == name) else {
        let known: Vec<&str> = tiers.iter().map(|(tier, _)| tiers.name(tier)).collect();
        let known = known.join("`, `");
        return Err(format!("there is no tier `{name}`, only `{known}`"));
    };
    let parent = tiers.name(parent);
    match (&heading.bottom, &heading.phase) {
        (_, Some(word)) => Err(format!("`{word}` has no place in the heading of a word")),
        (Some(other), _) if other != parent => Err(format!("`{name}` links to `{parent}`")),
        _ => Ok(tier.index() - 1),
    }
}

/// Brings a label to NFC, as a graph has it.
pub(super) fn compose(label: &mut Label) {
    if !label.is_ascii() && !is_nfc(label) {
        *label = label.nfc().collect();
    }
}

fn normalize(chart: &mut Chart) {
    chart.tops.iter_mut().for_each(compose);
    for bottom in &mut chart.bottoms {
        if let Bottom::Node(label) | Bottom::Tag(label) = bottom {
            compose(label);
        }
    }
}
