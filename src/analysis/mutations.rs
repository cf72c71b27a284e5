//! Where a text or a list of each class is changed in place, or else has to be copied because it is shared.
//!
//! The answers only say where a move is worth making, so a wrong one costs time and no more. Whether a move is safe
//! is for `liveness` to say.

use std::collections::HashSet;

use super::classes::{Class, Classes, Operand};
use super::set::Set;
use crate::ir::{CallGraph, Effect, Expr, ExprKind, FunctionId, Op, Place, Program, Stmt, StmtKind, VarId};
use crate::ir::{Origin, walk_exprs, walk_stmts};

pub struct Mutations {
    classes: Classes,
    /// The operands that would take quadratic time if their operation copied them.
    recycled: HashSet<Operand>,
    /// What a call of each function may change, and last what any thunk may.
    calls: Vec<Set<Class>>,
}

impl Mutations {
    pub fn new(program: &Program) -> Mutations {
        let classes = Classes::new(program);
        let mut mutations = Mutations { recycled: classes.recycled_operands(), classes, calls: Vec::new() };
        let receivers = receivers(program);
        let in_body = |function| mutations.in_body(program, function, &receivers);
        mutations.calls = CallGraph::new(program).summarize(in_body, Set::add);
        mutations
    }

    /// The class of a variable's value, and those of the values inside that.
    pub fn held_by(&self, variable: VarId) -> Vec<Class> {
        self.classes.of_variable(variable).map(|class| self.classes.with_parts(class)).unwrap_or_default()
    }

    pub fn class_of(&self, expr: &Expr) -> Option<Class> {
        self.classes.of_expr(expr)
    }

    pub fn held_at(&self, place: &Place) -> Vec<Class> {
        let class = self.classes.along(place).get(place.steps.len()).copied();
        class.map(|class| self.classes.with_parts(class)).unwrap_or_default()
    }

    /// What the last step of an expression may change.
    pub fn by_node(&self, expr: &Expr) -> Set<Class> {
        let ExprKind::Apply(op, operands, site) = &expr.kind else {
            return expr.place().map(|place| self.lists_around(place)).unwrap_or_default();
        };
        if let Op::Call(callee) = op {
            self.calls.get(callee.0).cloned().unwrap_or_default()
        } else if op.effect() == Effect::Call {
            self.calls.last().cloned().unwrap_or_default()
        } else if op.origin() == Origin::Edited {
            self.classes.of_expr(&operands[0]).into_iter().collect()
        } else {
            let recycled =
                op.reusable_operands().iter().filter(|&&position| self.recycled.contains(&(*site, position)));
            recycled.filter_map(|&position| self.classes.of_expr(&operands[position])).collect()
        }
    }

    /// The same for a statement, without its expressions and blocks.
    pub fn by_statement(&self, stmt: &Stmt) -> Set<Class> {
        if let StmtKind::Assign(place, _) = &stmt.kind {
            return self.lists_around(place);
        }
        let appended = stmt.written().filter(|_| stmt.replaced().is_none());
        appended.and_then(|variable| self.classes.of_variable(variable)).into_iter().collect()
    }

    /// What a function may change that a caller could be holding. A list that it has made itself is not that.
    fn in_body(&self, program: &Program, function: FunctionId, receivers: &HashSet<VarId>) -> Set<Class> {
        let mut changed = Set::default();
        let body = &program[function].body;
        walk_stmts(body, &mut |stmt| {
            let is_own =
                stmt.written().is_some_and(|root| program[root].owner == function && !receivers.contains(&root));
            let is_deep = matches!(&stmt.kind, StmtKind::Assign(place, _) if place.steps.len() > 1);
            if !is_own || is_deep {
                changed.add(&self.by_statement(stmt));
            }
        });
        walk_exprs(body, &mut |expr| changed.add(&self.by_node(expr)));
        changed
    }

    /// Storing into `m[i][j]` changes `m` and `m[i]`.
    fn lists_around(&self, place: &Place) -> Set<Class> {
        self.classes.along(place).into_iter().take(place.steps.len()).collect()
    }
}

/// The variables that may be given a value that something else holds.
fn receivers(program: &Program) -> HashSet<VarId> {
    let mut receivers = HashSet::new();
    for function in &program.functions {
        receivers.extend(&function.parameters);
        walk_stmts(&function.body, &mut |stmt| {
            let Some((variable, value)) = stmt.whole_assignment() else { return };
            let is_new = matches!(
                value.op(),
                Some(Op::List | Op::Dictionary | Op::Record(_) | Op::Multiply | Op::Subtract | Op::Read(_))
            );
            if !is_new && !value.is_literal() {
                receivers.insert(variable);
            }
        });
    }
    receivers
}
