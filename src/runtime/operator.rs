//! What each operator and built-in function makes of its operands' values.

use std::cmp::Ordering;
use std::rc::Rc;

use super::built_in::Chance;
use super::dictionary::Dictionary;
use super::edit::index_of;
use super::items::Items;
use super::memory::Memory;
use super::message::Problem;
use super::sequence::Sequence;
use super::spell::{self, Spelling};
use super::value::{Record, Value};
use super::{compare, input, letter_case};
use crate::ir::{BuiltIn, Expected, Op, Settings};
use crate::wording::Words;

/// The factorial of this, and of anything larger, is infinite.
const LAST_FACTOR: u32 = 171;

/// Applies operators. Besides its result, one may leave a warning.
pub struct Operators<'m> {
    pub settings: Settings,
    pub memory: &'m mut Memory,
    pub chance: &'m mut Chance,
    pub warning: Option<Problem>,
}

impl Operators<'_> {
    pub fn apply(&mut self, op: Op, operands: &[Value]) -> Result<Value, Problem> {
        use Value::{Int, Text};
        Ok(match (op, operands) {
            (Op::List, _) => Value::list(operands.to_vec()),
            (Op::Dictionary, _) => self.dictionary(operands)?,
            (Op::Record(kind), _) => {
                Value::Record(Rc::new(Record { kind, fields: operands.iter().cloned().collect() }))
            }
            (Op::Items, [Value::Dictionary(_)]) => self.built_in(BuiltIn::Keys, operands)?,
            (Op::Items, [other]) => self.expect(Expected::Sequence, other)?,
            (Op::Subtract, [left, right]) => self.subtract(left, right)?,
            (Op::Multiply, [left, right]) => self.multiply(left, right)?,
            (Op::Divide, [left, right]) => self.divide(left, right)?,
            (Op::Remainder, [Int(_), Int(0)]) => return Err(Problem::Plain(Words::DivisionByZero)),
            (Op::Remainder, [Int(left), Int(right)]) => Int(left.wrapping_rem(*right)),
            (Op::Remainder, _) => return Err(Problem::RemainderOfOthers),
            (Op::Negate, [Int(integer)]) => self.wrapped(integer.overflowing_neg()),
            (Op::Negate, [other]) => Value::decimal(-number(other)?),
            (Op::Factorial, [operand]) => Value::decimal(self.factorial(number(operand)?)),
            (Op::Compare(comparison), [left, right]) => {
                Value::bool(compare::holds(comparison, left, right, self.settings)?)
            }
            (Op::Not, [condition]) => Value::bool(!condition.is_true()),
            (Op::Index, [whole, field @ Value::Field(_)]) => whole.part(field)?.ok_or(Problem::MissingField)?,
            (Op::Index, [whole @ Value::Dictionary(_), key]) => whole.part(key)?.ok_or(Problem::MissingKey)?,
            (Op::Index, [sequence, index]) => self.element(sequence, index)?,
            (Op::CodeAt, [Text(text), Int(index)]) => {
                text.get(*index).ok_or(Problem::OutOfRange { index: *index, length: text.len() })?
            }
            (Op::Length, [Value::Dictionary(dictionary)]) => Int(dictionary.len() as i64),
            (Op::Length, [sequence]) => Int(length(sequence)? as i64),
            (Op::Upper, [operand]) => self.mapped(text(operand)?, letter_case::upper)?,
            (Op::Lower, [operand]) => self.mapped(text(operand)?, letter_case::lower)?,
            (Op::ToInt, [Int(integer)]) => Int(*integer),
            (Op::ToInt, [other]) => Int(whole_part(number(other)?).ok_or(Problem::Plain(Words::TooLargeForInteger))?),
            (Op::ToDecimal, [operand]) => Value::decimal(number(operand)?),
            (Op::ToText, [Value::Char(letter)]) => Value::letter(letter.get()),
            (Op::ToText, [operand]) => Text(self.spelled(operand)?),
            (Op::ParseNumber, [operand]) => {
                let spelling: String = text(operand)?.string();
                input::any_number(&spelling).ok_or(Problem::BadNumber(spelling, Words::NoNumber))?
            }
            (Op::BuiltIn(function), _) => self.built_in(function, operands)?,
            (Op::Expect(expected), [operand]) => self.expect(expected, operand)?,
            (Op::Returned, [Value::Nothing]) => return Err(Problem::NoResult),
            (Op::Returned, [result]) => result.clone(),
            _ => unreachable!("{op:?} is the machine's or a pass's, or has operands that no front end gives it"),
        })
    }

    pub fn wrapped(&mut self, (result, has_overflowed): (i64, bool)) -> Value {
        if has_overflowed {
            self.warning = Some(Problem::Plain(Words::Overflow));
        }
        Value::Int(result)
    }

    fn dictionary(&mut self, keys_and_values: &[Value]) -> Result<Value, Problem> {
        let mut dictionary = Dictionary::default();
        for entry in keys_and_values.chunks(2) {
            *dictionary.place_of(&entry[0], self.memory)? = entry[1].clone();
        }
        Ok(Value::Dictionary(Rc::new(dictionary)))
    }

    /// `append` has the other meanings of `+`.
    pub fn add_numbers(&mut self, left: &Value, right: &Value) -> Result<Value, Problem> {
        Ok(match (left, right) {
            (Value::Int(left), Value::Int(right)) => self.wrapped(left.overflowing_add(*right)),
            _ => numbers(left, right, Words::Add).map(|(left, right)| Value::decimal(left + right))?,
        })
    }

    fn subtract(&mut self, left: &Value, right: &Value) -> Result<Value, Problem> {
        Ok(match (left, right) {
            (Value::Int(left), Value::Int(right)) => self.wrapped(left.overflowing_sub(*right)),
            (Value::Text(text), Value::Text(part)) => {
                self.memory.claim(text.len() * size_of::<char>())?;
                Value::text(&text.string().replace(&part.string(), ""))
            }
            (Value::List(list), Value::List(unwanted)) => self.without(list, unwanted.iter().collect())?,
            (Value::List(list), unwanted) => self.without(list, vec![unwanted.clone()])?,
            _ => numbers(left, right, Words::Subtract).map(|(left, right)| Value::decimal(left - right))?,
        })
    }

    /// Integers and texts are found by a binary search. Decimals have no such order, since near ones are equal.
    fn without(&mut self, list: &Sequence, mut unwanted: Vec<Value>) -> Result<Value, Problem> {
        self.memory.claim((list.len() + unwanted.len()) * size_of::<Value>())?;
        let order = |one: &Value, other: &Value| compare::order(one, other, self.settings);
        let is_text = |value: &Value| matches!(value, Value::Text(_));
        let is_exact = |value: &Value| is_text(value) || matches!(value, Value::Int(_));
        let exactly =
            |one: &Value, other: &Value| order(one, other).unwrap_or_else(|| is_text(one).cmp(&is_text(other)));
        let is_sorted = unwanted.iter().all(is_exact);
        if is_sorted {
            unwanted.sort_by(exactly);
        }
        let is_wanted = |element: &Value| match is_sorted && is_exact(element) {
            true => unwanted.binary_search_by(|other| exactly(other, element)).is_err(),
            false => unwanted.iter().all(|other| order(element, other) != Some(Ordering::Equal)),
        };
        Ok(Value::list(list.iter().filter(is_wanted).collect()))
    }

    pub fn multiply(&mut self, left: &Value, right: &Value) -> Result<Value, Problem> {
        use Value::{Decimal, Int, List, Text};
        Ok(match (left, right) {
            (Int(left), Int(right)) => self.wrapped(left.overflowing_mul(*right)),
            (Text(text), times @ (Int(_) | Decimal(_))) | (times @ (Int(_) | Decimal(_)), Text(text)) => {
                Text(self.repeated(text, times)?)
            }
            (List(list), times @ (Int(_) | Decimal(_))) | (times @ (Int(_) | Decimal(_)), List(list)) => {
                List(self.repeated(list, times)?)
            }
            _ => numbers(left, right, Words::Multiply).map(|(left, right)| Value::decimal(left * right))?,
        })
    }

    fn repeated(&mut self, sequence: &Sequence, times: &Value) -> Result<Rc<Sequence>, Problem> {
        let times = as_count(times).ok_or(Problem::NegativeRepetition)?;
        let mut items = sequence.copy_of(0..sequence.len(), self.memory)?;
        items.repeat(times, self.memory)?;
        Ok(Sequence::new(items))
    }

    fn divide(&mut self, left: &Value, right: &Value) -> Result<Value, Problem> {
        match (left, right) {
            (Value::Int(_), Value::Int(0)) => Err(Problem::Plain(Words::DivisionByZero)),
            (Value::Int(left), Value::Int(right)) => Ok(self.wrapped(left.overflowing_div(*right))),
            (Value::Text(text), Value::Int(_) | Value::Decimal(_)) => {
                let count = as_count(right).filter(|&count| count >= 1).ok_or(Problem::Plain(Words::PiecesTooShort))?;
                let length = if self.settings.splits_into_parts { (text.len() / count).max(1) } else { count };
                self.claim_values(text.len() / length)?;
                let piece = |start: usize| self.part_of_text(text, start..start.saturating_add(length).min(text.len()));
                Ok(Value::list((0..text.len()).step_by(length).map(piece).collect::<Result<_, _>>()?))
            }
            _ => match numbers(left, right, Words::Divide)? {
                (_, 0.0) => Err(Problem::Plain(Words::DivisionByZero)),
                (left, right) => Ok(Value::decimal(left / right)),
            },
        }
    }

    fn factorial(&mut self, n: f64) -> f64 {
        if n.is_nan() {
            return n;
        } else if n < 0.0 {
            self.warning = Some(Problem::Plain(Words::NegativeFactorial));
        } else if n != n.floor() {
            self.warning = Some(Problem::Plain(Words::FractionalFactorial));
        }
        (1..=LAST_FACTOR).map(f64::from).take_while(|&factor| factor <= n).product()
    }

    pub fn element(&mut self, sequence: &Value, index: &Value) -> Result<Value, Problem> {
        let length = length(sequence).map_err(|_| Problem::CannotIndex)?;
        let index = index_of(index)?;
        let element = if let Value::List(list) = sequence {
            list.get(index)
        } else if let Some(Value::Char(letter)) = text(sequence)?.get(index) {
            Some(Value::letter(letter.get()))
        } else {
            None
        };
        element.ok_or(Problem::OutOfRange { index, length })
    }

    fn expect(&self, expected: Expected, value: &Value) -> Result<Value, Problem> {
        match expected {
            Expected::Number => _ = number(value)?,
            Expected::Sequence => _ = length(value)?,
            Expected::Step if number(value)? == 0.0 => return Err(Problem::Plain(Words::StepOfZero)),
            Expected::Index => _ = index_of(value)?,
            Expected::List if !matches!(value, Value::List(_)) => return Err(Problem::WrongKind(Words::AList)),
            Expected::Truth if !matches!(value, Value::Bool(_)) => return Err(Problem::WrongKind(Words::TrueOrFalse)),
            Expected::Step | Expected::List | Expected::Truth => {}
        }
        Ok(value.clone())
    }

    fn mapped(&mut self, text: &Sequence, change: fn(char) -> char) -> Result<Value, Problem> {
        self.memory.claim(text.len() * size_of::<char>())?;
        Ok(Value::text(&text.letters().map(change).collect::<String>()))
    }

    /// The text that a value prints as.
    pub fn spelled(&mut self, value: &Value) -> Result<Rc<Sequence>, Problem> {
        if let Value::Text(text) = value {
            return Ok(text.clone());
        }
        let mut text = String::new();
        if value.has_parts() {
            for piece in Spelling::of(value, self.settings) {
                self.memory.claim(piece.len() * size_of::<char>())?;
                text.try_reserve(piece.len()).map_err(|_| Problem::Plain(Words::OutOfMemory))?;
                text += &piece;
            }
        } else {
            spell::add_scalar(&mut text, value, self.settings);
        }
        Ok(Sequence::new(Items::of_text(&text)))
    }
}

pub fn number(value: &Value) -> Result<f64, Problem> {
    if let Some(number) = value.as_number() { Ok(number) } else { Err(Problem::WrongKind(Words::ANumber)) }
}

fn numbers(left: &Value, right: &Value, verb: Words) -> Result<(f64, f64), Problem> {
    if let Some(both) = left.as_number().zip(right.as_number()) { Ok(both) } else { Err(Problem::WrongKinds(verb)) }
}

pub fn integer(value: &Value) -> Result<i64, Problem> {
    if let Value::Int(integer) = value { Ok(*integer) } else { Err(Problem::WrongKind(Words::ANumber)) }
}

pub fn list(value: &Value) -> Result<&Sequence, Problem> {
    if let Value::List(list) = value { Ok(list) } else { Err(Problem::WrongKind(Words::AList)) }
}

pub fn text(value: &Value) -> Result<&Sequence, Problem> {
    if let Value::Text(text) = value { Ok(text) } else { Err(Problem::WrongKind(Words::AText)) }
}

pub fn length(value: &Value) -> Result<usize, Problem> {
    match value {
        Value::Text(sequence) | Value::List(sequence) => Ok(sequence.len()),
        Value::Nothing
        | Value::Int(_)
        | Value::Decimal(_)
        | Value::Bool(_)
        | Value::Char(_)
        | Value::Dictionary(_)
        | Value::Record(_)
        | Value::Nil
        | Value::Field(_)
        | Value::Pointer(_)
        | Value::Cell(_)
        | Value::Thunk(_) => Err(Problem::WrongKind(Words::ATextOrAList)),
    }
}

/// A number of repetitions or of characters: truncated, and `None` if it is negative or NaN.
fn as_count(number: &Value) -> Option<usize> {
    number.as_number().filter(|&count| count >= 0.0).map(|count| count as usize)
}

/// `None` if it does not fit in an integer.
pub fn whole_part(decimal: f64) -> Option<i64> {
    (i64::MIN as f64..-(i64::MIN as f64)).contains(&decimal).then_some(decimal as i64)
}
