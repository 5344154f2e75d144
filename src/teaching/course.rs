//! The course: short lessons, each of which ends in a rule to draw.
//!
//! A lesson is two files in `static/course/`. `NAME.tier` is its solution, an
//! ordinary analysis. `NAME.lesson` has these blocks, with forms in backticks and
//! terms between asterisks:
//!
//! | block | holds |
//! |---|---|
//! | `summary TEXT` | what the list of lessons shows beside the solution's title |
//! | `text`, `figure FORM` | a paragraph; a word's diagram and its caption |
//! | `task`, `hint`, `moral` | what to draw; help, in order; what to take from it |
//! | `draw NAME` | the step that the learner draws, and in its body what they start from |
//! | `unseen NUMBER` | how many of the last words are kept for checking |

use std::sync::LazyLock;

use super::blocks::{Block, Blocks};
use crate::analysis::Document;
use crate::text;

macro_rules! lessons {
    ($($name:literal),* $(,)?) => {
        [$((
            $name,
            include_str!(concat!("../../static/course/", $name, ".lesson")),
            include_str!(concat!("../../static/course/", $name, ".tier")),
        )),*]
    };
}

/// The lessons, in the order in which they build on each other.
pub fn course() -> &'static [Lesson] {
    static COURSE: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
        let files = lessons![
            "association",
            "spreading",
            "contours",
            "stability",
            "floating-tones",
            "ocp",
            "shift",
            "downstep",
            "templates",
        ];
        let lesson = |(name, lesson, solution)| Lesson {
            name,
            blocks: Blocks::read("lesson", lesson).expect("the tests read every lesson"),
            solution,
        };
        files.map(lesson).into()
    });
    &COURSE
}

/// One lesson.
#[derive(Debug, PartialEq, Eq)]
pub struct Lesson {
    /// The name of its files, which also stands in its link and in the browser's store.
    pub name: &'static str,
    blocks: Blocks,
    solution: &'static str,
}

/// A part of a lesson's reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passage<'a> {
    /// A paragraph.
    Text(&'a str),
    /// The diagram of a word.
    Figure {
        /// The word, spelled for the lesson's analysis.
        form: &'a str,
        /// What to see in it.
        caption: &'a str,
    },
}

impl Lesson {
    /// The lesson with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        course().iter().find(|lesson| lesson.name == name)
    }

    /// Its title.
    pub fn title(&self) -> String {
        self.solution().title
    }

    /// Its point, in a line.
    pub fn summary(&self) -> &str {
        self.blocks.argument("summary")
    }

    /// What to read before the task.
    pub fn passages(&self) -> impl Iterator<Item = Passage<'_>> {
        self.blocks.0.iter().filter_map(
            |Block {
                 key,
                 argument,
                 body,
             }| match key.as_str() {
                "text" => Some(Passage::Text(body.trim_end())),
                "figure" => Some(Passage::Figure {
                    form: argument,
                    caption: body.trim_end(),
                }),
                _ => None,
            },
        )
    }

    /// What to draw.
    pub fn task(&self) -> &str {
        self.blocks.body("task")
    }

    /// Help, from the gentlest to the plainest.
    pub fn hints(&self) -> impl Iterator<Item = &str> {
        self.blocks.all("hint").map(|hint| hint.body.trim_end())
    }

    /// What to read once the rule works.
    pub fn moral(&self) -> &str {
        self.blocks.body("moral")
    }

    /// The analysis with the rule drawn, and with every word.
    pub fn solution(&self) -> Document {
        text::read(self.solution).0
    }

    /// Which of the steps the learner draws.
    pub fn step_to_draw(&self) -> Option<usize> {
        let name = self.blocks.argument("draw");
        self.solution()
            .steps
            .iter()
            .position(|step| step.name == name)
    }

    /// The analysis that the learner starts from.
    pub fn start(&self) -> Document {
        let mut document = self.solution();
        let unseen = self.blocks.argument("unseen").parse().unwrap_or(0);
        document
            .words
            .truncate(document.words.len().saturating_sub(unseen));
        let rows: String = self
            .blocks
            .body("draw")
            .lines()
            .flat_map(|row| ["  ", row, "\n"])
            .collect();
        // A row can be read only below the declaration of its tier.
        let name = self.blocks.argument("draw");
        let (mut extended, _) = text::read(&format!("{}\nrule {name}\n{rows}", self.solution));
        if let (Some(index), Some(sketch)) = (self.step_to_draw(), extended.steps.pop()) {
            document.steps[index] = sketch;
        }
        document
    }
}
