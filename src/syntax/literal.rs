//! The parts of lexing that several languages share: escapes and nested comments.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// The text between a literal's quotes, with escapes replaced. An unknown escape stands for itself.
pub fn unquote(literal: &str) -> String {
    let mut characters = literal.chars();
    characters.next();
    characters.next_back();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        match characters.clone().next().filter(|_| character == '\\').and_then(escaped) {
            Some(replacement) => {
                text.push(replacement);
                characters.next();
            }
            None => text.push(character),
        }
    }
    text
}

/// What a backslash makes of this character.
fn escaped(character: char) -> Option<char> {
    match character {
        'n' => Some('\n'),
        't' => Some('\t'),
        '\\' | '\'' | '"' => Some(character),
        _ => None,
    }
}

/// How much of `rest` belongs to the `/*` comment opened just before it. Comments nest.
pub fn rest_of_comment(rest: &str, opener: Span, diagnostics: &mut Diagnostics) -> usize {
    let (mut depth, mut at) = (1, 0);
    while let Some(pair) = rest.as_bytes().get(at..at + 2) {
        match pair {
            b"/*" => depth += 1,
            b"*/" if depth == 1 => return at + 2,
            b"*/" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    diagnostics.push(
        Diagnostic::error(opener, "this comment is never closed").help("comments nest: each `/*` needs its own `*/`"),
    );
    rest.len()
}
