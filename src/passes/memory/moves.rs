//! Moves a text or a list out of its place at its last use, so that the next holder has it alone and can
//! change it without a copy. A variable whose last use cannot take it is emptied straight after.
//!
//! ```text
//! longer = l + x        =>    longer = take(l) + x
//! l = longer                  l = take(longer)
//!
//! row = m[i]            =>    row = take-item(m, i)
//! append x to row             append x to row
//! m[i] = row                  m[i] = row
//! ```

use crate::analysis::{EffectTable, Live, Liveness, Mutations};
use crate::ir::{Arm, Block, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Program, Stmt, StmtKind, VarId};
use crate::passes::temporaries::set_aside;
use crate::source::Span;

pub fn at_last_uses(program: &mut Program) {
    let (effects, mutations) = (EffectTable::new(program), Mutations::new(program));
    program.rewrite_bodies(|program, function, body| {
        let liveness = Liveness::new(program, function, body, &effects, &mutations);
        let parameters = program[function].parameters.clone();
        let (end, exits) = (liveness.at_end(), Vec::new());
        let mut mover =
            Mover { program, effects: &effects, liveness, function, exits, is_trial: false, taken: Vec::new() };
        let start = mover.block(body, end.clone());
        body.splice(0..0, mover.emptying(&end, &parameters, &start));
    });
}

/// Each method is given the live after something, and gives the live before it.
struct Mover<'m> {
    program: &'m mut Program,
    effects: &'m EffectTable,
    liveness: Liveness<'m>,
    function: FunctionId,
    exits: Vec<Exits>,
    /// A loop is first gone through without a change, to learn what its next round needs.
    is_trial: bool,
    /// The variables that the current statement takes.
    taken: Vec<VarId>,
}

/// The futures of a `break` and of a `continue`.
struct Exits {
    after: Live,
    next_round: Live,
}

impl Mover<'_> {
    fn block(&mut self, block: &mut Block, mut live: Live) -> Live {
        for variable in block.iter().filter_map(Stmt::declared) {
            self.liveness.set_in_scope(variable, true);
        }
        for mut stmt in std::mem::take(block).into_iter().rev() {
            live = self.stmt(&mut stmt, live, block);
            block.push(stmt);
        }
        block.reverse();
        live
    }

    /// Adds to `later` what has to follow the statement.
    fn stmt(&mut self, stmt: &mut Stmt, after: Live, later: &mut Block) -> Live {
        match (&mut stmt.kind, self.exits.last()) {
            (StmtKind::Break, Some(exits)) => exits.after.clone(),
            (StmtKind::Continue, Some(exits)) => exits.next_round.clone(),
            (StmtKind::Block(body), _) => self.block(body, after),
            // A program that is ending only releases its variables.
            (StmtKind::If(arms, _), _) if arms[0].condition.op() == Some(Op::Pass(PassOp::Stopping)) => after,
            (StmtKind::If(arms, otherwise), _) => self.branches(arms, otherwise, after),
            (StmtKind::While(..) | StmtKind::For(_), _) => {
                let before = self.repeat(stmt, &after);
                later.extend(self.emptying(&before, &[], &after));
                before
            }
            (StmtKind::Return(_), _) => self.simple(stmt, self.liveness.at_end()),
            _ => {
                let before = self.simple(stmt, after.clone());
                let replaced = stmt.replaced().filter(|_| !matches!(stmt.kind, StmtKind::Declare(_, None)));
                let mut emptying = self.emptying(&before, replaced.as_slice(), &after);
                let is_empty = |variable: VarId| self.taken.contains(&variable) && Some(variable) != replaced;
                emptying.retain(|step| !step.emptied().is_some_and(is_empty));
                later.extend(emptying);
                before
            }
        }
    }

    fn simple(&mut self, stmt: &mut Stmt, mut live: Live) -> Live {
        self.taken.clear();
        self.liveness.before_statement(self.program, &mut live, stmt);
        if let Some(variable) = stmt.declared() {
            self.liveness.set_in_scope(variable, false);
        }
        for expr in stmt.exprs_mut().into_iter().rev() {
            self.expr(expr, &mut live, !self.is_trial);
        }
        live
    }

    fn branches(&mut self, arms: &mut [Arm], otherwise: &mut Block, after: Live) -> Live {
        let mut live = self.block(otherwise, after.clone());
        let mut starts = vec![(otherwise, live.clone())];
        for Arm { condition, body, .. } in arms.iter_mut().rev() {
            let start = self.block(body, after.clone());
            live.or(&start);
            self.expr(condition, &mut live, false);
            starts.push((body, start));
        }
        for (body, start) in starts {
            body.splice(0..0, self.emptying(&live, &[], &start));
        }
        live
    }

    fn repeat(&mut self, stmt: &mut Stmt, after: &Live) -> Live {
        let was_trial = std::mem::replace(&mut self.is_trial, true);
        let mut live = self.round(stmt, after, after.clone());
        self.is_trial = was_trial;
        if !was_trial {
            self.round(stmt, after, live.clone());
        }
        if let StmtKind::For(_) = stmt.kind {
            for bound in stmt.exprs_mut().into_iter().rev() {
                self.expr(bound, &mut live, false);
            }
        }
        live
    }

    /// Gives the live before the test that starts a round.
    fn round(&mut self, stmt: &mut Stmt, after: &Live, next_round: Live) -> Live {
        let mut start = next_round.clone();
        self.exits.push(Exits { after: after.clone(), next_round: next_round.clone() });
        stmt.each_block_mut(|body| {
            start = self.block(body, next_round.clone());
            body.splice(0..0, self.emptying(&next_round, &[], &start));
        });
        self.exits.pop();
        self.liveness.before_statement(self.program, &mut start, stmt);
        start.or(after);
        if let StmtKind::While(condition, _) = &mut stmt.kind {
            self.expr(condition, &mut start, false);
        }
        start
    }

    /// Statements that empty the variables that have come to be only in the way.
    fn emptying(&self, earlier: &Live, written: &[VarId], later: &Live) -> Block {
        let spent = if self.is_trial { Vec::new() } else { self.liveness.dying(earlier, written, later) };
        spent
            .into_iter()
            .map(|variable| StmtKind::Eval(take(self.program.read(variable, Span::NONE))).made_up())
            .collect()
    }

    fn expr(&mut self, expr: &mut Expr, live: &mut Live, may_take: bool) {
        if may_take && expr.is_access() && self.liveness.is_worth_moving(live, expr) {
            self.expr(expr, live, false);
            self.taken.extend(expr.as_var());
            return move_out(expr);
        }
        self.liveness.before_node(self.program, live, expr);
        if may_take {
            self.look_first(expr, live);
        }
        match &mut expr.kind {
            ExprKind::Apply(Op::Length, operands, _)
                if operands[0].as_var().is_some()
                    && !(may_take && self.liveness.is_worth_moving(live, &operands[0])) =>
            {
                self.liveness.before_length(self.program, live, &operands[0])
            }
            ExprKind::Let(bindings, result) => {
                // A temporary does not hold its value, so nothing may be let go while one that is shared waits.
                let is_own = |value: &Expr| !value.ty.is_counted() || value.op() == Some(Op::Add);
                let may_take = may_take && bindings.iter().all(|(_, value)| is_own(value));
                self.expr(result, live, may_take);
                for (_, value) in bindings.iter_mut().rev() {
                    self.expr(value, live, may_take);
                }
            }
            _ => {
                let is_sure = !matches!(expr.op(), Some(Op::And | Op::Or | Op::Choose));
                for operand in expr.children_mut().into_iter().rev() {
                    self.expr(operand, live, may_take && is_sure);
                }
            }
        }
    }

    /// In `f(l, length(l) - 1)`, evaluates the number first, so that `l` itself is the last use.
    fn look_first(&mut self, expr: &mut Expr, live: &Live) {
        let ExprKind::Apply(Op::Call(_) | Op::Add, operands, _) = &mut expr.kind else { return };
        let is_spent = |operand: &Expr| operand.as_var().is_some() && self.liveness.is_worth_moving(live, operand);
        let is_looked_at_later = |(index, operand): (usize, &Expr)| {
            let looks =
                |later: &Expr| later.as_var().is_none() && later.contains(|part| part.as_var() == operand.as_var());
            is_spent(operand) && operands[index + 1..].iter().any(looks)
        };
        let is_plain = |operand: &Expr| operand.is_literal() || operand.as_var().is_some();
        let can_go_first =
            |operand: &Expr| operand.ty.is_number() && self.effects.of(self.program, operand).writes.is_empty();
        if !operands.iter().enumerate().any(is_looked_at_later)
            || !operands.iter().all(|operand| is_plain(operand) || can_go_first(operand))
        {
            return;
        }
        let mut bindings = Vec::new();
        for operand in operands.iter_mut().filter(|operand| !is_plain(operand)) {
            bindings.push(set_aside(self.program, self.function, operand, Holding::Passes));
        }
        *expr = expr.take().after(bindings);
    }
}

fn take(variable: Expr) -> Expr {
    let ty = variable.ty;
    variable.within(Op::Pass(PassOp::Take)).typed(ty)
}

/// Turns the read of a variable, of an element or of what a pointer leads to into a move.
fn move_out(read: &mut Expr) {
    let ExprKind::Apply(op, operands, _) = &mut read.kind else { return *read = take(read.take()) };
    *op = if *op == Op::Load { Op::Pass(PassOp::TakeBehind) } else { Op::Pass(PassOp::TakeItem) };
    if *op == Op::Pass(PassOp::TakeItem) {
        mark_way(&mut operands[0]);
    }
}

/// An element can be moved only if none of the lists around it is shared.
fn mark_way(list: &mut Expr) {
    match &mut list.kind {
        ExprKind::Apply(op @ Op::Load, ..) => *op = Op::Pass(PassOp::WayBehind),
        ExprKind::Apply(op, operands, _) => {
            if *op == Op::Index {
                *op = Op::Pass(PassOp::WayToItem);
            }
            mark_way(&mut operands[0]);
        }
        _ => {}
    }
}
