//! Takes the checks out of a copy of a loop, and gathers them into a *guard*: one condition, tested before the loop,
//! that can itself never fail or overflow.

use super::invariants::{Invariants, Progress, Trend};
use crate::ir::{Arithmetic, Block, Comparison, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Place, Program, Root};
use crate::ir::{Stmt, StmtKind, Ty, VarId};
use crate::passes::temporaries::name_for;
use crate::source::Span;

/// Gives the guard, and the declarations that follow it; `None` if there is too little to gain.
pub fn drop_checks(
    program: &mut Program,
    function: FunctionId,
    invariants: &Invariants,
    copy: &mut Stmt,
) -> Option<(Expr, Block)> {
    let mut guard = Guard { program, function, invariants, plan: Plan::default() };
    guard.check_induction();
    invariants.each_statement(copy, &mut |stmt, progress| {
        if let StmtKind::Assign(place, _) = &mut stmt.kind {
            guard.store(place, progress);
        }
    });
    invariants.each_statement(copy, &mut |stmt, progress| stmt.each_expr_mut(|expr| guard.expr(expr, progress)));

    let plan = guard.plan;
    if !plan.is_worthwhile || plan.never_passes {
        return None;
    }
    let declare = |temporary, value| StmtKind::Declare(temporary, Some(value)).made_up();
    let opening = || plan.opened.iter().map(|tuple| declare(tuple.temporary, tuple.value.clone()));
    copy.each_block_mut(|body| _ = body.splice(0..0, opening()));
    let hoisted = plan.hoisted.into_iter().map(|(temporary, value)| declare(temporary, value));
    Some((Expr::connect(Op::And, plan.tests), hoisted.collect()))
}

struct Guard<'g> {
    program: &'g mut Program,
    function: FunctionId,
    invariants: &'g Invariants,
    plan: Plan,
}

#[derive(Default)]
struct Plan {
    /// In order. Each makes the later ones safe to evaluate.
    tests: Vec<Expr>,
    /// The invariant lists and elements, which are fetched once, before the first round.
    hoisted: Vec<(VarId, Expr)>,
    opened: Vec<OpenedTuple>,
    /// Whether a check has gone that the C compiler could not have hoisted itself.
    is_worthwhile: bool,
    /// Whether a test is of a literal, and false.
    never_passes: bool,
}

/// A tuple that is unshared at the start of each round, so that stores into its components need no check.
struct OpenedTuple {
    temporary: VarId,
    /// How the loop writes it: `bodies[j]`.
    written: Expr,
    value: Expr,
}

impl Guard<'_> {
    /// A `while` has to move towards its bound, and must not wrap round or jump over it.
    fn check_induction(&mut self) {
        let induction = &self.invariants.induction;
        if let Some(step) = &induction.step {
            let step = self.value_now(step);
            let end = self.value_now(&induction.end);
            if step.as_int() < Some(0) {
                self.require(Op::Compare(Comparison::AtLeast), [step.clone(), Expr::int(0, Span::NONE)]);
            }
            self.require_small(&step);
            self.require_small(&end);
        }
        if let Some((comparison, bound)) = &induction.precondition {
            let bound = self.value_now(bound);
            self.require(Op::Compare(*comparison), [self.now(), bound]);
        }
    }

    fn require<const COUNT: usize>(&mut self, op: Op, operands: [Expr; COUNT]) {
        let test = Expr::apply(op, operands, Span::NONE).typed(Ty::Bool);
        if !self.plan.tests.iter().any(|earlier| earlier.is_same_as(&test)) {
            self.plan.tests.push(test);
        }
    }

    fn require_small(&mut self, integer: &Expr) {
        match integer.as_int() {
            Some(literal) => self.plan.never_passes |= i32::try_from(literal).is_err(),
            None => self.require(Op::Pass(PassOp::IsSmall), [integer.clone()]),
        }
    }

    /// The induction variable.
    fn now(&self) -> Expr {
        self.program.read(self.invariants.induction.variable, Span::NONE)
    }

    fn value_now(&mut self, expr: &Expr) -> Expr {
        self.value_at(expr, &self.now())
    }

    /// An integer with a trend, or a list that stays, with some value in the place of the induction variable and with
    /// no checks. The guard gets the tests that make that safe: for `l[j + 1]`, that `j` is small and `j + 1` inside.
    fn value_at(&mut self, expr: &Expr, variable: &Expr) -> Expr {
        let ExprKind::Apply(op, operands, site) = &expr.kind else {
            let is_variable = expr.as_var() == Some(self.invariants.induction.variable);
            return if is_variable { variable.clone() } else { expr.clone() };
        };
        let mut operands: Vec<Expr> = operands.iter().map(|operand| self.value_at(operand, variable)).collect();
        // C would work this out as an `int`.
        let literals: Option<Vec<i64>> = operands.iter().map(Expr::as_int).collect();
        if let Some(folded) = Arithmetic::of(*op).zip(literals).and_then(|(op, literals)| op.checked(&literals)) {
            return Expr::int(folded, Span::NONE);
        }
        let op = match (*op, Arithmetic::of(*op), operands.as_mut_slice()) {
            (Op::Pass(PassOp::Inside), _, [index]) => return index.take(),
            (Op::Index, _, [list, index]) => {
                self.require(Op::Pass(PassOp::IsInside), [list.clone(), index.clone()]);
                index.mark_inside();
                Op::Index
            }
            // The divisor is a positive literal, but the guard may try a negative dividend.
            (_, Some(Arithmetic::Divide), _) => Op::Divide,
            (_, Some(Arithmetic::Remainder), _) => Op::Remainder,
            (_, Some(arithmetic), operands) => {
                for operand in operands {
                    self.require_small(operand);
                }
                Op::Pass(PassOp::Plain(arithmetic))
            }
            (op, None, _) => op,
        };
        Expr::new(ExprKind::Apply(op, operands, *site), expr.span).typed(expr.ty)
    }

    /// Checks an index in the last round and in the first, and so frees it of all checks.
    fn check(&mut self, list: &Expr, index: &mut Expr) {
        let end = self.value_now(&self.invariants.induction.end);
        for variable in [end, self.now()] {
            let extreme = self.value_at(index, &variable);
            self.require(Op::Pass(PassOp::IsInside), [list.clone(), extreme]);
        }
        self.plan.is_worthwhile |= self.invariants.trend(index) == Some(Trend::Monotonic);
        *index = self.value_now(index);
        index.mark_inside();
    }

    /// A temporary that is given an invariant value before the loop.
    fn hoist(&mut self, value: Expr) -> VarId {
        if let Some(&(temporary, _)) = self.plan.hoisted.iter().find(|(_, earlier)| earlier.is_same_as(&value)) {
            return temporary;
        }
        let name = match value.as_var() {
            Some(list) => self.program[list].name.clone(),
            None => name_for(self.program, &value),
        };
        let temporary = self.program.add_temporary(&name, self.function, Some(value.ty), Holding::Borrows);
        self.plan.hoisted.push((temporary, value));
        temporary
    }

    fn replace_by_hoisted(&mut self, expr: &mut Expr) {
        let value = self.value_now(expr);
        let temporary = self.hoist(value);
        *expr = self.program.read(temporary, expr.span);
    }

    fn opened(&self, tuple: &Expr) -> Option<VarId> {
        self.plan.opened.iter().find(|opened| opened.written.is_same_as(tuple)).map(|opened| opened.temporary)
    }

    fn expr(&mut self, expr: &mut Expr, progress: Progress) {
        let is_this_rounds = progress.is_in_body && !progress.has_stepped;
        if let Some(temporary) = self.opened(expr).filter(|_| is_this_rounds) {
            return *expr = self.program.read(temporary, expr.span);
        } else if self.invariants.is_invariant_element(expr) {
            return self.replace_by_hoisted(expr);
        }
        match expr.as_apply_mut() {
            Some((Op::Index | Op::CodeAt, [list, index])) if self.invariants.stays(list) => {
                if !index.is_inside() && self.invariants.can_check(index, progress) {
                    let unchecked_list = self.value_now(list);
                    self.check(&unchecked_list, index);
                }
                self.replace_by_hoisted(list);
                self.expr(index, progress);
            }
            _ => expr.each_child_mut(|operand| self.expr(operand, progress)),
        }
    }

    /// Makes a store start from the innermost of its lists that stays: `m[i][j] = 0` becomes `m_i[j] = 0`.
    fn store(&mut self, place: &mut Place, progress: Progress) {
        let Some(root) = place.root_variable() else { return };
        let Some(skipped) = place.steps.len().min(self.invariants.stable_levels(root)).checked_sub(1) else { return };
        let mut written = self.program.read(root, Span::NONE);
        let mut list = written.clone();
        for step in place.steps.drain(..skipped) {
            self.require(Op::Pass(PassOp::IsUnshared), [list]);
            written = self.element_of(written, step.selector);
            list = self.value_now(&written);
        }
        self.require(Op::Pass(PassOp::IsUnshared), [list.clone()]);
        place.root = Root::Var(self.hoist(list.clone()));

        let index = &mut place.steps[0].selector;
        if self.invariants.can_check(index, progress) {
            let element = self.element_of(written, index.clone());
            self.check(&list, index);
            let is_into_component =
                matches!(&place.steps[1..], [component] if self.program.surely_has(element.ty, &component.selector));
            if is_into_component && !progress.has_stepped {
                self.open(element, place);
            }
        }
    }

    /// Makes a store into a component start from its tuple, which is short, and so cheap to unshare in any case.
    fn open(&mut self, tuple: Expr, place: &mut Place) {
        let Root::Var(list) = place.root else { return };
        let index = place.steps.remove(0).selector;
        let temporary = self.opened(&tuple).unwrap_or_else(|| {
            let name = name_for(self.program, &tuple);
            let temporary = self.program.add_temporary(&name, self.function, Some(tuple.ty), Holding::Borrows);
            let operands = [self.program.read(list, Span::NONE), index];
            let value = Expr::apply(Op::Pass(PassOp::UnsharedItem), operands, Span::NONE).typed(tuple.ty);
            self.plan.opened.push(OpenedTuple { temporary, written: tuple, value });
            temporary
        });
        place.root = Root::Var(temporary);
        place.steps[0].selector.mark_inside();
    }

    fn element_of(&self, list: Expr, index: Expr) -> Expr {
        let ty = self.program.element_type(list.ty, &index);
        Expr::apply(Op::Index, [list, index], Span::NONE).typed(ty)
    }
}
