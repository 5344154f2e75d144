//! The dialog that takes a diagram out of the page: a preview, files to save, and code to copy.

use tierline::Diagnostic;
use tierline::analysis::Document;
use tierline::diagram::{self, Diagram, Markup, Options, pitch};
use tierline::text::{self, link};
use yew::prelude::*;

use super::canvas;
use super::jobs::use_histories;
use super::pitch::has_pitch;
use crate::browser;
use crate::drawing::DiagramView;
use crate::ui::{checkbox, problem, select, use_notifier};
use crate::workspace::{Editor, use_editor};

/// With more words than this, an export's link has only the chosen one, so that a figure
/// does not carry a dictionary.
const LINKED_WORDS: usize = 500;

/// The link that an export carries.
pub(super) fn export_link(editor: &Editor) -> String {
    if editor.words().len() <= LINKED_WORDS {
        return editor.link();
    }
    let words = editor
        .chosen_word()
        .map(|(_, word)| word.clone())
        .into_iter()
        .collect();
    let document = Document {
        words,
        ..(**editor.grammar()).clone()
    };
    link::url(&browser::page_url(), &link::encode(&text::write(&document)))
}

#[derive(PartialEq, Properties)]
pub(crate) struct StepProps {
    /// An index into the document's steps.
    pub step: usize,
}

#[component]
pub(super) fn StepExport(props: &StepProps) -> Html {
    let (editor, names) = (use_editor(), use_state_eq(|| false));
    let Some(step) = editor.grammar().steps.get(props.step) else {
        return Html::default();
    };
    let options = Options {
        names: *names,
        ..Options::default()
    };
    let Some(diagram) = diagram::step(step, editor.inventory(), options) else {
        return Html::default();
    };
    let name_tiers = Callback::from(move |on| names.set(on));
    html! {
        <Export {diagram} name={browser::file_stem(step.title())}>
            { checkbox("Name the tiers", options.names, &name_tiers) }
        </Export>
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    Derivation,
    Underlying,
    Surface,
    Pitch,
    /// What the stage with this index did.
    Change(usize),
}

#[component]
pub(super) fn WordExport() -> Html {
    let (editor, view) = (use_editor(), use_state_eq(|| View::Derivation));
    let (histories, inventory) = (use_histories(editor.chosen_form()), editor.inventory());
    let histories = match histories.ready() {
        Ok(histories) => histories,
        Err(instead) => return instead,
    };
    let (history, plain) = (&histories[0], Options::default());
    let changes: Vec<_> = history.changes().collect();
    let (diagram, suffix) = match *view {
        View::Underlying => (
            diagram::word(&history.underlying, inventory, plain),
            "underlying",
        ),
        View::Surface => (diagram::word(history.result(), inventory, plain), "surface"),
        View::Pitch => (pitch::diagram(history.result(), inventory), "pitch"),
        View::Change(index) if index < changes.len() => {
            let (before, stage) = changes[index];
            (
                diagram::change(before, &stage.graph, inventory, plain),
                stage.title.as_str(),
            )
        }
        View::Derivation | View::Change(_) => {
            (diagram::derivation(histories, inventory), "derivation")
        }
    };
    let mut views = vec![
        (View::Derivation, "The whole derivation".to_owned()),
        (View::Underlying, "The underlying form".into()),
    ];
    views.extend(
        changes
            .iter()
            .enumerate()
            .map(|(index, (_, stage))| (View::Change(index), format!("The step {}", stage.title))),
    );
    views.push((View::Surface, "The surface form".into()));
    if has_pitch(&editor, history.result()) {
        views.push((View::Pitch, "The surface form with its pitch".into()));
    }
    let name = browser::file_stem(&format!(
        "{} {suffix}",
        editor.chosen_form().unwrap_or_default()
    ));
    let (shown, show) = (*view, Callback::from(move |chosen| view.set(chosen)));
    html! { <Export {diagram} {name}>{ select("Show", &shown, views, &show) }</Export> }
}

#[derive(PartialEq, Properties)]
struct ExportProps {
    diagram: Diagram,
    /// The stem of the files' names.
    name: AttrValue,
    /// Controls that choose the diagram.
    children: Html,
}

#[component]
fn Export(
    ExportProps {
        diagram,
        name,
        children,
    }: &ExportProps,
) -> Html {
    let (editor, notifier) = (use_editor(), use_notifier());
    let link = use_memo(editor.draft().clone(), |_| export_link(&editor));
    let markup = use_state_eq(|| Markup::Tikz);
    let save = |ending: &str,
                media_type: &'static str,
                make: fn(&Diagram, &str) -> Result<Vec<u8>, Diagnostic>| {
        let (diagram, link, notifier, file) = (
            diagram.clone(),
            link.clone(),
            notifier.clone(),
            format!("{name}.{ending}"),
        );
        move |_| match make(&diagram, &link) {
            Ok(bytes) => browser::download(&file, media_type, &bytes),
            Err(refusal) => notifier.report(refusal),
        }
    };
    let svg = save("svg", "image/svg+xml", |diagram, link| {
        Markup::Svg.write(diagram, link).map(String::into_bytes)
    });
    let packages = [(Markup::Tikz, "TikZ"), (Markup::PstAsr, "pst-asr")];
    let (package, choose) = (*markup, Callback::from(move |chosen| markup.set(chosen)));
    html! {
        <div class="export">
            <div class="export-row">{ children.clone() }</div>
            <div class="export-preview" tabindex="0" role="group" aria-label="Preview"><DiagramView diagram={diagram.clone()} /></div>
            <div class="export-row">
                <button type="button" class="primary" onclick={svg}>{ "Download SVG" }</button>
                <button type="button" class="primary" onclick={save("png", "image/png", canvas::png)}>{ "Download PNG" }</button>
                <span class="aside">{ "Every export carries the link that reopens this analysis." }</span>
            </div>
            { select("For LaTeX", &package, packages, &choose) }
            { match package.write(diagram, &link) {
                Ok(code) => html! { <Code label="LaTeX code" {code} file={format!("{name}.tex")} /> },
                Err(refusal) => problem(&refusal),
            } }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct CodeProps {
    pub label: AttrValue,
    pub code: AttrValue,
    /// The name to save it under, if it can be saved.
    #[prop_or_default]
    pub file: Option<AttrValue>,
}

/// Text to take away.
#[component]
pub(super) fn Code(CodeProps { label, code, file }: &CodeProps) -> Html {
    let notifier = use_notifier();
    let copy = {
        let (code, label) = (code.clone(), label.clone());
        move |_| notifier.copy(&code, &label)
    };
    let save = |file: AttrValue| {
        let (code, ending) = (
            code.clone(),
            file.rsplit('.').next().unwrap_or_default().to_owned(),
        );
        let onclick =
            move |_| browser::download(&file, "text/plain;charset=utf-8", code.as_bytes());
        html! { <button type="button" {onclick}>{ format!("Download .{ending}") }</button> }
    };
    html! {
        <div class="export-code">
            <textarea readonly=true aria-label={label} value={code} wrap="off" rows={code.lines().count().clamp(2, 6).to_string()} />
            <div class="export-row">
                <button type="button" onclick={copy}>{ "Copy code" }</button>
                { for file.clone().map(save) }
            </div>
        </div>
    }
}
