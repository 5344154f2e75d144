//! What the address's fragment asks for.
//!
//! | fragment | opens |
//! |---|---|
//! | `tier1.…`, `present/tier1.…` | the analysis in a share link |
//! | `example/NAME` | an analysis of the gallery |
//! | `new` | an empty analysis |
//! | `lesson…`, `exercise…`, `answer…` | what [`crate::teach`] makes of it |

use tierline::analysis::Document;
use tierline::text::{self, link};
use tierline::{Diagnostic, gallery};

use super::features::Features;
use crate::teach;

const EXAMPLE: &str = "example/";

pub(super) fn is_embedded() -> bool {
    let query = gloo::utils::window()
        .location()
        .search()
        .unwrap_or_default();
    query.split(['?', '&', '=']).any(|word| word == "embed")
}

/// Whether opening this must wait for the features.
pub(super) fn needs_features(fragment: &str) -> bool {
    let example = fragment.strip_prefix(EXAMPLE);
    teach::is_task(fragment) || example.is_some_and(|name| name != gallery::FIRST.name)
}

pub(super) fn linked(fragment: &str, features: Option<Features>) -> Result<Document, Diagnostic> {
    if fragment == "new" {
        return Ok(Document::default());
    }
    if let Some(name) = fragment.strip_prefix(EXAMPLE) {
        let unknown = || {
            Diagnostic::error(format!(
                "the gallery has no example `{}`",
                text::excerpt(name)
            ))
            .with_hint("choose one under Open")
        };
        let first = Some(&gallery::FIRST).filter(|first| first.name == name);
        return features
            .map_or(first, |features| (features.example)(name))
            .map(gallery::Example::document)
            .ok_or_else(unknown);
    }
    whole(&link::decode(fragment)?)
}

/// The document in a text that has no errors.
pub(super) fn whole(text: &str) -> Result<Document, Diagnostic> {
    let (document, problems) = text::read(text);
    problems
        .into_iter()
        .find(Diagnostic::is_error)
        .map_or(Ok(document), Err)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_opens_behind_a_route_too() {
        let fragment = link::encode("title Mende");
        for fragment in [format!("present/{fragment}"), fragment] {
            assert_eq!(linked(&fragment, None).unwrap().title, "Mende");
        }
    }

    #[test]
    fn a_link_to_a_newer_format_is_refused() {
        assert!(linked(&link::encode("tierline 2\ntitle Later"), None).is_err());
    }
}
