//! Messages about what just happened, at the foot of the page.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use tierline::Diagnostic;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{Icon, IconButton, problem, prose};

const NEWS_LASTS_MS: u32 = 6000;

#[derive(Clone, PartialEq)]
enum Notice {
    News(AttrValue),
    Trouble(Diagnostic),
}

#[derive(Default, PartialEq)]
struct Board(Vec<Notice>);

enum Change {
    Post(Notice),
    Remove(Notice),
}

impl Reducible for Board {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let (Change::Post(notice) | Change::Remove(notice)) = &change;
        let mut notices: Vec<_> = self
            .0
            .iter()
            .filter(|old| *old != notice)
            .cloned()
            .collect();
        if let Change::Post(notice) = change {
            notices.push(notice);
        }
        Rc::new(Self(notices))
    }
}

/// Tells the user things.
#[derive(Clone, PartialEq)]
pub(crate) struct Notifier(UseReducerDispatcher<Board>);

impl Notifier {
    /// Good news, which goes away by itself.
    pub fn say(&self, text: impl Into<AttrValue>) {
        let notice = Notice::News(text.into());
        self.0.dispatch(Change::Post(notice.clone()));
        let board = self.0.clone();
        Timeout::new(NEWS_LASTS_MS, move || {
            board.dispatch(Change::Remove(notice))
        })
        .forget();
    }

    /// A problem, which stays until it is dismissed.
    pub fn report(&self, problem: impl Into<Diagnostic>) {
        self.0
            .dispatch(Change::Post(Notice::Trouble(problem.into())));
    }

    /// Takes back a problem that has passed.
    pub fn withdraw(&self, problem: Diagnostic) {
        self.0.dispatch(Change::Remove(Notice::Trouble(problem)));
    }
}

#[hook]
pub(crate) fn use_notifier() -> Notifier {
    use_context().expect("the whole page stands inside Notices")
}

#[derive(PartialEq, Properties)]
pub(crate) struct NoticesProps {
    pub children: Html,
}

#[component]
pub(crate) fn Notices(props: &NoticesProps) -> Html {
    let board = use_reducer_eq(Board::default);
    let node = use_node_ref();
    {
        let node = node.clone();
        // The popover that was shown last is on top, even of a modal dialog.
        use_effect(move || {
            if let Some(list) = node.cast::<HtmlElement>() {
                list.hide_popover().and_then(|()| list.show_popover()).ok();
            }
        });
    }
    let show = |notice: &Notice| {
        let (board, gone) = (board.dispatcher(), notice.clone());
        let dismiss = move |()| board.dispatch(Change::Remove(gone.clone()));
        match notice {
            Notice::News(text) => html! { <div class="notice news"><p>{ prose(text) }</p></div> },
            Notice::Trouble(diagnostic) => html! {
                <div class="notice" role="alert">
                    { problem(diagnostic) }
                    <IconButton icon={Icon::Close} label="Dismiss" onclick={dismiss} />
                </div>
            },
        }
    };
    html! {
        <ContextProvider<Notifier> context={Notifier(board.dispatcher())}>
            { props.children.clone() }
            <div ref={node} class="notices" popover="manual" role="status">{ for board.0.iter().map(show) }</div>
        </ContextProvider<Notifier>>
    }
}
