//! The passes between a front end's IR and the C generator, in folders by job. `table.rs` has their order.
//! `verify/mod.rs` lists what the IR promises between them.

mod checks;
mod listing;
mod lowering;
mod memory;
mod speed;
mod table;
mod temporaries;
mod tidying;
mod types;
mod verify;

use std::collections::HashMap;

pub use listing::listing;
pub use types::infer::types as infer_types;

use crate::cancellation;
use crate::diagnostic::Diagnostics;
use crate::ir::{ExprKind, FALLBACK_STYLE, Holding, Program, Style, Ty, walk_exprs};
use crate::source::Span;
use table::{CHECKING, PREPARING, Pass};

/// What the passes are making.
#[derive(Clone, Copy)]
pub struct Goal {
    pub style: Style,
    /// Whether the C is for a debugger, whose user expects the source's own functions and variables.
    pub is_debugged: bool,
    pub is_bytecode: bool,
}

const BYTECODE: Goal = Goal { style: Style::Fast, is_debugged: false, is_bytecode: true };

/// What a pass may need beside the program.
struct Context<'c> {
    goal: Goal,
    diagnostics: &'c mut Diagnostics,
}

/// Runs only the passes that can have something to say about a program.
pub fn check(program: &mut Program, diagnostics: &mut Diagnostics) {
    let goal = Goal { style: Style::Tagged, is_debugged: true, is_bytecode: false };
    run(&[], CHECKING.iter(), program, Context { goal, diagnostics }, |_, _| {});
}

/// The type of what stands at each span of a lowered program, before any check of it.
pub fn types_by_span(mut program: Program) -> HashMap<Span, Ty> {
    check(&mut program, &mut Diagnostics::default());
    infer_types(&mut program);
    let mut types = HashMap::new();
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| _ = types.entry(expr.span).or_insert(expr.ty));
    }
    types
}

/// Takes a lowered program to where each statement has a direct translation.
pub fn prepare(program: &mut Program, goal: Goal, diagnostics: &mut Diagnostics) {
    run(&[], CHECKING.iter().chain(PREPARING), program, Context { goal, diagnostics }, |_, _| {});
    if let Some(fallback) = &mut program.fallback {
        let goal = Goal { style: FALLBACK_STYLE, ..goal };
        // A fallback has been through the first passes as part of its program.
        run(CHECKING, PREPARING.iter(), fallback, Context { goal, diagnostics }, |_, _| {});
    }
}

/// Takes a lowered program to where the bytecode compiler can have it.
pub fn prepare_for_bytecode(program: &mut Program, diagnostics: &mut Diagnostics) {
    let passes = CHECKING.iter().chain(PREPARING).filter(|pass| !pass.is_about_c);
    run(&[], passes, program, Context { goal: BYTECODE, diagnostics }, |_, _| {});
}

/// Adds to a lowered program only what decides when a value is copied, so that a trace can show that as the C has it.
pub fn prepare_for_trace(program: &mut Program) {
    program.notes.lent = lowering::copy_back::lent_arguments(program);
    // A pointer may still lead to a variable that is never named again.
    let mut pointed_at = Vec::new();
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| {
            pointed_at.extend(expr.mentioned().filter(|_| matches!(expr.kind, ExprKind::Address { .. })));
        });
    }
    for variable in pointed_at {
        if program[variable].holding == Holding::Owns {
            program[variable].holding = Holding::Boxed;
        }
    }
    infer_types(program);
    memory::moves::at_last_uses(program);
}

/// As `prepare_for_bytecode`, for a fallback, which is seldom needed.
pub fn prepare_fallback_for_bytecode(fallback: &mut Program) {
    let passes = PREPARING.iter().filter(|pass| !pass.is_about_c);
    let goal = Goal { style: FALLBACK_STYLE, ..BYTECODE };
    run(CHECKING, passes, fallback, Context { goal, diagnostics: &mut Diagnostics::default() }, |_, _| {});
}

fn run(
    already_run: &[Pass],
    passes: impl Iterator<Item = &'static Pass>,
    program: &mut Program,
    mut context: Context,
    mut after_each: impl FnMut(&Pass, &Program),
) {
    let goal = context.goal;
    let mut done: Vec<&str> = already_run.iter().map(|pass| pass.name).collect();
    for pass in passes {
        debug_assert!(pass.after.iter().all(|(earlier, _)| position_of(earlier) < position_of(pass.name)));
        done.push(pass.name);
        cancellation::give_up_if_asked();
        if !pass.serves(goal) {
            continue;
        }
        (pass.run)(program, &mut context);
        if cfg!(debug_assertions) {
            verify::verify(program, &done);
        }
        after_each(pass, program);
    }
}

fn position_of(name: &str) -> usize {
    CHECKING.iter().chain(PREPARING).position(|pass| pass.name == name).expect("the table has it")
}
