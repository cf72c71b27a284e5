//! The operations that an expression can apply. `facts.rs` says what each one does besides giving a result.

use super::{BuiltIn, FunctionId, RecordKind};

/// What a front end can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    Factorial,
    Compare(Comparison),
    Not,
    And,
    Or,
    /// A condition, the value if it holds, and the value if not.
    Choose,
    /// A list literal.
    List,
    /// A dictionary literal: each key, and then its value.
    Dictionary,
    /// A record with these values for its fields.
    Record(RecordKind),
    /// The part of a value that an index, a key or a field selects.
    Index,
    /// What a loop walks through: a list or a text as it is, or the keys of a dictionary.
    Items,
    /// Its first operand without the part that its second selects. It is always assigned to where the first came from.
    Remove,
    /// In the same way, a list with one more element: the list, an index, and the element.
    Insert,
    /// The code of the character at an index of a text.
    CodeAt,
    Length,
    Upper,
    Lower,
    ToInt,
    ToDecimal,
    ToText,
    ParseNumber,
    BuiltIn(BuiltIn),
    /// Its operand, which has to be of a certain kind.
    Expect(Expected),
    /// Its operand, a call that may have returned nothing.
    Returned,
    Read(Input),
    /// Prints its operands with nothing between them, and then a line break.
    Print,
    /// The same with no line break.
    PrintPart,
    /// Reports its operand as an error that does not stop the program, and gives NaN.
    Complain,
    NewCell,
    /// The front end gives the type.
    ReadCell,
    /// A value, and then the pointer to its cell: they are evaluated in that order.
    WriteCell,
    DeleteCell,
    /// What a pointer leads to. The front end gives the type.
    Load,
    /// Evaluates a thunk. The front end gives the type.
    Force,
    /// A pointer to a thunk's place.
    Locate,
    Call(FunctionId),
    /// Asks to end the program, with a status if it has an operand; a `Return` follows.
    Stop,
    Pass(PassOp),
}

/// What only passes make. The interpreter runs a program as its front end left it, so it never meets one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PassOp {
    /// Its operand, a variable that may have no value yet.
    Defined,
    /// Its operands added from left to right, once all are evaluated. They are texts or numbers.
    Sum,
    /// `+`, which may put its left operand in front of its right one, where that is.
    Prepend,
    /// A list with the elements at two indices swapped, which are inside it. It is assigned to where it came from.
    Swap,
    /// Its first operand, a new list. The sum of the other two is a guess at how many elements will be appended to it.
    Reserve,
    /// Arithmetic on integers that cannot overflow. A division has no negative operand and no zero divisor, and unless
    /// its divisor is a literal, both operands fit in 32 bits.
    Plain(Arithmetic),
    /// The last integer that a loop with the step of its second operand reaches, going up to its first.
    LastWhole,
    /// Whether the program has asked to end.
    Stopping,

    /// Its operand, if that is an integer of at most 2^60 either way. If not, the program's fallback takes over.
    AssumeInt,
    /// Lets the fallback take over.
    StartAgain,
    /// Says that no `AssumeInt` is left to come.
    EndSpeculation,
    /// The integer that has the same 64 bits as a decimal, and the other way round.
    DecimalToBits,
    DecimalFromBits,
    /// Whether its first operand, a list of integers, is one of the stretches that its second is cut into. The third
    /// is the length of those.
    IsStretchOf,

    /// Its operand, an index that is known to be in range. In a place, its list is also known not to be shared.
    Inside,
    /// Its operand, a record that is known not to be `nil`.
    Present,
    /// Whether an integer fits in 32 bits, so that a sum or a product of two such cannot overflow.
    IsSmall,
    /// Whether a list has an element at an index, or a text is known to be ASCII as far as there.
    IsInside,
    /// Whether a list has only one holder.
    IsUnshared,
    /// As `Index`, for a list inside an unshared list, with no check. It is first copied in its place, if it is shared.
    UnsharedItem,

    /// Counts one more holder of its operand, until a `HandOver`.
    Keep,
    /// Counts one holder less, without freeing its operand.
    HandOver,
    /// The value of its operand, a variable, which is left empty.
    Take,
    /// As `Index`, and the element is left empty unless its list is shared.
    TakeItem,
    /// As `Load`, in the same way.
    TakeBehind,
    /// As `Index`, on the way to a `TakeItem`. From a shared list it gives a copy, out of which nothing moves.
    WayToItem,
    /// As `Load`, in the same way.
    WayBehind,
}

impl Op {
    /// Whether its first operand decides which of the others are evaluated.
    pub fn is_lazy(self) -> bool {
        matches!(self, Op::And | Op::Or | Op::Choose)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
}

impl Arithmetic {
    /// What an operation computes, whether or not it is checked.
    pub fn of(op: Op) -> Option<Arithmetic> {
        use Arithmetic::{Add, Divide, Multiply, Negate, Remainder, Subtract};
        if let Op::Pass(PassOp::Plain(arithmetic)) = op {
            return Some(arithmetic);
        }
        [Add, Subtract, Multiply, Divide, Remainder, Negate]
            .into_iter()
            .find(|arithmetic| arithmetic.checked_op() == op)
    }

    pub fn checked_op(self) -> Op {
        match self {
            Arithmetic::Add => Op::Add,
            Arithmetic::Subtract => Op::Subtract,
            Arithmetic::Multiply => Op::Multiply,
            Arithmetic::Divide => Op::Divide,
            Arithmetic::Remainder => Op::Remainder,
            Arithmetic::Negate => Op::Negate,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Arithmetic::Add => "+",
            Arithmetic::Subtract | Arithmetic::Negate => "-",
            Arithmetic::Multiply => "*",
            Arithmetic::Divide => "/",
            Arithmetic::Remainder => "%",
        }
    }

    /// What it gives for these operands, unless that fails or overflows.
    pub fn checked(self, operands: &[i64]) -> Option<i64> {
        let (left, right) = (*operands.first()?, *operands.last()?);
        match self {
            Arithmetic::Add => left.checked_add(right),
            Arithmetic::Subtract => left.checked_sub(right),
            Arithmetic::Multiply => left.checked_mul(right),
            Arithmetic::Divide => left.checked_div(right),
            Arithmetic::Remainder => left.checked_rem(right),
            Arithmetic::Negate => left.checked_neg(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn symbol(self) -> &'static str {
        match self {
            Comparison::Equal => "==",
            Comparison::Unequal => "!=",
            Comparison::Less => "<",
            Comparison::AtMost => "<=",
            Comparison::Greater => ">",
            Comparison::AtLeast => ">=",
        }
    }

    pub fn opposite(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::Unequal,
            Comparison::Unequal => Comparison::Equal,
            Comparison::Less => Comparison::AtLeast,
            Comparison::AtMost => Comparison::Greater,
            Comparison::Greater => Comparison::AtMost,
            Comparison::AtLeast => Comparison::Less,
        }
    }

    /// The same test with its operands swapped.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
            Comparison::Equal | Comparison::Unequal => self,
        }
    }

    pub fn is_order(self) -> bool {
        !matches!(self, Comparison::Equal | Comparison::Unequal)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Expected {
    Number,
    /// A text or a list.
    Sequence,
    List,
    /// A boolean.
    Truth,
    /// An integer.
    Index,
    /// A number other than zero.
    Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    Line,
    Int,
    /// An integer, after a prompt if a person is typing.
    PromptedInt,
    Decimal,
    /// A decimal, prompting with the operand until there is one.
    AskedDecimal,
    /// An integer or a decimal, skipping lines until there is one.
    Number,
    /// The same, skipping lines until the number is whole.
    WholeNumber,
    /// The same as `Number`, as a decimal.
    NumberAsDecimal,
}
