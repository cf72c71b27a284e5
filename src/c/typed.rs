//! The faster forms that known types allow, in the `typed` style.

use super::calls::Spot;
use super::generator::Generator;
use super::operation::{comparison_name, runtime_name, text_literal};
use super::repr::{Code, Repr};
use super::tree::C;
use crate::analysis::is_nonzero;
use crate::ir::{Arithmetic, Comparison, Expr, ExprKind, Op, PassOp, Site, Ty};

impl Generator<'_> {
    /// `None` if the operands' types leave only the general form.
    pub fn typed_operation(&mut self, op: Op, operands: &[Expr], ty: Ty, site: Site) -> Option<Code> {
        let all = |test: fn(Ty) -> bool| operands.iter().all(|operand| test(operand.ty));
        let is_held = operands.first().is_some_and(|operand| self.program.is_held(operand));
        let (spot, at) = (Spot::Operands(site), site.at);
        let (function, spot) = match (op, operands) {
            (Op::Compare(comparison), [left, right]) => return self.typed_comparison(comparison, left, right),
            (Op::Divide | Op::Remainder, [left, right])
                if left.ty == Ty::Int && right.as_int().is_some_and(|n| n > 0) =>
            {
                let (left, right) = (self.value(left, Repr::Int), self.value(right, Repr::Int));
                return Some(Code::new(left.binary(if op == Op::Divide { "/" } else { "%" }, right), Repr::Int));
            }
            (Op::Pass(PassOp::Plain(arithmetic)), _) => {
                return Some(Code::new(self.plain(arithmetic, operands), Repr::Int));
            }
            (Op::Pass(PassOp::Inside), [index]) => return Some(self.expr(index)),
            (Op::Divide | Op::Remainder, _) if all(|ty| ty == Ty::Int) => (runtime_name(op) + "_int", spot),
            (Op::Add | Op::Subtract | Op::Multiply | Op::Negate, _) if all(|ty| ty == Ty::Int) => {
                (runtime_name(op) + "_int", Spot::Line(at))
            }
            (Op::Add | Op::Subtract | Op::Multiply | Op::Divide, [left, right]) if is_decimal_pair(left, right) => {
                return Some(self.decimal_arithmetic(op, left, right, spot));
            }
            (Op::Negate, [operand]) if operand.ty == Ty::Decimal => {
                return Some(Code::new(self.double(operand).prefix("-"), Repr::Decimal));
            }
            (Op::ToDecimal, [operand]) if operand.ty.is_number() => {
                return Some(Code::new(self.double(operand), Repr::Decimal));
            }
            (Op::Add, [left, right]) if left.ty == Ty::Text && (right.ty == Ty::Text || right.ty.is_number()) => {
                let left = self.expr(left);
                let (function, right) = self.text_operand("rt_join", "rt_join_literal", right);
                return Some(self.call(function, [left, right], Spot::Line(at)));
            }
            (Op::Add, [list, _]) if list.ty.is_list() => ("rt_add_list".to_owned(), Spot::Line(at)),
            (Op::Multiply, [list, times]) if list.ty.is_list() && times.ty == Ty::Int => ("rt_repeat".to_owned(), spot),
            (Op::Index, [list, index]) if is_held && list.ty.is_list() => {
                return Some(self.element(list, index, ty, spot));
            }
            (Op::Index, [text, index]) if is_held && index.ty == Ty::Int && text.ty == Ty::Text => {
                ("rt_character".to_owned(), spot)
            }
            (Op::CodeAt, _) if is_held => ("rt_code_at".to_owned(), spot),
            (Op::Length, [list]) if is_held && list.ty.is_list() => ("rt_list_length".to_owned(), spot),
            (Op::Length, [text]) if is_held && text.ty == Ty::Text => ("rt_text_length".to_owned(), spot),
            (Op::Print | Op::PrintPart, [value]) => {
                let name = runtime_name(op);
                let (function, for_literal) = (self.variant_for(&name, self.repr(value.ty)), name + "_literal");
                let (function, value) = self.text_operand(&function, &for_literal, value);
                return Some(self.call(function, [value], Spot::Line(at)));
            }
            // A variant takes its first operand plain, and integers after it. Its result is of one kind.
            (Op::BuiltIn(_), [first, rest @ ..])
                if ty != Ty::Number && rest.iter().all(|other| other.ty == Ty::Int) =>
            {
                (self.variant_for(&runtime_name(op), self.repr(first.ty)), spot)
            }
            (Op::ReadCell, _) => (self.variant_for("rt_read_cell", self.repr(ty)), spot),
            _ => return None,
        };
        let arguments = self.exprs(operands);
        Some(self.call(&function, arguments, spot))
    }

    fn plain(&mut self, arithmetic: Arithmetic, operands: &[Expr]) -> C {
        let left = self.value(&operands[0], Repr::Int);
        let Some(right) = operands.get(1).map(|right| self.value(right, Repr::Int)) else { return left.prefix("-") };
        match arithmetic {
            Arithmetic::Add => left.binary("+", right),
            Arithmetic::Subtract | Arithmetic::Negate => left.binary("-", right),
            Arithmetic::Multiply => left.binary("*", right),
            Arithmetic::Divide => left.prefix("(uint64_t)").binary("/", right).prefix("(int64_t)"),
            Arithmetic::Remainder => left.prefix("(uint64_t)").binary("%", right).prefix("(int64_t)"),
        }
    }

    /// An element of a list that something holds.
    fn element(&mut self, list: &Expr, index: &Expr, ty: Ty, spot: Spot) -> Code {
        let repr = self.repr(ty);
        if let ExprKind::Apply(Op::Index, row, row_site) = &list.kind
            && matches!(repr, Repr::Int | Repr::Decimal)
            && row[1].ty == Ty::Int
            && index.ty == Ty::Int
        {
            let arguments = [self.expr(&row[0]), self.expr(&row[1]), self.expr(index)];
            return self.call_at(&(repr.variant("rt_get") + "_2d"), arguments, &[Spot::Operands(*row_site), spot]);
        }
        let arguments = [self.expr(list), self.index(index, spot)];
        let repr = if self.is_fast() && ty == Ty::Number { Repr::Number } else { repr };
        self.call(&self.variant_for("rt_get", repr), arguments, spot)
    }

    /// An index, checked to be an integer unless its type says so.
    fn index(&mut self, index: &Expr, spot: Spot) -> Code {
        let code = self.expr(index);
        if index.ty == Ty::Int { code } else { self.call("rt_index", [code], spot) }
    }

    /// An operand, and which function takes it: a literal needs no text of its own.
    pub fn text_operand<'n>(&mut self, general: &'n str, for_literal: &'n str, operand: &Expr) -> (&'n str, Code) {
        match text_literal(operand) {
            Some(text) => (for_literal, self.literal(text)),
            None => (general, self.expr(operand)),
        }
    }

    /// Any number as a C `double`.
    fn double(&mut self, number: &Expr) -> C {
        match (number.as_int(), self.expr(number)) {
            (Some(integer), _) => C::Atom(format!("{:?}", integer as f64)),
            (_, code) if number.ty == Ty::Decimal || code.repr == Repr::Int => code.to(Repr::Decimal),
            (_, code) if self.is_fast() => code.to(Repr::Number).field("decimal"),
            (_, code) => self.pure("rt_as_double", [code]).c,
        }
    }

    fn decimal_arithmetic(&mut self, op: Op, left: &Expr, right: &Expr, spot: Spot) -> Code {
        let is_nonzero = is_nonzero(right);
        if op == Op::Divide && !is_nonzero && (left.ty != Ty::Decimal || right.ty != Ty::Decimal) {
            // An error shows each operand as the kind of number that it is.
            let arguments = [self.expr(left), self.expr(right)];
            return self.call("rt_divide_numbers", arguments, spot);
        }
        let (left, right) = (self.double(left), self.double(right));
        let operator = match op {
            Op::Add => "+",
            Op::Subtract => "-",
            Op::Multiply => "*",
            _ if is_nonzero => "/",
            _ => return self.call("rt_divide_decimal", [Code::other(left), Code::other(right)], spot),
        };
        Code::new(left.binary(operator, right), Repr::Decimal)
    }

    fn typed_comparison(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> Option<Code> {
        let (symbol, repr) = (comparison.symbol(), self.repr(left.ty));
        let is_plain =
            matches!(repr, Repr::Int | Repr::Char | Repr::Cell) || repr == Repr::Bool && !comparison.is_order();
        let are_texts = left.ty == Ty::Text && right.ty == Ty::Text;
        let test = match text_literal(right) {
            // C compilers warn of comparing something with itself.
            _ if left.is_same_as(right) => return None,
            _ if is_plain && left.ty == right.ty => self.value(left, repr).binary(symbol, self.value(right, repr)),
            _ if is_decimal_pair(left, right) => {
                let (left, right) = (self.double(left), self.double(right));
                if self.program.settings.tolerant {
                    C::Call(format!("rt_decimal_{}", comparison_name(comparison)), vec![left, right])
                } else {
                    left.binary(symbol, right)
                }
            }
            Some(text) if are_texts && !comparison.is_order() => {
                let arguments = [self.expr(left), self.literal(text)];
                let is_same = self.pure("rt_text_is", arguments).c;
                if comparison == Comparison::Equal { is_same } else { is_same.prefix("!") }
            }
            _ if are_texts => {
                let are_held = self.program.is_held(left) && self.program.is_held(right);
                let function = if are_held { "rt_order_texts" } else { "rt_order_text_operands" };
                let arguments = [self.expr(left), self.expr(right)];
                self.pure(function, arguments).c.binary(symbol, C::atom(0))
            }
            _ => return None,
        };
        Some(Code::new(test, Repr::Bool))
    }
}

fn is_decimal_pair(left: &Expr, right: &Expr) -> bool {
    left.ty.is_number() && right.ty.is_number() && (left.ty == Ty::Decimal || right.ty == Ty::Decimal)
}
