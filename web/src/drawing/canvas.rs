//! A diagram that is edited in place. It turns pointers and keys into a gesture's inputs, and
//! draws the cursor; what a stroke means is up to its owner.

use std::cell::RefCell;
use std::rc::Rc;

use tierline::diagram::{Point, Target};
use tierline::ranking::sort_by_rank;
use tierline::rule::ItemRef;
use web_sys::Element;
use yew::prelude::*;

use super::view::{halo, line, locate, shapes, size, view_box, whole};
use crate::browser;
use crate::edit::{Board, Burst, Gesture, Input, Refusal, Spot, Stroke, Way};
use crate::shared::Shared;
use crate::ui::prose;

/// What the cursor is on, in the drawing's own rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Selection {
    Node(ItemRef),
    Gap(ItemRef),
    Line([ItemRef; 2]),
}

/// Lets the tools under a canvas act as its keys do.
#[derive(Clone)]
pub(super) struct Tools {
    pub selection: Selection,
    pub send: Callback<Input>,
    /// Shows why an edit was refused, or clears that.
    pub settle: Callback<Result<(), Refusal>>,
}

/// What a canvas is drawing.
pub(super) trait Subject {
    fn board(&self) -> &Board;
    fn stroke(&self, stroke: Stroke<ItemRef>, burst: Burst) -> Result<(), Refusal>;
    /// What a key does to a node in place of labelling it.
    fn shortcut(&self, _letter: char, _at: ItemRef) -> Option<Result<(), Refusal>> {
        None
    }
    /// The selection in words, for a listener.
    fn describe(&self, selection: Selection) -> String;
    fn row_name(&self, row: usize) -> &str;
    fn tools(self: Rc<Self>, tools: Tools) -> Html;
}

#[derive(Properties)]
pub(super) struct CanvasProps {
    pub subject: Rc<dyn Subject>,
    pub label: AttrValue,
}

impl PartialEq for CanvasProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.subject, &other.subject) && self.label == other.label
    }
}

struct State {
    gesture: Gesture,
    /// Where the loose end of a dragged line is.
    pointer: Option<Point>,
    refusal: Option<Refusal>,
    burst: Burst,
}

/// The canvas's event handlers.
#[derive(Clone)]
struct Hand {
    state: Shared<RefCell<State>>,
    subject: Rc<dyn Subject>,
    svg: NodeRef,
    redraw: UseForceUpdateHandle,
}

impl Hand {
    fn on<E>(&self, handle: fn(&Self, E)) -> Callback<E>
    where
        E: 'static,
    {
        let hand = self.clone();
        Callback::from(move |event| handle(&hand, event))
    }

    fn selection(&self) -> Option<Selection> {
        let board = self.subject.board();
        Some(select(
            board,
            self.state.borrow().gesture.cursor(&board.outline)?,
        ))
    }

    fn send(&self, input: Input) {
        let (board, mut state) = (self.subject.board(), self.state.borrow_mut());
        if !(state.gesture.is_typing() && matches!(input, Input::Type(_) | Input::Backspace)) {
            state.burst = Burst::fresh();
        }
        state.pointer = None;
        let (stroke, burst) = (state.gesture.step(input, &board.outline), state.burst);
        drop(state);
        self.settle(stroke.map_or(Ok(()), |stroke| {
            let outcome = self
                .subject
                .stroke(stroke.clone().map(|seat| board.item(seat)), burst);
            outcome.inspect_err(|_| self.state.borrow_mut().gesture.refused(&stroke))
        }));
    }

    fn settle(&self, outcome: Result<(), Refusal>) {
        self.state.borrow_mut().refusal = outcome.err();
        self.redraw.force_update();
    }

    fn spot(&self, event: &PointerEvent) -> Option<Spot> {
        let board = self.subject.board();
        let point = locate(event, &self.svg, &board.diagram)?;
        match self.state.borrow().gesture.held() {
            Some(from) => board.drop_at(from, point),
            None => board.spot_at(point),
        }
    }

    fn press(&self, event: PointerEvent) {
        if event.button() == 0 && event.is_primary() {
            self.svg
                .cast::<Element>()
                .map(|svg| svg.set_pointer_capture(event.pointer_id()));
            self.send(Input::Press(self.spot(&event)));
        }
    }

    fn drag(&self, event: PointerEvent) {
        if self.state.borrow().gesture.held().is_some() {
            self.state.borrow_mut().pointer =
                locate(&event, &self.svg, &self.subject.board().diagram);
            self.redraw.force_update();
        }
    }

    fn release(&self, event: PointerEvent) {
        if self.state.borrow().gesture.is_pressing() {
            self.send(Input::Release(self.spot(&event)));
        }
    }

    fn key(&self, event: KeyboardEvent) {
        // AltGr, which types letters, is reported as Ctrl and Alt together.
        if event.meta_key() || (event.ctrl_key() && !event.alt_key()) {
            return;
        }
        let input = key_input(&event.key());
        let shortcut = match (&input, self.selection()) {
            (Some(Input::Type(letter)), Some(Selection::Node(at))) => {
                self.subject.shortcut(*letter, at)
            }
            _ => None,
        };
        match (shortcut, input) {
            (Some(outcome), _) => self.settle(outcome),
            (None, Some(Input::Cancel)) if self.selection().is_none() => return,
            (None, Some(input)) => self.send(input),
            (None, None) if event.key() == "Enter" => self.enter(),
            (None, None) => return,
        }
        event.prevent_default();
    }

    /// Enter fills a gap, and from anything else goes to its tools.
    fn enter(&self) {
        if let Some(Selection::Gap(_)) = self.selection() {
            return self.send(Input::Grip);
        }
        let canvas = self
            .svg
            .cast::<Element>()
            .and_then(|svg| svg.closest(".canvas").ok()?);
        let first =
            canvas.and_then(|canvas| canvas.query_selector(".tools :is(input, button)").ok()?);
        first.as_ref().map(browser::focus);
    }

    /// Escape, or Enter in a field, leads from the tools back to the diagram.
    fn tools_key(&self, event: KeyboardEvent) {
        let in_field = event.target_unchecked_into::<Element>().tag_name() == "INPUT";
        if event.key() == "Escape" || (event.key() == "Enter" && in_field) {
            event.prevent_default();
            self.focus();
        }
    }

    fn focus(&self) {
        let surface = self
            .svg
            .cast::<Element>()
            .and_then(|svg| svg.parent_element());
        surface.as_ref().map(browser::focus);
    }

    /// A keyboard user starts on the first spot; a pointer brings its own.
    fn arrive(&self, event: FocusEvent) {
        let by_keyboard = event
            .target_unchecked_into::<Element>()
            .matches(":focus-visible")
            == Ok(true);
        if by_keyboard && self.selection().is_none() && !self.state.borrow().gesture.is_pressing() {
            self.send(Input::Step(Way::Right));
        }
    }
}

fn key_input(key: &str) -> Option<Input> {
    Some(match key {
        "ArrowLeft" => Input::Step(Way::Left),
        "ArrowRight" => Input::Step(Way::Right),
        "ArrowUp" => Input::Step(Way::Up),
        "ArrowDown" => Input::Step(Way::Down),
        " " => Input::Grip,
        "Backspace" => Input::Backspace,
        "Delete" => Input::Delete,
        "Escape" => Input::Cancel,
        _ => Input::Type(key.parse().ok()?),
    })
}

fn select(board: &Board, spot: Spot) -> Selection {
    match spot {
        Spot::Node(seat) => Selection::Node(board.item(seat)),
        Spot::Gap(seat) => Selection::Gap(board.item(seat)),
        Spot::Line(ends) => Selection::Line(ends.seats().map(|seat| board.item(seat))),
    }
}

const KEYS: &str = "Arrow keys move, typing labels, Space starts and ends a line, Delete removes, Tab reaches the marks.";

#[component]
pub(super) fn Canvas(props: &CanvasProps) -> Html {
    let state = use_mut_ref(|| State {
        gesture: Gesture::default(),
        pointer: None,
        refusal: None,
        burst: Burst::fresh(),
    });
    let hand = Hand {
        state: state.clone().into(),
        subject: props.subject.clone(),
        svg: use_node_ref(),
        redraw: use_force_update(),
    };
    let tool_box = use_node_ref();
    let (subject, state) = (&props.subject, state.borrow());
    let (board, selection) = (subject.board(), hand.selection());
    use_effect_with((selection, tool_box.clone()), |(selection, tool_box)| {
        selection
            .and(tool_box.cast::<Element>())
            .inspect(keep_on_screen);
    });
    let cursor = state
        .gesture
        .cursor(&board.outline)
        .and_then(|spot| board.target(spot));
    let awaits_end = state.gesture.held().is_some() && !state.gesture.is_pressing();
    let tools = selection.filter(|_| !awaits_end).map(|selection| {
        let send = hand.on(|hand, input| {
            hand.focus();
            hand.send(input);
        });
        subject.clone().tools(Tools {
            selection,
            send,
            settle: hand.on(Hand::settle),
        })
    });
    let spoken = selection.map(|selection| subject.describe(selection));
    // A click on a tool leaves the focus, and so the keys, with the diagram.
    let keep_focus = |event: MouseEvent| {
        if event.target_unchecked_into::<Element>().tag_name() != "INPUT" {
            event.prevent_default();
        }
    };
    html! {
        <div class={classes!("canvas", state.gesture.held().map(|_| "holding"))}>
            <div class="surface" tabindex="0" role="application" aria-roledescription="diagram editor"
                aria-label={format!("{}. {}", props.label, board.diagram.description)} aria-description={KEYS}
                onkeydown={hand.on(Hand::key)} onfocus={hand.on(Hand::arrive)}>
                <svg ref={&hand.svg} class="diagram" viewBox={view_box(&board.diagram)} style={size(&board.diagram)} aria-hidden="true"
                    onpointerdown={hand.on(Hand::press)} onpointermove={hand.on(Hand::drag)} onpointerup={hand.on(Hand::release)}
                    onpointercancel={hand.on(|hand, _: PointerEvent| hand.send(Input::Cancel))}>
                    <g>{ for cursor.map(|target| halo(target, "cursor")) }</g>
                    { targets(&**subject) }
                    { shapes(&board.diagram) }
                    <g>{ loose_line(board, &state, cursor) }</g>
                </svg>
            </div>
            <p class="unseen" aria-live="polite">{ spoken }</p>
            <div ref={tool_box} class="tools" role="group" aria-label="Marks" onkeydown={hand.on(Hand::tools_key)} onmousedown={keep_focus}>
                if let Some(Refusal(reason)) = &state.refusal {
                    <p class="refusal" role="alert">{ prose(reason) }</p>
                }
                if awaits_end {
                    <p class="prompt" role="status">{ "Now choose the node at the line's other end." }</p>
                }
                { tools.unwrap_or_default() }
            </div>
        </div>
    }
}

/// The tools stand above the diagram, clear of its sentence and options, if there is room.
fn keep_on_screen(tool_box: &Element) {
    tool_box.remove_attribute("data-side").ok();
    let top_of_page = tool_box
        .closest(".derivation")
        .ok()
        .flatten()
        .map_or(0.0, |it| it.get_bounding_client_rect().top());
    if tool_box.get_bounding_client_rect().top() < top_of_page {
        tool_box.set_attribute("data-side", "below").ok();
    }
}

/// The line that is being drawn, from its node to the pointer or the cursor.
fn loose_line(board: &Board, state: &State, cursor: Option<&Target>) -> Option<Html> {
    let seat = state.gesture.held()?;
    let from = board.target(Spot::Node(seat))?;
    let aim = state.pointer.and_then(|point| board.drop_at(seat, point));
    let aim = aim
        .filter(|spot| matches!(spot, Spot::Node(_)))
        .and_then(|spot| board.target(spot));
    let to = state.pointer.or(cursor
        .filter(|_| !state.gesture.is_pressing())
        .map(Target::centre));
    Some(html! {
        <>
            { halo(from, "held") }
            { aim.map(|target| halo(target, "held")) }
            { to.map(|to| line(from.centre(), to, classes!("loose"))) }
        </>
    })
}

/// What lights up under the pointer, with what wins a hit test on top.
fn targets(subject: &dyn Subject) -> Html {
    let board = subject.board();
    let name = |at: ItemRef| format!("{} {}", subject.row_name(at.row), at.item);
    let mut spots: Vec<_> = board.spots().collect();
    sort_by_rank(&mut spots, |(spot, _)| match spot {
        Spot::Gap(_) => 0,
        Spot::Node(_) => 2,
        _ => 1,
    });
    let draw = |(spot, target): (Spot, &Target)| match select(board, spot) {
        Selection::Node(at) => html! { <g data-node={name(at)}>{ halo(target, "hover") }</g> },
        Selection::Line([a, b]) => {
            html! { <g data-line={format!("{} {}", name(a), name(b))}>{ halo(target, "hover") }</g> }
        }
        Selection::Gap(at) => {
            let is_last =
                matches!(spot, Spot::Gap(seat) if seat.index == board.outline.rows[seat.row]);
            let Point { x, y } = target.centre();
            html! {
                <g data-gap={name(at)} class={classes!(is_last.then_some("last"), (is_last && at.item == 0).then_some("only"))}>
                    { halo(target, "hover") }
                    <path class="plus" d={format!("M{} {}m-4 0h8m-4-4v8", whole(x), whole(y))} />
                </g>
            }
        }
    };
    html! { <g class="targets">{ for spots.into_iter().map(draw) }</g> }
}
