//! Drops the variables that are only ever given literals, and never read.
//!
//! ```text
//! var size = 8    =>    print(64)
//! print(64)
//! ```

use crate::ir::{Holding, Program, Stmt, VarId, retain_stmts, walk_stmts};

pub fn remove(program: &mut Program) {
    let mut is_needed: Vec<bool> =
        program.variables.iter().map(|variable| variable.holding == Holding::Reference).collect();
    for function in &program.functions {
        for parameter in &function.parameters {
            is_needed[parameter.0] = true;
        }
        walk_stmts(&function.body, &mut |stmt| {
            if only_sets(stmt).is_none() {
                stmt.each_mention(|variable| is_needed[variable.0] = true);
            }
        });
    }
    for function in &mut program.functions {
        retain_stmts(&mut function.body, &|stmt| only_sets(stmt).is_none_or(|variable| is_needed[variable.0]));
    }
}

/// The variable that a statement does nothing but declare, or give a literal.
fn only_sets(stmt: &Stmt) -> Option<VarId> {
    match stmt.whole_assignment() {
        Some((variable, value)) => value.is_literal().then_some(variable),
        None => stmt.declared(),
    }
}
