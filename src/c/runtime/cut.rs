//! Cuts a file of the runtime into pieces, and finds the names that each defines and uses. It goes by the layout that
//! `c_runtime/README.md` lays down, so it needs no parser for C.

use std::collections::HashSet;

use super::Switches;
use crate::c::text::scan::{self, Kind};

/// A file without its heading and include guard.
pub fn body(file: &str) -> &str {
    let guarded = file.split_once("\n#ifndef").and_then(|(_, rest)| rest.splitn(3, '\n').nth(2));
    guarded.unwrap_or(file).trim_end().trim_end_matches("#endif")
}

/// Does the preprocessor's work for the settings, and leaves every other `#if` to the C compiler.
pub fn resolve(text: &str, switches: &Switches) -> String {
    let value = |name: &str| switches.iter().find(|(switch, _)| *switch == name).map(|&(_, is_on)| is_on);
    // For each open `#if`: whether its current branch is kept, or `None` if it is not ours.
    let mut open: Vec<Option<bool>> = Vec::new();
    let mut resolved = String::new();
    for line in text.lines().filter(|line| !line.starts_with("#include \"")) {
        if line.starts_with("#if") {
            let test = line.trim_start_matches("#if ");
            open.push(value(test.trim_start_matches('!')).map(|is_on| is_on != test.starts_with('!')));
        }
        let is_ours =
            ["#if", "#else", "#endif"].iter().any(|word| line.starts_with(word)) && open.last() != Some(&None);
        match (line, open.last_mut()) {
            ("#else", Some(Some(is_kept))) => *is_kept ^= true,
            ("#endif", _) => _ = open.pop(),
            _ => {}
        }
        if !is_ours && !open.contains(&Some(false)) {
            resolved.extend([line, "\n"]);
        }
    }
    resolved
}

/// Splits at each blank line that is followed by the left margin.
pub fn paragraphs(text: &str) -> Vec<String> {
    let mut paragraphs: Vec<String> = Vec::new();
    for chunk in text.split("\n\n").map(|chunk| chunk.trim_matches('\n')).filter(|chunk| !chunk.is_empty()) {
        match paragraphs.last_mut().filter(|_| chunk.starts_with(' ')) {
            Some(unfinished) => unfinished.extend(["\n\n", chunk]),
            None => paragraphs.push(chunk.to_owned()),
        }
    }
    paragraphs
}

fn significant_tokens(code: &str) -> impl Iterator<Item = (Kind, &str)> {
    scan::tokens(code).filter(|(kind, _)| !matches!(kind, Kind::Space | Kind::Comment))
}

/// The distinct identifiers in some C; one that follows `->` keeps the arrow.
pub fn identifiers(code: &str) -> Vec<String> {
    let mut found = HashSet::new();
    let mut previous = "";
    for (kind, token) in significant_tokens(code) {
        if kind == Kind::Word {
            found.insert((previous == "->", token));
        }
        previous = token;
    }
    found.into_iter().map(|(is_member, word)| if is_member { format!("->{word}") } else { word.to_owned() }).collect()
}

/// The macros, functions, variables and types that some C defines.
pub fn defined_names(code: &str) -> Vec<String> {
    let macros = code.lines().filter_map(|line| line.strip_prefix("#define ")?.split([' ', '(']).next());
    let mut names: Vec<String> = macros.map(str::to_owned).collect();
    let code = code.replace("\\\n", "");
    let declarations: String = code.split_inclusive('\n').filter(|line| !line.starts_with('#')).collect();
    let tokens: Vec<&str> = significant_tokens(&declarations).map(|(_, token)| token).collect();
    // A struct's layout is needed only by code that looks inside it.
    let is_struct = code.starts_with("struct ");
    let mut depth = 0;
    for pair in tokens.windows(2) {
        let ends_declarator = ["(", ";", "=", "[", ","].contains(&pair[1]);
        match pair[0] {
            "(" | "{" => depth += 1,
            ")" | "}" => depth -= 1,
            name if is_struct && depth == 1 && ends_declarator => names.push(format!("->{name}")),
            name if depth == 0 && ends_declarator && name.starts_with(char::is_alphabetic) => {
                names.push(name.to_owned())
            }
            _ => {}
        }
    }
    names
}
