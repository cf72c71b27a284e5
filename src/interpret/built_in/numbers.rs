//! Absolute values, roots, powers and rounding.

use super::wrong;
use crate::interpret::message::Problem;
use crate::interpret::operator::Operators;
use crate::interpret::spell::split_exponent;
use crate::interpret::value::Value;

impl Operators<'_> {
    pub(super) fn absolute(&mut self, number: &Value) -> Result<Value, Problem> {
        match number {
            Value::Int(integer) => Ok(self.wrapped(integer.overflowing_abs())),
            Value::Decimal(decimal) => Ok(Value::Decimal(decimal.abs())),
            _ => Err(wrong("absoluto", "un número", 0, number)),
        }
    }

    /// By repeated squaring, which settles how a decimal is rounded on the way.
    pub(super) fn power(&mut self, base: &Value, exponent: &Value) -> Result<Value, Problem> {
        let decimal = base.as_number().ok_or_else(|| wrong("potencia", "un número como base", 0, base))?;
        let &Value::Int(exponent) = exponent else { return Err(wrong("potencia", "un exponente entero", 1, exponent)) };
        if exponent < 0 && decimal == 0.0 {
            return Err(Problem::DivisionByZero);
        }
        let (mut square, mut power) = match base {
            Value::Int(_) if exponent >= 0 => (base.clone(), Value::Int(1)),
            _ => (Value::Decimal(decimal), Value::Decimal(1.0)),
        };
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
        Ok(match power {
            Value::Decimal(power) if exponent < 0 => Value::Decimal(1.0 / power),
            power => power,
        })
    }
}

pub fn square_root(number: &Value) -> Result<Value, Problem> {
    match number.as_number() {
        Some(decimal) if decimal >= 0.0 || decimal.is_nan() => Ok(Value::Decimal(decimal.sqrt())),
        _ => Err(wrong("raiz", "un número que no sea negativo", 0, number)),
    }
}

pub fn round(number: &Value) -> Result<Value, Problem> {
    let integer = rounded("redondear", number, &Value::Int(0))?.parse();
    integer.map(Value::Int).map_err(|_| wrong("redondear", "un número que quepa en un entero", 0, number))
}

/// A number with so many places. It rounds the digits that the number prints as, halves away from zero.
pub fn rounded(function: &'static str, number: &Value, places: &Value) -> Result<String, Problem> {
    // The number's size is digits x 10^exponent.
    let (digits, exponent) = match *number {
        Value::Int(integer) => (u128::from(integer.unsigned_abs()), 0),
        Value::Decimal(decimal) if decimal.is_finite() => {
            let (digits, exponent) = split_exponent(&format!("{:.14e}", decimal.abs()));
            (digits.replace('.', "").parse().unwrap_or(0), exponent - 14)
        }
        _ => return Err(wrong(function, "un número finito", 0, number)),
    };
    let &Value::Int(places @ 0..=15) = places else {
        return Err(wrong(function, "una cantidad entera de cifras, de 0 a 15", 1, places));
    };
    let (shift, places) = (exponent + places as i32, places as usize);
    let unit = 10_u128.pow((-shift).clamp(0, 30) as u32);
    let kept = (digits + unit / 2) / unit;
    let all = format!("{:0>1$}", kept.to_string() + &"0".repeat(shift.max(0) as usize), places + 1);
    let (whole, fraction) = all.split_at(all.len() - places);
    let sign = if kept > 0 && number.as_number() < Some(0.0) { "-" } else { "" };
    Ok(format!("{sign}{whole}{}{fraction}", if places > 0 { "." } else { "" }))
}
