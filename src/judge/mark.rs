//! What a run is given: a grade, and the reason for it.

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
    /// Several files could be the program.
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
    /// A diff, or the program's messages.
    pub details: String,
}

impl Mark {
    pub fn new(grade: Grade, reason: impl Into<String>) -> Mark {
        Mark { grade, reason: reason.into(), details: String::new() }
    }
}
