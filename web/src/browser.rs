//! What the page asks of the browser itself: the address, downloads and focus.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, history, window};

use wasm_bindgen::{JsCast, JsValue};

use web_sys::{Element, HtmlAnchorElement, HtmlElement};

/// The page's address without its fragment.
pub(crate) fn page_url() -> String {
    let href = window().location().href().unwrap_or_default();
    href.split('#').next().unwrap_or_default().to_owned()
}

/// What follows the `#` of the address.
pub(crate) fn fragment() -> String {
    let hash = window().location().hash().unwrap_or_default();
    hash.trim_start_matches('#').to_owned()
}

/// Takes the fragment off the address, without a new entry in the browser's history.
pub(crate) fn clear_fragment() {
    history()
        .replace_state_with_url(&JsValue::NULL, "", Some(&page_url()))
        .ok();
}

/// Saves bytes as a file.
pub(crate) fn download(file_name: &str, media_type: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(media_type)));
    if let Ok(link) = document().create_element("a") {
        let link: HtmlAnchorElement = link.unchecked_into();
        link.set_href(&url);
        link.set_download(file_name);
        link.click();
    }
    // The download reads the blob after the click has returned.
    Timeout::new(60_000, move || drop(url)).forget();
}

/// A title as the stem of a file's name.
pub(crate) fn file_stem(title: &str) -> String {
    let words = title.split(|letter: char| !letter.is_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).take(8).collect();
    if words.is_empty() {
        "analysis".into()
    } else {
        words.join("-").to_lowercase()
    }
}

pub(crate) fn focus(element: &Element) {
    element.unchecked_ref::<HtmlElement>().focus().ok();
}

/// Focuses what a selector finds, once the edit at hand has been drawn.
pub(crate) fn focus_soon(selector: String) {
    Timeout::new(0, move || {
        document()
            .query_selector(&selector)
            .ok()
            .flatten()
            .as_ref()
            .map(focus);
    })
    .forget();
}

/// Makes a text area as tall as its text, where the style sheet cannot.
pub(crate) fn fit_height(field: &Element) {
    let sizes_itself = || {
        js_sys::Reflect::has(
            &field.unchecked_ref::<HtmlElement>().style(),
            &"fieldSizing".into(),
        )
    };
    if field.tag_name() == "TEXTAREA" && sizes_itself() != Ok(true) {
        let style = field.unchecked_ref::<HtmlElement>().style();
        style.remove_property("height").ok();
        style
            .set_property("height", &format!("{}px", field.scroll_height() + 2))
            .ok();
    }
}

/// Lets the browser draw, and take input, before long work goes on.
pub(crate) async fn breathe() {
    gloo::timers::future::TimeoutFuture::new(0).await;
}
