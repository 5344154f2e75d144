//! The teacher's choices for an exercise, and the link that they make.

use tierline::teaching::{Plan, WordRole, check_size};
use tierline::text::link;
use yew::prelude::*;

use super::jobs::MakeExercise;
use super::link_field::LinkField;
use super::typing::use_kept_text;
use crate::browser;
use crate::ui::{DialogButton, checkbox, problem};
use crate::workspace::{Editor, use_answer, use_editor};

const ROLES: [(WordRole, &str); 3] = [
    (WordRole::Shown, "Shown"),
    (WordRole::Checked, "Checked"),
    (WordRole::Withheld, "Withheld"),
];

/// Which steps students get.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Handout {
    #[default]
    DataOnly,
    SomeSteps,
    OutOfOrder,
}

impl Handout {
    const ALL: [Self; 3] = [Self::DataOnly, Self::SomeSteps, Self::OutOfOrder];

    const fn label(self) -> &'static str {
        match self {
            Self::DataOnly => "The data only",
            Self::SomeSteps => "The data and some steps",
            Self::OutOfOrder => "The data and the steps, out of order",
        }
    }

    const fn instructions(self) -> &'static str {
        match self {
            Self::DataOnly => "Draw rules that derive every surface form in the table.",
            Self::SomeSteps => {
                "Some steps are given. Add what is missing, so that every word comes out right."
            }
            Self::OutOfOrder => {
                "These steps are out of order. Find an order in which every word comes out right."
            }
        }
    }

    const fn least_steps(self) -> usize {
        match self {
            Self::DataOnly => 0,
            Self::SomeSteps => 1,
            Self::OutOfOrder => 2,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Choices {
    handout: Handout,
    /// The steps that are ticked.
    ticked: Vec<bool>,
    roles: Vec<WordRole>,
    notes: bool,
    seed: u32,
}

impl Choices {
    /// These choices for a document that may have grown or shrunk since they were made.
    fn fitted(mut self, steps: usize, words: usize) -> Self {
        self.ticked.resize(steps, false);
        self.roles.resize(words, WordRole::Shown);
        if steps < self.handout.least_steps() {
            self.handout = Handout::DataOnly;
        }
        self
    }

    fn plan(&self, title: &str, instructions: &str) -> Plan {
        let gives = |&ticked: &bool| {
            self.handout == Handout::OutOfOrder || self.handout == Handout::SomeSteps && ticked
        };
        Plan {
            title: title.into(),
            instructions: instructions.into(),
            given: self.ticked.iter().map(gives).collect(),
            shuffle: (self.handout == Handout::OutOfOrder).then_some(self.seed),
            roles: self.roles.clone(),
            notes: self.notes,
        }
    }
}

/// The choices as they stand, and the way to change them.
#[derive(Clone, PartialEq, Properties)]
struct Form {
    choices: Choices,
    onchange: Callback<Choices>,
}

impl Form {
    fn change<E>(&self, change: impl Fn(&mut Choices, E) + 'static) -> Callback<E> {
        let choices = self.choices.clone();
        self.onchange.reform(move |event| {
            let mut choices = choices.clone();
            change(&mut choices, event);
            choices
        })
    }
}

/// The menu's entry. It holds the choices, so that they outlast the dialog.
#[component]
pub(super) fn Composer() -> Html {
    let choices = use_state(|| Choices {
        seed: (js_sys::Math::random() * f64::from(u32::MAX)) as u32,
        ..Choices::default()
    });
    let onchange = use_callback(choices.setter(), |new, choices| choices.set(new));
    html! {
        <DialogButton label="Make an exercise…" title="Make an exercise" wide=true class="">
            <Sheet choices={(*choices).clone()} {onchange} />
        </DialogButton>
    }
}

#[component]
fn Sheet(form: &Form) -> Html {
    let editor = use_editor();
    let choices = form
        .choices
        .clone()
        .fitted(editor.grammar().steps.len(), editor.words().len());
    let form = Form {
        choices,
        ..form.clone()
    };
    let title = use_kept_text("title", &editor.grammar().title);
    let instructions = use_kept_text("instructions", form.choices.handout.instructions());
    let size = check_size(editor.words().len());
    let answer = use_answer(
        size.is_ok()
            .then(|| MakeExercise(form.choices.plan(&title.text, &instructions.text))),
    );
    if let Err(fault) = size {
        return problem(&fault);
    }
    // A link for earlier choices may hold what the teacher has since kept back.
    let fragment = answer
        .value()
        .filter(|_| !answer.pending)
        .map(|issue| AttrValue::from(issue.fragment.clone()));
    html! {
        <div class="composer">
            <div class="composer-choices">
                { title.line("Title") }
                { steps(&editor, &form) }
                { instructions.area("Instructions", "What students are to do") }
                { checkbox("Include my notes on the analysis and on the given steps", form.choices.notes, &form.change(|choices, notes| choices.notes = notes)) }
                { disclosure(&form.choices) }
            </div>
            { words(&editor, &form) }
            <div class="composer-link">
                <div role="status">{ for answer.problem().into_iter().chain(answer.value().iter().flat_map(|issue| &issue.warnings)).map(problem) }</div>
                <LinkField fragment={fragment.clone()} placeholder={if answer.pending { "Making the link…" } else { "No link yet" }} />
                <p class="aside">
                    { "Keep this analysis: the answers are marked against it. " }
                    <a href={fragment.map(|fragment| link::url(&browser::page_url(), &fragment))} target="_blank" rel="noopener">{ "Try the exercise in a new tab" }</a>
                </p>
            </div>
        </div>
    }
}

fn steps(editor: &Editor, form: &Form) -> Html {
    let steps = &editor.grammar().steps;
    html! {
        <fieldset>
            <legend>{ "Students get" }</legend>
            for handout in Handout::ALL {
                <label class="check">
                    <input type="radio" name="handout" checked={form.choices.handout == handout} disabled={steps.len() < handout.least_steps()}
                        onchange={form.change(move |choices, _| choices.handout = handout)} />
                    { handout.label() }
                </label>
                if handout == Handout::SomeSteps && handout == form.choices.handout {
                    <div class="given-steps">
                        for (index, step) in steps.iter().enumerate() {
                            { checkbox(step.title(), form.choices.ticked[index], &form.change(move |choices, ticked| choices.ticked[index] = ticked)) }
                        }
                    </div>
                }
            }
        </fieldset>
    }
}

fn words(editor: &Editor, form: &Form) -> Html {
    let every_fourth = form.change(|choices, _| {
        for (row, role) in choices.roles.iter_mut().enumerate() {
            *role = if row % 4 == 3 {
                WordRole::Checked
            } else {
                WordRole::Shown
            };
        }
    });
    let choice = |row: usize, word: &str, (role, label): (WordRole, &str)| {
        html! {
            <td>
                <label>
                    <input type="radio" name={format!("role-{row}")} aria-label={format!("{label}: {word}")} checked={form.choices.roles[row] == role}
                        onchange={form.change(move |choices, _| choices.roles[row] = role)} />
                </label>
            </td>
        }
    };
    html! {
        <div class="composer-words">
            <p class="aside">
                <b>{ "Shown" }</b>{ " words are in the students’ table. " }
                <b>{ "Checked" }</b>{ " ones count in their progress, unseen. " }
                <b>{ "Withheld" }</b>{ " ones count only when you mark." }
            </p>
            <div class="teach-scroll">
                <table aria-label="What students get of each word">
                    <thead><tr><th scope="col">{ "Word" }</th>{ for ROLES.map(|(_, label)| html! { <th scope="col">{ label }</th> }) }</tr></thead>
                    <tbody>
                        for (row, word) in editor.words().iter().enumerate() {
                            <tr><th scope="row" class="form">{ &word.form }</th>{ for ROLES.map(|role| choice(row, &word.form, role)) }</tr>
                        }
                    </tbody>
                </table>
            </div>
            <div class="buttons">
                <button type="button" onclick={form.change(|choices, _| choices.roles.fill(WordRole::Shown))}>{ "Show all" }</button>
                <button type="button" onclick={every_fourth}>{ "Check every fourth" }</button>
            </div>
        </div>
    }
}

fn disclosure(choices: &Choices) -> Html {
    html! {
        <section class="disclosure" aria-label="What a determined student can read">
            <h3>{ "What a determined student can read" }</h3>
            <ul>
                <li>{ "All that they are given, with your classes, tiers and settings." }</li>
                if choices.roles.contains(&WordRole::Checked) {
                    <li>{ "The underlying forms of checked words. Their surface forms are hashed, but guesses can be tried until one fits. For a grade, withhold words." }</li>
                }
                <li>{ "Nothing of withheld words, of the steps that you keep back, or of your order: they are not in the link. The examples and lessons are open to all." }</li>
            </ul>
        </section>
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_count_only_while_some_steps_are_to_be_given() {
        let given = |handout| {
            Choices {
                handout,
                ticked: vec![true],
                ..Choices::default()
            }
            .fitted(2, 0)
            .plan("", "")
            .given
        };
        assert_eq!(
            Handout::ALL.map(given),
            [[false, false], [true, false], [true, true]]
        );
    }

    #[test]
    fn one_step_is_not_given_away_as_out_of_order() {
        let choices = Choices {
            handout: Handout::OutOfOrder,
            ..Choices::default()
        };
        assert_eq!(choices.fitted(1, 0).plan("", "").given, [false]);
    }
}
