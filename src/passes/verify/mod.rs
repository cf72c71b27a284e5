//! What the IR promises, and a verifier that holds each pass to it in debug builds.
//! A broken promise is a mistake in the compiler, never in the program.

mod counts;
mod once;
mod order;
mod scopes;
mod types;

use crate::ir::Program;

/// What is wrong, if anything.
type Verdict = Result<(), String>;

pub struct Promise {
    pub text: &'static str,
    /// The pass that makes it true; none if the front ends do. Every later pass has to keep it.
    made_by: Option<&'static str>,
    check: fn(&Program) -> Verdict,
}

pub const PROMISES: &[Promise] = &[
    Promise {
        text: "a variable is used only in its scope, and a jump only in a loop",
        made_by: None,
        check: scopes::check,
    },
    Promise {
        text: "no call, input or output of the source stands twice on one path",
        made_by: None,
        check: once::check,
    },
    Promise {
        text: "every value has a type, which fits where the value goes",
        made_by: Some("infer"),
        check: types::check,
    },
    Promise {
        text: "the operands of one C call can be evaluated in any order, checks included",
        made_by: Some("order"),
        check: order::check,
    },
    Promise {
        text: "what a variable holds is released once on each way out",
        made_by: Some("counts"),
        check: counts::check,
    },
];

/// Checks all that has been promised by the time these passes are done.
pub fn verify(program: &Program, done: &[&str]) {
    for promise in PROMISES.iter().filter(|promise| promise.made_by.is_none_or(|pass| done.contains(&pass))) {
        if let Err(problem) = (promise.check)(program) {
            let culprit = done.last().unwrap_or(&"the front end");
            panic!("`{culprit}` broke the promise that {}: {problem}", promise.text);
        }
    }
}

/// Keeps the first problem that a walk finds.
#[derive(Default)]
struct Findings(Option<String>);

impl Findings {
    fn require(&mut self, holds: bool, problem: impl FnOnce() -> String) {
        if !holds && self.0.is_none() {
            self.0 = Some(problem());
        }
    }

    fn verdict(self) -> Verdict {
        self.0.map_or(Ok(()), Err)
    }
}

#[cfg(test)]
mod tests;
