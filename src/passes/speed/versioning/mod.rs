//! Loop versioning: gives an innermost loop a second version with no checks. One guard tests that all the rounds still
//! to come stay inside their lists, and that no list they change is shared. If so, the unchecked version does them.
//!
//! ```text
//! for j from 1 to n          for j from 1 to n
//!     m[i][j] = 0      =>        if (m and m[i] are unshared, i is inside m, j and n are inside m[i])
//!                                    var borrowed row = m[inside(i)]
//!                                    for j.2 from j to n
//!                                        row[inside(j.2)] = 0
//!                                    break
//!                                m[i][j] = 0
//! ```
//!
//! The guard is tried before each round, since a list is often shared when a loop starts. One ordinary round copies it,
//! and then the guard passes. So no list is copied that the program would not have copied, short tuples aside.

mod guard;
mod induction;
mod invariants;
mod stores;

use std::collections::HashMap;

use crate::analysis::EffectTable;
use crate::ir::{Block, Expr, ExprKind, FunctionId, Holding, MAIN, Op, Program, Stmt, StmtKind, VarId};
use crate::ir::{any_expr, declared_in, rename_variables, size};
use crate::passes::temporaries::set_aside;
use crate::source::Span;
use induction::Induction;
use invariants::Invariants;

/// The size of the largest loop that is copied, and of all the copies together, in statements and operations.
const LARGEST: usize = 200;
const BUDGET: usize = 1000;

/// A function that grew past this could become too long for the C compiler to optimise.
const LARGEST_FUNCTION: usize = 1500;

/// A loop that is known to have fewer rounds would not repay its guard.
const FEWEST_ROUNDS: u64 = 8;

pub fn innermost_loops(program: &mut Program) {
    let effects = EffectTable::new(program);
    let is_shared = program.shared_variables();
    let mut budget = BUDGET;
    program.rewrite_bodies(|program, function, body| {
        if size(body) > LARGEST_FUNCTION {
            return;
        }
        let mut versioner =
            Versioner { program, effects: &effects, is_shared: &is_shared, function, budget: &mut budget };
        versioner.block(body, function != MAIN);
    });
}

struct Versioner<'h> {
    program: &'h mut Program,
    effects: &'h EffectTable,
    is_shared: &'h [bool],
    function: FunctionId,
    budget: &'h mut usize,
}

impl Versioner<'_> {
    /// Says whether the block has a loop. One that runs only once takes little longer than making its lists did.
    fn block(&mut self, block: &mut Block, is_repeated: bool) -> bool {
        let mut has_loop = false;
        for stmt in block {
            let is_loop = stmt.is_loop();
            let mut has_inner_loop = false;
            stmt.each_block_mut(|inner| has_inner_loop |= self.block(inner, is_repeated || is_loop));
            if is_loop && is_repeated && !has_inner_loop && self.can_copy(stmt) {
                self.add_version(stmt);
            }
            has_loop |= is_loop || has_inner_loop;
        }
        has_loop
    }

    fn can_copy(&self, repeated: &Stmt) -> bool {
        let whole = std::slice::from_ref(repeated);
        let bounds = match &repeated.kind {
            StmtKind::For(counted) => counted.first.as_int().zip(counted.last.as_int()),
            _ => None,
        };
        let is_short = bounds.is_some_and(|(first, last)| first.abs_diff(last) < FEWEST_ROUNDS);
        let is_slow_anyway = any_expr(whole, |expr| matches!(expr.op(), Some(Op::Print | Op::PrintPart | Op::Read(_))));
        let is_private = declared_in(whole).iter().all(|variable| !self.is_shared[variable.0]);
        !is_short && !is_slow_anyway && is_private && size(whole) <= LARGEST.min(*self.budget)
    }

    fn add_version(&mut self, repeated: &mut Stmt) {
        let known_variables = self.program.variables.len();
        let mut checked = repeated.clone();
        let mut steps = Vec::new();
        // Both versions need the bounds, which are evaluated only once.
        if let StmtKind::For(counted) = &mut checked.kind {
            for bound in [&mut counted.first, &mut counted.last].into_iter().filter(|bound| !bound.is_literal()) {
                let (temporary, value) = set_aside(self.program, self.function, bound, Holding::Owns);
                steps.push(StmtKind::Declare(temporary, Some(value)).made_up());
            }
        }
        let Some(mut unchecked) = self.guarded_copy(&checked) else {
            return self.program.variables.truncate(known_variables);
        };
        *self.budget = self.budget.saturating_sub(size(&unchecked));
        // The unchecked version tests the condition itself, so the guard has to come before that.
        if let StmtKind::While(condition, _) = &mut checked.kind {
            let tested = std::mem::replace(condition, Expr::new(ExprKind::Bool(true), condition.span));
            unchecked.push(StmtKind::when(tested.within(Op::Not), vec![StmtKind::Break.made_up()]).made_up());
        }
        checked.each_block_mut(|body| _ = body.splice(0..0, unchecked.drain(..)));
        steps.push(checked);
        *repeated = StmtKind::Block(steps).made_up();
    }

    /// The statement that does all the remaining rounds, if its guard passes.
    fn guarded_copy(&mut self, checked: &Stmt) -> Option<Block> {
        let induction = Induction::of(self.program, self.effects, checked)?;
        let invariants = Invariants::new(self.program, self.effects, checked, induction)?;
        let mut unchecked = checked.clone();
        let (test, mut steps) = guard::drop_checks(self.program, self.function, &invariants, &mut unchecked)?;
        self.give_own_variables(&mut unchecked);
        if let (StmtKind::For(copy), StmtKind::For(original)) = (&mut unchecked.kind, &checked.kind) {
            copy.first = self.program.read(original.counter, Span::NONE);
        }
        steps.extend([unchecked, StmtKind::Break.made_up()]);
        Some(vec![StmtKind::when(test, steps).made_up()])
    }

    fn give_own_variables(&mut self, copy: &mut Stmt) {
        let mut own = HashMap::new();
        for variable in declared_in(std::slice::from_ref(copy)) {
            self.program.variables.push(self.program[variable].clone());
            own.insert(variable, VarId(self.program.variables.len() - 1));
        }
        rename_variables(std::slice::from_mut(copy), &mut |variable| {
            *variable = *own.get(variable).unwrap_or(variable)
        });
    }
}
