//! Whether all the lists of a kind of record can be flat. Only its type tells that a list is, so none may get to where
//! it has a vaguer type, nor to an operation that looks at whole elements, as printing and sorting do.

use std::collections::HashSet;

use super::layout::Layout;
use crate::ir::{BuiltIn, any_expr, any_stmt};
use crate::ir::{Expr, ExprKind, FunctionId, Op, Origin, Place, Program, RecordKind, Returns, Stmt, StmtKind, Ty};

pub fn allow(program: &Program, layout: &Layout) -> bool {
    let mut uses = Uses { program, layout, holders: HashSet::new() };
    while let Some(holder) = program.records.iter().find(|record| {
        !uses.holders.contains(&record.kind) && record.field_types.iter().any(|&field| uses.holds(field))
    }) {
        uses.holders.insert(holder.kind);
    }
    program.function_ids().all(|id| {
        let body = &program[id].body;
        !any_stmt(body, |stmt| !uses.allows_statement(id, stmt)) && !any_expr(body, |expr| !uses.allows(expr))
    })
}

struct Uses<'u> {
    program: &'u Program,
    layout: &'u Layout,
    /// The kinds of record that have a flat list in them.
    holders: HashSet<RecordKind>,
}

impl Uses<'_> {
    /// Whether a value of this type is a flat list, or has one inside.
    fn holds(&self, ty: Ty) -> bool {
        let is_holder = ty.record().is_some_and(|kind| self.holders.contains(&kind));
        self.layout.is_flat(ty) || is_holder || ty.parts().any(|part| self.holds(part))
    }

    /// Whether a value's flat lists are still known to be so, where it gets a wider type.
    fn keeps(&self, own: Ty, wider: Ty) -> bool {
        if !self.holds(own) {
            true
        } else if self.layout.is_flat(own) {
            self.layout.is_flat(wider)
        } else {
            self.holds(wider) && own.parts().zip(wider.parts()).all(|(own, wider)| self.keeps(own, wider))
        }
    }

    fn allows_statement(&self, function: FunctionId, stmt: &Stmt) -> bool {
        let program = self.program;
        match &stmt.kind {
            StmtKind::Declare(variable, Some(value)) => self.keeps(value.ty, program[*variable].ty),
            StmtKind::Rebind { target, source } => self.keeps(program[*source].ty, program[*target].ty),
            StmtKind::Return(Some(value)) => self.keeps(value.ty, program[function].result.unwrap_or(Ty::Void)),
            StmtKind::Assign(place, value) => {
                self.keeps(value.ty, program.type_of_place(place)) && self.allows_store(place, value)
            }
            _ => true,
        }
    }

    fn allows_store(&self, place: &Place, value: &Expr) -> bool {
        let type_at = |depth: usize| self.program.type_at(place, depth);
        let allows_step = |(depth, selector): (usize, &Expr)| {
            let (whole, part) = (type_at(depth), type_at(depth + 1));
            let is_whole_or_part = match &place.steps[depth + 1..] {
                [] => self.layout.is_element(value.ty),
                [last] => self.program.usual_position(part, &last.selector).is_some(),
                _ => false,
            };
            self.allows_selection(whole, selector, part) && (is_whole_or_part || !self.layout.is_flat(whole))
        };
        let may_be_unset = place.root_variable().is_some_and(|root| self.program[root].may_be_unset);
        let is_checked = may_be_unset && self.holds(type_at(0)) && !place.steps.is_empty();
        !is_checked && place.selectors().enumerate().all(allows_step)
    }

    fn allows_selection(&self, whole: Ty, selector: &Expr, part: Ty) -> bool {
        let is_index = selector.ty == Ty::Int || !self.layout.is_flat(whole);
        is_index && !self.holds(selector.ty) && (self.holds(whole) || !self.holds(part))
    }

    fn allows(&self, expr: &Expr) -> bool {
        let mut types = Vec::new();
        expr.each_child(|operand| types.push(operand.ty));
        if !types.iter().chain([&expr.ty]).any(|&ty| self.holds(ty)) {
            return true;
        }
        let is_received = |(position, &ty): (usize, &Ty)| {
            self.program.receiver_of(expr, position).is_none_or(|receiver| self.keeps(ty, self.program[receiver].ty))
        };
        match &expr.kind {
            ExprKind::Apply(Op::Call(_), ..) | ExprKind::Let(..) => types.iter().enumerate().all(is_received),
            ExprKind::Apply(op, operands, _) => self.allows_operation(*op, operands, expr.ty),
            _ => expr.as_var().is_some(),
        }
    }

    fn allows_operation(&self, op: Op, operands: &[Expr], result: Ty) -> bool {
        let is_flat = self.layout.is_flat(result);
        let becomes_element = |operand: &Expr| {
            if is_flat { self.layout.is_element(operand.ty) } else { self.keeps(operand.ty, result.element()) }
        };
        let is_kept = |operand: &Expr| self.keeps(operand.ty, result);
        match (op, op.origin(), operands) {
            (Op::Length, ..) | (_, Origin::Operand | Origin::Keys, _) => true,
            (Op::Compare(comparison), ..) => {
                !comparison.is_order() && operands.iter().any(|operand| operand.ty.is_always_empty())
            }
            (Op::List, ..) => operands.iter().all(becomes_element),
            (Op::Dictionary, ..) => {
                operands.chunks(2).all(|entry| !self.holds(entry[0].ty) && becomes_element(&entry[1]))
            }
            (Op::Record(kind), ..) => {
                let fields = &self.program.records[kind.number].field_types;
                operands.iter().zip(fields).all(|(operand, &field)| self.keeps(operand.ty, field))
            }
            (Op::Add, _, [list, more]) if list.ty.is_list() => {
                is_kept(list) && if more.ty.is_list() { is_kept(more) } else { becomes_element(more) }
            }
            (Op::Multiply, ..) => result.is_list(),
            (Op::Index, _, [whole, selector]) => self.allows_selection(whole.ty, selector, result),
            (_, Origin::Element, [whole, selector]) => {
                !self.layout.is_flat(whole.ty) && self.allows_selection(whole.ty, selector, result)
            }
            (_, Origin::Edited, [whole, selector, inserted @ ..]) => {
                is_kept(whole)
                    && self.allows_selection(result, selector, Ty::Never)
                    && inserted.iter().all(becomes_element)
            }
            (Op::BuiltIn(function), _, [first, others @ ..]) => match (function.row().returns, others) {
                (Returns::StretchOfFirst, _) => others.iter().all(|bound| bound.ty == Ty::Int),
                (Returns::SequenceLikeFirst | Returns::Values, _) => !is_flat,
                (Returns::ElementOrLast, [key, last]) => {
                    !self.holds(key.ty) && self.keeps(first.ty.element(), result) && is_kept(last)
                }
                (_, [whole]) if function == BuiltIn::IsIn && self.layout.is_flat(whole.ty) => {
                    self.layout.can_look_for(first.ty)
                }
                (_, [whole]) if function == BuiltIn::IsIn => {
                    whole.ty.as_dictionary().is_some() && !self.holds(first.ty)
                }
                _ => false,
            },
            _ => false,
        }
    }
}
