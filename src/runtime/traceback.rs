//! The calls that led to an error, and which recursion is to blame when there is no room for another.

use super::message::{Fault, Problem};
use super::report::Reporter;
use crate::ir::{FunctionId, Program, Site};
use crate::source::shown_name;
use crate::wording::Words;

/// How many of the calls that led to an error are shown.
const SHOWN_CALLS: usize = 5;

/// A call in progress. The first is that of the top level.
#[derive(Clone, Copy)]
pub struct Call {
    pub function: FunctionId,
    pub at: u32,
}

/// What messages say of a function.
pub struct Routine {
    name: String,
    leader: FunctionId,
    start: u32,
}

pub fn routines_of(program: &Program) -> Vec<Routine> {
    let routine = |function: &crate::ir::Function| Routine {
        name: shown_name(&function.name).into_owned(),
        leader: function.leader,
        start: function.span.start,
    };
    program.functions.iter().map(routine).collect()
}

/// The message for an error that stops the program. There may be millions of calls, so they are asked for by depth.
pub(super) fn explain(
    reporter: &Reporter,
    routines: &[Routine],
    fault: &Fault,
    depth: usize,
    call_at: &dyn Fn(usize) -> Call,
) -> String {
    let leader_at = |depth: usize| routines[call_at(depth).function.0].leader;
    // The recursion that ran away is the one with the most calls, though another may be on top of it.
    if let Problem::NoStack = fault.problem {
        let mut calls = vec![0_usize; routines.len()];
        (0..depth).for_each(|depth| calls[leader_at(depth).0] += 1);
        if let Some(culprit) = (0..routines.len()).max_by_key(|&leader| calls[leader]).filter(|&most| calls[most] > 1) {
            let innermost = (0..depth).rfind(|&depth| leader_at(depth).0 == culprit).unwrap_or(0);
            let fault = Problem::Plain(Words::RecursionTooDeep).at(Site::plain(routines[culprit].start));
            return explain(reporter, routines, &fault, innermost + 1, call_at);
        }
    }
    let mut message = reporter.error(fault);
    if reporter.settings.traces_calls && !matches!(fault.problem, Problem::Plain(Words::CannotWrite)) {
        // Of a recursion, only the call that entered it is shown.
        let mut entries = (1..depth).rev().filter(|&depth| leader_at(depth - 1) != leader_at(depth));
        for call in entries.by_ref().take(SHOWN_CALLS).map(call_at) {
            message += &reporter.call(&routines[call.function.0].name, call.at);
        }
        message.extend(entries.next().map(|_| reporter.earlier_calls()));
    }
    message
}
