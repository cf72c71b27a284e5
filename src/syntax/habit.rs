//! Habits from other languages and from speech, which each language answers from a table of its own.

use std::collections::BTreeMap;
use std::sync::Mutex;

use regex_lite::Regex;

/// Something that a student may write on a line, and what this language has for it.
pub struct Habit {
    /// A regular expression for a line without its indentation and comment, in which texts are blanked out.
    /// It may use the shorthands below.
    pattern: &'static str,
    pub message: &'static str,
    pub answer: Answer,
}

pub enum Answer {
    /// What to write for the match, with `$1` for its first group. It is offered only if the line then parses.
    Write(&'static str),
    /// Words alone, where no replacement is sure to mean the same.
    Help(&'static str),
}

pub const fn rewrite(pattern: &'static str, replacement: &'static str, message: &'static str) -> Habit {
    Habit { pattern, message, answer: Answer::Write(replacement) }
}

pub const fn advise(pattern: &'static str, message: &'static str, help: &'static str) -> Habit {
    Habit { pattern, message, answer: Answer::Help(help) }
}

/// Each may use those after it.
const SHORTHANDS: [(&str, &str); 6] = [
    ("<term>", r"<atom>(?:\s*[*/]\s*<atom>)*"),
    ("<atom>", r"(?:<simple>|'_*'|<group>)(?:\.[a-zñA-ZÑ]\w*\b|<group>|\[[^\[\]]*(?:\[[^\[\]]*\][^\[\]]*)*\])*"),
    ("<form>", r"(?:[^\s()]+|<group>)"),
    ("<group>", r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"),
    ("<simple>", r"(?:\d+\.\d+|<name>)"),
    ("<name>", r"[\w\xC0-\x{17F}]+"),
];

impl Habit {
    /// Compiled once, since an editor asks at each key.
    pub fn regex(&self) -> Option<Regex> {
        static COMPILED: Mutex<BTreeMap<&str, Option<Regex>>> = Mutex::new(BTreeMap::new());
        let compile = || {
            let expand = |text: String, (short, long): &(&str, &str)| text.replace(short, long);
            Regex::new(&SHORTHANDS.iter().fold(self.pattern.to_owned(), expand)).ok()
        };
        COMPILED.lock().ok()?.entry(self.pattern).or_insert_with(compile).clone()
    }
}

/// Names that other languages have, and what to tell a student who uses one undeclared.
pub type ForeignNames = &'static [(&'static [&'static str], Answer)];
