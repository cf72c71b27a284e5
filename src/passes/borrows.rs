//! Spares a parameter its reference counting when the function only looks at it,
//! and every caller holds the argument for the whole call.
//!
//! ```text
//! function show(l)            function show(borrowed l)
//!     print(l)          =>        print(l)
//! ```

use crate::analysis::{EffectTable, Referrals};
use crate::ir::{ExprKind, Holding, Op, Program, walk_exprs, walk_stmts};

pub fn parameters(program: &mut Program) {
    let must_hold = holders(program);
    for function in program.function_ids() {
        for parameter in program[function].parameters.clone() {
            if program[parameter].needs_release() && !must_hold[parameter.0] {
                program[parameter].holding = Holding::Borrows;
            }
        }
    }
}

/// For each variable, whether it may change, or may outlast the holder of the value that it is given.
fn holders(program: &Program) -> Vec<bool> {
    let effects = EffectTable::new(program);
    let mut must_hold = vec![false; program.variables.len()];
    for root in Referrals::of(program).passed.iter().filter_map(|(_, place)| place.root_variable()) {
        must_hold[root.0] = true;
    }
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            if let Some(variable) = stmt.written() {
                must_hold[variable.0] = true;
            }
        });
        walk_exprs(&function.body, &mut |expr| {
            if let Some(variable) = expr.taken_from() {
                must_hold[variable.0] = true;
            }
            let ExprKind::Apply(Op::Call(callee), arguments, _) = &expr.kind else { return };
            if !arguments.iter().any(|argument| argument.ty.may_be_on_heap()) {
                return;
            }
            let written = effects.of(program, expr).writes;
            for (parameter, argument) in program[*callee].parameters.iter().zip(arguments) {
                let stays_held = program.is_held(argument) && !effects.of(program, argument).reads.meets(&written);
                must_hold[parameter.0] |= argument.ty.may_be_on_heap() && !stays_held;
            }
        });
    }
    must_hold
}
