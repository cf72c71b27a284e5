//! Outlining, the reverse of inlining: cuts a very long top level into functions. A C optimiser takes more than linear
//! time in the length of one function, but linear time in their number.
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

/// The size that a part is filled to, and the least that is worth a call.
const PART: usize = 400;
const SMALLEST_PART: usize = PART / 8;

pub fn long_top_level(program: &mut Program) {
    if size(&program[MAIN].body) <= LONG {
        return;
    }
    let first_part = program.functions.len();
    let mut body = std::mem::take(&mut program[MAIN].body);
    let blanks = body.iter().take_while(|stmt| stmt.blank_declaration().is_some()).count();
    let declarations: Block = body.drain(..blanks).collect();
    let outermost_parts = cut(program, &mut body);
    program[MAIN].body = body;

    // A variable that only one part uses is that part's own, unless the part is in a loop and has to remember it.
    let users = sole_users(program);
    let mut shared_declarations = Block::new();
    for declaration in declarations {
        let user = declaration.declared().and_then(|variable| *users.get(&variable)?);
        match user.filter(|user| outermost_parts.contains(user)) {
            Some(part) => program[part].body.insert(0, declaration),
            None => shared_declarations.push(declaration),
        }
    }
    program[MAIN].body.splice(0..0, shared_declarations);
    for part in program.function_ids().skip(first_part) {
        for variable in declared_in(&program[part].body) {
            if users.get(&variable).is_none_or(|&user| user == Some(part)) {
                program[variable].owner = part;
            }
        }
    }
}

/// Moves runs of a block's statements into parts, and gives those parts in order.
fn cut(program: &mut Program, block: &mut Block) -> Vec<FunctionId> {
    let mut parts = Vec::new();
    let mut run = Block::new();
    let mut run_size = 0;
    for mut stmt in std::mem::take(block) {
        let stmt_size = size(std::slice::from_ref(&stmt));
        let is_cut_inside = stmt_size > LONG && cut_inside(program, &mut stmt);
        let must_stay = is_cut_inside || stmt.jumps_out();
        if must_stay {
            parts.extend(close_run(program, &mut run, block));
            block.push(stmt);
        } else {
            run.push(stmt);
            run_size += stmt_size;
            if run_size >= PART {
                parts.extend(close_run(program, &mut run, block));
            }
        }
        if run.is_empty() {
            run_size = 0;
        }
    }
    parts.extend(close_run(program, &mut run, block));
    parts
}

/// Says whether it has made any part.
fn cut_inside(program: &mut Program, stmt: &mut Stmt) -> bool {
    let mut parts = Vec::new();
    stmt.each_block_mut(|inner| {
        if size(inner) > PART {
            parts.extend(cut(program, inner));
        }
    });
    !parts.is_empty()
}

/// Empties a run into a new part that the block calls, or into the block itself if it is short.
fn close_run(program: &mut Program, run: &mut Block, block: &mut Block) -> Option<FunctionId> {
    if size(run) <= SMALLEST_PART {
        block.append(run);
        return None;
    }
    let may_stop = turn_returns_into_stops(run);
    let part = program.add_function("main_part", MAIN, Span::NONE, Span::NONE);
    program[part].kind = FunctionKind::Part;
    program[part].body = std::mem::take(run);
    block.push(StmtKind::Eval(Expr::apply(Op::Call(part), [], Span::NONE).typed(Ty::Void)).made_up());
    block.extend(may_stop.then(return_if_stopping));
    Some(part)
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
