//! A link to copy.

use tierline::Diagnostic;
use tierline::text::link::{self, SAFE_LENGTH};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser;
use crate::ui::{grouped, problem, use_notifier};

#[derive(PartialEq, Properties)]
pub(super) struct LinkFieldProps {
    /// None while there is no link, or only one that is out of date.
    pub fragment: Option<AttrValue>,
    /// Stands in place of a missing link.
    pub placeholder: AttrValue,
}

#[component]
pub(super) fn LinkField(props: &LinkFieldProps) -> Html {
    let notifier = use_notifier();
    let link = props
        .fragment
        .as_ref()
        .map(|fragment| link::url(&browser::page_url(), fragment))
        .unwrap_or_default();
    let warning = (link.len() > SAFE_LENGTH).then(|| {
        let (length, safe) = (grouped(link.len()), grouped(SAFE_LENGTH));
        Diagnostic::warning(format!("this link has {length} characters, and some mail and chat programs cut one of more than {safe}"))
            .with_hint("send it in an attached text file, or through a course page")
    });
    html! {
        <>
            <div class="copy-row">
                <input aria-label="Link" readonly=true value={link.clone()} placeholder={&props.placeholder}
                    onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()} />
                <button type="button" class="primary" disabled={link.is_empty()}
                    onclick={move |_| notifier.copy(&link, "Link")}>{ "Copy link" }</button>
            </div>
            { for warning.as_ref().map(problem) }
        </>
    }
}
