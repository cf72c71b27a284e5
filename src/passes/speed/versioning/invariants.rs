//! What is *loop-invariant*: the integers that are the same in each round, and the lists that stay at one address.
//!
//! ```text
//! for j from 1 to n       `i` and `n` are invariant. So are `m` and `m[i]`, once neither is shared:
//!     m[i][j] = 0         a store then changes them where they are.
//! ```

use std::collections::HashMap;

use super::induction::Induction;
use super::stores::only_stores_plain_elements;
use crate::analysis::EffectTable;
use crate::ir::{Arithmetic, Expr, Holding, Op, PassOp, Place, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{declared_in, walk_stmts};

const EVERY_LEVEL: usize = usize::MAX;

/// How an integer changes from round to round, where that is known.
#[derive(Clone, Copy, PartialEq)]
pub enum Trend {
    Invariant,
    /// It follows the induction variable one way, so its first and last values are its extremes.
    Monotonic,
}

/// What has happened in a round by some point.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// The condition of a `while` has been tested.
    pub is_in_body: bool,
    /// The induction variable may have had its step, and so be past its end.
    pub has_stepped: bool,
    /// A condition has looked at that variable. After `if j < n - 1`, `l[j + 1]` is probably out of range in the last
    /// round, so a guard that checked it would never pass.
    has_tested: bool,
}

pub struct Invariants {
    pub induction: Induction,
    /// The variables that the loop does not change at all.
    unchanged: Vec<VarId>,
    /// For a list whose plain elements the loop changes, how many levels of it stay where they are if none is shared.
    stable_levels: HashMap<VarId, usize>,
    lists_grow: bool,
}

impl Invariants {
    /// `None` if the loop's own bound or step may change.
    pub fn new(program: &Program, effects: &EffectTable, repeated: &Stmt, induction: Induction) -> Option<Invariants> {
        let whole = std::slice::from_ref(repeated);
        let written = effects.of_block(program, whole).writes;
        let lists_grow = program.settings.lists_grow;
        let mut invariants = Invariants { induction, unchanged: Vec::new(), stable_levels: HashMap::new(), lists_grow };
        for variable in outer_variables(program, whole) {
            if !written.meets(&effects.aliases.variable(variable)) {
                invariants.unchanged.push(variable);
            } else if only_stores_plain_elements(program, effects, whole, variable) {
                invariants.stable_levels.insert(variable, EVERY_LEVEL);
            }
        }

        let mut limits = Vec::new();
        invariants.each_statement(&mut repeated.clone(), &mut |stmt, progress| {
            if let StmtKind::Assign(place, _) = &stmt.kind {
                limits.extend(place.root_variable().map(|list| (list, invariants.levels_left_stable(place, progress))));
            }
        });
        for (list, limit) in limits {
            invariants.stable_levels.entry(list).and_modify(|levels| *levels = limit.min(*levels));
        }
        let Induction { end, step, .. } = &invariants.induction;
        let is_regular = step.iter().chain([end]).all(|integer| invariants.is_invariant(integer));
        is_regular.then_some(invariants)
    }

    /// Visits the loop's heading if it is evaluated each round, and then each statement inside, in order.
    pub fn each_statement(&self, repeated: &mut Stmt, visit: &mut dyn FnMut(&mut Stmt, Progress)) {
        let mut progress = Progress::default();
        if let StmtKind::While(..) = repeated.kind {
            visit(repeated, progress);
        }
        progress.is_in_body = true;
        repeated.each_block_mut(|body| self.block(body, &mut progress, visit));
    }

    fn block(&self, block: &mut [Stmt], progress: &mut Progress, visit: &mut dyn FnMut(&mut Stmt, Progress)) {
        let moves = |operand: &Expr| self.trend(operand) == Some(Trend::Monotonic);
        let tests_variable = |test: &Expr| matches!(test.as_apply(), Some((Op::Compare(_), [left, right])) if moves(left) || moves(right));
        for stmt in block {
            stmt.each_expr(|expr| progress.has_tested |= expr.contains(tests_variable));
            visit(stmt, *progress);
            progress.has_stepped |= stmt.written() == Some(self.induction.variable);
            stmt.each_block_mut(|inner| self.block(inner, progress, visit));
        }
    }

    /// `m[j][0] = x` may copy a different row in each round, so only `m` stays. And an array may grow, and so move,
    /// where the guard cannot check the index.
    fn levels_left_stable(&self, place: &Place, progress: Progress) -> usize {
        for (level, index) in place.selectors().enumerate() {
            let is_last = level + 1 == place.steps.len();
            if self.lists_grow && !self.can_check(index, progress) {
                return level;
            } else if !self.is_invariant(index) && !is_last {
                return level + 1;
            }
        }
        EVERY_LEVEL
    }

    /// Whether the guard can check an index for all the rounds at once.
    pub fn can_check(&self, index: &Expr, progress: Progress) -> bool {
        let is_likely_inside = !progress.has_tested || index.unchecked().as_var().is_some();
        match self.trend(index) {
            Some(Trend::Invariant) => true,
            Some(Trend::Monotonic) => is_likely_inside && !progress.has_stepped,
            None => false,
        }
    }

    fn is_invariant(&self, integer: &Expr) -> bool {
        self.trend(integer) == Some(Trend::Invariant)
    }

    pub fn trend(&self, integer: &Expr) -> Option<Trend> {
        if integer.ty != Ty::Int {
            return None;
        } else if integer.as_var() == Some(self.induction.variable) {
            return Some(Trend::Monotonic);
        }
        let is_invariant = match integer.as_apply() {
            None => integer.is_literal() || self.is_unchanged(integer),
            Some((Op::Index, _)) => self.is_invariant_element(integer),
            Some((Op::Length, [list])) => {
                let keeps_length = !self.lists_grow && list.as_var().is_some();
                self.stays(list) && (keeps_length || self.is_unchanged(list))
            }
            Some((Op::Pass(PassOp::Inside), [index])) => return self.trend(index),
            Some((op, operands)) => return self.trend_of_arithmetic(Arithmetic::of(op)?, operands),
        };
        is_invariant.then_some(Trend::Invariant)
    }

    /// `n - 2 * j` is monotonic. `j * j` and `j % 3` are not.
    fn trend_of_arithmetic(&self, arithmetic: Arithmetic, operands: &[Expr]) -> Option<Trend> {
        let trends: Vec<Trend> = operands.iter().map(|operand| self.trend(operand)).collect::<Option<_>>()?;
        let moving = trends.iter().filter(|&&trend| trend == Trend::Monotonic).count();
        let has_positive_divisor = operands.last()?.as_int() > Some(0);
        let is_regular = match arithmetic {
            Arithmetic::Divide => has_positive_divisor,
            Arithmetic::Remainder => has_positive_divisor && moving == 0,
            Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply | Arithmetic::Negate => moving <= 1,
        };
        is_regular.then_some(if moving == 0 { Trend::Invariant } else { Trend::Monotonic })
    }

    /// Whether it reads the same plain value in each round.
    pub fn is_invariant_element(&self, element: &Expr) -> bool {
        let Some((Op::Index, [list, index])) = element.as_apply() else { return false };
        let is_plain = !element.ty.is_counted() && element.ty != Ty::Never;
        is_plain && self.is_unchanged(element) && self.stays(list) && self.is_invariant(index)
    }

    /// Whether it is a variable that the loop does not change, or a part of one.
    fn is_unchanged(&self, value: &Expr) -> bool {
        value.outermost_list().as_var().is_some_and(|root| self.unchanged.contains(&root))
    }

    /// How many levels of a variable stay where they are.
    pub fn stable_levels(&self, root: VarId) -> usize {
        if self.unchanged.contains(&root) { EVERY_LEVEL } else { self.stable_levels.get(&root).copied().unwrap_or(0) }
    }

    /// Whether it is the same list or text, at the same address, in each round.
    pub fn stays(&self, list: &Expr) -> bool {
        let mut outer = list;
        let mut level = 0;
        while let Some((Op::Index, [whole, index])) = outer.as_apply()
            && outer.ty.is_list()
            && self.is_invariant(index)
        {
            outer = whole;
            level += 1;
        }
        let is_sequence = outer.ty.is_list() || outer.ty == Ty::Text;
        is_sequence && outer.as_var().is_some_and(|root| level < self.stable_levels(root))
    }
}

/// The variables from outside a loop that it mentions, and that a guard could read with no check.
fn outer_variables(program: &Program, repeated: &[Stmt]) -> Vec<VarId> {
    let own = declared_in(repeated);
    let mut mentioned = Vec::new();
    walk_stmts(repeated, &mut |stmt| stmt.each_mention(|variable| mentioned.push(variable)));
    mentioned.retain(|variable| {
        let is_plain = !matches!(program[*variable].holding, Holding::Boxed | Holding::Passes);
        is_plain && !program[*variable].may_be_unset && !own.contains(variable)
    });
    mentioned.sort_unstable();
    mentioned.dedup();
    mentioned
}
