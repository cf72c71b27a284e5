//! A variable is used only in its scope, and a jump only in a loop.

use super::{Findings, Verdict};
use crate::ir::{Expr, ExprKind, FunctionId, FunctionKind, MAIN, Program, Stmt, StmtKind, Storage, VarId};

pub fn check(program: &Program) -> Verdict {
    let mut walk = Walk {
        program,
        function: MAIN,
        is_in_scope: vec![false; program.variables.len()],
        has_parts: program.functions.iter().any(|function| function.kind == FunctionKind::Part),
        findings: Findings::default(),
    };
    for function in program.function_ids() {
        walk.function = function;
        walk.set_in_scope(program[function].parameters.iter().copied(), true);
        walk.block(&program[function].body, false);
        walk.set_in_scope(program[function].parameters.iter().copied(), false);
    }
    walk.findings.verdict()
}

struct Walk<'w> {
    program: &'w Program,
    function: FunctionId,
    is_in_scope: Vec<bool>,
    has_parts: bool,
    findings: Findings,
}

impl Walk<'_> {
    fn set_in_scope(&mut self, variables: impl IntoIterator<Item = VarId>, is_in_scope: bool) {
        for variable in variables {
            self.is_in_scope[variable.0] = is_in_scope;
        }
    }

    fn block(&mut self, block: &[Stmt], is_in_loop: bool) {
        for stmt in block {
            stmt.each_expr(|expr| self.expr(expr));
            let counter = if let StmtKind::For(counted) = &stmt.kind { Some(counted.counter) } else { None };
            self.set_in_scope(stmt.declared().or(counter), true);
            match stmt.kind {
                StmtKind::Break | StmtKind::Continue => self.findings.require(is_in_loop, || "a stray jump".to_owned()),
                StmtKind::Keep(used) | StmtKind::Release(used) | StmtKind::Rebind { source: used, .. } => {
                    self.uses(used)
                }
                _ => {}
            }
            if let Some(variable) = stmt.written() {
                self.uses(variable);
            }
            stmt.each_block(|inner| self.block(inner, is_in_loop || stmt.is_loop()));
            self.set_in_scope(counter, false);
        }
        let program = self.program;
        self.set_in_scope(block.iter().filter_map(Stmt::declared).filter(|&own| !program[own].lasts), false);
    }

    fn expr(&mut self, expr: &Expr) {
        if let ExprKind::Let(bindings, result) = &expr.kind {
            for (temporary, value) in bindings {
                self.expr(value);
                self.set_in_scope([*temporary], true);
            }
            self.expr(result);
            return self.set_in_scope(bindings.iter().map(|(temporary, _)| *temporary), false);
        }
        if let Some(variable) = expr.mentioned() {
            self.uses(variable);
        }
        expr.each_child(|operand| self.expr(operand));
    }

    fn uses(&mut self, variable: VarId) {
        let program = self.program;
        let owner = program[variable].owner;
        let mut outer =
            std::iter::successors(Some(self.function), |&inner| (inner != MAIN).then(|| program[inner].parent));
        // One part of the top level may declare what another uses.
        let is_of_a_part = owner == MAIN && self.has_parts;
        let is_captured = owner != self.function && outer.any(|outer| outer == owner);
        let is_shared = is_of_a_part || is_captured || program[variable].storage == Storage::Global;
        self.findings.require(self.is_in_scope[variable.0] || is_shared, || {
            format!("`{}` is not in scope in `{}`", program[variable].name, program[self.function].name)
        });
    }
}
