//! Copying to the clipboard, with word of how it went.

use gloo::utils::window;
use tierline::Diagnostic;
use wasm_bindgen_futures::JsFuture;

use super::Notifier;

impl Notifier {
    /// Puts text on the clipboard, and says so: "`what` copied."
    pub fn copy(&self, text: &str, what: &str) {
        let clipboard = window().navigator().clipboard();
        // A page that is served without TLS has no clipboard.
        let writing =
            (!clipboard.is_undefined()).then(|| JsFuture::from(clipboard.write_text(text)));
        let (notifier, done) = (self.clone(), format!("{what} copied."));
        wasm_bindgen_futures::spawn_local(async move {
            match writing {
                Some(writing) => match writing.await {
                    Ok(_) => notifier.say(done),
                    Err(_) => notifier.report(no_clipboard()),
                },
                None => notifier.report(no_clipboard()),
            }
        });
    }
}

fn no_clipboard() -> Diagnostic {
    Diagnostic::error("the browser did not let the page use the clipboard")
        .with_hint("select the text and copy it yourself")
}
