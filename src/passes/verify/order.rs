//! The operands of one C call can be evaluated in any order. In particular, a read whose check was
//! dropped cannot come before the check that it relies on.

use super::{Findings, Verdict};
use crate::analysis::{EffectTable, Effects};
use crate::ir::{Expr, Program, StmtKind, walk_stmts};

pub fn check(program: &Program) -> Verdict {
    let mut walk = Walk { program, table: EffectTable::new(program), findings: Findings::default() };
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            let mut earlier = Effects::default();
            if let StmtKind::Assign(place, value) = &stmt.kind
                && program.updated_part(place, value).is_some()
            {
                return walk.operand(value, &mut earlier, false);
            }
            let is_one_call = matches!(stmt.kind, StmtKind::Assign(..) | StmtKind::For(_));
            stmt.each_expr(|operand| walk.operand(operand, &mut earlier, is_one_call));
        });
    }
    walk.findings.verdict()
}

struct Walk<'w> {
    program: &'w Program,
    table: EffectTable,
    findings: Findings,
}

impl Walk<'_> {
    /// Adds an operand's effects to those of the operands before it.
    fn operand(&mut self, operand: &Expr, earlier: &mut Effects, is_unordered: bool) {
        let is_ordered = operand.keeps_order_in_c();
        let mut inner = Effects::default();
        operand.each_child(|child| self.operand(child, &mut inner, !is_ordered));
        let mut effects = self.table.of_node(self.program, operand);
        if is_ordered {
            effects.add(&inner)
        } else {
            effects.add_operand(&inner)
        }
        self.findings.require(!(is_unordered && earlier.must_precede(&effects)), || {
            format!("an operand on line {} has to wait for another", self.program.line_of(operand.span.start))
        });
        earlier.add(&effects);
    }
}
