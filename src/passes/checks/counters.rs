//! Lets a counted loop count in the program's own variable.
//!
//! ```text
//! for count from 1 to 9    =>    for i from 1 to 9
//!     i = count                      print(i)
//!     print(i)
//! ```
//!
//! A front end counts in a hidden variable, since the program may assign to `i` in the loop, or read it afterwards.
//! Where it does neither, the copy is not needed.

use crate::ir::{ExprKind, For, Holding, Program, Stmt, StmtKind, VarId, walk_exprs_mut, walk_stmts, walk_stmts_mut};

pub fn promote(program: &mut Program) {
    let is_promoted = only_counters(program);
    program.rewrite_bodies(|program, _, body| {
        walk_stmts_mut(body, &mut |stmt| {
            let StmtKind::For(counted) = &mut stmt.kind else { return };
            let Some(variable) = copied_to(counted).filter(|variable| is_promoted[variable.0]) else { return };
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
        body.retain(|stmt| !matches!(stmt.kind, StmtKind::Declare(variable, None) if is_promoted[variable.0]));
    });
}

/// For each variable, whether all its mentions are inside loops that count in it and do not otherwise assign to it.
fn only_counters(program: &Program) -> Vec<bool> {
    let mut mentions = vec![0; program.variables.len()];
    let mut mentions_in_loops = vec![0; program.variables.len()];
    for function in program.function_ids() {
        walk_stmts(&program[function].body, &mut |stmt| {
            stmt.each_mention(|variable| mentions[variable.0] += 1);
            if let StmtKind::For(counted) = &stmt.kind
                && let Some(variable) = copied_to(counted)
                && program[variable].owner == function
                && program[variable].holding == Holding::Owns
            {
                mentions_in_loops[variable.0] += mentions_if_written_once(&counted.body, variable);
            }
        });
    }
    mentions.into_iter().zip(mentions_in_loops).map(|(all, in_loops)| all > 0 && all == in_loops).collect()
}

fn mentions_if_written_once(body: &[Stmt], variable: VarId) -> usize {
    let mut mentions = 0;
    let mut writes = 0;
    walk_stmts(body, &mut |stmt| {
        stmt.each_mention(|mentioned| mentions += usize::from(mentioned == variable));
        writes += usize::from(stmt.written() == Some(variable)) + usize::from(stmt.lent().contains(&variable));
    });
    if writes == 1 { mentions } else { 0 }
}

/// The variable that each round starts by copying the counter to.
fn copied_to(counted: &For) -> Option<VarId> {
    match &counted.body.first()?.kind {
        StmtKind::Assign(place, value) if value.as_var() == Some(counted.counter) => place.whole_variable(),
        _ => None,
    }
}
