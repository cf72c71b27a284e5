//! Whether a list that is unshared before a loop stays so.
//!
//! It does if the loop only reads and stores its plain elements. After `old = m` or `row = m[i]`, the next store would
//! have to copy.

use crate::analysis::{EffectTable, Variables};
use crate::ir::{Expr, Op, Place, Program, Stmt, StmtKind, Ty, VarId, walk_stmts};

pub fn only_stores_plain_elements(program: &Program, effects: &EffectTable, repeated: &[Stmt], list: VarId) -> bool {
    let watch = Watch { program, effects, list, aliases: effects.aliases.variable(list) };
    let mut is_disturbed = false;
    walk_stmts(repeated, &mut |stmt| {
        let is_store = matches!(&stmt.kind, StmtKind::Assign(place, _) if watch.is_plain_element(place));
        is_disturbed |= !is_store && effects.of_statement(program, stmt).touches(&watch.aliases);
        stmt.each_expr(|expr| is_disturbed |= watch.disturbs(expr));
    });
    program[list].ty.is_list() && !is_disturbed
}

struct Watch<'w> {
    program: &'w Program,
    effects: &'w EffectTable,
    list: VarId,
    aliases: Variables,
}

impl Watch<'_> {
    fn is_plain_element(&self, place: &Place) -> bool {
        let ty = self.program.type_of_place(place);
        let is_plain = ty.is_number() || ty == Ty::Bool || ty == Ty::Char;
        let goes_through_lists = (0..place.steps.len()).all(|level| self.program.type_at(place, level).is_list());
        place.root_variable() == Some(self.list) && is_plain && goes_through_lists
    }

    /// Whether an expression does more with the list than read a length, or an element that is no list.
    fn disturbs(&self, expr: &Expr) -> bool {
        if matches!(expr.op(), Some(Op::Index | Op::Length)) && !expr.ty.holds_values() {
            return self.way_disturbs(expr);
        }
        let mut disturbs = self.effects.of_node(self.program, expr).touches(&self.aliases);
        expr.each_child(|operand| disturbs |= self.disturbs(operand));
        disturbs
    }

    /// The same for a step on the way to such an element or length.
    fn way_disturbs(&self, step: &Expr) -> bool {
        match step.as_apply() {
            Some((Op::Index, [whole, index])) => self.way_disturbs(whole) || self.disturbs(index),
            Some((Op::Length, [whole])) => self.way_disturbs(whole),
            _ => step.as_var() != Some(self.list) && self.disturbs(step),
        }
    }
}
