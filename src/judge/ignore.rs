//! `--ignore`: what is left out of both outputs before they are compared.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Signs such as `+`, `=` and `<` are not among them: those say something.
const PUNCTUATION: &str = "!\"#%&'()*,-./:;?@[\\]_{}¡¿«»·‐‑–—‘’‚“”„•…";

#[derive(Clone, Copy, PartialEq, serde::Deserialize, strum::VariantArray, strum::EnumMessage, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Ignored {
    /// What a program prints to ask for its input
    Prompts,
    /// Whether a letter is a capital
    Case,
    /// Accents, but not the tilde of ñ
    Accents,
    /// Punctuation, but not a number's sign or point
    Punctuation,
}

impl Ignored {
    pub(super) fn leave_out_of(self, line: String) -> String {
        match self {
            Ignored::Prompts => line,
            Ignored::Case => line.to_lowercase(),
            Ignored::Accents => without_accents(&line),
            Ignored::Punctuation => without_punctuation(&line),
        }
    }
}

fn without_accents(line: &str) -> String {
    let mut plain = String::new();
    for character in line.chars() {
        if matches!(character, 'ñ' | 'Ñ') || !character.is_alphabetic() && !is_combining_mark(character) {
            plain.push(character);
        } else {
            plain.extend(character.nfd().filter(|&part| !is_combining_mark(part)));
        }
    }
    plain
}

fn without_punctuation(line: &str) -> String {
    let mut plain = String::new();
    let mut characters = line.chars().peekable();
    let mut previous = ' ';
    while let Some(character) = characters.next() {
        let precedes_digit = characters.peek().is_some_and(char::is_ascii_digit);
        let is_sign = character == '-' && precedes_digit;
        let is_point = matches!(character, '.' | ',') && previous.is_ascii_digit() && precedes_digit;
        if !PUNCTUATION.contains(character) || is_sign || is_point {
            plain.push(character);
        } else if precedes_digit && plain.ends_with(|last: char| last.is_ascii_digit()) {
            plain.push(' '); // `3/4` must not become 34
        }
        previous = character;
    }
    plain
}
