//! What comes of running a program on a case.

use std::time::Duration;

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Rejected,
    Exited(u8),
    TimedOut(Duration),
    Flooded,
}

pub struct Outcome {
    pub ending: Ending,
    pub output: Vec<u8>,
    pub messages: String,
}
