//! Every value has a type, which fits where the value goes.

use super::{Findings, Verdict};
use crate::ir::{Expr, ExprKind, Holding, Op, Program, StmtKind, Ty, VarId, walk_exprs, walk_stmts};
use crate::passes::types::infer::type_of;

pub fn check(program: &Program) -> Verdict {
    let mut flows = Flows { program, findings: Findings::default() };
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| flows.expr(expr));
        walk_stmts(&function.body, &mut |stmt| match &stmt.kind {
            StmtKind::Declare(variable, Some(value)) => flows.given_to(value, *variable),
            StmtKind::Assign(place, value) => {
                // Where there is no value on the way, the statement fails before it stores.
                let fails = (0..place.steps.len()).any(|depth| program.type_at(place, depth).fits(Ty::Nil));
                let target = program.type_of_place(place);
                let fails = fails || (target == Ty::Never && !place.steps.is_empty());
                flows.fits(value, value.ty, if fails { Ty::Any } else { target });
            }
            StmtKind::Return(Some(value)) => flows.fits(value, value.ty, function.result.unwrap_or(Ty::Void)),
            _ => {}
        });
    }
    flows.findings.verdict()
}

struct Flows<'f> {
    program: &'f Program,
    findings: Findings,
}

impl Flows<'_> {
    fn fits(&mut self, expr: &Expr, found: Ty, wanted: Ty) {
        let is_known = found.innermost() != Ty::Unknown && wanted.innermost() != Ty::Unknown;
        self.findings.require(is_known && found.fits(wanted), || {
            format!("line {} has {found} for {wanted}", self.program.line_of(expr.span.start))
        });
    }

    fn given_to(&mut self, value: &Expr, variable: VarId) {
        // A reference is given a place, not a value.
        if self.program[variable].holding != Holding::Reference {
            self.fits(value, value.ty, self.program[variable].ty);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Let(bindings, _) => {
                for (temporary, value) in bindings {
                    self.given_to(value, *temporary);
                }
            }
            ExprKind::Apply(Op::Call(callee), arguments, _) => {
                for (argument, &parameter) in arguments.iter().zip(&self.program[*callee].parameters) {
                    self.given_to(argument, parameter);
                }
            }
            _ => {}
        }
        self.fits(expr, type_of(self.program, expr), expr.ty);
    }
}
