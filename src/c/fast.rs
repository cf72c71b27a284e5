//! The forms that only the `fast` style uses. They are quicker than those of `typed`, and harder to read.

use super::calls::Spot;
use super::generator::Generator;
use super::operation::runtime_name;
use super::repr::{Code, Repr};
use super::tree::C;
use crate::ir::{Comparison, Expr, ExprKind, MAIN, MOST_FIELDS, Op, PassOp, Place, Site, Ty, VarId};

impl Generator<'_> {
    /// `None` if there is no such form for these operands.
    pub fn fast_operation(&mut self, op: Op, operands: &[Expr], ty: Ty, site: Site) -> Option<Code> {
        let is_held = |operand: &Expr| self.program.is_held(operand);
        let are_numbers = operands.iter().all(|operand| [Ty::Int, Ty::Number].contains(&operand.ty))
            && operands.iter().any(|operand| operand.ty == Ty::Number);
        let may_repeat = self.function != MAIN || self.page.depth > 1;
        let (spot, line) = (Spot::Operands(site), Spot::Line(site.at));
        let (function, spot) = match (op, operands) {
            (Op::Index, [list, index]) if is_held(list) && index.is_inside() => {
                let (list, index) = (self.value(list, Repr::List), self.value(index, Repr::Int));
                return Some(self.item(list, index, ty));
            }
            (Op::Pass(PassOp::TakeItem), [list, index])
                if is_held(list) && list.ty.is_list() && ty.is_list() && index.ty == Ty::Int =>
            {
                ("rt_take_row".to_owned(), spot)
            }
            (Op::List, _) if may_repeat && is_short_and_shallow(operands) => {
                return Some(self.record(operands, line));
            }
            (Op::CodeAt, [_, index]) if index.is_inside() => ("rt_plain_code".to_owned(), line),
            (Op::ToText, [code]) if code.ty == Ty::Char => ("rt_letter".to_owned(), line),
            (Op::Pass(PassOp::UnsharedItem), _) => ("rt_unshared_row".to_owned(), line),
            (Op::Pass(PassOp::IsSmall), _) => ("rt_is_small".to_owned(), line),
            (Op::Pass(PassOp::IsInside), [text, _]) if text.ty == Ty::Text => ("rt_is_inside_text".to_owned(), line),
            (Op::Pass(PassOp::IsInside), _) => ("rt_is_inside".to_owned(), line),
            (Op::Pass(PassOp::IsUnshared), _) => ("rt_is_unshared".to_owned(), line),
            (Op::Compare(comparison), [left, right])
                if !comparison.is_order()
                    && left.ty.without_tuples() == right.ty.without_tuples()
                    && is_held(left)
                    && is_held(right)
                    && left.ty.is_counted() =>
            {
                return self.sameness(comparison, operands);
            }
            (Op::Divide, _) if are_numbers => (runtime_name(op) + "_number", spot),
            (Op::BuiltIn(_), [_]) if are_numbers => (self.variant_for(&runtime_name(op), Repr::Number), spot),
            (Op::Add | Op::Subtract | Op::Multiply | Op::Negate | Op::Compare(_), _) if are_numbers => {
                (runtime_name(op) + "_number", line)
            }
            _ => return None,
        };
        let arguments = self.exprs(operands);
        Some(self.call(&function, arguments, spot))
    }

    /// Compares two held values of one type, if there is a way that needs no order.
    fn sameness(&mut self, comparison: Comparison, operands: &[Expr]) -> Option<Code> {
        let function = match operands[0].ty {
            Ty::Text => "rt_same_text",
            ty if ty.as_list() == Some(Ty::Int) => "rt_same_ints",
            _ => return None,
        };
        let arguments = self.exprs(operands);
        let is_same = self.pure(function, arguments).c;
        Some(Code::new(if comparison == Comparison::Equal { is_same } else { is_same.prefix("!") }, Repr::Bool))
    }

    /// An element of a type, with no check.
    fn item(&mut self, list: C, index: C, ty: Ty) -> Code {
        match self.repr(ty) {
            _ if ty == Ty::Number => self.pure("rt_number_at", [list, index].map(Code::other)),
            Repr::Value => self.pure("rt_element", [list, index].map(Code::other)),
            repr @ (Repr::Bool | Repr::Char) => self.pure("rt_element_as", [list, index, repr.tag()].map(Code::other)),
            repr => Code::new(list.prefix("*").element("items", index).field(repr.member()), repr),
        }
    }

    /// A short list literal, filled in without a call.
    fn record(&mut self, fields: &[Expr], spot: Spot) -> Code {
        let mut record = self.call("rt_new_record", [Code::other(C::atom(fields.len()))], spot);
        for (index, field) in fields.iter().enumerate() {
            let field = self.expr(field);
            record = self.pure("rt_with", [record, Code::other(C::atom(index)), field]);
        }
        record
    }

    /// Follows the first indices of a place while they need no check. Gives what is there, and how many they are.
    pub fn unchecked_start(&mut self, root: VarId, place: &Place, most: usize) -> (Code, usize) {
        let count = place.selectors().take(most).take_while(|index| index.is_inside()).count();
        let mut reached = self.lvalue(root);
        for (level, index) in place.selectors().take(count).enumerate() {
            let index = self.value(index, Repr::Int);
            reached = self.item(reached.to(Repr::List), index, self.program.type_at(place, level + 1));
        }
        (reached, count)
    }

    /// A store of a plain value that needs no check at all.
    pub fn unchecked_store(&mut self, place: &Place, value: &Expr) -> Option<C> {
        let root = place.root_variable().filter(|_| place.selectors().all(Expr::is_inside))?;
        let (last, ty) = (place.steps.len() - 1, self.program.type_of_place(place));
        let list = self.unchecked_start(root, place, last).0.to(Repr::List);
        let (index, value) = (self.value(&place.steps[last].selector, Repr::Int), self.expr(value));
        Some(match self.repr(ty) {
            Repr::Int | Repr::Decimal => self.item(list, index, ty).c.binary("=", value.to(self.repr(ty))),
            repr => {
                let function = if repr == Repr::Value { "rt_put_number" } else { "rt_write" };
                self.pure(function, [Code::other(list), Code::other(index), value]).c
            }
        })
    }

    /// The function for an append that needs no list or text made of what is added, and its argument.
    pub fn fast_append(&mut self, target: Repr, more: &Expr) -> Option<(&'static str, Code)> {
        match (target, &more.kind) {
            (Repr::List, ExprKind::Apply(Op::List, one, _)) if one.len() == 1 => {
                Some(("rt_append_element", self.expr(&one[0])))
            }
            (Repr::Text, _) => Some(("rt_append_letter", self.expr(more.boxed_code()?))),
            _ => None,
        }
    }
}

/// Whether a literal is worth filling in without a call. Each element then adds a level of brackets, as do those of
/// the literals inside it, and C compilers limit how deeply brackets nest.
fn is_short_and_shallow(elements: &[Expr]) -> bool {
    (1..=MOST_FIELDS / 2).contains(&elements.len()) && elements.iter().all(|element| levels_of_literals(element) <= 2)
}

/// 2 for `[f([x])]`.
fn levels_of_literals(expr: &Expr) -> usize {
    let mut inside = 0;
    expr.each_child(|operand| inside = inside.max(levels_of_literals(operand)));
    inside + usize::from(expr.op() == Some(Op::List))
}
