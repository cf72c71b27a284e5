//! Syntax errors in Mini Eiffel.

use super::habits::HABITS;
use super::lexer::FIXED;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Dialect, Group, Mistake, words_in};

const STARTS_EXPRESSION: &[&str] = &[
    "INTEGER",
    "DOUBLE",
    "STRING",
    "CHAR",
    "NAME",
    "true",
    "false",
    "readInt",
    "readDouble",
    "readString",
    "(",
    "!",
    "-",
    "*",
    "&",
];

pub static DIALECT: Dialect = Dialect {
    pairs: &[(&["("], ")"), (&["["], "]"), (&["if", "do", "loop"], "end")],
    prefixes: &["!", "-", "*", "&"],
    continues_run: |before, _| before.iter().rev().take(2).any(|token| token.is("else")),
    groups: &[
        Group {
            members: &[
                "return",
                "$",
                "if",
                "do",
                "from",
                "until",
                "writeInt",
                "writeDouble",
                "writeString",
                ";",
                "LINE_END",
            ],
            phrase: "a statement",
        },
        Group { members: STARTS_EXPRESSION, phrase: "an expression" },
        Group { members: &["int", "double", "bool", "string", "char", "array", "*"], phrase: "a type" },
        Group {
            members: &["+", "-", "*", "/", "<", ">", "<=", ">=", "==", "/=", "!=", "and", "or", "[", "("],
            phrase: "",
        },
        Group { members: &["LINE_END", ";", "end", "else", ":=", ":"], phrase: "the end of the statement" },
    ],
    explain,
    habits: HABITS,
    keywords: || words_in(FIXED),
    forgotten: &["then", "loop", "do", ":", ":=", ",", ")", "]"],
    middles: &["else"],
    stand_ins: &["", "do", "if true then", "until true loop", "else", "end"],
    ..Dialect::PLAIN
};

fn explain(mistake: &Mistake) -> Option<Diagnostic> {
    let error = |span, message: &str, help: &str| Some(Diagnostic::error(span, message).help(help));
    let is_declared = mistake.after.get(1).is_some_and(|next| next.is_any(&[":", ":="]));
    let is_reserved =
        mistake.found().is_some() && !mistake.found_name() && mistake.written().starts_with(char::is_alphabetic);
    let last = mistake.before.last();
    if mistake.found_any(&["="]) {
        error(mistake.span(), "there is no `=`", "assign with `:=`, and compare with `==`")
    } else if is_declared && is_reserved {
        error(
            mistake.span(),
            &format!("`{}` is a reserved word, so it cannot be a name", mistake.written()),
            "choose another name",
        )
    } else if mistake.found_any(&[":"]) && mistake.follows(&["name", "value", "ref", "valres"]) {
        error(last?.span, "this is a parameter mode, so it cannot be a name", "choose another name")
    } else if mistake.found_any(&["end"]) && mistake.expected.is_empty() {
        error(mistake.span(), "this `end` closes nothing", "remove it, or add the heading that is missing")
    } else {
        mistake.keyword_as_name()
    }
}
