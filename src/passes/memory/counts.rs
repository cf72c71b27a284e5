//! Reference counting for variables: a parameter takes hold of its argument, a block releases what it declared, and a
//! function with several returns gets one way out. Intermediate results free themselves (see `c_runtime/count.c`).
//!
//! ```text
//! function f(l)          =>    function f(l)
//!     if c: return 0               keep l
//!     return l[0]                  leavable
//!                                      if c: result = 0; leave
//!                                      result = l[0]
//!                                  release l
//!                                  return result
//! ```

use super::lifetimes::{extend_past_jumps, without_last_return};
use crate::ir::{Block, Expr, FunctionId, Holding, MAIN, Op, PassOp, Program, Stmt, StmtKind, Storage, VarId};
use crate::ir::{any_stmt, can_complete, retain_stmts, walk_stmts};
use crate::source::Span;

pub fn insert(program: &mut Program) {
    // Passes since `lifetimes` have added variables.
    extend_past_jumps(program);
    program.rewrite_bodies(|program, function, body| Counter { program, function, held: Vec::new() }.body(body));
}

struct Counter<'c> {
    program: &'c mut Program,
    function: FunctionId,
    /// What the function has to release at its end, in the order of taking hold.
    held: Vec<VarId>,
}

impl Counter<'_> {
    fn body(&mut self, body: &mut Block) {
        self.held = self.held_from_start();
        // Until something is held, a return can stay a return.
        let first_holder = body.iter().position(|stmt| !self.held.is_empty() || self.starts_holding(stmt));
        let mut rest = body.split_off(first_holder.unwrap_or(body.len()));
        self.release_at_end_of(body);
        if self.function != MAIN {
            body.extend(self.held.iter().map(|&parameter| StmtKind::Keep(parameter).made_up()));
        }

        let returns_early = any_stmt(without_last_return(&rest), |stmt| matches!(stmt.kind, StmtKind::Return(_)));
        body.extend(self.declare_lasting(&mut rest, returns_early));
        for stmt in &mut rest {
            self.held.extend(self.local_holder(stmt).filter(|&own| !self.program[own].lasts));
            stmt.each_block_mut(|inner| self.release_at_end_of(inner));
        }

        let last_return = if returns_early {
            Some(self.give_one_way_out(&mut rest))
        } else {
            rest.pop_if(|last| matches!(last.kind, StmtKind::Return(_)))
        };
        body.extend(rest);
        self.end(body, last_return);
    }

    /// A function's parameters, or the top level's globals.
    fn held_from_start(&self) -> Vec<VarId> {
        let mut held = self.program[self.function].parameters.clone();
        if self.function == MAIN {
            held.extend(self.program.variable_ids().filter(|&own| self.program[own].storage == Storage::Global));
        }
        held.retain(|&variable| self.program[variable].needs_release());
        held
    }

    /// Whether something is held from this statement to the function's end.
    fn starts_holding(&self, stmt: &Stmt) -> bool {
        self.local_holder(stmt).is_some() || any_stmt(std::slice::from_ref(stmt), |inner| self.lasting(inner).is_some())
    }

    /// The variable that a statement declares, if the function has to release it.
    fn local_holder(&self, stmt: &Stmt) -> Option<VarId> {
        stmt.declared().filter(|&own| self.program[own].needs_release() && self.program[own].storage != Storage::Global)
    }

    fn lasting(&self, stmt: &Stmt) -> Option<VarId> {
        self.local_holder(stmt).filter(|&variable| self.program[variable].lasts)
    }

    /// A variable that lasts is released even if a jump has skipped its declaration, so it is declared beforehand,
    /// empty. This gives those declarations.
    fn declare_lasting(&mut self, rest: &mut Block, returns_early: bool) -> Block {
        for stmt in &rest[first_return(rest)..] {
            if let Some(variable) = self.local_holder(stmt) {
                self.program[variable].lasts |= returns_early;
            }
        }
        let mut lasting = Vec::new();
        walk_stmts(rest, &mut |stmt| lasting.extend(self.lasting(stmt)));
        retain_stmts(rest, &|stmt| self.lasting(stmt).is_none() || stmt.written().is_some());
        self.held.extend(&lasting);
        lasting.into_iter().map(|variable| StmtKind::Declare(variable, None).made_up()).collect()
    }

    fn release_at_end_of(&mut self, block: &mut Block) {
        for stmt in block.iter_mut() {
            stmt.each_block_mut(|inner| self.release_at_end_of(inner));
        }
        let own = block.iter().rev().filter_map(|stmt| self.local_holder(stmt)).filter(|&own| !self.program[own].lasts);
        let releases: Block = own.map(|variable| StmtKind::Release(variable).made_up()).collect();
        block.extend(releases);
    }

    /// Turns the returns of some statements into jumps to their end, and gives the one return that is left to follow.
    fn give_one_way_out(&mut self, stmts: &mut Block) -> Stmt {
        let mut leavable = stmts.split_off(first_return(stmts));
        let result = self.program[self.function].result.map(|ty| {
            let result = self.program.add_temporary("result", self.function, Some(ty), Holding::Owns);
            self.program[result].may_be_unset = self.program[self.function].is_partial;
            result
        });
        stmts.extend(result.map(|result| StmtKind::Declare(result, None).made_up()));
        self.held.extend(result.filter(|&result| self.program[result].needs_release()));
        replace_returns(&mut leavable, result);
        leavable.pop_if(|last| matches!(last.kind, StmtKind::Leave) && last.span == Span::NONE);
        stmts.push(StmtKind::Leavable(leavable).made_up());
        StmtKind::Return(result.map(|result| self.program.read(result, Span::NONE))).made_up()
    }

    /// Releases what is held, and then returns.
    fn end(&mut self, body: &mut Block, last_return: Option<Stmt>) {
        if self.held.is_empty() || !can_complete(body) {
            return body.extend(last_return);
        }
        let (span, mut result) = match last_return {
            Some(Stmt { kind: StmtKind::Return(result), span }) => (span, result),
            _ => (Span::NONE, None),
        };
        let holder = result.as_mut().and_then(|result| self.hold(result, body, span));
        let released = self.held.iter().rev().filter(|&&variable| Some(variable) != holder);
        body.extend(released.map(|&variable| StmtKind::Release(variable).at(span)));
        if result.is_some() || span != Span::NONE {
            body.push(StmtKind::Return(result).at(span));
        }
    }

    /// In `return l[0]`, releasing `l` could free the element. So the result is evaluated and held first, and handed
    /// over at the very end. This gives the variable that holds it.
    fn hold(&mut self, result: &mut Expr, body: &mut Block, span: Span) -> Option<VarId> {
        let ty = result.ty;
        let owner = result.as_var().filter(|&variable| self.program[variable].holding == Holding::Owns);
        let is_plain_variable = owner.is_some() && !ty.is_counted();
        if result.is_literal() || is_plain_variable {
            return None;
        }
        // No release can reach what has only just been made.
        let is_new = matches!(result.last_step().op(), Some(Op::List | Op::Dictionary | Op::Record(_)));
        let holder = owner.filter(|variable| self.held.contains(variable)).unwrap_or_else(|| {
            let holding = if is_new { Holding::Passes } else { Holding::Owns };
            let temporary = self.program.add_temporary("result", self.function, Some(ty), holding);
            body.push(StmtKind::Declare(temporary, Some(result.take())).at(span));
            temporary
        });
        *result = self.program.read(holder, span);
        if ty.is_counted() && !is_new {
            *result = result.take().within(Op::Pass(PassOp::HandOver)).typed(ty);
        }
        Some(holder)
    }
}

/// The position of the first statement that may return, or else the end.
fn first_return(stmts: &[Stmt]) -> usize {
    let may_return = |stmt| any_stmt(std::slice::from_ref(stmt), |inner| matches!(inner.kind, StmtKind::Return(_)));
    stmts.iter().position(may_return).unwrap_or(stmts.len())
}

fn replace_returns(block: &mut Block, result: Option<VarId>) {
    for mut stmt in std::mem::take(block) {
        stmt.each_block_mut(|inner| replace_returns(inner, result));
        match (stmt.kind, result) {
            (StmtKind::Return(Some(value)), Some(result)) => {
                block.extend([StmtKind::assign(result, value).at(stmt.span), StmtKind::Leave.made_up()]);
            }
            (StmtKind::Return(_), _) => block.push(StmtKind::Leave.at(stmt.span)),
            (kind, _) => block.push(kind.at(stmt.span)),
        }
    }
}
