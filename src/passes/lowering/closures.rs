//! Closure conversion, since ISO C has no nested functions. A variable that an inner function uses moves into its
//! owner's *frame*, a struct on the C stack, and the inner function is handed a *link* to that (the static link).
//!
//! ```text
//! function f(n)             function f(captured n)
//!     function g()    =>    function g() inside f
//!         print(n)              print(n)
//! ```
//!
//! The top level runs once, so its captured variables are simply globals. Every other variable stays a plain local.

use crate::ir::{FunctionId, MAIN, Program, Storage, VarId, walk_exprs, walk_stmts};
use crate::passes::temporaries::copy_parameters;

pub fn convert(program: &mut Program) {
    let captures = captures(program);
    for &(_, variable) in &captures {
        program[variable].storage = if program[variable].owner == MAIN { Storage::Global } else { Storage::Frame };
    }
    let needs = captures.into_iter().map(|(function, variable)| (function, program[variable].owner)).collect();
    add_links(program, needs);
    for function in program.function_ids() {
        copy_parameters(program, function, "", |parameter| parameter.storage == Storage::Frame);
    }
}

/// Each function, with each variable of another's that it names.
fn captures(program: &Program) -> Vec<(FunctionId, VarId)> {
    let mut captures = Vec::new();
    for function in program.function_ids() {
        walk_stmts(&program[function].body, &mut |stmt| {
            captures.extend(stmt.declared().map(|variable| (function, variable)));
            stmt.each_mention(|variable| captures.push((function, variable)));
        });
    }
    captures.retain(|&(function, variable)| program[variable].owner != function);
    captures
}

/// `needs` has pairs of a function and an outer one whose frame it has to reach. Each function on the way gets a link,
/// and whoever calls it then has to reach the frame to hand over.
fn add_links(program: &mut Program, mut needs: Vec<(FunctionId, FunctionId)>) {
    let mut callers = vec![Vec::new(); program.functions.len()];
    for caller in program.function_ids() {
        walk_exprs(&program[caller].body, &mut |expr| {
            for callee in expr.functions_named() {
                callers[callee.0].push(caller);
            }
        });
    }
    while let Some((mut function, outer)) = needs.pop() {
        while outer != MAIN && function != outer && function != MAIN {
            let parent = program[function].parent;
            if !program[function].has_link {
                program[function].has_link = true;
                program[parent].has_frame = true;
                needs.extend(callers[function.0].iter().map(|&caller| (caller, parent)));
            }
            function = parent;
        }
    }
}
