//! Tokens. Anything between brackets and spaces is one word, so that `var1` and `007` are explained whole.

use logos::Logos;

use super::ast::keywords;
use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::source::{Source, Span};
use crate::syntax::{Lexed, Tok, Token};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\u{feff}]+")]
enum Raw {
    #[regex(r";[^\n]*", allow_greedy = true)]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[^\s\u{feff}();]+")]
    Word,
}

pub fn evidence(source: &Source, lexed: &Lexed) -> usize {
    let is_keyword = |token: &Token| keywords().any(|keyword| keyword.eq_ignore_ascii_case(source.slice(token.span)));
    let operations = lexed.tokens.windows(2).filter(|pair| pair[0].is("(") && is_keyword(&pair[1])).count();
    let starts_with_bracket = lexed.tokens.first().is_some_and(|token| token.is("("));
    if starts_with_bracket { operations * 4 + 1 } else { operations * 2 }
}

pub fn lex(source: &Source, diagnostics: &mut Diagnostics) -> Lexed {
    let mut lexed = Lexed::default();
    for (raw, range) in Raw::lexer(&source.text).spanned() {
        let span = Span::of(range);
        match raw {
            Ok(Raw::Comment) => lexed.comments.push(span),
            Ok(Raw::Open) => lexed.push(Tok::Fixed("("), span),
            Ok(Raw::Close) => lexed.push(Tok::Fixed(")"), span),
            Ok(Raw::Word) | Err(()) => lexed.push(word(source, span, diagnostics), span),
        }
    }
    lexed
}

fn word(source: &Source, span: Span, diagnostics: &mut Diagnostics) -> Tok {
    let word = source.slice(span);
    let digits = word.strip_prefix('-').unwrap_or(word);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(keyword) = keywords().find(|&keyword| keyword == word) {
        return Tok::Fixed(keyword);
    } else if word.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return Tok::Name;
    } else if is_number && (digits == "0" || !digits.starts_with('0')) {
        return Tok::Integer;
    }

    let shown = source.excerpt(span);
    let symbols =
        [("+", "ADD"), ("-", "SUB"), ("*", "MUL"), ("/", "DIV"), ("<", "LT"), (">", "GT"), ("=", "EQ"), ("==", "EQ")];
    let (message, help) = if is_number {
        let plain = Some(digits.trim_start_matches('0')).filter(|plain| !plain.is_empty()).unwrap_or("0");
        (format!("the number `{shown}` has a leading zero"), format!("write it as {}", word.replace(digits, plain)))
    } else if let Some((_, keyword)) = symbols.iter().find(|(symbol, _)| *symbol == word) {
        (format!("`{shown}` is not an operator of this language"), format!("write `{keyword}`"))
    } else if word.starts_with(char::is_alphabetic)
        && word.chars().all(|letter| letter.is_alphanumeric() || "_-".contains(letter))
    {
        (
            format!("`{shown}` is not a legal name"),
            "a name is made of the letters A to Z and a to z only: no digits, `_` or accents".to_owned(),
        )
    } else if word.is_ascii()
        && word.trim_start_matches(['+', '-', '.']).starts_with(|first: char| first.is_ascii_digit())
    {
        (
            format!("`{shown}` is not a legal number"),
            "a number is an integer: digits, after a `-` if it is negative".to_owned(),
        )
    } else {
        let stray = word.find(|character: char| !character.is_ascii_alphanumeric()).unwrap_or(0) as u32;
        let length = word[stray as usize..].chars().next().map_or(0, char::len_utf8) as u32;
        Lexed::reject(source, Span::new(span.start + stray, span.start + stray + length), Speech::English, diagnostics);
        return Tok::Name;
    };
    diagnostics.push(Diagnostic::error(span, message).help(help));
    Tok::Name
}
