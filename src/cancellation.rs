//! Lets the language server give up work whose answer is no longer wanted.
//!
//! A long job calls `give_up_if_asked` now and then. That unwinds to the server, so no caller has a result to pass on.

use std::sync::atomic::{AtomicBool, Ordering};

static IS_ASKED: AtomicBool = AtomicBool::new(false);

pub fn set(is_asked: bool) {
    IS_ASKED.store(is_asked, Ordering::Relaxed);
}

pub fn give_up_if_asked() {
    if IS_ASKED.load(Ordering::Relaxed) {
        // Unlike a panic, this prints nothing.
        std::panic::resume_unwind(Box::new(()));
    }
}
