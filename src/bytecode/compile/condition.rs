//! Conditions, as jumps. `a < b and c` makes no truth value: each part jumps away if it settles the matter.

use super::Compiler;
use crate::bytecode::code::Meaning;
use crate::bytecode::instruction::{Instruction, Test};
use crate::bytecode::operand::{Kind, Operand, Target, Word};
use crate::ir::{Comparison, Expr, ExprKind, Op, Site, Ty};

impl Compiler<'_> {
    /// Jumps if a condition comes out as `sense`, and otherwise goes on.
    pub(super) fn jump_if(&mut self, condition: &Expr, sense: bool, target: Target) {
        let free = self.next;
        match &condition.kind {
            ExprKind::Bool(truth) if *truth == sense => self.emit(Instruction::Jump { target }),
            ExprKind::Bool(_) => {}
            ExprKind::Let(bindings, result) => {
                self.bind(bindings);
                self.jump_if(result, sense, target);
            }
            ExprKind::Apply(Op::Not, operands, _) => self.jump_if(&operands[0], !sense, target),
            ExprKind::Apply(op @ (Op::And | Op::Or), operands, _) => {
                let (settling, rest) = (*op == Op::Or, self.label());
                self.jump_if(&operands[0], settling, if settling == sense { target } else { rest });
                self.jump_if(&operands[1], sense, target);
                self.place(rest);
            }
            ExprKind::Apply(Op::Compare(comparison), operands, site) => {
                self.compare(Test::new(*comparison, sense), operands, *site, target);
            }
            _ => {
                let left = self.word(condition, Kind::Bool);
                self.compare_with_constant(
                    if sense { Comparison::Unequal } else { Comparison::Equal },
                    left,
                    0,
                    target,
                );
            }
        }
        self.next = free;
    }

    /// A condition whose value is wanted.
    pub(super) fn truth_value(&mut self, condition: &Expr, wish: Option<Operand>) -> Operand {
        let (to, is_false, end) = (self.word_for(Kind::Bool, wish), self.label(), self.label());
        self.jump_if(condition, false, is_false);
        self.emit(Instruction::Constant { to, bits: 1, kind: Kind::Bool });
        self.emit(Instruction::Jump { target: end });
        self.place(is_false);
        self.emit(Instruction::Constant { to, bits: 0, kind: Kind::Bool });
        self.place(end);
        Operand::Word(to, Kind::Bool)
    }

    fn compare(&mut self, test: Test, exprs: &[Expr], site: Site, target: Target) {
        let types = [exprs[0].ty, exprs[1].ty];
        if types.contains(&Ty::Decimal) && types.iter().all(|ty| ty.is_number()) {
            let operands = self.decimals(exprs);
            let [left, right] = [0, 1].map(|position| self.as_word(operands[position], Kind::Decimal));
            return self.emit(Instruction::JumpIfDecimals { left, test, right, target });
        }
        let operands = self.operands(exprs);
        let (left, right) = (operands[0], operands[1]);
        let has_order = types[0] != Ty::Bool || !test.comparison.is_order() || self.program.settings.orders_all;
        let Some(kind) = Kind::of(types[0]).filter(|_| types[0] == types[1] && has_order) else {
            let meaning = Meaning::Operation { op: Op::Compare(test.comparison), operands, to: None, site };
            return self.emit_meaning(Instruction::JumpIfValues { left, test, right, target }, meaning);
        };
        let comparison = if test.sense { test.comparison } else { test.comparison.opposite() };
        let (comparison, left, right) =
            if self.known(left).is_some() { (comparison.mirrored(), right, left) } else { (comparison, left, right) };
        let left = self.as_word(left, kind);
        match self.known_integer(right).filter(|&constant| constant != i64::MIN && constant != i64::MAX) {
            Some(constant) => self.compare_with_constant(comparison, left, constant, target),
            None => {
                let right = self.as_word(right, kind);
                self.compare_words(comparison, left, right, target);
            }
        }
    }

    pub(super) fn compare_words(&mut self, comparison: Comparison, left: Word, right: Word, target: Target) {
        self.emit(match comparison {
            Comparison::Equal => Instruction::JumpIfEqual { left, right, target },
            Comparison::Unequal => Instruction::JumpIfUnequal { left, right, target },
            Comparison::Less => Instruction::JumpIfLess { left, right, target },
            Comparison::AtMost => Instruction::JumpIfAtMost { left, right, target },
            Comparison::Greater => Instruction::JumpIfLess { left: right, right: left, target },
            Comparison::AtLeast => Instruction::JumpIfAtMost { left: right, right: left, target },
        });
    }

    fn compare_with_constant(&mut self, comparison: Comparison, left: Word, right: i64, target: Target) {
        self.emit(match comparison {
            Comparison::Equal => Instruction::JumpIfIs { left, right, target },
            Comparison::Unequal => Instruction::JumpIfIsNot { left, right, target },
            Comparison::Less => Instruction::JumpIfBelow { left, right, target },
            Comparison::AtMost => Instruction::JumpIfBelow { left, right: right + 1, target },
            Comparison::Greater => Instruction::JumpIfAbove { left, right, target },
            Comparison::AtLeast => Instruction::JumpIfAbove { left, right: right - 1, target },
        });
    }
}
