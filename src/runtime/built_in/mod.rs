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

use super::edit::stretch_of;
use super::input::any_number;
use super::message::Problem;
use super::operator::{Operators, integer, list, number, text};
use super::value::Value;
use crate::ir::BuiltIn;
use texts::Side;

impl Operators<'_> {
    pub fn built_in(&mut self, function: BuiltIn, arguments: &[Value]) -> Result<Value, Problem> {
        arguments::check(function, arguments)?;
        let [first, second, third] = [0, 1, 2].map(|position| arguments.get(position).unwrap_or(&Value::Nothing));
        Ok(match function {
            BuiltIn::Absolute => self.absolute(first)?,
            BuiltIn::SquareRoot => Value::decimal(number(first)?.sqrt()),
            BuiltIn::Power => self.power(first, second)?,
            BuiltIn::Round => Value::Int(numbers::rounded(first, 0)?.parse().unwrap_or_default()),
            BuiltIn::RoundTo => Value::decimal(numbers::rounded(first, integer(second)?)?.parse().unwrap_or_default()),
            BuiltIn::WithPlaces => Value::text(&numbers::rounded(first, integer(second)?)?),
            BuiltIn::RandomFraction => Value::decimal(self.chance.fraction()),
            BuiltIn::RandomBetween => Value::Int(self.chance.between(integer(first)?, integer(second)?)),
            BuiltIn::Words => self.words(text(first)?)?,
            BuiltIn::Pieces => self.pieces(text(first)?, text(second)?)?,
            BuiltIn::JoinAll => self.join_all(list(first)?, text(second)?)?,
            BuiltIn::Position => self.position(first, second)?,
            BuiltIn::Slice => {
                let (start, count) = (integer(second)?, integer(third)?);
                self.slice(first, stretch_of(list(first).or(text(first))?, start, count))?
            }
            BuiltIn::Reverse => self.reversed(first)?,
            BuiltIn::Greatest => sort::extreme(list(first)?.iter(), Ordering::Greater),
            BuiltIn::GreaterOf => sort::extreme(arguments.iter().cloned(), Ordering::Greater),
            BuiltIn::Least => sort::extreme(list(first)?.iter(), Ordering::Less),
            BuiltIn::LesserOf => sort::extreme(arguments.iter().cloned(), Ordering::Less),
            BuiltIn::Total => self.total(list(first)?)?,
            BuiltIn::Modulo => Value::Int(numbers::modulo(integer(first)?, integer(second)?)),
            BuiltIn::Floor => Value::Int(integer(first).unwrap_or(number(first)?.floor() as i64)),
            BuiltIn::Ceiling => Value::Int(integer(first).unwrap_or(number(first)?.ceil() as i64)),
            BuiltIn::Trim => Value::text(text(first)?.string().trim_matches(is_blank)),
            BuiltIn::Replace => self.replaced(text(first)?, text(second)?, text(third)?)?,
            BuiltIn::AlignLeft => self.padded(first, integer(second)?, Side::Left)?,
            BuiltIn::AlignRight => self.padded(first, integer(second)?, Side::Right)?,
            BuiltIn::CodeOf => Value::Int(text(first)?.letters().next().map_or(0, u32::from).into()),
            BuiltIn::LetterOf => Value::letter(texts::letter_of(integer(first)?).unwrap_or_default()),
            BuiltIn::SpellsNumber => Value::bool(any_number(&text(first)?.string()).is_some()),
            BuiltIn::HasInput => unreachable!("the process has the input"),
            BuiltIn::Sine => Value::decimal(series::sine(number(first)?)),
            BuiltIn::Cosine => Value::decimal(series::cosine(number(first)?)),
            BuiltIn::Tangent => Value::decimal(series::tangent(number(first)?)),
            BuiltIn::Arcsine => Value::decimal(series::arcsine(number(first)?)),
            BuiltIn::Arccosine => Value::decimal(series::arccosine(number(first)?)),
            BuiltIn::Arctangent => Value::decimal(series::arctangent(number(first)?)),
            BuiltIn::Logarithm => Value::decimal(series::logarithm(number(first)?)),
            BuiltIn::Exponential => Value::decimal(series::exponential(number(first)?)),
            BuiltIn::Pi => Value::decimal(std::f64::consts::PI),
            BuiltIn::Keys => self.column(first, 0)?,
            BuiltIn::Values => self.column(first, 1)?,
            BuiltIn::GetOr => first.part(second)?.unwrap_or_else(|| third.clone()),
            BuiltIn::IsIn => Value::bool(self.is_in(first, second)?),
            BuiltIn::Sort => self.sorted(list(first)?, None)?,
            BuiltIn::SortBy => self.sorted(list(first)?, Some(second))?,
        })
    }

    /// Announces a result that may have a value for each of so many elements or characters.
    pub(super) fn claim_values(&mut self, count: usize) -> Result<(), Problem> {
        self.memory.claim(count.saturating_mul(4 * size_of::<Value>()))
    }
}
