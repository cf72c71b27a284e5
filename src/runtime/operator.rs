//! What each operator and built-in function makes of its operands' values.

use std::cmp::Ordering;
use std::rc::Rc;

use super::built_in::Chance;
use super::dictionary::Dictionary;
use super::memory::Memory;
use super::message::{Problem, kind_of};
use super::parts::height_above;
use super::sequence::Sequence;
use super::spell::Spelling;
use super::value::{List, Record, Value};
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
        use Value::{Bool, Decimal, Int, Text};
        Ok(match (op, operands) {
            (Op::List, _) => Value::List(List::new(operands.to_vec())),
            (Op::Dictionary, _) => self.dictionary(operands)?,
            (Op::Record(kind), _) => {
                Value::Record(Rc::new(Record { kind, fields: operands.to_vec(), height: height_above(operands) }))
            }
            (Op::Items, [Value::Dictionary(_)]) => self.built_in(BuiltIn::Keys, operands)?,
            (Op::Items, [other]) => self.expect(Expected::Sequence, other)?,
            (Op::Add, [left, right]) => self.add(left, right)?,
            (Op::Subtract, [left, right]) => self.subtract(left, right)?,
            (Op::Multiply, [left, right]) => self.multiply(left, right)?,
            (Op::Divide, [left, right]) => self.divide(left, right)?,
            (Op::Remainder, [Int(_), Int(0)]) => return Err(Problem::Plain(Words::DivisionByZero)),
            (Op::Remainder, [Int(left), Int(right)]) => Int(left.wrapping_rem(*right)),
            (Op::Remainder, _) => return Err(Problem::RemainderOfOthers),
            (Op::Negate, [Int(integer)]) => self.wrapped(integer.overflowing_neg()),
            (Op::Negate, [other]) => Decimal(-number(other)?),
            (Op::Factorial, [operand]) => Decimal(self.factorial(number(operand)?)),
            (Op::Compare(comparison), [left, right]) => Bool(compare::holds(comparison, left, right, self.settings)?),
            (Op::Not, [condition]) => Bool(!condition.is_true()),
            (Op::Index, [whole, field @ Value::Field(_)]) => whole.part(field)?.ok_or(Problem::MissingField)?,
            (Op::Index, [whole @ Value::Dictionary(_), key]) => whole.part(key)?.ok_or(Problem::MissingKey)?,
            (Op::Index, [sequence, index]) => self.element(sequence, index)?,
            (Op::CodeAt, [Text(text), Int(index)]) => {
                Value::Char(text.get(*index).ok_or(Problem::OutOfRange { index: *index, length: text.len() })?)
            }
            (Op::Length, [Value::Dictionary(dictionary)]) => Int(dictionary.len() as i64),
            (Op::Length, [sequence]) => Int(length(sequence)? as i64),
            (Op::Upper, [operand]) => self.mapped(text(operand)?, letter_case::upper)?,
            (Op::Lower, [operand]) => self.mapped(text(operand)?, letter_case::lower)?,
            (Op::ToInt, [Int(integer)]) => Int(*integer),
            (Op::ToInt, [other]) => Int(whole_part(number(other)?).ok_or(Problem::Plain(Words::TooLargeForInteger))?),
            (Op::ToDecimal, [operand]) => Decimal(number(operand)?),
            (Op::ToText, [operand]) => Text(self.spelled(operand)?),
            (Op::ParseNumber, [operand]) => {
                let spelling: String = text(operand)?.items().iter().collect();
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
        dictionary.height = height_above(keys_and_values);
        for entry in keys_and_values.chunks(2) {
            *dictionary.place_of(&entry[0], self.memory)? = entry[1].clone();
        }
        Ok(Value::Dictionary(Rc::new(dictionary)))
    }

    pub fn add(&mut self, left: &Value, right: &Value) -> Result<Value, Problem> {
        use Value::{Bool, Decimal, Int, Text};
        Ok(match (left, right) {
            (Int(left), Int(right)) => self.wrapped(left.overflowing_add(*right)),
            (Value::List(list), more) => Value::List(list.followed_by(&as_list(more), self.memory)?),
            (Text(_), Text(_) | Int(_) | Decimal(_) | Bool(_)) | (Int(_) | Decimal(_) | Bool(_), Text(_)) => {
                Text(self.spelled(left)?.followed_by(&self.spelled(right)?, self.memory)?)
            }
            _ => numbers(left, right, Words::Add).map(|(left, right)| Decimal(left + right))?,
        })
    }

    fn subtract(&mut self, left: &Value, right: &Value) -> Result<Value, Problem> {
        Ok(match (left, right) {
            (Value::Int(left), Value::Int(right)) => self.wrapped(left.overflowing_sub(*right)),
            (Value::Text(text), Value::Text(part)) => {
                self.memory.claim(size_of_val(&*text.items()))?;
                let [text, part]: [String; 2] = [text, part].map(|text| text.items().iter().collect());
                Value::text(&text.replace(&part, ""))
            }
            (Value::List(list), unwanted) => {
                self.memory.claim(size_of_val(&*list.elements.items()))?;
                let (mut rest, unwanted) = (list.elements.items().to_vec(), as_list(unwanted));
                for unwanted in unwanted.elements.items().iter() {
                    rest.retain(|element| compare::order(element, unwanted, self.settings) != Some(Ordering::Equal));
                }
                Value::List(List::new(rest))
            }
            _ => numbers(left, right, Words::Subtract).map(|(left, right)| Value::Decimal(left - right))?,
        })
    }

    pub fn multiply(&mut self, left: &Value, right: &Value) -> Result<Value, Problem> {
        use Value::{Decimal, Int, Text};
        let count = |times: &Value| as_count(times).ok_or(Problem::NegativeRepetition);
        Ok(match (left, right) {
            (Int(left), Int(right)) => self.wrapped(left.overflowing_mul(*right)),
            (Text(text), times @ (Int(_) | Decimal(_))) | (times @ (Int(_) | Decimal(_)), Text(text)) => {
                Text(text.repeated(count(times)?, self.memory)?)
            }
            (Value::List(list), times @ (Int(_) | Decimal(_))) | (times @ (Int(_) | Decimal(_)), Value::List(list)) => {
                Value::List(List { elements: list.elements.repeated(count(times)?, self.memory)?, height: list.height })
            }
            _ => numbers(left, right, Words::Multiply).map(|(left, right)| Decimal(left * right))?,
        })
    }

    fn divide(&mut self, left: &Value, right: &Value) -> Result<Value, Problem> {
        match (left, right) {
            (Value::Int(_), Value::Int(0)) => Err(Problem::Plain(Words::DivisionByZero)),
            (Value::Int(left), Value::Int(right)) => Ok(self.wrapped(left.overflowing_div(*right))),
            (Value::Text(text), Value::Int(_) | Value::Decimal(_)) => {
                let count = as_count(right).filter(|&count| count >= 1).ok_or(Problem::Plain(Words::PiecesTooShort))?;
                let length = if self.settings.splits_into_parts { (text.len() / count).max(1) } else { count };
                self.memory.claim((text.len() / length).saturating_mul(4 * size_of::<Value>()))?;
                let letters = text.items();
                let pieces = letters.chunks(length).map(|piece| Value::Text(Sequence::new(piece.to_vec())));
                Ok(Value::List(List::new(pieces.collect())))
            }
            _ => match numbers(left, right, Words::Divide)? {
                (_, 0.0) => Err(Problem::Plain(Words::DivisionByZero)),
                (left, right) => Ok(Value::Decimal(left / right)),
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
        let &Value::Int(index) = index else { return Err(Problem::IndexIsNoInteger(kind_of(index))) };
        let element = if let Value::List(list) = sequence {
            list.elements.get(index)
        } else {
            text(sequence)?.get(index).map(|letter| Value::Text(Sequence::new(vec![letter])))
        };
        element.ok_or(Problem::OutOfRange { index, length })
    }

    fn expect(&self, expected: Expected, value: &Value) -> Result<Value, Problem> {
        match expected {
            Expected::Number => _ = number(value)?,
            Expected::Sequence => _ = length(value)?,
            Expected::Step if number(value)? == 0.0 => return Err(Problem::Plain(Words::StepOfZero)),
            Expected::Index if !matches!(value, Value::Int(_)) => {
                return Err(Problem::IndexIsNoInteger(kind_of(value)));
            }
            Expected::List if !matches!(value, Value::List(_)) => return Err(Problem::WrongKind(Words::AList)),
            Expected::Truth if !matches!(value, Value::Bool(_)) => return Err(Problem::WrongKind(Words::TrueOrFalse)),
            Expected::Step | Expected::Index | Expected::List | Expected::Truth => {}
        }
        Ok(value.clone())
    }

    fn mapped(&mut self, text: &Sequence<char>, change: fn(char) -> char) -> Result<Value, Problem> {
        self.memory.claim(size_of_val(&*text.items()))?;
        Ok(Value::Text(Sequence::new(text.items().iter().copied().map(change).collect())))
    }

    /// The text that a value prints as.
    pub fn spelled(&mut self, value: &Value) -> Result<Sequence<char>, Problem> {
        if let Value::Text(text) = value {
            return Ok(text.clone());
        }
        let mut letters = Vec::new();
        for piece in Spelling::of(value, self.settings) {
            self.memory.reserve(&mut letters, piece.len())?;
            letters.extend(piece.chars());
        }
        Ok(Sequence::new(letters))
    }
}

pub fn number(value: &Value) -> Result<f64, Problem> {
    value.as_number().ok_or(Problem::WrongKind(Words::ANumber))
}

fn numbers(left: &Value, right: &Value, verb: Words) -> Result<(f64, f64), Problem> {
    left.as_number().zip(right.as_number()).ok_or(Problem::WrongKinds(verb))
}

pub fn integer(value: &Value) -> Result<i64, Problem> {
    if let Value::Int(integer) = value { Ok(*integer) } else { Err(Problem::WrongKind(Words::ANumber)) }
}

pub fn list(value: &Value) -> Result<&List, Problem> {
    if let Value::List(list) = value { Ok(list) } else { Err(Problem::WrongKind(Words::AList)) }
}

pub fn text(value: &Value) -> Result<&Sequence<char>, Problem> {
    if let Value::Text(text) = value { Ok(text) } else { Err(Problem::WrongKind(Words::AText)) }
}

pub fn length(value: &Value) -> Result<usize, Problem> {
    match value {
        Value::Text(text) => Ok(text.len()),
        Value::List(list) => Ok(list.elements.len()),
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

/// A list as it is, and anything else as a list of one element.
fn as_list(value: &Value) -> List {
    if let Value::List(list) = value { list.clone() } else { List::new(vec![value.clone()]) }
}

/// A number of repetitions or of characters: truncated, and `None` if it is negative or NaN.
fn as_count(number: &Value) -> Option<usize> {
    number.as_number().filter(|&count| count >= 0.0).map(|count| count as usize)
}

/// `None` if it does not fit in an integer.
pub fn whole_part(decimal: f64) -> Option<i64> {
    (i64::MIN as f64..-(i64::MIN as f64)).contains(&decimal).then_some(decimal as i64)
}
