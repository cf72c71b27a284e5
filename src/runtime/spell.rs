//! How each kind of value is written out.

use super::parts::{Part, Parts};
use super::value::Value;
use crate::ir::{DecimalFormat, Settings};
use crate::wording::Words;

/// The pieces of text that a value prints as. They come one at a time, since a list may be vast.
pub struct Spelling {
    settings: Settings,
    /// What is left to write, last first.
    pending: Vec<Piece>,
}

enum Piece {
    Words(&'static str),
    Value(Value),
    /// The remaining parts of a value, what comes before the next, and what comes after the last.
    Rest(Parts, &'static str, &'static str),
}

impl Spelling {
    pub fn of(value: &Value, settings: Settings) -> Spelling {
        Spelling { settings, pending: vec![Piece::Value(value.clone())] }
    }

    fn open(&mut self, whole: &Value, opener: &str, closer: &'static str) -> String {
        self.pending.push(Piece::Rest(whole.parts(), "", closer));
        opener.to_owned()
    }

    fn start(&mut self, value: &Value) -> String {
        if let Value::Record(record) = value {
            self.open(value, &format!("{}(", record.kind.name), ")")
        } else if let Value::Dictionary(_) = value {
            self.open(value, "{", "}")
        } else if let Value::List(_) = value {
            self.open(value, "[", "]")
        } else {
            let mut text = String::new();
            add_scalar(&mut text, value, self.settings);
            text
        }
    }
}

/// Writes out a value that has no parts.
pub fn add_scalar(text: &mut String, value: &Value, settings: Settings) {
    match value {
        Value::Int(integer) => *text += itoa::Buffer::new().format(*integer),
        Value::Decimal(decimal) => *text += &spell_decimal(decimal.get(), settings.decimals),
        Value::Bool(truth) if settings.bools_as_digits => text.push(if truth.get() { '1' } else { '0' }),
        Value::Bool(truth) if truth.get() => *text += Words::True.format(settings.speech),
        Value::Bool(_) => *text += Words::False.format(settings.speech),
        Value::Char(character) => text.push(character.get()),
        Value::Text(letters) => text.extend(letters.letters()),
        Value::Pointer(pointer) => *text += if pointer.is_some() { "pointer" } else { "null" },
        Value::Nil => *text += Words::Nil.format(settings.speech),
        Value::Field(name) => *text += name,
        Value::List(_)
        | Value::Dictionary(_)
        | Value::Record(_)
        | Value::Nothing
        | Value::Cell(_)
        | Value::Thunk(_) => {}
    }
}

impl Iterator for Spelling {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        Some(match self.pending.pop()? {
            Piece::Words(words) => words.to_owned(),
            Piece::Value(value) => self.start(&value),
            Piece::Rest(mut parts, separator, closer) => {
                let Some(Part { selector, value }) = parts.next() else { return Some(closer.to_owned()) };
                let is_labelled = !matches!(parts.whole, Value::List(_));
                self.pending.extend([Piece::Rest(parts, ", ", closer), Piece::Value(value)]);
                if is_labelled {
                    self.pending.extend([Piece::Words(": "), Piece::Value(selector)]);
                }
                separator.to_owned()
            }
        })
    }
}

fn spell_decimal(decimal: f64, format: DecimalFormat) -> String {
    let sign = if decimal.is_sign_negative() && !decimal.is_nan() { "-" } else { "" };
    let size = decimal.abs();
    let digits = match format {
        DecimalFormat::Shortest if size.is_nan() => "NaN".to_owned(),
        DecimalFormat::Shortest if size.is_infinite() => "Infinity".to_owned(),
        DecimalFormat::Shortest => shortest(size),
        _ if size.is_nan() => "nan".to_owned(),
        _ if size.is_infinite() => "inf".to_owned(),
        DecimalFormat::SixPlaces => format!("{size:.6}"),
        DecimalFormat::General => fifteen_digits(size),
    };
    format!("{sign}{digits}")
}

/// `3.0` or `1.25E-4`, in the fewest digits that read back the same.
fn shortest(size: f64) -> String {
    if size == 0.0 || (0.001..1e7).contains(&size) {
        return with_point(size.to_string());
    }
    let (digits, exponent) = split_exponent(&format!("{size:e}"));
    format!("{}E{exponent}", with_point(digits))
}

/// C's `%.15g`, with `.0` after a whole number.
fn fifteen_digits(size: f64) -> String {
    let (digits, exponent) = split_exponent(&format!("{size:.14e}"));
    if (-4..15).contains(&exponent) {
        with_point(without_last_zeros(&format!("{size:.places$}", places = (14 - exponent) as usize)))
    } else {
        format!("{}e{exponent:+03}", without_last_zeros(&digits))
    }
}

pub fn split_exponent(scientific: &str) -> (String, i32) {
    let (digits, exponent) = scientific.split_once('e').unwrap_or((scientific, "0"));
    (digits.to_owned(), exponent.parse().unwrap_or(0))
}

fn with_point(digits: String) -> String {
    if digits.contains('.') { digits } else { digits + ".0" }
}

fn without_last_zeros(digits: &str) -> String {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }.to_owned()
}
