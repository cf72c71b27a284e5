//! Absolute values, sums, powers and rounding.

use super::series;
use crate::runtime::message::Problem;
use crate::runtime::operator::{Operators, number};
use crate::runtime::sequence::Sequence;
use crate::runtime::spell::split_exponent;
use crate::runtime::value::Value;
use crate::wording::Words;

impl Operators<'_> {
    pub(super) fn absolute(&mut self, value: &Value) -> Result<Value, Problem> {
        if let Value::Int(integer) = value {
            return Ok(self.wrapped(integer.overflowing_abs()));
        }
        Ok(Value::decimal(number(value)?.abs()))
    }

    pub(super) fn total(&mut self, list: &Sequence) -> Result<Value, Problem> {
        list.iter().try_fold(Value::Int(0), |total, term| self.add_numbers(&total, &term))
    }

    pub(super) fn power(&mut self, base: &Value, exponent: &Value) -> Result<Value, Problem> {
        let (decimal, times) = (number(base)?, number(exponent)?);
        if times < 0.0 && decimal == 0.0 {
            Err(Problem::Plain(Words::DivisionByZero))
        } else if let Value::Int(exponent) = exponent {
            self.whole_power(base, *exponent)
        } else if (0.0..=64.0).contains(&times) && times.fract() == 0.0 {
            self.whole_power(&Value::decimal(decimal), times as i64)
        } else {
            Ok(Value::decimal(series::power(decimal, times)))
        }
    }

    /// By repeated squaring, which settles how a decimal is rounded on the way.
    fn whole_power(&mut self, base: &Value, exponent: i64) -> Result<Value, Problem> {
        let decimal = number(base)?;
        let stays_whole = matches!(base, Value::Int(_)) && exponent >= 0;
        let mut square = if stays_whole { base.clone() } else { Value::decimal(decimal) };
        let mut power = if stays_whole { Value::Int(1) } else { Value::decimal(1.0) };
        let mut rest = exponent.unsigned_abs();
        while rest > 0 {
            if rest % 2 == 1 {
                power = self.multiply(&power, &square)?;
            }
            rest /= 2;
            if rest > 0 {
                square = self.multiply(&square, &square)?;
            }
        }
        Ok(if exponent < 0 { Value::decimal(1.0 / number(&power)?) } else { power })
    }
}

pub fn modulo(dividend: i64, divisor: i64) -> i64 {
    let rest = dividend.wrapping_rem(divisor);
    if rest.signum() == -divisor.signum() { rest + divisor } else { rest }
}

/// A number with so many places. It rounds the digits that the number prints as, halves away from zero.
pub fn rounded(value: &Value, places: i64) -> Result<String, Problem> {
    // The number's size is digits x 10^exponent.
    let (digits, exponent) = if let Value::Int(integer) = value {
        (u128::from(integer.unsigned_abs()), 0)
    } else {
        let (digits, exponent) = split_exponent(&format!("{:.14e}", number(value)?.abs()));
        (digits.replace('.', "").parse().unwrap_or(0), exponent - 14)
    };
    let (shift, places) = (exponent + places as i32, places as usize);
    let unit = 10_u128.pow((-shift).clamp(0, 30) as u32);
    let kept = (digits + unit / 2) / unit;
    let all = format!("{:0>1$}", kept.to_string() + &"0".repeat(shift.max(0) as usize), places + 1);
    let (whole, fraction) = all.split_at(all.len() - places);
    let sign = if kept > 0 && number(value)? < 0.0 { "-" } else { "" };
    Ok(format!("{sign}{whole}{}{fraction}", if places > 0 { "." } else { "" }))
}
