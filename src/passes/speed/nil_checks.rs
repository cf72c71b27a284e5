//! Null-check elimination: marks the reads of a field whose record is known not to be `nil`.
//!
//! ```text
//! while t != nil          while t != nil
//!     t = t.next    =>        t = present(t).next
//! ```

use crate::analysis::{EffectTable, Variables};
use crate::ir::{Block, Comparison, Expr, Op, PassOp, Program, Stmt, StmtKind, Ty, VarId, can_complete};

/// Following more variables at once would make compiling quadratic.
const MOST_KNOWN: usize = 32;

pub fn drop_checks(program: &mut Program) {
    if program.records.is_empty() {
        return;
    }
    let effects = EffectTable::new(program);
    program.rewrite_bodies(|program, _, body| Marker { program, effects: &effects }.block(body, &mut Known::new()));
}

/// The variables that are sure to hold a record.
type Known = Vec<VarId>;

struct Marker<'m> {
    program: &'m Program,
    effects: &'m EffectTable,
}

impl Marker<'_> {
    fn block(&self, block: &mut Block, known: &mut Known) {
        for stmt in block {
            known.truncate(MOST_KNOWN);
            if stmt.is_loop() {
                forget(known, &self.effects.of_block(self.program, std::slice::from_ref(stmt)).writes);
            }
            match &mut stmt.kind {
                StmtKind::If(arms, otherwise) => {
                    let mut ends = Vec::new();
                    for arm in arms {
                        let mut inside = self.condition(&mut arm.condition, known, true);
                        *known = self.condition(&mut arm.condition, known, false);
                        self.block(&mut arm.body, &mut inside);
                        ends.extend(can_complete(&arm.body).then_some(inside));
                    }
                    self.block(otherwise, known);
                    ends.extend(can_complete(otherwise).then(|| known.clone()));
                    *known = ends.pop().unwrap_or_default();
                    known.retain(|variable| ends.iter().all(|end| end.contains(variable)));
                }
                StmtKind::While(condition, body) => self.block(body, &mut self.condition(condition, known, true)),
                StmtKind::Block(body) => self.block(body, known),
                _ => self.other(stmt, known),
            }
        }
    }

    fn other(&self, stmt: &mut Stmt, known: &mut Known) {
        stmt.each_expr(|expr| forget(known, &self.effects.of(self.program, expr).writes));
        stmt.each_expr_mut(|expr| mark(expr, known));
        known.retain(|&variable| stmt.replaced() != Some(variable));
        if let Some((variable, Expr { ty: Ty::Record(_), .. })) = stmt.whole_assignment() {
            known.push(variable);
        }
        stmt.each_block_mut(|body| self.block(body, &mut known.clone()));
    }

    /// Marks a condition, and gives what is known if it turns out to have this truth.
    fn condition(&self, condition: &mut Expr, known: &Known, truth: bool) -> Known {
        let written = self.effects.of(self.program, condition).writes;
        let mut known = known.clone();
        forget(&mut known, &written);
        if written.is_empty() {
            mark(condition, &known);
            known.extend(shown_by(condition, truth));
        }
        known
    }
}

fn forget(known: &mut Known, written: &Variables) {
    known.retain(|&variable| !written.contains(variable));
}

/// The variables that cannot be `nil` if a condition has this truth.
fn shown_by(condition: &Expr, truth: bool) -> Known {
    match (condition.as_apply(), truth) {
        (Some((Op::Not, [inner])), _) => shown_by(inner, !truth),
        (Some((Op::And, both)), true) | (Some((Op::Or, both)), false) => {
            both.iter().flat_map(|part| shown_by(part, truth)).collect()
        }
        (Some((Op::Compare(Comparison::Unequal), [left, right])), true)
        | (Some((Op::Compare(Comparison::Equal), [left, right])), false) => {
            left.unchecked().as_var().filter(|_| right.ty == Ty::Nil).into_iter().collect()
        }
        _ => Known::new(),
    }
}

fn mark(expr: &mut Expr, known: &Known) {
    let is_lazy = expr.op().is_some_and(Op::is_lazy);
    let may_write = is_lazy && expr.contains(|part| matches!(part.op(), Some(Op::Call(_))));
    match expr.as_apply_mut() {
        Some((op @ (Op::And | Op::Or), [left, right])) if !may_write => {
            mark(left, known);
            mark(right, &[known.clone(), shown_by(left, op == Op::And)].concat());
        }
        Some((Op::Index, [whole, selector])) if selector.as_field().is_some() && whole.as_var().is_some() => {
            if let Ty::RecordOrNil(kind) = whole.ty
                && whole.as_var().is_some_and(|variable| known.contains(&variable))
            {
                *whole = whole.take().within(Op::Pass(PassOp::Present)).typed(Ty::Record(kind));
            }
        }
        _ => expr.each_child_mut(|operand| mark(operand, known)),
    }
}
