//! The bodies of the built-in functions. `ir/built_in/table.rs` says what each one accepts.

mod arguments;
mod chance;
mod numbers;
mod pieces;
mod series;
mod sort;
mod texts;

use std::cmp::Ordering;

pub use chance::Chance;
pub use sort::alphabet_ranks;
pub use texts::is_blank;

use super::input::any_number;
use super::message::Problem;
use super::operator::{Operators, integer, length, list, number, text};
use super::value::Value;
use crate::ir::BuiltIn;
use texts::{Side, string};

impl Operators<'_> {
    pub fn built_in(&mut self, function: BuiltIn, arguments: &[Value]) -> Result<Value, Problem> {
        arguments::check(function, arguments)?;
        let [first, second, third] = [0, 1, 2].map(|position| arguments.get(position).unwrap_or(&Value::Nothing));
        Ok(match function {
            BuiltIn::Absolute => self.absolute(first)?,
            BuiltIn::SquareRoot => Value::Decimal(number(first)?.sqrt()),
            BuiltIn::Power => self.power(first, second)?,
            BuiltIn::Round => Value::Int(numbers::rounded(first, 0)?.parse().unwrap_or_default()),
            BuiltIn::RoundTo => Value::Decimal(numbers::rounded(first, integer(second)?)?.parse().unwrap_or_default()),
            BuiltIn::WithPlaces => Value::text(&numbers::rounded(first, integer(second)?)?),
            BuiltIn::RandomFraction => Value::Decimal(self.chance.fraction()),
            BuiltIn::RandomBetween => Value::Int(self.chance.between(integer(first)?, integer(second)?)),
            BuiltIn::Words => Value::List(self.words(text(first)?)?),
            BuiltIn::Pieces => Value::List(self.pieces(text(first)?, text(second)?)?),
            BuiltIn::JoinAll => self.join_all(list(first)?, text(second)?)?,
            BuiltIn::Position => self.position(first, second)?,
            BuiltIn::Slice => {
                let (start, count) = (integer(second)?, integer(third)?);
                let length = length(first)? as i64;
                self.slice(first, start.min(length) as usize..start.saturating_add(count).min(length) as usize)?
            }
            BuiltIn::Reverse => self.reversed(first)?,
            BuiltIn::Greatest => sort::extreme(&list(first)?.elements.items(), Ordering::Greater),
            BuiltIn::GreaterOf => sort::extreme(arguments, Ordering::Greater),
            BuiltIn::Least => sort::extreme(&list(first)?.elements.items(), Ordering::Less),
            BuiltIn::LesserOf => sort::extreme(arguments, Ordering::Less),
            BuiltIn::Total => self.total(list(first)?)?,
            BuiltIn::Modulo => Value::Int(numbers::modulo(integer(first)?, integer(second)?)),
            BuiltIn::Floor => Value::Int(integer(first).unwrap_or(number(first)?.floor() as i64)),
            BuiltIn::Ceiling => Value::Int(integer(first).unwrap_or(number(first)?.ceil() as i64)),
            BuiltIn::Trim => Value::text(string(text(first)?).trim_matches(is_blank)),
            BuiltIn::Replace => self.replaced(text(first)?, text(second)?, text(third)?)?,
            BuiltIn::AlignLeft => self.padded(first, integer(second)?, Side::Left)?,
            BuiltIn::AlignRight => self.padded(first, integer(second)?, Side::Right)?,
            BuiltIn::CodeOf => Value::Int(u32::from(text(first)?.items()[0]).into()),
            BuiltIn::LetterOf => Value::text(&String::from_iter(texts::letter_of(integer(first)?))),
            BuiltIn::SpellsNumber => Value::Bool(any_number(&string(text(first)?)).is_some()),
            BuiltIn::HasInput => unreachable!("the machine has the input"),
            BuiltIn::Sine => Value::Decimal(series::sine(number(first)?)),
            BuiltIn::Cosine => Value::Decimal(series::cosine(number(first)?)),
            BuiltIn::Tangent => Value::Decimal(series::tangent(number(first)?)),
            BuiltIn::Arcsine => Value::Decimal(series::arcsine(number(first)?)),
            BuiltIn::Arccosine => Value::Decimal(series::arccosine(number(first)?)),
            BuiltIn::Arctangent => Value::Decimal(series::arctangent(number(first)?)),
            BuiltIn::Logarithm => Value::Decimal(series::logarithm(number(first)?)),
            BuiltIn::Exponential => Value::Decimal(series::exponential(number(first)?)),
            BuiltIn::Pi => Value::Decimal(std::f64::consts::PI),
            BuiltIn::Keys => self.column(first, |entry| entry.selector)?,
            BuiltIn::Values => self.column(first, |entry| entry.value)?,
            BuiltIn::GetOr => first.part(second)?.unwrap_or_else(|| third.clone()),
            BuiltIn::IsIn => Value::Bool(self.is_in(first, second)?),
            BuiltIn::Sort => self.sorted(list(first)?, None)?,
            BuiltIn::SortBy => self.sorted(list(first)?, Some(second))?,
        })
    }

    /// Announces a result that may have a value for each of so many elements or characters.
    fn claim_values(&mut self, count: usize) -> Result<(), Problem> {
        self.memory.claim(count.saturating_mul(4 * size_of::<Value>()))
    }
}
