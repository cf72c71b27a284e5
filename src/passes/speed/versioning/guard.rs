//! Takes the tests out of a copy of a loop, and gathers them into a guard that can itself never fail or overflow.

use super::survey::{Progress, Survey, Trend};
use crate::ir::{
    Arithmetic, Block, Comparison, Expr, ExprKind, FunctionId, Holding, Op, PassOp, Place, Program, Root, Stmt,
};
use crate::ir::{StmtKind, Ty, VarId};
use crate::passes::temporaries::name_for;
use crate::source::Span;

pub struct Guard<'g> {
    program: &'g mut Program,
    function: FunctionId,
    survey: &'g Survey,
    /// In order. Each makes the later ones safe to evaluate.
    tests: Vec<Expr>,
    /// The lists and elements that are fetched once, before the first round.
    fetched: Vec<(VarId, Expr)>,
    /// The records that are unshared at the start of each round: a temporary, how the loop spells one, and its value.
    opened: Vec<(VarId, Expr, Expr)>,
    /// Whether a test has gone that the C compiler could not have hoisted itself.
    is_worthwhile: bool,
    never_passes: bool,
}

impl Guard<'_> {
    /// Gives the guard, and the declarations that follow it; `None` if there is too little to gain.
    pub fn drop_tests(
        program: &mut Program,
        function: FunctionId,
        survey: &Survey,
        copy: &mut Stmt,
    ) -> Option<(Expr, Block)> {
        let mut guard = Guard {
            program,
            function,
            survey,
            tests: Vec::new(),
            fetched: Vec::new(),
            opened: Vec::new(),
            is_worthwhile: false,
            never_passes: false,
        };
        guard.check_course();
        survey.each_statement(copy, &mut |stmt, progress| {
            if let StmtKind::Assign(place, _) = &mut stmt.kind {
                guard.store(place, progress);
            }
        });
        survey.each_statement(copy, &mut |stmt, progress| {
            stmt.each_expr_mut(|expr| guard.expr(expr, progress));
        });
        let declare = |(temporary, value)| StmtKind::Declare(temporary, Some(value)).made_up();
        let opening = || guard.opened.iter().map(|(temporary, _, value)| declare((*temporary, value.clone())));
        copy.each_block_mut(|body| _ = body.splice(0..0, opening()));
        let mut test = Expr::connect(Op::And, guard.tests);
        test.walk_mut(&mut |part| part.ty = if part.op() == Some(Op::And) { Ty::Bool } else { part.ty });
        (guard.is_worthwhile && !guard.never_passes).then(|| (test, guard.fetched.into_iter().map(declare).collect()))
    }

    /// A `while` has to move towards its bound, and must not wrap round or jump over it.
    fn check_course(&mut self) {
        let induction = &self.survey.induction;
        let now = self.program.read(induction.variable, Span::NONE);
        if let Some(step) = &induction.step {
            let (step, end) = (self.value(step, &now), self.value(&induction.end, &now));
            if step.as_int() < Some(0) {
                self.require(Op::Compare(Comparison::AtLeast), [step.clone(), Expr::int(0, Span::NONE)]);
            }
            self.require_small(&step);
            self.require_small(&end);
        }
        if let Some((comparison, bound)) = &induction.is_on_course {
            let bound = self.value(bound, &now);
            self.require(Op::Compare(*comparison), [now, bound]);
        }
    }

    fn require<const COUNT: usize>(&mut self, op: Op, operands: [Expr; COUNT]) {
        let test = Expr::apply(op, operands, Span::NONE).typed(Ty::Bool);
        if !self.tests.iter().any(|earlier| earlier.is_same_as(&test)) {
            self.tests.push(test);
        }
    }

    fn require_small(&mut self, integer: &Expr) {
        match integer.as_int() {
            Some(literal) => self.never_passes |= i32::try_from(literal).is_err(),
            None => self.require(Op::Pass(PassOp::IsSmall), [integer.clone()]),
        }
    }

    /// What an expression with a trend, or a list that stays, is when the loop's variable has some value.
    fn value(&mut self, expr: &Expr, variable: &Expr) -> Expr {
        let ExprKind::Apply(op, operands, site) = &expr.kind else {
            return if expr.as_var() == Some(self.survey.induction.variable) { variable } else { expr }.clone();
        };
        let mut operands: Vec<Expr> = operands.iter().map(|operand| self.value(operand, variable)).collect();
        // C would work this out as an `int`.
        let literals: Option<Vec<i64>> = operands.iter().map(Expr::as_int).collect();
        if let Some(folded) = Arithmetic::of(*op).zip(literals).and_then(|(op, literals)| op.checked(&literals)) {
            return Expr::int(folded, Span::NONE);
        }
        let op = match (*op, Arithmetic::of(*op)) {
            (Op::Pass(PassOp::Inside), _) => return operands.remove(0),
            (Op::Index, _) => {
                self.require(Op::Pass(PassOp::IsInside), [operands[0].clone(), operands[1].clone()]);
                operands[1].mark_inside();
                Op::Index
            }
            (_, Some(Arithmetic::Divide)) => Op::Divide,
            (_, Some(Arithmetic::Remainder)) => Op::Remainder,
            (_, Some(arithmetic)) => {
                for operand in &operands {
                    self.require_small(operand);
                }
                Op::Pass(PassOp::Plain(arithmetic))
            }
            (op, None) => op,
        };
        Expr::new(ExprKind::Apply(op, operands, *site), expr.span).typed(expr.ty)
    }

    /// The same for something that does not depend on that variable.
    fn steady_value(&mut self, expr: &Expr) -> Expr {
        self.value(expr, expr)
    }

    /// Checks an index in the first round and in the last, and so frees it of all tests.
    fn check(&mut self, list: &Expr, index: &mut Expr) {
        let now = self.program.read(self.survey.induction.variable, Span::NONE);
        let end = self.steady_value(&self.survey.induction.end);
        for variable in [&end, &now] {
            let extreme = self.value(index, variable);
            self.require(Op::Pass(PassOp::IsInside), [list.clone(), extreme]);
        }
        self.is_worthwhile |= self.survey.trend(index) == Some(Trend::Moving);
        *index = self.value(index, &now);
        index.mark_inside();
    }

    fn fetch(&mut self, value: Expr) -> VarId {
        if let Some(&(temporary, _)) = self.fetched.iter().find(|(_, earlier)| earlier.is_same_as(&value)) {
            return temporary;
        }
        let name =
            value.as_var().map_or_else(|| name_for(self.program, &value), |list| self.program[list].name.clone());
        let temporary = self.program.add_temporary(&name, self.function, Some(value.ty), Holding::Borrows);
        self.fetched.push((temporary, value));
        temporary
    }

    fn expr(&mut self, expr: &mut Expr, progress: Progress) {
        let is_open = progress.is_in_body && !progress.has_stepped;
        if let Some((temporary, ..)) = self.opened.iter().find(|(_, spelled, _)| is_open && spelled.is_same_as(expr)) {
            return *expr = self.program.read(*temporary, expr.span);
        } else if self.survey.is_steady_element(expr) {
            return self.replace_by_fetched(expr);
        }
        match &mut expr.kind {
            ExprKind::Apply(Op::Index | Op::CodeAt, operands, _) if self.survey.stays(&operands[0]) => {
                if !operands[1].is_inside() && self.survey.can_check(&operands[1], progress) {
                    let list = self.steady_value(&operands[0]);
                    self.check(&list, &mut operands[1]);
                }
                self.replace_by_fetched(&mut operands[0]);
                self.expr(&mut operands[1], progress);
            }
            _ => expr.each_child_mut(|operand| self.expr(operand, progress)),
        }
    }

    fn replace_by_fetched(&mut self, expr: &mut Expr) {
        let value = self.steady_value(expr);
        let temporary = self.fetch(value);
        *expr = self.program.read(temporary, expr.span);
    }

    /// Makes a store start from the innermost of its lists that stays.
    fn store(&mut self, place: &mut Place, progress: Progress) {
        let Some(root) = place.root_variable() else { return };
        let Some(level) = place.steps.len().min(self.survey.stable_levels(root)).checked_sub(1) else { return };
        let mut spelled = self.program.read(root, Span::NONE);
        let mut list = spelled.clone();
        for step in place.steps.drain(..level) {
            self.require(Op::Pass(PassOp::IsUnshared), [list]);
            spelled = self.element_of(spelled, step.selector);
            list = self.steady_value(&spelled);
        }
        self.require(Op::Pass(PassOp::IsUnshared), [list.clone()]);
        place.root = Root::Var(self.fetch(list.clone()));
        if self.survey.can_check(&place.steps[0].selector, progress) {
            let row = self.element_of(spelled, place.steps[0].selector.clone());
            self.check(&list, &mut place.steps[0].selector);
            if matches!(&place.steps[1..], [field] if self.program.is_sure_field(&field.selector))
                && !progress.has_stepped
            {
                self.open(row, place);
            }
        }
    }

    /// Makes a store into a field start from its record, which is short, and so cheap to unshare in any case.
    fn open(&mut self, record: Expr, place: &mut Place) {
        let (Root::Var(list), index) = (place.root.clone(), place.steps.remove(0).selector) else { return };
        let known = self.opened.iter().find(|(_, spelled, _)| spelled.is_same_as(&record));
        let temporary = known.map(|(temporary, ..)| *temporary).unwrap_or_else(|| {
            let name = name_for(self.program, &record);
            let temporary = self.program.add_temporary(&name, self.function, Some(record.ty), Holding::Borrows);
            let value =
                Expr::apply(Op::Pass(PassOp::UnsharedItem), [self.program.read(list, Span::NONE), index], Span::NONE);
            self.opened.push((temporary, record.clone(), value.typed(record.ty)));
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
