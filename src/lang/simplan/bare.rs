//! The bare form of 2022/23: how a program is known to be in it, and what its grammar leaves to code.

use std::collections::HashSet;

use super::ast::{Block, Expr, ExprKind, Stmt};
use super::errors::late_declaration;
use crate::diagnostic::Diagnostic;
use crate::ir::Op;
use crate::source::{Source, Span};
use crate::syntax::{At as _, Failure, Link, Parser, Tok, Token};

const TYPES: &[&str] = &["int", "bool", "void"];

/// The keywords of the other years.
const NOT_RESERVED: &[&str] = &["print", "return", "new", "delete"];

/// A program with forms of the other years that ends in a block, or has a `main`, is one of theirs with a wrong start.
pub fn is_bare(source: &Source, tokens: &[Token]) -> bool {
    let has_main = tokens.get(1).is_some_and(|name| source.slice(name.span) == "main");
    let has_wrong_start = || (has_main || ends_in_block(tokens)) && other_years_form(tokens).is_some();
    !starts_with_brace(tokens) && !has_wrong_start()
}

/// Whether the last token closes a block that is no function's body and no branch.
fn ends_in_block(tokens: &[Token]) -> bool {
    let mut open = 0;
    let opener = tokens.iter().rposition(|token| {
        open += i64::from(token.is("}")) - i64::from(token.is("{"));
        open == 0
    });
    let before = opener.and_then(|opener| tokens[..opener].last());
    tokens.last().is_some_and(|last| last.is("}")) && !before.is_some_and(|token| token.is_any(&[")", "else"]))
}

fn starts_with_brace(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.is("{"))
}

/// Lets a bare program declare a name that the other years reserve.
pub fn free_names(source: &Source, tokens: &mut [Token]) {
    if starts_with_brace(tokens) {
        return;
    }
    let declarations = tokens.windows(2).filter(|pair| pair[0].is_any(TYPES) && pair[1].is_any(NOT_RESERVED));
    let declared: HashSet<&str> = declarations.map(|pair| source.slice(pair[1].span)).collect();
    for token in tokens.iter_mut().filter(|token| declared.contains(source.slice(token.span))) {
        token.tok = Tok::Name;
    }
}

/// The error for the first thing that only the other years have. One is enough, since braces may mend them all.
pub fn other_years_form(tokens: &[Token]) -> Option<Diagnostic> {
    tokens.iter().enumerate().find_map(|(index, token)| {
        let is_declared = matches!(&tokens[..index], [.., ty, name] if ty.is_any(TYPES) && name.tok == Tok::Name);
        let (form, instead) = match token.tok {
            Tok::Fixed("print") => ("`print`", "end the program with the expression to print"),
            Tok::Fixed("return") => ("`return`", "end the function with its result, with no `;`"),
            Tok::Fixed("^" | "new" | "delete") => ("a pointer", "use a variable"),
            Tok::Fixed("var") => ("`var`", "assign to an outer variable"),
            Tok::Fixed("=") if is_declared => ("a value in a declaration", "assign it after the declarations"),
            _ => return None,
        };
        let error = Diagnostic::error(token.span, format!("{form} is from the course's other years, not from 2022/23"))
            .related(
                if index > 0 { tokens[0].span } else { Span::NONE },
                "a program that does not start with `{` is of 2022/23",
            )
            .help(format!("put the whole program between `{{` and `}}`; or, for 2022/23, {instead}"));
        Some(Diagnostic { noticed_at: Some(0), ..error })
    })
}

pub fn program(parser: &mut Parser, items: Vec<Option<Stmt>>, value: Option<Stmt>) -> Block {
    let span = Span::new(0, parser.source.text.len() as u32);
    body(parser, items, value, span)
}

pub fn body(parser: &mut Parser, items: Vec<Option<Stmt>>, value: Option<Stmt>, span: Span) -> Block {
    let statements: Vec<Stmt> = items.into_iter().flatten().chain(value).collect();
    if let Some(error) = late_declaration(&statements) {
        parser.report(error.help("move it up"));
    }
    Block { statements, span }
}

/// Operators of one level, grouped to the left, with a warning if C would group them otherwise.
pub fn level(parser: &mut Parser, start: u32, first: Expr, links: Vec<Link<Op, Expr>>) -> Result<Expr, Failure> {
    let is_tight = |link: &Link<Op, Expr>| match link.operator {
        Op::Compare(comparison) => comparison.is_order(),
        operator => operator == Op::And,
    };
    if let Some([loose, tight]) = links.windows(2).find(|pair| !is_tight(&pair[0]) && is_tight(&pair[1])) {
        let [earlier, later] = [loose, tight].map(|link| parser.source.slice(link.at));
        let message = format!("`{earlier}` and `{later}` share a level here, so `{earlier}` is done first");
        let help = format!("in C, `{later}` would be; add parentheses to say which is meant");
        parser.report(Diagnostic::warning(tight.at, message).related(loose.at, "this is done first").help(help));
    }

    // `&&` and `||` get a chain for each run of one of them.
    let (mut so_far, mut links) = (first, links.into_iter().peekable());
    while let Some(link) = links.next() {
        let operator = link.operator;
        let continues = |next: &Link<Op, Expr>| next.operator == operator || matches!(operator, Op::Compare(_));
        let run: Vec<_> = [link].into_iter().chain(std::iter::from_fn(|| links.next_if(continues))).collect();
        let span = Span::new(start, run.last().map_or(start, |last| last.operand.span.end));
        if links.peek().is_some() {
            parser.nest(start, span.end)?;
        }
        so_far = ExprKind::Chain(Box::new(so_far), run).at(span);
    }
    Ok(so_far)
}
