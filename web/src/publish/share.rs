//! More ways to hand over a link: a QR code, slides, and a frame for a course page.

use std::fmt::Write;

use qrcode::{Color, EcLevel, QrCode};
use tierline::diagram::svg::escape;
use yew::prelude::*;

use super::export::Code;
use crate::ui::use_notifier;
use crate::workspace::use_editor;

/// The blank border that a scanner needs, in modules.
const QUIET_ZONE: usize = 4;

#[derive(PartialEq, Properties)]
pub(crate) struct LinkProps {
    pub link: AttrValue,
}

#[component]
pub(crate) fn ShareTools(LinkProps { link }: &LinkProps) -> Html {
    let (editor, notifier) = (use_editor(), use_notifier());
    let slides = link.replacen('#', "#present/", 1);
    let copy_slides = move |_| notifier.copy(&slides, "Link to the slides");
    html! {
        <div class="share-tools">
            <details>
                <summary>{ "QR code" }</summary>
                <Qr {link} />
            </details>
            <details>
                <summary>{ "Embed in a course page" }</summary>
                <p>{ "Readers can choose words and try their own, but cannot edit the rules. Nothing is stored on their device." }</p>
                <Code label="HTML code" code={snippet(link, &editor.grammar().title)} />
            </details>
            <button type="button" onclick={copy_slides}>{ "Copy a link that opens as slides" }</button>
        </div>
    }
}

fn snippet(link: &str, title: &str) -> String {
    let (page, fragment) = link.split_once('#').unwrap_or((link, ""));
    let source = format!(
        "{page}{}embed#{fragment}",
        if page.contains('?') { '&' } else { '?' }
    );
    let title = if title.is_empty() {
        "Tierline analysis"
    } else {
        title
    };
    format!(
        "<iframe title=\"{}\" width=\"100%\" height=\"640\" loading=\"lazy\"\n  src=\"{}\"></iframe>",
        escape(title),
        escape(&source),
    )
}

/// Always black on white, since many scanners cannot read the inverse.
#[component]
pub(super) fn Qr(LinkProps { link }: &LinkProps) -> Html {
    let code = use_memo(link.clone(), |link| modules(link));
    let Some((side, path)) = &*code else {
        return html! { <p class="aside no-qr">{ "This analysis is too long for a QR code. Share fewer words or shorter notes, or send the link itself." }</p> };
    };
    html! {
        <svg class="qr" viewBox={format!("0 0 {side} {side}")} role="img" aria-label="QR code of the link to this analysis" >
            <rect width="100%" height="100%" fill="white" />
            <path d={path.clone()} fill="black" />
        </svg>
    }
}

/// The code's side and its dark modules as an SVG path, unless the text is too long for one.
fn modules(text: &str) -> Option<(usize, String)> {
    // A screen does not smudge, and the least correction gives the largest modules.
    let code = QrCode::with_error_correction_level(text, EcLevel::L).ok()?;
    let mut path = String::new();
    for (y, row) in (QUIET_ZONE..).zip(code.to_colors().chunks(code.width())) {
        let mut x = QUIET_ZONE;
        for run in row.chunk_by(Color::eq) {
            if run[0] == Color::Dark {
                let _ = write!(path, "M{x} {y}h{0}v1h-{0}z", run.len());
            }
            x += run.len();
        }
    }
    Some((code.width() + 2 * QUIET_ZONE, path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_cannot_leave_its_attribute() {
        let html = snippet("https://example.org/t/?x=1#tier1.abc", "\"><script>");
        assert!(html.contains("title=\"&quot;&gt;&lt;script&gt;\""));
        assert!(html.contains("src=\"https://example.org/t/?x=1&amp;embed#tier1.abc\""));
    }

    #[test]
    fn the_largest_code_holds_2953_bytes() {
        assert_eq!(
            modules(&"x".repeat(2953)).map(|(side, _)| side),
            Some(177 + 8)
        );
        assert_eq!(modules(&"x".repeat(2954)), None);
    }
}
