//! Cuts a very long top level into functions. A C optimiser takes more than linear time in the
//! length of one function, but linear time in their number.
//!
//! ```text
//! (400 operations)    =>    main_part()
//! (400 more)                main_part.2()
//! ```

use std::collections::HashMap;

use super::unwind::return_if_stopping;
use crate::ir::{Block, Expr, FunctionId, FunctionKind, MAIN, Op, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{declared_in, size, walk_stmts, walk_stmts_mut};
use crate::source::Span;

/// A top level up to this size, in statements and operations, stays whole.
const LONG: usize = 1300;

/// The size that a part is filled to.
const PART: usize = 400;

pub fn long_top_level(program: &mut Program) {
    if size(&program[MAIN].body) <= LONG {
        return;
    }
    let first_part = program.functions.len();
    let mut body = std::mem::take(&mut program[MAIN].body);
    // Variables that start without a value are declared again below, where they turn out to belong.
    let unset = body.iter().take_while(|stmt| stmt.blank_declaration().is_some());
    let mut declarations: Block = body.drain(..unset.count()).collect();
    let runs_once = cut(program, &mut body);
    program[MAIN].body = body;

    let users = sole_users(program);
    declarations.retain(|stmt| {
        let StmtKind::Declare(variable, _) = stmt.kind else { return true };
        let Some(&Some(part)) = users.get(&variable).filter(|user| user.is_some_and(|user| runs_once.contains(&user)))
        else {
            return true;
        };
        program[part].body.insert(0, StmtKind::Declare(variable, None).made_up());
        false
    });
    program[MAIN].body.splice(0..0, declarations);
    for part in program.function_ids().skip(first_part) {
        let is_private = |variable: &VarId| users.get(variable).is_none_or(|&user| user == Some(part));
        let private: Vec<VarId> = declared_in(&program[part].body).into_iter().filter(is_private).collect();
        for variable in private {
            program[variable].owner = part;
        }
    }
}

/// Moves runs of a block's statements into parts, and gives those parts in order.
fn cut(program: &mut Program, block: &mut Block) -> Vec<FunctionId> {
    let (mut parts, mut run, mut run_size) = (Vec::new(), Vec::new(), 0);
    let mut stmts = std::mem::take(block).into_iter().peekable();
    while let Some(mut stmt) = stmts.next() {
        let stmt_size = size(std::slice::from_ref(&stmt));
        let mut is_cut_inside = false;
        if stmt_size > LONG {
            stmt.each_block_mut(|inner| is_cut_inside |= size(inner) > PART && !cut(program, inner).is_empty());
        }
        let stays =
            (is_cut_inside || jumps_out(&stmt)).then(|| std::mem::replace(&mut stmt, StmtKind::Break.made_up()));
        if stays.is_none() {
            run.push(stmt);
            run_size += stmt_size;
        }
        if stays.is_some() || run_size >= PART || stmts.peek().is_none() {
            if std::mem::take(&mut run_size) > PART / 8 {
                let may_stop = turn_returns_into_stops(&mut run);
                let part = program.add_function("main_part", MAIN, Span::NONE, Span::NONE);
                (program[part].kind, program[part].body) = (FunctionKind::Part, std::mem::take(&mut run));
                run.push(StmtKind::Eval(Expr::apply(Op::Call(part), [], Span::NONE).typed(Ty::Void)).made_up());
                run.extend(may_stop.then(return_if_stopping));
                parts.push(part);
            }
            block.append(&mut run);
        }
        block.extend(stays);
    }
    parts
}

/// Whether a statement leaves, or goes round, a loop that it is not part of.
fn jumps_out(stmt: &Stmt) -> bool {
    let mut jumps = matches!(stmt.kind, StmtKind::Break | StmtKind::Continue);
    if !stmt.is_loop() {
        stmt.each_block(|inner| jumps |= inner.iter().any(jumps_out));
    }
    jumps
}

/// In a part, ending the program takes more than a return. Says whether there was any.
fn turn_returns_into_stops(part: &mut Block) -> bool {
    let mut may_stop = false;
    walk_stmts_mut(part, &mut |stmt| {
        if let StmtKind::Return(None) = stmt.kind {
            let stop = Expr::apply(Op::Stop, [], stmt.span);
            stmt.kind = StmtKind::Block(vec![StmtKind::Eval(stop).made_up(), StmtKind::Return(None).made_up()]);
            may_stop = true;
        }
    });
    may_stop
}

/// For each variable that is mentioned, the one function that does so; `None` if there are several.
fn sole_users(program: &Program) -> HashMap<VarId, Option<FunctionId>> {
    let mut users = HashMap::new();
    for function in program.function_ids() {
        walk_stmts(&program[function].body, &mut |stmt| {
            stmt.each_mention(|variable| {
                let user = users.entry(variable).or_insert(Some(function));
                *user = user.filter(|&user| user == function);
            });
        });
    }
    users
}
