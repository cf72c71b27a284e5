//! The operations and built-in functions that have a quick way on words, besides `+` and its kin.

use super::operand::Kind;
use crate::ir::{BuiltIn, Op, Ty};
use crate::runtime::operator::whole_part;

#[derive(Clone, Copy, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Formula {
    Negate,
    NegateDecimal,
    Absolute,
    AbsoluteDecimal,
    Truncate,
    Floor,
    Root,
    Greater,
    Lesser,
    Modulo,
    Power,
    PowerDecimal,
    GreaterDecimal,
    LesserDecimal,
}

impl Formula {
    /// The kind of word as which an operation takes an operand. A root is that of a decimal, whatever the number was.
    pub fn kind_of_operand(op: Op, ty: Ty) -> Option<Kind> {
        if op == Op::BuiltIn(BuiltIn::SquareRoot) && ty.is_number() { Some(Kind::Decimal) } else { Kind::of(ty) }
    }

    /// The formula for an operation on words of some kinds, and the kind of its result.
    pub fn for_operation(op: Op, operands: &[Kind]) -> Option<(Formula, Kind)> {
        use Kind::{Decimal, Int};
        Some(match (op, operands) {
            (Op::Negate, [Int]) => (Formula::Negate, Int),
            (Op::Negate, [Decimal]) => (Formula::NegateDecimal, Decimal),
            (Op::ToInt, [Decimal]) => (Formula::Truncate, Int),
            (Op::BuiltIn(BuiltIn::Absolute), [Int]) => (Formula::Absolute, Int),
            (Op::BuiltIn(BuiltIn::Absolute), [Decimal]) => (Formula::AbsoluteDecimal, Decimal),
            (Op::BuiltIn(BuiltIn::Floor), [Decimal]) => (Formula::Floor, Int),
            (Op::BuiltIn(BuiltIn::SquareRoot), [Decimal]) => (Formula::Root, Decimal),
            (Op::BuiltIn(BuiltIn::GreaterOf), [Int, Int]) => (Formula::Greater, Int),
            (Op::BuiltIn(BuiltIn::LesserOf), [Int, Int]) => (Formula::Lesser, Int),
            (Op::BuiltIn(BuiltIn::Modulo), [Int, Int]) => (Formula::Modulo, Int),
            (Op::BuiltIn(BuiltIn::Power), [Int, Int]) => (Formula::Power, Int),
            (Op::BuiltIn(BuiltIn::Power), [Decimal, Int]) => (Formula::PowerDecimal, Decimal),
            (Op::BuiltIn(BuiltIn::GreaterOf), [Decimal, Decimal]) => (Formula::GreaterDecimal, Decimal),
            (Op::BuiltIn(BuiltIn::LesserOf), [Decimal, Decimal]) => (Formula::LesserDecimal, Decimal),
            _ => return None,
        })
    }

    /// `None` for operands that are at all unusual.
    #[inline(always)]
    pub fn quickly(self, left: u64, right: u64) -> Option<u64> {
        let (integer, other, decimal) = (left as i64, right as i64, f64::from_bits(left));
        Some(match self {
            Formula::Negate => integer.checked_neg()? as u64,
            Formula::NegateDecimal => (-decimal).to_bits(),
            Formula::Absolute => integer.checked_abs()? as u64,
            Formula::AbsoluteDecimal => decimal.abs().to_bits(),
            Formula::Truncate => whole_part(decimal)? as u64,
            Formula::Floor => whole_part(decimal).filter(|_| decimal >= 0.0)? as u64,
            Formula::Root => (decimal >= 0.0).then(|| decimal.sqrt().to_bits())?,
            Formula::Greater => integer.max(other) as u64,
            Formula::Lesser => integer.min(other) as u64,
            Formula::Power => integer.checked_pow(other.try_into().ok()?)? as u64,
            Formula::PowerDecimal => (other == 2).then_some((decimal * decimal).to_bits())?,
            Formula::GreaterDecimal => {
                if decimal.partial_cmp(&f64::from_bits(right))?.is_lt() {
                    right
                } else {
                    left
                }
            }
            Formula::LesserDecimal => {
                if decimal.partial_cmp(&f64::from_bits(right))?.is_gt() {
                    right
                } else {
                    left
                }
            }
            Formula::Modulo => (other > 0).then(|| integer.rem_euclid(other) as u64)?,
        })
    }
}
