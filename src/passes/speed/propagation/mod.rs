//! Constant propagation: puts a variable's value in its place wherever that is known, and folds what it can.
//!
//! ```text
//! size = 8                      size = 8
//! half = size / 2         =>    half = 4
//! if half > 5                   print(f(4))
//!     half = 5
//! print(f(half))
//! ```
//!
//! It goes forwards through each function, callers first. A function starts with what all its calls agree on, of its
//! parameters and of the top level's variables.

mod fold;

use std::collections::BTreeMap;

use crate::analysis::{EffectTable, Variables};
use crate::ir::can_complete;
use crate::ir::{Arm, Block, CallGraph, Expr, ExprKind, FunctionId, Holding, MAIN, Op, Program, Stmt, StmtKind, VarId};
use crate::passes::checks::unreachable;
use crate::passes::types::infer;

/// Following more variables at once would make compiling quadratic.
const MOST_KNOWN: usize = 64;

pub fn constants(program: &mut Program) {
    let (effects, calls) = (EffectTable::new(program), CallGraph::new(program));
    let mut entries = vec![None; program.functions.len()];
    for group in calls.callers_first() {
        let start = known_at_start(program, &effects, &calls, &group, &entries);
        for function in group {
            let mut body = std::mem::take(&mut program[function].body);
            Propagator { program, effects: &effects, entries: &mut entries }.block(&mut body, &mut start.clone());
            program[function].body = body;
        }
    }
    unreachable::remove(program);
    infer::types(program);
}

/// A number or a truth value. A decimal goes by its bits, so that 0.0 is not -0.0.
#[derive(Clone, Copy, PartialEq)]
enum Constant {
    Int(i64),
    Decimal(u64),
    Bool(bool),
}

impl Constant {
    fn of(expr: &Expr) -> Option<Constant> {
        match expr.kind {
            ExprKind::Int(integer) => Some(Constant::Int(integer)),
            ExprKind::Decimal(decimal) => Some(Constant::Decimal(decimal.to_bits())),
            ExprKind::Bool(truth) => Some(Constant::Bool(truth)),
            _ => None,
        }
    }

    fn literal(self) -> ExprKind {
        match self {
            Constant::Int(integer) => ExprKind::Int(integer),
            Constant::Decimal(bits) => ExprKind::Decimal(f64::from_bits(bits)),
            Constant::Bool(truth) => ExprKind::Bool(truth),
        }
    }
}

type Known = BTreeMap<VarId, Constant>;

/// What holds where two paths meet.
fn agreed(mut one: Known, other: Known) -> Known {
    one.retain(|variable, value| other.get(variable) == Some(value));
    one
}

fn forget(known: &mut Known, written: &Variables) {
    known.retain(|&variable, _| !written.contains(variable));
}

/// `group` is one function, or several that call one another.
fn known_at_start(
    program: &Program,
    effects: &EffectTable,
    calls: &CallGraph,
    group: &[FunctionId],
    entries: &[Option<Known>],
) -> Known {
    // Nothing tells which use of an argument by name runs which thunk.
    if group.iter().any(|&function| program[function].is_thunk()) {
        return Known::new();
    }
    let mut known = group.iter().filter_map(|function| entries[function.0].clone()).reduce(agreed).unwrap_or_default();
    // The calls inside a recursion have not been seen yet, so only what it cannot change is sure.
    if let Some(&first) = group.first().filter(|&&first| calls.is_recursive(first)) {
        known.retain(|&variable, _| program[variable].owner == MAIN);
        forget(&mut known, &effects.of_call(first).writes);
    }
    known
}

struct Propagator<'p> {
    program: &'p Program,
    effects: &'p EffectTable,
    /// For each function, what holds at all the calls of it so far.
    entries: &'p mut [Option<Known>],
}

impl Propagator<'_> {
    fn block(&mut self, block: &mut Block, known: &mut Known) {
        for stmt in block.iter_mut() {
            self.stmt(stmt, known);
        }
        for own in block.iter().filter_map(Stmt::declared) {
            known.remove(&own);
        }
        block.retain(|stmt| !is_never_run(stmt));
    }

    fn stmt(&mut self, stmt: &mut Stmt, known: &mut Known) {
        if let StmtKind::If(arms, otherwise) = &mut stmt.kind {
            self.branches(arms, otherwise, known);
            if arms.is_empty() {
                stmt.kind = StmtKind::Block(std::mem::take(otherwise));
            }
            return;
        }
        // A loop comes back with what its body has changed. Only the bounds of a counted one are evaluated before that.
        let changed_by_loop =
            stmt.is_loop().then(|| self.effects.of_block(self.program, std::slice::from_ref(stmt)).writes);
        if let (StmtKind::While(..), Some(changed)) = (&stmt.kind, &changed_by_loop) {
            forget(known, changed);
        }
        stmt.each_expr_mut(|expr| self.expr(expr, known));
        if let Some(changed) = changed_by_loop {
            forget(known, &changed);
            return stmt.each_block_mut(|body| self.block(body, &mut known.clone()));
        }
        stmt.each_block_mut(|body| self.block(body, known));
        forget(known, &self.effects.of_statement(self.program, stmt).writes);
        if let Some((variable, value)) = stmt.whole_assignment() {
            self.learn(known, variable, value);
        }
    }

    fn learn(&self, known: &mut Known, variable: VarId, value: &Expr) {
        let is_followed = self.program[variable].holding != Holding::Reference && known.len() < MOST_KNOWN;
        known.extend(Constant::of(value).filter(|_| is_followed).map(|constant| (variable, constant)));
    }

    /// Leaves out the arms that cannot be taken.
    fn branches(&mut self, arms: &mut Vec<Arm>, otherwise: &mut Block, known: &mut Known) {
        let mut ends = Vec::new();
        for mut arm in std::mem::take(arms) {
            self.expr(&mut arm.condition, known);
            match arm.condition.kind {
                ExprKind::Bool(false) => continue,
                ExprKind::Bool(true) => {
                    *otherwise = arm.body;
                    break;
                }
                _ => {}
            }
            let mut inside = known.clone();
            self.block(&mut arm.body, &mut inside);
            ends.extend(can_complete(&arm.body).then_some(inside));
            arms.push(arm);
        }
        self.block(otherwise, known);
        ends.extend(can_complete(otherwise).then(|| known.clone()));
        *known = ends.into_iter().reduce(agreed).unwrap_or_default();
    }

    fn expr(&mut self, expr: &mut Expr, known: &mut Known) {
        expr.each_child_mut(|operand| self.expr(operand, known));
        if let Some(value) = expr.as_var().and_then(|variable| known.get(&variable)) {
            *expr = Expr::new(value.literal(), expr.span);
        }
        fold::fold(expr);
        if let Some((Op::Call(callee), arguments)) = expr.as_apply() {
            self.note_call(callee, arguments, known);
        }
        forget(known, &self.effects.of_node(self.program, expr).writes);
    }

    fn note_call(&mut self, callee: FunctionId, arguments: &[Expr], known: &Known) {
        let mut entry = known.clone();
        entry.retain(|&variable, _| self.program[variable].owner == MAIN);
        for (&parameter, argument) in self.program[callee].parameters.iter().zip(arguments) {
            self.learn(&mut entry, parameter, argument);
        }
        self.entries[callee.0] = self.entries[callee.0].take().into_iter().chain([entry]).reduce(agreed);
    }
}

fn is_never_run(stmt: &Stmt) -> bool {
    match &stmt.kind {
        StmtKind::While(condition, _) => matches!(condition.kind, ExprKind::Bool(false)),
        StmtKind::Block(body) => body.is_empty(),
        _ => false,
    }
}
