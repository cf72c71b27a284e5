//! Lets a counted loop count in the program's own variable.
//!
//! A front end lowers such a loop to a hidden counter that is copied into the variable each round.
//! Where the variable is only ever read, and only inside such loops, the copy is not needed.
//!
//! ```text
//! for count from 1 to 9    =>    for i from 1 to 9
//!     i = count                      print(i)
//!     print(i)
//! ```

use crate::ir::{ExprKind, For, Program, StmtKind, VarId, walk_exprs_mut, walk_stmts, walk_stmts_mut};

pub fn promote(program: &mut Program) {
    // How many mentions of each variable rule the change out.
    let mut obstacles = vec![0_i64; program.variables.len()];
    let mut is_counter = vec![false; program.variables.len()];
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            stmt.each_mention(|variable| obstacles[variable.0] += 1);
            let StmtKind::For(counted) = &stmt.kind else { return };
            let Some(variable) = copied_to(counted) else { return };
            let (mut mentions, mut writes) = (0, 0);
            walk_stmts(&counted.body, &mut |inner| {
                inner.each_mention(|mentioned| mentions += i64::from(mentioned == variable));
                writes += i64::from(inner.written() == Some(variable));
            });
            if writes == 1 {
                obstacles[variable.0] -= mentions;
                is_counter[variable.0] = true;
            }
        });
    }

    let is_promoted = |variable: VarId| is_counter[variable.0] && obstacles[variable.0] == 0;
    program.rewrite_bodies(|program, _, body| {
        walk_stmts_mut(body, &mut |stmt| {
            let StmtKind::For(counted) = &mut stmt.kind else { return };
            let Some(variable) = copied_to(counted).filter(|&variable| is_promoted(variable)) else { return };
            let counter = counted.counter;
            program[counter].name = program[variable].name.clone();
            program[counter].is_temporary = false;
            counted.body.remove(0);
            walk_exprs_mut(&mut counted.body, &mut |expr| {
                if expr.as_var() == Some(variable) {
                    expr.kind = ExprKind::Var(counter);
                }
            });
        });
        body.retain(|stmt| !matches!(stmt.kind, StmtKind::Declare(variable, None) if is_promoted(variable)));
    });
}

fn copied_to(counted: &For) -> Option<VarId> {
    match &counted.body.first()?.kind {
        StmtKind::Assign(place, value) if value.as_var() == Some(counted.counter) => place.whole_variable(),
        _ => None,
    }
}
