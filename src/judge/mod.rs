//! Gives a run its mark, by what it printed and how it ended.

mod compare;
mod difference;
mod mark;
mod outcome;

use crate::runtime::FAILURE as RUN_TIME_ERROR;
use crate::source::{decode_text, shorten};
pub use compare::Comparison;
pub use mark::{Grade, Mark};
pub use outcome::{Ending, Outcome};

/// How much of a diff, an output or a program's messages is shown.
const SHOWN_LINES: usize = 30;
const SHOWN_COLUMNS: usize = 200;

/// What the last line of a `.out` file can ask for.
#[derive(Clone, Copy, PartialEq)]
enum Wish {
    Exits(u8),
    Rejected,
    AnyError,
}

pub fn judge(expected: &str, outcome: &Outcome, comparison: Comparison) -> Mark {
    let (expected, wish) = split_wish(expected);
    let actual = decode_text(&outcome.output);
    let is_same = comparison.agree(expected, &actual);
    let ends_right = match (outcome.ending, wish) {
        (Ending::Rejected, Wish::Rejected | Wish::AnyError) | (Ending::Exited(RUN_TIME_ERROR), Wish::AnyError) => true,
        (Ending::Exited(status), _) => wish == Wish::Exits(status),
        _ => false,
    };
    if is_same && ends_right {
        return Mark::new(Grade::Pass, "");
    }

    let mut mark =
        if ends_right { Mark::new(Grade::Fail, "the output differs") } else { wrong_end(outcome.ending, wish) };
    // What a program did not get to print is no difference worth showing.
    mark.details = match outcome.ending {
        Ending::TimedOut(_) if actual.is_empty() => "it had printed nothing\n".to_owned(),
        Ending::TimedOut(_) => format!("it had printed:\n{}", abridged(&actual)),
        Ending::Flooded => format!("it began with:\n{}", abridged(&actual)),
        _ if is_same || mark.grade == Grade::Rejected => String::new(),
        _ if mark.grade == Grade::Error && expected.starts_with(&actual) => String::new(),
        _ => abridged(&difference::describe(expected, &actual, comparison)),
    };
    mark.details += &abridged(outcome.messages.trim_end());
    mark
}

fn split_wish(expected: &str) -> (&str, Wish) {
    let trimmed = expected.trim_end();
    let (before, last) = trimmed.rsplit_once('\n').unwrap_or(("", trimmed));
    let status = || last.strip_prefix("(EXIT ")?.strip_suffix(')')?.parse().ok();
    match last {
        "(REJECTED)" => (before, Wish::Rejected),
        "(FAILS)" => (before, Wish::Exits(RUN_TIME_ERROR)),
        _ if last.starts_with("(ERROR") => (before, Wish::AnyError),
        _ => status().map_or((expected, Wish::Exits(0)), |status| (before, Wish::Exits(status))),
    }
}

fn wrong_end(ending: Ending, wish: Wish) -> Mark {
    let (grade, happened) = match ending {
        Ending::TimedOut(limit) => {
            let seconds = limit.as_secs_f64();
            return Mark::new(Grade::Timeout, format!("timed out: it ran past the time limit of {seconds} s"));
        }
        Ending::Flooded => return Mark::new(Grade::Fail, "it printed past the output limit"),
        Ending::Rejected => (Grade::Rejected, "it was rejected".to_owned()),
        Ending::Exited(0) => (Grade::Fail, "it ran to its end".to_owned()),
        Ending::Exited(RUN_TIME_ERROR) => (Grade::Error, "it failed at run time".to_owned()),
        Ending::Exited(status) => (Grade::Error, format!("it exited with status {status}")),
    };
    let reason = match wish {
        Wish::Exits(0) => happened,
        Wish::Exits(RUN_TIME_ERROR) => format!("{happened}, but should fail at run time"),
        Wish::Exits(status) => format!("{happened}, but should exit with status {status}"),
        Wish::Rejected => format!("{happened}, but should be rejected"),
        Wish::AnyError => format!("{happened}, but should end in an error"),
    };
    Mark::new(grade, reason)
}

fn abridged(text: &str) -> String {
    let shown: String =
        text.lines().take(SHOWN_LINES).map(|line| shorten(line, SHOWN_COLUMNS).into_owned() + "\n").collect();
    if text.lines().nth(SHOWN_LINES).is_some() { shown + "... and more lines\n" } else { shown }
}
