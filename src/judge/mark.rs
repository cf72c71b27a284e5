//! What a run is given: a grade, and the reason for it.

use super::Ending;

#[derive(Clone, Copy, PartialEq)]
pub enum Grade {
    Pass,
    /// It printed something else, or did not end in the way that was expected.
    Fail,
    Rejected,
    /// It ended in a run-time error, or with a status of its own.
    Error,
    Timeout,
    Missing,
    /// The teacher has to look: several files could be the program, or it cannot be read or run.
    Unclear,
}

impl Grade {
    pub fn word(self) -> &'static str {
        match self {
            Grade::Pass => "pass",
            Grade::Fail => "fail",
            Grade::Rejected => "rejected",
            Grade::Error => "error",
            Grade::Timeout => "timeout",
            Grade::Missing => "missing",
            Grade::Unclear => "unclear",
        }
    }
}

#[derive(PartialEq)]
pub struct Mark {
    pub grade: Grade,
    /// Why it did not pass, in one line.
    pub reason: String,
    /// `None` if it passed, or if there was nothing to run. The texts below are then empty. Long ones are cut short.
    pub ending: Option<Ending>,
    pub printed: String,
    /// A diff, where one is of use.
    pub difference: String,
    pub messages: String,
}

impl Mark {
    pub fn new(grade: Grade, reason: impl Into<String>) -> Mark {
        let [printed, difference, messages] = Default::default();
        Mark { grade, reason: reason.into(), ending: None, printed, difference, messages }
    }

    /// Whether it failed on this case's input, and not before it started.
    pub fn has_run(&self) -> bool {
        self.ending.is_some_and(|ending| ending != Ending::Rejected)
    }
}
