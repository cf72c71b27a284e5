//! Operations in the form that works on any tagged values: a call into the runtime, such as `rt_add(a, b)`.

use super::Generator;
use super::calls::Spot;
use crate::c::repr::{Code, Repr};
use crate::ir::{Comparison, Expected, Expr, Input, Op, PassOp, Site, Ty};

impl Generator<'_> {
    /// The best form that the style and the operands' types allow.
    pub fn operation(&mut self, op: Op, operands: &[Expr], ty: Ty, site: Site) -> Code {
        if let [whole, selector] = operands
            && let Some(field) = selector.as_field()
        {
            return self.field(op, whole, field, site);
        }
        if self.is_fast()
            && let Some(code) = self.fast_operation(op, operands, ty, site)
        {
            return code;
        }
        if self.is_typed()
            && let Some(code) = self.typed_operation(op, operands, ty, site)
        {
            return code;
        }
        if let Some(code) = self.irregular_operation(op, operands, ty, site) {
            return code;
        }
        let program = self.program;
        let spot = match (op, operands) {
            (Op::Print | Op::PrintPart, _) => Spot::Line(site.at),
            // `rt_index` shows its operand as the second, which is where it stands in `l[i]`.
            (Op::Expect(Expected::Index), _) => {
                let [index, none] = site.operands;
                Spot::Operands(Site { at: site.at, operands: [none, index] })
            }
            (Op::Pass(PassOp::Defined), [read]) => match read.as_var().or(read.taken_from()) {
                Some(variable) => Spot::Named(site.at, &program[variable].name),
                None => Spot::Operands(site),
            },
            // On numbers these can only overflow, and that message shows no operand.
            (Op::Add | Op::Subtract | Op::Multiply | Op::Negate | Op::Compare(_), _)
                if operands.iter().all(|operand| operand.ty.is_number()) =>
            {
                Spot::Line(site.at)
            }
            _ => Spot::Operands(site),
        };
        if matches!(op, Op::Print | Op::PrintPart | Op::Expect(_) | Op::Returned | Op::Pass(PassOp::Defined)) {
            // These are about a value's kind, so its tag is worth seeing.
            return self.call_on(&runtime_name(op), operands, spot);
        }
        self.call_with_types(&runtime_name(op), operands, ty, spot)
    }

    /// The operations that are not simply one function of their operands' values.
    fn irregular_operation(&mut self, op: Op, operands: &[Expr], ty: Ty, site: Site) -> Option<Code> {
        let line = Spot::Line(site.at);
        Some(match (op, operands) {
            (Op::Not, [operand]) => Code::new(self.value(operand, Repr::Bool).prefix("!"), Repr::Bool),
            (Op::List, _) => self.list(operands, ty, site.at),
            (Op::Dictionary, _) => self.dictionary(operands, ty, site.at),
            (Op::Record(kind), _) => self.new_record(kind, operands, site.at),
            (Op::Pass(PassOp::Sum), _) => self.sum(operands, site.at),
            (Op::Pass(PassOp::Keep | PassOp::HandOver), [operand]) => {
                let value = self.expr(operand);
                self.count(&runtime_name(op), value)
            }
            (Op::Pass(PassOp::Take), [variable]) => self.empty("rt_take", variable),
            // A tagged loop compares its counter with any number.
            (Op::Pass(PassOp::LastWhole), [last, _]) if !self.is_typed() => self.expr(last),
            (Op::Print | Op::PrintPart, [only]) => {
                let text = self.literal(only.as_text()?);
                self.call(&(runtime_name(op) + "_literal"), [text], line)
            }
            (Op::Print, [_, _, ..]) => self.print_several(operands, "\n", site.at),
            (Op::PrintPart, [_, _, ..]) => self.print_several(operands, "", site.at),
            (Op::Read(_), [prompt]) => {
                let prompt = self.literal(prompt.as_text()?);
                self.call(&runtime_name(op), [prompt], line)
            }
            (Op::Complain, [message]) => {
                let message = Code::other(self.string(message.as_text()?));
                self.call("rt_complain", [message], Spot::Operands(site))
            }
            (Op::WriteCell, [value, cell]) => {
                let function = self.variant_for("rt_write_cell", self.repr(value.ty));
                let arguments = [self.expr(cell), self.expr(value)];
                self.call(&function, arguments, Spot::Operands(site))
            }
            (Op::Stop, []) => self.pure("rt_stop", []),
            _ => return None,
        })
    }

    /// Calls `rt_take` or `rt_clear` on a variable.
    pub fn empty(&mut self, function: &str, variable: &Expr) -> Code {
        let variable = self.expr(variable);
        let repr = variable.repr;
        self.pure(&repr.variant(function), [variable.address(repr)])
    }
}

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

/// The runtime function that does an operation.
pub fn runtime_name(op: Op) -> String {
    let name = match op {
        Op::BuiltIn(function) => return function.row().c_name.to_owned(),
        Op::Add => "add",
        Op::Subtract => "subtract",
        Op::Multiply => "multiply",
        Op::Divide => "divide",
        Op::Remainder => "remainder",
        Op::Negate => "negate",
        Op::Factorial => "factorial",
        Op::Compare(comparison) => comparison_name(comparison),
        Op::Index => "item",
        Op::Items => "items",
        Op::Remove => "removed",
        Op::Insert => "inserted",
        Op::CodeAt => "code_of_operand",
        Op::Length => "length",
        Op::Upper => "upper",
        Op::Lower => "lower",
        Op::ToInt => "to_int",
        Op::ToDecimal => "to_decimal",
        Op::ToText => "to_text",
        Op::ParseNumber => "parse_number",
        Op::Expect(Expected::Number) => "expect_number",
        Op::Expect(Expected::Sequence) => "expect_sequence",
        Op::Expect(Expected::List) => "expect_list",
        Op::Expect(Expected::Truth) => "expect_truth",
        Op::Expect(Expected::Index) => "index",
        Op::Expect(Expected::Step) => "expect_step",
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
        Op::Pass(PassOp::Defined) => "defined",
        Op::Pass(PassOp::LastWhole) => "last_whole",
        Op::Pass(PassOp::Stopping) => "stopping",
        Op::Pass(PassOp::AssumeInt) => "assume_int",
        Op::Pass(PassOp::StartAgain) => "start_again",
        Op::Pass(PassOp::EndSpeculation) => "end_speculation",
        Op::Pass(PassOp::DecimalToBits) => "bits_of",
        Op::Pass(PassOp::DecimalFromBits) => "from_bits",
        Op::Pass(PassOp::IsStretchOf) => "is_stretch_of",
        Op::Pass(PassOp::IsSmall) => "is_small",
        Op::Pass(PassOp::IsInside) => "is_inside",
        Op::Pass(PassOp::IsUnshared) => "is_unshared",
        Op::Pass(PassOp::UnsharedItem) => "unshared_row",
        Op::Pass(PassOp::Prepend) => "prepend",
        Op::Pass(PassOp::Swap) => "swap",
        Op::Pass(PassOp::Keep) => "keep",
        Op::Pass(PassOp::HandOver) => "hand_over",
        Op::Pass(PassOp::Take) => "take",
        Op::Pass(PassOp::TakeItem) => "take_item",
        Op::Pass(PassOp::TakeBehind) => "take_behind",
        Op::Pass(PassOp::WayToItem) => "way_to_item",
        Op::Pass(PassOp::WayBehind) => "way_behind",
        Op::List | Op::Dictionary | Op::Record(_) | Op::Not | Op::And | Op::Or | Op::Choose | Op::Call(_) => {
            unreachable!("C has its own {op:?}")
        }
        Op::Pass(PassOp::Sum | PassOp::Plain(_) | PassOp::Inside | PassOp::Present | PassOp::Reserve) => {
            unreachable!("{op:?} is no function's")
        }
    };
    format!("rt_{name}")
}
