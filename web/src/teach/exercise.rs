//! An exercise above the student's analysis: the instructions, their progress, and handing in.

use tierline::teaching::Answer;
use yew::prelude::*;

use super::jobs::CheckExercise;
use super::link_field::LinkField;
use super::status::status;
use super::typing::use_kept_text;
use crate::shared::Shared;
use crate::ui::{DialogButton, counted};
use crate::workspace::{use_actions, use_answer, use_editor};

#[derive(PartialEq, Properties)]
pub(super) struct ExerciseProps {
    /// What was in the link from which the document was opened.
    pub opened: Shared<Answer>,
}

#[component]
pub(super) fn ExerciseView(ExerciseProps { opened }: &ExerciseProps) -> Html {
    let job = use_memo(opened.clone(), |opened| {
        CheckExercise(opened.exercise.fragment())
    });
    let answer = use_answer(Some((*job).clone()));
    let start_over = {
        let opened = opened.clone();
        use_actions().callback(move |actions, _| actions.replace(opened.exercise.handout.clone()))
    };
    let buttons = html! {
        <>
            <button type="button" class="quiet" onclick={start_over}>{ "Start over" }</button>
            <DialogButton label="Hand in" class="primary"><HandIn opened={opened.clone()} /></DialogButton>
        </>
    };
    let Answer {
        name,
        comment,
        exercise,
        ..
    } = &**opened;
    html! {
        <>
            <section class="assignment" aria-label="Exercise">
                <h2 class="kicker" tabindex="-1">
                    { "Exercise" }
                    if !name.is_empty() {
                        { ", answered by " }<bdi>{ name }</bdi>
                    }
                </h2>
                <div class="task">
                    if !exercise.instructions.is_empty() {
                        <p class="as-typed">{ &exercise.instructions }</p>
                    }
                    if !exercise.sealed.is_empty() {
                        <p class="aside">{ format!("Your steps are also tried on {} that the table does not show.", counted(exercise.sealed.len(), "word")) }</p>
                    }
                    if !comment.is_empty() {
                        <blockquote class="as-typed">{ comment }</blockquote>
                    }
                </div>
            </section>
            { status(answer.reply.as_ref().map(|reply| reply.as_deref().copied()), Html::default(), buttons) }
        </>
    }
}

#[component]
fn HandIn(ExerciseProps { opened }: &ExerciseProps) -> Html {
    let editor = use_editor();
    let (name, comment) = (
        use_kept_text("name", &opened.name),
        use_kept_text("comment", &opened.comment),
    );
    let fragment = (!name.text.trim().is_empty()).then(|| {
        let answer = Answer {
            name: name.text.to_string(),
            comment: comment.text.to_string(),
            work: editor.document(),
            exercise: opened.exercise.clone(),
        };
        AttrValue::from(answer.fragment())
    });
    html! {
        <>
            { name.line("Your name") }
            { comment.area("Comment for your teacher", "Optional") }
            <LinkField {fragment} placeholder="Type your name to get the link" />
            <p class="aside">
                <b>{ "Nothing has been sent. " }</b>
                { "Copy the link, and send it to your teacher in the way that they asked for. It holds your work as it is now: if you change anything, hand in again." }
            </p>
        </>
    }
}
