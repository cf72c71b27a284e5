//! Reading lines, and the numbers in them.

use std::collections::VecDeque;

use unicode_normalization::char::compose;

use super::built_in::is_blank;
use super::message::{Outcome, Problem};
use super::process::Process;
use super::value::Value;
use super::{CannotWrite, Reading};
use crate::ir::{Input, Site};
use crate::wording::Words;

const BLANKS: [char; 2] = [' ', '\t'];

/// The lines that have been looked at, and are still to be read. All but the last are blank.
#[derive(Default)]
pub struct Lookahead {
    lines: VecDeque<Vec<u8>>,
    has_ended: bool,
    /// Whether the read that is waiting for a line has shown its prompt.
    has_prompted: bool,
}

impl Process<'_> {
    pub(super) fn has_more_input(&mut self, site: Site) -> Outcome<bool> {
        let has_something = |line: &Vec<u8>| !line.iter().all(|&byte| is_blank(byte.into()));
        while !self.lookahead.lines.back().is_some_and(has_something) {
            if !self.look_ahead(site)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fetches one more line, and says whether there was one.
    fn look_ahead(&mut self, site: Site) -> Outcome<bool> {
        if !self.lookahead.has_ended {
            let line = match self.next_reading().map_err(|CannotWrite| self.cannot_write())? {
                Reading::Line(line) => Some(line),
                Reading::Ended => None,
                Reading::NotYet => return Err(Problem::NoLineYet.at(site)),
            };
            let size = line.as_ref().map_or(0, |line| line.len() + size_of_val(line));
            self.memory.claim(size.saturating_mul(size_of::<char>())).map_err(|problem| problem.at(site))?;
            self.lookahead.has_ended = line.is_none();
            self.lookahead.lines.extend(line);
        }
        Ok(!self.lookahead.has_ended)
    }

    pub(super) fn read(&mut self, input: Input, prompt: Option<&Value>, site: Site) -> Outcome<Value> {
        let arrow = (input == Input::PromptedInt && self.host.is_interactive()).then(|| Value::text("> "));
        loop {
            if let Some(prompt) = prompt.or(arrow.as_ref()).filter(|_| !self.lookahead.has_prompted) {
                self.print(std::slice::from_ref(prompt), "", site)?;
            }
            self.lookahead.has_prompted = true;
            let line = self.next_line(input == Input::Line, site)?;
            self.lookahead.has_prompted = false;
            let read = match input {
                Input::Line => Ok(Value::text(&line)),
                Input::Int | Input::PromptedInt => integer(&line),
                Input::Decimal => decimal(&line).ok_or(Words::NoNumber),
                Input::AskedDecimal => decimal(&line).ok_or(Words::NoNumberYet),
                Input::Number => any_number(&line).ok_or(Words::NoNumberYet),
                Input::WholeNumber => {
                    any_number(&line).filter(|number| matches!(number, Value::Int(_))).ok_or(Words::NoIntegerYet)
                }
                Input::NumberAsDecimal => any_number(&line)
                    .and_then(|number| number.as_number())
                    .map(Value::decimal)
                    .ok_or(Words::NoNumberYet),
            };
            match read {
                Ok(value) => return Ok(value),
                Err(again @ (Words::NoNumberYet | Words::NoIntegerYet)) => {
                    self.warn(&Problem::NoNumberYet(line, again).at(site))
                }
                Err(wrong) => return Err(Problem::BadNumber(line, wrong).at(site)),
            }
        }
    }

    /// A line without its line break. A byte that is not UTF-8 is taken as Latin-1.
    fn next_line(&mut self, joins_accents: bool, site: Site) -> Outcome<String> {
        if self.lookahead.lines.is_empty() {
            self.look_ahead(site)?;
        }
        if !self.is_repetition() {
            self.host.note_read(!self.lookahead.lines.is_empty());
        }
        let bytes = self.lookahead.lines.pop_front().ok_or_else(|| Problem::Plain(Words::EndOfInput).at(site))?;
        let bytes = bytes.strip_suffix(b"\n").unwrap_or(&bytes);
        let bytes = bytes.strip_suffix(b"\r").unwrap_or(bytes);
        let mut line = String::new();
        for chunk in bytes.utf8_chunks() {
            line += &if joins_accents { with_accents_joined(chunk.valid()) } else { chunk.valid().to_owned() };
            line.extend(chunk.invalid().iter().copied().map(char::from));
        }
        Ok(line)
    }
}

/// Makes one letter of each Latin letter and the combining accent after it.
fn with_accents_joined(text: &str) -> String {
    let is_latin = |letter: &char| letter.is_alphabetic() && matches!(letter, ..'\u{250}' | '\u{1e00}'..='\u{1eff}');
    let mut joined = String::new();
    for character in text.chars() {
        let accented = joined.chars().next_back().filter(is_latin).and_then(|letter| compose(letter, character));
        if accented.is_some() {
            joined.pop();
        }
        joined.push(accented.unwrap_or(character));
    }
    joined
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_signed_digits(text: &str) -> bool {
    is_digits(text.strip_prefix(['-', '+']).unwrap_or(text))
}

/// The digits before and after the point of `12` or `-3.5`.
fn split_fraction<'t>(text: &'t str, points: &[char]) -> Option<(&'t str, &'t str)> {
    let (whole, fraction) = text.split_once(points).unwrap_or((text, "0"));
    (is_signed_digits(whole) && is_digits(fraction)).then_some((whole, fraction))
}

fn integer(line: &str) -> Result<Value, Words> {
    let digits = Some(line.trim_matches(BLANKS)).filter(|digits| is_signed_digits(digits)).ok_or(Words::NoInteger)?;
    digits.parse().map(Value::Int).map_err(|_| Words::HugeInteger)
}

/// `2`, `-1.5` or `1e3`.
fn decimal(line: &str) -> Option<Value> {
    let number = line.trim_matches(BLANKS);
    let (digits, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    split_fraction(digits, &['.']).filter(|_| is_signed_digits(exponent))?;
    number.parse().ok().map(Value::decimal)
}

/// `12`, `-3.5` or `3,5`. A whole value gives an integer.
pub fn any_number(line: &str) -> Option<Value> {
    let (whole, fraction) = split_fraction(line.trim_matches(BLANKS), &['.', ','])?;
    match whole.parse() {
        Ok(integer) if fraction.bytes().all(|digit| digit == b'0') => Some(Value::Int(integer)),
        _ => format!("{whole}.{fraction}").parse().ok().map(Value::decimal),
    }
}
