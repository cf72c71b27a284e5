//! What a `.out` file asks for: an output, and in its last line perhaps a way to end.

use super::numbers;
use crate::runtime::FAILURE;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wish {
    Exits(u8),
    Rejected,
    AnyError,
}

pub struct Expected {
    pub output: String,
    pub(super) wish: Wish,
    /// That of the whole file, in bytes.
    pub size: usize,
}

impl Expected {
    pub fn new(text: &str) -> Expected {
        let trimmed = text.trim_end();
        let (before, last) = trimmed.rsplit_once('\n').unwrap_or(("", trimmed));
        let status = || last.strip_prefix("(EXIT ")?.strip_suffix(')')?.parse().ok();
        let (output, wish) = match last {
            "(REJECTED)" => (before, Wish::Rejected),
            "(FAILS)" => (before, Wish::Exits(FAILURE)),
            _ if last.starts_with("(ERROR") => (before, Wish::AnyError),
            _ => status().map_or((text, Wish::Exits(0)), |status| (before, Wish::Exits(status))),
        };
        Expected { output: output.to_owned(), wish, size: text.len() }
    }

    /// Whether it still asks for something if only numbers are compared. Otherwise an empty run would pass.
    pub fn asks_for_more_than_words(&self) -> bool {
        self.wish != Wish::Exits(0) || !numbers::values_in(&self.output).is_empty()
    }
}
