//! Which variables a piece of a program can touch, itself or through its calls. The rest of the heap stays out of it,
//! and that keeps the analysis about linear.

use std::collections::{BTreeSet, HashMap};

use crate::lang::simplan::ast::{Expr, ExprKind, Stmt, StmtKind};
use crate::lang::simplan::check::names::{Id, Names};

/// For each function, the variables outside it that it can touch.
pub type OuterVariables = HashMap<Id, Vec<Id>>;

pub struct Mentions<'m> {
    names: &'m Names<'m>,
    outer: &'m OuterVariables,
    pub variables: BTreeSet<Id>,
    pub has_return: bool,
    /// How much work it was to find out.
    pub steps: usize,
}

/// Whether a variable can be unwritten, or lead to something that is.
pub fn can_matter(names: &Names, variable: Id) -> bool {
    let declaration = &names.declarations[variable];
    declaration.typed.ty.pointers > 0 || !declaration.starts_written()
}

impl<'m> Mentions<'m> {
    pub fn new(names: &'m Names, outer: &'m OuterVariables) -> Self {
        Mentions { names, outer, variables: BTreeSet::new(), has_return: false, steps: 0 }
    }

    pub fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Function(_) => return,
            StmtKind::Assign(lhs, _) | StmtKind::Delete(lhs) => self.variable(self.names.id(&lhs.name)),
            StmtKind::Return(_) => self.has_return = true,
            _ => {}
        }
        for expr in stmt.expressions() {
            self.expr(expr);
        }
        for inner in stmt.inner() {
            self.stmt(inner);
        }
    }

    pub fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Read(lhs) => self.variable(self.names.id(&lhs.name)),
            ExprKind::Call(name, _) => {
                for &outer in self.outer.get(&self.names.id(name)).into_iter().flatten() {
                    self.variable(outer);
                }
            }
            _ => {}
        }
        for operand in expr.operands() {
            self.expr(operand);
        }
        for stmt in expr.bodies().iter().flat_map(|body| &body.statements) {
            self.stmt(stmt);
        }
    }

    fn variable(&mut self, variable: Id) {
        if can_matter(self.names, variable) {
            self.variables.insert(variable);
            self.steps += 1;
        }
    }
}
