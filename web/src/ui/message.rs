//! Diagnostics as the page shows them.

use tierline::Diagnostic;
use yew::prelude::*;

use super::Icon;

/// A message's text, with what stands in `backticks` set as a form.
pub(crate) fn prose(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => html! { { part } },
        _ => html! { <code>{ part }</code> },
    };
    text.split('`').enumerate().map(part).collect()
}

/// A diagnostic's cause and hint, with its place if it has one.
pub(crate) fn problem(diagnostic: &Diagnostic) -> Html {
    let (class, kind) = if diagnostic.is_error() {
        ("error", "Error: ")
    } else {
        ("warning", "Warning: ")
    };
    html! {
        <p class={classes!("problem", class)}>
            { Icon::Warning.html() }
            <span>
                <span class="unseen">{ kind }</span>
                if let Some(line) = diagnostic.line {
                    <b>{ format!("Line {line}: ") }</b>
                }
                { prose(&sentence(&diagnostic.message)) }
                if let Some(hint) = &diagnostic.hint {
                    { " " }<span class="hint">{ prose(&sentence(hint)) }</span>
                }
            </span>
        </p>
    }
}

/// A diagnostic's clause with a capital and a full stop.
pub(crate) fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    let mut text: String = letters
        .next()
        .into_iter()
        .map(|letter| letter.to_ascii_uppercase())
        .collect();
    text.extend(letters);
    if !text.ends_with(['.', '?', '!']) {
        text.push('.');
    }
    text
}

/// `1 word`, `5,000 words`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

/// A number with commas between its thousands.
pub(crate) fn grouped(count: usize) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clause_becomes_a_sentence_but_a_quoted_form_keeps_its_case() {
        assert_eq!(sentence("two lines cross"), "Two lines cross.");
        assert_eq!(sentence("`a` is no tone?"), "`a` is no tone?");
    }

    #[test]
    fn counts_are_grouped_and_agree_with_their_noun() {
        assert_eq!(counted(1, "word"), "1 word");
        assert_eq!(counted(1_050_007, "word"), "1,050,007 words");
    }
}
