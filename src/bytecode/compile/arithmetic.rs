//! Arithmetic on operands whose kinds are known, which needs no tags.

use super::Compiler;
use crate::bytecode::code::Meaning;
use crate::bytecode::formula::Formula;
use crate::bytecode::instruction::Instruction;
use crate::bytecode::operand::{Kind, Operand, Word};
use crate::ir::{Arithmetic, Expr, Op, Site, Ty};

impl Compiler<'_> {
    /// `None`, with nothing compiled, if the operation has no instruction for words of these types.
    pub(super) fn on_words(
        &mut self,
        ty: Ty,
        op: Op,
        exprs: &[Expr],
        site: Site,
        wish: Option<Operand>,
    ) -> Option<Operand> {
        let kind = Kind::of(ty)?;
        let kinds: Option<Vec<Kind>> = exprs.iter().map(|operand| Formula::kind_of_operand(op, operand.ty)).collect();
        let formula = kinds.as_deref().and_then(|kinds| Formula::for_operation(op, kinds)).filter(|own| own.1 == kind);
        let are_numbers = exprs.iter().all(|operand| operand.ty.is_number());
        let operator = Arithmetic::of(op).filter(|&operator| match kind {
            Kind::Int => kinds == Some(vec![Kind::Int; 2]),
            _ => are_numbers && exprs.len() == 2 && operator != Arithmetic::Remainder,
        });
        if op == Op::ToDecimal && are_numbers {
            return Some(Operand::Word(self.decimal(&exprs[0]), Kind::Decimal));
        } else if formula.is_none() && operator.is_none() {
            return None;
        }

        let free = self.next;
        // The message for a division by zero shows each operand as the kind of number that it is.
        let may_fail = op == Op::Divide && !crate::analysis::is_nonzero(&exprs[1]);
        let operands = if operator.is_some() && kind == Kind::Decimal && !may_fail {
            self.decimals(exprs)
        } else {
            self.operands(exprs)
        };
        let [left, right] = [operands[0], operands[operands.len() - 1]];
        // The result's register is chosen last, so that it can be one that an operand has left free.
        let make: Box<dyn Fn(Word) -> Instruction> = match (formula, operator, kinds) {
            (Some((formula, _)), _, Some(kinds)) => {
                let left = self.as_word(left, kinds[0]);
                let right = if kinds.len() == 1 { left } else { self.as_word(right, kinds[1]) };
                Box::new(move |to| Instruction::Compute { to, formula, left, right })
            }
            (_, Some(operator), _) if kind == Kind::Int => self.on_integers(operator, left, right),
            (_, operator, _) => {
                let [left, right] = [left, right].map(|operand| self.as_word(operand, Kind::Decimal));
                Box::new(move |to| match operator {
                    Some(Arithmetic::Add) => Instruction::AddDecimals { to, left, right },
                    Some(Arithmetic::Subtract) => Instruction::SubtractDecimals { to, left, right },
                    Some(Arithmetic::Multiply) => Instruction::MultiplyDecimals { to, left, right },
                    _ => Instruction::DivideDecimals { to, left, right },
                })
            }
        };
        self.next = free;
        let to = self.word_for(kind, wish);
        let result = Operand::Word(to, kind);
        self.emit_meaning(make(to), Meaning::Operation { op, operands, to: Some(result), site });
        Some(result)
    }

    fn on_integers(&mut self, operator: Arithmetic, left: Operand, right: Operand) -> Box<dyn Fn(Word) -> Instruction> {
        let small = |operand: Operand| self.known_integer(operand).and_then(|integer| i32::try_from(integer).ok());
        let commutes = matches!(operator, Arithmetic::Add | Arithmetic::Multiply);
        let (left, right) = if commutes && small(left).is_some() { (right, left) } else { (left, right) };
        let constant = small(right);
        let left = self.as_word(left, Kind::Int);
        match (operator, constant) {
            (Arithmetic::Add, Some(right)) => Box::new(move |to| Instruction::AddConstant { to, left, right }),
            (Arithmetic::Subtract, Some(right @ 0..)) => {
                Box::new(move |to| Instruction::AddConstant { to, left, right: -right })
            }
            (Arithmetic::Multiply, Some(right)) => {
                Box::new(move |to| Instruction::MultiplyConstant { to, left, right })
            }
            (Arithmetic::Divide, Some(right @ 1..)) => {
                Box::new(move |to| Instruction::DivideConstant { to, left, right })
            }
            (Arithmetic::Remainder, Some(right @ 1..)) => {
                Box::new(move |to| Instruction::RemainderConstant { to, left, right })
            }
            _ => {
                let right = self.as_word(right, Kind::Int);
                Box::new(move |to| match operator {
                    Arithmetic::Add => Instruction::Add { to, left, right },
                    Arithmetic::Subtract => Instruction::Subtract { to, left, right },
                    Arithmetic::Multiply => Instruction::Multiply { to, left, right },
                    Arithmetic::Divide => Instruction::Divide { to, left, right },
                    _ => Instruction::Remainder { to, left, right },
                })
            }
        }
    }

    /// Any number as a decimal. An element of a list of numbers is converted as it is read.
    fn decimal(&mut self, number: &Expr) -> Word {
        let is_element = number.op() == Some(Op::Index);
        let operand =
            if is_element { self.read_part(number, Some(Kind::Decimal), None) } else { self.expr(number, None) };
        self.as_word(operand, Kind::Decimal)
    }

    /// The same for the two operands of one instruction.
    pub(super) fn decimals(&mut self, numbers: &[Expr]) -> Vec<Operand> {
        let left = Operand::Word(self.decimal(&numbers[0]), Kind::Decimal);
        let left = self.steady(left, numbers[1..].iter());
        vec![left, Operand::Word(self.decimal(&numbers[1]), Kind::Decimal)]
    }
}
