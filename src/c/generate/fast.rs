//! The forms that only the `fast` style uses. They are quicker than those of `typed`, and harder to read.

use super::Generator;
use super::calls::Spot;
use super::operation::runtime_name;
use crate::c::repr::{Code, Repr};
use crate::c::text::C;
use crate::ir::{Comparison, Expr, MAIN, Op, PassOp, Place, Site, Ty, VarId};

/// A longer list literal is built by a call.
const LONGEST_SHORT_LIST: usize = 8;

impl Generator<'_> {
    /// `None` if there is no such form for these operands.
    pub fn fast_operation(&mut self, op: Op, operands: &[Expr], ty: Ty, site: Site) -> Option<Code> {
        let is_held = operands.first().is_some_and(|operand| self.program.is_held(operand));
        // With a decimal among the operands, `typed` has a better form.
        let are_either = operands.iter().all(|operand| [Ty::Int, Ty::Number].contains(&operand.ty))
            && operands.iter().any(|operand| operand.ty == Ty::Number);
        let may_repeat = self.function != MAIN || self.page.depth > 1;
        let spot = Spot::Operands(site);
        let line = Spot::Line(site.at);
        Some(match (op, operands) {
            (Op::Index, [list, index]) if is_held && index.is_inside() => {
                let list = self.value(list, Repr::List);
                let index = self.value(index, Repr::Int);
                self.unchecked_element(list, index, ty)
            }
            (Op::Pass(PassOp::TakeItem), [list, index])
                if is_held && list.ty.is_list() && ty.is_list() && index.ty == Ty::Int =>
            {
                self.call_on("rt_take_row", operands, spot)
            }
            (Op::List, _) if may_repeat && is_short_and_shallow(operands) => {
                self.short_list("rt_new_tuple", operands, &[], line)
            }
            (Op::Pass(PassOp::Reserve), [list, room @ ..]) => match list.as_apply() {
                Some((Op::List, elements)) if elements.is_empty() || is_short_and_shallow(elements) => {
                    self.short_list("rt_new_roomy", elements, room, line)
                }
                _ => self.expr(list),
            },
            (Op::CodeAt, [_, index]) if index.is_inside() => self.call_on("rt_plain_code", operands, line),
            (Op::ToText, [code]) if code.ty == Ty::Char => self.call_on("rt_letter", operands, line),
            (Op::Pass(PassOp::UnsharedItem), _) => self.call_on("rt_unshared_row", operands, line),
            (Op::Pass(PassOp::IsInside), [text, _]) if text.ty == Ty::Text => {
                self.call_on("rt_is_inside_text", operands, line)
            }
            (Op::Divide, _) if are_either => self.call_on("rt_divide_number", operands, spot),
            (Op::BuiltIn(function), [_]) if are_either => {
                self.call_on(&self.variant_for(function.row().c_name, Repr::Number), operands, spot)
            }
            (Op::Add | Op::Subtract | Op::Multiply | Op::Negate | Op::Compare(_), _) if are_either => {
                self.call_on(&(runtime_name(op) + "_number"), operands, line)
            }
            (Op::Compare(comparison), [left, right]) if !comparison.is_order() => {
                self.sameness(comparison, left, right)?
            }
            _ => return None,
        })
    }

    /// Compares two held values of one type, if there is a way that needs no order.
    fn sameness(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> Option<Code> {
        let are_held = self.program.is_held(left) && self.program.is_held(right);
        let both_are = |ty: Ty| are_held && left.ty.without_tuples() == ty && right.ty.without_tuples() == ty;
        let function = if both_are(Ty::Text) {
            "rt_same_text"
        } else if both_are(Ty::Int.list()) {
            "rt_same_ints"
        } else {
            return None;
        };
        let arguments = [self.expr(left), self.expr(right)];
        Some(Code::new(self.test_sameness(function, arguments, comparison), Repr::Bool))
    }

    /// `l->items[i].integer`, or the like for another type.
    fn unchecked_element(&mut self, list: C, index: C, ty: Ty) -> Code {
        match self.repr(ty) {
            _ if ty == Ty::Number => self.pure("rt_number_at", [list, index].map(Code::other)),
            Repr::Value => self.pure("rt_element", [list, index].map(Code::other)),
            repr @ (Repr::Bool | Repr::Char) => self.pure("rt_element_as", [list, index, repr.tag()].map(Code::other)),
            repr => Code::new(list.prefix("*").element("items", index).field(repr.member()), repr.general()),
        }
    }

    /// `[a, b]` as `rt_with(rt_with(rt_new_tuple(2), 0, a), 1, b)`, all of which the C compiler inlines. `room` is what
    /// the innermost function takes after the length.
    fn short_list(&mut self, innermost: &str, elements: &[Expr], room: &[Expr], spot: Spot) -> Code {
        let mut arguments = vec![Code::other(C::atom(elements.len()))];
        arguments.extend(room.iter().map(|operand| self.expr(operand)));
        let mut list = self.call(innermost, arguments, spot);
        for (index, element) in elements.iter().enumerate() {
            let element = self.expr(element);
            list = self.pure("rt_with", [list, Code::other(C::atom(index)), element]);
        }
        list
    }

    /// Follows the first steps of a place while they need no check. Gives what is there, and how many they are.
    pub fn unchecked_start(&mut self, root: VarId, place: &Place, most: usize) -> (Code, usize) {
        let count = place.selectors().take(most).take_while(|index| index.is_inside()).count();
        let mut reached = self.lvalue(root);
        for (level, index) in place.selectors().take(count).enumerate() {
            let index = self.value(index, Repr::Int);
            reached = self.unchecked_element(reached.to(Repr::List), index, self.program.type_at(place, level + 1));
        }
        (reached, count)
    }

    /// A store of a plain value that needs no check at all.
    pub fn unchecked_store(&mut self, place: &Place, value: &Expr) -> Option<C> {
        let root = place.root_variable().filter(|_| place.selectors().all(Expr::is_inside))?;
        let (last, earlier) = place.steps.split_last()?;
        let ty = self.program.type_of_place(place);
        let list = self.unchecked_start(root, place, earlier.len()).0.to(Repr::List);
        let index = self.value(&last.selector, Repr::Int);
        let value = self.expr(value);
        Some(match self.repr(ty) {
            repr @ (Repr::Int | Repr::Decimal) => self.unchecked_element(list, index, ty).c.binary("=", value.to(repr)),
            Repr::Value => self.pure("rt_put_number", [Code::other(list), Code::other(index), value]).c,
            _ => self.pure("rt_write", [Code::other(list), Code::other(index), value]).c,
        })
    }

    /// The function for an append that needs no list or text made of what is added, and its argument.
    pub fn fast_append(&mut self, target: Repr, more: &Expr) -> Option<(&'static str, Code)> {
        match (target, more.as_apply()) {
            (Repr::List, Some((Op::List, [element]))) => Some(("rt_append_element", self.expr(element))),
            (Repr::Text, _) => Some(("rt_append_letter", self.expr(more.boxed_code()?))),
            _ => None,
        }
    }
}

/// Whether a literal is worth filling in without a call. Each element then adds a level of brackets, as do those of
/// the literals inside it, and C compilers limit how deeply brackets nest.
fn is_short_and_shallow(elements: &[Expr]) -> bool {
    (1..=LONGEST_SHORT_LIST).contains(&elements.len()) && elements.iter().all(|inner| levels_of_literals(inner) <= 2)
}

/// 2 for `[f([x])]`.
fn levels_of_literals(expr: &Expr) -> usize {
    let mut inside = 0;
    expr.each_child(|operand| inside = inside.max(levels_of_literals(operand)));
    inside + usize::from(expr.op() == Some(Op::List))
}
