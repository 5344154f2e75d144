//! The chosen word's derivation: a strip of diagrams in which new lines fade in and lost ones out.

mod stages;

use tierline::analysis::{Derivation, Noted};
use tierline::graph::{Graph, deceptive_characters};
use web_sys::Element;
use yew::prelude::*;

use crate::drawing::WordEditor;
use crate::engine::{Derive, Derived};
use crate::slot::{Mount, Slot};
use crate::ui::{Field, Icon, note_lines, problem, toggle};
use crate::workspace::{Answer, Editor, use_answer, use_editor};

/// How many of a word's outputs get a button.
const MOST_WAYS: usize = 16;

/// The derivation of [`Editor::chosen_form`].
#[hook]
pub(crate) fn use_derivation() -> Answer<Derived> {
    let editor = use_editor();
    use_answer(editor.chosen_graph().and_then(Result::ok).map(Derive))
}

#[component]
pub(crate) fn Strip() -> Html {
    let (editor, answer) = (use_editor(), use_derivation());
    let (drawing, way) = (use_state_eq(|| false), use_state_eq(|| 0));
    // A reply for other tiers cannot be drawn with this inventory.
    let derivation = answer
        .value()
        .map(|it| &it.0)
        .filter(|it| editor.inventory().fits(&it.underlying));
    let way_shown = derivation
        .filter(|it| *way < it.paths.len())
        .map_or(0, |_| *way);
    let strip = use_node_ref();
    use_effect_with(
        (editor.session.chosen_step(), answer.pending, strip.clone()),
        |(.., strip)| {
            strip
                .cast::<Element>()
                .and_then(|strip| reveal_chosen_step(&strip));
        },
    );
    let graph = editor.chosen_graph();
    let is_readable = matches!(graph, Some(Ok(_)));
    let is_drawing = *drawing && editor.chosen_word().is_some();
    html! {
        <section class="derivation" aria-labelledby="derivation-heading">
            <div class="section-head">
                <h2 id="derivation-heading">{ "Derivation" }</h2>
                if is_readable && editor.chosen_word().is_some() {
                    <button type="button" class="quiet" aria-pressed={is_drawing.to_string()} onclick={move |_| drawing.set(!is_drawing)}>
                        { Icon::Draw.html() }{ "Draw the word" }
                    </button>
                }
                if is_readable {
                    <Mount slot={Slot::WordTools} />
                }
            </div>
            { outcome(&editor, derivation, way_shown, &way.setter()) }
            if let Some(Ok(graph)) = graph.as_ref().filter(|_| is_drawing) {
                { drawing_board(&editor, graph) }
            }
            <div ref={strip} class="strip" role="group" aria-label="Stages" tabindex="0" aria-busy={answer.pending.to_string()}>
                {match &graph {
                    None => html! { <p class="empty">{ "Add a word, and see here what each rule does to it." }</p> },
                    Some(Err(fault)) => problem(fault),
                    Some(Ok(graph)) => stages::stages(&editor, graph, derivation, way_shown),
                }}
                if let Some(fault) = answer.problem() {
                    { problem(fault) }
                }
            </div>
            { remarks(&editor, is_drawing) }
            <Mount slot={Slot::WordNotes} />
        </section>
    }
}

/// Scrolls the strip, and only the strip, until it shows what the chosen step did.
fn reveal_chosen_step(strip: &Element) -> Option<()> {
    let stage = strip
        .query_selector(".stage:has(.chosen)")
        .ok()??
        .get_bounding_client_rect();
    let frame = strip.get_bounding_client_rect();
    let shift = (stage.right() - frame.right())
        .max(0.0)
        .min(stage.left() - frame.left());
    strip.scroll_by_with_x_and_y(shift, 0.0);
    Some(())
}

/// `/underlying/ → [surface] ‘gloss’`, with a choice where there are several ways.
fn outcome(
    editor: &Editor,
    derivation: Option<&Derivation>,
    shown: usize,
    show: &UseStateSetter<usize>,
) -> Html {
    let Some(form) = editor.chosen_form() else {
        return Html::default();
    };
    let paths = derivation.map_or(&[][..], |derivation| &derivation.paths);
    let surface = |way: usize| {
        paths[way]
            .surface
            .as_ref()
            .map_or("no output".into(), |form| format!("[{form}]"))
    };
    let choice = |way: usize| {
        let show = show.clone();
        toggle(
            surface(way),
            way == shown,
            &Callback::from(move |()| show.set(way)),
        )
    };
    let gloss = editor
        .chosen_word()
        .map(|(_, word)| &word.gloss)
        .filter(|gloss| !gloss.is_empty());
    html! {
        <p class="outcome">
            <span>{ format!("/{form}/") }</span>
            if !paths.is_empty() {
                <span class="arrow">{ "→" }</span>
            }
            if paths.len() == 1 {
                <span>{ surface(0) }</span>
            } else if !paths.is_empty() {
                <span class="ways" role="group" aria-label="Outputs">{ for (0..paths.len().min(MOST_WAYS)).map(choice) }</span>
            }
            if paths.len() > MOST_WAYS {
                <span class="aside">{ "and more" }</span>
            }
            if let Some(gloss) = gloss {
                <span class="gloss">{ format!("‘{gloss}’") }</span>
            }
        </p>
    }
}

fn drawing_board(editor: &Editor, graph: &Graph) -> Html {
    let owner = editor.clone();
    let onchange = move |(graph, burst): (Graph, _)| owner.redraw_word(&graph, burst);
    html! { <WordEditor graph={graph.clone()} inventory={editor.inventory().clone()} label="Underlying form" {onchange} /> }
}

/// What may mislead in the word's spelling, and the notes on it.
fn remarks(editor: &Editor, offers_notes: bool) -> Html {
    let Some((row, word)) = editor.chosen_word() else {
        return Html::default();
    };
    let mut warnings = Vec::new();
    editor
        .inventory()
        .read_noting(&word.form, &mut warnings)
        .ok();
    warnings.extend(
        word.expected
            .iter()
            .flat_map(|form| deceptive_characters(form)),
    );
    let noted = word.clone();
    let oninput = editor.actions.typing(move |actions, text| {
        actions.set_word(
            row,
            Noted {
                notes: note_lines(&text),
                ..noted.clone()
            },
        )
    });
    html! {
        <>
            { for warnings.iter().map(problem) }
            if offers_notes || !word.notes.is_empty() {
                <Field class="notes bare" label="Notes on the word" placeholder="Add a note" value={word.notes.join("\n")} multiline=true {oninput} />
            }
        </>
    }
}
