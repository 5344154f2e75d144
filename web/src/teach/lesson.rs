//! A lesson above its analysis: the reading, the task, and how the learner's rule fares.

use tierline::diagram::{self, Options};
use tierline::teaching::{Lesson, Marks, Miss, Passage, course};
use yew::prelude::*;

use super::course::use_open_lesson;
use super::jobs::CheckLesson;
use super::records;
use super::status::status;
use crate::browser;
use crate::drawing::DiagramView;
use crate::ui::{Icon, problem, prose};
use crate::workspace::{use_actions, use_answer};

#[derive(PartialEq, Properties)]
pub(super) struct LessonProps {
    pub lesson: &'static Lesson,
}

#[component]
pub(super) fn LessonView(&LessonProps { lesson }: &LessonProps) -> Html {
    let (actions, open) = (use_actions(), use_open_lesson());
    let answer = use_answer(Some(CheckLesson(lesson.name.into())));
    let is_solved = answer.value().is_some_and(|marks| marks.misses.is_empty());
    use_effect_with(is_solved, move |&is_solved| {
        if is_solved {
            records::set_passed(lesson);
        }
    });

    use_effect_with(actions.clone(), |actions| {
        lesson
            .step_to_draw()
            .inspect(|&step| actions.choose_step(step));
    });

    let number = course()
        .iter()
        .take_while(|earlier| earlier.name != lesson.name)
        .count()
        + 1;
    let buttons = html! {
        <>
            <button type="button" class="quiet" onclick={actions.callback(|actions, _| actions.replace(lesson.start()))}>{ "Start over" }</button>
            if let Some(next) = course().get(number).filter(|_| is_solved) {
                <button type="button" class="primary" onclick={open.reform(move |_| next)}>{ "Next lesson" }{ Icon::Right.html() }</button>
            }
        </>
    };
    let verdict = html! {
        if is_solved {
            <p class="moral"><b>{ "That is it. " }</b>{ marked_up(lesson.moral()) }</p>
        } else if let Some(miss) = answer.value().and_then(|marks| telling_miss(marks)) {
            { counterexample(miss) }
        }
    };
    let outcome = answer
        .reply
        .as_ref()
        .map(|reply| reply.as_ref().map(|marks| marks.progress));
    html! {
        <>
            <section class="assignment" aria-label="Lesson">
                <h2 class="kicker" tabindex="-1">{ format!("Lesson {number} of {}", course().len()) }</h2>
                <Reading {lesson} />
                <div class="task">
                    <h3>{ "Your turn" }</h3>
                    <p>{ marked_up(lesson.task()) }</p>
                    <Help {lesson} />
                </div>
            </section>
            { status(outcome, verdict, buttons) }
        </>
    }
}

#[component]
fn Reading(&LessonProps { lesson }: &LessonProps) -> Html {
    // The learner may change the open document's tiers, but not the figures'.
    let (inventory, _) = lesson.solution().inventory();
    let passage = |passage: &Passage| match *passage {
        Passage::Text(text) => html! { <p>{ marked_up(text) }</p> },
        Passage::Figure { form, caption } => html! {
            <figure>
                {match inventory.read(form) {
                    Ok(word) => html! { <DiagramView diagram={diagram::word(&word, &inventory, Options::default())} /> },
                    Err(fault) => problem(&fault),
                }}
                <figcaption>{ marked_up(caption) }</figcaption>
            </figure>
        },
    };
    let is_figure = |passage: &Passage| matches!(passage, Passage::Figure { .. });
    let passages: Vec<_> = lesson.passages().collect();
    html! {
        <div class="lesson-text">
            for run in passages.chunk_by(|a, b| is_figure(a) == is_figure(b)) {
                <div class={is_figure(&run[0]).then_some("figures")}>{ for run.iter().map(passage) }</div>
            }
        </div>
    }
}

/// The hints one by one, and after the last the rule itself, to be copied by hand.
#[component]
fn Help(&LessonProps { lesson }: &LessonProps) -> Html {
    let asked = use_state(|| 0);
    let (given, hints) = (*asked, lesson.hints().count());
    let rule = || {
        let solution = lesson.solution();
        diagram::step(
            &solution.steps[lesson.step_to_draw()?],
            &solution.inventory().0,
            Options::default(),
        )
    };
    let go_to_rule = |_| {
        let step = lesson.step_to_draw().unwrap_or_default();
        browser::focus_soon(format!("#step-{step} .surface"));
    };
    let (label, next) = match given {
        0 => ("Give me a hint", 1),
        _ if given < hints => ("Another hint", given + 1),
        _ if given == hints => ("Show the rule", given + 1),
        _ => ("Hide the help", 0),
    };
    html! {
        <>
            <div class="hints" aria-live="polite">
                { for lesson.hints().take(given).map(|hint| html! { <p>{ marked_up(hint) }</p> }) }
                if let Some(diagram) = (given > hints).then(rule).flatten() {
                    <figure><DiagramView diagram={diagram.clone()} /><figcaption>{ prose(&diagram.description) }</figcaption></figure>
                }
            </div>
            <div class="buttons">
                <button type="button" class="primary" onclick={go_to_rule}>{ "Go to the rule" }{ Icon::Down.html() }</button>
                <button type="button" onclick={move |_| asked.set(next)}>{ label }</button>
            </div>
        </>
    }
}

/// A miss that the table cannot show: on an unseen word, once the shown ones are right.
fn telling_miss(marks: &Marks) -> Option<&Miss> {
    marks
        .misses
        .first()
        .filter(|_| marks.progress.shown.is_full())
}

fn counterexample(
    Miss {
        form,
        expected,
        found,
        ..
    }: &Miss,
) -> Html {
    let found = found.as_deref().ok().filter(|found| !found.is_empty());
    let found = found.map_or("nothing".into(), |found| format!("`{}`", found.join(" / ")));
    let text = format!(
        "Your rule fits the table, but not every word: `{form}` should give `{}`, and gives {found}.",
        expected.join(" / ")
    );
    html! { <p>{ prose(&text) }</p> }
}

/// A lesson's text, with `forms` in backticks and *terms* between asterisks.
fn marked_up(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => prose(part),
        _ => html! { <dfn>{ part }</dfn> },
    };
    text.split('*').enumerate().map(part).collect()
}
