//! Lessons, and exercises by link: the student's views and the teacher's.

mod composer;
mod course;
mod exercise;
mod gradebook;
mod jobs;
mod lesson;
mod link_field;
mod records;
mod status;
mod task;
mod typing;

use yew::prelude::*;

pub(crate) use jobs::register;
pub(crate) use task::{is_task, open_task};

use crate::store::use_library;
use crate::ui::{DialogButton, Menu};
use task::Task;

/// The ways in, for the bar at the top of the page.
#[component]
pub(crate) fn Toolbar() -> Html {
    html! {
        <>
            <DialogButton label="Lessons"><course::Course /></DialogButton>
            <Menu label="Teach">
                <composer::Composer />
                <DialogButton label="Mark answers…" title="Mark answers" wide=true class=""><gradebook::Marking /></DialogButton>
            </Menu>
        </>
    }
}

/// What the open document is for, if it is a lesson's or an exercise's.
#[component]
pub(crate) fn Assignment() -> Html {
    let library = use_library();
    let route = use_memo((), |()| records::route_of(&library.as_ref()?.id));
    let task = use_memo((), |()| Task::at(route.as_deref()?).ok());
    let opening = use_memo((), |()| library.as_ref().map(|library| library.opened().0));
    // When two tabs have both edited a document, one of them goes on in a copy, with no new opening.
    use_effect_with(library.clone(), move |library| {
        if let (Some(library), Some(route)) = (library, route.as_ref())
            && *opening == Some(library.opened().0)
        {
            records::set_route(library, &library.id, route);
        }
    });
    match &*task {
        Some(Task::Lesson(lesson)) => html! { <lesson::LessonView lesson={*lesson} /> },
        Some(Task::Exercise(answer)) => {
            html! { <exercise::ExerciseView opened={answer.clone()} /> }
        }
        None => Html::default(),
    }
}
