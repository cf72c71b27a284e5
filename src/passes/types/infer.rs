//! Type inference. A variable's type is the join of everything ever stored in it, and a parameter's the join of all
//! its arguments.
//!
//! ```text
//! var l = []    =>    var l: [number] = []
//! l = l + 1           l = l + 1
//! l = l + 0.5         l = l + 0.5
//! ```
//!
//! Every type starts at `never`. When one grows, the statements that read it are looked at again. Types only grow, and
//! not for ever, so this ends in a fixed point. `rules.rs` says what each operation gives.

use std::collections::VecDeque;

use super::rules::{counter_type, result_type};
use crate::analysis::{Slot, Slots};
use crate::ir::{Expr, ExprKind, FunctionId, Holding, Op, Origin, Place, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{walk_exprs_mut, walk_stmts};

/// Lists deeper than this are lists of anything, so that `l = [l]` has a type.
const DEEPEST_LIST: usize = 5;

/// Infers every type afresh, so it can be run again after a change that makes some narrower.
pub fn types(program: &mut Program) {
    for function in &mut program.functions {
        function.infers_result |= function.result == Some(Ty::Unknown);
    }
    let mut types = Solver::new(program).solve().into_iter();
    for (variable, ty) in program.variables.iter_mut().zip(&mut types) {
        variable.ty = ty;
    }
    for (function, ty) in program.functions.iter_mut().zip(&mut types) {
        function.result = function.result.map(|_| ty);
    }
    for (component, ty) in program.tuples.iter_mut().flat_map(|tuple| &mut tuple.components).zip(&mut types) {
        *component = ty;
    }
    for (field, ty) in program.records.iter_mut().flat_map(|record| &mut record.field_types).zip(types) {
        *field = ty;
    }
    program.rewrite_bodies(|program, _, body| walk_exprs_mut(body, &mut |expr| expr.ty = type_of(program, expr)));
}

/// The type of an expression, given those of its operands and of the program's variables.
pub fn type_of(program: &Program, expr: &Expr) -> Ty {
    match &expr.kind {
        ExprKind::Var(variable) => program[*variable].ty,
        ExprKind::Let(_, result) => result.ty,
        ExprKind::Apply(Op::Call(callee), ..) => program[*callee].result.unwrap_or(Ty::Void),
        ExprKind::Apply(op, operands, _) => match operands.as_slice() {
            [whole, selector] if op.origin() == Origin::Element => program.element_type(whole.ty, selector),
            _ => result_type(expr, &operands.iter().map(|operand| operand.ty).collect::<Vec<_>>()),
        },
        _ => expr.ty,
    }
}

/// The slots whose types a statement depends on.
fn slots_read_by(program: &Program, slots: &Slots, stmt: &Stmt) -> Vec<Slot> {
    let mut read = Vec::new();
    stmt.each_mention(|variable| read.push(variable.0));
    stmt.each_expr(|expr| {
        expr.walk(&mut |part| {
            if let Some(Op::Call(callee)) = part.op() {
                let is_reference = |parameter: &&VarId| program[**parameter].holding == Holding::Reference;
                read.extend(program[callee].parameters.iter().filter(is_reference).map(|reference| reference.0));
                read.push(slots.of_result(callee));
            }
            read.extend(slots.selected(Ty::Any, part).into_iter().flatten());
        });
    });
    read
}

struct Solver<'p> {
    program: &'p Program,
    slots: Slots,
    types: Vec<Ty>,
    stmts: Vec<(FunctionId, &'p Stmt)>,
    /// For each slot, the statements to look at again when it grows.
    readers: Vec<Vec<usize>>,
    /// The work list.
    pending: VecDeque<usize>,
    is_pending: Vec<bool>,
}

impl<'p> Solver<'p> {
    fn new(program: &'p Program) -> Self {
        let mut types = Vec::new();
        for variable in &program.variables {
            types.push(if variable.is_declared { variable.ty } else { Ty::Never });
        }
        for function in &program.functions {
            types.push(if function.infers_result { Ty::Never } else { function.result.unwrap_or(Ty::Void) });
        }
        let slots = Slots::new(program);
        types.resize(slots.count, Ty::Never);

        let mut readers = vec![Vec::new(); types.len()];
        let mut stmts = Vec::new();
        for function in program.function_ids() {
            walk_stmts(&program[function].body, &mut |stmt| {
                for slot in slots_read_by(program, &slots, stmt) {
                    readers[slot].push(stmts.len());
                }
                stmts.push((function, stmt));
            });
        }
        let count = stmts.len();
        Solver { program, slots, types, readers, stmts, pending: (0..count).collect(), is_pending: vec![true; count] }
    }

    fn solve(mut self) -> Vec<Ty> {
        while let Some(index) = self.pending.pop_front() {
            self.is_pending[index] = false;
            let (function, stmt) = self.stmts[index];
            self.stmt(function, stmt);
        }
        self.types
    }

    fn store(&mut self, variable: VarId, ty: Ty) {
        if !self.program[variable].is_declared {
            self.widen(variable.0, ty);
        }
    }

    fn widen(&mut self, slot: Slot, ty: Ty) {
        // An array's type is declared, however deep it is.
        let ty = if self.program.settings.lists_grow { ty } else { ty.cut_at(DEEPEST_LIST) };
        let joined = self.types[slot].join(ty);
        if joined == self.types[slot] {
            return;
        }
        self.types[slot] = joined;
        for &reader in &self.readers[slot] {
            if !self.is_pending[reader] {
                self.is_pending[reader] = true;
                self.pending.push_back(reader);
            }
        }
    }

    fn stmt(&mut self, function: FunctionId, stmt: &Stmt) {
        let mut types = Vec::new();
        stmt.each_expr(|expr| types.push(self.expr(expr)));
        // The value that a statement stores or returns is its last expression.
        let value = types.last().copied().unwrap_or(Ty::Never);
        match &stmt.kind {
            StmtKind::Declare(variable, _) => self.store(*variable, value),
            StmtKind::Assign(place, _) => {
                let Some(root) = place.root_variable() else { return };
                let selectors: Vec<(&Expr, Ty)> = place.selectors().zip(types).collect();
                let changed = self.after_store(self.types[root.0], &selectors, value);
                self.store(root, changed);
            }
            StmtKind::Rebind { target, source } => self.store(*target, self.types[source.0]),
            StmtKind::Return(Some(_)) => self.widen(self.slots.of_result(function), value),
            StmtKind::For(counted) => self.store(counted.counter, counter_type(counted, &types)),
            _ => {}
        }
    }

    /// What a value has to be able to become, for a store into a part of it: after `m[i][j] = 0.5`, a list of lists of
    /// decimals. One that has no such part becomes `any`, so that the C can find that out when it runs.
    fn after_store(&mut self, whole: Ty, selectors: &[(&Expr, Ty)], stored: Ty) -> Ty {
        let Some((&(selector, key), rest)) = selectors.split_first() else { return stored };
        if selector.as_field().is_some() {
            let slots = self.slots.selected(whole, selector).unwrap_or_default();
            for &slot in &slots {
                let changed = self.after_store(self.types[slot], rest, stored);
                self.widen(slot, changed);
            }
            return if slots.is_empty() && !whole.fits(Ty::Nil) { Ty::Any } else { Ty::Never };
        }
        let part = self.after_store(self.selected(whole, selector), rest, stored);
        if let Some(component) = selector.as_component() {
            self.widen(self.slots.of_component(component), part);
            return part.in_tuple(component.tuple);
        }
        match whole {
            Ty::Never => Ty::Never,
            Ty::Dictionary(_) => Ty::dictionary(if rest.is_empty() { key.as_key() } else { Ty::Never }, part),
            _ => part.list(),
        }
    }

    /// As `Program::element_type`, with the types so far.
    fn selected(&self, whole: Ty, selector: &Expr) -> Ty {
        let Some(slots) = self.slots.selected(whole, selector) else { return whole.element() };
        let part = slots.into_iter().map(|slot| self.types[slot]).fold(Ty::Never, Ty::join);
        selector.as_component().map_or(part, |component| self.program.tuples[component.tuple.0].selected(part, whole))
    }

    fn expr(&mut self, expr: &Expr) -> Ty {
        match &expr.kind {
            ExprKind::Var(variable) => self.types[variable.0],
            ExprKind::Let(bindings, result) => {
                for (temporary, value) in bindings {
                    let ty = self.expr(value);
                    self.store(*temporary, ty);
                }
                self.expr(result)
            }
            ExprKind::Apply(op, operands, _) => {
                let types: Vec<Ty> = operands.iter().map(|operand| self.expr(operand)).collect();
                self.operation(expr, *op, operands, &types)
            }
            _ => {
                expr.each_child(|child| _ = self.expr(child));
                expr.ty
            }
        }
    }

    fn operation(&mut self, expr: &Expr, op: Op, operands: &[Expr], types: &[Ty]) -> Ty {
        let program = self.program;
        if let Op::Call(callee) = op {
            for ((&parameter, &ty), argument) in program[callee].parameters.iter().zip(types).zip(operands) {
                // A variable and a reference to it are one C variable, and so have one type.
                let lent = argument.place().and_then(Place::whole_variable);
                self.store(parameter, lent.map_or(ty, |variable| self.types[variable.0]));
                if let Some(variable) = lent {
                    self.store(variable, self.types[parameter.0]);
                }
            }
            return self.types[self.slots.of_result(callee)];
        }
        for (position, &ty) in types.iter().enumerate() {
            if let Some(slot) = self.slots.filled_by(expr, position) {
                self.widen(slot, ty);
            }
        }
        match operands {
            [_, selector] if op.origin() == Origin::Element => self.selected(types[0], selector),
            _ => result_type(expr, types),
        }
    }
}
