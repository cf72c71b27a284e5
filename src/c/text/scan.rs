//! Splits C into tokens: enough to see which names it uses, and to colour it.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    #[regex(r"\s+")]
    Space,
    #[token("/*", |lexer| lexer.bump(lexer.remainder().find("*/").map_or(0, |end| end + 2)))]
    Comment,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)+'"#)]
    Literal,
    #[regex(r"[A-Za-z_À-ſ][A-Za-z0-9_À-ſ]*")]
    Word,
    #[regex(r"[0-9][0-9A-Za-z.]*")]
    Number,
    #[token("->")]
    Other,
}

/// Every token, so that together they spell the text again.
pub fn tokens(text: &str) -> impl Iterator<Item = (Kind, &str)> {
    Kind::lexer(text).spanned().map(|(kind, range)| (kind.unwrap_or(Kind::Other), &text[range]))
}

pub fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}
