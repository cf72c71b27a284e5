//! The passes between a front end's IR and the C generator. Each has one job; this is their order.

mod appends;
mod assigned;
mod borrows;
mod captures;
mod counters;
mod effects;
mod infer;
mod moves;
mod outline;
mod ownership;
mod places;
mod sequence;
mod simplify;
mod specialize;
mod stops;
mod unreachable;

use crate::diagnostic::Diagnostics;
use crate::ir::{Program, Style};

/// The passes that can have something to say about a program.
pub fn check(program: &mut Program, diagnostics: &mut Diagnostics) {
    unreachable::remove(program);
    counters::promote(program);
    assigned::guard_reads(program, diagnostics);
}

/// Takes a checked program to where each statement has a direct translation.
/// With `keeps_shape`, as a debugger needs, each function stays one function.
pub fn prepare(program: &mut Program, style: Style, keeps_shape: bool) {
    infer::types(program);
    if style == Style::Typed && !keeps_shape {
        specialize::for_integers(program);
    }
    simplify::expressions(program);
    places::choose_passing(program, style);
    appends::make_in_place(program);
    if !keeps_shape {
        outline::long_top_level(program);
    }
    moves::spent_variables(program);
    stops::unwind(program);
    borrows::parameters(program);
    sequence::operands(program);
    captures::place_variables(program);
    ownership::count_references(program);
}
