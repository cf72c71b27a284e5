//! Keeps the branch in a search for the best element.
//!
//! ```text
//! for j ...                            for j ...
//!     if l[j] > l[best]          =>        if l[j] > l[best]
//!         best = j                             stay-a-branch(); best = j
//! ```
//!
//! A C compiler would choose between `j` and `best` without a jump. Each round then has to wait for the one before
//! it to learn which element to load, where a jump that is seldom taken lets the processor run ahead.

use crate::ir::{Arithmetic, Block, Expr, ExprKind, Op, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{any_expr, walk_stmts_mut};
use crate::source::Span;

pub fn keep_branches(program: &mut Program) {
    program.rewrite_bodies(|_, _, body| {
        walk_stmts_mut(body, &mut |stmt| match &mut stmt.kind {
            StmtKind::For(counted) => in_loop(&mut counted.body, &[counted.counter]),
            StmtKind::While(_, body) => {
                let counters: Vec<VarId> = body.iter().filter_map(stepped).collect();
                in_loop(body, &counters);
            }
            _ => {}
        });
    });
}

fn in_loop(body: &mut Block, counters: &[VarId]) {
    for index in 0..body.len() {
        let StmtKind::If(arms, _) = &body[index].kind else { continue };
        let is_search =
            arms[0].body.iter().filter_map(|stmt| given_counter(stmt, counters)).any(|best| is_an_index(body, best));
        if let (true, StmtKind::If(arms, _)) = (is_search, &mut body[index].kind) {
            arms[0]
                .body
                .insert(0, StmtKind::Eval(Expr::apply(Op::StayABranch, [], Span::NONE).typed(Ty::VOID)).made_up());
        }
    }
}

/// The `i` of `i = i + 1`.
fn stepped(stmt: &Stmt) -> Option<VarId> {
    let StmtKind::Assign(place, Expr { kind: ExprKind::Apply(op, operands, _), .. }) = &stmt.kind else { return None };
    let is_step = matches!(Arithmetic::of(*op), Some(Arithmetic::Add | Arithmetic::Subtract));
    place.whole_variable().filter(|&variable| is_step && operands[0].as_var() == Some(variable))
}

/// The `best` of `best = j`.
fn given_counter(stmt: &Stmt, counters: &[VarId]) -> Option<VarId> {
    let StmtKind::Assign(place, value) = &stmt.kind else { return None };
    place.whole_variable().filter(|_| value.as_var().is_some_and(|counter| counters.contains(&counter)))
}

fn is_an_index(body: &[Stmt], variable: VarId) -> bool {
    any_expr(body, |expr| match &expr.kind {
        ExprKind::Apply(Op::Index | Op::CodeAt, operands, _) => {
            operands[1].contains(|part| part.as_var() == Some(variable))
        }
        _ => false,
    })
}
