//! The dialog for a table that leaves something in doubt, or has rows that cannot be read.

use tierline::Diagnostic;
use tierline::table::{Question, Topic};
use yew::prelude::*;

use super::intake::Intake;
use super::reading::{ReadFile, WordList};
use crate::engine::unpack_words;
use crate::shared::Shared;
use crate::ui::{Dialog, counted, filtered, problem, prose, select, sentence};

const PREVIEWED_WORDS: usize = 5;

/// A file, and what came of reading it.
pub(super) struct Reviewed {
    pub file: ReadFile,
    pub list: WordList,
}

#[derive(PartialEq, Properties)]
pub(super) struct ReviewProps {
    pub reviewed: Shared<Reviewed>,
    pub intake: Intake,
    pub has_words: bool,
    pub onclose: Callback<()>,
}

#[component]
pub(super) fn Review(props: &ReviewProps) -> Html {
    let Reviewed { file, list } = &*props.reviewed;
    // A question that has been answered is not asked again, but its answer may still change.
    let asked = use_mut_ref(Vec::<Question>::new);
    asked
        .borrow_mut()
        .retain(|old| file.options.answer(old.topic).is_some());
    let fresh = list
        .questions
        .iter()
        .filter(|new| asked.borrow().iter().all(|old| old.topic != new.topic));
    let fresh: Vec<_> = fresh.cloned().collect();
    asked.borrow_mut().extend(fresh);

    let (intake, reviewed) = (props.intake.clone(), props.reviewed.clone());
    let add = Callback::from(move |replace| intake.add(&reviewed.list, replace));
    let title = match file.options.file_name.as_str() {
        "" => "Check the pasted words".to_owned(),
        name => format!("Check {name}"),
    };
    let is_open = list
        .questions
        .iter()
        .any(|question| question.assumed.is_none());
    let asked = asked.borrow();
    html! {
        <Dialog {title} onclose={&props.onclose} class="review">
            <div>{ for asked.iter().map(|question| ask(question, props)) }</div>
            { preview(list) }
            if !list.problems.is_empty() {
                <div class="row-problems" tabindex="0" role="group" aria-label="Problems">
                    { for list.problems.iter().map(row_problem) }
                    if list.problems_left_out > 0 {
                        <p class="aside">{ format!("And {}.", counted(list.problems_left_out, "more problem")) }</p>
                    }
                </div>
            } else if list.count == 0 && !is_open {
                <p class="empty">{ "There are no words in it." }</p>
            }
            <div class="dialog-actions">
                if props.has_words {
                    <button type="button" disabled={list.count == 0} onclick={add.reform(|_| true)}>{ "Replace the table" }</button>
                }
                <button type="button" class="primary" disabled={list.count == 0} onclick={add.reform(|_| false)}>{ format!("Add {}", counted(list.count, "word")) }</button>
            </div>
        </Dialog>
    }
}

fn ask(question: &Question, props: &ReviewProps) -> Html {
    let (intake, reviewed, topic) = (props.intake.clone(), props.reviewed.clone(), question.topic);
    let chosen = reviewed
        .file
        .options
        .answer(topic)
        .map(String::from)
        .or(question.assumed.clone());
    let answer = Callback::from(move |answer: String| {
        let ReadFile { options, bytes } = reviewed.file.clone();
        intake.read(
            ReadFile {
                options: options.with(topic, answer),
                bytes,
            },
            true,
        );
    });
    let prompt = chosen.is_none().then(|| (None, "Choose…".to_owned()));
    let choices = prompt.into_iter().chain(
        question
            .choices
            .iter()
            .map(|choice| (Some(choice.clone()), wording(topic, choice).to_owned())),
    );
    html! {
        <div key={heading(topic)} class="question">
            <p>{ prose(&sentence(&question.message)) }</p>
            { select(heading(topic), &chosen, choices, &filtered(&answer, |choice| choice)) }
        </div>
    }
}

/// The command line's terse answers, in words.
fn wording(topic: Topic, choice: &str) -> &str {
    match (topic, choice) {
        (Topic::Tones, "5-high") => "1 is low, 5 is high",
        (Topic::Tones, "3-high") => "1 is low, 3 is high",
        (Topic::Tones, "1-high") => "1 is high",
        (Topic::Tones, "labels") => "are symbols of my tier",
        (Topic::Tones, "none") => "are not tones",
        _ => choice,
    }
}

const fn heading(topic: Topic) -> &'static str {
    match topic {
        Topic::Encoding => "Encoding",
        Topic::Separator => "Cells are separated by",
        Topic::Header => "The first row is a header",
        Topic::Sheet => "Sheet",
        Topic::Column => "Column of underlying forms",
        Topic::Expected => "Column of expected forms",
        Topic::Language => "Language",
        Topic::Spaces => "Spaces separate",
        Topic::Tones => "Tone digits",
    }
}

fn preview(list: &WordList) -> Html {
    let Some(first) = list.batches.first() else {
        return Html::default();
    };
    html! {
        <table class="preview" aria-label="The first words">
            <thead><tr><th>{ "Underlying" }</th><th>{ "Expected" }</th><th>{ "Gloss" }</th></tr></thead>
            <tbody>
                for word in unpack_words(first).take(PREVIEWED_WORDS) {
                    <tr><td>{ word.form }</td><td>{ word.expected.join(" / ") }</td><td class="gloss">{ word.gloss }</td></tr>
                }
            </tbody>
        </table>
    }
}

fn row_problem(fault: &Diagnostic) -> Html {
    let mut fault = fault.clone();
    if let Some(row) = fault.line.take() {
        fault.message = format!("row {row}: {}", fault.message);
    }
    problem(&fault)
}
