//! Source text inside C: strings and comments that stay text whatever they contain.

use std::fmt::Write;

use crate::source::is_unprintable;

/// C99 promises string literals of 4095 bytes, and no more.
pub const LONGEST_STRING: usize = 4000;

pub fn string(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            '\n' => literal += "\\n",
            '\t' => literal += "\\t",
            // Two question marks start a trigraph.
            '?' if literal.ends_with('?') => literal += "\\?",
            _ if is_unprintable(character) => {
                character.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(literal, "\\{byte:03o}"));
            }
            _ => literal.push(character),
        }
    }
    literal + "\""
}

pub fn comment(text: &str) -> String {
    let mut comment = String::from("/* ");
    for character in text.chars().map(|character| if is_unprintable(character) { ' ' } else { character }) {
        let would_form_marker = matches!((comment.chars().next_back(), character), (Some('*'), '/') | (Some('/'), '*'));
        let would_form_trigraph = comment.ends_with("??") && "=(/)'<!>-".contains(character);
        if would_form_marker || would_form_trigraph {
            comment.push(' ');
        }
        comment.push(character);
    }
    comment + " */"
}

pub fn integer(value: i64) -> String {
    // In C the minus sign is an operator, and the digits alone would not fit.
    if value == i64::MIN { "INT64_MIN".to_owned() } else { value.to_string() }
}

pub fn character(value: char) -> String {
    match value {
        '\'' | '\\' => format!("'\\{value}'"),
        ' '..='~' => format!("'{value}'"),
        _ => (value as u32).to_string(),
    }
}

/// A byte as an element of a `char` array.
pub fn byte(value: u8) -> String {
    if value.is_ascii() { character(value.into()) } else { format!("'\\{value:03o}'") }
}
