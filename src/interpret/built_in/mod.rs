//! The built-in functions of a first course.

mod chance;
mod numbers;
mod pieces;
mod sort;

pub use chance::Chance;

use super::message::Problem;
use super::operator::Operators;
use super::value::Value;
use crate::ir::BuiltIn;

impl Operators<'_> {
    pub fn built_in(&mut self, function: BuiltIn, arguments: &[Value]) -> Result<Value, Problem> {
        // No result is much larger than its arguments, but for a joined text, which claims as it grows.
        let length = |argument: &Value| super::operator::length(argument).unwrap_or(0);
        if matches!(function, BuiltIn::Pieces | BuiltIn::Words | BuiltIn::Sort) {
            self.memory.claim(arguments.iter().map(length).sum::<usize>().saturating_mul(4 * size_of::<Value>()))?;
        }
        match (function, arguments) {
            (BuiltIn::Absolute, [number]) => self.absolute(number),
            (BuiltIn::SquareRoot, [number]) => numbers::square_root(number),
            (BuiltIn::Power | BuiltIn::NaturalPower, [base, exponent]) => self.power(base, exponent),
            (BuiltIn::Round, [number]) => numbers::round(number),
            (BuiltIn::RoundTo, [number, places]) => numbers::rounded("redondear", number, places)
                .map(|digits| Value::Decimal(digits.parse().unwrap_or(0.0))),
            (BuiltIn::WithPlaces, [number, places]) => {
                numbers::rounded("con_decimales", number, places).map(|digits| Value::text(&digits))
            }
            (BuiltIn::RandomBetween, [first, last]) => self.chance.between(first, last),
            (BuiltIn::RandomFraction, []) => Ok(self.chance.fraction()),
            (BuiltIn::Pieces, [text, separator]) => pieces::between(text, separator),
            (BuiltIn::Words, [text]) => pieces::words(text),
            (BuiltIn::JoinAll, [list, separator]) => self.join_all(list, separator),
            (BuiltIn::Position, [whole, wanted]) => self.position(whole, wanted),
            (BuiltIn::Slice, [whole, start, count]) => self.slice(whole, start, count),
            (BuiltIn::Sort, [list]) => sort::sorted(list),
            _ => Ok(Value::Nothing),
        }
    }
}

/// The problem that the argument at a position is not what a function needs. Only prose has these functions.
fn wrong(function: &'static str, needed: &'static str, position: usize, found: &Value) -> Problem {
    Problem::WrongArgument { function, needed, position, found: found.clone() }
}
