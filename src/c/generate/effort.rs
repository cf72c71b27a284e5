//! Estimates what a function would cost the C optimiser, so that a huge one can be spared it and a tiny one inlined.

use super::Generator;
use crate::c::repr::Repr;
use crate::ir::{ExprKind, FunctionId, Stmt, size, walk_stmts};

/// In statements and operations: a few seconds of gcc's time.
const LARGEST_OPTIMISED: usize = 4000;

/// An expression of this many operations costs twice what they would apart.
const DOUBLING_LENGTH: usize = 400;

/// The size of the largest function that is always inlined, and of all the copies of one.
const LARGEST_INLINED: usize = 40;
const INLINING_BUDGET: usize = 200;

impl Generator<'_> {
    /// Whether a function is small and calls no other. C compilers take it for larger, since they count its checks.
    pub fn is_worth_inlining(&self, function: FunctionId) -> bool {
        let size = size(&self.program[function].body);
        let is_leaf = self.calls.callees(function).next().is_none();
        is_leaf && size <= LARGEST_INLINED && size * self.calls.count_calls(function) <= INLINING_BUDGET
    }

    pub fn is_huge(&self, function: FunctionId) -> bool {
        let body = &self.program[function].body;
        let mut effort = size(body) + nesting(body, 0);
        walk_stmts(body, &mut |stmt| {
            stmt.each_expr(|expr| {
                let mut length = 0_usize;
                expr.walk(&mut |inner| {
                    let ExprKind::Apply(_, operands, _) = &inner.kind else { return };
                    length += 1;
                    // An operation on tagged values is inlined as about three times the code.
                    effort += 2 * usize::from(operands.iter().any(|operand| self.repr(operand.ty) == Repr::Value));
                });
                effort = effort.saturating_add(length.saturating_mul(length) / DOUBLING_LENGTH);
            });
        });
        effort > LARGEST_OPTIMISED && !self.options.debug
    }
}

/// An optimiser goes over a loop again for each loop around it.
fn nesting(block: &[Stmt], loops_around: usize) -> usize {
    let mut effort = 0;
    for stmt in block {
        let is_loop = usize::from(stmt.is_loop());
        effort += is_loop * loops_around * loops_around / 4;
        stmt.each_block(|inner| effort += nesting(inner, loops_around + is_loop));
    }
    effort
}
