//! The numbers in an output, and when two of them count as the same.

use std::sync::LazyLock;

use regex_lite::Regex;

/// With no `--tolerance`, two numbers may differ by this share of their size, or by this much near 0.
const RELATIVE_TOLERANCE: f64 = 1e-6;
const ABSOLUTE_TOLERANCE: f64 = 1e-9;

static NUMBER: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?").ok());

/// A number, as `--compare values` finds it.
pub struct Value {
    pub alone: String,
    /// For the 7 of `7,5`, this is `7.5`.
    with_next: Option<String>,
}

impl Value {
    /// Each way to read it, and how many values that takes up.
    pub fn readings(&self) -> impl Iterator<Item = (&str, usize)> {
        std::iter::once((self.alone.as_str(), 1)).chain(self.with_next.as_deref().map(|joined| (joined, 2)))
    }
}

pub fn values_in(text: &str) -> Vec<Value> {
    let mut values: Vec<Value> = Vec::new();
    let mut previous_end = 0;
    for found in NUMBER.iter().flat_map(|number| number.find_iter(text)) {
        let (between, mut number) = (&text[previous_end..found.start()], found.as_str());
        match values.last_mut() {
            // The dash in `3-5` is no sign.
            Some(_) if between.is_empty() => number = number.trim_start_matches('-'),
            Some(whole) if between == "," && as_integer(&whole.alone).is_some() && is_digits(number) => {
                whole.with_next = Some(format!("{}.{number}", whole.alone));
            }
            _ => {}
        }
        values.push(Value { alone: number.to_owned(), with_next: None });
        previous_end = found.end();
    }
    values
}

/// A number may stand anywhere, as in `[2, 3.5]` or `x=2`.
pub fn differ_only_in_numbers(one: &str, other: &str, tolerance: Option<f64>) -> bool {
    let Some(number) = NUMBER.as_ref() else { return false };
    let mut pairs = number.find_iter(one).zip(number.find_iter(other));
    number.split(one).eq(number.split(other))
        && pairs.all(|(one, other)| are_close(one.as_str(), other.as_str(), tolerance))
}

pub fn are_close(one: &str, other: &str, tolerance: Option<f64>) -> bool {
    if let (Some(one), Some(other)) = (as_integer(one), as_integer(other)) {
        return one == other;
    }
    let value = |number: &str| number.parse::<f64>().ok().filter(|value| value.is_finite());
    let Some((one, other)) = value(one).zip(value(other)) else { return one == other };
    let size = one.abs().max(other.abs());
    let allowed = tolerance.unwrap_or((RELATIVE_TOLERANCE * size).max(ABSOLUTE_TOLERANCE));
    // In binary, 1.1 - 1.0 is a little more than 0.1.
    (one - other).abs() <= allowed + size * f64::EPSILON
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether it is negative, and its digits after any zeros. It may have more of them than any machine integer.
fn as_integer(number: &str) -> Option<(bool, &str)> {
    let digits = number.trim_start_matches('-').trim_start_matches('0');
    is_digits(digits).then_some((number.starts_with('-') && !digits.is_empty(), digits))
}
