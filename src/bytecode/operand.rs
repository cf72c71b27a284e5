//! Where an instruction finds its operands.
//!
//! A call has two banks of registers. A *word* is 64 bits with no tag, for what is known to be an integer, a decimal, a
//! truth value or a character. A *value* register holds a tagged `Value`, for everything else.

use crate::ir::Ty;
use crate::runtime::value::Value;
use crate::runtime::wide::Wide;

/// A word register of the current call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Word(pub u32);

/// A word register of the top level, as a function sees it.
#[derive(Clone, Copy)]
pub struct GlobalWord(pub u32);

/// What the bits of a word stand for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Int,
    Decimal,
    Bool,
    Char,
}

impl Kind {
    /// `None` for a type that needs a value register.
    pub fn of(ty: Ty) -> Option<Kind> {
        let kinds =
            [(Ty::Int, Kind::Int), (Ty::Decimal, Kind::Decimal), (Ty::Bool, Kind::Bool), (Ty::Char, Kind::Char)];
        kinds.into_iter().find(|(own, _)| *own == ty).map(|(_, kind)| kind)
    }

    #[inline(always)]
    pub fn boxed(self, bits: u64) -> Value {
        match self {
            Kind::Int => Value::Int(bits as i64),
            Kind::Decimal => Value::Decimal(Wide::from_bits(bits)),
            Kind::Bool => Value::Bool(Wide::from_bits(bits)),
            Kind::Char => Value::Char(Wide::from_bits(bits)),
        }
    }

    /// Types have shown that the value is of this kind, or else an integer where a decimal is wanted.
    /// `None` for a value that is no word.
    #[inline(always)]
    pub fn unboxed(self, value: &Value) -> Option<u64> {
        match *value {
            Value::Int(integer) if self == Kind::Decimal => Some((integer as f64).to_bits()),
            Value::Int(integer) => Some(integer as u64),
            Value::Decimal(decimal) => Some(decimal.bits()),
            Value::Bool(truth) => Some(truth.bits()),
            Value::Char(letter) => Some(letter.bits()),
            _ => None,
        }
    }

    /// `None` for a value that is no word.
    pub fn of_value(value: &Value) -> Option<Kind> {
        let is_own = |kind: &Kind| std::mem::discriminant(&kind.boxed(0)) == std::mem::discriminant(value);
        [Kind::Int, Kind::Decimal, Kind::Bool, Kind::Char].into_iter().find(is_own)
    }
}

/// Where a tagged value is: a number, and in its two lowest bits a `Mode` that says what that counts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slot(i32);

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// A value register of the current call.
    Local,
    /// The same, which the instruction that reads it leaves empty. Were it still a holder, a later change would copy.
    Spent,
    /// A value register of the top level or, below 0, a constant.
    Global,
    /// The register whose address is in this word.
    Behind,
}

impl Slot {
    pub fn new(mode: Mode, number: i32) -> Slot {
        Slot(number << 2 | mode as i32)
    }

    #[inline(always)]
    pub fn number(self) -> i32 {
        self.0 >> 2
    }

    #[inline(always)]
    pub fn mode(self) -> Mode {
        match self.0 & 3 {
            0 => Mode::Local,
            1 => Mode::Spent,
            2 => Mode::Global,
            _ => Mode::Behind,
        }
    }

    pub fn with_mode(self, mode: Mode) -> Slot {
        Slot::new(mode, self.number())
    }

    pub fn is_constant(self) -> bool {
        self.number() < 0
    }
}

/// An operand in either bank.
#[derive(Clone, Copy, PartialEq)]
pub enum Operand {
    Word(Word, Kind),
    Value(Slot),
}

/// An index or an integer key, as a word plus a constant: `i - 1`, or just `2`. Or else the position of a field.
#[derive(Clone, Copy)]
pub struct Index {
    pub word: Word,
    pub offset: i32,
}

impl Index {
    /// No call has these registers, so they read as 0.
    pub const NO_WORD: Word = Word(u32::MAX >> 2);
    pub const FIELD: Word = Word(Index::NO_WORD.0 - 1);
}

/// The position of the instruction that a jump leads to.
#[derive(Clone, Copy)]
pub struct Target(pub u32);

/// The value registers that a return empties. Those before them are references, which the caller takes back.
#[derive(Clone, Copy)]
pub struct Held {
    pub first: u32,
    pub count: u32,
}
