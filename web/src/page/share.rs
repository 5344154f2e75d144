//! The link that carries the analysis.

use tierline::Diagnostic;
use tierline::text::link::SAFE_LENGTH;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::publish;
use crate::ui::{grouped, problem, use_notifier};
use crate::workspace::use_editor;

#[component]
pub(super) fn Share() -> Html {
    let (editor, notifier) = (use_editor(), use_notifier());
    let link = AttrValue::clone(&use_memo(editor.draft().clone(), |_| editor.link().into()));
    let copy = {
        let link = link.clone();
        move |_| notifier.copy(&link, "Link")
    };
    let too_long = || {
        Diagnostic::warning(format!(
            "this link has {} characters, and some mail and chat programs cut one of more than {}",
            grouped(link.len()),
            grouped(SAFE_LENGTH)
        ))
        .with_hint("share fewer words, or send the file from the File menu")
    };
    html! {
        <>
            <p>{ "The link holds the whole analysis as it is now. Nothing is uploaded, and whoever opens it gets a copy of their own." }</p>
            <div class="copy-row">
                <input aria-label="Link" readonly=true value={&link} onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()} />
                <button type="button" class="primary" autofocus=true onclick={copy}>{ "Copy link" }</button>
            </div>
            if link.len() > SAFE_LENGTH {
                { problem(&too_long()) }
            }
            <publish::ShareTools link={link.clone()} />
        </>
    }
}
