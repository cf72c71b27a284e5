//! The tokens of Mini Eiffel, and which line breaks end a statement.

use logos::Logos;

use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::source::{Source, Span};
use crate::syntax::literal::unquote;
use crate::syntax::{Lexed, Tok, Token};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[[\s\u{feff}]&&[^\n]]+")]
enum Raw {
    #[token("\n")]
    LineBreak,
    #[regex(r"--[^\n]*", allow_greedy = true)]
    Comment,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?")]
    Double,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    String,
    #[regex(r"'([^\n]|\\[^\n])'")]
    Char,
    #[regex(r"''|'[^'\\\n][^'\n]+'")]
    NoChar,
    #[regex(r"\p{L}[\p{L}0-9_']*|[:<>=/!]=|[-+*/!&<>=$()\[\],;:]")]
    Word,
}

pub const FIXED: &str = "and array bool char do double else end false from if int loop name or readDouble \
    readInt readString ref return string then true until valres value writeDouble writeInt writeString \
    := <= >= == /= != - + * / ! & < > = $ ( ) [ ] , ; :";

/// No statement can end with one of these.
const UNFINISHED: [&str; 24] = [
    "+", "-", "*", "/", "<", ">", "<=", ">=", "==", "/=", "!=", "and", "or", "!", "&", ":=", ",", ":", "$", "if",
    "from", "until", "array", "=",
];

/// A line that starts with one of these goes on from the line above. `-` and `*` can start a statement.
const ONLY_BINARY: [&str; 11] = ["+", "/", "<", ">", "<=", ">=", "==", "/=", "!=", "and", "or"];

/// The keywords and symbols that a statement can end with.
const LAST_WORDS: [&str; 11] = [")", "]", "true", "false", "int", "double", "bool", "string", "char", "end", "return"];

/// The keywords and symbols that start a statement, and never a value.
const FIRST_WORDS: [&str; 9] = ["$", "if", "do", "from", "until", "return", "writeInt", "writeDouble", "writeString"];

const VALUE_WORDS: [&str; 5] = ["true", "false", "readInt", "readDouble", "readString"];

pub fn evidence(source: &Source, lexed: &Lexed) -> usize {
    let types = ["int", "double", "bool", "string", "char", "array", "*"];
    let declarations = lexed.tokens.windows(2).filter(|pair| pair[0].is(":") && pair[1].is_any(&types)).count();
    let signs = lexed.count(&[":=", "writeInt", "writeDouble", "writeString", "readInt", "readDouble", "readString"]);
    let predeclared =
        lexed.tokens.iter().filter(|token| ["writeChar", "writeBool"].contains(&source.slice(token.span)));
    2 * (declarations + signs + predeclared.count()) + lexed.count(&["end"]).min(lexed.count(&["do", "then", "loop"]))
}

pub fn lex(source: &Source, diagnostics: &mut Diagnostics) -> Lexed {
    let mut lexed = Lexed::default();
    for (raw, range) in Raw::lexer(&source.text).spanned() {
        let (text, span) = (&source.text[range.clone()], Span::of(range));
        match raw {
            Ok(Raw::LineBreak) => lexed.push(Tok::LineEnd, span),
            Ok(Raw::Comment) => lexed.comments.push(span),
            Ok(Raw::Integer) => lexed.push(Tok::Integer, span),
            Ok(Raw::Double) => lexed.push(Tok::Decimal, span),
            Ok(Raw::Word) => lexed.push(Tok::among(FIXED, text).unwrap_or(Tok::Name), span),
            Ok(Raw::String) => lexed.push(Tok::Text, span),
            Ok(Raw::Char | Raw::NoChar) => {
                if unquote(text).chars().count() != 1 {
                    let error = Diagnostic::error(span, "a character literal holds exactly one character");
                    let string = format!("\"{}\"", text.trim_matches('\'').replace('"', "\\\""));
                    diagnostics.push(error.help("a string stands between double quotes").fix(span, string));
                }
                lexed.push(Tok::Character, span);
            }
            Err(()) if text.starts_with(['"', '\'']) => {
                diagnostics.push(
                    Diagnostic::error(span, "this literal is not closed on its line").help("write a line break as \\n"),
                );
                lexed.push(Tok::Text, span);
            }
            Err(()) => Lexed::reject(source, span, Speech::English, diagnostics),
        }
    }
    Lexed { tokens: significant(lexed.tokens), ..lexed }
}

/// Whether one statement ends and the next starts between two tokens that nothing separates.
fn parts_statements(last: &Token, next: &Token) -> bool {
    let can_end = last.is_any(&LAST_WORDS) || !matches!(last.tok, Tok::Fixed(_) | Tok::LineEnd);
    let starts_value = next.tok == Tok::Name || next.is_any(&VALUE_WORDS);
    can_end && (next.is_any(&FIRST_WORDS) || starts_value && !last.is("return"))
}

/// Drops the line breaks that do not end a statement, and puts in an empty one where a statement ends without any.
fn significant(tokens: Vec<Token>) -> Vec<Token> {
    let (mut kept, mut brackets, mut awaited) = (Vec::<Token>::new(), 0_usize, "");
    for token in tokens {
        if brackets == 0 && !token.is(awaited) && kept.last().is_some_and(|last| parts_statements(last, &token)) {
            kept.push(Token { tok: Tok::LineEnd, span: Span::new(token.span.start, token.span.start) });
        } else if token.is_any(&ONLY_BINARY) {
            kept.pop_if(|last| last.tok == Tok::LineEnd);
        }
        let is_after = |spellings: &[&str]| kept.last().is_some_and(|last| last.is_any(spellings));
        let is_at_start = kept.last().is_none_or(|last| last.tok == Tok::LineEnd);
        match token.tok {
            Tok::LineEnd if brackets > 0 || is_at_start || is_after(&UNFINISHED) => continue,
            Tok::Fixed("(" | "[") => brackets += 1,
            Tok::Fixed(")" | "]") => brackets = brackets.saturating_sub(1),
            Tok::Fixed("from") => awaited = "until",
            Tok::Fixed("$") => awaited = "do",
            // No bracket can be open here, so one that was left open does no further harm.
            Tok::Fixed(":=" | "end" | ";") => brackets = 0,
            Tok::Fixed(word) if word == awaited || word == "then" || word == "loop" => {
                kept.pop_if(|last| last.tok == Tok::LineEnd);
                (awaited, brackets) = ("", 0);
            }
            _ => {}
        }
        kept.push(token);
    }
    kept
}
