//! Fills in what the runtime shares with the interpreter, so that it is written in one place.

use strum::VariantArray;

use crate::c::text::literal;
use crate::diagnostic::Speech;
use crate::ir::{Accepts, BuiltIn, Parameter};
use crate::wording::Words;

/// With no speech, the choice of words is left to `RT_SPANISH`.
pub fn filled_in(text: &str, speech: Option<Speech>) -> String {
    let mut filled = String::new();
    for line in text.lines() {
        match line.strip_prefix("    RT_CHECK_ARGUMENTS(").and_then(|call| call.strip_suffix(");")) {
            Some(names) => filled += &argument_checks(&names.split(", ").collect::<Vec<_>>()),
            None => filled += &(with_words(line, speech) + "\n"),
        }
    }
    filled
}

/// Replaces each `RT_SAY(OutOfMemory)` with its string.
fn with_words(line: &str, speech: Option<Speech>) -> String {
    let Some((before, call)) = line.split_once("RT_SAY(") else { return line.to_owned() };
    let (name, after) = call.split_once(')').expect("RT_SAY stands on one line");
    let words: Words = name.parse().expect("the runtime says only what the catalogue has");
    let string = |speech: Speech| literal::string(words.format(speech));
    let said = match speech {
        Some(speech) => string(speech),
        None => format!("(RT_SPANISH ? {} : {})", string(Speech::Spanish), string(Speech::English)),
    };
    format!("{before}{said}{}", with_words(after, speech))
}

/// The tests for `RT_CHECK_ARGUMENTS(rt_slice, whole, start, count)`, from the function's row.
fn argument_checks(names: &[&str]) -> String {
    let (c_name, arguments) = (names[0], &names[1..]);
    let row = BuiltIn::VARIANTS.iter().map(|function| function.row()).find(|row| row.c_name == c_name);
    let row = row.filter(|row| row.parameters.len() == arguments.len()).expect("the runtime's checks fit a row");
    let mut checks = String::new();
    for (position, (&Parameter(_, accepts, needed), argument)) in row.parameters.iter().zip(arguments).enumerate() {
        if accepts == Accepts::Anything {
            continue;
        }
        let first = if accepts.looks_at_first() { format!(", {}", arguments[0]) } else { String::new() };
        let (name, needed) = (literal::string(row.name), literal::string(needed));
        checks += &format!("    if (RT_UNLIKELY(!rt_is_{}({argument}{first})))\n", accepts.as_ref());
        let hint = if accepts.wants_number() { format!("rt_suggest_number({argument}), ") } else { String::new() };
        checks += &format!("        {hint}rt_fail_argument({name}, {needed}, {position}, {argument}, site);\n");
    }
    checks
}
