//! The analysis in reverse: from a surface form to the underlying forms that give it.

use serde::{Deserialize, Serialize};
use tierline::Diagnostic;
use tierline::analysis::Word;
use yew::prelude::*;

use super::tidy;
use crate::edit::Action;
use crate::engine::{Bench, Job};
use crate::ui::{Field, Icon, IconButton, Typed, counted, problem, use_notifier};
use crate::workspace::{use_answer, use_editor, use_results};

/// How many parses are sought at first, and on request. The effort grows with the number.
const FEW_PARSES: usize = 20;
const MANY_PARSES: usize = 200;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Parse {
    surface: String,
    most: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Parses {
    /// Each form with its gloss.
    forms: Vec<(String, String)>,
    /// There may be more, and these are the shortest.
    cut: bool,
}

impl Job for Parse {
    const NAME: &'static str = "parse";
    type Reply = Parses;

    fn run(self, bench: &mut Bench) -> Result<Parses, Diagnostic> {
        let parses = bench.engine()?.parse(&self.surface, self.most)?;
        let forms = parses
            .forms
            .into_iter()
            .map(|parse| (parse.form, parse.gloss));
        Ok(Parses {
            forms: forms.collect(),
            cut: parses.cut,
        })
    }
}

impl Parses {
    fn summary(&self) -> String {
        const ADVICE: &str = "A lexicon in Settings narrows the search.";
        match (counted(self.forms.len(), "parse"), self.cut) {
            (_, false) if self.forms.is_empty() => "No underlying form gives this.".into(),
            (_, true) if self.forms.is_empty() => {
                format!("The search was cut before it found a parse. {ADVICE}")
            }
            (count, false) => count,
            (count, true) => format!("The list was cut after the shortest {count}. {ADVICE}"),
        }
    }
}

#[component]
pub(crate) fn Parser() -> Html {
    let (editor, results, notifier) = (use_editor(), use_results(), use_notifier());
    let job = use_state_eq(|| {
        let outcome = editor
            .session
            .chosen_word()
            .and_then(|row| results.outcome(row));
        let surface = outcome.and_then(|outcome| outcome.outputs.first().cloned());
        Parse {
            surface: surface.unwrap_or_default(),
            most: FEW_PARSES,
        }
    });
    let answer = use_answer((!job.surface.is_empty()).then(|| (*job).clone()));
    let forms = answer.value().map_or(&[][..], |parses| &parses.forms);

    // The strip follows the list: it keeps its parse while that is one, and else takes the first.
    let own = forms
        .iter()
        .find(|(form, _)| Some(form.as_str()) == editor.chosen_form());
    let shown = own.or(forms.first()).map(|(form, _)| form.clone());
    use_effect_with(
        (shown.clone(), editor.actions.clone()),
        |(shown, actions)| actions.act(Action::Probe(shown.clone())),
    );
    use_effect_with(editor.actions.clone(), |actions| {
        let actions = actions.clone();
        move || actions.act(Action::Probe(None))
    });

    let item = |(form, gloss): &(String, String)| {
        let word = Word {
            form: form.clone(),
            expected: vec![job.surface.clone()],
            gloss: gloss.clone(),
        };
        let (notifier, chosen) = (notifier.clone(), form.clone());
        let show = editor
            .actions
            .callback(move |actions, _| actions.act(Action::Probe(Some(chosen.clone()))));
        let keep = editor.actions.callback(move |actions, ()| {
            actions.splice_words(usize::MAX..usize::MAX, [word.clone().into()]);
            notifier.say(format!("Added `{}` to the words.", word.form));
        });
        html! {
            <li>
                <button type="button" class="quiet" aria-pressed={(shown.as_ref() == Some(form)).to_string()} onclick={show}>
                    { form }
                    if !gloss.is_empty() {
                        <i>{ gloss }</i>
                    }
                </button>
                <IconButton icon={Icon::Add} label={format!("Add {form} to the words")} onclick={keep} />
            </li>
        }
    };
    let (setter, engine, surface) = (job.setter(), editor.engine.clone(), job.surface.clone());
    let seek = Callback::from(move |(surface, most)| setter.set(Parse { surface, most }));
    html! {
        <div class="parser">
            <label class="labelled">
                <span>{ "Surface form" }</span>
                <Field label="Surface form" value={job.surface.clone()} oninput={seek.reform(|typed: Typed| (tidy(&typed.text), FEW_PARSES))} />
            </label>
            <div class="status">
                <p class="tally" role="status" aria-busy={answer.pending.to_string()}>{ answer.value().map(|parses| parses.summary()) }</p>
                if answer.pending {
                    <div class="running"><progress aria-label="Parsing" /><button type="button" onclick={move |_| engine.stop()}>{ "Stop" }</button></div>
                } else if job.most == FEW_PARSES && answer.value().is_some_and(|parses| parses.cut) {
                    <button type="button" onclick={seek.reform(move |_| (surface.clone(), MANY_PARSES))}>{ "Find more" }</button>
                }
            </div>
            if let Some(fault) = answer.problem() {
                { problem(fault) }
            }
            <ul class="parses" aria-label="Parses">{ for forms.iter().map(item) }</ul>
        </div>
    }
}
