//! Spares a parameter its reference counting when the function only looks at it,
//! and every caller holds the argument for the whole call.
//!
//! ```text
//! function show(l)            function show(borrowed l)
//!     print(l)          =>        print(l)
//! ```

use crate::analysis::{EffectTable, Referrals};
use crate::ir::{ExprKind, Holding, Op, Program, VarId, walk_exprs, walk_stmts};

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

/// For each variable, whether anything but its declaration may change it.
pub fn changed_variables(program: &Program) -> Vec<bool> {
    let mut is_changed = vec![false; program.variables.len()];
    let mut changed: Vec<VarId> =
        Referrals::of(program).passed.iter().filter_map(|(_, place)| place.root_variable()).collect();
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| changed.extend(stmt.written().filter(|_| stmt.declared().is_none())));
        walk_exprs(&function.body, &mut |expr| changed.extend(expr.taken_from()));
    }
    for variable in changed {
        is_changed[variable.0] = true;
    }
    is_changed
}

/// For each variable, whether it may change, or may outlast the holder of the value that it is given.
fn holders(program: &Program) -> Vec<bool> {
    let (effects, mut must_hold) = (EffectTable::new(program), changed_variables(program));
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| {
            let ExprKind::Apply(Op::Call(callee), arguments, _) = &expr.kind else { return };
            if !arguments.iter().any(|argument| argument.ty.is_counted()) {
                return;
            }
            let written = effects.of(program, expr).writes;
            for (parameter, argument) in program[*callee].parameters.iter().zip(arguments) {
                let stays_held = program.is_held(argument) && !effects.of(program, argument).reads.meets(&written);
                must_hold[parameter.0] |= argument.ty.is_counted() && !stays_held;
            }
        });
    }
    must_hold
}
