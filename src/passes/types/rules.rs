//! The type of each operation's result, from the types of its operands. An operation that is sure to fail gives `never`.

use crate::ir::{Expected, Expr, For, Input, Op, PassOp, Returns, Ty};

/// `types` are those of the operands. Where an operation's own type is needed, a front end or a pass has given it.
pub fn result_type(expr: &Expr, types: &[Ty]) -> Ty {
    let Some((op, operands)) = expr.as_apply() else { return expr.ty };
    let [first, second, third] = [0, 1, 2].map(|position| types.get(position).copied().unwrap_or(Ty::Never));
    match op {
        Op::Add | Op::Subtract | Op::Multiply | Op::Divide => operator(op, first, second),
        Op::Negate | Op::Expect(Expected::Number | Expected::Step) => as_number(first),
        Op::Expect(Expected::Sequence) if may_be_sequence(first) => first,
        Op::Expect(Expected::List) if first.may_be_list() => first,
        Op::Expect(Expected::Sequence | Expected::List) => Ty::Never,
        Op::Returned => first,
        Op::Choose => second.join(third),
        // An empty array literal is given its declared type.
        Op::List if types.is_empty() && expr.ty.is_list() => expr.ty,
        Op::List => expr.ty.with_element(types.iter().copied().fold(Ty::Never, Ty::join)),
        Op::Dictionary => {
            let column = |start: usize| types.iter().copied().skip(start).step_by(2).fold(Ty::Never, Ty::join);
            Ty::dictionary(column(0).as_key(), column(1))
        }
        Op::Record(kind) => Ty::Record(kind),
        Op::Index => first.element(),
        Op::Items if may_be_sequence(first) => first,
        Op::Items => keys_of(first),
        Op::Insert if first.is_list() => first.element().join(third).list(),
        Op::Remove if first.as_dictionary().is_some() => first,
        Op::Remove | Op::Insert if first.may_be_list() => remade(first),
        Op::Remove | Op::Insert => Ty::Never,
        Op::Remainder | Op::Length | Op::ToInt | Op::Expect(Expected::Index) => Ty::Int,
        Op::Read(Input::Int | Input::PromptedInt | Input::WholeNumber) => Ty::Int,
        Op::Factorial | Op::ToDecimal | Op::Complain => Ty::Decimal,
        Op::Read(Input::Decimal | Input::AskedDecimal | Input::NumberAsDecimal) => Ty::Decimal,
        Op::ParseNumber | Op::Read(Input::Number) => Ty::Number,
        Op::Upper | Op::Lower | Op::ToText | Op::Read(Input::Line) => Ty::Text,
        Op::Compare(_) | Op::Not | Op::And | Op::Or | Op::Expect(Expected::Truth) => Ty::Bool,
        Op::CodeAt => Ty::Char,
        Op::NewCell => Ty::Cell,
        Op::Locate => Ty::Pointer,
        Op::ReadCell | Op::Load | Op::Force | Op::Call(_) => expr.ty,
        Op::Print | Op::PrintPart | Op::WriteCell | Op::DeleteCell | Op::Stop => Ty::Void,
        Op::BuiltIn(function) => match function.row().returns {
            Returns::Always(ty) => ty,
            Returns::Position | Returns::IntBetween => Ty::Int,
            Returns::NumberLikeFirst => as_number(first),
            Returns::Power if operands[1].as_int() >= Some(0) => as_number(first),
            Returns::Power => arithmetic(first, arithmetic(second, Ty::Number)),
            Returns::Total => as_number(first.element()).join(Ty::Int),
            Returns::ElementOfFirst => as_number_or_text(first.element()),
            Returns::EitherArgument => as_number_or_text(first).join(as_number_or_text(second)),
            Returns::Keys => keys_of(first),
            Returns::Values => first.element().list(),
            Returns::ElementOrLast => first.element().join(third),
            Returns::Texts => Ty::Text.list(),
            Returns::SequenceLikeFirst | Returns::StretchOfFirst if may_be_sequence(first) => remade(first),
            Returns::ListLikeFirst if first.may_be_list() => first.element().list(),
            Returns::SequenceLikeFirst | Returns::StretchOfFirst | Returns::ListLikeFirst => Ty::Never,
        },
        Op::Pass(op) => match op {
            PassOp::Sum => types[1..].iter().fold(first, |sum, &term| operator(Op::Add, sum, term)),
            PassOp::Prepend => operator(Op::Add, first, second),
            PassOp::Defined | PassOp::Keep | PassOp::HandOver | PassOp::Take => first,
            PassOp::Swap | PassOp::Reserve => first,
            PassOp::UnsharedItem | PassOp::TakeItem | PassOp::WayToItem => first.element(),
            PassOp::Present => first.record().map_or(Ty::Never, Ty::Record),
            PassOp::TakeBehind | PassOp::WayBehind => expr.ty,
            PassOp::Plain(_) | PassOp::Inside | PassOp::LastWhole | PassOp::AssumeInt => Ty::Int,
            PassOp::Stopping | PassOp::IsSmall | PassOp::IsInside | PassOp::IsUnshared | PassOp::IsStretchOf => {
                Ty::Bool
            }
            PassOp::DecimalToBits => Ty::Int,
            PassOp::DecimalFromBits => Ty::Decimal,
            PassOp::StartAgain | PassOp::EndSpeculation => Ty::Void,
        },
    }
}

/// `+`, `-`, `*` and `/`, which also work on texts and lists.
fn operator(op: Op, left: Ty, right: Ty) -> Ty {
    match op {
        _ if left == Ty::Never || right == Ty::Never => Ty::Never,
        Op::Add if left.is_list() => left.element().join(right.as_list().unwrap_or(right)).list(),
        Op::Add | Op::Subtract | Op::Multiply if may_be_sequence(left) => remade(left),
        Op::Add if right == Ty::Text || right == Ty::Any => right,
        Op::Multiply if may_be_sequence(right) => remade(right),
        Op::Divide if left == Ty::Text => Ty::Text.list(),
        Op::Divide if left == Ty::Any => Ty::Any,
        _ => arithmetic(left, right),
    }
}

/// The type of a counted loop's counter, from those of its first value, last value and step.
pub fn counter_type(counted: &For, bounds: &[Ty]) -> Ty {
    let &[first, last, step] = bounds else { return Ty::Number };
    let counter = first.join(arithmetic(first, step));
    // C counts in one type. Only with a known step can a bound that is no integer be rounded beforehand.
    let has_odd_bound = last != Ty::Int && last != Ty::Never && counted.step.as_int().is_none();
    if has_odd_bound || counter == Ty::Decimal { counter.join(Ty::Number) } else { counter }
}

/// That of the list of a dictionary's keys.
fn keys_of(whole: Ty) -> Ty {
    let otherwise = if whole == Ty::Any { Ty::Any.list() } else { Ty::Never };
    whole.as_dictionary().map_or(otherwise, |(key, _)| key.list())
}

fn may_be_sequence(ty: Ty) -> bool {
    ty.may_be_list() || ty == Ty::Text
}

/// A new list with another's elements is no tuple, even if the other was.
fn remade(sequence: Ty) -> Ty {
    sequence.as_list().map_or(sequence, Ty::list)
}

/// What is left of a type once it is known to be a number.
fn as_number(ty: Ty) -> Ty {
    ty.meet(Ty::Number)
}

fn as_number_or_text(ty: Ty) -> Ty {
    if ty == Ty::Text || ty == Ty::Any { ty } else { as_number(ty) }
}

fn arithmetic(left: Ty, right: Ty) -> Ty {
    match (as_number(left), as_number(right)) {
        (Ty::Never, _) | (_, Ty::Never) => Ty::Never,
        (Ty::Decimal, _) | (_, Ty::Decimal) => Ty::Decimal,
        (left, right) => left.join(right),
    }
}
