//! Operations. Each has a form that works on any tagged values; in `typed`, known types pick a faster one.

use super::generator::{Generator, Spot, named};
use super::literal;
use super::repr::{Code, Repr};
use super::tree::C;
use crate::ir::{Comparison, Expected, Expr, ExprKind, FunctionId, Input, Op, Ty};
use crate::source::Span;

/// A longer list of integer literals is a table below the program.
const LONGEST_INLINE_LIST: usize = 64;

fn comparison_name(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "equal",
        Comparison::Unequal => "unequal",
        Comparison::Less => "less",
        Comparison::AtMost => "at_most",
        Comparison::Greater => "greater",
        Comparison::AtLeast => "at_least",
    }
}

/// The runtime function that does an operation on tagged values.
fn runtime_name(op: Op) -> String {
    let name = match op {
        Op::Add => "add",
        Op::Subtract => "subtract",
        Op::Multiply => "multiply",
        Op::Divide => "divide",
        Op::Remainder => "remainder",
        Op::Negate => "negate",
        Op::Factorial => "factorial",
        Op::Compare(comparison) => comparison_name(comparison),
        Op::Index => "item",
        Op::Length => "length",
        Op::Upper => "upper",
        Op::Lower => "lower",
        Op::ToInt => "to_int",
        Op::ToDecimal => "to_decimal",
        Op::ToText => "to_text",
        Op::ParseNumber => "parse_number",
        Op::LastWhole => "last_whole",
        Op::Expect(Expected::Number) => "expect_number",
        Op::Expect(Expected::Sequence) => "expect_sequence",
        Op::Expect(Expected::Index) => "index",
        Op::Expect(Expected::Step) => "expect_step",
        Op::Defined => "defined",
        Op::Returned => "returned",
        Op::Read(Input::Line) => "read_line",
        Op::Read(Input::Int) => "read_int",
        Op::Read(Input::PromptedInt) => "prompt_int",
        Op::Read(Input::Decimal) => "read_decimal",
        Op::Read(Input::AskedDecimal) => "ask_decimal",
        Op::Read(Input::Number) => "read_number",
        Op::Print => "print",
        Op::Complain => "complain",
        Op::NewCell => "new_cell",
        Op::ReadCell => "read_cell",
        Op::WriteCell => "write_cell",
        Op::DeleteCell => "delete_cell",
        Op::Load => "load",
        Op::Force => "force",
        Op::Locate => "locate",
        Op::Stop => "stop",
        Op::Stopping => "stopping",
        Op::Keep => "keep",
        Op::HandOver => "hand_over",
        Op::List => "list_of",
        // These are written in C's own syntax.
        Op::Not | Op::And | Op::Or | Op::Choose | Op::Call(_) => "",
    };
    format!("rt_{name}")
}

pub fn text_literal(expr: &Expr) -> Option<&str> {
    if let ExprKind::Text(text) = &expr.kind { Some(text) } else { None }
}

fn callee(expr: &Expr) -> Option<FunctionId> {
    match &expr.kind {
        ExprKind::Let(_, result) => callee(result),
        ExprKind::Apply(Op::Call(callee), ..) => Some(*callee),
        _ => None,
    }
}

impl Generator<'_> {
    pub fn operation(&mut self, op: Op, operands: &[Expr], ty: Ty, at: u32) -> Code {
        if let Some(code) = self.is_typed().then(|| self.typed_operation(op, operands, at)).flatten() {
            return code;
        }
        let (name, spot) = (runtime_name(op), Spot::of(at, operands));
        match (op, operands, operands.first().and_then(text_literal)) {
            (Op::Not, [operand], _) => Code::new(self.value(operand, Repr::Bool).prefix("!"), Repr::Bool),
            (Op::List, ..) => self.list(operands, ty, at),
            (Op::Keep | Op::HandOver, [operand], _) => {
                let value = self.expr(operand);
                self.count(&name, value)
            }
            (Op::Print, [_, value], Some(label)) => {
                let arguments = [self.bytes(label), self.expr(value)];
                self.call("rt_print_labelled", arguments, Spot::plain(at))
            }
            (Op::Print | Op::Read(_), [_], Some(text)) => {
                let bytes = self.bytes(text);
                self.call(if op == Op::Print { "rt_print_bytes" } else { &name }, [bytes], Spot::plain(at))
            }
            (Op::Complain, _, Some(message)) => {
                let message = Code::other(self.string(message));
                self.call(&name, [message], spot)
            }
            (Op::Stop, [], _) => self.call(&name, [Code::new(C::atom(0), Repr::Int)], spot),
            _ => {
                let spot = match (op, operands) {
                    (Op::Print, _) => Spot::plain(at),
                    (Op::Expect(Expected::Index), [index]) => Spot::Operands(at, [Span::NONE, named(index)]),
                    (Op::Returned, [call]) => {
                        callee(call).map_or(spot, |callee| Spot::Named(at, &self.program[callee].name))
                    }
                    (Op::Add | Op::Subtract | Op::Multiply | Op::Negate | Op::Compare(_), _)
                        if operands.iter().all(|operand| operand.ty.is_number()) =>
                    {
                        Spot::Line(at)
                    }
                    _ => spot,
                };
                let arguments = self.exprs(operands);
                self.call(&name, arguments, spot)
            }
        }
    }

    fn list(&mut self, elements: &[Expr], ty: Ty, at: u32) -> Code {
        let (count, spot) = (Code::new(C::atom(elements.len()), Repr::Int), Spot::plain(at));
        let integers = match elements.iter().map(Expr::as_int).collect::<Option<Vec<i64>>>() {
            _ if elements.is_empty() => return self.call("rt_new_list", [count], spot),
            Some(integers) if integers.len() > LONGEST_INLINE_LIST => {
                self.table("int64_t", integers.into_iter().map(literal::integer).collect())
            }
            _ if self.repr(ty.element()) == Repr::Int => {
                C::Braces("int64_t[]", elements.iter().map(|element| self.value(element, Repr::Int)).collect())
            }
            // An array would be neater, but tcc cannot initialise one with structs.
            _ => {
                let mut arguments = vec![count.c, self.site(spot)];
                arguments.extend(elements.iter().map(|element| self.value(element, Repr::Value)));
                return Code::new(C::Call("rt_list_of".to_owned(), arguments), Repr::List);
            }
        };
        self.call("rt_list_of_ints", [count, Code::other(integers)], spot)
    }

    fn typed_operation(&mut self, op: Op, operands: &[Expr], at: u32) -> Option<Code> {
        let all = |test: fn(Ty) -> bool| operands.iter().all(|operand| test(operand.ty));
        let is_held = operands.first().is_some_and(|operand| self.program.is_held(operand));
        let spot = Spot::of(at, operands);
        let (function, spot) = match (op, operands) {
            (Op::Compare(comparison), [left, right]) => return self.typed_comparison(comparison, left, right),
            (Op::Divide | Op::Remainder, [left, right])
                if left.ty == Ty::INT && right.as_int().is_some_and(|n| n > 0) =>
            {
                let (left, right) = (self.value(left, Repr::Int), self.value(right, Repr::Int));
                return Some(Code::new(left.binary(if op == Op::Divide { "/" } else { "%" }, right), Repr::Int));
            }
            (Op::Divide | Op::Remainder, _) if all(|ty| ty == Ty::INT) => (runtime_name(op) + "_int", spot),
            (Op::Add | Op::Subtract | Op::Multiply | Op::Negate, _) if all(|ty| ty == Ty::INT) => {
                (runtime_name(op) + "_int", Spot::Line(at))
            }
            (Op::Add | Op::Subtract | Op::Multiply | Op::Divide, [left, right]) if is_decimal_pair(left, right) => {
                return Some(self.decimal_arithmetic(op, left, right, spot));
            }
            (Op::Negate, [operand]) if operand.ty == Ty::DECIMAL => {
                return Some(Code::new(self.double(operand).prefix("-"), Repr::Decimal));
            }
            (Op::ToDecimal, [operand]) if operand.ty.is_number() => {
                return Some(Code::new(self.double(operand), Repr::Decimal));
            }
            (Op::Add, [left, right]) if left.ty == Ty::TEXT && (right.ty == Ty::TEXT || right.ty.is_number()) => {
                let left = self.expr(left);
                let (function, right) = self.text_operand("rt_join", "rt_join_bytes", right);
                return Some(self.call(function, [left, right], Spot::plain(at)));
            }
            (Op::Index, [list, index]) if is_held && index.ty == Ty::INT && list.ty.is_list() => {
                let (arguments, repr) = (self.exprs(operands), self.repr(list.ty.element()));
                if repr == Repr::Value {
                    return Some(self.call("rt_get", arguments, spot));
                }
                let element = self.call("rt_at", arguments, spot).c.prefix("*").field(repr.member());
                return Some(Code::new(
                    if repr == Repr::Bool { element.binary("!=", C::atom(0)) } else { element },
                    repr,
                ));
            }
            (Op::Index, [text, index]) if is_held && index.ty == Ty::INT && text.ty == Ty::TEXT => {
                ("rt_character".to_owned(), spot)
            }
            (Op::Length, [list]) if is_held && list.ty.is_list() => ("rt_list_length".to_owned(), spot),
            (Op::Length, [text]) if is_held && text.ty == Ty::TEXT => ("rt_text_length".to_owned(), spot),
            (Op::Print, [value]) if value.ty == Ty::INT => ("rt_print_int".to_owned(), Spot::plain(at)),
            _ => return None,
        };
        let arguments = self.exprs(operands);
        Some(self.call(&function, arguments, spot))
    }

    /// Something to add to a text, and which function takes it: a literal needs no text of its own.
    pub fn text_operand(
        &mut self,
        general: &'static str,
        for_literal: &'static str,
        operand: &Expr,
    ) -> (&'static str, Code) {
        match text_literal(operand) {
            Some(text) => (for_literal, self.bytes(text)),
            None => (general, self.expr(operand)),
        }
    }

    /// Any number as a C `double`.
    fn double(&mut self, number: &Expr) -> C {
        match (number.as_int(), self.expr(number)) {
            (Some(integer), _) => C::Atom(format!("{:?}", integer as f64)),
            (_, code) if number.ty == Ty::DECIMAL || code.repr == Repr::Int => code.to(Repr::Decimal),
            (_, code) => self.pure("rt_as_double", [code]).c,
        }
    }

    fn decimal_arithmetic(&mut self, op: Op, left: &Expr, right: &Expr, spot: Spot) -> Code {
        let is_nonzero =
            right.as_int().is_some_and(|n| n != 0) || matches!(right.kind, ExprKind::Decimal(n) if n != 0.0);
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
        let are_texts = left.ty == Ty::TEXT && right.ty == Ty::TEXT;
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
                let arguments = [self.expr(left), self.bytes(text)];
                let is_same = self.pure("rt_text_is", arguments).c;
                if comparison == Comparison::Equal { is_same } else { is_same.prefix("!") }
            }
            _ if are_texts && self.program.is_held(left) && self.program.is_held(right) => {
                let arguments = [self.expr(left), self.expr(right)];
                self.pure("rt_order_texts", arguments).c.binary(symbol, C::atom(0))
            }
            _ => return None,
        };
        Some(Code::new(test, Repr::Bool))
    }
}

fn is_decimal_pair(left: &Expr, right: &Expr) -> bool {
    left.ty.is_number() && right.ty.is_number() && (left.ty == Ty::DECIMAL || right.ty == Ty::DECIMAL)
}
