//! The Tierline editor: a page that draws, and a worker that runs the engine.
//!
//! | modules | job |
//! |---|---|
//! | `edit` | gestures, strokes and undo, with no DOM |
//! | `engine` | the worker, and the jobs that the page gives it |
//! | `store` | documents in the browser's storage |
//! | `ui`, `drawing` | controls, and diagrams to look at or draw in |
//! | `workspace` | the open document and its results, as context |
//! | `steps`, `words`, `derivation` | the parts of the page |
//! | `slot` | the places in those parts that features fill |
//! | `settings`, `theory`, `insight`, `teach`, `publish` | features, whose code loads after the first diagram |
//! | `page` | the address, the bar and the columns |

mod browser;
mod derivation;
mod drawing;
mod edit;
mod engine;
mod insight;
mod page;
mod publish;
mod settings;
mod shared;
mod slot;
mod steps;
mod store;
mod teach;
mod theory;
mod ui;
mod words;
mod workspace;

/// Draws the editor into the document's body.
pub fn start_page() {
    yew::Renderer::<page::App>::new().render();
}

/// Answers the page's requests, in a worker.
pub fn start_worker() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into())
    }));
    let mut jobs = engine::Jobs::default();
    for register in [
        insight::register,
        publish::register,
        teach::register,
        theory::register,
        words::register,
    ] {
        register(&mut jobs);
    }
    engine::serve(jobs);
}
