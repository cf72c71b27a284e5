//! Puts a run-time problem into a message, as the C runtime does.

use std::fmt::Display;

use super::message::{Fault, Problem, kind_of};
use super::near::near;
use super::spell::Spelling;
use super::value::Value;
use crate::ir::Settings;
use crate::source::{Source, Span};
use crate::wording::Words;

/// How many characters of a value a message shows.
const EXCERPT_LENGTH: usize = 60;

pub struct Reporter<'s> {
    pub source: &'s Source,
    pub settings: Settings,
}

impl Reporter<'_> {
    pub fn error(&self, fault: &Fault) -> String {
        self.message("error", fault)
    }

    pub fn warning(&self, fault: &Fault) -> String {
        self.message(&self.say(Words::Warning, &[]), fault)
    }

    /// One of the calls that led to an error.
    pub fn call(&self, function: &str, at: u32) -> String {
        let line = self.source.line_of(at);
        self.say(Words::CalledAt, &[&function, &self.source.name, &line]) + "\n" + &self.quote(at)
    }

    pub fn earlier_calls(&self) -> String {
        self.say(Words::EarlierCalls, &[])
    }

    fn say(&self, words: Words, details: &[&dyn Display]) -> String {
        words.say(self.settings.speech, details)
    }

    fn message(&self, severity: &str, fault: &Fault) -> String {
        let line = self.source.line_of(fault.site.at);
        let mut message = format!("{}:{line}: {severity}: {}\n", self.source.name, self.headline(fault));
        if !matches!(fault.problem, Problem::NoNumberYet(..)) {
            message += &self.quote(fault.site.at);
        }
        for (&span, value) in fault.site.operands.iter().zip(&fault.operands) {
            if span != Span::NONE && !matches!(value, Value::Nothing | Value::Cell(_) | Value::Thunk(_)) {
                message += &self.operand(span, value);
            }
        }
        message + &self.help(fault).unwrap_or_default()
    }

    /// A last line, on what may have been meant.
    #[expect(clippy::wildcard_enum_match_arm, reason = "most messages need none")]
    fn help(&self, Fault { problem, operands: [first, second], .. }: &Fault) -> Option<String> {
        let suggestion = |meant: Value| self.say(Words::DidYouMean, &[]) + &self.shown(&meant) + "?\n";
        let are_plain = [first, second].iter().all(|value| !value.has_parts() && !matches!(value, Value::Nil));
        let numbers_wanted = match problem {
            Problem::MissingKey => return near(first, second).map(suggestion),
            Problem::CannotSortBy { selector, element } => return near(element, selector).map(suggestion),
            Problem::PastTheEnd { .. } => return Some(self.say(Words::UseAppend, &[])),
            Problem::WrongArgument { wants_number: true, found, .. } => [found, found],
            Problem::WrongKinds(_) if are_plain => [first, second],
            Problem::WrongKind(Words::ANumber) | Problem::RemainderOfOthers | Problem::IndexIsNoInteger(_) => {
                [first, second]
            }
            _ => return None,
        };
        numbers_wanted.into_iter().any(starts_as_number).then(|| self.say(Words::UseNumber, &[]))
    }

    fn quote(&self, at: u32) -> String {
        let line = self.source.line_of(at);
        format!("{line:5} | {}\n", self.source.shown_line(line))
    }

    fn operand(&self, span: Span, value: &Value) -> String {
        self.say(Words::OperandIs, &[&self.source.excerpt(span)]) + &self.shown(value) + "\n"
    }

    fn shown(&self, value: &Value) -> String {
        let quote = if matches!(value, Value::Text(_)) { Words::Quote.format(self.settings.speech) } else { "" };
        let letters = Spelling::of(value, self.settings).flat_map(|piece| piece.chars().collect::<Vec<_>>());
        format!("{quote}{}{quote}", excerpt(letters))
    }

    fn headline(&self, Fault { problem, site, operands }: &Fault) -> String {
        let plain = |words: Words| words.format(self.settings.speech);
        let [first, second] = operands.each_ref().map(|value| plain(kind_of(value)));
        let name = self.source.excerpt(site.operands[0]);
        match problem {
            Problem::Plain(words) => plain(*words).to_owned(),
            Problem::Unset(name) => self.say(Words::Unset, &[name]),
            Problem::NoResult => self.say(Words::NoResult, &[&name]),
            Problem::WrongKinds(verb) => self.say(Words::WrongKinds, &[&plain(*verb), &first, &second]),
            Problem::WrongKind(needed) => self.say(Words::WrongKind, &[&plain(*needed), &first]),
            Problem::WrongArgument { function, needed, found, .. } => {
                self.say(Words::WrongArgument, &[function, needed]) + &self.shown(found)
            }
            Problem::RemainderOfOthers => self.say(Words::RemainderOfOthers, &[&first, &second]),
            Problem::NegativeRepetition => {
                let repeated = if operands[0].as_number().is_some() { second } else { first };
                self.say(Words::NegativeRepetition, &[&repeated])
            }
            Problem::CannotIndex => self.say(Words::CannotIndex, &[&first, &second]),
            Problem::IndexIsNoInteger(kind) => self.say(Words::IndexIsNoInteger, &[&plain(*kind)]),
            Problem::OutOfRange { index, length } | Problem::PastTheEnd { index, length } => {
                self.say(Words::OutOfRange, &[index, length])
            }
            Problem::CannotInsertThere { index, length } => self.say(Words::CannotInsertThere, &[index, length]),
            Problem::OnlyListsChange => self.say(Words::OnlyListsChange, &[&first]),
            Problem::NoKey(key) => plain(Words::NoKey).to_owned() + &self.shown(key),
            Problem::MissingKey => plain(Words::MissingKey).to_owned() + &self.shown(&operands[1]),
            Problem::MissingField => {
                let owner = if let Value::Record(record) = &operands[0] { &record.kind.name } else { first };
                self.say(Words::MissingField, &[&owner, &self.source.excerpt(site.operands[1])])
            }
            Problem::CannotSortBy { selector, element } => {
                [plain(Words::CannotSortBy), &self.shown(selector), plain(Words::WhichIsNotIn), &self.shown(element)]
                    .concat()
            }
            Problem::ElementIsNoList { index, kind } => self.say(Words::ElementIsNoList, &[index, &plain(*kind)]),
            Problem::ElementIsGone { index, length } => self.say(Words::ElementIsGone, &[index, length]),
            Problem::NoPlace => self.say(Words::NoPlace, &[&name]),
            Problem::DeletedCell => self.say(Words::DeletedCell, &[&name]),
            Problem::UnwrittenCell => self.say(Words::UnwrittenCell, &[&name]),
            Problem::BadNumber(line, words) | Problem::NoNumberYet(line, words) => {
                format!("`{}` {}", excerpt(line.chars()), plain(*words))
            }
            Problem::Complaint(complaint) => complaint.clone(),
            Problem::NoStack => plain(Words::OutOfMemory).to_owned(),
            Problem::NoLineYet => plain(Words::EndOfInput).to_owned(),
        }
    }
}

fn starts_as_number(value: &Value) -> bool {
    let Value::Text(text) = value else { return false };
    matches!(text.letters().take(2).collect::<Vec<_>>()[..], ['0'..='9', ..] | ['-', '0'..='9'])
}

/// The start of a value, on one line.
fn excerpt(mut letters: impl Iterator<Item = char>) -> String {
    let start: String = letters.by_ref().take(EXCERPT_LENGTH).map(visible).collect();
    start + if letters.next().is_some() { "..." } else { "" }
}

/// A character, or its number if it cannot be seen or told from a space.
fn visible(letter: char) -> String {
    match u32::from(letter) {
        0x0A => "\\n".to_owned(),
        0x09 => "\\t".to_owned(),
        code @ (..0x20 | 0x7F..=0xA0 | 0xAD | 0x2000..=0x200F | 0x2028..=0x202F | 0x2060..=0x206F | 0xFEFF) => {
            format!("<U+{code:04X}>")
        }
        _ => letter.to_string(),
    }
}
