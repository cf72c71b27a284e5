//! Reference counts for variables: a parameter takes hold of its argument, a block releases what it declared,
//! and a function with several returns gets one way out. Intermediate results free themselves (see `count.c`).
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
use crate::ir::{any_stmt, can_complete, walk_stmts};
use crate::source::Span;

pub fn insert(program: &mut Program) {
    // Passes since the first marking have added variables.
    extend_past_jumps(program);
    program.rewrite_bodies(|program, function, body| Counter { program, function }.body(body));
}

struct Counter<'c> {
    program: &'c mut Program,
    function: FunctionId,
}

impl Counter<'_> {
    fn body(&mut self, body: &mut Block) {
        let mut held = self.held_from_start();
        let keeps: Block =
            held.iter().filter(|_| self.function != MAIN).map(|&kept| StmtKind::Keep(kept).made_up()).collect();
        // Until something is held, a return can stay a return.
        let holds_something = |stmt: &Stmt| {
            let declares_lasting = any_stmt(std::slice::from_ref(stmt), |inner| self.lasting(inner).is_some());
            self.local_holder(stmt).is_some() || declares_lasting || !held.is_empty()
        };
        let mut rest = body.split_off(body.iter().position(holds_something).unwrap_or(body.len()));
        self.block(body);
        body.extend(keeps);

        let returns_early = any_stmt(without_last_return(&rest), |stmt| matches!(stmt.kind, StmtKind::Return(_)));
        for variable in rest.iter().filter_map(|stmt| self.local_holder(stmt)).collect::<Vec<_>>() {
            self.program[variable].lasts |= returns_early;
        }
        let mut lasting = Vec::new();
        walk_stmts(&rest, &mut |stmt| lasting.extend(self.lasting(stmt)));
        rest.retain(|stmt| self.lasting(stmt).is_none() || stmt.written().is_some());
        body.extend(lasting.iter().map(|&variable| StmtKind::Declare(variable, None).made_up()));
        held.extend(lasting);
        held.extend(rest.iter().filter_map(|stmt| self.local_holder(stmt)).filter(|&own| !self.program[own].lasts));
        for stmt in &mut rest {
            stmt.each_block_mut(|inner| self.block(inner));
        }

        let last =
            if returns_early { Some(self.one_way_out(rest, body, &mut held)) } else { self.last_return(rest, body) };
        self.end(body, last, &held);
    }

    /// A function's parameters, or the top level's globals.
    fn held_from_start(&self) -> Vec<VarId> {
        let mut held = self.program[self.function].parameters.clone();
        if self.function == MAIN {
            held.extend(
                self.program.variable_ids().filter(|&variable| self.program[variable].storage == Storage::Global),
            );
        }
        held.retain(|&variable| self.program[variable].needs_release());
        held
    }

    /// The variable that a statement declares, if the function has to release it.
    fn local_holder(&self, stmt: &Stmt) -> Option<VarId> {
        stmt.declared().filter(|&own| self.program[own].needs_release() && self.program[own].storage != Storage::Global)
    }

    fn lasting(&self, stmt: &Stmt) -> Option<VarId> {
        self.local_holder(stmt).filter(|&variable| self.program[variable].lasts)
    }

    fn block(&mut self, block: &mut Block) {
        for stmt in block.iter_mut() {
            stmt.each_block_mut(|inner| self.block(inner));
        }
        let own = block.iter().rev().filter_map(|stmt| self.local_holder(stmt)).filter(|&own| !self.program[own].lasts);
        let releases: Block = own.map(|variable| StmtKind::Release(variable).made_up()).collect();
        block.extend(releases);
    }

    /// Adds statements to the body, and gives the return that ends them, if one does.
    fn last_return(&self, mut rest: Block, body: &mut Block) -> Option<Stmt> {
        let last = rest.pop_if(|last| matches!(last.kind, StmtKind::Return(_)));
        body.extend(rest);
        last
    }

    /// Adds statements to the body with their returns turned into jumps, and gives the one return that is left.
    fn one_way_out(&mut self, mut rest: Block, body: &mut Block, held: &mut Vec<VarId>) -> Stmt {
        let blanks = rest.iter().take_while(|stmt| matches!(stmt.kind, StmtKind::Declare(_, None))).count();
        body.extend(rest.drain(..blanks));
        let result = self.program[self.function].result.map(|ty| {
            let result = self.program.add_temporary("result", self.function, Some(ty), Holding::Owns);
            self.program[result].may_be_unset = self.program[self.function].is_partial;
            result
        });
        body.extend(result.map(|result| StmtKind::Declare(result, None).made_up()));
        held.extend(result.filter(|&result| self.program[result].needs_release()));
        replace_returns(&mut rest, result);
        rest.pop_if(|last| matches!(last.kind, StmtKind::Leave) && last.span == Span::NONE);
        body.push(StmtKind::Leavable(rest).made_up());
        StmtKind::Return(result.map(|result| self.program.read(result, Span::NONE))).made_up()
    }

    /// Releases what is held. The result is evaluated, and held, before anything that it may use is released.
    fn end(&mut self, body: &mut Block, last: Option<Stmt>, held: &[VarId]) {
        if held.is_empty() || !can_complete(body) {
            return body.extend(last);
        }
        let (span, mut result) = match last {
            Some(Stmt { kind: StmtKind::Return(result), span }) => (span, result),
            _ => (Span::NONE, None),
        };
        let holder = result.as_mut().and_then(|result| self.hold(result, held, body, span));
        let released = held.iter().rev().filter(|&&variable| Some(variable) != holder);
        body.extend(released.map(|&variable| StmtKind::Release(variable).at(span)));
        if result.is_some() || span != Span::NONE {
            body.push(StmtKind::Return(result).at(span));
        }
    }

    /// Makes a result safe from the releases, and gives the variable that hands it over.
    fn hold(&mut self, result: &mut Expr, held: &[VarId], body: &mut Block, span: Span) -> Option<VarId> {
        let ty = result.ty;
        let plain = result.as_var().filter(|&variable| self.program[variable].holding == Holding::Owns);
        if result.is_literal() || plain.is_some() && !ty.is_counted() {
            return None;
        }
        let holder = plain.filter(|variable| held.contains(variable)).unwrap_or_else(|| {
            let temporary = self.program.add_temporary("result", self.function, Some(ty), Holding::Owns);
            body.push(StmtKind::Declare(temporary, Some(result.take())).at(span));
            temporary
        });
        *result = self.program.read(holder, span);
        if ty.is_counted() {
            *result = result.take().within(Op::Pass(PassOp::HandOver)).typed(ty);
        }
        Some(holder)
    }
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
