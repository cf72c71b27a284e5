//! The tokens of SimplanPlus.

use logos::Logos;

use crate::diagnostic::{Diagnostics, Speech};
use crate::source::{Source, Span};
use crate::syntax::literal::rest_of_comment;
use crate::syntax::{Lexed, Tok, Token};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\u{feff}]+")]
enum Raw {
    #[regex(r"//[^\n]*", allow_greedy = true)]
    LineComment,
    #[token("/*")]
    CommentStart,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"\p{L}[\p{L}0-9]*|&&|\|\||[<>=!]=|[-+*/!<>=^(){},;]")]
    Word,
}

pub const FIXED: &str =
    "int bool void true false new delete print return if else && || < <= > >= == != + - * / ! = ^ ( ) { } , ;";

pub fn evidence(_: &Source, lexed: &Lexed) -> usize {
    let declares = lexed.tokens.windows(3).filter(|three| {
        three[0].is_any(&["int", "bool", "void"]) && three[1].tok == Tok::Name && three[2].is_any(&["=", ";", "("])
    });
    let signs =
        declares.count() + lexed.count(&["delete", "new", "^"]) + lexed.count(&["print"]).min(lexed.count(&[";"]));
    if lexed.tokens.first().is_some_and(|token| token.is("{")) { 2 * signs + 2 } else { signs }
}

pub fn lex(source: &Source, diagnostics: &mut Diagnostics) -> Lexed {
    let (mut lexer, mut lexed) = (Raw::lexer(&source.text), Lexed::default());
    while let Some(raw) = lexer.next() {
        if raw == Ok(Raw::CommentStart) {
            lexer.bump(rest_of_comment(lexer.remainder(), Span::of(lexer.span()), diagnostics));
        }
        let span = Span::of(lexer.span());
        match raw {
            Ok(Raw::LineComment | Raw::CommentStart) => lexed.comments.push(span),
            Ok(Raw::Integer) => lexed.push(Tok::Integer, span),
            Ok(Raw::Word) => lexed.push(Tok::among(FIXED, lexer.slice()).unwrap_or(Tok::Name), span),
            Err(()) => Lexed::reject(source, span, Speech::English, diagnostics),
        }
    }
    mark_var(source, &mut lexed.tokens);
    super::bare::free_names(source, &mut lexed.tokens);
    lexed
}

/// `var` is a keyword only before a type.
fn mark_var(source: &Source, tokens: &mut [Token]) {
    let mut is_before_type = false;
    for token in tokens.iter_mut().rev() {
        if is_before_type && source.slice(token.span) == "var" {
            token.tok = Tok::Fixed("var");
        }
        is_before_type = token.is_any(&["int", "bool"]) || is_before_type && token.is("^");
    }
}
