//! The forms that known types allow, in `typed` and `fast`: `rt_add_int(a, b)` or C's own `a + b` for `rt_add(a, b)`.

use super::Generator;
use super::calls::Spot;
use super::operation::{comparison_name, runtime_name};
use crate::analysis::is_nonzero;
use crate::c::repr::{Code, Repr};
use crate::c::runtime::signature;
use crate::c::text::C;
use crate::ir::{Arithmetic, Comparison, Expr, ExprKind, Op, PassOp, Site, Ty};

impl Generator<'_> {
    /// `None` if the operands' types leave only the general form.
    pub fn typed_operation(&mut self, op: Op, operands: &[Expr], ty: Ty, site: Site) -> Option<Code> {
        if let Some(arithmetic) = Arithmetic::of(op)
            && operands.iter().all(|operand| operand.ty.is_number())
        {
            return self.typed_arithmetic(op, arithmetic, operands, site);
        }
        // The general forms free an operand that nothing holds. Some of these do not.
        let is_held = operands.first().is_some_and(|operand| self.program.is_held(operand));
        let spot = Spot::Operands(site);
        let line = Spot::Line(site.at);
        Some(match (op, operands) {
            (Op::Compare(comparison), [left, right]) => self.typed_comparison(comparison, left, right)?,
            (Op::Pass(PassOp::Inside | PassOp::Present), [known]) => self.expr(known),
            (Op::ToDecimal, [number]) if number.ty.is_number() => Code::new(self.double(number), Repr::Decimal),
            (Op::Add, [text, more]) if text.ty == Ty::Text && (more.ty == Ty::Text || more.ty.is_number()) => {
                let text = self.expr(text);
                let (function, more) = self.text_operand("rt_join", "rt_join_literal", more);
                self.call(function, [text, more], line)
            }
            (Op::Add, [list, _]) if list.ty.is_list() => self.call_on("rt_add_list", operands, line),
            (Op::Pass(PassOp::Prepend), [front, whole]) if self.repr(front.ty) == self.repr(whole.ty) => {
                self.call_on(&self.variant_for("rt_prepend", self.repr(whole.ty)), operands, spot)
            }
            (Op::Multiply, [list, times]) if list.ty.is_list() && times.ty == Ty::Int => {
                self.call_on("rt_repeat", operands, spot)
            }
            (Op::Index, [list, index]) if is_held && list.ty.is_list() => self.element(list, index, ty, spot),
            (Op::Index, [whole, key]) if is_held && whole.ty.as_dictionary().is_some() => match self.repr(ty) {
                Repr::Value => self.call_on("rt_look_up", operands, spot),
                repr => {
                    let payload = self.call_on(&self.variant_for("rt_at_key", self.repr(key.ty)), operands, spot);
                    Code::new(payload.c.prefix("*").field(repr.member()), repr.general())
                }
            },
            (Op::Length, [whole]) if is_held && whole.ty.as_dictionary().is_some() => {
                self.call_on("rt_dictionary_length", operands, spot)
            }
            (Op::Index, [text, index]) if is_held && text.ty == Ty::Text && index.ty == Ty::Int => {
                self.call_on("rt_character", operands, spot)
            }
            (Op::CodeAt, _) if is_held => self.call_on("rt_code_at", operands, spot),
            (Op::Length, [list]) if is_held && list.ty.is_list() => self.call_on("rt_list_length", operands, spot),
            (Op::Length, [text]) if is_held && text.ty == Ty::Text => self.call_on("rt_text_length", operands, spot),
            (Op::Print | Op::PrintPart, [sum]) if sum.op() == Some(Op::Pass(PassOp::Sum)) => {
                self.print_several(sum.as_apply()?.1, if op == Op::Print { "\n" } else { "" }, site.at)
            }
            (Op::Print | Op::PrintPart, [value]) if value.as_text().is_none() => {
                self.call_on(&self.variant_for(&runtime_name(op), self.repr(value.ty)), operands, line)
            }
            (Op::BuiltIn(function), _) => self.built_in(function.row().c_name, operands, ty, spot)?,
            (Op::ReadCell, _) => self.call_on(&self.variant_for("rt_read_cell", self.repr(ty)), operands, spot),
            _ => return None,
        })
    }

    /// A form that names the type of each argument, as `rt_position_ints_int` does. Or else one that names the first,
    /// as `rt_power_decimal` does, and takes integers after it.
    fn built_in(&mut self, function: &str, operands: &[Expr], ty: Ty, spot: Spot) -> Option<Code> {
        // Most forms give one kind, which will not do for a number of either.
        let fits = |name: &str| signature::of(name).is_some_and(|form| ty != Ty::Number || form.result == Repr::Value);
        let plain: Vec<&Expr> = operands.iter().map(|operand| operand.boxed_code().unwrap_or(operand)).collect();
        let name_with = |name: String, operand: &&Expr| match operand.ty.as_list() {
            Some(element) => self.repr(element).variant(&name) + "s",
            None if self.repr(operand.ty) == Repr::Value => name + "_value",
            None => self.repr(operand.ty).variant(&name),
        };
        // A character can go as its code, or else as the text that it is.
        let named =
            [plain, operands.iter().collect()].map(|given| (given.iter().fold(function.to_owned(), name_with), given));
        if let Some((exact, given)) = named.into_iter().find(|(name, _)| fits(name)) {
            let arguments: Vec<Code> = given.into_iter().map(|operand| self.expr(operand)).collect();
            return Some(self.call(&exact, arguments, spot));
        }
        let (first, _) = operands.split_first().filter(|(_, rest)| rest.iter().all(|other| other.ty == Ty::Int))?;
        let variant = self.variant_for(function, self.repr(first.ty));
        (variant != function && fits(&variant)).then(|| self.call_on(&variant, operands, spot))
    }

    /// Arithmetic on numbers. `None` if it may be on two integers, and may not.
    fn typed_arithmetic(&mut self, op: Op, arithmetic: Arithmetic, operands: &[Expr], site: Site) -> Option<Code> {
        let are_integers = operands.iter().all(|operand| operand.ty == Ty::Int);
        let spot = Spot::Operands(site);
        Some(match (op, operands) {
            (Op::Pass(_), _) => Code::new(self.plain(arithmetic, operands), Repr::Int),
            // Only a divisor of 0 or -1 can go wrong.
            (Op::Divide | Op::Remainder, [left, right]) if are_integers && right.as_int() > Some(0) => {
                let left = self.value(left, Repr::Int);
                Code::new(left.binary(arithmetic.symbol(), self.value(right, Repr::Int)), Repr::Int)
            }
            (Op::Divide | Op::Remainder, _) if are_integers => {
                self.call_on(&(runtime_name(op) + "_int"), operands, spot)
            }
            (Op::Remainder, _) => return None,
            _ if are_integers => self.call_on(&(runtime_name(op) + "_int"), operands, Spot::Line(site.at)),
            (_, [number]) if number.ty == Ty::Decimal => Code::new(self.double(number).prefix("-"), Repr::Decimal),
            // An error shows each operand as the kind of number that it is.
            (Op::Divide, [left, right])
                if is_decimal_pair(left, right) && left.ty != right.ty && !is_nonzero(right) =>
            {
                self.call_with_types("rt_divide_numbers", operands, Ty::Decimal, spot)
            }
            (_, [left, right]) if is_decimal_pair(left, right) => {
                self.decimal_arithmetic(arithmetic, left, right, spot)
            }
            _ => return None,
        })
    }

    /// C's own arithmetic, on integers that are known to need no check.
    fn plain(&mut self, arithmetic: Arithmetic, operands: &[Expr]) -> C {
        let left = self.value(&operands[0], Repr::Int);
        let [_, right] = operands else { return left.prefix("-") };
        let is_division = matches!(arithmetic, Arithmetic::Divide | Arithmetic::Remainder);
        let (is_literal, right) = (right.is_literal(), self.value(right, Repr::Int));
        let symbol = arithmetic.symbol();
        match is_division {
            true if is_literal => left.cast("uint64_t").binary(symbol, right).cast("int64_t"),
            true => left.cast("uint32_t").binary(symbol, right.cast("uint32_t")).cast("int64_t"),
            false => left.binary(symbol, right),
        }
    }

    fn decimal_arithmetic(&mut self, arithmetic: Arithmetic, left: &Expr, right: &Expr, spot: Spot) -> Code {
        let may_divide_by_zero = arithmetic == Arithmetic::Divide && !is_nonzero(right);
        let left = self.double(left);
        let right = self.double(right);
        if may_divide_by_zero {
            return self.call("rt_divide_decimal", [Code::other(left), Code::other(right)], spot);
        }
        Code::new(left.binary(arithmetic.symbol(), right), Repr::Decimal)
    }

    /// Any number as a C `double`.
    fn double(&mut self, number: &Expr) -> C {
        let code = self.expr(number);
        if let Some(integer) = number.as_int() {
            C::Atom(format!("{:?}", integer as f64))
        } else if number.ty == Ty::Decimal || code.repr == Repr::Int {
            code.to(Repr::Decimal)
        } else if self.is_fast() {
            code.to(Repr::Number).field("decimal")
        } else {
            self.pure("rt_as_double", [code]).c
        }
    }

    /// An element of a list that something holds.
    fn element(&mut self, list: &Expr, index: &Expr, ty: Ty, spot: Spot) -> Code {
        let repr = self.repr(ty);
        if let ExprKind::Apply(Op::Index, operands, row_site) = &list.kind
            && let [table, row] = operands.as_slice()
            && table.ty.is_list()
            && (matches!(repr, Repr::Int | Repr::Decimal) || !self.is_fast())
            && let getter = repr.variant("rt_get") + "_2d"
            && signature::of(&getter).is_some()
            && row.ty == Ty::Int
            && index.ty == Ty::Int
        {
            let arguments = [self.expr(table), self.expr(row), self.expr(index)];
            return self.call_at(&getter, arguments, &[Spot::Operands(*row_site), spot]);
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
        match operand.as_text() {
            Some(text) => (for_literal, self.literal(text)),
            None => (general, self.expr(operand)),
        }
    }

    fn typed_comparison(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> Option<Code> {
        let repr = self.repr(left.ty);
        let has_c_operator = match repr {
            Repr::Int | Repr::Char | Repr::Cell => true,
            Repr::Bool => !comparison.is_order(),
            _ => false,
        };
        // C compilers warn of comparing something with itself.
        let test = if left.is_same_as(right) {
            return None;
        } else if has_c_operator && left.ty == right.ty {
            self.value(left, repr).binary(comparison.symbol(), self.value(right, repr))
        } else if self.is_test_for_nil(comparison, left, right) {
            self.value(left, Repr::Record).binary(comparison.symbol(), C::atom("NULL"))
        } else if is_decimal_pair(left, right) {
            self.compare_decimals(comparison, left, right)
        } else if let Some(literal) = right.as_text().filter(|_| Ty::Text.fits(left.ty) && !comparison.is_order()) {
            let arguments = [self.expr(left), self.literal(literal)];
            self.test_sameness(if left.ty == Ty::Text { "rt_text_is" } else { "rt_value_is" }, arguments, comparison)
        } else if left.ty == Ty::Text && right.ty == Ty::Text {
            self.compare_texts(comparison, left, right)
        } else {
            return None;
        };
        Some(Code::new(test, Repr::Bool))
    }

    fn is_test_for_nil(&self, comparison: Comparison, left: &Expr, right: &Expr) -> bool {
        let is_nil = right.ty == Ty::Nil && right.is_literal();
        is_nil && !comparison.is_order() && left.ty.record().is_some() && self.program.is_held(left)
    }

    fn compare_decimals(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> C {
        let left = self.double(left);
        let right = self.double(right);
        if !self.program.settings.tolerant {
            return left.binary(comparison.symbol(), right);
        }
        self.pure(&format!("rt_decimal_{}", comparison_name(comparison)), [left, right].map(Code::other)).c
    }

    fn compare_texts(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> C {
        let are_held = self.program.is_held(left) && self.program.is_held(right);
        let arguments = [self.expr(left), self.expr(right)];
        if !comparison.is_order() {
            return self.test_sameness(if are_held { "rt_same_text" } else { "rt_texts_equal" }, arguments, comparison);
        }
        let function = if are_held { "rt_order_texts" } else { "rt_order_text_operands" };
        self.pure(function, arguments).c.binary(comparison.symbol(), C::atom(0))
    }

    /// `==` or `!=`, by a function that says whether two values are the same.
    pub fn test_sameness(&mut self, function: &str, arguments: [Code; 2], comparison: Comparison) -> C {
        let is_same = self.pure(function, arguments).c;
        if comparison == Comparison::Equal { is_same } else { is_same.prefix("!") }
    }
}

/// Whether arithmetic on two operands is sure to be done in decimals.
fn is_decimal_pair(left: &Expr, right: &Expr) -> bool {
    let are_numbers = left.ty.is_number() && right.ty.is_number();
    let has_decimal = left.ty == Ty::Decimal || right.ty == Ty::Decimal;
    are_numbers && has_decimal
}
