//! The tokens of rpn-lang.

use logos::Logos;

use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::source::{Source, Span};
use crate::syntax::{Lexed, Tok, Token};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\u{feff}]+")]
enum Raw {
    #[regex(r"#[^\n]*", allow_greedy = true)]
    Comment,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*|<<|>>|[<>=!]=|[-+*/~!<>=(){},;]")]
    Word,
}

const FIXED: &str = "if else while def return << >> < <= == != >= > + - * / ~ ! = ( ) { } , ;";

pub fn evidence(_: &Source, lexed: &Lexed) -> usize {
    let is_assignment =
        |three: &&[Token]| three[0].is_any(&[";", "}"]) && three[1].tok == Tok::Name && three[2].is("=");
    let starts_with_assignment = lexed.tokens.get(1).is_some_and(|second| second.is("=")) && lexed.count(&[";"]) > 0;
    // A program that starts with a brace is SimplanPlus, which has assignments too.
    let assignments = match lexed.tokens.first() {
        Some(first) if first.is_any(&["{", "/"]) => 0,
        _ => lexed.tokens.windows(3).filter(is_assignment).count() + usize::from(starts_with_assignment),
    };
    let prefix_tests =
        lexed.tokens.windows(2).filter(|pair| pair[0].is("(") && pair[1].is_any(&["<", "<=", "==", ">=", ">"]));
    2 * (lexed.count(&["<<", ">>", "def"]) + prefix_tests.count()) + assignments
}

pub fn lex(source: &Source, diagnostics: &mut Diagnostics) -> Lexed {
    let mut lexed = Lexed::default();
    for (raw, range) in Raw::lexer(&source.text).spanned() {
        let (text, span) = (&source.text[range.clone()], Span::of(range));
        match raw {
            Ok(Raw::Comment) => lexed.comments.push(span),
            Ok(Raw::Word) => lexed.push(Tok::among(FIXED, text).unwrap_or(Tok::Name), span),
            Ok(Raw::Number) => {
                if text.starts_with('0') && text.as_bytes().get(1).is_some_and(u8::is_ascii_digit) {
                    diagnostics
                        .push(Diagnostic::error(span, "a number cannot have a leading zero").help("remove the zero"));
                }
                lexed.push(Tok::Decimal, span);
            }
            Err(()) => Lexed::reject(source, span, Speech::English, diagnostics),
        }
    }
    lexed
}
