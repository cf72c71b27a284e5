//! Nested functions in ISO C. A variable that an inner function uses moves into its owner's frame, a
//! struct on the C stack, and the inner function is handed a link to that. The top level runs once,
//! so its captured variables are simply globals. Every other variable stays a plain local.
//!
//! ```text
//! function f(n)             function f(captured n)
//!     function g()    =>    function g() inside f
//!         print(n)              print(n)
//! ```

use crate::ir::{ExprKind, FunctionId, MAIN, Op, Program, StmtKind, Storage, VarId, walk_exprs, walk_stmts};
use crate::passes::memory::references::copy_parameters;

pub fn convert(program: &mut Program) {
    // Pairs of a function and an outer one whose frame it has to reach.
    let mut needs: Vec<(FunctionId, FunctionId)> = Vec::new();
    let mut users: Vec<Vec<FunctionId>> = vec![Vec::new(); program.functions.len()];
    let mut captured = Vec::new();
    for function in program.function_ids() {
        let mut note = |variable: VarId| {
            if program[variable].owner != function {
                captured.push(variable);
                needs.push((function, program[variable].owner));
            }
        };
        walk_stmts(&program[function].body, &mut |stmt| match stmt.kind {
            StmtKind::Declare(variable, None) => note(variable),
            _ => stmt.each_mention(&mut note),
        });
        walk_exprs(&program[function].body, &mut |expr| match expr.kind {
            ExprKind::Apply(Op::Call(callee), ..) => users[callee.0].push(function),
            ExprKind::Thunk { value, place } => {
                for thunk in [value].iter().chain(&place) {
                    users[thunk.0].push(function);
                }
            }
            _ => {}
        });
    }
    for variable in captured {
        program[variable].storage = if program[variable].owner == MAIN { Storage::Global } else { Storage::Frame };
    }

    while let Some((mut function, outer)) = needs.pop() {
        while outer != MAIN && function != outer && function != MAIN {
            let parent = program[function].parent;
            if !std::mem::replace(&mut program[function].has_link, true) {
                program[parent].has_frame = true;
                needs.extend(users[function.0].iter().map(|&caller| (caller, parent)));
            }
            function = parent;
        }
    }
    for function in program.function_ids() {
        copy_parameters(program, function, "", |program, parameter| program[parameter].storage == Storage::Frame);
    }
}
