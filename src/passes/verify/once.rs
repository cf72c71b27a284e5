//! No call, input or output of the source stands twice on one path. Copies on different paths are fine.

use std::collections::HashSet;

use super::{Findings, Verdict};
use crate::ir::{Effect, Expr, ExprKind, Op, Program, Stmt, StmtKind, can_complete};
use crate::source::Span;

pub fn check(program: &Program) -> Verdict {
    let mut walk = Walk { program, path: Vec::new(), is_on_path: HashSet::new(), findings: Findings::default() };
    for function in &program.functions {
        walk.aside(|walk| walk.block(&function.body));
    }
    walk.findings.verdict()
}

type Action = (Op, Span);

struct Walk<'w> {
    program: &'w Program,
    path: Vec<Action>,
    is_on_path: HashSet<Action>,
    findings: Findings,
}

impl Walk<'_> {
    /// Goes down one branch and comes back, with the actions that it met.
    fn aside(&mut self, walk: impl FnOnce(&mut Self)) -> Vec<Action> {
        let fork = self.path.len();
        walk(self);
        let actions = self.path.split_off(fork);
        for action in &actions {
            self.is_on_path.remove(action);
        }
        actions
    }

    fn rejoin(&mut self, actions: Vec<Action>) {
        for action in actions {
            if self.is_on_path.insert(action) {
                self.path.push(action);
            }
        }
    }

    fn block(&mut self, block: &[Stmt]) {
        for stmt in block {
            stmt.each_expr(|expr| self.expr(expr));
            if let StmtKind::If(..) = stmt.kind {
                let mut actions = Vec::new();
                stmt.each_block(|body| {
                    actions.extend(self.aside(|walk| walk.block(body)).into_iter().filter(|_| can_complete(body)));
                });
                self.rejoin(actions);
            } else {
                stmt.each_block(|body| self.block(body));
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        if let ExprKind::Apply(Op::Choose, operands, _) = &expr.kind {
            self.expr(&operands[0]);
            let actions = [1, 2].map(|branch| self.aside(|walk| walk.expr(&operands[branch])));
            return self.rejoin(actions.concat());
        }
        expr.each_child(|operand| self.expr(operand));
        if let Some(op) = expr.op()
            && matches!(op.effect(), Effect::External | Effect::Call)
            && expr.span != Span::NONE
        {
            let is_first = !self.is_on_path.contains(&(op, expr.span));
            self.findings.require(is_first, || format!("{op:?} of line {}", self.program.line_of(expr.span.start)));
            self.rejoin(vec![(op, expr.span)]);
        }
    }
}
