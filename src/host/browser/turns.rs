//! Jobs that take turns with the screen on one thread.
//!
//! A job asks its [`Cancel`] all the time whether to stop. Now and then that is a pause, in which the screen is drawn
//! and the jobs of other lanes are run. No key can be received there, but the page can tell that one is waiting. Then
//! the job is stopped, the key is taken, and the job is begun again unless that key has cancelled it.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

use crate::cancel::{self, Cancel};

const BETWEEN_PAUSES: Duration = Duration::from_millis(60);

/// What the page does in a pause.
pub(crate) trait Pause {
    fn draw(&self);
    fn is_input_waiting(&self) -> bool;
}

/// Makes an attempt at a task. Returns whether the task is done with.
type Attempt = Box<dyn FnMut() -> bool>;

struct Running {
    /// That of the task,
    asked: Cancel,
    /// and the one that this attempt at it goes by.
    own: Cancel,
}

thread_local! {
    static WAITING: RefCell<VecDeque<Attempt>> = RefCell::default();
    /// The last runs in a pause of the one before it.
    static RUNNING: RefCell<Vec<Running>> = RefCell::default();
    static PAGE: RefCell<Option<Rc<dyn Pause>>> = RefCell::default();
    static NEXT_PAUSE: Cell<Option<Instant>> = Cell::default();
    static IS_INPUT_WAITING: Cell<bool> = Cell::default();
}

type Begin<T> = dyn Fn(T, Cancel) -> Attempt;

pub(crate) struct Lane<T>(Box<Begin<T>>);

impl<T: 'static> Lane<T> {
    pub(crate) fn new<R: 'static>(
        work: impl FnMut(&T, &Cancel) -> R + 'static,
        finish: impl Fn(T, R) + 'static,
    ) -> Self {
        let (work, finish) = (Rc::new(RefCell::new(work)), Rc::new(finish));
        Self(Box::new(move |task, asked| {
            let (work, finish, mut task, mut stopped) = (work.clone(), finish.clone(), Some(task), None);
            Box::new(move || {
                // The lane's earlier task is the one that pauses.
                let (Ok(mut work), Some(own_task)) = (work.try_borrow_mut(), &task) else { return false };
                // What a stopped attempt has made is the result, if the key has cancelled the task.
                let result = match stopped.take().filter(|_| asked.is_raised()) {
                    Some(result) => result,
                    None => {
                        let own = if asked.is_raised() { asked.clone() } else { Cancel::default() };
                        RUNNING.with_borrow_mut(|running| {
                            running.push(Running { asked: asked.clone(), own: own.clone() })
                        });
                        let result = work(own_task, &own);
                        RUNNING.with_borrow_mut(Vec::pop);
                        if own.is_raised() && !asked.is_raised() {
                            stopped = Some(result);
                            return false;
                        }
                        result
                    }
                };
                task.take().map(|task| finish(task, result)).is_some()
            })
        }))
    }

    pub(crate) fn send(&self, task: T, cancel: Cancel) {
        WAITING.with_borrow_mut(|waiting| waiting.push_back(self.0(task, cancel)));
    }
}

/// Runs the tasks that are waiting, until input is. Returns whether there were any.
pub(crate) fn run_waiting(page: Rc<dyn Pause>) -> bool {
    cancel::on_each_check(pause_if_due);
    PAGE.set(Some(page));
    IS_INPUT_WAITING.set(false);
    NEXT_PAUSE.set(Some(Instant::now() + BETWEEN_PAUSES));
    let were_any = WAITING.with_borrow(|waiting| !waiting.is_empty());
    take_turns();
    were_any
}

/// Those that are not done stay first, so that each lane keeps its order.
fn take_turns() {
    let mut undone = Vec::new();
    while let Some(mut attempt) =
        WAITING.with_borrow_mut(|waiting| (!IS_INPUT_WAITING.get()).then(|| waiting.pop_front())?)
    {
        undone.extend((!attempt()).then_some(attempt));
    }
    WAITING.with_borrow_mut(|waiting| undone.into_iter().rev().for_each(|attempt| waiting.push_front(attempt)));
}

/// Only the job that runs now can be stopped, and only where it asks its own flag.
fn pause_if_due(checked: &Cancel) {
    let asked = RUNNING
        .with_borrow(|running| running.last().filter(|last| last.own.is(checked)).map(|last| last.asked.clone()));
    let (Some(asked), Some(page)) = (asked, PAGE.with_borrow(Clone::clone)) else { return };
    if !IS_INPUT_WAITING.get() && NEXT_PAUSE.get().is_some_and(|time| time <= Instant::now()) {
        IS_INPUT_WAITING.set(page.is_input_waiting());
        if !IS_INPUT_WAITING.get() {
            page.draw();
        }
        NEXT_PAUSE.set(Some(Instant::now() + BETWEEN_PAUSES));
        take_turns();
    }
    if IS_INPUT_WAITING.get() || asked.is_raised() {
        checked.raise();
    }
}
