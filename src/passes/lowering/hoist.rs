//! Moves certain calls out of their expressions, so that statements can stand before and after each.
//! Whatever is evaluated before such a call moves out too, and so the order stays as it was.
//!
//! ```text
//! print(a + f())    =>    var old_a = a
//!                         var result = f()
//!                         print(old_a + result)
//! ```

use crate::ir::{Arm, Block, Expected, Expr, ExprKind, FunctionId, Holding, Op, Program, Stmt, StmtKind, Ty, VarId};
use crate::passes::temporaries::name_for;
use crate::source::Span;

/// What a pass wants round some calls.
pub trait Expansion {
    fn applies_to(&self, expr: &Expr) -> bool;

    /// Adds the steps that come before a call, those of its arguments too, and gives those that follow it.
    fn expand(&self, hoister: &mut Hoister, call: &mut Expr, steps: &mut Block) -> Block;
}

pub struct Hoister<'h> {
    pub program: &'h mut Program,
    expansion: &'h dyn Expansion,
    function: FunctionId,
}

fn set(flag: VarId, truth: bool) -> Stmt {
    StmtKind::assign(flag, Expr::new(ExprKind::Bool(truth), Span::NONE)).made_up()
}

impl Hoister<'_> {
    pub fn run(program: &mut Program, expansion: &dyn Expansion) {
        program.rewrite_bodies(|program, function, body| Hoister { program, expansion, function }.block(body));
    }

    pub fn has_call(&self, expr: &Expr) -> bool {
        expr.contains(|inner| self.expansion.applies_to(inner))
    }

    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            stmt.each_block_mut(|inner| self.block(inner));
            let mut has_call = false;
            stmt.each_expr(|expr| has_call |= self.has_call(expr));
            if !has_call {
                block.push(stmt);
                continue;
            }
            let span = stmt.span;
            let is_declaration = matches!(stmt.kind, StmtKind::Declare(..));
            let mut steps = Vec::new();
            self.stmt(stmt, &mut steps);
            // A block of its own releases the temporaries as soon as the statement is done.
            if is_declaration || !steps.iter().any(|step| matches!(step.kind, StmtKind::Declare(..))) {
                block.append(&mut steps);
            } else {
                block.push(StmtKind::Block(steps).at(span));
            }
        }
    }

    fn stmt(&mut self, mut stmt: Stmt, steps: &mut Block) {
        match &mut stmt.kind {
            StmtKind::Eval(call) if self.expansion.applies_to(call) => {
                let later = self.expansion.expand(self, call, steps);
                return steps.extend([stmt].into_iter().chain(later));
            }
            // The condition moves into the body, where it can be a statement.
            StmtKind::While(condition, body) => {
                let tested = std::mem::replace(condition, Expr::new(ExprKind::Bool(true), condition.span));
                let mut test = Vec::new();
                let goes_on = self.flag("goes_on", false, &mut test);
                test.push(self.assignment(goes_on, tested));
                let has_ended = self.program.read(goes_on, Span::NONE).within(Op::Not);
                test.push(StmtKind::when(has_ended, vec![StmtKind::Break.made_up()]).made_up());
                body.splice(0..0, test);
            }
            StmtKind::If(arms, otherwise) if arms[1..].iter().any(|arm| self.has_call(&arm.condition)) => {
                return self.branches(std::mem::take(arms), std::mem::take(otherwise), steps);
            }
            kind => {
                // A store into a part first needs its variable to have a value.
                if let StmtKind::Assign(place, _) = kind
                    && let Some(root) = place.root_variable().filter(|&root| self.program[root].ty == Ty::Unknown)
                    && !place.steps.is_empty()
                {
                    steps.push(StmtKind::Eval(Expr::var(root, place.root_span())).made_up());
                }
                let mut remaining = 0;
                stmt.each_expr(|expr| remaining += usize::from(self.has_call(expr)));
                stmt.each_expr_mut(|expr| self.operand(expr, &mut remaining, steps));
            }
        }
        steps.push(stmt);
    }

    /// Tries the arms one after another, so that neither a long run of them nor a body nests any deeper.
    fn branches(&mut self, arms: Vec<Arm>, otherwise: Block, steps: &mut Block) {
        let is_open = self.flag("undecided", true, steps);
        let holds = self.flag("holds", false, steps);
        let [is_open_now, holds_now] = [is_open, holds].map(|flag| self.program.read(flag, Span::NONE));
        for Arm { heading, condition, mut body } in arms {
            body.splice(0..0, [set(is_open, false), set(holds, false)]);
            let arm = Arm { heading, condition: holds_now.clone(), body };
            steps.push(StmtKind::when(is_open_now.clone(), vec![self.assignment(holds, condition)]).made_up());
            steps.push(StmtKind::If(vec![arm], Vec::new()).made_up());
        }
        if !otherwise.is_empty() {
            steps.push(StmtKind::when(is_open_now, otherwise).made_up());
        }
    }

    fn flag(&mut self, name: &str, truth: bool, steps: &mut Block) -> VarId {
        self.hold(name, Expr::new(ExprKind::Bool(truth), Span::NONE), steps)
    }

    /// Its type is left to inference if that has not run yet.
    pub fn temporary(&mut self, name: &str, ty: Ty) -> VarId {
        self.program.add_temporary(name, self.function, Some(ty).filter(|&ty| ty != Ty::Unknown), Holding::Owns)
    }

    /// Evaluates an operand in a step of its own, unless it is a literal or a place.
    pub fn evaluate_now(&mut self, operand: &mut Expr, steps: &mut Block) {
        let is_sure_index = operand.op() == Some(Op::Expect(Expected::Index)) && operand.unchecked().as_int().is_some();
        if !operand.is_literal() && !is_sure_index && operand.place().is_none() {
            let span = operand.span;
            let held = self.hold(&name_for(self.program, operand), operand.take(), steps);
            *operand = self.program.read(held, span);
        }
    }

    /// Declares a temporary with a value.
    fn hold(&mut self, name: &str, value: Expr, steps: &mut Block) -> VarId {
        let temporary = self.temporary(name, value.ty);
        steps.push(StmtKind::Declare(temporary, Some(value)).made_up());
        temporary
    }

    fn assignment(&mut self, variable: VarId, mut value: Expr) -> Stmt {
        let mut steps = Vec::new();
        self.expr(&mut value, &mut steps);
        steps.push(StmtKind::assign(variable, value).made_up());
        StmtKind::Block(steps).made_up()
    }

    /// Moves the calls, and all that is evaluated before them, out into steps.
    pub fn expr(&mut self, expr: &mut Expr, steps: &mut Block) {
        if !self.has_call(expr) {
            return;
        }
        let (span, is_expanded) = (expr.span, self.expansion.applies_to(expr));
        match &mut expr.kind {
            // `a and f()` becomes `holds = a; if holds: holds = f()`.
            ExprKind::Apply(op @ (Op::And | Op::Or), operands, _) => {
                let is_and = *op == Op::And;
                let [mut left, right] = [0, 1].map(|position| operands[position].take());
                self.expr(&mut left, steps);
                let holds = self.hold("holds", left.typed(Ty::Bool), steps);
                *expr = self.program.read(holds, span);
                let is_open = if is_and { expr.clone() } else { expr.clone().within(Op::Not) };
                steps.push(StmtKind::when(is_open, vec![self.assignment(holds, right)]).made_up());
            }
            ExprKind::Let(bindings, result) => {
                for (temporary, mut value) in std::mem::take(bindings) {
                    self.expr(&mut value, steps);
                    self.program[temporary].holding = Holding::Owns;
                    steps.push(StmtKind::Declare(temporary, Some(value)).made_up());
                }
                self.expr(result, steps);
                *expr = result.take();
            }
            &mut ExprKind::Apply(Op::Call(callee), ..) if is_expanded => {
                let later = self.expansion.expand(self, expr, steps);
                let result = self.hold(&name_for(self.program, expr), expr.take(), steps);
                self.program[result].may_be_unset = self.program[callee].is_partial;
                *expr = self.program.read(result, span);
                steps.extend(later);
            }
            _ => self.operands(expr, steps),
        }
    }

    pub fn operands(&mut self, expr: &mut Expr, steps: &mut Block) {
        let mut remaining = 0;
        expr.each_child(|operand| remaining += usize::from(self.has_call(operand)));
        expr.each_child_mut(|operand| self.operand(operand, &mut remaining, steps));
    }

    /// In `a + f()`, `a` is evaluated before `f` is, so it moves out too. `remaining` counts the operands from this one
    /// on that have such a call.
    fn operand(&mut self, operand: &mut Expr, remaining: &mut usize, steps: &mut Block) {
        *remaining -= usize::from(self.has_call(operand));
        self.expr(operand, steps);
        if *remaining > 0 {
            self.evaluate_now(operand, steps);
        }
    }
}
