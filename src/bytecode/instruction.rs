//! The instructions. An operand that is named `to` is written, and the others are read.

use std::cmp::Ordering;

use super::formula::Formula;
use super::operand::{GlobalWord, Held, Index, Kind, Operand, Slot, Target, Word};
use crate::ir::{Arithmetic, Comparison, FunctionId};
use crate::runtime::compare::is_satisfied;

/// Defines the enum, and a way to go through any instruction's operands.
macro_rules! instructions {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $ty:ty),* },)*) => {
        #[derive(Clone, Copy, strum::IntoStaticStr)]
        #[strum(serialize_all = "kebab-case")]
        pub enum Instruction {
            $($(#[$doc])* $name { $($field: $ty),* },)*
        }

        impl Instruction {
            /// Each operand, after its name.
            pub fn parts(&mut self) -> Vec<(&'static str, Part<'_>)> {
                match self {
                    $(Instruction::$name { $($field),* } => vec![$((stringify!($field), $field.into())),*],)*
                }
            }
        }
    };
}

instructions! {
    // Words.
    Constant { to: Word, bits: u64, kind: Kind },
    Copy { to: Word, from: Word },
    GetGlobal { to: Word, global: GlobalWord },
    SetGlobal { global: GlobalWord, from: Word },
    /// The word at an address, which is a position among the registers of all calls.
    GetBehind { to: Word, address: Word },
    SetBehind { address: Word, from: Word },
    AddressOf { to: Word, of: Operand },
    /// The address of a register of a function around this one.
    AddressInOuter { to: Word, owner: FunctionId, register: u32, is_word: bool },

    // Arithmetic on words. A constant is always the right operand.
    Add { to: Word, left: Word, right: Word },
    Subtract { to: Word, left: Word, right: Word },
    Multiply { to: Word, left: Word, right: Word },
    Divide { to: Word, left: Word, right: Word },
    Remainder { to: Word, left: Word, right: Word },
    AddConstant { to: Word, left: Word, right: i32 },
    MultiplyConstant { to: Word, left: Word, right: i32 },
    /// The constant is positive in these two.
    DivideConstant { to: Word, left: Word, right: i32 },
    RemainderConstant { to: Word, left: Word, right: i32 },
    AddDecimals { to: Word, left: Word, right: Word },
    SubtractDecimals { to: Word, left: Word, right: Word },
    MultiplyDecimals { to: Word, left: Word, right: Word },
    DivideDecimals { to: Word, left: Word, right: Word },
    ToDecimal { to: Word, from: Word },
    /// One that takes one operand is given it twice.
    Compute { to: Word, formula: Formula, left: Word, right: Word },

    // Jumps.
    Jump { target: Target },
    JumpIfLess { left: Word, right: Word, target: Target },
    JumpIfAtMost { left: Word, right: Word, target: Target },
    JumpIfEqual { left: Word, right: Word, target: Target },
    JumpIfUnequal { left: Word, right: Word, target: Target },
    JumpIfBelow { left: Word, right: i64, target: Target },
    JumpIfAbove { left: Word, right: i64, target: Target },
    JumpIfIs { left: Word, right: i64, target: Target },
    JumpIfIsNot { left: Word, right: i64, target: Target },
    JumpIfDecimals { left: Word, test: Test, right: Word, target: Target },
    JumpIfValues { left: Operand, test: Test, right: Operand, target: Target },
    /// Adds 1 to the counter and jumps back, unless it is at its last value.
    Next { counter: Word, last: Word, target: Target },
    /// Jumps past a loop that has no round.
    EnterBy { counter: Word, last: Word, step: Word, target: Target },
    NextBy { counter: Word, last: Word, step: Word, target: Target },
    /// The same two for numbers of any kind. The last value and the step are in the registers after the counter.
    EnterRange { counter: Slot, target: Target },
    NextRange { counter: Slot, target: Target },

    // Values.
    Box { to: Slot, from: Word, kind: Kind },
    Unbox { to: Word, from: Slot, kind: Kind },
    Move { to: Slot, from: Slot },
    /// Moves even what is not spent.
    Take { to: Slot, from: Slot },
    /// Empties so many registers, at the end of their variables' block.
    Clear { to: Slot, count: u32 },
    /// Goes on only if the value is of some kind. It stays where it is, even if it is spent.
    Check { value: Slot, wanted: Wanted },
    /// The program's speculation that a number is an integer.
    AssumeInt { to: Word, from: Slot },
    /// Arithmetic on numbers of either kind: the usual three, and any on any operands.
    AddValues { to: Slot, left: Slot, right: Slot },
    SubtractValues { to: Slot, left: Slot, right: Slot },
    MultiplyValues { to: Slot, left: Slot, right: Slot },
    Calculate { to: Operand, left: Operand, operator: Arithmetic, right: Operand },
    /// Its operands are in its meaning.
    NewList { to: Slot },
    NewRecord { to: Slot },
    Length { to: Word, whole: Slot },
    /// Adds one element to a list, or one character to a text.
    Push { whole: Slot, item: Operand },
    /// `whole = whole + more`.
    Append { whole: Slot, more: Operand },
    Swap { to: Slot, whole: Slot, one: Word, other: Word },
    /// The text of one character.
    Letter { to: Slot, from: Word },
    HasKey { to: Word, whole: Slot, key: Operand },
    GetOr { to: Operand, whole: Slot, key: Operand, otherwise: Operand },
    ReadCell { to: Operand, cell: Slot },
    WriteCell { cell: Slot, from: Operand },

    // Parts of lists, texts, records and dictionaries: one step down, two steps, and any path.
    GetWord { to: Word, whole: Slot, index: Index, kind: Kind },
    GetValue { to: Slot, whole: Slot, index: Index },
    GetInnerWord { to: Word, whole: Slot, row: Index, index: Index, kind: Kind },
    GetInnerValue { to: Slot, whole: Slot, row: Index, index: Index },
    /// Moves the part out, unless the whole is shared.
    TakeValue { to: Slot, whole: Slot, index: Index },
    /// Only checks that the part is there, so that its error comes in its turn.
    Probe { whole: Slot, index: Index },
    SetWord { whole: Slot, index: Index, from: Word, kind: Kind },
    SetValue { whole: Slot, index: Index, from: Slot },
    SetInnerWord { whole: Slot, row: Index, index: Index, from: Word, kind: Kind },
    /// The path is in the meaning of these five.
    Get { to: Operand },
    TakePart { to: Slot },
    Touch {},
    /// As `Touch`, where arrays grow to have the part.
    Reach {},
    Set { from: Operand },

    // Calls. The callee's registers start at these two, where the caller has put the arguments.
    Call { to: Operand, callee: FunctionId, words: Word, values: Slot },
    /// Runs an argument that was passed by name, for its value or for a pointer to its place.
    CallThunk { to: Operand, thunk: Slot, wants_place: bool, words: Word, values: Slot },
    /// Each empties the registers of the function's variables.
    Return { held: Held },
    ReturnWord { from: Word, held: Held },
    ReturnValue { from: Slot, held: Held },
    Halt {},

    /// It has no quick way: the machine does what its meaning says.
    Do {},
}

/// The orders of two operands for which a jump is taken, a bit for each.
#[derive(Clone, Copy)]
pub struct Test {
    pub comparison: Comparison,
    /// Whether it jumps if the comparison holds, or if it does not.
    pub sense: bool,
    bits: u8,
}

impl Test {
    pub fn new(comparison: Comparison, sense: bool) -> Test {
        let orders = [Some(Ordering::Less), Some(Ordering::Equal), Some(Ordering::Greater), None];
        let bit_if_taken = |order| u8::from(is_satisfied(comparison, order) == sense) << Test::bit_of(order);
        Test { comparison, sense, bits: orders.into_iter().map(bit_if_taken).sum() }
    }

    #[inline(always)]
    fn bit_of(order: Option<Ordering>) -> u8 {
        order.map_or(3, |order| (order as i8 + 1) as u8)
    }

    #[inline(always)]
    pub fn passes(self, order: Option<Ordering>) -> bool {
        self.bits >> Test::bit_of(order) & 1 == 1
    }
}

/// What `Check` asks for.
#[derive(Clone, Copy, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Wanted {
    Anything,
    Number,
    Int,
    Truth,
    List,
    Sequence,
}

/// Defines what `parts` gives: any operand of any instruction.
macro_rules! parts {
    ($($name:ident($ty:ty),)*) => {
        pub enum Part<'i> {
            $($name(&'i mut $ty),)*
        }

        $(impl<'i> From<&'i mut $ty> for Part<'i> {
            fn from(part: &'i mut $ty) -> Self {
                Part::$name(part)
            }
        })*
    };
}

parts! {
    Word(Word),
    GlobalWord(GlobalWord),
    Slot(Slot),
    Operand(Operand),
    Index(Index),
    Target(Target),
    Function(FunctionId),
    Kind(Kind),
    Held(Held),
    Test(Test),
    Wanted(Wanted),
    Formula(Formula),
    Operator(Arithmetic),
    Bits(u64),
    Integer(i64),
    Small(i32),
    Count(u32),
    Flag(bool),
}
