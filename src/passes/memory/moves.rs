//! Moves a text or a list out of its place at its last use, so that the next holder has it alone and can change it
//! without a copy. A variable whose last use cannot take it is emptied straight after.
//!
//! ```text
//! longer = l + x        =>    longer = take(l) + x
//! l = longer                  l = take(longer)
//!
//! row = m[i]            =>    row = take-item(m, i)
//! append x to row             append x to row
//! m[i] = row                  m[i] = row
//! ```
//!
//! A value moves only where that spares a copy. Moving at every last use would be simpler, but would put `rt_take` on
//! most lines of C.

use crate::analysis::{EffectTable, Live, Liveness, Mutations};
use crate::ir::{Arm, Block, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Program, Stmt, StmtKind, VarId};
use crate::passes::temporaries::set_aside;
use crate::source::Span;

pub fn at_last_uses(program: &mut Program) {
    let effects = EffectTable::new(program);
    let mutations = Mutations::new(program);
    program.rewrite_bodies(|program, function, body| {
        let liveness = Liveness::new(program, function, body, &effects, &mutations);
        let parameters = program[function].parameters.clone();
        let end = liveness.at_end();
        let mut mover = Mover {
            program,
            effects: &effects,
            liveness,
            function,
            loops: Vec::new(),
            is_trial: false,
            taken: Vec::new(),
        };
        let start = mover.block(body, end.clone());
        body.splice(0..0, mover.emptying(&end, &parameters, &start));
    });
}

/// It goes backwards: each method is given what is live after something, and gives what is live before it.
struct Mover<'m> {
    program: &'m mut Program,
    effects: &'m EffectTable,
    liveness: Liveness<'m>,
    function: FunctionId,
    loops: Vec<Loop>,
    /// A loop is first gone through without a change, to learn what its next round needs.
    is_trial: bool,
    /// The variables that the current statement takes.
    taken: Vec<VarId>,
}

/// What is live where a `break` leads, and where a `continue` does.
struct Loop {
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
        match (&mut stmt.kind, self.loops.last()) {
            (StmtKind::Break, Some(innermost)) => innermost.after.clone(),
            (StmtKind::Continue, Some(innermost)) => innermost.next_round.clone(),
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
                let given_value = stmt.replaced().filter(|_| stmt.written().is_some());
                let mut emptying = self.emptying(&before, given_value.as_slice(), &after);
                let is_empty = |variable: VarId| self.taken.contains(&variable) && Some(variable) != given_value;
                emptying.retain(|step| !step.emptied().is_some_and(is_empty));
                later.extend(emptying);
                before
            }
        }
    }

    /// A statement with no blocks.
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

    /// What one branch needs and another does not is emptied at the start of the other.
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

    /// Gives what is live before the test that starts a round.
    fn round(&mut self, stmt: &mut Stmt, after: &Live, next_round: Live) -> Live {
        let mut start = next_round.clone();
        self.loops.push(Loop { after: after.clone(), next_round: next_round.clone() });
        stmt.each_block_mut(|body| {
            start = self.block(body, next_round.clone());
            body.splice(0..0, self.emptying(&next_round, &[], &start));
        });
        self.loops.pop();
        self.liveness.before_statement(self.program, &mut start, stmt);
        start.or(after);
        if let StmtKind::While(condition, _) = &mut stmt.kind {
            self.expr(condition, &mut start, false);
        }
        start
    }

    /// Statements that empty the variables that have come to be only in the way.
    fn emptying(&self, earlier: &Live, written: &[VarId], later: &Live) -> Block {
        if self.is_trial {
            return Block::new();
        }
        let empty = |variable| StmtKind::Eval(take(self.program.read(variable, Span::NONE))).made_up();
        self.liveness.dying(earlier, written, later).into_iter().map(empty).collect()
    }

    /// `may_take` is false where the expression is not evaluated exactly once, as in a loop's condition.
    fn expr(&mut self, expr: &mut Expr, live: &mut Live, may_take: bool) {
        if may_take && expr.is_access() && self.liveness.is_worth_moving(self.program, live, expr) {
            self.expr(expr, live, false);
            self.taken.extend(expr.as_var());
            return move_out(expr);
        }
        if self.liveness.before_part(self.program, live, expr) {
            return;
        }
        self.liveness.before_node(self.program, live, expr);
        if may_take {
            self.evaluate_numbers_first(expr, live);
        }
        if let Some((Op::Length, [list])) = expr.as_apply() {
            let moves = may_take && self.liveness.is_worth_moving(self.program, live, list);
            if list.as_var().is_some() && !moves {
                return self.liveness.before_length(self.program, live, list);
            }
        }
        let may_take = may_take && lets_operands_move(expr);
        for operand in expr.children_mut().into_iter().rev() {
            self.expr(operand, live, may_take);
        }
    }

    /// In `f(l, length(l) - 1)`, evaluates the number first, so that `l` itself is the last use.
    fn evaluate_numbers_first(&mut self, expr: &mut Expr, live: &Live) {
        let Some((Op::Call(_) | Op::Add | Op::BuiltIn(_), operands)) = expr.as_apply_mut() else { return };
        let would_move_but_for_later = |&position: &usize| {
            let operand = &operands[position];
            let reads_it = |later: &Expr| later.as_var().is_none() && later.contains(|part| part.is_same_as(operand));
            let is_dying = operand.is_access() && self.liveness.is_worth_moving(self.program, live, operand);
            is_dying && operands[position + 1..].iter().any(reads_it)
        };
        let Some(dying) = (0..operands.len()).find(would_move_but_for_later) else { return };
        let read = operands[dying].clone();
        let mut numbers: Vec<(usize, &mut Expr)> = operands
            .iter_mut()
            .enumerate()
            .filter(|(position, operand)| *position != dying && !operand.is_atom())
            .collect();
        let can_go_first =
            |operand: &Expr| operand.ty.is_number() && self.effects.of(self.program, operand).writes.is_empty();
        if !numbers.iter().all(|(_, number)| can_go_first(number)) {
            return;
        }
        // If reading `m[i]` can fail, that has to stay first. It does in `f(m[i], length(m[i]) - 1)`.
        if self.effects.of(self.program, &read).is_visible() {
            let next = numbers.iter_mut().find(|(position, _)| *position > dying);
            let Some(same) = next.and_then(|(_, number)| first_step_like(number, &read)) else { return };
            *same = read;
        }
        let set_aside = |(_, number)| set_aside(self.program, self.function, number, Holding::Passes);
        let bindings = numbers.into_iter().map(set_aside).collect();
        *expr = expr.take().after(bindings);
    }
}

/// The part of an expression that is evaluated first, if it is the same as another.
fn first_step_like<'e>(expr: &'e mut Expr, wanted: &Expr) -> Option<&'e mut Expr> {
    if expr.op() == wanted.op() && expr.is_same_as(wanted) {
        return Some(expr);
    }
    first_step_like(expr.as_apply_mut()?.1.first_mut()?, wanted)
}

fn lets_operands_move(expr: &Expr) -> bool {
    let ExprKind::Let(bindings, _) = &expr.kind else { return !expr.op().is_some_and(Op::is_lazy) };
    // A temporary is no holder. In `let t = l in length(take(l)) + t[0]`, `length` would free the list under `t`.
    // A sum is a new value, which nothing else can free.
    bindings.iter().all(|(_, value)| !value.ty.is_counted() || value.op() == Some(Op::Add))
}

fn take(variable: Expr) -> Expr {
    let ty = variable.ty;
    variable.within(Op::Pass(PassOp::Take)).typed(ty)
}

/// Turns the read of a variable, of an element or of what a pointer leads to into a move.
pub fn move_out(read: &mut Expr) {
    match read.as_apply_mut() {
        Some((Op::Index, [list, _])) => {
            mark_way(list);
            read.set_op(Op::Pass(PassOp::TakeItem));
        }
        Some((Op::Load, _)) => read.set_op(Op::Pass(PassOp::TakeBehind)),
        _ => *read = take(read.take()),
    }
}

/// After `old = m`, moving `m[i][j]` out of its row would leave a hole in `old` too. So each step on the way checks
/// that its list is not shared.
fn mark_way(list: &mut Expr) {
    match list.as_apply_mut() {
        Some((Op::Load, _)) => list.set_op(Op::Pass(PassOp::WayBehind)),
        Some((Op::Index, [outer, _])) => {
            mark_way(outer);
            list.set_op(Op::Pass(PassOp::WayToItem));
        }
        Some((_, [checked])) => mark_way(checked),
        _ => {}
    }
}
