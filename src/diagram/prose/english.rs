//! The little grammar that sentences are built with: lists, ordinals and articles.

/// `a`, `a and b`, `a, b and c`
pub(crate) fn list(items: &[String]) -> String {
    list_with(items, "and")
}

/// Clauses, with semicolons between them if they are many or have commas of their own.
pub(crate) fn clause_list(clauses: &[String]) -> String {
    let is_heavy = clauses.len() > 3 || clauses.iter().any(|clause| clause.contains(','));
    let stop = if is_heavy { "; " } else { ", " };
    match clauses {
        [rest @ .., last] if !rest.is_empty() => format!("{}{stop}and {last}", rest.join(stop)),
        _ => list(clauses),
    }
}

pub(crate) fn list_with(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] => {
            // A comma keeps the last join apart from those inside the items.
            let nested = items.iter().any(|item| item.contains(" and "));
            let comma = if nested { "," } else { "" };
            format!("{}{comma} {conjunction} {last}", rest.join(", "))
        }
    }
}

/// `first` for 1.
pub(crate) fn ordinal(number: usize) -> String {
    const WORDS: [&str; 10] = [
        "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
        "tenth",
    ];
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    let word = number.checked_sub(1).and_then(|at| WORDS.get(at));
    word.map_or_else(|| format!("{number}{ending}"), |&word| word.into())
}

pub(crate) fn cardinal(number: usize) -> String {
    const WORDS: [&str; 10] = [
        "no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
    ];
    WORDS
        .get(number)
        .map_or_else(|| number.to_string(), |&word| word.into())
}

/// `a vowel`, `an H`: a capital is read as the letter's name.
pub(crate) fn indefinite(phrase: &str) -> String {
    let mut letters = phrase.chars();
    let (first, second) = (letters.next().unwrap_or(' '), letters.next());
    let is_spelled = first.is_uppercase() && !second.is_some_and(char::is_lowercase);
    let vowels = if is_spelled {
        "AEFHILMNORSX"
    } else {
        "aeiouAEIOU8"
    };
    format!(
        "{} {phrase}",
        if vowels.contains(first) { "an" } else { "a" }
    )
}

/// With a capital and a full stop.
pub(crate) fn sentence(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().map(|letter| letter.to_ascii_uppercase());
    first.into_iter().chain(letters).chain(['.']).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn articles_follow_the_sound() {
        let phrases = ["H", "B", "U", "Low", "anchor", "floating L"].map(indefinite);
        assert_eq!(
            phrases,
            ["an H", "a B", "a U", "a Low", "an anchor", "a floating L"]
        );
    }

    #[test]
    fn ordinals_go_on_in_digits() {
        assert_eq!(
            [2, 11, 21, 112].map(ordinal),
            ["second", "11th", "21st", "112th"]
        );
    }
}
