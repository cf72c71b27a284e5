//! Running sums. In `s = s + x`, small integers could add up to one that a decimal does not hold exactly. That takes
//! very many, so it is assumed not to happen, and tested.
//!
//! ```text
//! s = s + x    =>    s = s + x
//!                    if s * s > 1.2e27
//!                        start-again()
//! ```

use crate::analysis::{Ranges, Referrals};
use crate::ir::{Block, Comparison, Expr, ExprKind, Op, PassOp, Program, Stmt, StmtKind, Ty, VarId, walk_stmts};
use crate::source::Span;

/// Two such sums still add up to a number that is exact.
pub const LARGEST: i64 = super::roles::LARGEST / 2;

/// The variables of either kind that integers other than 0 are added to, and that only assignments change.
pub fn find(program: &Program) -> Vec<VarId> {
    let ranges = Ranges::new(program);
    let mut sums = Vec::new();
    let mut others: Vec<VarId> = program.functions.iter().flat_map(|function| function.parameters.clone()).collect();
    others.extend(Referrals::of(program).passed.iter().filter_map(|(_, place)| place.root_variable()));
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            let Some((variable, value)) = stmt.whole_assignment() else { return others.extend(stmt.written()) };
            if let Some((Op::Add | Op::Subtract, [old, term])) = value.as_apply()
                && old.unchecked().as_var() == Some(variable)
                && program[variable].ty == Ty::Number
                && !ranges.of(term).is_at_most(0)
            {
                sums.push(variable);
            }
        });
    }
    sums.retain(|sum| !others.contains(sum));
    sums
}

/// Adds the test after each assignment that may make one of these sums too large.
pub fn add_tests(block: &mut Block, sums: &[VarId], ranges: &Ranges) {
    for mut stmt in std::mem::take(block) {
        stmt.each_block_mut(|inner| add_tests(inner, sums, ranges));
        let needs_test = |&(sum, value): &(VarId, &Expr)| sums.contains(&sum) && !ranges.of(value).is_at_most(LARGEST);
        let test = stmt.whole_assignment().filter(needs_test).map(|(sum, _)| test_of(sum));
        block.extend([stmt].into_iter().chain(test));
    }
}

/// It goes by the square, so that one comparison does for both signs.
fn test_of(sum: VarId) -> Stmt {
    let read = Expr::var(sum, Span::NONE).typed(Ty::Decimal);
    let square = Expr::apply(Op::Multiply, [read.clone(), read], Span::NONE).typed(Ty::Decimal);
    let limit = Expr::new(ExprKind::Decimal((LARGEST as f64).powi(2)), Span::NONE);
    let is_too_large = Expr::apply(Op::Compare(Comparison::Greater), [square, limit], Span::NONE);
    let start_again = StmtKind::Eval(Expr::apply(Op::Pass(PassOp::StartAgain), [], Span::NONE));
    StmtKind::when(is_too_large, vec![start_again.made_up()]).made_up()
}
