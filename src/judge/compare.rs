//! The three ways to compare an output with the expected one.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex_lite::Regex;

const TOLERANCE: f64 = 1e-6;

static NUMBER: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?").ok());

#[derive(Clone, Copy, PartialEq, strum::VariantArray, strum::EnumMessage, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Comparison {
    /// Ignore only line ends, and blank lines at the very end
    Exact,
    /// Also ignore blank lines, and how many spaces stand together
    Spaces,
    /// Also let two numbers differ by one part in a million
    Numbers,
}

impl Comparison {
    pub fn agree(self, expected: &str, actual: &str) -> bool {
        let (expected, actual) = (self.lines(expected), self.lines(actual));
        expected.len() == actual.len() && expected.iter().zip(&actual).all(|(one, other)| self.lines_agree(one, other))
    }

    /// The lines of a text, without the white space that does not count.
    pub(super) fn lines(self, text: &str) -> Vec<Cow<'_, str>> {
        let lines = text.trim_end_matches('\n').lines();
        if self == Comparison::Exact {
            return lines.map(Cow::from).collect();
        }
        let tidied = lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        tidied.filter(|line| !line.is_empty()).map(Cow::from).collect()
    }

    pub(super) fn lines_agree(self, one: &str, other: &str) -> bool {
        one == other || self == Comparison::Numbers && differ_only_in_numbers(one, other)
    }
}

/// A number may stand anywhere, as in `[2, 3.5]` or `x=2`.
fn differ_only_in_numbers(one: &str, other: &str) -> bool {
    let Some(number) = NUMBER.as_ref() else { return false };
    number.split(one).eq(number.split(other))
        && number
            .find_iter(one)
            .zip(number.find_iter(other))
            .all(|(one, other)| are_close(one.as_str(), other.as_str()))
}

fn are_close(one: &str, other: &str) -> bool {
    let value = |number: &str| number.parse::<f64>().ok().filter(|value| value.is_finite());
    let is_close = |(one, other): (f64, f64)| (one - other).abs() <= TOLERANCE * one.abs().max(other.abs());
    one == other || value(one).zip(value(other)).is_some_and(is_close)
}
