//! The wording of the second analysis's warnings.

use super::heap::Cause;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// What is done with a pointer that may have been deleted.
#[derive(Clone, Copy)]
pub enum Use {
    Followed,
    Deleted,
    Copied,
    Passed,
    Compared,
    Returned,
}

pub fn deleted(span: Span, pointer: &str, used: Use, cause: Cause) -> Diagnostic {
    let verb = match used {
        Use::Followed => "used",
        Use::Deleted => "deleted again",
        Use::Copied => "copied",
        Use::Passed => "passed",
        Use::Compared => "compared",
        Use::Returned => "returned",
    };
    Diagnostic::warning(span, format!("`{pointer}` is {verb} after its cell may have been deleted"))
        .label(format!("{verb} here"))
        .related(cause.span, "the cell is deleted here")
        .related(cause.call, "that happens during this call")
        .help("copies of a pointer share its cell; delete it only after the last use of any of them")
}

pub fn unwritten(span: Span, name: &str, cause: Cause) -> Diagnostic {
    Diagnostic::warning(span, format!("`{name}` is read, but it may not have been written"))
        .label("read here")
        .related(cause.span, "it starts unwritten here")
        .related(cause.call, "that happens during this call")
        .help(format!("assign to `{name}` first, on every path"))
}

pub fn gave_up(place: Span) -> Diagnostic {
    Diagnostic::warning(place, "this program has too many ways to share cells for all of them to be checked")
        .label("the search for deleted and unwritten cells gave up here")
        .help("a use of such a cell is still caught when the program runs")
}
