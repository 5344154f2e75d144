//! The page's side of the worker: it starts one when first asked, keeps its bench up to date,
//! and can stop it at any moment.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo::events::EventListener;
use tierline::Diagnostic;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::platform::pinned::oneshot;

use super::job::{BUILD, Job, Report, Request, garbled};
use super::lifeline;
use super::load::{LoadGrammar, LoadWords};
use crate::edit::{Draft, Entry, Splice};

/// How many words go into one message, so that packing it never holds up the page.
const WORDS_A_MESSAGE: usize = 2000;

/// Why a job has no reply.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Failure {
    /// The job ran, and said no.
    Refused(Diagnostic),
    /// The page stopped the worker.
    Stopped,
    /// The worker could not start, crashed, or was killed.
    Died,
    /// The worker's files are from another release than the page's.
    Outdated,
}

impl From<Failure> for Diagnostic {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Refused(diagnostic) => diagnostic,
            Failure::Stopped => Self::error("the engine was stopped before it finished"),
            Failure::Died => Self::error("the engine stopped unexpectedly, or could not be loaded")
                .with_hint(
                    "your work is safe; try again, or switch off the step that you last changed",
                ),
            Failure::Outdated => Self::error("the page and its engine are from different releases")
                .with_hint("your work is safe; reload the page"),
        }
    }
}

type Waiter = oneshot::Sender<Result<JsValue, Failure>>;

/// A handle on the engine. Clones share one worker.
#[derive(Clone, Default)]
pub(crate) struct Client(Rc<RefCell<State>>);

impl PartialEq for Client {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Default)]
struct State {
    draft: Draft,
    link: Option<Link>,
    /// How many workers have been started, to tell a dead one's news from a live one's.
    started: u32,
}

/// A live worker. Dropping it ends the worker.
struct Link {
    worker: Worker,
    /// What its bench holds.
    loaded: Draft,
    /// Requests made before it was ready; `None` once it is.
    early: Option<Vec<JsValue>>,
    /// One for each request that it has not answered.
    waiting: VecDeque<Waiter>,
    /// When it took up the request that it is working on.
    busy_since: f64,
    _listeners: [EventListener; 2],
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Client {
    /// Sets the document that later jobs run on.
    pub fn follow(&self, draft: &Draft) {
        self.0.borrow_mut().draft = draft.clone();
    }

    pub fn follows(&self, draft: &Draft) -> bool {
        self.0.borrow().draft == *draft
    }

    /// Runs a job on the current document.
    pub async fn ask<J: Job>(&self, job: &J) -> Result<J::Reply, Failure> {
        while let Some(loading) = self.load_more()? {
            // Between two messages of a long word list the page gets its turn.
            loading.await.unwrap_or(Err(Failure::Stopped))?;
        }
        let reply = self.send(job)?;
        let reply = reply.await.unwrap_or(Err(Failure::Stopped))?;
        serde_wasm_bindgen::from_value(reply).map_err(|error| Failure::Refused(garbled(error)))
    }

    /// Ends the worker, whatever it is doing. The next job starts a new one.
    pub fn stop(&self) {
        self.fail(&Failure::Stopped);
    }

    /// For how many milliseconds the worker has been at one job.
    pub fn busy_for(&self) -> f64 {
        match &self.0.borrow().link {
            Some(link) if link.early.is_none() && !link.waiting.is_empty() => {
                js_sys::Date::now() - link.busy_since
            }
            _ => 0.0,
        }
    }

    fn fail(&self, failure: &Failure) {
        let link = self.0.borrow_mut().link.take();
        for waiter in link
            .into_iter()
            .flat_map(|mut link| std::mem::take(&mut link.waiting))
        {
            waiter.send(Err(failure.clone())).ok();
        }
    }

    /// Sends what the bench lacks. If that takes another message, gives the reply to wait for.
    fn load_more(&self) -> Result<Option<oneshot::Receiver<Result<JsValue, Failure>>>, Failure> {
        let draft = self.0.borrow().draft.clone();
        let mut loaded = self.with_link(|link| link.loaded.clone())?;
        if loaded.grammar != draft.grammar {
            self.send(&LoadGrammar::new(&draft.grammar))?;
            loaded.grammar = draft.grammar.clone();
        }
        let mut unfinished = None;
        if loaded.words != draft.words {
            let Splice { removed, added } = Splice::between(&loaded.words, &draft.words, Entry::eq);
            let words = &draft.words[added.start..added.end.min(added.start + WORDS_A_MESSAGE)];
            let reply = self.send(&LoadWords::new(removed.clone(), words))?;
            if words.len() < added.len() {
                let mut partial = (*loaded.words).clone();
                partial.splice(removed, words.iter().cloned());
                loaded.words = crate::shared::Shared::new(partial);
                unfinished = Some(reply);
            } else {
                loaded.words = draft.words;
            }
        }
        self.with_link(|link| link.loaded = loaded)?;
        Ok(unfinished)
    }

    fn send<J: Job>(
        &self,
        job: &J,
    ) -> Result<oneshot::Receiver<Result<JsValue, Failure>>, Failure> {
        let message = serde_wasm_bindgen::to_value(job)
            .and_then(|body| {
                serde_wasm_bindgen::to_value(&Request {
                    job: J::NAME.into(),
                    body,
                })
            })
            .map_err(|error| Failure::Refused(garbled(error)))?;
        self.with_link(|link| {
            match &mut link.early {
                Some(early) => early.push(message),
                None => link.worker.post_message(&message).or(Err(Failure::Died))?,
            }
            if link.waiting.is_empty() {
                link.busy_since = js_sys::Date::now();
            }
            let (waiter, reply) = oneshot::channel();
            link.waiting.push_back(waiter);
            Ok(reply)
        })?
    }

    fn with_link<T>(&self, act: impl FnOnce(&mut Link) -> T) -> Result<T, Failure> {
        let mut state = self.0.borrow_mut();
        let link = match state.link.take() {
            Some(link) => link,
            None => {
                state.started += 1;
                Link::start(&Ear(Rc::downgrade(&self.0), state.started))?
            }
        };
        Ok(act(state.link.insert(link)))
    }
}

impl Link {
    fn start(ear: &Ear) -> Result<Self, Failure> {
        let worker = Worker::new(&worker_url().ok_or(Failure::Died)?).or(Err(Failure::Died))?;
        let (reports, errors) = (ear.clone(), ear.clone());
        let on_message = EventListener::new(&worker, "message", move |event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            match serde_wasm_bindgen::from_value(data) {
                Ok(report) => reports.hear(report),
                Err(_) => reports.fail(&Failure::Outdated),
            }
        });
        let on_error = EventListener::new(&worker, "error", move |_| errors.fail(&Failure::Died));
        Ok(Self {
            worker,
            loaded: Draft::default(),
            early: Some(Vec::new()),
            waiting: VecDeque::new(),
            busy_since: 0.0,
            _listeners: [on_message, on_error],
        })
    }

    fn answer(&mut self, answer: Result<JsValue, Failure>) {
        self.busy_since = js_sys::Date::now();
        if let Some(waiter) = self.waiting.pop_front() {
            waiter.send(answer).ok();
        }
    }
}

/// The page says where the worker's script is, so that a one-file build can hold it in a blob.
fn worker_url() -> Option<String> {
    let meta = gloo::utils::document().query_selector("meta[name=tierline-worker]");
    meta.ok()??.get_attribute("content")
}

/// Takes the news of one worker, and drops it once that worker has been replaced.
#[derive(Clone)]
struct Ear(Weak<RefCell<State>>, u32);

impl Ear {
    fn client(&self) -> Option<Client> {
        self.0
            .upgrade()
            .filter(|state| state.borrow().started == self.1)
            .map(Client)
    }

    fn fail(&self, failure: &Failure) {
        if let Some(client) = self.client() {
            client.fail(failure);
        }
    }

    fn hear(&self, report: Report) {
        if matches!(&report, Report::Ready { build } if build != BUILD) {
            return self.fail(&Failure::Outdated);
        }
        let Some(client) = self.client() else { return };
        let Some(link) = &mut client.0.borrow_mut().link else {
            return;
        };
        match report {
            Report::Ready { .. } => {
                link.busy_since = js_sys::Date::now();
                for message in link.early.take().into_iter().flatten() {
                    link.worker.post_message(&message).ok();
                }
            }
            Report::Holding(lock) => {
                let ear = self.clone();
                lifeline::watch(&lock, move || ear.fail(&Failure::Died));
            }
            Report::Done(reply) => link.answer(Ok(reply)),
            Report::Refused(diagnostic) => link.answer(Err(Failure::Refused(diagnostic))),
        }
    }
}
