//! Syntax errors in SimplanPlus.

use super::ast::Stmt;
use super::habits::HABITS;
use super::lexer::FIXED;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{Dialect, Group, Mistake, words_in};

pub static DIALECT: Dialect = Dialect {
    prefixes: &["-", "!", "^"],
    groups: &[
        Group {
            members: &["print", "NAME", "delete", "return", "if", "else", "{", "int", "bool", "void", "^"],
            phrase: "a statement",
        },
        Group { members: &["INTEGER", "NAME", "true", "false", "new", "(", "-", "!", "if"], phrase: "an expression" },
        Group { members: &["*", "/", "+", "-", "<", "<=", ">", ">=", "==", "!=", "&&", "||", "^", "("], phrase: "" },
        Group { members: &["int", "bool", "^", "var"], phrase: "a type" },
    ],
    explain,
    habits: HABITS,
    keywords: || words_in(FIXED),
    forgotten: &[";", "=", ",", ")", "(", "{"],
    middles: &["else"],
    block_opener: Some("{"),
    stand_ins: &[
        "",
        "print 0;",
        "x = 0;",
        "0",
        "{",
        "}",
        "if (true)",
        "if (true) {",
        "} else {",
        "else",
        "else {",
        "void f() {",
    ],
    ..Dialect::PLAIN
};

fn explain(mistake: &Mistake) -> Option<Diagnostic> {
    let error = |message: &str, help: &str| Some(Diagnostic::error(mistake.span(), message).help(help));
    let is_bare = mistake.before.first().is_some_and(|first| !first.is("{"));
    let follows_value = !mistake.before.last().is_some_and(|last| last.is_any(&[";", "{", "}"]))
        && (mistake.expected.is_empty() || mistake.expected.contains(&"}") || mistake.expected.contains(&"="));
    if mistake.expected == ["{"] && mistake.before.is_empty() {
        error("a program is one block", "put it between `{` and `}`")
    } else if mistake.expected == ["else"] {
        error("an `if` that gives a value needs an `else`", "add one, or end the branch's last statement with `;`")
    } else if is_bare && mistake.expected == ["{"] && mistake.found_any(&["if"]) {
        error("in the form of 2022/23 each branch has its braces", "write `else { if ... }`")
    } else if is_bare && mistake.found_any(&[";"]) && follows_value {
        error("an expression cannot be a statement", "a body may end in one, with no `;` after it")
    } else if mistake.expected.is_empty() {
        error("there is text after the end of the program", "look for a `}` too many before it")
    } else if mistake.found_any(&["^"]) && mistake.before.iter().nth_back(1).is_some_and(|token| token.is("delete")) {
        error("`delete` takes a variable", "copy the pointer into a variable, and delete that")
    } else if mistake.found_any(&["var"]) && !mistake.before.last().is_some_and(|token| token.is_any(&["int", "bool"]))
    {
        error("`var` marks a parameter that is passed by reference", "a variable is declared by its type alone")
    } else {
        mistake.keyword_as_name()
    }
}

pub fn empty_program() -> Diagnostic {
    Diagnostic::error(Span::new(0, 0), "the program is empty").help("the smallest one that prints is `{ print 1; }`")
}

/// The first declaration in a block that comes after a statement.
pub fn late_declaration(statements: &[Stmt]) -> Option<Diagnostic> {
    let first = statements.iter().position(|stmt| !stmt.is_declaration())?;
    let late = statements[first..].iter().find(|stmt| stmt.is_declaration())?;
    let error = Diagnostic::error(late.span, "a declaration cannot come after a statement");
    Some(
        error
            .related(statements[first].span, "the block's first statement")
            .help("move it up, or start a new block with `{`"),
    )
}
