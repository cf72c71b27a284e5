//! Copying code, with variables of its own.

use std::collections::HashMap;

use super::{ExprKind, FunctionId, Op, Place, Program, Root, Stmt, StmtKind, VarId, Variable};
use super::{walk_exprs, walk_exprs_mut, walk_stmts, walk_stmts_mut};

/// The variables that some statements bring into being, at any depth.
pub fn declared_in(block: &[Stmt]) -> Vec<VarId> {
    let mut declared = Vec::new();
    walk_stmts(block, &mut |stmt| {
        declared.extend(stmt.declared());
        if let StmtKind::For(counted) = &stmt.kind {
            declared.push(counted.counter);
        }
    });
    walk_exprs(block, &mut |expr| {
        if let ExprKind::Let(bindings, _) = &expr.kind {
            declared.extend(bindings.iter().map(|(temporary, _)| *temporary));
        }
    });
    declared
}

/// Visits each place where some statements name a variable.
pub fn rename_variables(block: &mut [Stmt], rename: &mut dyn FnMut(&mut VarId)) {
    walk_stmts_mut(block, &mut |stmt| {
        match &mut stmt.kind {
            StmtKind::Declare(variable, _)
            | StmtKind::Assign(Place { root: Root::Var(variable), .. }, _)
            | StmtKind::Append(variable, ..)
            | StmtKind::Keep(variable)
            | StmtKind::Release(variable) => rename(variable),
            StmtKind::Rebind { target, source } => [target, source].into_iter().for_each(&mut *rename),
            StmtKind::For(counted) => rename(&mut counted.counter),
            StmtKind::Assign(Place { root: Root::Behind(..), .. }, _) | StmtKind::Eval(_) => {}
            StmtKind::If(..) | StmtKind::While(..) | StmtKind::Block(_) | StmtKind::Leavable(_) => {}
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Leave => {}
        }
        for expr in stmt.exprs_mut() {
            expr.walk_mut(&mut |expr| match &mut expr.kind {
                ExprKind::Var(variable) => rename(variable),
                ExprKind::Let(bindings, _) => {
                    for (temporary, _) in bindings.iter_mut() {
                        rename(temporary);
                    }
                }
                ExprKind::Address { place, .. } | ExprKind::Alias(place) | ExprKind::Reached(place) => {
                    if let Root::Var(variable) = &mut place.root {
                        rename(variable);
                    }
                }
                ExprKind::Int(_) | ExprKind::Component(_) | ExprKind::Field(_) => {}
                ExprKind::Decimal(_) | ExprKind::Bool(_) => {}
                ExprKind::Char(_) | ExprKind::Text(_) | ExprKind::Null => {}
                ExprKind::Apply(..) | ExprKind::Thunk { .. } => {}
            });
        }
    });
}

impl Program {
    /// Copies a function that has none inside it. The copy calls itself.
    pub fn copy_function(&mut self, original: FunctionId) -> FunctionId {
        let id = FunctionId(self.functions.len());
        let mut copy = self[original].clone();
        let mut copies = HashMap::new();
        let mut rename = |variable: &mut VarId| {
            if self[*variable].owner == original {
                *variable = *copies.entry(*variable).or_insert_with(|| {
                    self.variables.push(Variable { owner: id, ..self[*variable].clone() });
                    VarId(self.variables.len() - 1)
                });
            }
        };
        copy.parameters.iter_mut().for_each(&mut rename);
        rename_variables(&mut copy.body, &mut rename);
        for &variable in copies.values() {
            self[variable].part_of = self[variable].part_of.and_then(|whole| copies.get(&whole).copied());
        }
        walk_exprs_mut(&mut copy.body, &mut |expr| {
            if let ExprKind::Apply(Op::Call(callee), ..) = &mut expr.kind
                && *callee == original
            {
                *callee = id;
            }
        });
        self.functions.push(copy);
        id
    }
}
