//! Two facts about each operation, with no defaults. The analyses go by these, so a new operation needs a line here
//! and cannot be overlooked there.

use super::{Op, PassOp, Returns, Source};

/// What an operation does besides giving a result, failing or overflowing.
#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    None,
    /// It does input or output, or makes something new each time, so twice is not the same as once.
    External,
    /// It changes how the run goes on or ends.
    Control,
    /// It runs a function of the program's.
    Call,
    /// It checks that its operand, a variable, has a value.
    CheckVariable,
    ReadCell,
    WriteCell,
    /// It reads what a pointer leads to.
    ReadBehind,
    /// It leaves a variable, an element or what a pointer leads to empty.
    MoveOut,
}

/// Where an operation's result comes from, and so what else may hold it or its parts.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// It is plain, or a new text.
    New,
    /// It is a new list of new texts.
    NewTexts,
    /// It is the first operand itself.
    Operand,
    /// It is one of the operands after the first.
    Choice,
    /// It is an element of the first operand, or what that points to.
    Element,
    /// It is a new list whose elements are the operands.
    Literal,
    /// It is a new dictionary, whose keys and values are the operands.
    Entries,
    /// It is a new record, whose fields are the operands.
    Fields,
    /// It is a new list of the first operand's keys, or the operand itself if that is no dictionary.
    Keys,
    /// It is an element of the first operand, or else the last operand.
    ElementOrLast,
    /// It is new, and may have elements of the first operand.
    PartsOfFirst,
    /// It is new, and may have elements of any operand, or an operand as an element.
    PartsOfAll,
    /// It is the first operand, in place if it can be, with a part less, with the third operand as one more, or in
    /// another order.
    Edited,
    /// A function of the program's returns it.
    Call,
}

impl Op {
    pub fn effect(self) -> Effect {
        self.facts().0
    }

    pub fn origin(self) -> Origin {
        self.facts().1
    }

    /// The positions of the operands that it can make its result in, where nothing else holds them.
    pub fn reusable_operands(self) -> &'static [usize] {
        let is_stretch = matches!(self, Op::BuiltIn(function) if function.row().returns == Returns::StretchOfFirst);
        if self == Op::Add {
            &[0, 1]
        } else if is_stretch {
            &[0]
        } else {
            &[]
        }
    }

    fn facts(self) -> (Effect, Origin) {
        match self {
            Op::Add | Op::Multiply => (Effect::None, Origin::PartsOfAll),
            Op::Subtract => (Effect::None, Origin::PartsOfFirst),
            Op::Divide => (Effect::None, Origin::NewTexts),
            Op::Remainder | Op::Negate | Op::Factorial => (Effect::None, Origin::New),
            Op::Compare(_) | Op::Not | Op::And | Op::Or => (Effect::None, Origin::New),
            Op::CodeAt | Op::Length | Op::Upper | Op::Lower => (Effect::None, Origin::New),
            Op::ToInt | Op::ToDecimal | Op::ToText | Op::ParseNumber => (Effect::None, Origin::New),
            Op::Choose => (Effect::None, Origin::Choice),
            Op::List => (Effect::None, Origin::Literal),
            Op::Dictionary => (Effect::None, Origin::Entries),
            Op::Record(_) => (Effect::None, Origin::Fields),
            Op::Items => (Effect::None, Origin::Keys),
            Op::Index => (Effect::None, Origin::Element),
            Op::Remove | Op::Insert => (Effect::None, Origin::Edited),
            Op::Expect(_) | Op::Returned => (Effect::None, Origin::Operand),
            Op::Read(_) | Op::Print | Op::PrintPart | Op::NewCell => (Effect::External, Origin::New),
            Op::Complain | Op::Stop => (Effect::Control, Origin::New),
            Op::ReadCell => (Effect::ReadCell, Origin::New),
            Op::WriteCell | Op::DeleteCell => (Effect::WriteCell, Origin::New),
            Op::Load => (Effect::ReadBehind, Origin::Element),
            Op::Force | Op::Locate | Op::Call(_) => (Effect::Call, Origin::Call),
            Op::BuiltIn(function) => (function.row().source.effect(), function.row().returns.origin()),
            Op::Pass(op) => op.facts(),
        }
    }
}

impl PassOp {
    fn facts(self) -> (Effect, Origin) {
        match self {
            PassOp::Defined => (Effect::CheckVariable, Origin::Operand),
            PassOp::Sum | PassOp::Plain(_) | PassOp::LastWhole => (Effect::None, Origin::New),
            PassOp::Prepend => (Effect::None, Origin::PartsOfAll),
            PassOp::Swap => (Effect::None, Origin::Edited),
            PassOp::Reserve => (Effect::None, Origin::Operand),
            PassOp::Stopping | PassOp::AssumeInt => (Effect::None, Origin::New),
            PassOp::DecimalToBits | PassOp::DecimalFromBits | PassOp::IsStretchOf => (Effect::None, Origin::New),
            PassOp::StartAgain | PassOp::EndSpeculation => (Effect::Control, Origin::New),
            PassOp::IsSmall | PassOp::IsInside | PassOp::IsUnshared => (Effect::None, Origin::New),
            PassOp::Inside | PassOp::Present | PassOp::Keep | PassOp::HandOver => (Effect::None, Origin::Operand),
            PassOp::UnsharedItem | PassOp::WayToItem => (Effect::None, Origin::Element),
            PassOp::Take => (Effect::MoveOut, Origin::Operand),
            PassOp::TakeItem | PassOp::TakeBehind => (Effect::MoveOut, Origin::Element),
            PassOp::WayBehind => (Effect::ReadBehind, Origin::Element),
        }
    }
}

impl Source {
    fn effect(self) -> Effect {
        match self {
            Source::Arguments => Effect::None,
            Source::Chance | Source::Input => Effect::External,
        }
    }
}

impl Returns {
    fn origin(self) -> Origin {
        match self {
            Returns::Always(_) | Returns::Position | Returns::IntBetween => Origin::New,
            Returns::NumberLikeFirst | Returns::Power | Returns::Total => Origin::New,
            Returns::ElementOfFirst | Returns::EitherArgument => Origin::New,
            Returns::Texts => Origin::NewTexts,
            Returns::Keys => Origin::Keys,
            Returns::ElementOrLast => Origin::ElementOrLast,
            Returns::SequenceLikeFirst | Returns::StretchOfFirst | Returns::ListLikeFirst | Returns::Values => {
                Origin::PartsOfFirst
            }
        }
    }
}
