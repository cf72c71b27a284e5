//! The passes between a front end's IR and the C generator. Each has one job, and `table.rs` has their order.

mod appends;
mod assigned;
mod borrows;
mod captures;
mod counters;
mod infer;
mod listing;
mod moves;
mod outline;
mod ownership;
mod places;
mod sequence;
mod simplify;
mod specialize;
mod stops;
mod table;
mod unreachable;

pub use listing::listing;

use crate::diagnostic::Diagnostics;
use crate::ir::{Program, Style};
use table::{CHECKING, PREPARING, Pass};

/// What the passes are making.
#[derive(Clone, Copy)]
pub struct Goal {
    pub style: Style,
    /// Whether each function has to stay one function, as a debugger needs.
    pub keeps_shape: bool,
}

/// What a pass may need beside the program.
struct Context<'c> {
    goal: Goal,
    diagnostics: &'c mut Diagnostics,
}

/// Runs only the passes that can have something to say about a program.
pub fn check(program: &mut Program, diagnostics: &mut Diagnostics) {
    let goal = Goal { style: Style::Tagged, keeps_shape: true };
    run(CHECKING.iter(), program, Context { goal, diagnostics }, |_, _| {});
}

/// Takes a lowered program to where each statement has a direct translation.
pub fn prepare(program: &mut Program, goal: Goal, diagnostics: &mut Diagnostics) {
    run(CHECKING.iter().chain(PREPARING), program, Context { goal, diagnostics }, |_, _| {});
}

fn run(
    passes: impl Iterator<Item = &'static Pass>,
    program: &mut Program,
    mut context: Context,
    mut after_each: impl FnMut(&Pass, &Program),
) {
    let goal = context.goal;
    for pass in passes.filter(|pass| pass.serves(goal)) {
        (pass.run)(program, &mut context);
        after_each(pass, program);
    }
}
