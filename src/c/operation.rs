//! Operations in the form that works on any tagged values: a call into the runtime.

use super::calls::Spot;
use super::generator::Generator;
use super::repr::{Code, Repr};
use crate::ir::{Comparison, Expected, Expr, ExprKind, Input, Op, PassOp, Site, Ty};

pub fn comparison_name(comparison: Comparison) -> &'static str {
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
pub fn runtime_name(op: Op) -> String {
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
        Op::CodeAt => "code_of_operand",
        Op::Length => "length",
        Op::Upper => "upper",
        Op::Lower => "lower",
        Op::ToInt => "to_int",
        Op::ToDecimal => "to_decimal",
        Op::ToText => "to_text",
        Op::ParseNumber => "parse_number",
        Op::BuiltIn(function) => return function.row().c_name.to_owned(),
        Op::Pass(PassOp::LastWhole) => "last_whole",
        Op::Expect(Expected::Number) => "expect_number",
        Op::Expect(Expected::Sequence) => "expect_sequence",
        Op::Expect(Expected::List) => "expect_list",
        Op::Expect(Expected::Truth) => "expect_truth",
        Op::Expect(Expected::Index) => "index",
        Op::Expect(Expected::Step) => "expect_step",
        Op::Pass(PassOp::Defined) => "defined",
        Op::Returned => "returned",
        Op::Read(Input::Line) => "read_line",
        Op::Read(Input::Int) => "read_int",
        Op::Read(Input::PromptedInt) => "prompt_int",
        Op::Read(Input::Decimal) => "read_decimal",
        Op::Read(Input::AskedDecimal) => "ask_decimal",
        Op::Read(Input::Number) => "read_number",
        Op::Read(Input::WholeNumber) => "read_whole_number",
        Op::Read(Input::NumberAsDecimal) => "read_as_decimal",
        Op::Print => "print",
        Op::PrintPart => "print_part",
        Op::Complain => "complain",
        Op::NewCell => "new_cell",
        Op::ReadCell => "read_cell",
        Op::WriteCell => "write_cell",
        Op::DeleteCell => "delete_cell",
        Op::Load => "load",
        Op::Force => "force",
        Op::Locate => "locate",
        Op::Stop => "stop_with",
        Op::Pass(PassOp::Stopping) => "stopping",
        Op::Pass(PassOp::AssumeInt) => "assume_int",
        Op::Pass(PassOp::EndSpeculation) => "end_speculation",
        Op::Pass(PassOp::Keep) => "keep",
        Op::Pass(PassOp::HandOver) => "hand_over",
        Op::Pass(PassOp::Take) => "take",
        Op::Pass(PassOp::TakeItem) => "take_item",
        Op::Pass(PassOp::TakeBehind) => "take_behind",
        Op::Pass(PassOp::WayToItem) => "way_to_item",
        Op::Pass(PassOp::WayBehind) => "way_behind",
        // These are for plain values only.
        Op::Pass(
            PassOp::Plain(_)
            | PassOp::Inside
            | PassOp::UnsharedItem
            | PassOp::IsSmall
            | PassOp::IsInside
            | PassOp::IsUnshared,
        ) => "",
        // These are written as macros, or in C's own syntax.
        Op::List | Op::Pass(PassOp::Sum) | Op::Not | Op::And | Op::Or | Op::Choose | Op::Call(_) => "",
    };
    format!("rt_{name}")
}

pub fn text_literal(expr: &Expr) -> Option<&str> {
    if let ExprKind::Text(text) = &expr.kind { Some(text) } else { None }
}

impl Generator<'_> {
    pub fn operation(&mut self, op: Op, operands: &[Expr], ty: Ty, site: Site) -> Code {
        self.usage.note_operation(op, operands);
        if let Some(code) = self.is_fast().then(|| self.fast_operation(op, operands, ty, site)).flatten() {
            return code;
        }
        if let Some(code) = self.is_typed().then(|| self.typed_operation(op, operands, ty, site)).flatten() {
            return code;
        }
        let (name, spot, at) = (runtime_name(op), Spot::Operands(site), site.at);
        match (op, operands, operands.first().and_then(text_literal)) {
            (Op::Not, [operand], _) => Code::new(self.value(operand, Repr::Bool).prefix("!"), Repr::Bool),
            (Op::List, ..) => self.list(operands, ty, at),
            (Op::Pass(PassOp::Keep | PassOp::HandOver), [operand], _) => {
                let value = self.expr(operand);
                self.count(&name, value)
            }
            (Op::Pass(PassOp::Take), [variable], _) => {
                let variable = self.expr(variable);
                let repr = variable.repr;
                self.pure(&repr.variant(&name), [variable.address(repr)])
            }
            (Op::Pass(PassOp::Sum), ..) => self.sum(operands, at),
            // A tagged loop compares its counter with any number.
            (Op::Pass(PassOp::LastWhole), [last, _], _) if !self.is_typed() => self.expr(last),
            (Op::Print, [_, value], Some(label)) => {
                let arguments = [self.literal(label), self.expr(value)];
                self.call(&self.variant_for("rt_print_labelled", arguments[1].repr), arguments, Spot::Line(at))
            }
            (Op::Read(_), [_], Some(prompt)) => {
                let prompt = self.literal(prompt);
                self.call(&name, [prompt], Spot::Line(at))
            }
            (Op::Complain, _, Some(message)) => {
                let message = Code::other(self.string(message));
                self.call(&name, [message], spot)
            }
            (Op::WriteCell, [value, pointer], _) => {
                let name = self.variant_for(&name, self.repr(value.ty));
                let arguments = [self.expr(pointer), self.expr(value)];
                self.call(&name, arguments, spot)
            }
            (Op::Stop, [], _) => self.pure("rt_stop", []),
            _ => {
                let spot = match (op, operands) {
                    (Op::Print | Op::PrintPart, _) => Spot::Line(at),
                    (Op::Expect(Expected::Index), _) => {
                        Spot::Operands(Site { at, operands: [site.operands[1], site.operands[0]] })
                    }
                    (Op::Pass(PassOp::Defined), [read]) => read
                        .as_var()
                        .or(read.taken_from())
                        .map_or(spot, |read| Spot::Named(at, &self.program[read].name)),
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
}
