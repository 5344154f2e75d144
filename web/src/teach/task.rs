//! The addresses of lessons and exercises, and opening them.
//!
//! | fragment | opens |
//! |---|---|
//! | `lesson/NAME`, `lesson` | that lesson, or the first, where the learner left it |
//! | `exercise1.…` | the exercise, where the student left it |
//! | `answer1.…` | the answer as it was handed in |

use tierline::analysis::Document;
use tierline::teaching::{Answer, Exercise, Lesson, course};
use tierline::{Diagnostic, text};

use super::records;
use crate::browser;
use crate::shared::Shared;
use crate::store::Library;
use crate::ui::Notifier;

const LESSON: &str = "lesson";

pub(super) enum Task {
    Lesson(&'static Lesson),
    /// An exercise that is not begun is an answer with no name, whose work is the handout.
    Exercise(Shared<Answer>),
}

impl Task {
    pub fn at(fragment: &str) -> Result<Self, Diagnostic> {
        if let Some(name) = fragment
            .strip_prefix(LESSON)
            .map(|rest| rest.trim_matches('/'))
        {
            let lesson = if name.is_empty() {
                course().first()
            } else {
                Lesson::named(name)
            };
            return lesson.map(Self::Lesson).ok_or_else(|| {
                Diagnostic::error(format!("there is no lesson {}", text::excerpt(name)))
                    .with_hint("choose one under Lessons")
            });
        }
        let answer = if fragment.starts_with(Answer::KIND) {
            Answer::from_link(fragment)?
        } else {
            Answer::blank(Exercise::from_link(fragment)?)
        };
        Ok(Self::Exercise(Shared::new(answer)))
    }

    /// Its fragment, free of whatever a mail program added to the link.
    fn route(&self) -> String {
        match self {
            Self::Lesson(lesson) => format!("{LESSON}/{}", lesson.name),
            Self::Exercise(answer)
                if answer.name.is_empty() && answer.work == answer.exercise.handout =>
            {
                answer.exercise.fragment()
            }
            Self::Exercise(answer) => answer.fragment(),
        }
    }

    fn start(&self) -> Document {
        match self {
            Self::Lesson(lesson) => lesson.start(),
            Self::Exercise(answer) => answer.work.clone(),
        }
    }

    /// Goes on with earlier work on it if there is any, and overwrites nothing.
    pub fn open(&self, library: &Library) {
        let (route, start) = (self.route(), self.start());
        // A teacher who tried a change on an answer must not take that for the student's work later.
        let is_as_sent = |id: &_| {
            library
                .text(id)
                .is_some_and(|text| text::read(&text).0 == start)
        };
        let earlier = records::document_at(library, &route)
            .filter(|id| !route.starts_with(Answer::KIND) || is_as_sent(id));
        if !earlier.is_some_and(|id| library.switch_to(&id)) {
            records::set_route(library, &library.open_as_new(start), &route);
        }
        gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
        browser::focus_soon(".assignment h2".into());
    }
}

/// Whether a fragment names a lesson, an exercise or an answer.
pub(crate) fn is_task(fragment: &str) -> bool {
    [LESSON, Exercise::KIND, Answer::KIND]
        .iter()
        .any(|kind| fragment.starts_with(*kind))
}

/// Opens the task that the address names, and tells whether it could.
pub(crate) fn open_task(library: &Library, notifier: &Notifier) -> bool {
    let fragment = browser::fragment();
    browser::clear_fragment();
    Task::at(&fragment)
        .map(|task| task.open(library))
        .map_err(|fault| notifier.report(fault))
        .is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn route(fragment: &str) -> String {
        Task::at(fragment).map_or_else(|fault| fault.message, |task| task.route())
    }

    #[test]
    fn a_lesson_is_found_by_its_name() {
        assert_eq!(route("lesson"), "lesson/association");
        assert_eq!(route("lesson/ocp/"), "lesson/ocp");
        assert_eq!(route("lesson/syntax"), "there is no lesson `syntax`");
    }

    #[test]
    fn a_link_with_a_full_stop_after_it_leads_to_the_same_work() {
        let exercise = Exercise {
            instructions: "Go.".into(),
            handout: Document::default(),
            sealed: Vec::new(),
        };
        assert_eq!(
            route(&format!("{}).", exercise.fragment())),
            exercise.fragment()
        );
        let answer = Answer {
            name: "Ada".into(),
            ..Answer::blank(exercise)
        };
        assert_eq!(route(&answer.fragment()), answer.fragment());
    }
}
