//! Spares a parameter its reference counting when the function only looks at it,
//! and every caller holds the argument for the whole call.

use super::effects::EffectTable;
use crate::ir::{ExprKind, Holding, Op, Program, walk_exprs, walk_stmts};

pub fn parameters(program: &mut Program) {
    let effects = EffectTable::new(program);
    let mut must_own: Vec<bool> = program.variable_ids().map(|variable| effects.variable(variable) != 0).collect();
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            stmt.written().into_iter().for_each(|variable| must_own[variable.0] = true)
        });
        walk_exprs(&function.body, &mut |expr| {
            if expr.op() == Some(Op::Take) {
                expr.each_child(|taken| taken.as_var().into_iter().for_each(|variable| must_own[variable.0] = true));
            }
            let ExprKind::Apply(Op::Call(callee), arguments, _) = &expr.kind else { return };
            if !arguments.iter().any(|argument| argument.ty.may_be_on_heap()) {
                return;
            }
            let written = effects.of(expr).writes;
            for (parameter, argument) in program[*callee].parameters.iter().zip(arguments) {
                let stays_held = program.is_held(argument) && effects.of(argument).reads & written == 0;
                must_own[parameter.0] |= argument.ty.may_be_on_heap() && !stays_held;
            }
        });
    }
    for function in program.function_ids() {
        for parameter in program[function].parameters.clone() {
            if program[parameter].needs_release() && !must_own[parameter.0] {
                program[parameter].holding = Holding::Borrows;
            }
        }
    }
}
