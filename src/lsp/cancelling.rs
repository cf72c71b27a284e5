//! Which requests have been cancelled. The thread that reads messages tells the one that answers them.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use lsp_server::{Message, Notification, RequestId};
use lsp_types::notification::{Cancel, Notification as _};

use crate::cancellation;

#[derive(Default)]
struct Requests {
    /// Each that is yet to be answered, and whether it has been cancelled.
    open: HashMap<RequestId, bool>,
    at_hand: Option<RequestId>,
}

fn requests() -> MutexGuard<'static, Requests> {
    static REQUESTS: LazyLock<Mutex<Requests>> = LazyLock::new(Mutex::default);
    REQUESTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// To be called with each message as soon as it arrives.
pub fn note(message: &Message) {
    let mut requests = requests();
    match message {
        Message::Request(request) => _ = requests.open.insert(request.id.clone(), false),
        Message::Notification(Notification { method, params }) if method == Cancel::METHOD => {
            let Ok(id) = serde_json::from_value::<RequestId>(params["id"].clone()) else { return };
            if requests.at_hand.as_ref() == Some(&id) {
                cancellation::set(true);
            }
            requests.open.entry(id).and_modify(|is_cancelled| *is_cancelled = true);
        }
        _ => {}
    }
}

/// Does a request's work, which has to catch the unwinding by which it is given up. `None` if it is cancelled.
pub fn unless_cancelled<Answer>(id: &RequestId, work: impl FnOnce() -> Answer) -> Option<Answer> {
    let is_cancelled = |requests: &Requests| requests.open.get(id) == Some(&true);
    requests().at_hand = Some(id.clone());
    let is_wanted = !is_cancelled(&requests());
    let answer = is_wanted.then(work);
    let mut requests = requests();
    requests.at_hand = None;
    cancellation::set(false);
    answer.filter(|_| !is_cancelled(&requests))
}

pub fn forget(id: &RequestId) {
    requests().open.remove(id);
}
